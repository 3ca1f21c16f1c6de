//! Why files were not read.

use std::fmt::Display;

use crate::advice::Advice;

/// Why results could not be read. Each message names the cause and the remedy.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file is malformed, ambiguous or past a limit.
    #[error("{place}: {problem}")]
    Input {
        /// The file, and where known the sheet and line.
        place: String,
        /// What is wrong there, and what to do.
        problem: String,
    },
    /// An option that cannot be met.
    #[error("{0}")]
    Usage(String),
    /// A file or folder could not be read.
    #[error(transparent)]
    File(#[from] mh_io::Error),
}

/// An error, and the settings that might settle it. None is suggested before it has been tried.
#[derive(Debug)]
pub(crate) struct Refusal {
    pub error: Error,
    pub advice: Vec<Advice>,
}

impl Refusal {
    /// `problem` ends in a remedy that needs no setting.
    pub(crate) fn at(place: impl Display, problem: impl Into<String>) -> Self {
        Error::Input { place: place.to_string(), problem: problem.into() }.into()
    }

    pub(crate) fn trying(mut self, advice: impl IntoIterator<Item = Advice>) -> Self {
        self.advice.extend(advice);
        self
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self { error, advice: Vec::new() }
    }
}

impl From<mh_io::Error> for Refusal {
    fn from(error: mh_io::Error) -> Self {
        Error::File(error).into()
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        refusal.error
    }
}
