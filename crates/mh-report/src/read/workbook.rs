//! The sheets of an xlsx file.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::Notes;
use super::sheet::{Line, MOST_CELLS, Sheet, too_many_cells};
use crate::Error;
use crate::words::printable;

const LARGEST_UNPACKED: u64 = 256 << 20;

pub(super) fn sheets(
    place: &str,
    stem: &str,
    bytes: &[u8],
    notes: &mut Notes,
) -> Result<Vec<Sheet>, Error> {
    let damaged = |cause: &dyn std::error::Error| {
        Error::input(
            place,
            format!("not a readable xlsx file ({cause}); save it again as xlsx or CSV"),
        )
    };
    if unpacked_size(bytes).map_err(|cause| damaged(&cause))? > LARGEST_UNPACKED {
        return Err(Error::input(place, "the workbook unpacks to more than 256 MiB; split it"));
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|cause| damaged(&cause))?;
    let mut grids = Vec::new();
    let mut size = 0;
    for sheet in workbook.sheets_metadata().to_vec() {
        let name = printable(&sheet.name);
        if sheet.typ != SheetType::WorkSheet || sheet.visible != SheetVisible::Visible {
            notes.add(place, format!("skipped `{name}`, which is hidden or not a worksheet"));
            continue;
        }
        // Cell by cell, since one stray cell far from the rest would make a dense grid enormous.
        let mut reader =
            workbook.worksheet_cells_reader(&sheet.name).map_err(|cause| damaged(&cause))?;
        let mut rows: BTreeMap<u32, Vec<String>> = BTreeMap::new();
        while let Some(cell) = reader.next_cell().map_err(|cause| damaged(&cause))? {
            let (text, (row, column)) = (text(cell.get_value()), cell.get_position());
            if text.is_empty() {
                continue;
            }
            let (cells, column) = (rows.entry(row).or_default(), column as usize);
            // Many cells can share one long string.
            size += (column + 1).saturating_sub(cells.len()) + text.len() / 64;
            if size > MOST_CELLS {
                return Err(too_many_cells(place));
            }
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
        let lines: Vec<Line> = rows
            .into_iter()
            .map(|(row, cells)| Line { number: u64::from(row) + 1, cells })
            .collect();
        grids.extend((!lines.is_empty()).then_some((name, lines)));
    }
    let several = grids.len() > 1;
    let sheet = |(name, lines): (String, Vec<Line>)| match several {
        true => Sheet::new(format!("{place}[{name}]"), vec![stem.into(), name], lines, None),
        false => Sheet::new(place.into(), vec![stem.into()], lines, None),
    };
    Ok(grids.into_iter().map(sheet).collect())
}

/// Measured, since the sizes that an archive declares may be false; it stops just past the limit.
fn unpacked_size(bytes: &[u8]) -> io::Result<u64> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
    let mut size = 0;
    for index in 0..archive.len() {
        size += io::copy(
            &mut archive.by_index(index)?.take(LARGEST_UNPACKED + 1 - size),
            &mut io::sink(),
        )?;
    }
    Ok(size)
}

fn text(cell: &DataRef<'_>) -> String {
    match cell {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) if number.fract() == 0.0 && number.abs() < 1e15 => {
            number.to_string()
        }
        DataRef::Float(number) => format!("{number:?}"),
        DataRef::String(text) => printable(text),
        DataRef::SharedString(text) => printable(text),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => "a date".into(),
    }
}
