//! What keeps parallel copies of a command apart: a number each, and on request a folder each.

use std::{
    collections::BTreeSet,
    fs, io,
    path::{Component, Path},
    sync::{Mutex, PoisonError},
};

use tempfile::TempDir;

/// The numbers in use. They belong to the process, because a study's threads each start commands.
static NUMBERS: Mutex<BTreeSet<usize>> = Mutex::new(BTreeSet::new());

/// One worker's number and scratch folder, which outlast the processes that it starts.
pub(crate) struct Workplace {
    number: usize,
    scratch: Option<TempDir>,
}

impl Workplace {
    /// Takes the lowest free number, from 1.
    pub(crate) fn new() -> Self {
        let mut taken = NUMBERS.lock().unwrap_or_else(PoisonError::into_inner);
        let number = (1..).find(|number| !taken.contains(number)).unwrap_or_default();
        taken.insert(number);
        Self { number, scratch: None }
    }

    pub(super) fn number(&self) -> usize {
        self.number
    }

    /// The scratch folder, with a copy of each of `files` from `source` that it lacks.
    pub(super) fn scratch(&mut self, source: &Path, files: &[String]) -> io::Result<&Path> {
        let folder = match self.scratch.take() {
            Some(folder) => folder,
            None => TempDir::with_prefix(format!("mh-worker-{}-", self.number))?,
        };
        let folder = self.scratch.insert(folder).path();
        for name in files.iter().filter(|name| stays_inside(name) && !folder.join(name).exists()) {
            copy(&source.join(name), &folder.join(name))?;
        }
        Ok(folder)
    }
}

impl Drop for Workplace {
    fn drop(&mut self) {
        NUMBERS.lock().unwrap_or_else(PoisonError::into_inner).remove(&self.number);
    }
}

/// Whether a path stays inside whichever folder it starts from.
pub(super) fn stays_inside(name: &str) -> bool {
    Path::new(name)
        .components()
        .all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
}

fn copy(from: &Path, to: &Path) -> io::Result<()> {
    if from.is_dir() {
        fs::create_dir_all(to)?;
        return fs::read_dir(from)?.try_for_each(|entry| {
            let name = entry?.file_name();
            copy(&from.join(&name), &to.join(&name))
        });
    }
    to.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::copy(from, to).map(drop)
}
