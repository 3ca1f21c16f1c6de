//! MCGWO.

use derive_setters::Setters;
use mh_chaos::{Bank, LocalSearch, Map, Seeds, Selector};
use mh_core::{Algorithm, Error, Halt, Reading, Repair, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::{Cgwo, chaotic::ChaoticHunt};

/// GWO with chaotic local search by twelve maps, `mcgwo`. Basis: inferred.
///
/// [Xu et al., 2021](super). This is [`Cgwo`], with the map drawn anew each iteration by a
/// roulette that favours the maps whose recent trials improved α most (eqs. 20–24).
///
/// # Departures from the text
///
/// Those of [`Cgwo`]. The indices in eq. 22's denominator are inconsistent, and are read as a sum
/// over the maps. Only ranks were available for MCGWO, so no table confirms that.
///
/// # Cost
///
/// O(N·D + J + L) an iteration for J = 12 maps, besides its N + 1 evaluations. Eq. 25 gives
/// O(N + J), counting work on a whole point as one step.
///
/// ```
/// use mh_algos::grey_wolf::Mcgwo;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// let outcome = Search::new().run(&Mcgwo::default(), &mut problem)?;
/// assert!(outcome.value < 1e-2);
/// assert_eq!(outcome.events.len(), 12); // how often each map was chosen
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Mcgwo {
    /// The number of wolves, N: 100 by default, at least 3.
    pub population: usize,
    /// One map for all twelve streams. By default (`auto`) each has its own.
    pub map: Option<Map>,
    /// Where the maps start: `fixed` (the default) or `random`.
    pub seeds: Seeds,
    /// The trials that the selector remembers, L: 24 by default, at least 1.
    pub memory: usize,
    /// The scale of the local search, r: 5 by default, above 0.
    pub scale: f64,
    /// What happens to a wolf or trial outside the box: `redraw` by default, or `clamp`.
    pub bounds: Repair,
    /// `published` by default, or `text`; see [`Cgwo::reading`].
    pub reading: Reading,
}

impl Mcgwo {
    fn hunt(&self) -> ChaoticHunt {
        let Self { population, scale, bounds, reading, .. } = *self;
        ChaoticHunt { population, scale, bounds, reading }
    }
}

impl Default for Mcgwo {
    fn default() -> Self {
        let Cgwo { population, seeds, scale, bounds, reading, .. } = Cgwo::default();
        Self { population, map: None, seeds, memory: 24, scale, bounds, reading }
    }
}

impl Algorithm for Mcgwo {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let bank = Bank::twelve(self.map, self.reading, self.seeds, run.rng());
        let local = LocalSearch::with_bank(bank, Selector::improvement_sum(self.memory), run);
        self.hunt().search(run, local)
    }

    fn validate(&self) -> Result<(), Error> {
        check::within("memory", self.memory, 1..=limits::POPULATION)?;
        self.hunt().validate()
    }
}
