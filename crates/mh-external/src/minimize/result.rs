//! How a search ended.

use mh_core::{Outcome, ProblemError};
use mh_io::Error;

/// The result of a [`Minimization`](crate::Minimization).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Minimized {
    /// The best point, and how the search went. A journal's earlier evaluations count in it.
    pub outcome: Outcome,
    /// The label of the algorithm that ran.
    pub algorithm: String,
    /// The seed that it had.
    pub seed: u64,
    /// How many evaluations failed and counted as NaN.
    pub failures: u64,
    /// The message of the first of them.
    pub first_failure: Option<String>,
}

impl Minimized {
    pub(super) fn new(outcome: Outcome, algorithm: &str, seed: u64) -> Self {
        Self { outcome, algorithm: algorithm.to_owned(), seed, failures: 0, first_failure: None }
    }
}

/// Why a [`Minimization`](crate::Minimization) did not reach its end.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum MinimizeError {
    /// The settings, the journal or the algorithm could not be used.
    #[error(transparent)]
    Refused(#[from] Error),
    /// The objective failed, or the journal could not be replayed.
    #[error("{cause}")]
    #[non_exhaustive]
    Failed {
        /// The objective's own error, or a message.
        cause: ProblemError,
        /// The result so far, if there is one that can be trusted.
        best: Option<Box<Minimized>>,
    },
}

impl From<mh_core::Error> for MinimizeError {
    fn from(error: mh_core::Error) -> Self {
        Self::Refused(match error {
            mh_core::Error::Algorithm(_) => Error::Failed(error.to_string()),
            _ => error.into(),
        })
    }
}
