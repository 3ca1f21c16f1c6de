//! What can go wrong before or during a search.

use crate::{Outcome, ProblemError, UnknownName};

/// Why a search could not start or finish. Each message names the cause and the remedy.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Bounds, a parameter or a setting that cannot be used.
    #[error("{0}")]
    Invalid(String),
    /// A mistyped name.
    #[error(transparent)]
    UnknownName(#[from] UnknownName),
    /// The objective failed. The work done until then is kept.
    #[error("the objective failed: {cause}")]
    #[non_exhaustive]
    Objective {
        /// The objective's own error.
        cause: ProblemError,
        /// The outcome so far, unless no evaluation can be trusted, as when the first failed.
        best: Option<Box<Outcome>>,
    },
    /// The algorithm gave up, or broke the rules of a [`Run`](crate::Run).
    #[error("the algorithm failed: {0}")]
    Algorithm(Box<dyn std::error::Error + Send + Sync>),
}
