//! Recognising a result folder, and listing its record.

use std::{
    fs,
    io::ErrorKind,
    path::{Path, PathBuf},
};

use crate::{
    Error, Study,
    error::{excerpt, refuse},
};

pub(super) const RECORDS: &str = "runs";
pub(super) const RECORD_EXTENSION: &str = "jsonl";

/// The files of the record with their sizes, oldest first.
pub(crate) type RecordFiles = Vec<(PathBuf, u64)>;

/// Whether this is a result folder, and not an absent or empty one. Any other folder is refused.
pub(super) fn holds_a_study(folder: &Path) -> Result<bool, Error> {
    let entries = match fs::read_dir(folder) {
        Ok(entries) => entries,
        Err(error) if error.kind() == ErrorKind::NotFound && folder != Path::new("") => {
            return Ok(false);
        }
        Err(error) if matches!(error.kind(), ErrorKind::NotADirectory | ErrorKind::NotFound) => {
            refuse!("`{}` is not a folder: name a result folder, or a new one", folder.display())
        }
        Err(error) => return Err(Error::io("read", folder)(error)),
    };
    let mut names = entries.flatten().map(|entry| entry.file_name().to_string_lossy().into_owned());
    let content = names.find(|name| !name.starts_with('.') && name != "lost+found");
    // The study is written first and looked for last, so a folder that another process is just
    // making is never taken for a stranger's.
    match content {
        _ if folder.join(Study::FILE_NAME).exists() => Ok(true),
        Some(name) => refuse!(
            "{} is not a result folder: it holds `{}` but no {}. Choose a result folder, or a new \
             or empty one",
            folder.display(),
            excerpt(&name),
            Study::FILE_NAME
        ),
        None => Ok(false),
    }
}

pub(crate) fn record_files(folder: &Path) -> Result<RecordFiles, Error> {
    let records = folder.join(RECORDS);
    let entries = match fs::read_dir(&records) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries.map_err(Error::io("read", &records))?,
    };
    let mut files = Vec::new();
    for entry in entries {
        let entry = entry.map_err(Error::io("read", &records))?;
        let path = entry.path();
        // macOS leaves a hidden companion beside each file that it copies.
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        if is_hidden || path.extension().is_none_or(|extension| extension != RECORD_EXTENSION) {
            continue;
        }
        match fs::metadata(&path) {
            Ok(file) if file.is_file() && file.len() > 0 => files.push((path, file.len())),
            // A writer that ends without a run deletes its file.
            Err(error) if error.kind() != ErrorKind::NotFound => {
                return Err(Error::io("read", &path)(error));
            }
            _ => {}
        }
    }
    files.sort();
    Ok(files)
}
