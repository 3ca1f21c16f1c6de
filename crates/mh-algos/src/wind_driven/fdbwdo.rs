//! FDBWDO.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Reading, Repair, Run, check};
use serde::{Deserialize, Serialize};

use super::{
    air::{self, Air, Ranking, Rules, Units, Wind},
    balance::Balance,
};

/// WDO with fitness-distance balance, `fdbwdo`. Basis: inferred.
///
/// [Tang, 2023](super), section 3.2.3. This is [`Wdo`](super::Wdo) without its speed limit, and
/// with the parcels ranked by a weighted sum of their fitness and their distance from the best.
///
/// # Departures from the text
///
/// No code was published. The `published` reading was **the best of about 50** against Tables 4.8
/// and 4.9, and may not be the author's program:
///
/// - A *worse* value scores higher. A later routine by the same author has the usual sign.
/// - The distance is the Manhattan distance to the best present parcel, not the Euclidean distance
///   to the best point so far.
/// - A parcel moves by its rank in the *previous* iteration.
///
/// The text checks no bounds. Both readings redraw, as the answer would often lie outside the box.
///
/// The text does not scale the variables. Unless `units` is `problem`, both readings scale them as
/// WDO's authors do, so that gravity pulls to the centre of the box and not to the origin.
///
/// # Cost
///
/// O(N·D + N log N) an iteration, besides its N evaluations. Tang gives O(N²) for the balance,
/// which here takes N distances and one sort.
///
/// ```
/// use mh_algos::wind_driven::Fdbwdo;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&Fdbwdo::default(), &mut problem)?.value < 0.1);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Fdbwdo {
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
    /// The weight of fitness in the score, w; distance has the rest. 0.5 by default, from 0 to 1.
    pub weight: f64,
    /// What happens to a parcel outside the box: `redraw` by default, or `clamp`.
    pub bounds: Repair,
    /// The coordinates of the equations: `box` by default, or `problem`.
    pub units: Units,
    /// `published` by default, or `text`.
    pub reading: Reading,
}

impl Fdbwdo {
    fn wind(&self) -> Wind {
        let Self { friction, gravity, pull, coriolis, .. } = *self;
        Wind { friction, gravity, pull, coriolis }
    }

    pub(super) fn start(&self, run: &mut Run) -> Result<(Air, Balance), Halt> {
        let ranking = if self.reading == Reading::Text { Ranking::True } else { Ranking::Lagged };
        let rules = Rules { speed_limit: None, bounds: self.bounds, ranking, units: self.units };
        Ok((Air::new(run, self.population, rules)?, Balance::new(self.weight, self.reading)))
    }

    /// One iteration: ranks, motion and evaluation.
    pub(super) fn step(
        &self,
        air: &mut Air,
        balance: &mut Balance,
        run: &mut Run,
    ) -> Result<(), Halt> {
        balance.order(air, run.best_point()); // eqs. 3.15–3.20
        air.advance(&[self.wind()], run) // eqs. 2.17–2.18
    }
}

impl Default for Fdbwdo {
    fn default() -> Self {
        let Wind { friction, gravity, pull, coriolis } = Wind::USUAL;
        let (bounds, units, reading) = (Repair::Redraw, Units::Box, Reading::Published);
        Self {
            population: 100,
            friction,
            gravity,
            pull,
            coriolis,
            weight: 0.5,
            bounds,
            units,
            reading,
        }
    }
}

impl Algorithm for Fdbwdo {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (mut air, mut balance) = self.start(run)?;
        loop {
            run.end_generation(&air.parcels)?;
            self.step(&mut air, &mut balance, run)?;
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, air::SMALLEST)?;
        self.wind().validate()?;
        check::within("weight", self.weight, 0.0..=1.0)?;
        check::one_of("reading", self.reading, &[Reading::Published, Reading::Text])
    }
}
