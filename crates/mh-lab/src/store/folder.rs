//! Recognising a result folder, and entering a study in it.

use std::{
    fs,
    io::ErrorKind,
    path::{Path, PathBuf},
};

use crate::{
    Error, Study,
    error::{excerpt, refuse},
    files,
};

pub(super) const RECORDS: &str = "runs";
pub(super) const RECORD_EXTENSION: &str = "jsonl";

/// The folder's study, or `None` if the folder is absent or empty. Any other folder is refused.
pub(crate) fn stored_study(folder: &Path) -> Result<Option<Study>, Error> {
    let entries = match fs::read_dir(folder) {
        Ok(entries) => entries,
        Err(error) if error.kind() == ErrorKind::NotFound && folder != Path::new("") => {
            return Ok(None);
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
    let path = folder.join(Study::FILE_NAME);
    match content {
        _ if path.exists() => Study::read_stored(&path).map(Some),
        Some(name) => refuse!(
            "{} is not a result folder: it holds `{}` but no {}. Choose a result folder, or a new \
             or empty one",
            folder.display(),
            excerpt(&name),
            Study::FILE_NAME
        ),
        None => Ok(None),
    }
}

/// What the folder's study becomes with `study` added.
pub(crate) fn union(folder: &Path, stored: Option<Study>, study: &Study) -> Result<Study, Error> {
    let Some(mut union) = stored else { return Ok(study.clone()) };
    match union.absorb(study) {
        Ok(()) => Ok(union),
        Err(conflict) => refuse!(
            "these runs cannot join those in {}: {conflict}. Choose another folder with {}",
            folder.display(),
            mh_io::setting("out")
        ),
    }
}

/// Adds `study` to the folder's own, making the folder if need be.
///
/// Of two processes that make a folder at once, one wins and the other is checked against it. Two
/// that add to it at once may lose an addition, so each enters its study again when it ends.
pub(crate) fn enter(folder: &Path, study: &Study) -> Result<(), Error> {
    let path = folder.join(Study::FILE_NAME);
    let mut stored = stored_study(folder)?;
    if stored.is_none() {
        let text = study.to_toml()?;
        fs::create_dir_all(folder).map_err(Error::io("create", folder))?;
        if files::create_atomically(&path, &text)? {
            return Ok(());
        }
        stored = stored_study(folder)?;
    }
    let before = stored.as_ref().map(Study::to_toml).transpose()?;
    let after = union(folder, stored, study)?.to_toml()?;
    if before.as_ref() == Some(&after) {
        return Ok(());
    }
    Ok(files::write_atomically(&path, |file| file.write_all(after.as_bytes()))?)
}

/// The files of the record with their sizes, oldest first.
pub(super) fn record_files(folder: &Path) -> Result<Vec<(PathBuf, u64)>, Error> {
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
