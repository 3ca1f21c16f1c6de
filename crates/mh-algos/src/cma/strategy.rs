//! One run of CMA-ES in the unit cube. Equation numbers are those of Hansen's tutorial.

use mh_core::{Rng, limits};

use super::{
    Covariance,
    boundary::{fold, unfold},
    history::History,
    rates::Rates,
};
use crate::linalg::{add_rows, add_scaled, dot, norm, scale};

/// Beyond this ratio of its axes, the condition of C is 10¹⁴, and rounding swamps the short ones.
const MOST_ELONGATION: f64 = 1e7;
const LEAST_STEP: f64 = 1e-12;
/// The generations in a row without one number, after which a run ends.
const MOST_BLIND: u32 = 10;

/// How a run starts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Setup {
    /// λ.
    pub(crate) population: usize,
    /// σ, as a share of each variable's range.
    pub(crate) step: f64,
    pub(crate) diagonal: bool,
    /// Whether the second half of a generation mirrors the first about the mean.
    pub(crate) mirrored: bool,
}

impl Setup {
    /// Above this many variables, the whole matrix costs too much to keep and to learn.
    pub(crate) const MOST_FULL: usize = 100;

    pub(crate) fn usual(dim: usize) -> Self {
        Self {
            population: 4 + (3.0 * libm::log(dim as f64)) as usize,
            step: 0.2,
            diagonal: dim > Self::MOST_FULL,
            mirrored: false,
        }
    }

    /// Where restarts stop doubling this population: after nine times, or at 80 MB of points.
    pub(crate) fn largest_population(self, dim: usize) -> usize {
        (self.population << 9).min(limits::COORDINATES / 10 / dim).max(self.population)
    }
}

/// The search distribution: [`sample`](Self::sample) it, evaluate, and [`learn`](Self::learn).
pub(crate) struct Strategy {
    rates: Rates,
    mirrored: bool,
    mean: Vec<f64>,
    sigma: f64,
    covariance: Covariance,
    sigma_path: Vec<f64>,
    /// (1 − c_σ)^(2g), the part of the path's variance that has not yet built up.
    path_shortfall: f64,
    generation: usize,
    blind_generations: u32,
    is_degenerate: bool,
    history: History,
    /// z, one row for each member.
    normals: Vec<f64>,
    /// y, one row for each member, and then the path p_c, which updates C as they do.
    steps: Vec<f64>,
    /// A weight for each row of `steps`.
    weights: Vec<f64>,
    order: Vec<usize>,
    scratch: [Vec<f64>; 2],
}

impl Strategy {
    pub(crate) fn new(start: &[f64], setup: Setup) -> Self {
        let (dim, Setup { population, step, diagonal, mirrored }) = (start.len(), setup);
        Self {
            rates: Rates::new(dim, population, diagonal),
            mirrored,
            mean: start.iter().copied().map(unfold).collect(),
            sigma: step,
            covariance: if diagonal { Covariance::diagonal(dim) } else { Covariance::full(dim) },
            sigma_path: vec![0.0; dim],
            path_shortfall: 1.0,
            generation: 0,
            blind_generations: 0,
            is_degenerate: false,
            history: History::new(dim, population),
            normals: vec![0.0; population * dim],
            steps: vec![0.0; (population + 1) * dim],
            weights: vec![0.0; population + 1],
            order: Vec::new(),
            scratch: [vec![0.0; dim], vec![0.0; dim]],
        }
    }

    /// Writes a generation's points, one after another (equations 38 to 40).
    pub(crate) fn sample(&mut self, points: &mut [f64], rng: &mut Rng) {
        let (dim, population) = (self.mean.len(), self.rates.weights.len());
        let drawn = dim * if self.mirrored { population.div_ceil(2) } else { population };
        rng.fill_normal(&mut self.normals[..drawn]);
        mh_simd::vectorized(
            #[inline(always)]
            || {
                let normals = self.normals[..drawn].chunks_exact(dim);
                for (z, y) in normals.zip(self.steps.chunks_exact_mut(dim)) {
                    self.covariance.shape(z, y);
                }
                for rows in [&mut self.normals[..], &mut self.steps[..population * dim]] {
                    let (originals, images) = rows.split_at_mut(drawn);
                    images.iter_mut().zip(originals).for_each(|(image, x)| *image = -*x);
                }
                for (point, y) in points.chunks_exact_mut(dim).zip(self.steps.chunks_exact(dim)) {
                    for ((x, mean), y) in point.iter_mut().zip(&self.mean).zip(y) {
                        *x = fold(mean + self.sigma * y);
                    }
                }
            },
        );
    }

    /// Updates the distribution from the values of the generation last sampled.
    pub(crate) fn learn(&mut self, values: &[f64]) {
        self.order.clear();
        self.order.extend(0..values.len());
        self.order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
        let best = values[self.order[0]];
        if best == f64::INFINITY {
            // The ranks say nothing, and the last numbers were seen nearer to the mean.
            self.blind_generations += 1;
            self.sigma *= 0.5;
            return;
        }
        self.blind_generations = 0;
        self.generation += 1;
        self.history.record(best, values[self.order[self.rates.mu]]);
        mh_simd::vectorized(
            #[inline(always)]
            || {
                let is_stalled = self.move_mean_and_paths();
                self.adapt_covariance(is_stalled);
            },
        );
        if self.generation.is_multiple_of(self.rates.gap) {
            self.is_degenerate = self.covariance.decompose().is_err();
        }
        self.adapt_step_size();
    }

    /// Whether the run has converged, broken down, stagnated, or cannot hope to beat `best_known`.
    pub(crate) fn is_over(&self, best_known: f64) -> bool {
        let (shortest, longest) = self.covariance.extent();
        self.is_degenerate
            || self.blind_generations >= MOST_BLIND
            || longest >= MOST_ELONGATION * shortest
            || self.sigma * longest < LEAST_STEP
            || self.history.has_settled(best_known)
            || self.history.has_stagnated()
    }

    /// The best member of the generation last learnt from.
    pub(crate) fn winner(&self) -> usize {
        self.order[0]
    }

    /// One coordinate of the mean, in the cube.
    pub(crate) fn mean(&self, variable: usize) -> f64 {
        fold(self.mean[variable])
    }

    pub(crate) fn set_mean(&mut self, variable: usize, coordinate: f64) {
        self.mean[variable] = unfold(coordinate);
    }

    /// The standard deviation of one coordinate.
    pub(crate) fn deviation(&self, variable: usize) -> f64 {
        self.sigma * self.covariance.variance(variable).sqrt()
    }

    /// Equations 41 to 43 and 45. Returns whether p_c was stalled, because σ is far too small.
    #[inline(always)]
    fn move_mean_and_paths(&mut self) -> bool {
        let Rates { mu_eff, c_sigma, c_c, chi, .. } = self.rates;
        let (dim, population) = (self.mean.len(), self.order.len());
        let parent_weights = &mut self.weights[..population];
        for (&member, weight) in self.order.iter().zip(&self.rates.weights) {
            parent_weights[member] = weight.max(0.0);
        }
        let [recombined, whitened] = &mut self.scratch;

        recombined.fill(0.0);
        add_rows(recombined, parent_weights, &self.normals, dim);
        self.covariance.turn(recombined, whitened);
        scale(&mut self.sigma_path, 1.0 - c_sigma);
        add_scaled(&mut self.sigma_path, (c_sigma * (2.0 - c_sigma) * mu_eff).sqrt(), whitened);
        self.path_shortfall *= (1.0 - c_sigma) * (1.0 - c_sigma);
        let length = norm(&self.sigma_path) / (1.0 - self.path_shortfall).sqrt();
        let is_stalled = length >= (1.4 + 2.0 / (dim + 1) as f64) * chi;

        let (steps, path) = self.steps.split_at_mut(population * dim);
        recombined.fill(0.0);
        add_rows(recombined, parent_weights, steps, dim);
        add_scaled(&mut self.mean, self.sigma, recombined);
        scale(path, 1.0 - c_c);
        if !is_stalled {
            add_scaled(path, (c_c * (2.0 - c_c) * mu_eff).sqrt(), recombined);
        }
        is_stalled
    }

    /// Equations 46 and 47.
    #[inline(always)]
    fn adapt_covariance(&mut self, is_stalled: bool) {
        let Rates { c_c, c_1, c_mu, .. } = self.rates;
        let dim = self.mean.len();
        for (&member, &weight) in self.order.iter().zip(&self.rates.weights) {
            let z = &self.normals[member * dim..][..dim];
            let rescaled = if weight < 0.0 { weight * dim as f64 / dot(z, z) } else { weight };
            self.weights[member] = c_mu * rescaled;
        }
        self.weights[self.order.len()] = c_1;
        let lost_to_stall = if is_stalled { c_1 * c_c * (2.0 - c_c) } else { 0.0 };
        let decay = 1.0 + lost_to_stall - c_1 - c_mu * self.rates.weights.iter().sum::<f64>();
        self.covariance.update(decay, &self.weights, &self.steps);
    }

    /// Equation 44. σ grows at most by a factor e, and no axis becomes longer than the cube.
    fn adapt_step_size(&mut self) {
        let Rates { c_sigma, d_sigma, chi, .. } = self.rates;
        let change = c_sigma / d_sigma * (norm(&self.sigma_path) / chi - 1.0);
        self.sigma =
            (self.sigma * libm::exp(change.min(1.0))).min(1.0 / self.covariance.extent().1);
    }
}
