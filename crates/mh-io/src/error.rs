//! What can go wrong with a request, or with its files.

use std::{
    io::{self, ErrorKind},
    path::{Path, PathBuf},
};

/// Why a request was refused or failed. Each message names the cause and the remedy.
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
    #[doc(hidden)]
    pub fn io(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Io { action, path: path.to_owned(), cause }
    }

    /// Names the file whose content is at fault.
    #[doc(hidden)]
    pub fn in_file(self, path: &Path) -> Self {
        match self {
            Self::Invalid(message) => Self::Invalid(format!("{}: {message}", path.display())),
            other => other,
        }
    }
}

/// What to do about a failure to `action` a file, as a sentence to append.
pub fn remedy(action: &str, cause: &io::Error) -> &'static str {
    match cause.kind() {
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
            ". Finished runs are safe: make room, and run the same command again"
        }
        ErrorKind::PermissionDenied if action == "read" => ". Check its permissions",
        ErrorKind::NotFound if action == "read" => ". Check the path",
        _ if action == "read" => "",
        _ => ". Choose a folder that you can write to",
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

/// Returns [`Error::Invalid`] with a formatted message, converted as `?` would convert it.
#[macro_export]
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::Error::Invalid(format!($($message)*)).into())
    };
}

/// A user's text, made safe and short enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown = text.chars().take(LONGEST).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}
