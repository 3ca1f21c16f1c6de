//! CGWO1 to CGWO12.

use derive_setters::Setters;
use mh_chaos::{LocalSearch, Map, Seeds};
use mh_core::{Algorithm, Error, Halt, Reading, Repair, Run};
use serde::{Deserialize, Serialize};

use super::chaotic::ChaoticHunt;

/// GWO with chaotic local search by one map, `cgwo1` to `cgwo12`. Basis: inferred.
///
/// [Xu et al., 2021](super). Once an iteration, α tries a step along the difference of two points
/// of a pool, scaled by the map's next value, and keeps it if it is no worse. The pool starts as
/// a copy of the first wolves; a trial replaces its worst member if better.
///
/// # Departures from the text
///
/// No code was published. The `published` reading was chosen to fit Tables 10 and 11:
///
/// - Wolves that leave the box are redrawn, except in CGWO5, which clamps wolves and trial. The
///   text keeps GWO's clamping. **Compare maps under one `bounds` setting**: the Gauss map's first
///   place in the paper is confounded with it.
/// - CGWO8 uses [`Map::LabChebyshev`].
///
/// Both readings take the paper's population U to be a separate pool: drawn from the wolves, the
/// steps gain nothing over GWO. A later program of the same lab also has a separate pool, and
/// redraws its trial. CGWO10 to CGWO12 have no published means to check.
///
/// # Cost
///
/// O(N·D) an iteration, besides its N + 1 evaluations. The paper gives O(N), counting work on a
/// whole point as one step.
///
/// ```
/// use mh_algos::{Map, grey_wolf::Cgwo};
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Cgwo::published(Map::Tent), &mut problem)?.value < 1e-2);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Cgwo {
    /// The number of wolves, N: 100 by default, at least 3.
    pub population: usize,
    /// The source of chaotic values: map k for CGWOk, and `pwlcm` (CGWO2) by default.
    pub map: Map,
    /// Where the map starts: `fixed` (the default) or `random`.
    pub seeds: Seeds,
    /// The scale of the local search, r: 5 by default, above 0.
    pub scale: f64,
    /// What happens to a wolf or trial outside the box: `redraw` by default, or `clamp`.
    pub bounds: Repair,
    /// `published` by default. `text` clamps wolves and redraws trials whatever `bounds` says, and
    /// takes the Chebyshev map as printed.
    pub reading: Reading,
}

impl Cgwo {
    /// The variant with this map, as it stands behind the paper's tables.
    pub fn published(map: Map) -> Self {
        Self {
            population: 100,
            map,
            seeds: Seeds::Fixed,
            scale: 5.0,
            bounds: if map == Map::Gauss { Repair::Clamp } else { Repair::Redraw },
            reading: Reading::Published,
        }
    }

    fn hunt(&self) -> ChaoticHunt {
        let Self { population, scale, bounds, reading, .. } = *self;
        ChaoticHunt { population, scale, bounds, reading }
    }
}

impl Default for Cgwo {
    fn default() -> Self {
        Self::published(Map::Pwlcm)
    }
}

impl Algorithm for Cgwo {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let local = LocalSearch::with_map(self.map.as_read(self.reading), self.seeds, run);
        self.hunt().search(run, local)
    }

    fn validate(&self) -> Result<(), Error> {
        self.hunt().validate()
    }
}
