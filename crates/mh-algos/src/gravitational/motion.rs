//! Masses, accelerations and velocities: the mechanics of every variant, and of SSGSA.

use mh_core::{Error, Population, Rng, check};

use super::force::Force;
use crate::{merit::merits, schedule::linear, steps::update};

/// G = G₀·exp(−ατ) (eq. 4).
pub(crate) fn gravitational_constant(gravity: f64, decay: f64, share: f64) -> f64 {
    gravity * libm::exp(-decay * share)
}

/// K, which falls from N to βN (eq. 6).
pub(crate) fn attractor_count(size: usize, final_share: f64, share: f64) -> usize {
    (libm::round(size as f64 * linear([1.0, final_share], share)) as usize).clamp(1, size)
}

pub(super) fn check_gravity(gravity: f64) -> Result<(), Error> {
    // No gravity at all is the control that shows what it adds to a variant.
    if gravity == 0.0 { Ok(()) } else { check::positive("gravity", gravity) }
}

pub(super) fn check_decay(decay: f64) -> Result<(), Error> {
    check::within("decay", decay, 0.0..=1000.0)
}

pub(super) fn check_final_share(final_share: f64) -> Result<(), Error> {
    check::within("final-share", final_share, 0.0..=1.0)
}

/// Each matrix has a row for each member of the population.
pub(crate) struct Motion {
    dim: usize,
    /// G·M_j.
    strengths: Vec<f64>,
    accelerations: Vec<f64>,
    velocities: Vec<f64>,
    draws: Vec<f64>,
    force: Force,
}

impl Motion {
    /// All bodies at rest.
    pub(crate) fn new(population: &Population) -> Self {
        let zeros = || vec![0.0; population.coordinates().len()];
        Self {
            dim: population.dim(),
            strengths: Vec::new(),
            accelerations: zeros(),
            velocities: zeros(),
            draws: zeros(),
            force: Force::new(population.dim()),
        }
    }

    /// Gives each member its mass (eqs. 1–2), normalised to a sum of 1, under the constant G.
    pub(crate) fn weigh(&mut self, population: &Population, constant: f64) {
        merits(population.values(), &mut self.strengths);
        let scale = constant / self.strengths.iter().sum::<f64>();
        self.strengths.iter_mut().for_each(|mass| *mass *= scale);
    }

    /// Sets the acceleration of each of `bodies` to the pull of the `attractors` (eqs. 3, 5, 7).
    pub(crate) fn attract(
        &mut self,
        population: &Population,
        attractors: &[usize],
        bodies: &[usize],
        rng: &mut Rng,
    ) {
        self.force.set_attractors(population, &self.strengths, attractors);
        self.force.accelerate(population, bodies, &mut self.accelerations, rng);
    }

    /// Multiplies every acceleration by `weight`.
    pub(super) fn damp(&mut self, weight: f64) {
        self.accelerations.iter_mut().for_each(|a| *a *= weight);
    }

    #[inline(always)]
    pub(super) fn acceleration_mut(&mut self, body: usize) -> &mut [f64] {
        &mut self.accelerations[body * self.dim..][..self.dim]
    }

    /// v ← u·v + a for each of `bodies` (eq. 8).
    pub(crate) fn update_velocities(&mut self, bodies: &[usize], rng: &mut Rng) {
        let dim = self.dim;
        let draws = &mut self.draws[..bodies.len() * dim];
        rng.fill_uniform(draws);
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for (body, draws) in bodies.iter().zip(draws.chunks_exact(dim)) {
                    let velocity = &mut self.velocities[body * dim..][..dim];
                    update(velocity, [draws, &self.accelerations[body * dim..]], |v, [u, a]| {
                        u * v + a
                    });
                }
            },
        );
    }

    /// x ← x + v (eq. 9), for the bodies from `first` on whose coordinates `points` holds.
    pub(crate) fn displace(&self, first: usize, points: &mut [f64]) {
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for (x, v) in points.iter_mut().zip(&self.velocities[first * self.dim..]) {
                    *x += v;
                }
            },
        );
    }
}
