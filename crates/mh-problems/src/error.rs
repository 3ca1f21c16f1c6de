//! Why a problem cannot be had.

use std::path::PathBuf;

use crate::{Function, Suite, data::BadFile, function::MOST_INSTANCES};

/// Why a problem could not be built. Each message names the cause and the remedy.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The suite has no function with this number.
    #[error("{suite} has no function {number}: choose from 1 to {}", suite.functions().count())]
    #[non_exhaustive]
    UnknownFunction {
        /// The suite asked.
        suite: Suite,
        /// The number asked for.
        number: u32,
    },
    /// The function is not defined for this many variables.
    #[error("{function} does not exist in dimension {dim}: use {}", function.dims())]
    #[non_exhaustive]
    Dimension {
        /// The function asked.
        function: Function,
        /// The dimension asked for.
        dim: usize,
    },
    /// A folder was given for a suite that reads none.
    #[error("{0} reads no data folder: leave the folder out")]
    NoFolder(Suite),
    /// A file in a data folder is missing, short or malformed.
    #[error("{}: {fault}; expected {expected}", path.display())]
    #[non_exhaustive]
    Data {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        fault: String,
        /// What it should hold.
        expected: String,
    },
    /// An instance was asked of a suite that has none.
    #[error("{0} has no instances: leave the instance out")]
    NoInstances(Suite),
    /// The function has no instance with this number.
    #[error("{function} has no instance {instance}: choose from 1 to {MOST_INSTANCES}")]
    #[non_exhaustive]
    UnknownInstance {
        /// The function asked.
        function: Function,
        /// The instance asked for.
        instance: u32,
    },
}

impl From<BadFile> for Error {
    fn from(BadFile { path, fault, expected }: BadFile) -> Self {
        Self::Data { path, fault, expected }
    }
}
