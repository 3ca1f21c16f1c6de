//! The box in which a search takes place.

use std::sync::Arc;

use crate::{Error, limits};

/// A closed interval for each variable, some of which may be integers. Cloning is cheap.
///
/// ```
/// use mh_core::Bounds;
///
/// let bounds = Bounds::new([(0.0, 1.0), (1.0, 12.0)])?.with_integers([1])?;
/// assert!(bounds.contains(&[0.5, 12.0]));
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Bounds {
    lower: Arc<[f64]>,
    upper: Arc<[f64]>,
    integers: Arc<[usize]>,
}

impl Bounds {
    /// One `(lower, upper)` pair per variable. Equal ends fix a variable.
    pub fn new(intervals: impl IntoIterator<Item = (f64, f64)>) -> Result<Self, Error> {
        let (lower, upper): (Vec<f64>, Vec<f64>) =
            intervals.into_iter().take(limits::DIM + 1).unzip();
        if !(1..=limits::DIM).contains(&lower.len()) {
            return Err(Error::Invalid(format!("give bounds for 1 to {} variables", limits::DIM)));
        }
        for (index, (&low, &high)) in lower.iter().zip(&upper).enumerate() {
            let remedy = if !(low.abs() <= limits::BOUND && high.abs() <= limits::BOUND) {
                format!("both must be finite numbers within ±{:e}", limits::BOUND)
            } else if low > high {
                "put the lower one first".to_owned()
            } else {
                continue;
            };
            return Err(Error::Invalid(format!(
                "the bounds of x[{index}] are {low:?} and {high:?}: {remedy}"
            )));
        }
        Ok(Self { lower: lower.into(), upper: upper.into(), integers: Arc::default() })
    }

    /// The same interval for each of `dim` variables.
    pub fn cube(dim: usize, lower: f64, upper: f64) -> Result<Self, Error> {
        Self::new(std::iter::repeat_n((lower, upper), dim))
    }

    /// Restricts the variables at these indices, counted from 0, to whole numbers.
    pub fn with_integers(self, indices: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let mut integers = self.integers.to_vec();
        for index in indices {
            if index >= self.dim() {
                return Err(Error::Invalid(format!(
                    "x[{index}] cannot be an integer: the variables are x[0] to x[{}]",
                    self.dim() - 1
                )));
            }
            let (low, high) = (self.lower[index], self.upper[index]);
            if low.ceil() > high {
                return Err(Error::Invalid(format!(
                    "x[{index}] is an integer, but none lies between {low} and {high}: \
                     widen its bounds"
                )));
            }
            integers.push(index);
        }
        integers.sort_unstable();
        integers.dedup();
        Ok(Self { integers: integers.into(), ..self })
    }

    /// The number of variables.
    #[inline]
    pub fn dim(&self) -> usize {
        self.lower.len()
    }

    /// The lower end of each interval.
    #[inline]
    pub fn lower(&self) -> &[f64] {
        &self.lower
    }

    /// The upper end of each interval.
    #[inline]
    pub fn upper(&self) -> &[f64] {
        &self.upper
    }

    /// The indices of the integer variables, in ascending order.
    pub fn integers(&self) -> &[usize] {
        &self.integers
    }

    /// Whether `point` has one coordinate per variable, each inside its interval.
    #[inline(always)]
    pub fn contains(&self, point: &[f64]) -> bool {
        // No early exit, so that the loop runs on vector lanes.
        let intervals = self.lower.iter().zip(self.upper.iter());
        let inside = |all, (x, (low, high))| all & (x >= low) & (x <= high);
        point.len() == self.dim() && point.iter().zip(intervals).fold(true, inside)
    }
}
