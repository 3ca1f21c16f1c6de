//! GSA.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Run, check};
use serde::{Deserialize, Serialize};

use super::{
    motion::{check_decay, check_final_share, check_gravity, gravitational_constant},
    swarm::{self, Swarm},
};

/// The gravitational search algorithm, `gsa`. Basis: code.
///
/// Rashedi, Nezamabadi-pour and Saryazdi, "GSA: A Gravitational Search Algorithm", Information
/// Sciences 179, 2009. Points are bodies, the heavier the better their value. The best K attract
/// all the others, while K and the gravitational constant G fall with time.
///
/// A pull does not weaken with distance, so G is the scale of a step in the units of x. **Scale
/// `gravity` to the box**: the default suits a width of about 200.
///
/// # Departures from the text
///
/// The equations of [Dong et al.](super) cannot be run as printed. Following the lab's code:
///
/// - Masses are normalised to a sum of 1, and a body's own mass cancels before it can be 0.
/// - K = round(N(β + (1 − β)(1 − t/T))), and at least 1.
/// - Each pair of bodies has a random weight for each coordinate. Here it has 16 bits.
/// - A coordinate that leaves the box is redrawn, and keeps its velocity.
///
/// # Cost
///
/// O(N²·D) an iteration, besides its N evaluations. More exactly it is O(N·K·D), as K falls from N
/// to βN.
///
/// ```
/// use mh_algos::gravitational::Gsa;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&Gsa::default(), &mut problem)?.value < 1e-3);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Gsa {
    /// The number of bodies, N: 100 by default, at least 2.
    pub population: usize,
    /// The gravitational constant at the start, G₀, in the units of x: 100 by default, at least 0.
    pub gravity: f64,
    /// The rate α in G = G₀·exp(−αt/T): 20 by default, from 0 to 1000.
    pub decay: f64,
    /// The share of the bodies that still attract at the end, β: 0.02 by default, from 0 to 1.
    pub final_share: f64,
}

impl Gsa {
    /// One iteration: masses, forces, motion and evaluation.
    pub(super) fn step(&self, swarm: &mut Swarm, run: &mut Run) -> Result<(), Halt> {
        let constant = gravitational_constant(self.gravity, self.decay, swarm.schedule.share());
        swarm.attract(constant, self.final_share, run.rng()); // eqs. 1–7
        swarm.advance(run) // eqs. 8–9
    }
}

impl Default for Gsa {
    fn default() -> Self {
        Self { population: 100, gravity: 100.0, decay: 20.0, final_share: 0.02 }
    }
}

impl Algorithm for Gsa {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut swarm = Swarm::new(run, self.population)?;
        loop {
            run.end_generation(&swarm.bodies)?;
            self.step(&mut swarm, run)?;
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, swarm::SMALLEST)?;
        check_gravity(self.gravity)?;
        check_decay(self.decay)?;
        check_final_share(self.final_share)
    }
}
