//! Welch's test from the figures that a published table gives.

use serde::{Deserialize, Serialize};

use crate::error::{at_least, require};
use crate::{Error, tails};

/// A sample known only by its mean, deviation and size.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Moments {
    mean: f64,
    deviation: f64,
    count: f64,
}

impl Moments {
    /// Takes a finite mean, a finite sample deviation and a count of at least 2.
    pub fn new(mean: f64, deviation: f64, count: usize) -> Result<Self, Error> {
        require(mean.is_finite(), "the mean", "finite", mean)?;
        let usable = (0.0..f64::INFINITY).contains(&deviation);
        require(usable, "the deviation", "finite and not negative", deviation)?;
        at_least(2, "values", count)?;
        Ok(Self { mean, deviation, count: count as f64 })
    }
}

/// The result of [`welch`].
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Welch {
    /// The statistic: positive where the first mean is the larger.
    #[serde(with = "crate::number")]
    pub t: f64,
    /// The Welch–Satterthwaite degrees of freedom.
    pub freedom: f64,
    /// The two-sided p-value.
    pub p: f64,
}

/// Welch's t-test of two means with unequal variances.
///
/// Where both deviations are 0, p is 1 for equal means and 0 otherwise.
pub fn welch(a: Moments, b: Moments) -> Welch {
    let (error_a, error_b) = (a.deviation / a.count.sqrt(), b.deviation / b.count.sqrt());
    let error = libm::hypot(error_a, error_b);
    let t = if a.mean == b.mean { 0.0 } else { (a.mean - b.mean) / error };
    let freedom = if error == 0.0 {
        a.count + b.count - 2.0
    } else {
        let term = |own: f64, count: f64| libm::pow(own / error, 4.0) / (count - 1.0);
        1.0 / (term(error_a, a.count) + term(error_b, b.count))
    };
    Welch { t, freedom, p: tails::fisher(t * t, 1.0, freedom) }
}
