//! Covariance matrices and CMA-ES in two variables, for the runs that are worked out by hand.

use crate::by_hand::{Hand, Point, cross, point};

type Matrix = [Point; 2];

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

/// The eigenvalues in ascending order, and their unit vectors.
fn eigen([[a, b], [_, c]]: Matrix) -> (Point, Matrix) {
    let (sin, cos) = (0.5 * (2.0 * b).atan2(a - c)).sin_cos();
    let radius = (0.5 * (a - c)).hypot(b);
    ([-radius, radius].map(|r| 0.5 * (a + c) + r), [[-sin, cos], [cos, sin]])
}

pub(crate) fn weighted_sum(weights: &[f64], points: &[Point]) -> Point {
    point(|d| weights.iter().zip(points).map(|(w, x)| w * x[d]).sum())
}

pub(crate) fn mean(points: &[Point]) -> Point {
    weighted_sum(&vec![1.0 / points.len() as f64; points.len()], points)
}

/// The principal axes of some points.
pub(crate) fn axes(points: &[Point]) -> Matrix {
    let m = mean(points);
    eigen([0, 1].map(|i| point(|j| points.iter().map(|x| (x[i] - m[i]) * (x[j] - m[j])).sum()))).1
}

/// E·cross(Eᵀv, Eᵀx).
pub(crate) fn cross_rotated(axes: Matrix, mask: [bool; 2], mutant: Point, parent: Point) -> Point {
    let [v, x] = [mutant, parent].map(|p| axes.map(|axis| dot(axis, p)));
    weighted_sum(&cross(mask, v, x), &axes)
}

/// Weights of ln(`half` + ½) − ln j that sum to 1, and their μ_eff.
pub(crate) fn log_weights(half: f64, count: usize) -> (Vec<f64>, f64) {
    let raw: Vec<f64> = (1..=count).map(|j| (half + 0.5).ln() - (j as f64).ln()).collect();
    let sum: f64 = raw.iter().sum();
    (raw.iter().map(|w| w / sum).collect(), sum * sum / raw.iter().map(|w| w * w).sum::<f64>())
}

const CHI: f64 = std::f64::consts::SQRT_2 * (1.0 - 1.0 / 8.0 + 1.0 / 84.0);

#[derive(Clone, Copy)]
pub(crate) struct Cma {
    pub(crate) mean: Point,
    pub(crate) sigma: f64,
    pub(crate) c_sigma: f64,
    pub(crate) d_sigma: f64,
    c_c: f64,
    c_1: f64,
    c_mu: f64,
    matrix: Matrix,
    pub(crate) axes: Matrix,
    pub(crate) lengths: Point,
    sigma_path: Point,
    path: Point,
}

impl Cma {
    pub(crate) fn new(mean: Point, sigma: f64, mu_eff: f64) -> Self {
        let (c_sigma, c_1) = ((mu_eff + 2.0) / (mu_eff + 7.0), 2.0 / (3.3 * 3.3 + mu_eff));
        Self {
            mean,
            sigma,
            c_sigma,
            d_sigma: 1.0 + 2.0 * (((mu_eff - 1.0) / 3.0).sqrt() - 1.0).max(0.0) + c_sigma,
            c_c: (4.0 + mu_eff / 2.0) / (6.0 + mu_eff),
            c_1,
            c_mu: (2.0 * (mu_eff - 2.0 + 1.0 / mu_eff) / (16.0 + mu_eff)).min(1.0 - c_1),
            matrix: [[1.0, 0.0], [0.0, 1.0]],
            axes: [[1.0, 0.0], [0.0, 1.0]],
            lengths: [1.0; 2],
            sigma_path: [0.0; 2],
            path: [0.0; 2],
        }
    }

    /// E(s∘z).
    pub(crate) fn step(&self, z: Point) -> Point {
        weighted_sum(&point(|k| self.lengths[k] * z[k]), &self.axes)
    }

    pub(crate) fn place(&self, z: Point) -> Point {
        point(|d| self.mean[d] + self.sigma * self.step(z)[d])
    }

    pub(crate) fn sample(&self, hand: &mut Hand) -> Point {
        let mut z = [0.0; 2];
        hand.rng.fill_normal(&mut z);
        self.place(z)
    }

    /// An eigenvector may point either way. Turns the axes so that `build` gives the run's next
    /// points, if any way does, and returns those.
    pub(crate) fn build_either_way(
        &mut self,
        hand: &mut Hand,
        mut build: impl FnMut(&mut Hand, &Self) -> Vec<Point>,
    ) -> Vec<Point> {
        let turned = |signs: Point| Self {
            axes: [0, 1].map(|k| self.axes[k].map(|x| signs[k] * x)),
            ..*self
        };
        let ways = [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]].map(turned);
        *self = ways
            .into_iter()
            .find(|way| hand.comes_next(&build(&mut hand.clone(), way)))
            .unwrap_or(*self);
        build(hand, self)
    }

    /// Updates p_σ from the whitened mean step. Returns ‖p_σ‖ over its expected length.
    pub(crate) fn extend_sigma_path(&mut self, whitened: Point, mu_eff: f64) -> f64 {
        let c = self.c_sigma;
        self.sigma_path =
            weighted_sum(&[1.0 - c, (c * (2.0 - c) * mu_eff).sqrt()], &[self.sigma_path, whitened]);
        dot(self.sigma_path, self.sigma_path).sqrt() / CHI
    }

    /// Moves the mean, and updates p_c and C from the `steps`. `h` is 1 or 0.
    pub(crate) fn adapt(
        &mut self,
        new_mean: Point,
        (weights, steps): (&[f64], &[Point]),
        mu_eff: f64,
        h: f64,
        makes_up: bool,
    ) {
        let Self { c_c, c_1, c_mu, matrix: c, .. } = *self;
        let shift = point(|d| (new_mean[d] - self.mean[d]) / self.sigma);
        let p = weighted_sum(
            &[1.0 - c_c, h * (c_c * (2.0 - c_c) * mu_eff).sqrt()],
            &[self.path, shift],
        );
        let lost = if makes_up { (1.0 - h) * c_c * (2.0 - c_c) } else { 0.0 };
        let entry = |i: usize, j: usize| {
            let rank_mu: f64 = weights.iter().zip(steps).map(|(w, y)| w * y[i] * y[j]).sum();
            (1.0 - c_1 - c_mu) * c[i][j] + c_1 * (p[i] * p[j] + lost * c[i][j]) + c_mu * rank_mu
        };
        (self.mean, self.path, self.matrix) = (new_mean, p, [0, 1].map(|i| point(|j| entry(i, j))));
        let (variances, axes) = eigen(self.matrix);
        (self.lengths, self.axes) = (variances.map(f64::sqrt), axes);
    }

    /// The whole update of `purecmaes.m`, from points in order of value.
    pub(crate) fn learn(
        &mut self,
        sorted: &[Point],
        (weights, mu_eff): (Vec<f64>, f64),
        spent: usize,
    ) {
        let steps: Vec<Point> =
            sorted.iter().map(|x| point(|d| (x[d] - self.mean[d]) / self.sigma)).collect();
        let shift = weighted_sum(&weights, &steps);
        let whitened =
            weighted_sum(&point(|k| dot(self.axes[k], shift) / self.lengths[k]), &self.axes);
        let length = self.extend_sigma_path(whitened, mu_eff);
        let built_up = 1.0 - (1.0 - self.c_sigma).powf(2.0 * spent as f64 / sorted.len() as f64);
        let h = f64::from((length * CHI).powi(2) / (2.0 * built_up) < 2.0 + 4.0 / 3.0);
        self.adapt(weighted_sum(&weights, sorted), (&weights, &steps), mu_eff, h, true);
        self.sigma *= (self.c_sigma / self.d_sigma * (length - 1.0)).exp();
    }
}
