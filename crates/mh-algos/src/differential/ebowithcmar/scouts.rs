//! EBOwithCMAR's small CMA-ES.

use std::f64::consts::PI;

use mh_core::{Bounds, Halt, Population, Rng, Run};

use super::memory::arcsine_difference;
use crate::{
    cma::Degenerate,
    differential::distribution::{
        Distribution, HALF_WIDTH, Rates, effective_number, log_weights, weighted_sum,
    },
};

/// The condition to which C is held.
const MOST_CONDITION: f64 = 1e14;
/// Above this sum of the parents' values, they get equal weights.
const LARGEST_SUM: f64 = 1e25;

pub(super) struct Scouts {
    /// The latest samples, repaired and evaluated.
    pub(super) points: Population,
    distribution: Distribution,
    mu_eff: f64,
    /// The draws z of each sample, and its step y before any repair.
    draws: Vec<f64>,
    steps: Vec<f64>,
    order: Vec<usize>,
    bounds: Bounds,
}

impl Scouts {
    /// λ.
    pub(super) fn count(dim: usize) -> usize {
        4 + (3.0 * libm::log(dim as f64)) as usize
    }

    /// The points of `all` from `first` on, and a distribution around their mean.
    pub(super) fn new(all: &Population, first: usize, sigma: f64, run: &Run) -> Self {
        let (dim, bounds, mut points) = (run.dim(), run.bounds(), Population::empty(run.dim()));
        points.gather(all, first..all.len());
        let (n, count, mu) = (dim as f64, points.len() as f64, points.len().div_ceil(2));
        // These weights serve for μ_eff only.
        let mu_eff = effective_number(&log_weights((mu as f64).max(n / 2.0), mu));
        let mut rates = Rates::new(dim, mu_eff);
        let surplus = 0.27 * count / mu_eff - 1.0;
        rates.c_sigma = (mu_eff + 2.0) / (n + mu_eff + 3.0);
        rates.d_sigma = 0.5
            + 0.5 * (surplus * surplus).min(1.0)
            + Rates::extra_damping(dim, mu_eff)
            + rates.c_sigma;

        let zeros = vec![0.0; points.coordinates().len()];
        let distribution = Distribution::new(&bounds, sigma, rates);
        let mut scouts = Self {
            points,
            distribution,
            mu_eff,
            draws: zeros.clone(),
            steps: zeros,
            order: Vec::new(),
            bounds,
        };
        scouts.restart(sigma);
        scouts
    }

    /// The best scout, unless it touches a bound. A fixed variable always does, and does not count.
    pub(super) fn best_if_inside(&self) -> Option<(&[f64], f64)> {
        let (best, ranges) =
            (self.points.best(), self.bounds.lower().iter().zip(self.bounds.upper()));
        let point = self.points.point(best);
        let is_inside =
            point.iter().zip(ranges).all(|(x, (low, high))| (low < x && x < high) || low == high);
        is_inside.then(|| (point, self.points.value(best)))
    }

    /// Different random members replace the scouts, the best scout first, and they start anew.
    pub(super) fn restart_among(&mut self, members: &Population, sigma: f64, rng: &mut Rng) {
        let mut drawn: Vec<usize> = (0..members.len()).collect();
        rng.shuffle(&mut drawn);
        self.points.rank(&mut self.order);
        for (&scout, member) in self.order.iter().zip(drawn) {
            self.points.set(scout, members.point(member), members.value(member));
        }
        self.restart(sigma);
    }

    /// Every scout becomes a copy of one member, and they start anew.
    pub(super) fn restart_at(&mut self, members: &Population, member: usize, sigma: f64) {
        self.points.gather(members, std::iter::repeat_n(member, self.points.len()));
        self.restart(sigma);
    }

    fn restart(&mut self, sigma: f64) {
        let count = self.points.len();
        self.points.rank(&mut self.order);
        self.distribution = Distribution::new(&self.bounds, sigma, self.distribution.rates);
        self.distribution.mean =
            self.distribution.mean_of(&self.points, &self.order, &vec![1.0 / count as f64; count]);
    }

    /// One generation, in the frame's pass k. After the inner error, the scouts must restart.
    pub(super) fn evolve(
        &mut self,
        pass: f64,
        run: &mut Run,
    ) -> Result<Result<(), Degenerate>, Halt> {
        self.sample(run.rng());
        let progress = run.progress();
        self.bounds.replace_outside(self.points.coordinates_mut(), |_, x, low, high| {
            repair(x, low, high, progress)
        });
        run.evaluate(&mut self.points)?;
        Ok(self.learn(pass, run.progress()))
    }

    /// A coin chooses between two stand-ins for the normal distribution.
    fn sample(&mut self, rng: &mut Rng) {
        if rng.chance(0.5) {
            self.draws.fill_with(|| arcsine_difference(rng));
        } else {
            self.draws.fill_with(|| PI.sqrt() * libm::asin(2.0 * rng.uniform() - 1.0));
        }
        let dim = self.points.dim();
        mh_simd::vectorized(
            #[inline(always)]
            || {
                let rows = self.draws.chunks_exact(dim).zip(self.steps.chunks_exact_mut(dim));
                for (point, (z, step)) in self.points.points_mut().zip(rows) {
                    self.distribution.place(z, step, point);
                }
            },
        );
    }

    fn learn(&mut self, pass: f64, progress: f64) -> Result<(), Degenerate> {
        let (weights, dim) = (self.weights(), self.points.dim());
        let Self { distribution, mu_eff, draws, steps, .. } = self;
        let mut new_mean = distribution.mean_after(&weighted_sum(&weights, steps));
        for x in new_mean.iter_mut().filter(|x| x.abs() > HALF_WIDTH) {
            *x = repair(*x, -HALF_WIDTH, HALF_WIDTH, progress);
        }
        let mut whitened = vec![0.0; dim];
        distribution.covariance.turn(&weighted_sum(&weights, draws), &mut whitened);
        let length = distribution.extend_sigma_path(&whitened, *mu_eff);

        let rates = distribution.rates;
        let expected = rates.chi * (1.0 - libm::pow(1.0 - rates.c_sigma, 2.0 * pass)).sqrt();
        distribution.move_mean(
            new_mean,
            *mu_eff,
            length / expected >= 1.4 + 2.0 / (dim as f64 + 1.0),
        );
        distribution.adapt_covariance(&weights, steps, 0.0);
        distribution.adapt_step_size(1.0);
        if pass % rates.gap(dim) < 1.0 {
            distribution.covariance.decompose_within(MOST_CONDITION)?;
        }
        if distribution.has_step_size() { Ok(()) } else { Err(Degenerate) }
    }

    /// A weight for each scout. The better half weigh as much as their values, so that the worse
    /// of them weigh more: the program means to reverse that list, but does not.
    fn weights(&mut self) -> Vec<f64> {
        self.points.rank(&mut self.order);
        let (values, parents) = (self.points.values(), &self.order[..self.order.len().div_ceil(2)]);
        let sum: f64 = parents.iter().map(|&scout| values[scout]).sum();
        let are_usable = values[parents[0]] > 0.0 && sum <= LARGEST_SUM;
        let mut weights = vec![0.0; values.len()];
        for &scout in parents {
            weights[scout] =
                if are_usable { values[scout] / sum } else { 1.0 / parents.len() as f64 };
        }
        weights
    }
}

/// In the second half of the run, the program's reflection sends a stray coordinate to the lower
/// bound from either side.
fn repair(x: f64, low: f64, high: f64, progress: f64) -> f64 {
    if progress < 0.5 && x > high { high } else { low }
}
