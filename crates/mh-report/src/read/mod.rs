//! Reads other people's files.
//!
//! A file becomes [`sheet`]s of text cells; a [`table`] or a competition [`matrix`] reader turns
//! each into [`batch`]es. Nothing is assumed without a note.

pub(crate) mod batch;
mod header;
mod layout;
mod matrix;
mod names;
mod number;
mod options;
mod sheet;
mod table;
mod text;
mod workbook;

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

pub use options::{Columns, Decimal, Quantity, ReadOptions};

use crate::Error;
use crate::page::holds_report;
use crate::source::Notes;
use crate::words::{count, list, printable};
use batch::Batch;
use sheet::{Line, Sheet};

const LARGEST_FILE: u64 = 64 << 20;
const MOST_FILES: usize = 100_000;
/// How far below a given folder files are looked for.
const DEPTH: usize = 4;
const EXTENSIONS: [&str; 9] = ["csv", "tsv", "tab", "txt", "dat", "xlsx", "xlsm", "xls", "ods"];

/// The files and result folders at or under `paths`.
pub(crate) fn sources(
    paths: &[impl AsRef<Path>],
    notes: &mut Notes,
) -> Result<Vec<PathBuf>, Error> {
    let mut sources = Vec::new();
    for path in paths {
        let found = sources.len();
        gather(path.as_ref(), DEPTH, &mut sources, notes)?;
        if sources.len() == found {
            return Err(Error::input(
                path.as_ref().display(),
                "no results here; give a result folder, or CSV, TSV, text or xlsx files",
            ));
        }
    }
    let mut seen = HashSet::new();
    sources.retain(|source| seen.insert(source.canonicalize().unwrap_or_else(|_| source.clone())));

    Ok(sources)
}

fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

fn gather(
    path: &Path,
    depth: usize,
    sources: &mut Vec<PathBuf>,
    notes: &mut Notes,
) -> Result<(), Error> {
    if sources.len() == MOST_FILES {
        return Err(Error::input(
            path.display(),
            format!("more than {}; compare fewer at a time", count(MOST_FILES, "file")),
        ));
    }
    if !path.is_dir() || path.join("study.toml").is_file() {
        sources.push(path.into());
        return Ok(());
    }
    let entries =
        fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = entries.map_err(Error::io("read", path))?;
    entries.sort();
    let has_report = holds_report(path);
    let mut skipped = Vec::new();
    for entry in entries {
        let name = entry.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_derived =
            has_report && ["report.html", "tables", "figures", "ioh"].contains(&name.as_str());
        let is_table = name.rsplit_once('.').is_some_and(|(stem, extension)| {
            EXTENSIONS.contains(&extension) && !["readme", "license", "licence"].contains(&stem)
        });
        if is_derived || name.starts_with(['.', '~']) || name == "__macosx" {
            continue;
        } else if entry.is_dir() && depth > 0 || entry.is_file() && is_table {
            gather(&entry, depth.saturating_sub(1), sources, notes)?;
        } else {
            skipped.push(shown(entry.strip_prefix(path).unwrap_or(&entry)));
        }
    }
    if !skipped.is_empty() {
        notes.add(shown(path), format!("skipped {}", list(skipped, 5)));
    }
    Ok(())
}

pub(crate) fn file(
    path: &Path,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Vec<Batch>, Error> {
    let bytes = mh_io::files::read_bytes(path, LARGEST_FILE)?;
    let (place, stem) = (shown(path), shown(Path::new(path.file_stem().unwrap_or_default())));
    let mut sheets = match bytes[..] {
        [b'P', b'K', 3, 4, ..] => workbook::sheets(&place, &stem, &bytes, notes)?,
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err(Error::input(
                place,
                "this workbook is encrypted or in the old xls format; save it as plain xlsx",
            ));
        }
        _ => vec![text::sheet(&place, &stem, &bytes, options, notes)?],
    };
    let has_numbers =
        |sheet: &Sheet| sheet.lines.iter().flat_map(Line::filled).any(number::is_numeric);
    for sheet in sheets.iter().filter(|sheet| !has_numbers(sheet)) {
        notes.add(&sheet.place, "skipped this sheet, which has no numbers");
    }
    sheets.retain(has_numbers);
    if sheets.is_empty() {
        return Err(Error::input(
            place,
            "found no numbers; expected a table such as `algorithm,function,run,value`",
        ));
    }
    let mut batches = Vec::new();
    for sheet in &sheets {
        match matrix::batch(sheet, options, notes) {
            Some(batch) => batches.push(batch?),
            None => batches.extend(table::batches(sheet, options, notes)?),
        }
    }
    Ok(batches)
}
