//! The CMA-ES that tunes AWDO's four coefficients. Symbols are those of Hansen's tutorial.

use std::array::from_fn;

use libm::{exp, log, pow};
use mh_core::Rng;

use super::eigen::{Matrix, SIZE, Vector, decompose, identity};

/// n.
const N: f64 = SIZE as f64;
/// The expected length of a standard normal vector.
const CHI: f64 = 2.0 * (1.0 - 1.0 / (4.0 * N) + 1.0 / (21.0 * N * N));
/// The least eigenvalue allowed, as a share of the greatest.
const LEAST_EIGENVALUE: f64 = 1e-14;

pub(super) struct Cma {
    rates: Rates,
    state: State,
    samples: Vec<Vector>,
    /// The populations evaluated, now and at the last decomposition.
    iteration: f64,
    decomposed_at: f64,
}

/// The constants that follow from the number of samples.
struct Rates {
    weights: Vec<f64>,
    mu_eff: f64,
    c_c: f64,
    c_sigma: f64,
    c_1: f64,
    c_mu: f64,
    d_sigma: f64,
}

impl Rates {
    fn new(samples: usize) -> Self {
        let top = log(samples as f64 / 2.0 + 0.5);
        let mut weights: Vec<f64> = (1..=samples / 2).map(|j| top - log(j as f64)).collect();
        let total: f64 = weights.iter().sum();
        weights.iter_mut().for_each(|weight| *weight /= total);
        let mu_eff = 1.0 / weights.iter().map(|weight| weight * weight).sum::<f64>();
        let c_sigma = (mu_eff + 2.0) / (N + mu_eff + 5.0);
        let c_1 = 2.0 / ((N + 1.3) * (N + 1.3) + mu_eff);
        let c_mu = 2.0 * (mu_eff - 2.0 + 1.0 / mu_eff) / ((N + 2.0) * (N + 2.0) + mu_eff);
        Self {
            weights,
            mu_eff,
            c_c: (4.0 + mu_eff / N) / (N + 4.0 + 2.0 * mu_eff / N),
            c_sigma,
            c_1,
            c_mu: c_mu.min(1.0 - c_1),
            d_sigma: 1.0 + c_sigma + 2.0 * (((mu_eff - 1.0) / (N + 1.0)).sqrt() - 1.0).max(0.0),
        }
    }
}

struct State {
    mean: Vector,
    sigma: f64,
    covariance: Matrix,
    /// The covariance's eigenvectors, and the square roots of its eigenvalues.
    axes: [Vector; SIZE],
    spreads: Vector,
    p_sigma: Vector,
    p_c: Vector,
}

impl State {
    fn new(rng: &mut Rng) -> Self {
        Self {
            mean: from_fn(|_| rng.uniform()),
            sigma: 0.5,
            covariance: identity(),
            axes: identity(),
            spreads: [1.0; SIZE],
            p_sigma: [0.0; SIZE],
            p_c: [0.0; SIZE],
        }
    }

    /// The vector with these components along the axes.
    fn along_axes(&self, components: Vector) -> Vector {
        from_fn(|i| (0..SIZE).map(|k| self.axes[k][i] * components[k]).sum())
    }

    fn decompose(&mut self) {
        self.covariance = from_fn(|i| from_fn(|j| self.covariance[i.min(j)][i.max(j)]));
        let (values, axes) = decompose(self.covariance);
        let least = LEAST_EIGENVALUE * values.into_iter().fold(f64::NAN, f64::max);
        (self.axes, self.spreads) = (axes, values.map(|value| value.max(least).sqrt()));
    }

    fn is_sound(&self) -> bool {
        let deviations = self.spreads.map(|spread| self.sigma * spread);
        self.mean.iter().all(|m| m.is_finite())
            && deviations.iter().all(|&s| s.is_finite() && s > 0.0)
    }
}

fn dot(a: &Vector, b: &Vector) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Cma {
    /// The first `count` samples are uniform in the unit cube, as is the mean.
    pub(super) fn new(count: usize, rng: &mut Rng) -> Self {
        let mut samples = vec![[0.0; SIZE]; count];
        rng.fill_uniform(samples.as_flattened_mut());
        let (rates, state) = (Rates::new(count), State::new(rng));
        Self { rates, state, samples, iteration: 1.0, decomposed_at: 0.0 }
    }

    pub(super) fn samples(&self) -> &[Vector] {
        &self.samples
    }

    /// Learns from the samples, given best first by `order`, and draws new ones.
    pub(super) fn next_generation(&mut self, order: &[usize], rng: &mut Rng) {
        self.iteration += 1.0;
        self.learn(order);
        let interval = self.samples.len() as f64 / (10.0 * N * (self.rates.c_1 + self.rates.c_mu));
        if self.iteration - self.decomposed_at > interval {
            self.decomposed_at = self.iteration;
            self.state.decompose();
        }
        if !self.state.is_sound() {
            self.state = State::new(rng);
        }

        let state = &self.state;
        rng.fill_normal(self.samples.as_flattened_mut());
        for sample in &mut self.samples {
            let y = state.along_axes(from_fn(|k| state.spreads[k] * sample[k]));
            *sample = from_fn(|i| state.mean[i] + state.sigma * y[i]);
        }
    }

    fn learn(&mut self, order: &[usize]) {
        let Rates { ref weights, mu_eff, c_c, c_sigma, c_1, c_mu, d_sigma } = self.rates;
        let state = &mut self.state;

        let (mut y, mut rank_mu) = ([0.0; SIZE], [[0.0; SIZE]; SIZE]);
        for (weight, &sample) in weights.iter().zip(order) {
            let y_j: Vector = from_fn(|i| (self.samples[sample][i] - state.mean[i]) / state.sigma);
            y = from_fn(|i| y[i] + weight * y_j[i]);
            rank_mu = from_fn(|i| from_fn(|k| rank_mu[i][k] + weight * y_j[i] * y_j[k]));
        }
        state.mean = from_fn(|i| state.mean[i] + state.sigma * y[i]);

        let follow = |path: Vector, c: f64, step: Vector| -> Vector {
            from_fn(|i| (1.0 - c) * path[i] + (c * (2.0 - c) * mu_eff).sqrt() * step[i])
        };
        let whitened = state.along_axes(from_fn(|k| dot(&state.axes[k], &y) / state.spreads[k]));
        state.p_sigma = follow(state.p_sigma, c_sigma, whitened);
        let square = dot(&state.p_sigma, &state.p_sigma);
        let warmth = 1.0 - pow(1.0 - c_sigma, 2.0 * self.iteration / self.samples.len() as f64);
        let h_sigma = f64::from(square / (N * warmth) < 2.0 + 4.0 / (N + 1.0));
        state.p_c = follow(state.p_c, c_c, y.map(|y| h_sigma * y));

        let kept = 1.0 - c_1 - c_mu + c_1 * (1.0 - h_sigma) * c_c * (2.0 - c_c);
        let State { covariance, p_c, .. } = *state;
        state.covariance = from_fn(|i| {
            from_fn(|k| kept * covariance[i][k] + c_1 * p_c[i] * p_c[k] + c_mu * rank_mu[i][k])
        });
        state.sigma *= exp(c_sigma / d_sigma * (square.sqrt() / CHI - 1.0));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_first_generation_of_four_worked_out_by_hand() {
        let mut cma = Cma::new(4, &mut Rng::new(4));
        cma.state.mean = [0.0; SIZE];
        cma.samples = vec![[9.0; SIZE], [0.0, 0.25, 0.0, 0.0], [9.0; SIZE], [0.5, 0.0, 0.0, 0.0]];
        cma.next_generation(&[3, 1, 0, 2], &mut Rng::new(4));

        // With σ = 0.5 the two best steps are (1, 0, 0, 0) and (0, 0.5, 0, 0), and H is 1.
        let w1 = 2.5f64.ln() / (2.5f64.ln() + 1.25f64.ln());
        let (w2, y) = (1.0 - w1, [w1, 0.5 * (1.0 - w1)]);
        let m = 1.0 / (w1 * w1 + w2 * w2);
        let (c_c, c_s) = ((4.0 + m / 4.0) / (8.0 + m / 2.0), (m + 2.0) / (m + 9.0));
        let (c_1, c_mu) = (2.0 / (5.3 * 5.3 + m), 2.0 * (m - 2.0 + 1.0 / m) / (36.0 + m));
        let path = (c_s * (2.0 - c_s) * m).sqrt() * y[0].hypot(y[1]);
        let chi = 2.0 * (1.0 - 1.0 / 16.0 + 1.0 / 336.0);
        let rank_one = c_1 * c_c * (2.0 - c_c) * m;
        let State { mean, sigma, covariance, .. } = cma.state;
        for (actual, expected) in [
            (mean[0], 0.5 * y[0]),
            (mean[1], 0.5 * y[1]),
            (sigma, 0.5 * (c_s / (1.0 + c_s) * (path / chi - 1.0)).exp()),
            (covariance[0][0], 1.0 - c_1 - c_mu + rank_one * y[0] * y[0] + c_mu * w1),
            (covariance[1][0], rank_one * y[0] * y[1]),
            (covariance[3][3], 1.0 - c_1 - c_mu),
        ] {
            assert!((actual - expected).abs() < 1e-14, "{actual} is not {expected}");
        }
    }

    #[test]
    fn it_solves_a_skewed_ill_conditioned_bowl() {
        let value = |[a, b, c, d]: Vector| {
            let terms = [1000.0 * (a + b - 3.0), a - b + 1.0, 30.0 * (c + d + a), c - 2.0];
            dot(&terms, &terms)
        };
        let mut rng = Rng::new(4);
        let mut cma = Cma::new(20, &mut rng);
        for _ in 0..200 {
            let mut order: Vec<usize> = (0..20).collect();
            order.sort_by(|&a, &b| value(cma.samples[a]).total_cmp(&value(cma.samples[b])));
            cma.next_generation(&order, &mut rng);
        }
        let mean = cma.state.mean;
        assert!(
            mean.iter().zip([1.0, 2.0, 2.0, -3.0]).all(|(m, x)| (m - x).abs() < 1e-8),
            "{mean:?}"
        );
    }

    #[test]
    fn it_restarts_after_an_overflow() {
        let mut rng = Rng::new(4);
        let mut cma = Cma::new(4, &mut rng);
        cma.samples[0] = [f64::MAX; SIZE];
        cma.next_generation(&[0, 1, 2, 3], &mut rng);
        assert!(cma.samples.as_flattened().iter().all(|x| x.abs() < 5.0), "{:?}", cma.samples);
    }
}
