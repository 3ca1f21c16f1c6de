//! DEPSO.

use derive_setters::Setters;
use mh_core::{Algorithm, Bounds, Error, Halt, Population, Rng, Run, check};
use mh_simd::Lanes;
use serde::{Deserialize, Serialize};

use crate::{
    frame::Frame,
    steps::{Rows, Trials, UniformRows, update},
};

/// Particle swarm optimisation with a differential operator, `depso`. Basis: code.
///
/// Zhang and Xie, IEEE International Conference on Systems, Man and Cybernetics, 3816–3821, 2003,
/// following Xie's later Java classes. Each generation a particle either flies, as in PSO, or
/// crosses its personal best with the swarm's best plus two differences of personal bests. The box
/// is periodic: a point that leaves it is evaluated as if it had come back in on the far side.
///
/// # What is unconfirmed
///
/// That ties go to the trial, that velocities start at 0, and that stored points stay outside the
/// box. The 2003 paper may alternate the two steps by generation, where the classes toss a coin.
///
/// # Cost
///
/// O(N·D) a generation, besides its N evaluations.
///
/// ```
/// use mh_algos::hybrid_swarm::Depso;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Depso::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Depso {
    /// The number of particles, N: 70 by default, at least 2.
    pub population: usize,
    /// The inertia, ω: 0.729 by default, from 0 to 1.
    pub inertia: f64,
    /// The pull of both the personal and the swarm's best, c₁ = c₂: 1.494 by default, above 0.
    pub attraction: f64,
    /// The weight of the differences, F: 0.5 by default, above 0.
    pub scale: f64,
    /// The chance that a coordinate comes from the mutant, CR: 0.9 by default, from 0 to 1.
    pub crossover: f64,
}

impl Default for Depso {
    fn default() -> Self {
        Self { population: 70, inertia: 0.729, attraction: 1.494, scale: 0.5, crossover: 0.9 }
    }
}

impl Algorithm for Depso {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (size, bounds) = (self.population, run.bounds());
        let mut bests = run.first_population(size)?;
        let mut swarm = Swarm::new(&bests, run)?;
        let (mut trials, mut wrapped) = (Trials::like(&bests), bests.clone());
        let mut image = vec![0.0; run.dim()];
        loop {
            run.end_generation(&wrapped)?;
            let (personal, leader) = (Rows::of(&bests), bests.point(bests.best()));
            trials.build(
                &bests,
                run.rng(),
                #[inline(always)]
                |trial| {
                    if trial.rng().chance(0.5) {
                        let (i, own) = (trial.member(), trial.parent());
                        let position = swarm.update_particle(i, self, own, leader, trial.rng());
                        trial.point_mut().copy_from_slice(position);
                    } else {
                        let rng = trial.rng();
                        let (a, b) = (personal.at(rng.index(size)), personal.at(rng.index(size)));
                        let (c, d) = (personal.at(rng.index(size)), personal.at(rng.index(size)));
                        trial.mutate([leader, a, b, c, d], |[best, a, b, c, d]| {
                            best + self.scale * (a - b + c - d)
                        });
                        trial.cross_binomial(self.crossover);
                    }
                },
            );
            wrapped.clone_from(&trials);
            wrap(wrapped.coordinates_mut(), &bounds);
            run.evaluate(&mut wrapped)?;
            adopt_injected(&mut trials, &wrapped, &bounds, &mut image);
            for (i, (trial, &value)) in trials.points().zip(wrapped.values()).enumerate() {
                if value <= bests.value(i) {
                    bests.set(i, trial, value);
                }
            }
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, 2)?;
        check::within("inertia", self.inertia, 0.0..=1.0)?;
        check::positive("attraction", self.attraction)?;
        check::positive("scale", self.scale)?;
        check::within("crossover", self.crossover, 0.0..=1.0)
    }
}

struct Swarm {
    positions: Population,
    velocities: Population,
    /// The speed limit of each variable: half of its range.
    limits: Vec<f64>,
    draws: UniformRows,
}

impl Swarm {
    fn new(positions: &Population, run: &mut Run) -> Result<Self, Halt> {
        Ok(Self {
            positions: positions.clone(),
            velocities: run.blank_population(positions.len())?,
            limits: Frame::of(&run.bounds()).half_width,
            draws: UniformRows::new(2 * run.dim()),
        })
    }

    /// v ← ωv + c(u(own − x) + u(best − x)), within the speed limit; x ← x + v. Returns x.
    #[inline(always)]
    fn update_particle(
        &mut self,
        i: usize,
        settings: &Depso,
        own: &[f64],
        best: &[f64],
        rng: &mut Rng,
    ) -> &[f64] {
        let Depso { inertia, attraction, .. } = *settings;
        let (position, velocity) = (self.positions.point_mut(i), self.velocities.point_mut(i));
        let (first, second) = self.draws.draw(rng).split_at(own.len());
        let sources = [position, own, best, first, second, &self.limits];
        update(velocity, sources, |v, [x, own, best, u1, u2, limit]| {
            let pull = u1 * (own - x) + u2 * (best - x);
            (inertia * v + attraction * pull).at_least(-limit).at_most(limit)
        });
        update(position, [velocity], |x, [v]| x + v);
        position
    }
}

/// A point that the run has [injected](Run::inject) is the best evaluated, and no trial's image.
fn adopt_injected(
    trials: &mut Population,
    wrapped: &Population,
    bounds: &Bounds,
    image: &mut [f64],
) {
    let best = wrapped.best();
    image.copy_from_slice(trials.point(best));
    wrap(image, bounds);
    if image != wrapped.point(best) {
        trials.point_mut(best).copy_from_slice(wrapped.point(best));
    }
}

fn wrap(points: &mut [f64], bounds: &Bounds) {
    bounds.replace_outside(points, |_, x, low, high| {
        let wrapped = x - ((x - low) / (high - low)).floor() * (high - low);
        // A fixed variable, or a point that has drifted past all precision, has no image.
        if (low..=high).contains(&wrapped) { wrapped } else { low }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_box_is_periodic() {
        let mut points = [5.5, 0.5, 14.0, -7.0, 5.0, f64::NAN];
        wrap(&mut points, &Bounds::cube(1, 1.0, 5.0).unwrap());
        assert_eq!(points, [1.5, 4.5, 2.0, 1.0, 5.0, 1.0]);
    }
}
