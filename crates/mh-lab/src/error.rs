//! What can go wrong with a study.

use std::{
    io,
    path::{Path, PathBuf},
};

pub(crate) use mh_io::excerpt;
use mh_io::remedy;

/// Why a study could not be planned, run or read. Each message names the cause and the remedy.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The request cannot be met as it stands. Nothing was run.
    #[error("{0}")]
    Invalid(String),
    /// A sound request failed, as on a folder from a newer version.
    #[error("{0}")]
    Failed(String),
    /// The file system refused.
    #[error("cannot {action} {}: {cause}{}", path.display(), remedy(action, cause))]
    #[non_exhaustive]
    Io {
        /// What was being done, such as `write`.
        action: &'static str,
        /// The file or folder.
        path: PathBuf,
        /// The system's error.
        cause: io::Error,
    },
}

impl Error {
    /// For `map_err`: the failure to `action` a path.
    pub(crate) fn io(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Io { action, path: path.to_owned(), cause }
    }

    /// Names the file whose content is at fault.
    pub(crate) fn in_file(self, path: &Path) -> Self {
        match self {
            Self::Invalid(message) => Self::Invalid(format!("{}: {message}", path.display())),
            other => other,
        }
    }
}

impl From<mh_io::Error> for Error {
    fn from(error: mh_io::Error) -> Self {
        match error {
            mh_io::Error::Invalid(message) => Self::Invalid(message),
            mh_io::Error::Io { action, path, cause, .. } => Self::Io { action, path, cause },
            other => Self::Failed(other.to_string()),
        }
    }
}

impl From<mh_core::Error> for Error {
    fn from(error: mh_core::Error) -> Self {
        Self::Invalid(error.to_string())
    }
}

impl From<mh_core::UnknownName> for Error {
    fn from(error: mh_core::UnknownName) -> Self {
        Self::Invalid(error.to_string())
    }
}

impl From<mh_problems::Error> for Error {
    fn from(error: mh_problems::Error) -> Self {
        Self::Invalid(error.to_string())
    }
}

/// Returns [`Error::Invalid`] with a formatted message.
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::Error::Invalid(format!($($message)*)))
    };
}
pub(crate) use refuse;
