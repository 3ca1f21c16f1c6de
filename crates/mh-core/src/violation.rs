//! How far a point is from meeting its constraints.

use serde::{Deserialize, Serialize};

use crate::{number, population::nan_last};

/// How near to 0 an equality constraint must come, by default.
pub const EQUALITY_TOLERANCE: f64 = 1e-4;

/// The amounts by which a point misses its inequalities and its equalities, which a search
/// [penalises](crate::Search::penalty) in different ways.
///
/// ```
/// let violation = mh_core::Violation::new([-1.0, 2.0], [-0.75, 0.1], 0.25);
/// assert_eq!(violation.total(), 2.5);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Violation {
    #[serde(with = "number")]
    pub(crate) inequalities: f64,
    #[serde(with = "number")]
    pub(crate) equalities: f64,
}

impl Violation {
    /// That of a feasible point.
    pub const NONE: Self = Self { inequalities: 0.0, equalities: 0.0 };

    /// From the values of constraints g ≤ 0 and |h| ≤ `tolerance`. A NaN misses infinitely.
    pub fn new(
        g: impl IntoIterator<Item = f64>,
        h: impl IntoIterator<Item = f64>,
        tolerance: f64,
    ) -> Self {
        let equalities = excess(h.into_iter().map(|h| h.abs() - tolerance));
        Self { inequalities: excess(g), equalities }
    }

    /// The sum of the positive g.
    #[inline]
    pub fn inequalities(self) -> f64 {
        self.inequalities
    }

    /// The sum of each |h| beyond the tolerance.
    #[inline]
    pub fn equalities(self) -> f64 {
        self.equalities
    }

    /// The sum of all the misses: 0 for a feasible point.
    #[inline]
    pub fn total(self) -> f64 {
        self.inequalities + self.equalities
    }
}

fn excess(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(nan_last).filter(|&value| value > 0.0).fold(0.0, |sum, x| sum + x)
}
