//! SS.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Reading, Run, check};
use serde::{Deserialize, Serialize};

use super::generation::{Generation, SMALLEST, Settings};

/// Spherical search, `ss`. Basis: code.
///
/// Kumar, Misra, Singh, Mishra and Das, "The spherical search algorithm for bound-constrained
/// global optimization problems", 2019. Each point forms a direction as differential evolution
/// does: the better half towards a random member, the worse half towards one of the elite. It drops
/// a few components in a random orthonormal basis, which puts the step on a sphere, and moves if
/// that is better.
///
/// # Departures from the text
///
/// As in the authors' program, and unlike [Tang's account](super):
///
/// - The worse half subtracts a point from a history of displaced members, not a present one.
/// - A direction may keep all its components.
/// - A direction's coordinate longer than half the box is shortened. That program assumes a box
///   centred on 0; here any box gives the same search.
///
/// # Cost
///
/// O(D³ + N·D² + N log N) a generation, besides its N evaluations. The D³ is for drawing a new
/// basis. More than 5000 variables are refused.
///
/// ```
/// use mh_algos::spherical_search::Ss;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&Ss::default(), &mut problem)?.value < 1e-6);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Ss {
    /// The number of points, N: 100 by default, at least 4.
    pub population: usize,
    /// The share of the points in the elite, which has at least two: 0.1 by default, from 0 to 1.
    pub elite: f64,
    /// The probability of keeping a component, rd: 0.95 by default, from 0 to 1.
    pub keep: f64,
    /// The lower end of the step factor c: 0.5 by default, from 0 to `greatest-step`.
    pub least_step: f64,
    /// The upper end of the step factor c: 0.7 by default, above 0.
    pub greatest_step: f64,
    /// `original` by default: a coordinate outside the box goes halfway from its parent's to the
    /// bound. `published`, behind Tang's table, redraws it. `text` is `original` without the
    /// history, and always drops a component.
    pub reading: Reading,
}

impl Ss {
    pub(super) fn settings(&self) -> Settings {
        let Self { population, elite, keep, least_step, greatest_step, reading } = *self;
        Settings { population, elite, keep, least_step, greatest_step, reading }
    }
}

impl Default for Ss {
    fn default() -> Self {
        Self {
            population: 100,
            elite: 0.1,
            keep: 0.95,
            least_step: 0.5,
            greatest_step: 0.7,
            reading: Reading::Original,
        }
    }
}

impl Algorithm for Ss {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut generation = Generation::new(self.settings(), run)?;
        loop {
            run.end_generation(&generation.points)?;
            generation.shuffle_history(run.rng());
            generation.rank();
            generation.propose(self.population, run.rng());
            generation.select(run)?;
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, SMALLEST)?;
        check::within("elite", self.elite, 0.0..=1.0)?;
        check::within("keep", self.keep, 0.0..=1.0)?;
        check::positive("greatest-step", self.greatest_step)?;
        check::within("least-step", self.least_step, 0.0..=self.greatest_step)
    }
}
