//! CSE.

use derive_setters::Setters;
use mh_chaos::{Bank, Candidate, LocalSearch, Map, Seeds, Selector};
use mh_core::{Algorithm, Error, Halt, Reading, Repair, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::{
    generation::{Generation, SMALLEST},
    operator::Operator,
    se::{self, Ranking},
    trial::Update,
};

/// Chaotic spherical evolution, `cse`. Basis: **reconstructed**.
///
/// After Yang, Gao, Yang, Cai, Lei and Todo, Memetic Computing 13, 383–411, 2021, of which only the
/// abstract was available. This is [`Se`](super::Se)'s `published` reading with `rand/1`. After
/// each generation the best member tries a step along the difference of two members, scaled by
/// one of twelve chaotic maps, and keeps it if it is no worse.
///
/// # What is unconfirmed
///
/// The choice among the maps and both its constants are borrowed from the same lab's
/// [`Mcgwo`](crate::grey_wolf::Mcgwo). The result is several times better than the CSE column of
/// [Yang et al., 2023](super) on some functions, so the real local search is weaker.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N + 1 evaluations.
///
/// ```
/// use mh_algos::spherical_evolution::Cse;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Cse::default(), &mut problem)?.value < 1e-4);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Cse {
    /// The number of members, N: 100 by default, at least 6.
    pub population: usize,
    /// One map for all twelve streams. By default (`auto`) each has its own.
    pub map: Option<Map>,
    /// Where the maps start: `fixed` (the default) or `random`.
    pub seeds: Seeds,
    /// The trials that the choice of map remembers, L: 24 by default, at least 1.
    pub memory: usize,
    /// The scale of the local search, r: 5 by default, above 0.
    pub scale: f64,
}

impl Default for Cse {
    fn default() -> Self {
        Self { population: 100, map: None, seeds: Seeds::Fixed, memory: 24, scale: 5.0 }
    }
}

impl Algorithm for Cse {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut generation = Generation::new(run, self.population, Update::InPlace)?;
        let bank = Bank::twelve(self.map, Reading::Published, self.seeds, run.rng());
        let mut local = LocalSearch::with_bank(bank, Selector::improvement_sum(self.memory), run);
        let (mut ranking, mut best) = (Ranking::default(), Candidate::best_of(run));
        loop {
            run.end_generation(&generation.members)?;
            se::evolve(&mut generation, &mut ranking, Operator::Rand1, run)?;

            let (members, leader) = (&generation.members, generation.members.best());
            best.set(members.point(leader), members.value(leader));
            local.difference_vector(run, &mut best, members, self.scale, Repair::Redraw)?;
            generation.members.set(leader, &best.point, best.value);
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, SMALLEST)?;
        check::within("memory", self.memory, 1..=limits::POPULATION)?;
        check::positive("scale", self.scale)
    }
}
