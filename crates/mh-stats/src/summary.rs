//! Mean, deviation and quantiles of values of any magnitude.

use serde::{Deserialize, Serialize};

use crate::error::{at_least, probability};
use crate::{Error, order};

/// The usual figures of one sample.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    /// The number of values.
    pub count: usize,
    /// The mean: NaN if a value is NaN.
    #[serde(with = "crate::number")]
    pub mean: f64,
    /// The sample standard deviation (divisor n − 1). `None` for one value or a mean that is not finite.
    pub deviation: Option<f64>,
    /// The smallest value.
    #[serde(with = "crate::number")]
    pub min: f64,
    /// The first quartile.
    #[serde(with = "crate::number")]
    pub lower_quartile: f64,
    /// The median.
    #[serde(with = "crate::number")]
    pub median: f64,
    /// The third quartile.
    #[serde(with = "crate::number")]
    pub upper_quartile: f64,
    /// The largest value: NaN if a value is NaN.
    #[serde(with = "crate::number")]
    pub max: f64,
}

impl Summary {
    /// Summarises a sample of at least one value. The order of the values does not change a bit of it.
    pub fn of(values: &[f64]) -> Result<Self, Error> {
        let sorted = sorted(values)?;
        let mean = mean_of_sorted(&sorted);
        let at = |q| quantile_of_sorted(&sorted, q);
        Ok(Self {
            count: sorted.len(),
            mean,
            deviation: (sorted.len() > 1 && mean.is_finite()).then(|| deviation(&sorted, mean)),
            min: at(0.0),
            lower_quartile: at(0.25),
            median: at(0.5),
            upper_quartile: at(0.75),
            max: at(1.0),
        })
    }
}

/// The mean of at least one value, whatever their order. It does not overflow, and the mean of
/// equal values is that value.
pub fn mean(values: &[f64]) -> Result<f64, Error> {
    Ok(mean_of_sorted(&sorted(values)?))
}

/// The quantiles at the given levels, interpolated linearly as NumPy and R do by default.
///
/// ```
/// let [median, upper] = mh_stats::quantiles(&[4.0, 1.0, 2.0, 3.0], [0.5, 0.75])?;
/// assert_eq!((median, upper), (2.5, 3.25));
/// # Ok::<(), mh_stats::Error>(())
/// ```
pub fn quantiles<const N: usize>(values: &[f64], levels: [f64; N]) -> Result<[f64; N], Error> {
    levels.iter().try_for_each(|&q| probability("a quantile's level", q))?;
    let sorted = sorted(values)?;
    Ok(levels.map(|q| quantile_of_sorted(&sorted, q)))
}

fn sorted(values: &[f64]) -> Result<Vec<f64>, Error> {
    at_least(1, "values", values.len())?;
    let mut sorted = values.to_vec();
    sorted.sort_unstable_by(|&a, &b| order(a, b));
    Ok(sorted)
}

fn quantile_of_sorted(sorted: &[f64], level: f64) -> f64 {
    let position = level * (sorted.len() - 1) as f64;
    let (low, high) = (sorted[position.floor() as usize], sorted[position.ceil() as usize]);
    let weight = position.fract();
    if weight == 0.0 || low == high { low } else { low * (1.0 - weight) + high * weight }
}

/// A power of two near the largest magnitude. Dividing by it is exact, and keeps squares in range.
fn scale(sorted: &[f64]) -> f64 {
    let largest = sorted[0].abs().max(sorted[sorted.len() - 1].abs());
    libm::scalbn(0.5, libm::frexp(largest).1)
}

fn mean_of_sorted(sorted: &[f64]) -> f64 {
    let (first, last) = (sorted[0], sorted[sorted.len() - 1]);
    if !first.is_finite() || !last.is_finite() {
        return first + last;
    }
    let (scale, n) = (scale(sorted), sorted.len() as f64);
    let rough = sorted.iter().map(|x| x / scale).sum::<f64>() / n;
    let residual = sorted.iter().map(|x| x / scale - rough).sum::<f64>() / n;
    ((rough + residual) * scale).clamp(first, last)
}

fn deviation(sorted: &[f64], mean: f64) -> f64 {
    let scale = scale(sorted);
    let squares: f64 = sorted.iter().map(|x| x / scale - mean / scale).map(|d| d * d).sum();
    (squares / (sorted.len() - 1) as f64).sqrt() * scale
}
