//! LSE.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Reading, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::{
    generation::{Generation, SMALLEST},
    operator::Operator,
    se::{self, Ranking},
    trial::Update,
};
use crate::steps::{drop_worst, linear_size};

/// Ladder spherical evolution, `lse`. Basis: **reconstructed**.
///
/// After Yang, Gao, Wang and Todo, IEICE Transactions on Information and Systems E104-D, 461–464,
/// 2021; neither that paper nor its code was available. This is [`Se`](super::Se)'s `published`
/// reading with `rand/1`, whose base is drawn from an ever smaller set of the best members. With
/// two rungs that is everybody for half the budget, then the better half.
///
/// # Departures from the text
///
/// [Yang et al., 2023](super) describe LSE as a linear reduction of the population. That is the
/// `text` reading, which ends at 6 members and is far better than their LSE column. The ladder is
/// a reconstruction, and **its two rungs were chosen to fit that column**.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N evaluations.
///
/// ```
/// use mh_algos::spherical_evolution::Lse;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Lse::default(), &mut problem)?.value < 1e-4);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Lse {
    /// The number of members, N: 100 by default, at least 6.
    pub population: usize,
    /// The steps of the ladder, L: 2 by default, at least 1. The `text` reading has no ladder.
    pub rungs: usize,
    /// `published` (the default) or `text`.
    pub reading: Reading,
}

impl Default for Lse {
    fn default() -> Self {
        Self { population: 100, rungs: 2, reading: Reading::Published }
    }
}

impl Algorithm for Lse {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut generation = Generation::new(run, self.population, Update::InPlace)?;
        let mut ranking = Ranking::default();
        loop {
            run.end_generation(&generation.members)?;
            if self.reading == Reading::Text {
                se::evolve(&mut generation, &mut ranking, Operator::Rand1, run)?;
                let size = linear_size(self.population, SMALLEST, run.progress());
                drop_worst(&mut generation.members, size);
            } else {
                self.evolve_on_ladder(&mut generation, &mut ranking, run)?;
            }
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, SMALLEST)?;
        check::within("rungs", self.rungs, 1..=limits::POPULATION)?;
        check::one_of("reading", self.reading, &[Reading::Published, Reading::Text])
    }
}

impl Lse {
    fn evolve_on_ladder(
        &self,
        generation: &mut Generation,
        ranking: &mut Ranking,
        run: &mut Run,
    ) -> Result<(), Halt> {
        ranking.renew(&generation.members, run.rng());
        let rungs = self.rungs as f64;
        let left = (rungs - (rungs * run.progress()).floor()).max(1.0);
        let bases = &ranking.order[..(self.population as f64 * left / rungs).ceil() as usize];
        generation.evaluate_trials(run, |trial| {
            let cap = se::draw_cap(trial.point.len(), trial.rng);
            trial.choose_coordinates(cap);
            let base = bases[trial.rng.index(bases.len())];
            let [p, q] = trial.donors();
            trial.start_from(trial.donor(base));
            trial.step(ranking.scales[trial.member], p, q);
        })?;
        generation.select(|_| {});
        Ok(())
    }
}
