//! The normal distribution that LSHADE-SPACMA, EA4eig and EBOwithCMAR adapt as CMA-ES does.
//!
//! Their programs give its step sizes for the box [−100, 100]. So it lives in *competition units*,
//! which map each variable's range onto that interval.

use mh_core::{Bounds, Population, Rng};

use crate::{
    cma::{Covariance, Degenerate},
    frame::Frame,
    linalg::{add_rows, add_scaled, norm, scale},
    steps::update,
};

/// Half the width of the box in competition units.
pub(super) const HALF_WIDTH: f64 = 100.0;

/// The learning rates, in Hansen's names.
#[derive(Clone, Copy)]
pub(super) struct Rates {
    pub(super) c_sigma: f64,
    pub(super) d_sigma: f64,
    c_c: f64,
    c_1: f64,
    c_mu: f64,
    /// The expected length of a standard normal vector.
    pub(super) chi: f64,
}

impl Rates {
    /// Those of Hansen's `purecmaes.m`.
    pub(super) fn new(dim: usize, mu_eff: f64) -> Self {
        let n = dim as f64;
        let c_sigma = (mu_eff + 2.0) / (n + mu_eff + 5.0);
        let c_1 = 2.0 / ((n + 1.3) * (n + 1.3) + mu_eff);
        let c_mu = 2.0 * (mu_eff - 2.0 + 1.0 / mu_eff) / ((n + 2.0) * (n + 2.0) + mu_eff);
        Self {
            c_sigma,
            d_sigma: 1.0 + Self::extra_damping(dim, mu_eff) + c_sigma,
            c_c: (4.0 + mu_eff / n) / (n + 4.0 + 2.0 * mu_eff / n),
            c_1,
            c_mu: c_mu.min(1.0 - c_1),
            chi: n.sqrt() * (1.0 - 1.0 / (4.0 * n) + 1.0 / (21.0 * n * n)),
        }
    }

    /// The part of d_σ that only a large population has.
    pub(super) fn extra_damping(dim: usize, mu_eff: f64) -> f64 {
        2.0 * (((mu_eff - 1.0).max(0.0) / (dim as f64 + 1.0)).sqrt() - 1.0).max(0.0)
    }

    /// The generations between two decompositions of C. It is below 1 in small problems.
    pub(super) fn gap(self, dim: usize) -> f64 {
        1.0 / (10.0 * dim as f64 * (self.c_1 + self.c_mu))
    }
}

/// Weights of ln(`half` + ½) − ln j for the ranks j = 1 to `count`, scaled to a sum of 1.
pub(super) fn log_weights(half: f64, count: usize) -> Vec<f64> {
    let mut weights: Vec<f64> =
        (1..=count).map(|rank| libm::log((half + 0.5) / rank as f64)).collect();
    let sum: f64 = weights.iter().sum();
    scale(&mut weights, 1.0 / sum);
    weights
}

/// μ_eff, of weights that sum to 1.
pub(super) fn effective_number(weights: &[f64]) -> f64 {
    1.0 / weights.iter().map(|weight| weight * weight).sum::<f64>()
}

pub(super) struct Distribution {
    pub(super) mean: Vec<f64>,
    sigma: f64,
    pub(super) covariance: Covariance,
    pub(super) rates: Rates,
    sigma_path: Vec<f64>,
    path: Vec<f64>,
    /// The evaluations spent when C was last decomposed.
    decomposed_at: u64,
    centre: Vec<f64>,
    /// The length of one unit in each variable, which is 0 for a fixed one.
    unit: Vec<f64>,
}

impl Distribution {
    /// A fresh state at the centre of the box, with C = I.
    pub(super) fn new(bounds: &Bounds, sigma: f64, rates: Rates) -> Self {
        let (Frame { centre, half_width }, zeros) = (Frame::of(bounds), vec![0.0; bounds.dim()]);
        Self {
            mean: zeros.clone(),
            sigma,
            covariance: Covariance::full(bounds.dim()),
            rates,
            sigma_path: zeros.clone(),
            path: zeros,
            decomposed_at: 0,
            centre,
            unit: half_width.iter().map(|half| half / HALF_WIDTH).collect(),
        }
    }

    /// Whether σ is still a positive number.
    pub(super) fn has_step_size(&self) -> bool {
        (1e-300..=1e300).contains(&self.sigma)
    }

    /// Writes the step y = E(s∘z) for the draws z, and the point m + σy in the problem's own units.
    #[inline(always)]
    pub(super) fn place(&mut self, z: &[f64], step: &mut [f64], point: &mut [f64]) {
        self.covariance.shape(z, step);
        let (sources, sigma) = ([&*step, &self.mean, &self.centre, &self.unit], self.sigma);
        update(point, sources, |_, [y, mean, centre, unit]| centre + unit * (mean + sigma * y));
    }

    /// Writes a normal sample. `scratch` has room for two points.
    #[inline(always)]
    pub(super) fn sample(&mut self, point: &mut [f64], scratch: &mut [f64], rng: &mut Rng) {
        let (z, step) = scratch.split_at_mut(point.len());
        rng.fill_normal(z);
        self.place(z, step, point);
    }

    /// The weighted mean of the first of `points` in `order`, in competition units.
    pub(super) fn mean_of(
        &self,
        points: &Population,
        order: &[usize],
        weights: &[f64],
    ) -> Vec<f64> {
        weighted_sum(weights, &self.in_units(points, &order[..weights.len()]))
    }

    fn in_units(&self, points: &Population, chosen: &[usize]) -> Vec<f64> {
        let per_unit: Vec<f64> = self
            .unit
            .iter()
            .map(|unit| if unit.is_normal() { unit.recip() } else { 0.0 })
            .collect();
        let mut rows = vec![0.0; chosen.len() * points.dim()];
        for (row, &member) in rows.chunks_exact_mut(points.dim()).zip(chosen) {
            let sources = [points.point(member), &self.centre, &per_unit];
            update(row, sources, |_, [x, centre, per_unit]| (x - centre) * per_unit);
        }
        rows
    }

    /// The update of `purecmaes.m` from the first of `points` in `order`, one for each weight. They
    /// need not be samples of this distribution.
    pub(super) fn learn(
        &mut self,
        points: &Population,
        order: &[usize],
        weights: &[f64],
        evaluations: u64,
    ) -> Result<(), Degenerate> {
        let (dim, size, mu_eff) = (points.dim(), points.len() as f64, effective_number(weights));
        let mut steps = self.in_units(points, &order[..weights.len()]);
        let new_mean = weighted_sum(weights, &steps);
        for step in steps.chunks_exact_mut(dim) {
            update(step, [&self.mean], |x, [mean]| (x - mean) / self.sigma);
        }
        let mut whitened = vec![0.0; dim];
        self.covariance.whiten(&weighted_sum(weights, &steps), &mut whitened);
        let length = self.extend_sigma_path(&whitened, mu_eff);

        let Rates { c_sigma, c_c, c_1, .. } = self.rates;
        let built_up = 1.0 - libm::pow(1.0 - c_sigma, 2.0 * evaluations as f64 / size);
        let is_stalled =
            length * length / (dim as f64 * built_up) >= 2.0 + 4.0 / (dim as f64 + 1.0);
        self.move_mean(new_mean, mu_eff, is_stalled);
        self.adapt_covariance(
            weights,
            &steps,
            if is_stalled { c_1 * c_c * (2.0 - c_c) } else { 0.0 },
        );
        self.adapt_step_size(f64::INFINITY);
        if (evaluations - self.decomposed_at) as f64 > size * self.rates.gap(dim) {
            self.decomposed_at = evaluations;
            self.covariance.decompose()?;
        }
        Ok(())
    }

    /// Adds the mean step to p_σ, as C^(−½)·ȳ. Returns the length of p_σ.
    pub(super) fn extend_sigma_path(&mut self, whitened: &[f64], mu_eff: f64) -> f64 {
        let c_sigma = self.rates.c_sigma;
        scale(&mut self.sigma_path, 1.0 - c_sigma);
        add_scaled(&mut self.sigma_path, (c_sigma * (2.0 - c_sigma) * mu_eff).sqrt(), whitened);
        norm(&self.sigma_path)
    }

    /// The mean that the step y leads to.
    pub(super) fn mean_after(&self, step: &[f64]) -> Vec<f64> {
        self.mean.iter().zip(step).map(|(mean, y)| mean + self.sigma * y).collect()
    }

    /// Moves the mean, and adds that move to the path p_c unless it is stalled.
    pub(super) fn move_mean(&mut self, new_mean: Vec<f64>, mu_eff: f64, is_stalled: bool) {
        let (c_c, sigma) = (self.rates.c_c, self.sigma);
        let gain = if is_stalled { 0.0 } else { (c_c * (2.0 - c_c) * mu_eff).sqrt() };
        update(&mut self.path, [&new_mean, &self.mean], |path, [new, old]| {
            (1.0 - c_c) * path + gain * (new - old) / sigma
        });
        self.mean = new_mean;
    }

    /// C ← (1 − c₁ − c_μ + `kept`)C + c₁·p_c·p_cᵀ + c_μ·Σw·yyᵀ, over the rows y of `steps`.
    pub(super) fn adapt_covariance(&mut self, weights: &[f64], steps: &[f64], kept: f64) {
        let Rates { c_1, c_mu, .. } = self.rates;
        let weights: Vec<f64> = weights.iter().map(|weight| c_mu * weight).collect();
        mh_simd::vectorized(
            #[inline(always)]
            || {
                self.covariance.update(1.0 - c_1 - c_mu + kept, &weights, steps);
                self.covariance.update(1.0, &[c_1], &self.path);
            },
        );
    }

    /// σ grows if p_σ is longer than by chance, by a factor of at most e^`most`.
    pub(super) fn adapt_step_size(&mut self, most: f64) {
        let Rates { c_sigma, d_sigma, chi, .. } = self.rates;
        let exponent = c_sigma / d_sigma * (norm(&self.sigma_path) / chi - 1.0);
        self.sigma *= libm::exp(if exponent > most { most } else { exponent });
    }

    pub(super) fn set_step_size(&mut self, sigma: f64) {
        self.sigma = sigma;
    }
}

/// Σw·row, over one row for each weight.
pub(super) fn weighted_sum(weights: &[f64], rows: &[f64]) -> Vec<f64> {
    let dim = rows.len() / weights.len();
    let mut sum = vec![0.0; dim];
    add_rows(&mut sum, weights, rows, dim);
    sum
}
