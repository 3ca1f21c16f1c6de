//! Where a comparison comes from.
//!
//! A result [`folder`] and other people's [`files`] each give [`Batch`]es of results. A folder's are
//! complete, so only those of files go through [`matching`]. Then all are [`join`]ed.

mod batch;
mod files;
mod folder;
mod join;
mod matching;
mod notes;
mod precision;
mod scale;

use std::path::Path;

use mh_lab::{Reproduction, Results};

use crate::{Comparison, Error, ReadOptions};
use batch::{Batch, shown};
pub(crate) use notes::Notes;
use precision::Precision;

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
