//! SSGSA.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Reading, Run, check};
use serde::{Deserialize, Serialize};

use super::{Ss, generation::Generation};
use crate::{
    gravitational::{
        Gsa,
        motion::{Motion, attractor_count, gravitational_constant},
    },
    schedule::Schedule,
};

/// Spherical search with gravitational search, `ssgsa`. Basis: inferred.
///
/// [Tang, 2023](super), section 3.1. This is [`Ss`], in its `published` reading, until half of the
/// budget is spent. From then on each point of the worse half also makes a proposal: the move
/// that [`Gsa`] would give it.
///
/// # Departures from the text
///
/// No code was published. In the text, the proposal is that point's trial. But G has fallen to
/// 0.0045 by then, so the trial barely moves and half of the evaluations are wasted.
///
/// The `published` reading writes the proposals, unevaluated, to the history of [`Ss`], and lets
/// every point make its usual trial. It was **the best of 16 readings** against Table 4.2, and
/// nothing shows that it is the author's program. Its gain comes from refreshing the history: with
/// `gravity=0` it does as well.
///
/// # Cost
///
/// O(D³ + N·D² + N log N) a generation, besides its N evaluations, and O(N²·D) more in the second
/// half of the run.
///
/// ```
/// use mh_algos::spherical_search::Ssgsa;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&Ssgsa::default(), &mut problem)?.value < 1e-6);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Ssgsa {
    /// The number of points, N: 100 by default, at least 4.
    pub population: usize,
    /// 0.1 by default; see [`Ss::elite`].
    pub elite: f64,
    /// 0.95 by default; see [`Ss::keep`].
    pub keep: f64,
    /// 0.5 by default; see [`Ss::least_step`].
    pub least_step: f64,
    /// 0.7 by default; see [`Ss::greatest_step`].
    pub greatest_step: f64,
    /// G₀: 100 by default; see [`Gsa::gravity`].
    pub gravity: f64,
    /// α: 20 by default; see [`Gsa::decay`].
    pub decay: f64,
    /// β: 0.02 by default; see [`Gsa::final_share`].
    pub final_share: f64,
    /// `published` by default: proposals enter the history. With `text` they are trials.
    pub reading: Reading,
}

impl Ssgsa {
    fn ss(&self) -> Ss {
        let Self { population, elite, keep, least_step, greatest_step, .. } = *self;
        Ss { population, elite, keep, least_step, greatest_step, reading: Reading::Published }
    }
}

impl Default for Ssgsa {
    fn default() -> Self {
        let Ss { population, elite, keep, least_step, greatest_step, .. } = Ss::default();
        let Gsa { gravity, decay, final_share, .. } = Gsa::default();
        let reading = Reading::Published;
        Self {
            population,
            elite,
            keep,
            least_step,
            greatest_step,
            gravity,
            decay,
            final_share,
            reading,
        }
    }
}

impl Algorithm for Ssgsa {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let size = self.population;
        let mut generation = Generation::new(self.ss().settings(), run)?;
        let mut motion = Motion::new(&generation.points);
        let mut schedule = Schedule::new(run, size, 1);
        let half = generation.half();
        loop {
            run.end_generation(&generation.points)?;
            generation.rank();
            let is_late = 2 * run.evaluations() > run.budget();
            let rng = run.rng();
            generation.shuffle_history(rng);
            if is_late {
                let (share, Generation { points, order, .. }) = (schedule.share(), &generation);
                let attractors = &order[..attractor_count(size, self.final_share, share)];
                motion.weigh(points, gravitational_constant(self.gravity, self.decay, share));
                motion.attract(points, attractors, &order[half..], rng); // eqs. 3.1–3.6
                motion.update_velocities(&order[half..], rng); // eq. 3.7
            }
            if !is_late {
                generation.propose(size, rng);
            } else if self.reading == Reading::Text {
                generation.trials.clone_from(&generation.points);
                motion.displace(0, generation.trials.coordinates_mut()); // eq. 3.8
                generation.propose(half, rng); // replaces the trials of the better half
            } else {
                for place in half..size {
                    let member = generation.order[place];
                    motion.displace(member, generation.remember(member)); // eq. 3.8
                }
                generation.shuffle_history(rng);
                generation.propose(size, rng);
            }
            generation.select(run)?;
            schedule.advance();
        }
    }

    fn validate(&self) -> Result<(), Error> {
        let Self { population, gravity, decay, final_share, .. } = *self;
        self.ss().validate()?;
        Gsa { population, gravity, decay, final_share }.validate()?;
        check::one_of("reading", self.reading, &[Reading::Published, Reading::Text])
    }
}
