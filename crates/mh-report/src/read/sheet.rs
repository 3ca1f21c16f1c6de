//! A grid of text cells, from a text file or a workbook.

use super::number::{Clue, clue};
use super::{Decimal, Notes, ReadOptions};
use crate::Error;
use crate::words::{elided, grouped};

/// The most cells in one file.
pub(super) const MOST_CELLS: usize = 5_000_000;

pub(super) struct Sheet {
    /// The file, and the sheet if it has several, for messages.
    pub place: String,
    /// The file's stem, then the sheet's name if it has several.
    pub names: Vec<String>,
    /// Those with any content, without trailing empty cells.
    pub lines: Vec<Line>,
    /// `None` for a workbook, and a space for any run of blanks.
    pub delimiter: Option<u8>,
}

pub(super) struct Line {
    pub number: u64,
    pub cells: Vec<String>,
}

impl Line {
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }
}

impl Sheet {
    /// Drops blank lines, comments, and the blank columns at either side.
    pub(super) fn new(
        place: String,
        names: Vec<String>,
        mut lines: Vec<Line>,
        delimiter: Option<u8>,
    ) -> Self {
        lines.retain(|line| line.filled().next().is_some());
        let indent = |line: &Line| line.cells.iter().take_while(|cell| cell.is_empty()).count();
        let indent = lines.iter().map(indent).min().unwrap_or(0);
        for line in &mut lines {
            line.cells.truncate(
                line.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1),
            );
            line.cells.drain(..indent);
        }
        Self { place, names, lines, delimiter }
    }

    pub(super) fn at(&self, line: &Line) -> String {
        format!("{}:{}", self.place, line.number)
    }

    pub(super) fn error(&self, line: &Line, problem: impl Into<String>) -> Error {
        Error::input(self.at(line), problem)
    }

    /// The decimal mark of these cells, which must agree on it.
    pub(super) fn decimal<'a>(
        &self,
        cells: impl Iterator<Item = (&'a Line, &'a str)>,
        options: &ReadOptions,
        notes: &mut Notes,
    ) -> Result<Decimal, Error> {
        use Decimal::{Comma, Point};
        if let Some(decimal) = options.decimal {
            return Ok(decimal);
        }
        let mut firsts: Vec<(Clue, &Line, &str)> = Vec::new();
        let mut has_both_marks = false;
        for (line, cell) in cells {
            let Some(clue) = clue(cell) else { continue };
            has_both_marks |= cell.contains('.') && cell.contains(',');
            if firsts.iter().all(|first| first.0 != clue) {
                firsts.push((clue, line, cell));
            }
        }
        let first =
            |clue| firsts.iter().find(|first| first.0 == clue).map(|&(_, line, cell)| (line, cell));
        let mixed = |(line, cell): (&Line, &str), (other_line, other): (&Line, &str)| {
            let other = format!("{} on line {}", quoted(other), other_line.number);
            self.error(
                line,
                format!(
                    "{} and {other} have different decimal marks; use one throughout",
                    quoted(cell)
                ),
            )
        };
        let unsure = |(line, cell): (&Line, &str)| {
            let remedy = "pass --decimal point or --decimal comma";
            self.error(
                line,
                format!(
                    "the mark in {} may be decimal or may group thousands; {remedy}",
                    quoted(cell)
                ),
            )
        };
        let semicolons = self.delimiter == Some(b';');
        let mut assume = |(line, cell): (&Line, &str), decimal| {
            notes.add(
                self.at(line),
                format!(
                    "took the mark in {} as decimal; if it groups thousands, pass --decimal",
                    quoted(cell)
                ),
            );
            Ok(decimal)
        };
        match [Clue::Only(Point), Clue::Only(Comma), Clue::Unsure(Point), Clue::Unsure(Comma)]
            .map(first)
        {
            [Some(point), Some(comma), ..] => Err(mixed(comma, point)),
            [Some(_), None, _, Some(other)] | [None, Some(_), Some(other), _]
                if !has_both_marks =>
            {
                Err(unsure(other))
            }
            [Some(_), None, ..] => Ok(Point),
            [None, Some(_), ..] => Ok(Comma),
            [None, None, None, Some(comma)] if semicolons => assume(comma, Comma),
            [None, None, _, Some(comma)] => Err(unsure(comma)),
            [None, None, Some(point), None] if semicolons => assume(point, Point),
            [None, None, _, None] => Ok(Point),
        }
    }
}

/// A cell as a message shows it.
pub(super) fn quoted(cell: &str) -> String {
    format!("`{}`", elided(cell, 40))
}

pub(super) fn too_many_cells(place: &str) -> Error {
    Error::input(place, format!("more than {} cells; split the file", grouped(MOST_CELLS as u64)))
}
