//! What can go wrong in reading results or writing a report.

use std::path::PathBuf;
use std::{fmt, io};

/// Why results could not be read or reported. Each message names the cause and the remedy.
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
    /// No algorithm has the name given for the control.
    #[error(transparent)]
    UnknownName(#[from] mh_core::UnknownName),
    /// A result folder could not be read, or a file replaced.
    #[error(transparent)]
    Lab(#[from] mh_lab::Error),
    /// A file or folder could not be read or written.
    #[error("cannot {action} {}: {cause}", path.display())]
    Io {
        /// What was tried.
        action: &'static str,
        /// On what.
        path: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
}

impl From<mh_io::Error> for Error {
    fn from(error: mh_io::Error) -> Self {
        Self::Lab(error.into())
    }
}

impl From<mh_import::Error> for Error {
    fn from(error: mh_import::Error) -> Self {
        match error {
            mh_import::Error::Input { place, problem } => Self::Input { place, problem },
            mh_import::Error::File(error) => error.into(),
            other => Self::Usage(other.to_string()),
        }
    }
}

impl Error {
    pub(crate) fn input(place: impl fmt::Display, problem: impl Into<String>) -> Self {
        Self::Input { place: place.to_string(), problem: problem.into() }
    }

    /// For `map_err`: the failure to put a table or figure into `format`.
    #[cfg(any(feature = "print", feature = "office"))]
    pub(crate) fn conversion<E: fmt::Display>(format: &'static str) -> impl FnOnce(E) -> Self {
        move |cause| {
            Self::Usage(format!(
                "cannot write {format}: {cause}; choose fewer algorithms, or another format"
            ))
        }
    }

    pub(crate) fn io(
        action: &'static str,
        path: impl Into<PathBuf>,
    ) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Io { action, path: path.into(), cause }
    }
}
