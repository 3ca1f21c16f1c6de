//! Tables as data, so that HTML, LaTeX and CSV show the same numbers.

// The formats.
mod csv;
#[cfg(feature = "office")]
pub(crate) mod docx;
mod html;
pub(crate) mod latex;
#[cfg(feature = "office")]
pub(crate) mod xlsx;

// The tables.
pub(crate) mod best_design;
pub(crate) mod claims;
pub(crate) mod competition;
pub(crate) mod digits;
pub(crate) mod effects;
pub(crate) mod extremes;
pub(crate) mod failures;
pub(crate) mod feasible;
pub(crate) mod means;
mod per_function;
pub(crate) mod post_hoc;
pub(crate) mod published;
pub(crate) mod ranks;
pub(crate) mod ranks_by_suite;
pub(crate) mod running_times;
pub(crate) mod standings;
pub(crate) mod sweep;
pub(crate) mod times;
pub(crate) mod win_tie_loss;

use std::cmp::Ordering;

use mh_stats::Score;

use crate::words::{p_value, scientific, short};

pub(crate) struct Table {
    /// The start of its file names.
    pub name: String,
    pub caption: String,
    /// How to read it.
    pub note: String,
    pub columns: Vec<Column>,
    /// How many leading columns identify a row. Each part of a split table repeats them.
    pub keys: usize,
    pub rows: Vec<Vec<Entry>>,
    /// Rows of totals. CSV leaves them out, so that each column holds one kind of thing.
    pub footer: Vec<Vec<Entry>>,
}

impl Table {
    pub(crate) fn new(name: String, caption: String, columns: Vec<Column>) -> Self {
        Self {
            name,
            caption,
            note: String::new(),
            columns,
            keys: 1,
            rows: Vec::new(),
            footer: Vec::new(),
        }
    }

    /// Drops the columns in which no row has anything.
    pub(crate) fn without_empty_columns(mut self) -> Self {
        for column in (0..self.columns.len()).rev() {
            if self.rows.iter().all(|row| matches!(row[column], Entry::Empty)) {
                self.columns.remove(column);
                self.rows
                    .iter_mut()
                    .chain(&mut self.footer)
                    .for_each(|row| drop(row.remove(column)));
            }
        }
        self
    }

    /// The table for a terminal.
    pub(crate) fn plain(&self) -> String {
        let titles = self.columns.iter().map(|column| column.title.clone()).collect();
        let body = self.rows.iter().map(|row| row.iter().map(Entry::text).collect());
        let lines: Vec<Vec<String>> = [titles].into_iter().chain(body).collect();
        let width = |column: usize| {
            lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..self.columns.len()).map(width).collect();
        let padded = |(i, text): (usize, &String)| match self.columns[i].is_text {
            true => format!("{text:<0$}", widths[i]),
            false => format!("{text:>0$}", widths[i]),
        };
        lines
            .iter()
            .map(|line| line.iter().enumerate().map(padded).collect::<Vec<_>>().join("  ") + "\n")
            .collect()
    }

    /// The characters of a column's longest entry or title.
    fn column_width(&self, column: usize) -> usize {
        let entries =
            self.rows.iter().chain(&self.footer).map(|row| row[column].text().chars().count());
        entries.fold(self.columns[column].title.chars().count(), usize::max)
    }

    /// The characters that columns under one heading take, with a gap after each.
    fn span_width(&self, span: &[usize]) -> usize {
        const GAP: usize = 3;
        let heading = self.columns[span[0]].heading.as_ref().map_or(0, |text| text.chars().count());
        span.iter().map(|&column| self.column_width(column) + GAP).sum::<usize>().max(heading + GAP)
    }

    fn width(&self, columns: &[usize]) -> usize {
        self.spans(columns).map(|span| self.span_width(span)).sum()
    }

    /// The columns of each part, when a part may be `width` characters wide.
    /// Columns under one heading stay together, and the parts are about equally wide.
    fn parts(&self, width: usize) -> Vec<Vec<usize>> {
        let rest: Vec<usize> = (self.keys..self.columns.len()).collect();
        let units: Vec<_> = self.spans(&rest).map(|span| (span, self.span_width(span))).collect();
        let pack = |room: usize| {
            let (mut parts, mut used) = (vec![Vec::from_iter(0..self.keys)], 0);
            for &(span, width) in &units {
                if used > 0 && used + width > room {
                    parts.push(Vec::from_iter(0..self.keys));
                    used = 0;
                }
                used += width;
                parts.last_mut().into_iter().for_each(|part| part.extend(span));
            }
            parts
        };
        let room = width.saturating_sub(self.width(&Vec::from_iter(0..self.keys)));
        let fewest = pack(room);
        (1..room).map(pack).find(|parts| parts.len() == fewest.len()).unwrap_or(fewest)
    }

    /// Splits columns into runs that share a heading; a column without one stands alone.
    fn spans<'a>(&'a self, columns: &'a [usize]) -> impl Iterator<Item = &'a [usize]> {
        let heading = |column: usize| &self.columns[column].heading;
        columns.chunk_by(move |&a, &b| heading(a).is_some() && heading(a) == heading(b))
    }
}

pub(crate) struct Column {
    /// A title shared with the neighbours.
    heading: Option<String>,
    title: String,
    is_text: bool,
    /// The names of the CSV columns into which an entry is split, if it holds several numbers.
    fields: &'static [&'static str],
}

impl Column {
    pub(crate) fn text(title: impl Into<String>) -> Self {
        Self { is_text: true, ..Self::number(title) }
    }

    pub(crate) fn number(title: impl Into<String>) -> Self {
        Self { heading: None, title: title.into(), is_text: false, fields: &[""] }
    }

    pub(crate) fn mean(title: impl Into<String>) -> Self {
        Self { fields: &["mean", "std"], ..Self::number(title) }
    }

    /// A mean with the outcome of its test.
    pub(crate) fn tested_mean(title: impl Into<String>) -> Self {
        Self { fields: &["mean", "std", "test"], ..Self::number(title) }
    }

    pub(crate) fn tally(title: impl Into<String>) -> Self {
        Self { fields: &["wins", "ties", "losses"], ..Self::number(title) }
    }

    pub(crate) fn under(self, heading: impl Into<String>) -> Self {
        Self { heading: Some(heading.into()), ..self }
    }
}

#[derive(Clone)]
pub(crate) enum Entry {
    Empty,
    Text(String),
    /// A word that HTML also marks with a colour.
    Badge(String, Tone),
    Count(usize),
    /// A number with this many decimals.
    Fixed(f64, usize),
    Short(f64),
    Scientific(f64),
    P(f64),
    Mean(f64, Option<f64>),
    Tally(Score),
    Bold(Box<Entry>),
    /// With the control's outcome: `Less` if it is significantly better.
    Signed(Box<Entry>, Ordering),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tone {
    Good,
    Fair,
    Neutral,
    Bad,
}

impl Entry {
    pub(crate) fn bold_if(self, bold: bool) -> Self {
        if bold { Self::Bold(Box::new(self)) } else { self }
    }

    /// A p-value, in bold if it is significant.
    pub(crate) fn tested(p: f64, alpha: f64) -> Self {
        Self::P(p).bold_if(p < alpha)
    }

    /// A tally, unless nothing was counted.
    pub(crate) fn tally(tally: Score) -> Self {
        if tally.problems() == 0 { Self::Empty } else { Self::Tally(tally) }
    }

    pub(crate) fn text(&self) -> String {
        match self {
            Self::Empty => "–".into(),
            Self::Text(text) | Self::Badge(text, _) => text.clone(),
            Self::Count(count) => count.to_string(),
            Self::Fixed(x, decimals) => format!("{x:.decimals$}"),
            Self::Short(x) => short(*x),
            Self::Scientific(x) | Self::Mean(x, None) => scientific(*x, 3),
            Self::P(p) => p_value(*p),
            Self::Mean(mean, Some(deviation)) => {
                format!("{} ± {}", scientific(*mean, 3), scientific(*deviation, 2))
            }
            Self::Tally(tally) => tally.to_string(),
            Self::Bold(entry) => entry.text(),
            Self::Signed(entry, outcome) => format!("{} {}", entry.text(), sign(*outcome)),
        }
    }
}

impl From<&str> for Entry {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<Option<Entry>> for Entry {
    fn from(entry: Option<Entry>) -> Self {
        entry.unwrap_or(Self::Empty)
    }
}

fn sign(outcome: Ordering) -> &'static str {
    match outcome {
        Ordering::Less => "+",
        Ordering::Equal => "≈",
        Ordering::Greater => "−",
    }
}
