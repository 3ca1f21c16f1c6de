//! L-SRTDE.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::{
    SMALLEST, check_first_size, first_size, front::Populations, success_rate::SuccessRate,
};
use crate::steps::unrounded_size;

/// Success-rate DE with linear population reduction, `l-srtde`. Basis: code.
///
/// Stanovov and Semenkin, IEEE Congress on Evolutionary Computation, 2024, following the author's
/// C++. There are two populations: the *front* holds the newest successes, and the *top* the best
/// points. A random member of the front steps towards the top. The more trials succeeded in the
/// last generation, the longer the steps and the fewer the leaders. A coordinate outside the box
/// is drawn anew.
///
/// A success enters the front at once. Trials are still evaluated in batches, of about the square
/// root of the population: a batch ends where the next trial could depend on one of its results.
///
/// # Departures from the program
///
/// Four small accidents are tidied. Its top is unsorted in the first generation; shrinking can
/// lose the last successes, or drop the front's tail instead of its worst; the write position can
/// point past the end; and an improvement reads 0 when a trial overwrites its own parent.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N evaluations. N starts at 20·D.
///
/// ```
/// use mh_algos::differential::LSrtde;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&LSrtde::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct LSrtde {
    /// The first size of both populations: at least 4. By default (`auto`) 20 per variable.
    pub population: Option<usize>,
    /// The crossover rates remembered: 5 by default, at least 1.
    pub memory: usize,
}

impl Default for LSrtde {
    fn default() -> Self {
        Self { population: None, memory: 5 }
    }
}

impl Algorithm for LSrtde {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let first = first_size(self.population, 20 * run.dim(), run);
        let mut populations = Populations::new(run, first)?;
        let mut adaptation = SuccessRate::new(self.memory, first);
        loop {
            run.end_generation(populations.front())?;
            populations.begin_generation();
            for _ in 0..populations.size() {
                let plan = adaptation.draw_plan(populations.order(), run.rng());
                populations.wait_for_donors(&plan, run)?;
                populations.add_trial(plan, run.rng());
            }
            populations.select(run)?;
            populations.shrink(unrounded_size(first, SMALLEST, run.progress()) as usize);
            adaptation.learn(populations.trials(), populations.size());
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check_first_size(self.population)?;
        check::within("memory", self.memory, 1..=limits::POPULATION)
    }
}
