//! Workbooks up to Excel 2003, which MATLAB's `xlswrite` still writes.

use std::collections::HashSet;
use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Reader, Xls, XlsError, XlsOptions};

use super::{Hidden, Workbook, damaged};
use crate::error::Refusal;
use crate::file::LARGEST_UNPACKED;
use crate::grid::{MOST_CELLS, too_many_cells};
use crate::notes::Notes;

/// Types of record, from Microsoft's [MS-XLS].
const SHEET: u16 = 0x0085;
const END: u16 = 0x000a;
const ROW: u16 = 0x0208;
const COLUMNS: u16 = 0x007d;
const NUMBERS: u16 = 0x00bd;
const SHARED_STRING_CELL: u16 = 0x00fd;
const SHARED_STRINGS: u16 = 0x00fc;
const CONTINUATION: u16 = 0x003c;

pub(super) fn read(place: &str, bytes: &[u8], notes: &mut Notes) -> Result<Workbook, Refusal> {
    let Some(stream) = stream(bytes) else {
        return Err(Refusal::at(
            place,
            "this is encrypted, damaged or no workbook; save it as plain xlsx",
        ));
    };
    let mut hidden = survey(&stream, place)?.into_iter();
    let mut options = XlsOptions::default();
    options.max_cells = MOST_CELLS;
    let mut file =
        Xls::new_with_options(Cursor::new(bytes), options).map_err(|cause| match cause {
            XlsError::CellLimitExceeded { .. } => too_many_cells(place),
            cause => damaged(place, "xls", cause),
        })?;
    let mut workbook = Workbook::default();
    for sheet in file.sheets_metadata().to_vec() {
        if !workbook.start(&sheet, hidden.next().unwrap_or_default(), place, notes) {
            continue;
        }
        let values =
            file.worksheet_range(&sheet.name).map_err(|cause| damaged(place, "xls", cause))?;
        let formulas =
            file.worksheet_formula(&sheet.name).map_err(|cause| damaged(place, "xls", cause))?;
        let (top, left) = values.start().unwrap_or_default();
        for (row, column, value) in values.used_cells() {
            let at = (top + row as u32, left + column as u32);
            let is_formula = formulas.get_value(at).is_some_and(|formula| !formula.is_empty());
            workbook.add(at, &borrowed(value), is_formula, place)?;
        }
    }
    Ok(workbook)
}

fn borrowed(value: &Data) -> DataRef<'_> {
    match value {
        Data::Empty => DataRef::Empty,
        // What xlwt stores as the result of a formula.
        Data::String(text) if text.is_empty() => DataRef::Empty,
        Data::String(text) => DataRef::SharedString(text),
        Data::Int(number) => DataRef::Int(*number),
        Data::Float(number) => DataRef::Float(*number),
        Data::Bool(truth) => DataRef::Bool(*truth),
        Data::Error(error) => DataRef::Error(error.clone()),
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => {
            DataRef::DateTimeIso(String::new())
        }
    }
}

fn stream(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
    let stream = file.open_stream("Workbook").or_else(|_| file.open_stream("Book")).ok()?;
    let mut content = Vec::new();
    // A stream that is longer than its file runs in a circle.
    stream.take(bytes.len() as u64).read_to_end(&mut content).ok()?;
    (content.len() < bytes.len()).then_some(content)
}

/// The type and the data of each record, up to the end of the workbook's or the sheet's part.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let (kind, length) = (word(stream, 0)?, word(stream, 2)?);
        let (data, rest) = stream[4..].split_at_checked(length.into())?;
        stream = rest;
        (kind != END).then_some((kind, data))
    })
}

fn word(data: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*data.get(at..)?.first_chunk()?))
}

/// What is hidden in each sheet, which calamine does not say. It also copies a shared string into
/// each cell that has it, so the size of those copies is bounded first.
fn survey(stream: &[u8], place: &str) -> Result<Vec<Hidden>, Refusal> {
    /// Excel's limit on a cell's text, in bytes.
    const LONGEST_STRING: usize = 2 * 32_767;
    let is_strings = |(kind, _): &(u16, &[u8])| matches!(*kind, SHARED_STRINGS | CONTINUATION);
    let strings: usize = records(stream).filter(is_strings).map(|(_, data)| data.len()).sum();
    let distinct = records(stream)
        .find(|(kind, _)| *kind == SHARED_STRINGS)
        .and_then(|(_, data)| word(data, 4));
    // Each string but the longest takes at least four bytes.
    let longest =
        strings.saturating_sub(4 * usize::from(distinct.unwrap_or(0))).min(LONGEST_STRING);

    let (mut sheets, mut starts, mut length, mut copies) = (Vec::new(), HashSet::new(), 0, 0);
    for (_, data) in records(stream).filter(|(kind, _)| *kind == SHEET) {
        let start = data.first_chunk().map_or(0, |&start| u32::from_le_bytes(start) as usize);
        let mut hidden = Hidden::default();
        for (kind, data) in records(stream.get(start..).unwrap_or_default()) {
            length += 4 + data.len();
            let has_flag =
                |at: usize, flag: u16| word(data, at).is_some_and(|flags| flags & flag != 0);
            let number = |at: usize| word(data, at).map(u32::from);
            match kind {
                ROW if has_flag(12, 0x20) => hidden.rows.extend(number(0)),
                COLUMNS if has_flag(8, 1) && hidden.columns.len() < 256 => {
                    hidden.columns.extend(number(0).zip(number(2)));
                }
                // calamine subtracts the first column from the last, and adds 1, without a check.
                NUMBERS
                    if number(data.len().saturating_sub(2))
                        .is_none_or(|last| last > 255 || Some(last) < number(2)) =>
                {
                    return Err(damaged(place, "xls", "a row of numbers has no valid columns"));
                }
                SHARED_STRING_CELL => copies += longest as u64,
                _ => {}
            }
        }
        if !starts.insert(start) || length > stream.len() {
            return Err(damaged(place, "xls", "its sheets overlap"));
        } else if copies > 2 * LARGEST_UNPACKED {
            return Err(Refusal::at(
                place,
                "the workbook has too much text for its old format; save it as xlsx",
            ));
        }
        sheets.push(hidden);
    }
    Ok(sheets)
}
