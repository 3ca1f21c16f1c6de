//! What can go wrong before or during a search.

use crate::UnknownName;

/// Why a search could not start or finish. Each message names the cause and the remedy.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The bounds describe no usable box.
    #[error("{0}")]
    Bounds(String),
    /// A mistyped name.
    #[error(transparent)]
    UnknownName(#[from] UnknownName),
}
