//! HGSA.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Reading, Run, check};
use serde::{Deserialize, Serialize};

use super::{
    Gsa,
    motion::{check_final_share, check_gravity},
    swarm::{self, Swarm},
};

/// The hierarchical GSA, `hgsa`. Basis: code.
///
/// Wang, Yu, Gao, Pan and Yang, Swarm and Evolutionary Computation 46, 118–139, 2019. This is
/// [`Gsa`] with two changes. G stays near G₀ for half of the run, then falls along a sigmoid. And
/// every acceleration is damped by w₁ = 1 − (t/T)⁶, while the attractors are also drawn to the best
/// point so far with weight w₂ = (t/T)⁶.
///
/// # Departures from the text
///
/// The paper was not available. This follows a copy of the authors' program that a member of their
/// lab published, which we read but did not run. Table 6 of the MCWFS paper prints 1 − (t/T)⁶ for
/// both weights, unlike that program.
///
/// # Cost
///
/// O(N²·D) an iteration, besides its N evaluations.
///
/// ```
/// use mh_algos::gravitational::Hgsa;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&Hgsa::default(), &mut problem)?.value < 0.1);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Hgsa {
    /// The number of bodies, N: 100 by default, at least 2.
    pub population: usize,
    /// G₀: 100 by default; see [`Gsa::gravity`].
    pub gravity: f64,
    /// The iterations L in G = G₀/(1 + exp((t − T/2)/L)): 100 by default, above 0. That suits
    /// T = 3000; in a much shorter run G hardly falls.
    pub transition: f64,
    /// β: 0.02 by default; see [`Gsa::final_share`].
    pub final_share: f64,
    /// `original` by default. `text` takes both weights as the MCWFS paper prints them.
    pub reading: Reading,
}

impl Default for Hgsa {
    fn default() -> Self {
        let Gsa { population, gravity, final_share, .. } = Gsa::default();
        Self { population, gravity, transition: 100.0, final_share, reading: Reading::Original }
    }
}

impl Algorithm for Hgsa {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut swarm = Swarm::new(run, self.population)?;
        loop {
            run.end_generation(&swarm.bodies)?;
            let past_half = swarm.schedule.iteration - 0.5 * swarm.schedule.length;
            let constant = self.gravity / (1.0 + libm::exp(past_half / self.transition));
            let count = swarm.attract(constant, self.final_share, run.rng());

            let late = libm::pow(swarm.schedule.share(), 6.0);
            let (w1, w2) =
                (1.0 - late, if self.reading == Reading::Text { 1.0 - late } else { late });
            swarm.motion.damp(w1);
            for &attractor in &swarm.order[..count] {
                let acceleration = swarm.motion.acceleration_mut(attractor).iter_mut();
                for ((a, x), b) in
                    acceleration.zip(swarm.bodies.point(attractor)).zip(run.best_point())
                {
                    *a += w2 * (b - x);
                }
            }
            swarm.advance(run)?;
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, swarm::SMALLEST)?;
        check_gravity(self.gravity)?;
        check::positive("transition", self.transition)?;
        check_final_share(self.final_share)?;
        check::one_of("reading", self.reading, &[Reading::Original, Reading::Text])
    }
}
