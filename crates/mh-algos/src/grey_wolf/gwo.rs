//! GWO.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Repair, Run, check};
use serde::{Deserialize, Serialize};

use super::pack::{self, Pack};

/// The grey wolf optimiser, `gwo`. Basis: code.
///
/// Mirjalili, Mirjalili and Lewis, "Grey Wolf Optimizer", Advances in Engineering Software 69,
/// 46–61, 2014. Three good points lead the pack. Every wolf moves to the mean of three random
/// points around them, within a reach that shrinks to 0 as the budget is spent.
///
/// The move is not translation-invariant: it favours the origin, and converges slowly elsewhere.
///
/// # Departures from the text
///
/// - As in the authors' program, a displaced leader is dropped, so β and δ need not be the second
///   and third best points seen.
/// - A leader that was never elected takes α's place, where that program leaves it at the origin.
///
/// # Cost
///
/// O(N·D) an iteration, besides its N evaluations.
///
/// ```
/// use mh_algos::grey_wolf::Gwo;
/// use mh_core::{Bounds, Objective, Search};
///
/// let gwo = Gwo::default().with_population(30);
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&gwo, &mut problem)?.value < 1e-2);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Gwo {
    /// The number of wolves, N: 100 by default, at least 3.
    pub population: usize,
    /// What happens to a wolf outside the box: `clamp` (the default) or `redraw`.
    pub bounds: Repair,
}

impl Default for Gwo {
    fn default() -> Self {
        Self { population: 100, bounds: Repair::Clamp }
    }
}

impl Algorithm for Gwo {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut pack = Pack::new(run, self.population, 0, self.bounds)?;
        loop {
            run.end_generation(&pack.wolves)?;
            pack.hunt(run)?;
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, pack::SMALLEST)
    }
}
