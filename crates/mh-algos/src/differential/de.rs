//! DE.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Run, check};
use serde::{Deserialize, Serialize};

use super::SMALLEST;
use crate::steps::{Trials, keep_if_no_worse};

/// Differential evolution, rand/1/bin, `de`. Basis: text.
///
/// Storn and Price, Journal of Global Optimization 11, 341–359, 1997, in its textbook form. Each
/// member is crossed with a random member plus a scaled difference of two more, and the trial
/// replaces it if no worse. A coordinate outside the box is drawn anew.
///
/// The DWSE paper names neither its variant of DE nor its settings, so these are assumed.
///
/// # Cost
///
/// O(N·D) a generation, besides its N evaluations.
///
/// ```
/// use mh_algos::differential::De;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&De::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct De {
    /// The number of members, N: 100 by default, at least 4.
    pub population: usize,
    /// The weight of the difference, F: 0.5 by default, above 0.
    pub scale: f64,
    /// The chance that a coordinate comes from the mutant, CR: 0.9 by default, from 0 to 1.
    pub crossover: f64,
}

impl Default for De {
    fn default() -> Self {
        Self { population: 100, scale: 0.5, crossover: 0.9 }
    }
}

impl Algorithm for De {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let bounds = run.bounds();
        let mut members = run.first_population(self.population)?;
        let mut trials = Trials::like(&members);
        loop {
            run.end_generation(&members)?;
            trials.build(
                &members,
                run.rng(),
                #[inline(always)]
                |trial| {
                    trial.rand_1(self.scale);
                    trial.cross_binomial(self.crossover);
                },
            );
            bounds.redraw(trials.coordinates_mut(), run.rng());
            run.evaluate(&mut trials)?;
            keep_if_no_worse(&mut members, &trials, |_| {});
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, SMALLEST)?;
        check::positive("scale", self.scale)?;
        check::within("crossover", self.crossover, 0.0..=1.0)
    }
}
