//! CWFS.

use derive_setters::Setters;
use mh_chaos::Map;
use mh_core::{Algorithm, Error, Halt, Reading, Run, check};
use serde::{Deserialize, Serialize};

use super::{
    flight::check_velocity,
    iteration::{Iteration, Settings},
};

/// Chaotic wingsuit flying search, `cwfs`. Basis: inferred.
///
/// Yang, Tao, Zhang, Cai and Gao, International Journal of Bio-Inspired Computation 19(1), 48–58,
/// 2022, known only from the summary of [Liu et al.](super) Each of the best points gets a box of
/// children: some from the logistic map, which crowd towards its faces, and the rest Halton
/// points. The boxes narrow when the best child is a Halton point, and widen when it is not.
///
/// # Departures from the text
///
/// We could not obtain the authors' program. The `published` reading was chosen to fit the table of
/// MCWFS, the only one printed:
///
/// - An iteration has N·D children, not N − 2. **That leaves about 100 iterations at the default
///   budget, and a smaller budget leaves the search coarse**: lower `population` with it.
/// - The step carries over between iterations, and changes once in each. In the `text` reading it
///   changes after each parent, and eq. 7 resets it every iteration.
///
/// In both, parents do not survive, and WFS's shift, centroid and random point are gone. Diversity
/// and positions are recorded for a sample of N children.
///
/// # Cost
///
/// O(N·D²) an iteration and the sorting of its best children, besides its N·D evaluations. The
/// `text` reading takes O(N·D), and N − 2 evaluations.
///
/// ```
/// use mh_algos::wingsuit::Cwfs;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Cwfs::default(), &mut problem)?.value < 1e-2);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Cwfs {
    /// N: 101 by default, at least 2, or 4 in the `text` reading.
    pub population: usize,
    /// The flier's velocity, v: above 1. By default (`auto`) each run draws it from 10 to 100.
    pub velocity: Option<f64>,
    /// The share of chaotic children, p: 0.2 by default, from 0 to 1.
    pub share: f64,
    /// `step-change`, the paper's d: 0.1 by default, at least 0 and below 1.
    pub step_change: f64,
    /// The source of the chaotic children, started from random seeds: `logistic` by default.
    pub map: Map,
    /// `published` (the default) or `text`.
    pub reading: Reading,
}

impl Cwfs {
    pub(super) fn settings(&self) -> Settings {
        let Self { population, velocity, share, step_change, map, reading } = *self;
        Settings { population, velocity, share, step_change, map, reading }
    }
}

impl Default for Cwfs {
    fn default() -> Self {
        Self {
            population: 101,
            velocity: None,
            share: 0.2,
            step_change: 0.1,
            map: Map::Logistic,
            reading: Reading::Published,
        }
    }
}

impl Algorithm for Cwfs {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (mut iteration, _) = Iteration::new(self.settings(), 0, run)?;
        loop {
            run.end_generation(iteration.sample())?;
            iteration.advance(run)?;
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::one_of("reading", self.reading, &[Reading::Published, Reading::Text])?;
        check::population(self.population, if self.reading == Reading::Text { 4 } else { 2 })?;
        check_velocity(self.velocity)?;
        check::within("share", self.share, 0.0..=1.0)?;
        check::within("step-change", self.step_change, 0.0..1.0)
    }
}
