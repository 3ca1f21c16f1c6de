//! Why a problem cannot be had.

use std::path::PathBuf;

use crate::{Function, Suite};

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
}
