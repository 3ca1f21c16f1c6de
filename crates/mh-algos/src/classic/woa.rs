//! WOA.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Population, Rng, Run, check};
use serde::{Deserialize, Serialize};

use crate::schedule::{Schedule, linear};

/// The whale optimisation algorithm, `woa`. Basis: code.
///
/// Mirjalili and Lewis, "The Whale Optimization Algorithm", Advances in Engineering Software 95,
/// 2016. Each whale either spirals around the best point or jumps to near a leader, within a reach
/// that shrinks to 0. The leader is the best point for a short jump, and a random whale for a long
/// one. Whales are clamped to the box, and there is no selection.
///
/// The jump is not translation-invariant: it favours the origin.
///
/// # Departures from the text
///
/// As in the authors' program:
///
/// - A whale's coefficients are scalars, but a random leader is drawn anew for each coordinate.
/// - Whales move in place, so later ones see the earlier ones moved and not yet clamped.
/// - The lower end of the spiral's parameter falls from −1 to −2.
///
/// # Cost
///
/// O(N·D) an iteration, besides its N evaluations.
///
/// ```
/// use mh_algos::classic::Woa;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&Woa::default(), &mut problem)?.value < 0.1);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Woa {
    /// The number of whales, N: 100 by default, at least 2.
    pub population: usize,
}

impl Default for Woa {
    fn default() -> Self {
        Self { population: 100 }
    }
}

impl Algorithm for Woa {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut whales = run.first_population(self.population)?;
        let mut schedule = Schedule::new(run, self.population, 0);
        let (bounds, mut best) = (run.bounds(), Vec::new());
        loop {
            run.end_generation(&whales)?;
            run.best_point().clone_into(&mut best);
            mh_simd::vectorized(
                #[inline(always)]
                || {
                    for whale in 0..whales.len() {
                        update_position(&mut whales, whale, &best, schedule.share(), run.rng());
                    }
                },
            );
            bounds.clamp(whales.coordinates_mut());
            run.evaluate(&mut whales)?;
            schedule.advance();
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, 2)
    }
}

/// The bubble-net spiral, or encircling the best whale (|A| < 1) or a random one (|A| ≥ 1).
#[inline(always)]
fn update_position(whales: &mut Population, whale: usize, best: &[f64], share: f64, rng: &mut Rng) {
    let big_a = linear([2.0, 0.0], share) * (2.0 * rng.uniform() - 1.0);
    let big_c = 2.0 * rng.uniform();
    let turns = 1.0 - (2.0 + share) * rng.uniform();
    let encircle = |leader: f64, x: f64| leader - big_a * (big_c * leader - x).abs();
    if !rng.chance(0.5) {
        let spiral = mh_simd::exp(turns) * mh_simd::cos_turns(turns);
        for (x, b) in whales.point_mut(whale).iter_mut().zip(best) {
            *x = b + (b - *x).abs() * spiral;
        }
    } else if big_a.abs() < 1.0 {
        for (x, &b) in whales.point_mut(whale).iter_mut().zip(best) {
            *x = encircle(b, *x);
        }
    } else {
        let (size, dim) = (whales.len(), whales.dim());
        let all = whales.coordinates_mut();
        for d in 0..dim {
            all[whale * dim + d] = encircle(all[rng.index(size) * dim + d], all[whale * dim + d]);
        }
    }
}
