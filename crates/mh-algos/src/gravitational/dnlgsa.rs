//! DNLGSA.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::{
    Gsa,
    motion::{check_decay, check_gravity, gravitational_constant},
    swarm::{self, Swarm},
};

/// An approximation of GSA with dynamic neighbourhood learning, `dnlgsa`. Basis: reconstructed.
///
/// Zhang et al., IEEE Transactions on Cybernetics 48, 436–447, 2018. The bodies of [`Gsa`] are
/// split at random into neighbourhoods, and attract only within their own. All are also drawn to
/// the best point so far, more strongly with time. A stalled search forms new neighbourhoods.
///
/// # Departures from the text
///
/// **Only the abstract was available**, and the formulas and constants are recalled, not checked.
/// The paper has two convergence criteria, which decide when to regroup and when to mutate. A count
/// of stalled generations stands in for the first, and the mutation is left out.
///
/// # Cost
///
/// O(N·k·D) an iteration for neighbourhoods of k, besides its N evaluations.
///
/// ```
/// use mh_algos::gravitational::Dnlgsa;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&Dnlgsa::default(), &mut problem)?.value < 1e-3);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Dnlgsa {
    /// The number of bodies, N: 100 by default, at least 2.
    pub population: usize,
    /// G₀: 100 by default; see [`Gsa::gravity`].
    pub gravity: f64,
    /// α: 20 by default; see [`Gsa::decay`].
    pub decay: f64,
    /// The bodies in a neighbourhood (the last may have fewer): 10 by default, at least 2.
    pub neighbourhood: usize,
    /// The generations without a better point before regrouping: 5 by default, at least 1.
    pub patience: usize,
}

impl Default for Dnlgsa {
    fn default() -> Self {
        let Gsa { population, gravity, decay, .. } = Gsa::default();
        Self { population, gravity, decay, neighbourhood: 10, patience: 5 }
    }
}

impl Algorithm for Dnlgsa {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut swarm = Swarm::new(run, self.population)?;
        let mut draws = vec![0.0; swarm.bodies.coordinates().len()];
        loop {
            run.rng().shuffle(&mut swarm.order);
            let mut stalled = 0;
            while stalled < self.patience {
                run.end_generation(&swarm.bodies)?;
                let (share, record) = (run.progress(), run.best_value());
                let Swarm { bodies, motion, order, .. } = &mut swarm;
                motion.weigh(bodies, gravitational_constant(self.gravity, self.decay, share));
                for neighbours in order.chunks(self.neighbourhood) {
                    motion.attract(bodies, neighbours, neighbours, run.rng());
                }

                let late = libm::pow(share, 1.0 / 6.0);
                let (c1, c2) = (0.5 * (1.0 - late), 1.5 * late);
                run.rng().fill_uniform(&mut draws);
                for (body, draws) in draws.chunks_exact(run.dim()).enumerate() {
                    let acceleration = motion.acceleration_mut(body).iter_mut().zip(draws);
                    for (((a, u), x), b) in
                        acceleration.zip(bodies.point(body)).zip(run.best_point())
                    {
                        *a = c1 * *a + c2 * u * (b - x);
                    }
                }
                swarm.advance(run)?;
                stalled = if run.best_value() < record { 0 } else { stalled + 1 };
            }
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, swarm::SMALLEST)?;
        check_gravity(self.gravity)?;
        check_decay(self.decay)?;
        check::within("neighbourhood", self.neighbourhood, 2..=limits::POPULATION)?;
        check::within("patience", self.patience, 1..)
    }
}
