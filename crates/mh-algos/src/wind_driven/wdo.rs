//! WDO.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Reading, Repair, Run, check};
use serde::{Deserialize, Serialize};

use super::air::{self, Air, Ranking, Rules, Units, Wind};

/// Wind driven optimisation, `wdo`. Basis: code.
///
/// Bayraktar, Komurcu, Bossard and Werner, "The Wind Driven Optimization Technique and its
/// Application in Electromagnetics", IEEE Transactions on Antennas and Propagation 61(5),
/// 2745–2757, 2013. Points are parcels of air. Friction slows them, gravity draws them to the
/// centre of the box, pressure draws the lower-ranked ones to the best point so far, and the
/// Coriolis force mixes the coordinates of each velocity.
///
/// Gravity never fades, so the search favours the centre of the box and settles nowhere else.
///
/// # Departures from the text
///
/// The default follows the authors' program, with the coefficients of [Tang](super). The best point
/// is updated after the whole population has moved, and a velocity that overflows becomes 0.
///
/// Tang's tables come from a weaker algorithm, the `published` reading. It has no speed limit,
/// redraws at the bounds, and takes the sorting permutation for the ranks, as [`Awdo`](super::Awdo)
/// does.
///
/// # Cost
///
/// O(N·D + N log N) an iteration, besides its N evaluations. Tang gives O(N²), counting work on a
/// whole point as one step.
///
/// ```
/// use mh_algos::wind_driven::Wdo;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&Wdo::default(), &mut problem)?.value < 0.1);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Wdo {
    /// The number of parcels, N: 100 by default, at least 4.
    pub population: usize,
    /// The share of its velocity that a parcel loses, α: 0.4 by default, from 0 to 1.
    pub friction: f64,
    /// The pull towards the centre of the box, g: 0.2 by default, from 0 to 100.
    pub gravity: f64,
    /// The pull towards the best point, RT: 3 by default, from 0 to 100.
    pub pull: f64,
    /// The coupling between coordinates, c: 0.4 by default, from 0 to 100.
    pub coriolis: f64,
    /// The longest step in a coordinate, in half-widths of the box, from 0 to 2. By default
    /// (`auto`) it is 0.1, and there is none in the `published` reading.
    pub speed_limit: Option<f64>,
    /// What happens to a parcel outside the box. By default (`auto`) it is `clamp`, and `redraw` in
    /// the `published` reading.
    pub bounds: Option<Repair>,
    /// `original` by default, or `published`.
    pub reading: Reading,
}

impl Wdo {
    fn wind(&self) -> Wind {
        let Self { friction, gravity, pull, coriolis, .. } = *self;
        Wind { friction, gravity, pull, coriolis }
    }

    fn rules(&self) -> Rules {
        let (speed_limit, bounds, ranking) = match self.reading {
            Reading::Published => (None, Repair::Redraw, Ranking::Index),
            _ => (Some(0.1), Repair::Clamp, Ranking::True),
        };
        Rules {
            speed_limit: self.speed_limit.or(speed_limit),
            bounds: self.bounds.unwrap_or(bounds),
            ranking,
            units: Units::Box,
        }
    }
}

impl Default for Wdo {
    fn default() -> Self {
        let Wind { friction, gravity, pull, coriolis } = Wind::USUAL;
        let (speed_limit, bounds, reading) = (None, None, Reading::Original);
        Self { population: 100, friction, gravity, pull, coriolis, speed_limit, bounds, reading }
    }
}

impl Algorithm for Wdo {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut air = Air::new(run, self.population, self.rules())?;
        loop {
            run.end_generation(&air.parcels)?;
            air.order_by_value();
            air.advance(&[self.wind()], run)?; // eqs. 2.17–2.19
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, air::SMALLEST)?;
        self.wind().validate()?;
        self.rules().validate()?;
        check::one_of("reading", self.reading, &[Reading::Original, Reading::Published])
    }
}
