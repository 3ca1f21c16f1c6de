//! Workbooks since Excel 2007.

use std::collections::HashMap;
use std::io::{self, BufReader, Cursor, Read};

use calamine::{Reader, Xlsx};
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::{Hidden, Workbook, damaged};
use crate::error::Refusal;
use crate::file::LARGEST_UNPACKED;
use crate::notes::Notes;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(super) fn read(place: &str, bytes: &[u8], notes: &mut Notes) -> Result<Workbook, Refusal> {
    let damaged = |cause: &dyn std::error::Error| damaged(place, "xlsx", cause);
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|cause| damaged(&cause))?;
    let unpacked = unpacked_size(&mut archive).map_err(|cause| damaged(&cause))?;
    if unpacked > LARGEST_UNPACKED {
        let problem =
            format!("the workbook unpacks to more than {} MiB; split it", LARGEST_UNPACKED >> 20);
        return Err(Refusal::at(place, problem));
    }
    let mut file = Xlsx::new(Cursor::new(bytes)).map_err(|cause| damaged(&cause))?;
    let (paths, awaits_calculation) = index(&mut archive);
    let mut workbook = Workbook { awaits_calculation, unpacked, ..Workbook::default() };
    let sheets = file.sheets_metadata().to_vec();
    // Several sheets could name one large part, which the limit has counted only once.
    let mut parts = std::collections::HashSet::new();
    for (position, sheet) in sheets.iter().enumerate() {
        let path = paths.get(position).filter(|_| paths.len() == sheets.len());
        if path.is_some_and(|path| !path.is_empty() && !parts.insert(path)) {
            return Err(super::damaged(place, "xlsx", "two sheets have the same content"));
        }
        let hidden = path.map(|path| hidden(&mut archive, path)).unwrap_or_default();
        if !workbook.start(sheet, hidden, place, notes) {
            continue;
        }
        let mut cells =
            file.worksheet_cells_reader(&sheet.name).map_err(|cause| damaged(&cause))?;
        while let Some(cell) =
            cells.next_cell_with_formula_metadata().map_err(|cause| damaged(&cause))?
        {
            workbook.add(cell.pos, &cell.value, cell.formula.is_some(), place)?;
        }
    }
    Ok(workbook)
}

/// Measured, since the sizes that an archive declares may be false; it stops just past the limit.
fn unpacked_size(archive: &mut Archive<'_>) -> io::Result<u64> {
    let mut size = 0;
    for index in 0..archive.len() {
        size += io::copy(
            &mut archive.by_index(index)?.take(LARGEST_UNPACKED + 1 - size),
            &mut io::sink(),
        )?;
    }
    Ok(size)
}

/// The part that holds each sheet, in order, and whether the formulas await their calculation.
fn index(archive: &mut Archive<'_>) -> (Vec<String>, bool) {
    let mut targets = HashMap::new();
    for_each_element(archive, "xl/_rels/workbook.xml.rels", |_, element| {
        targets.extend(attribute(element, "Id").zip(attribute(element, "Target")));
    });
    let (mut paths, mut awaits_calculation) = (Vec::new(), false);
    for_each_element(archive, "xl/workbook.xml", |name, element| match name {
        "calcPr" => awaits_calculation = is_set(element, "fullCalcOnLoad"),
        "sheet" => {
            let target = attribute(element, "id").and_then(|id| targets.get(&id));
            let path = |target: &String| {
                target.strip_prefix('/').map_or(format!("xl/{target}"), String::from)
            };
            paths.push(target.map(path).unwrap_or_default());
        }
        _ => {}
    });
    (paths, awaits_calculation)
}

/// calamine does not say what is hidden.
fn hidden(archive: &mut Archive<'_>, path: &str) -> Hidden {
    /// Excel's own limits.
    const MOST: (usize, usize) = (1 << 20, 1 << 14);
    let (mut hidden, mut row) = (Hidden::default(), 0u32);
    for_each_element(archive, path, |name, element| {
        let number = |key| attribute(element, key)?.parse::<u32>().ok()?.checked_sub(1);
        if name == "row" {
            row = number("r").unwrap_or(row);
            if is_set(element, "hidden") && hidden.rows.len() < MOST.0 {
                hidden.rows.insert(row);
            }
            row = row.saturating_add(1);
        } else if name == "col" && is_set(element, "hidden") && hidden.columns.len() < MOST.1 {
            hidden.columns.extend(number("min").zip(number("max")));
        }
    });
    hidden
}

/// A part that is missing or damaged ends early here, and calamine then reports it.
fn for_each_element(
    archive: &mut Archive<'_>,
    path: &str,
    mut visit: impl FnMut(&str, &BytesStart<'_>),
) {
    let Ok(part) = archive.by_name(path) else { return };
    let (mut reader, mut buffer) =
        (quick_xml::Reader::from_reader(BufReader::new(part)), Vec::new());
    loop {
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element) | Event::Empty(element)) => {
                visit(element.local_name().as_ref(), &element)
            }
            Ok(Event::Eof) | Err(_) => return,
            Ok(_) => {}
        }
        buffer.clear();
    }
}

fn attribute(element: &BytesStart<'_>, key: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let found = attributes
        .with_checks(false)
        .map_while(Result::ok)
        .find(|own| own.key.local_name().as_ref() == key);
    found.map(|attribute| attribute.value.into_owned())
}

fn is_set(element: &BytesStart<'_>, key: &str) -> bool {
    attribute(element, key).is_some_and(|value| value == "1" || value == "true")
}
