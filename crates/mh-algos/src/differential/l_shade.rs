//! L-SHADE.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::{SMALLEST, check_first_size, first_size};
use crate::steps::{
    Archive, Control, Elite, SuccessMemory, Trials, drop_worst, keep_if_no_worse, linear_size,
    share_of,
};

/// Success-history DE with linear population reduction, `l-shade`. Basis: code.
///
/// Tanabe and Fukunaga, IEEE Congress on Evolutionary Computation, 1658–1665, 2014, following
/// derivatives of Tanabe's C++. Each member steps towards one of the best, plus a difference that
/// may end at a replaced parent. The step size and crossover rate are drawn around those of recent
/// successes, and the population shrinks to 4 as the budget is spent. A coordinate that leaves the
/// box goes halfway from its parent's to the bound.
///
/// # Departures from the text
///
/// A memory slot whose successes all had a crossover rate of 0 gives that rate until its next
/// write, as in the C++. In the paper and the MATLAB version it does so for good.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N evaluations. N starts at 18·D.
///
/// ```
/// use mh_algos::differential::LShade;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&LShade::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct LShade {
    /// The first number of members: at least 4. By default (`auto`) 18 per variable.
    pub population: Option<usize>,
    /// The slots of the success history, H: 6 by default, at least 1.
    pub memory: usize,
    /// The archive's capacity per member: 2.6 by default, from 0 to 10.
    pub archive: f64,
    /// The share of the members that lead, p: 0.11 by default, from 0 to 1. At least two do.
    pub elite: f64,
}

impl Default for LShade {
    fn default() -> Self {
        Self { population: None, memory: 6, archive: 2.6, elite: 0.11 }
    }
}

impl Algorithm for LShade {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let bounds = run.bounds();
        let first = first_size(self.population, 18 * run.dim(), run);
        let mut members = run.first_population(first)?;
        let mut trials = Trials::like(&members);
        let mut memory = SuccessMemory::new(self.memory, Control::new(0.5, 0.5)).thawing();
        let mut archive = Archive::new(run.dim(), share_of(first, self.archive, 0));
        let mut elite = Elite::new();
        loop {
            run.end_generation(&members)?;
            let controls = memory.draw_many(members.len(), run.rng());
            let leaders = elite.of(&members, share_of(members.len(), self.elite, 2));
            trials.build(
                &members,
                run.rng(),
                #[inline(always)]
                |trial| {
                    let Control { scale, rate } = controls[trial.member()];
                    trial.current_to_pbest(scale, leaders, &archive);
                    trial.cross_binomial(rate);
                },
            );
            bounds.midpoint(trials.coordinates_mut(), members.coordinates());
            run.evaluate(&mut trials)?;

            keep_if_no_worse(&mut members, &trials, |success| {
                memory.record(controls[success.member], success.improvement);
                archive.admit(success.parent, run.rng());
            });
            memory.learn();
            drop_worst(&mut members, linear_size(first, SMALLEST, run.progress()));
            archive.trim(share_of(members.len(), self.archive, 0), run.rng());
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check_first_size(self.population)?;
        check::within("memory", self.memory, 1..=limits::POPULATION)?;
        check::within("archive", self.archive, 0.0..=10.0)?;
        check::within("elite", self.elite, 0.0..=1.0)
    }
}
