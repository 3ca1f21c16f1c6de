//! DE.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Run, check};
use serde::{Deserialize, Serialize};

use super::SMALLEST;
use crate::steps::{Binomial, Rows, keep_if_no_worse, update};

/// Differential evolution, rand/1/bin, `de`. Basis: text.
///
/// Storn and Price, Journal of Global Optimization 11, 341–359, 1997, in its textbook form. Each
/// member is crossed with a random member plus a scaled difference of two more, and the trial
/// replaces it if no worse. A coordinate outside the box is drawn anew.
///
/// The DWSE paper names neither its variant of DE nor its settings, so these are assumed.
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
        let Self { population: size, scale, crossover: rate } = *self;
        let mut members = run.first_population(size)?;
        let (mut trials, mut binomial, bounds) =
            (members.clone(), Binomial::new(run.dim()), run.bounds());
        loop {
            run.end_generation(&members)?;
            let (x, rng) = (Rows::of(&members), run.rng());
            mh_simd::vectorized(
                #[inline(always)]
                || {
                    for (i, trial) in trials.points_mut().enumerate() {
                        let [p, q, r] = rng.distinct(size - 1).map(|k| k + usize::from(k >= i));
                        update(trial, [x.at(p), x.at(q), x.at(r)], |_, [p, q, r]| {
                            p + scale * (q - r)
                        });
                        binomial.cross(trial, x.at(i), rate, rng);
                    }
                },
            );
            bounds.redraw(trials.coordinates_mut(), rng);
            run.evaluate(&mut trials)?;
            keep_if_no_worse(&mut members, &trials);
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, SMALLEST)?;
        check::positive("scale", self.scale)?;
        check::within("crossover", self.crossover, 0.0..=1.0)
    }
}
