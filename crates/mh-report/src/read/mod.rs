//! Reads result folders and other people's files.
//!
//! A file becomes [`sheet`]s of text cells; a [`table`] or a competition [`matrix`] reader turns
//! each into [`batch`]es; and those are joined. Nothing is assumed without a note.

mod batch;
mod folder;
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
use std::fmt::Display;
use std::fs;
use std::path::{Path, PathBuf};

pub use options::{Columns, Decimal, ReadOptions};

use crate::page::holds_report;
use crate::words::{count, list, printable};
use crate::{Comparison, Error};
use batch::Batch;
use sheet::{Line, Sheet};

const LARGEST_FILE: u64 = 64 << 20;
const MOST_FILES: usize = 100_000;
/// How far below a given folder files are looked for.
const DEPTH: usize = 4;
const EXTENSIONS: [&str; 9] = ["csv", "tsv", "tab", "txt", "dat", "xlsx", "xlsm", "xls", "ods"];
const MOST_NOTES: usize = 40;

impl Comparison {
    /// Reads result folders, files of results, and folders of such files.
    pub fn read(paths: &[impl AsRef<Path>], options: &ReadOptions) -> Result<Self, Error> {
        let mut notes = Notes::default();
        let mut sources = Vec::new();
        for path in paths {
            let found = sources.len();
            gather(path.as_ref(), DEPTH, &mut sources, &mut notes)?;
            if sources.len() == found {
                return Err(Error::input(
                    path.as_ref().display(),
                    "no results here; give a result folder, or CSV, TSV, text or xlsx files",
                ));
            }
        }
        let mut seen = HashSet::new();
        sources
            .retain(|source| seen.insert(source.canonicalize().unwrap_or_else(|_| source.clone())));

        let mut batches = Vec::new();
        for source in &sources {
            batches.extend(match source.is_dir() {
                true => {
                    folder::batches(&mh_lab::Results::open(source)?, &shown(source), &mut notes)?
                }
                false => file(source, options, &mut notes)?,
            });
        }
        let comparison = batch::join(batches, options, &mut notes)?;
        let sources: Vec<String> = paths.iter().map(|path| shown(path.as_ref())).collect();
        Ok(Self { sources, notes: notes.finish(), ..comparison })
    }

    /// Reads a study's results, finished or not, with the papers that it reproduces.
    pub fn of_study(results: &mh_lab::Results) -> Result<Self, Error> {
        let mut notes = Notes::default();
        let batches = folder::batches(results, "this study", &mut notes)?;
        let comparison = batch::join(batches, &ReadOptions::default(), &mut notes)?;
        let reproductions = mh_lab::Reproduction::of(results);
        Ok(Self {
            seed: Some(results.study().seed()),
            reproductions,
            notes: notes.finish(),
            ..comparison
        })
    }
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

fn file(path: &Path, options: &ReadOptions, notes: &mut Notes) -> Result<Vec<Batch>, Error> {
    let bytes = mh_lab::internal::read_bytes(path, LARGEST_FILE)?;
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

/// What the reader assumed, skipped or missed.
#[derive(Default)]
struct Notes {
    /// Those that explain how results were understood are never cut.
    assumptions: Vec<String>,
    others: Vec<String>,
    left_out: usize,
    seen: HashSet<String>,
}

impl Notes {
    /// Notes something skipped or missing, of which a file may have any amount.
    fn add(&mut self, place: impl Display, note: impl Display) {
        match self.others.len() < MOST_NOTES {
            true => self.others.push(format!("{place}: {note}")),
            false => self.left_out += 1,
        }
    }

    /// Notes an assumption, only where it is first made.
    fn assume(&mut self, place: impl Display, note: impl AsRef<str>) {
        if !self.seen.contains(note.as_ref()) {
            self.seen.insert(note.as_ref().into());
            self.assumptions.push(format!("{place}: {}", note.as_ref()));
        }
    }

    fn finish(self) -> Vec<String> {
        let more =
            (self.left_out > 0).then(|| format!("and {}", count(self.left_out, "more note")));
        self.assumptions.into_iter().chain(self.others).chain(more).collect()
    }
}
