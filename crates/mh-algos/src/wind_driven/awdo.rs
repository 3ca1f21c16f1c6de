//! AWDO.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Repair, Run, check};
use serde::{Deserialize, Serialize};

use super::{
    air::{self, Air, Ranking, Rules, Units, Wind},
    cma::Cma,
};

/// Adaptive wind driven optimisation, `awdo`. Basis: code.
///
/// Bayraktar and Komurcu, "Adaptive Wind Driven Optimization", BICT 2015. Each parcel of
/// [`Wdo`](super::Wdo) has its own four coefficients. CMA-ES draws them anew in each iteration,
/// judging each set by the value that its parcel reached, so tuning costs no evaluations.
///
/// It is far stronger than the AWDO column of [Tang's tables](super), which no reading reproduces.
///
/// # Departures from the text
///
/// As in the authors' program (version 3):
///
/// - The sorting permutation is taken for the ranks, so parcel i moves with the index of the i-th
///   best as its rank.
/// - The coefficients start in [0, 1] and are never bounded.
/// - CMA-ES counts iterations where Hansen's counts evaluations.
///
/// Its step size grows without end while its covariance shrinks. Here it restarts on overflow.
///
/// # Cost
///
/// O(N·D + N log N) an iteration, besides its N evaluations. Its CMA-ES has four variables,
/// whatever D is.
///
/// ```
/// use mh_algos::wind_driven::Awdo;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&Awdo::default(), &mut problem)?.value < 1e-2);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Awdo {
    /// The number of parcels, N: 100 by default, at least 4.
    pub population: usize,
    /// The longest step in a coordinate, in half-widths of the box: 0.3 by default, from 0 to 2.
    pub speed_limit: f64,
    /// What happens to a parcel outside the box: `clamp` (the default) or `redraw`.
    pub bounds: Repair,
}

impl Awdo {
    fn rules(&self) -> Rules {
        Rules {
            speed_limit: Some(self.speed_limit),
            bounds: self.bounds,
            ranking: Ranking::Index,
            units: Units::Box,
        }
    }
}

impl Default for Awdo {
    fn default() -> Self {
        Self { population: 100, speed_limit: 0.3, bounds: Repair::Clamp }
    }
}

impl Algorithm for Awdo {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut air = Air::new(run, self.population, self.rules())?;
        let mut tuner = Cma::new(self.population, run.rng());
        let mut winds = Vec::new();
        air.order_by_value();
        loop {
            run.end_generation(&air.parcels)?;
            winds.clear();
            winds.extend(tuner.samples().iter().map(|&[friction, gravity, pull, coriolis]| Wind {
                friction,
                gravity,
                pull,
                coriolis,
            }));
            air.advance(&winds, run)?;
            air.order_by_value();
            tuner.next_generation(&air.order, run.rng());
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, air::SMALLEST)?;
        self.rules().validate()
    }
}
