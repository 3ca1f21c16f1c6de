//! A folder's plan, to which processes add at the same time without a lock.
//!
//! `study.toml` starts as edition 1. A process that has read edition N adds to it by creating
//! `plans/N+1.toml`, which only one can do. The others read that edition, check their study against
//! it, and try for the next. `study.toml` follows as a copy of the latest.

use std::{
    fs,
    io::ErrorKind,
    path::{Path, PathBuf},
};

use mh_io::{files, input::read_toml_text, setting};

use super::folder::{self, RecordFiles};
use crate::{Error, ProblemId, Study, error::refuse, study::Edition};

const EDITIONS: &str = "plans";
/// Each lost attempt means that another process has won, so only a broken file system gets here.
const MOST_ATTEMPTS: usize = 10_000;

/// The folder's study, if it has one, and the files of its record.
///
/// The files are listed first. A run is planned before it is made, so the study then plans every
/// run within their sizes, even while other processes add to both.
pub(crate) fn read_with_files(folder: &Path) -> Result<(Option<Study>, RecordFiles), Error> {
    let files = folder::record_files(folder);
    Ok((latest(folder)?.map(|(edition, _)| edition.study), files?))
}

/// What the folder's study becomes with `study` added. The problems in `renewed` take the
/// fingerprints that they have in `study`.
pub(crate) fn union(
    folder: &Path,
    stored: Option<Study>,
    study: &Study,
    renewed: &[ProblemId],
) -> Result<Study, Error> {
    let Some(mut union) = stored else { return Ok(study.clone()) };
    for problem in union.problems_mut().filter(|problem| renewed.contains(problem.id())) {
        if let Some(new) = study.problem(problem.id()) {
            problem.fingerprint.clone_from(&new.fingerprint);
        }
    }
    union.absorb(study).map_err(|conflict| cannot_join(folder, &conflict))?;
    Ok(union)
}

pub(crate) fn cannot_join(folder: &Path, conflict: &Error) -> Error {
    Error::Invalid(format!(
        "these runs cannot join those in {}: {conflict}. Choose another folder with {}",
        folder.display(),
        setting("out")
    ))
}

/// Adds `study` to the folder's own, as [`union`] does, making the folder if need be.
pub(crate) fn enter(folder: &Path, study: &Study, renewed: &[ProblemId]) -> Result<(), Error> {
    for _ in 0..MOST_ATTEMPTS {
        let Some((Edition { number, study: stored }, is_copied)) = latest(folder)? else {
            let text = study.to_toml()?;
            fs::create_dir_all(folder).map_err(Error::io("create", folder))?;
            if files::create_atomically(&folder.join(Study::FILE_NAME), &text)? {
                return Ok(());
            }
            continue;
        };
        let before = stored.to_toml()?;
        let union = union(folder, Some(stored), study, renewed)?;
        if union.to_toml()? == before {
            return if is_copied {
                Ok(())
            } else {
                copy(folder, number, union.to_edition(Some(number))?)
            };
        }
        let (editions, text) = (folder.join(EDITIONS), union.to_edition(Some(number + 1))?);
        fs::create_dir_all(&editions).map_err(Error::io("create", &editions))?;
        if files::create_atomically(&path_of(folder, number + 1), &text)? {
            // The old edition's name must stay taken, but it need not take room.
            if number > 1 {
                files::write_atomically(&path_of(folder, number), |_| Ok(()))?;
            }
            return copy(folder, number + 1, text);
        }
    }
    refuse!("the plan in {} keeps changing: try again, or choose another folder", folder.display())
}

/// The latest edition, and whether `study.toml` holds it.
fn latest(folder: &Path) -> Result<Option<(Edition, bool)>, Error> {
    if !folder::holds_a_study(folder)? {
        return Ok(None);
    }
    let path = folder.join(Study::FILE_NAME);
    let copy = Edition::parse(&path, &read_toml_text(&path)?)?;
    Ok(Some(match after(folder, copy.number)? {
        (number, Some(text)) => {
            let study = Edition::parse(&path_of(folder, number), &text)?.study;
            (Edition { number, study }, false)
        }
        (number, None) => (Edition { number, ..copy }, true),
    }))
}

/// The highest number that is taken, and the text of the latest edition if it is after `number`.
fn after(folder: &Path, mut number: u64) -> Result<(u64, Option<String>), Error> {
    let mut latest = None;
    loop {
        match read_toml_text(&path_of(folder, number + 1)) {
            Ok(text) if text.is_empty() => {}
            Ok(text) => latest = Some(text),
            Err(mh_io::Error::Io { cause, .. }) if cause.kind() == ErrorKind::NotFound => {
                return Ok((number, latest));
            }
            Err(error) => return Err(error.into()),
        }
        number += 1;
    }
}

/// Makes `study.toml` a copy of an edition. It may have replaced the copy of a later one, so it
/// looks for that afterwards.
fn copy(folder: &Path, number: u64, text: String) -> Result<(), Error> {
    let (mut number, mut next) = (number, Some(text));
    while let Some(text) = next {
        let path = folder.join(Study::FILE_NAME);
        files::write_atomically(&path, |file| file.write_all(text.as_bytes()))?;
        (number, next) = after(folder, number)?;
    }
    Ok(())
}

fn path_of(folder: &Path, number: u64) -> PathBuf {
    folder.join(EDITIONS).join(format!("{number}.toml"))
}
