//! Finds a table's header among titles and notes.

use std::collections::BTreeMap;

use super::names::Role;
use super::number::{is_absent, is_numeric, whole};
use super::sheet::{Line, Sheet};
use super::{Columns, Notes, ReadOptions};
use crate::Error;

/// A header must be among this many lines.
const REACH: usize = 30;

pub(super) struct Header<'a> {
    /// The header's line or, if there is none, the first line of results.
    pub line: &'a Line,
    pub titles: Vec<String>,
    pub body: &'a [Line],
}

impl<'a> Header<'a> {
    pub(super) fn find(
        sheet: &'a Sheet,
        options: &ReadOptions,
        notes: &mut Notes,
    ) -> Result<Self, Error> {
        let lines = &sheet.lines[..];
        let width = usual_width(lines);
        let spans_table = |line: &Line| {
            line.cells.len() + 1 >= width
                && line.filled().count() >= width.div_ceil(2).max(width.min(2))
        };
        let known =
            |line: &Line| line.filled().filter_map(Role::of).filter(|role| role.is_key()).count();
        let is_results =
            |line: &Line| line.filled().any(|cell| is_numeric(cell) && whole(cell).is_none());
        let is_words = |line: &Line| {
            line.filled().skip(1).all(|cell| !is_numeric(cell)) && !is_numeric(line.cell(0))
        };

        // The header is above the first results, unless it has numbers for titles.
        let first_results =
            lines.iter().take(REACH).position(|line| spans_table(line) && is_results(line));
        let top = &lines[..first_results.map_or(REACH, |first| first + 1).min(lines.len())];
        let candidates = || top.iter().enumerate().filter(|(_, line)| spans_table(line));
        let with_means = candidates().find(|(i, line)| *i > 0 && is_words(line) && means(line) > 1);
        let with_keys = candidates()
            .filter(|(_, line)| known(line) > 0)
            .rev()
            .max_by_key(|(_, line)| (known(line), is_words(line)));
        let before_numbers = candidates().take_while(|(_, line)| is_words(line)).last();
        let with_corner = candidates().next().filter(|(_, line)| line.cell(0).is_empty());
        let Some((index, line)) = with_means.or(with_keys).or(before_numbers).or(with_corner)
        else {
            return Self::absent(sheet, options);
        };

        let mut titles = line.cells.clone();
        let mut above = &lines[..index];
        if let (Some(_), Some((names, rest))) = (with_means, above.split_last()) {
            titles = joined(names, line);
            above = rest;
        }
        if let Some(skipped) =
            above.iter().find(|line| line.filled().any(is_numeric) && spans_table(line))
        {
            notes.add(
                sheet.at(skipped),
                format!("skipped this, as it is above the header on line {}", line.number),
            );
        }
        // R and MATLAB leave out the title of the row names. After a comma, the extra field is more likely a fraction.
        let body = &lines[index + 1..];
        if sheet.delimiter != Some(b',')
            && body.iter().all(|line| line.cells.len() == titles.len() + 1)
            && known(line) == 0
        {
            titles.insert(0, String::new());
        }
        Ok(Self { line, titles, body })
    }

    /// Makes up the header of a bare matrix, once the user has said which way it lies.
    fn absent(sheet: &'a Sheet, options: &ReadOptions) -> Result<Self, Error> {
        let line = &sheet.lines[0];
        let prefix = match options.columns {
            Some(Columns::Functions) => "F",
            Some(Columns::Runs) => "run",
            _ => {
                let problem = "found no header; add one such as `algorithm,function,run,value`, or for one algorithm's \
                               matrix pass --columns functions or --columns runs";
                return Err(sheet.error(line, problem));
            }
        };
        let labelled = !is_numeric(line.cell(0)) && !is_absent(line.cell(0));
        let numbered =
            (1..=usual_width(&sheet.lines) - usize::from(labelled)).map(|i| format!("{prefix}{i}"));
        Ok(Self {
            line,
            titles: labelled.then(String::new).into_iter().chain(numbered).collect(),
            body: &sheet.lines,
        })
    }
}

fn means(line: &Line) -> usize {
    line.filled().filter(|cell| Role::of(cell) == Some(Role::Mean)).count()
}

/// Joins a line of names, each spanning several columns, to the `Mean` and `Std` beneath them.
fn joined(names: &Line, statistics: &Line) -> Vec<String> {
    let mut name = "";
    let title = |(column, title): (usize, &String)| {
        name = Some(names.cell(column)).filter(|cell| !cell.is_empty()).unwrap_or(name);
        match Role::of(title) {
            Some(Role::Mean) => format!("{name} mean"),
            Some(Role::Deviation) => format!("{name} std"),
            Some(role) if role.is_key() => title.clone(),
            _ if title.is_empty() => names.cell(column).into(),
            _ => format!("{name} test"),
        }
    };
    statistics.cells.iter().enumerate().map(title).collect()
}

/// The commonest length of a line with numbers.
fn usual_width(lines: &[Line]) -> usize {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    for line in lines.iter().take(1000).filter(|line| line.filled().any(is_numeric)) {
        *counts.entry(line.cells.len()).or_default() += 1;
    }
    counts.into_iter().max_by_key(|&(_, count)| count).map_or(1, |(width, _)| width)
}
