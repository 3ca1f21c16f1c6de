//! What the reader of each format fills in: a workbook's cells, and what in them may mislead.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;

use calamine::{DataRef, SheetType, SheetVisible};
use mh_io::input::format_ranges;
use mh_io::words::{count, elided, list, printable};

use crate::error::Refusal;
use crate::grid::{Cell, MOST_CELLS, too_many_cells};
use crate::notes::Notes;

/// A row and a column, from 0.
pub(super) type Position = (u32, u32);

/// The hidden rows of a sheet, and the first and last of each range of hidden columns, from 0.
#[derive(Default)]
pub(super) struct Hidden {
    pub rows: BTreeSet<u32>,
    pub columns: Vec<(u32, u32)>,
}

/// A worksheet as it is read. Only its cells are kept, since one stray cell far from the rest
/// would make a dense grid enormous.
#[derive(Default)]
pub(super) struct Grid {
    pub name: String,
    pub rows: BTreeMap<u32, Vec<Cell>>,
    hidden: Hidden,
    /// The formulas without a stored result, those with 0, and the number of the others.
    pub blank_formulas: Vec<Position>,
    zero_formulas: Vec<Position>,
    pub other_formulas: usize,
}

#[derive(Default)]
pub(super) struct Workbook {
    pub grids: Vec<Grid>,
    /// Whether its writer asked for every formula to be calculated on opening.
    pub awaits_calculation: bool,
    pub cells: usize,
    pub unpacked: u64,
}

impl Workbook {
    /// Starts the next sheet, unless it is one to skip.
    pub(super) fn start(
        &mut self,
        sheet: &calamine::Sheet,
        hidden: Hidden,
        place: &str,
        notes: &mut Notes,
    ) -> bool {
        let name = printable(&sheet.name);
        let is_shown = sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible;
        match is_shown {
            true => self.grids.push(Grid { name, hidden, ..Grid::default() }),
            false => {
                notes.add(place, format!("skipped `{name}`, which is hidden or not a worksheet"))
            }
        }
        is_shown
    }

    /// Adds a cell to the sheet that was started last.
    pub(super) fn add(
        &mut self,
        at: Position,
        value: &DataRef<'_>,
        is_formula: bool,
        place: &str,
    ) -> Result<(), Refusal> {
        let Some(grid) = self.grids.last_mut() else { return Ok(()) };
        match value {
            _ if !is_formula => {}
            DataRef::Empty => grid.blank_formulas.push(at),
            DataRef::Float(0.0) | DataRef::Int(0) => grid.zero_formulas.push(at),
            _ => grid.other_formulas += 1,
        }
        let (cell, column) = (cell(value), at.1 as usize);
        self.cells += usize::from(is_formula && cell.is_empty());
        if !cell.is_empty() {
            let known = grid.rows.get(&at.0).map_or(0, Vec::len);
            // Many cells can share one long string.
            self.cells += (column + 1).saturating_sub(known).max(1) + cell.len() / 64;
        }
        if self.cells > MOST_CELLS {
            return Err(too_many_cells(place));
        } else if !cell.is_empty() {
            let cells = grid.rows.entry(at.0).or_default();
            cells.resize(cells.len().max(column + 1), Cell::default());
            cells[column] = cell;
        }
        Ok(())
    }
}

impl Grid {
    /// A script that writes a formula stores nothing or 0 as its result. Those zeros would win.
    pub(super) fn note_formulas(
        &mut self,
        place: &str,
        awaits_calculation: bool,
        has_results: bool,
        notes: &mut Notes,
    ) {
        const REMEDY: &str = "recalculate the workbook in a spreadsheet, and save it";
        if awaits_calculation && !has_results {
            for (row, column) in &self.zero_formulas {
                let cell = self.rows.get_mut(row).and_then(|cells| cells.get_mut(*column as usize));
                cell.map(std::mem::take);
            }
            self.blank_formulas.append(&mut self.zero_formulas);
        }
        let described = |cells: &[Position]| {
            let addresses = cells
                .iter()
                .map(|&(row, column)| format!("{}{}", letters(column), u64::from(row) + 1));
            format!("{} ({})", count(cells.len(), "formula"), list(addresses, 3))
        };
        if !self.blank_formulas.is_empty() {
            let formulas = described(&self.blank_formulas);
            notes.assume(
                place,
                format!("left out {formulas} that no spreadsheet has calculated; {REMEDY}"),
            );
        }
        if !self.zero_formulas.is_empty() && (awaits_calculation || !has_results) {
            let formulas = described(&self.zero_formulas);
            notes.assume(
                place,
                format!("read 0 for {formulas} that may never have been calculated; {REMEDY}"),
            );
        }
    }

    pub(super) fn note_hidden(&self, place: &str, notes: &mut Notes) {
        let rows = self.hidden.rows.iter().filter(|row| self.rows.contains_key(row));
        let rows = format_ranges(rows.map(|row| row.saturating_add(1)));
        let filled = self
            .rows
            .values()
            .flat_map(|cells| (0..).zip(cells).filter(|(_, cell)| !cell.is_empty()));
        let filled: BTreeSet<u32> = filled.map(|(column, _)| column).collect();
        let is_hidden = |column: &u32| {
            self.hidden.columns.iter().any(|(first, last)| (first..=last).contains(&column))
        };
        let columns = list(filled.into_iter().filter(is_hidden).map(letters), 6);
        for (kind, which) in [("rows", elided(&rows, 40)), ("columns", columns)] {
            if !which.is_empty() {
                let note = format!(
                    "hidden {kind} ({which}) were read like the others; delete what should not count"
                );
                notes.assume(place, note);
            }
        }
    }
}

/// `A` for column 0, and `AA` for column 26.
fn letters(column: u32) -> String {
    let before = if column < 26 { String::new() } else { letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

fn cell(value: &DataRef<'_>) -> Cell {
    match value {
        DataRef::Empty => Cell::default(),
        DataRef::Int(number) => Cell::number(*number as f64),
        DataRef::Float(number) => Cell::number(*number),
        DataRef::String(text) => Cell::text(printable(text)),
        DataRef::SharedString(text) => Cell::text(printable(text)),
        DataRef::Bool(truth) => Cell::text(truth.to_string()),
        DataRef::Error(error) => Cell::text(error.to_string()),
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => {
            Cell::text("a date")
        }
    }
}

pub(super) fn damaged(place: &str, format: &str, cause: impl Display) -> Refusal {
    Refusal::at(
        place,
        format!("not a readable {format} file ({cause}); save it again as xlsx or CSV"),
    )
}
