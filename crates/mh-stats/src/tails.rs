//! Upper tails, each computed directly: 1 − CDF would lose every digit below 1e-16.

use std::f64::consts::{SQRT_2, TAU};

use statrs::function::{beta::beta_reg, gamma::gamma_ur};

/// P(|Z| ≥ |z|) for a standard normal Z.
pub(crate) fn normal_two_sided(z: f64) -> f64 {
    libm::erfc(z.abs() / SQRT_2)
}

pub(crate) fn chi_squared(x: f64, freedom: f64) -> f64 {
    if x > 0.0 { gamma_ur(freedom / 2.0, x / 2.0) } else { 1.0 }
}

/// The tail of the F distribution. With `numerator` 1, the two-sided tail of Student's t at √f.
pub(crate) fn fisher(f: f64, numerator: f64, denominator: f64) -> f64 {
    beta_reg(denominator / 2.0, numerator / 2.0, denominator / (denominator + numerator * f))
}

/// The probability that the range of `k` standard normal values exceeds `q`.
///
/// It integrates over the largest value z the chance that another lies below z − q. The integrand
/// is smooth and vanishes at both ends, where the trapezoid rule converges exponentially.
pub(crate) fn normal_range(q: f64, k: usize) -> f64 {
    const STEP: f64 = 0.05;
    const REACH: f64 = 9.0;
    if q <= 0.0 {
        return 1.0;
    }
    let cdf = |z: f64| libm::erfc(-z / SQRT_2) / 2.0;
    let others = (k - 1) as f64;
    let steps = ((q.min(60.0) + 2.0 * REACH) / STEP) as usize;
    let integrand = |z: f64| {
        let density = libm::exp(-z * z / 2.0) / TAU.sqrt();
        let one_is_far = -libm::expm1(others * libm::log1p(-cdf(z - q) / cdf(z)));
        density * libm::pow(cdf(z), others) * one_is_far
    };
    let sum: f64 = (0..=steps).map(|i| integrand(i as f64 * STEP - REACH)).sum();
    (k as f64 * sum * STEP).min(1.0)
}
