//! The interface that an optimiser implements.

use serde::{Deserialize, Serialize};

use crate::{Error, Halt, Run};

/// An optimiser: a plain struct of parameters, and a search that reads like its pseudocode.
///
/// ```
/// use mh_core::{Algorithm, Halt, Run};
///
/// struct RandomSearch;
///
/// impl Algorithm for RandomSearch {
///     fn search(&self, run: &mut Run) -> Result<(), Halt> {
///         let mut sample = run.first_population(100)?;
///         loop {
///             run.end_generation(&sample)?;
///             run.scatter(&mut sample);
///             run.evaluate(&mut sample)?;
///         }
///     }
/// }
/// ```
pub trait Algorithm: Send + Sync {
    /// Minimises until `run` halts it. Pass each [`Halt`] on with `?`.
    fn search(&self, run: &mut Run) -> Result<(), Halt>;

    /// Refuses parameters outside their ranges; see [`check`](crate::check). It is called before
    /// every search, so `search` may rely on it.
    fn validate(&self) -> Result<(), Error> {
        Ok(())
    }
}

/// Which version of an algorithm to run, where its sources disagree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reading {
    /// The procedure behind the paper's tables.
    Published,
    /// The procedure as the paper prints it.
    Text,
    /// A borrowed algorithm as its own authors wrote it.
    Original,
}

impl std::fmt::Display for Reading {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.serialize(f)
    }
}
