//! SHADE.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Reading, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::SMALLEST;
use crate::steps::{Archive, Control, Elite, SuccessMemory, Trials, keep_if_no_worse, share_of};

/// The largest share of the members among which a trial draws its leader.
const MOST_ELITE: f64 = 0.2;

/// Success-history adaptive differential evolution, `shade`. Basis: code.
///
/// Tanabe and Fukunaga, IEEE Congress on Evolutionary Computation, 71–78, 2013, following version
/// 1.0 of Tanabe's C++. This is [`Jade`](super::Jade) with a memory of many centres for F and CR,
/// each the means of one generation's successes, weighted by their improvements. Each trial draws
/// its own share of leaders, from 2/N to 0.2.
///
/// # Departures from the text
///
/// As in the program, the archive receives the successful trial. The paper means the parent that
/// it replaces, which is the `text` reading.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N evaluations.
///
/// ```
/// use mh_algos::differential::Shade;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Shade::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Shade {
    /// The number of members, N: 100 by default, at least 4.
    pub population: usize,
    /// The slots of the success history, H: 100 by default, at least 1.
    pub memory: usize,
    /// The archive's capacity per member: 1 by default, from 0 to 10.
    pub archive: f64,
    /// `original` (the default) or `text`.
    pub reading: Reading,
}

impl Default for Shade {
    fn default() -> Self {
        Self { population: 100, memory: 100, archive: 1.0, reading: Reading::Original }
    }
}

impl Algorithm for Shade {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (size, bounds) = (self.population, run.bounds());
        let mut members = run.first_population(size)?;
        let mut trials = Trials::like(&members);
        let mut memory = SuccessMemory::new(self.memory, Control::new(0.5, 0.5));
        let mut archive = Archive::new(run.dim(), share_of(size, self.archive, 0));
        let mut elite = Elite::new();
        loop {
            run.end_generation(&members)?;
            let controls = memory.draw_many(size, run.rng());
            let leaders = elite.of(&members, share_of(size, MOST_ELITE, 2));
            trials.build(
                &members,
                run.rng(),
                #[inline(always)]
                |trial| {
                    let Control { scale, rate } = controls[trial.member()];
                    let share =
                        trial.rng().between((2.0 / size as f64).min(MOST_ELITE), MOST_ELITE);
                    trial.current_to_pbest(scale, &leaders[..share_of(size, share, 2)], &archive);
                    trial.cross_binomial(rate);
                },
            );
            bounds.midpoint(trials.coordinates_mut(), members.coordinates());
            run.evaluate(&mut trials)?;

            keep_if_no_worse(&mut members, &trials, |success| {
                memory.record(controls[success.member], success.improvement);
                let is_text = self.reading == Reading::Text;
                archive.admit(if is_text { success.parent } else { success.trial }, run.rng());
            });
            memory.learn_by(|_, means| Control::new(means.lehmer_scale, means.arithmetic_rate));
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, SMALLEST)?;
        check::within("memory", self.memory, 1..=limits::POPULATION)?;
        check::within("archive", self.archive, 0.0..=10.0)?;
        check::one_of("reading", self.reading, &[Reading::Original, Reading::Text])
    }
}
