//! The baseline.

use derive_setters::Setters;
use mh_core::{Algorithm, Basis, Definition, Error, Halt, Run, check};
use serde::{Deserialize, Serialize};

/// Uniform random search, `random`: the baseline that every algorithm must beat. Basis: text.
///
/// # Cost
///
/// O(N·D) a sample, besides its N evaluations.
///
/// ```
/// use mh_algos::RandomSearch;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(1, -5.0, 5.0)?, |x| (x[0] - 1.0).abs());
/// assert!(Search::new().run(&RandomSearch::default(), &mut problem)?.value < 0.01);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct RandomSearch {
    /// The points evaluated at a time: 100 by default, at least 1.
    pub population: usize,
}

impl Default for RandomSearch {
    fn default() -> Self {
        Self { population: 100 }
    }
}

impl Algorithm for RandomSearch {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut sample = run.first_population(self.population)?;
        loop {
            run.end_generation(&sample)?;
            run.scatter(&mut sample);
            run.evaluate(&mut sample)?;
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, 1)
    }
}

pub(crate) fn definitions() -> Vec<Definition> {
    vec![
        Definition::new("random", RandomSearch::default())
            .with_summary("Uniform random search, the baseline")
            .with_basis(Basis::Text),
    ]
}
