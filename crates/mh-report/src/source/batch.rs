//! The unit in which every source gives its results.

use std::path::Path;

use mh_lab::Instance;

use super::Precision;
use crate::comparison::{Algorithm, Key, Sample};
use crate::words::printable;
use crate::{Error, Quantity};

/// One source's results for one algorithm on one problem.
pub(super) struct Batch {
    /// The folder or file.
    pub source: String,
    /// The same, with the sheet and line if there are any.
    pub place: String,
    pub algorithm: Algorithm,
    pub key: Key,
    /// Unknown if a file does not say.
    pub quantity: Option<Quantity>,
    /// Whether larger values of the objective are better. Unknown if a file does not say.
    pub maximize: Option<bool>,
    pub precision: Precision,
    /// Only a result folder has it.
    pub instance: Option<Instance>,
    pub sample: Sample,
}

impl Batch {
    pub(super) fn is_from_folder(&self) -> bool {
        self.instance.is_some()
    }

    pub(super) fn refusal(&self, problem: String) -> Error {
        Error::input(&self.place, problem)
    }
}

/// A path as the name of a source.
pub(super) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}
