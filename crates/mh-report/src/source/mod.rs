//! Where a comparison comes from.
//!
//! A result [`folder`] and other people's [`files`] each give batches of results. A folder's are
//! complete, so only those of files go through [`matching`]. Then all are [`join`]ed.

mod files;
mod folder;
mod join;
mod matching;
mod notes;
mod precision;
mod scale;

use std::path::Path;

use mh_lab::{Instance, Reproduction, Results};

use crate::comparison::{Algorithm, Key, Sample};
use crate::words::printable;
use crate::{Comparison, Error, Quantity, ReadOptions};
pub(crate) use notes::Notes;
use precision::Precision;

/// One source's results for one algorithm on one problem.
struct Batch {
    /// The folder or file.
    source: String,
    /// The same, with the sheet and line if there are any.
    place: String,
    algorithm: Algorithm,
    key: Key,
    /// Unknown if a file does not say.
    quantity: Option<Quantity>,
    /// Whether larger values of the objective are better. Unknown if a file does not say.
    maximize: Option<bool>,
    precision: Precision,
    /// Only a result folder has it.
    instance: Option<Instance>,
    sample: Sample,
}

impl Batch {
    fn is_from_folder(&self) -> bool {
        self.instance.is_some()
    }

    fn refusal(&self, problem: String) -> Error {
        Error::input(&self.place, problem)
    }
}

impl Comparison {
    /// Reads result folders, files of results, and folders of such files.
    pub fn read(paths: &[impl AsRef<Path>], options: &ReadOptions) -> Result<Self, Error> {
        let mut notes = Notes::default();
        let (mut batches, account) = files::batches(paths, options, &mut notes)?;
        matching::tell_problems_apart(&mut batches, &mut notes);
        matching::complete_keys(&mut batches, options, &mut notes)?;
        matching::tell_algorithms_apart(&mut batches, &mut notes);
        let comparison = join::join(batches, options, &mut notes)?;
        let sources = paths.iter().map(|path| shown(path.as_ref())).collect();
        Ok(Self { sources, account, notes: notes.finish(), ..comparison })
    }

    /// Reads a study's results, finished or not, with the papers that it reproduces.
    pub fn of_study(results: &Results) -> Result<Self, Error> {
        let mut notes = Notes::default();
        let batches = folder::batches(results, "this study", &mut notes)?;
        let comparison = join::join(batches, &ReadOptions::default(), &mut notes)?;
        Ok(Self {
            seed: Some(results.study().seed()),
            reproductions: Reproduction::of(results),
            notes: notes.finish(),
            ..comparison
        })
    }
}

fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}
