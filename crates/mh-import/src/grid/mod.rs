//! A grid of cells, from a text file, a workbook or a matrix.

mod decimal;
mod find_header;
mod header;
mod number;
mod precision;
mod roles;
mod stack;

use std::ops::Deref;
use std::sync::Arc;

use mh_io::words::grouped;
use unicode_normalization::UnicodeNormalization;

pub(crate) use header::Header;
pub(crate) use number::{Measurement, is_absent, is_numeric, whole};
pub(crate) use precision::Precision;

use crate::Decimal;
use crate::draft::Source;
use crate::error::Refusal;

/// The most cells in one file.
pub(crate) const MOST_CELLS: usize = 5_000_000;

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Cell {
    text: Box<str>,
    /// Set where the file stores a number as such. Its text is then only for names and messages.
    typed: Option<f64>,
}

impl Cell {
    pub(crate) fn text(text: impl Into<Box<str>>) -> Self {
        // Rows are grouped by their cells, so one name must have one form.
        let text: Box<str> = text.into();
        let text = if text.is_ascii() {
            text
        } else {
            text.chars().nfc().collect::<String>().into_boxed_str()
        };
        Self { text, typed: None }
    }

    #[cfg(any(feature = "excel", feature = "matlab"))]
    pub(crate) fn number(number: f64) -> Self {
        let is_whole = number.fract() == 0.0 && number.abs() < 1e15;
        let text = if is_whole { number.to_string() } else { format!("{number:?}") };
        Self { text: text.into(), typed: Some(number) }
    }

    pub(crate) fn measurement(&self, decimal: Decimal) -> Option<Measurement> {
        let typed = self.typed.map(|value| Measurement { value, deviation: None });
        typed.or_else(|| number::measurement(&self.text, decimal))
    }

    /// The number with whichever decimal mark fits: good enough as evidence, not as a result.
    pub(crate) fn roughly(&self) -> Option<f64> {
        let measurement =
            self.measurement(Decimal::Point).or_else(|| self.measurement(Decimal::Comma));
        measurement.map(|measurement| measurement.value)
    }
}

impl Deref for Cell {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Line {
    pub number: u64,
    pub cells: Vec<Cell>,
}

impl Line {
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub(crate) fn roughly(&self, column: usize) -> Option<f64> {
        self.cells.get(column)?.roughly()
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| &**cell).filter(|cell| !cell.is_empty())
    }

    pub(crate) fn has_numbers(&self) -> bool {
        self.filled().any(is_numeric)
    }

    pub(crate) fn joined(&self) -> String {
        self.filled().collect::<Vec<_>>().join(" ")
    }
}

#[derive(Debug)]
pub(crate) struct Sheet {
    pub source: Arc<Source>,
    /// Those with any content, without trailing empty cells.
    pub lines: Vec<Line>,
    /// `None` unless it is text, and a space for any run of blanks.
    pub delimiter: Option<u8>,
}

impl Sheet {
    /// Drops blank lines, and the blank columns at either side.
    pub(crate) fn new(source: Source, mut lines: Vec<Line>, delimiter: Option<u8>) -> Self {
        lines.retain(|line| line.filled().next().is_some());
        let indent = |line: &Line| line.cells.iter().take_while(|cell| cell.is_empty()).count();
        let indent = lines.iter().map(indent).min().unwrap_or(0);
        for line in &mut lines {
            let last = line.cells.iter().rposition(|cell| !cell.is_empty());
            line.cells.truncate(last.map_or(0, |last| last + 1));
            line.cells.drain(..indent);
        }
        Self { source: Arc::new(source), lines, delimiter }
    }

    pub(crate) fn at(&self, line: &Line) -> String {
        format!("{}:{}", self.source.place, line.number)
    }

    pub(crate) fn refusal(&self, line: &Line, problem: impl Into<String>) -> Refusal {
        Refusal::at(self.at(line), problem)
    }

    pub(crate) fn cells(&self) -> usize {
        self.lines.iter().map(|line| line.cells.len()).sum()
    }
}

pub(crate) fn too_many_cells(place: &str) -> Refusal {
    Refusal::at(place, format!("more than {} cells; split the file", grouped(MOST_CELLS as u64)))
}
