//! Lists the files under the paths that were given.

use std::collections::HashSet;
use std::fs;
use std::path::{Component, Path, PathBuf};

use mh_io::words::{count, list};

use super::{File, LARGEST_FILE, extension, shown};
use crate::error::Refusal;
use crate::name::{Evidence, dimension_in, evidence_of_function, function_number, is_generic};
use crate::notes::Notes;

pub(super) const MOST_FILES: usize = 100_000;
/// How far below a given folder files are looked for.
const DEPTH: usize = 6;
const TABLES: [&str; 9] = ["csv", "tsv", "tab", "txt", "dat", "xlsx", "xlsm", "xls", "ods"];
/// These are read only where they belong to a tool's folder.
const INDEXES: [&str; 3] = ["json", "info", "tdat"];

pub(super) struct Walk<'a> {
    pub files: Vec<File>,
    pub notes: &'a mut Notes,
    is_claimed: &'a mut dyn FnMut(&Path) -> bool,
    has_claim: bool,
    /// The bytes and the members of all archives so far.
    #[cfg(feature = "zip")]
    pub unpacked: (u64, usize),
}

/// The files, and those of `paths` in which the caller claimed no folder.
pub(crate) fn find<'a>(
    paths: &[&'a Path],
    is_claimed: &mut dyn FnMut(&Path) -> bool,
    notes: &mut Notes,
) -> Result<(Vec<File>, Vec<&'a Path>), Refusal> {
    let mut unclaimed = Vec::new();
    let mut walk = Walk {
        files: Vec::new(),
        notes,
        is_claimed,
        has_claim: false,
        #[cfg(feature = "zip")]
        unpacked: (0, 0),
    };
    for &path in paths {
        let found = walk.files.len();
        walk.has_claim = false;
        if walk.claims(path) {
            continue;
        } else if path.is_dir() {
            walk.folder(path, outer_names(path, paths.len() > 1), DEPTH)?;
        } else {
            let folders = outer_names(path.parent().unwrap_or(path), paths.len() > 1);
            let is_pipe = !path.is_file();
            let content =
                is_pipe.then(|| mh_io::files::read_bytes(path, LARGEST_FILE)).transpose()?;
            let content = content.map(Into::into);
            walk.add(
                File { path: path.into(), folders, is_named: true, is_packed: false, content },
                0,
            )?;
        }
        if walk.files.len() == found && !walk.has_claim {
            return Err(no_results(path));
        }
        unclaimed.extend((!walk.has_claim).then_some(path));
    }
    let mut seen = HashSet::new();
    let mut files = walk.files;
    files
        .retain(|file| seen.insert(file.path.canonicalize().unwrap_or_else(|_| file.path.clone())));
    Ok((files, unclaimed))
}

pub(crate) fn no_results(path: &Path) -> Refusal {
    let problem = "no results here; give a result folder, or text, Excel, MATLAB or zip files";
    Refusal::at(shown(path), problem)
}

/// The folder's name and, while that is only such as `D30`, those of the folders around it.
fn outer_names(folder: &Path, is_among_others: bool) -> Vec<String> {
    let mut names = Vec::new();
    for component in folder.components().rev().take(3) {
        let Component::Normal(name) = component else { break };
        let name = shown(Path::new(name));
        let is_number = dimension_in(&name).is_some() || function_number(&name).is_some();
        let says_no_more = is_number || is_among_others && is_generic(&name);
        names.push(name);
        if !says_no_more {
            break;
        }
    }
    names
}

/// What systems and editors leave behind.
pub(super) fn is_litter(name: &str) -> bool {
    name.starts_with(['.', '~']) || name.eq_ignore_ascii_case("__macosx")
}

/// Chooses among the files of one folder. Those with results are returned, and the others noted.
pub(super) fn choose(
    files: Vec<File>,
    mut skipped: Vec<String>,
    place: &str,
    notes: &mut Notes,
) -> Vec<File> {
    let is_table = |file: &File| {
        let is_text =
            ["readme", "license", "licence"].contains(&file.stem().to_lowercase().as_str());
        TABLES.contains(&file.extension().as_str()) && !is_text
    };
    let has_tables = files.iter().any(is_table);
    let (chosen, others): (Vec<File>, Vec<File>) = files.into_iter().partition(|file| {
        let evidence =
            || evidence_of_function(&File { folders: Vec::new(), ..file.clone() }.source());
        match file.extension().as_str() {
            // Beside tables, these are more likely a copy, a program or its workspace.
            "zip" => !has_tables,
            "mat" => !has_tables || evidence() >= Evidence::Numbered,
            "" => evidence() == Evidence::Stated,
            other => is_table(file) || INDEXES.contains(&other),
        }
    });
    skipped.extend(others.iter().map(File::name));
    if !skipped.is_empty() {
        notes.add(place, format!("skipped {}", list(skipped, 5)));
    }
    chosen
}

impl Walk<'_> {
    fn claims(&mut self, path: &Path) -> bool {
        let is_claimed = (self.is_claimed)(path);
        self.has_claim |= is_claimed && path.is_dir();
        is_claimed
    }

    fn folder(&mut self, path: &Path, names: Vec<String>, depth: usize) -> Result<(), Refusal> {
        let entries =
            fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut entries: Vec<PathBuf> = entries.map_err(mh_io::Error::io("read", path))?;
        entries.sort();
        let name = |entry: &Path| shown(Path::new(entry.file_name().unwrap_or_default()));
        entries.retain(|entry| !is_litter(&name(entry)) && !self.claims(entry));

        let (mut files, mut skipped) = (Vec::new(), Vec::new());
        for entry in &entries {
            if entry.is_file() {
                let (path, folders) = (entry.clone(), names.clone());
                files.push(File {
                    path,
                    folders,
                    is_named: false,
                    is_packed: false,
                    content: None,
                });
            } else if !entry.is_dir() || depth == 0 {
                skipped.push(name(entry));
            }
        }
        let mut files = choose(files, skipped, &shown(path), self.notes).into_iter().peekable();
        for entry in &entries {
            if let Some(file) = files.next_if(|file| file.path == *entry) {
                self.add(file, 0)?;
            } else if depth > 0 && entry.is_dir() {
                self.folder(entry, [&[name(entry)], &names[..]].concat(), depth - 1)?;
            }
        }
        Ok(())
    }

    /// Adds a file, or the members of an archive that lies `nesting` archives deep.
    pub(super) fn add(&mut self, file: File, nesting: usize) -> Result<(), Refusal> {
        if self.files.len() == MOST_FILES {
            let problem =
                format!("more than {}; compare fewer at a time", count(MOST_FILES, "file"));
            return Err(Refusal::at(file.place(), problem));
        }
        match extension(&file.path) == "zip" {
            #[cfg(feature = "zip")]
            true => self.archive(&file, nesting),
            _ => {
                let _ = nesting;
                self.files.push(file);
                Ok(())
            }
        }
    }
}
