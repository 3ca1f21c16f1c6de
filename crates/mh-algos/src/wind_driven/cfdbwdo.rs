//! CFDBWDO.

use derive_setters::Setters;
use mh_chaos::{Bank, Candidate, LocalSearch, Map, Seeds, Selector};
use mh_core::{Algorithm, Error, Halt, Reading, Repair, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::{Fdbwdo, Units};

/// Chaotic WDO with fitness-distance balance, `cfdbwdo`. Basis: inferred.
///
/// [Tang, 2023](super), section 3.2. This is [`Fdbwdo`] with one more trial an iteration: a tiny
/// step from the best point along the diagonal of the box. Its length comes from one of twelve
/// chaotic maps, drawn by a roulette that favours those whose recent trials succeeded.
///
/// # Departures from the text
///
/// Those of [`Fdbwdo`]. The `published` reading also uses [`Map::LabChebyshev`].
///
/// # Cost
///
/// O(N·D + N log N) an iteration, besides its N + 1 evaluations. Tang gives O(N²), counting work on
/// a whole point as one step, and N² steps for the balance.
///
/// ```
/// use mh_algos::wind_driven::Cfdbwdo;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&Cfdbwdo::default(), &mut problem)?.value < 0.1);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Cfdbwdo {
    /// The number of parcels, N: 100 by default, at least 4.
    pub population: usize,
    /// α: 0.4 by default; see [`Wdo::friction`](super::Wdo::friction).
    pub friction: f64,
    /// g: 0.2 by default; see [`Wdo::gravity`](super::Wdo::gravity).
    pub gravity: f64,
    /// RT: 3 by default; see [`Wdo::pull`](super::Wdo::pull).
    pub pull: f64,
    /// c: 0.4 by default; see [`Wdo::coriolis`](super::Wdo::coriolis).
    pub coriolis: f64,
    /// w: 0.5 by default; see [`Fdbwdo::weight`].
    pub weight: f64,
    /// The width of the local search as a share of the box, r: 0.0001 by default, from 0 to 1.
    pub radius: f64,
    /// The trials that the selector remembers, L, which are also those that it first draws
    /// uniformly: 50 by default, at least 1.
    pub memory: usize,
    /// One map for all twelve streams. By default (`auto`) each has its own.
    pub map: Option<Map>,
    /// Where the maps start: `fixed` (the default) or `random`.
    pub seeds: Seeds,
    /// What happens to a parcel outside the box: `redraw` by default, or `clamp`.
    pub bounds: Repair,
    /// The coordinates of the equations: `box` by default, or `problem`.
    pub units: Units,
    /// `published` by default, or `text`.
    pub reading: Reading,
}

impl Cfdbwdo {
    fn base(&self) -> Fdbwdo {
        let Self {
            population,
            friction,
            gravity,
            pull,
            coriolis,
            weight,
            bounds,
            units,
            reading,
            ..
        } = *self;
        Fdbwdo { population, friction, gravity, pull, coriolis, weight, bounds, units, reading }
    }
}

impl Default for Cfdbwdo {
    fn default() -> Self {
        let Fdbwdo {
            population,
            friction,
            gravity,
            pull,
            coriolis,
            weight,
            bounds,
            units,
            reading,
        } = Fdbwdo::default();
        let (radius, memory, map, seeds) = (1e-4, 50, None, Seeds::Fixed);
        Self {
            population,
            friction,
            gravity,
            pull,
            coriolis,
            weight,
            radius,
            memory,
            map,
            seeds,
            bounds,
            units,
            reading,
        }
    }
}

impl Algorithm for Cfdbwdo {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let base = self.base();
        let (mut air, mut balance) = base.start(run)?;
        let bank = Bank::twelve(self.map, self.reading, self.seeds, run.rng());
        let mut local = LocalSearch::with_bank(bank, Selector::success_rate(self.memory), run);
        let mut best = Candidate::best_of(run);
        loop {
            // A success moves the run's best point, which the parcels follow, but no parcel.
            best.set(run.best_point(), run.best_value());
            local.box_radius(run, &mut best, self.radius)?; // eqs. 3.9–3.14
            run.end_generation(&air.parcels)?;
            base.step(&mut air, &mut balance, run)?;
        }
    }

    fn validate(&self) -> Result<(), Error> {
        self.base().validate()?;
        check::within("radius", self.radius, 0.0..=1.0)?;
        check::within("memory", self.memory, 1..=limits::POPULATION)
    }
}
