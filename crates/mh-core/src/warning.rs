//! Settings that work, but probably not as the user hopes.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A reason to distrust a search. Its text names the cause and the remedy.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Warning {
    /// The first population, which is drawn blindly, takes more than half of the budget.
    #[non_exhaustive]
    LargePopulation {
        /// Its number of members.
        population: usize,
        /// The evaluations allowed in all.
        budget: u64,
    },
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LargePopulation { population, budget } => write!(
                f,
                "the first population takes {} of the {budget} evaluations, so this is little \
                 more than a random search: use the algorithm `auto`, lower `population`, or \
                 raise the budget",
                (*population as u64).min(*budget)
            ),
        }
    }
}
