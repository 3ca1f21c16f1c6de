//! The competitions' rule for errors too small to compare.

/// The error below which the competitions count a problem as solved.
pub const SOLVED: f64 = 1e-8;

/// An error as tests and ranks compare it: 0 if it is under [`SOLVED`].
///
/// ```
/// use mh_stats::zero_if_solved;
///
/// assert_eq!([-1e-13, 9e-9, 1e-8].map(zero_if_solved), [0.0, 0.0, 1e-8]);
/// assert!(zero_if_solved(f64::NAN).is_nan());
/// ```
pub fn zero_if_solved(error: f64) -> f64 {
    zero_if_under(error, SOLVED)
}

/// The rule of [`zero_if_solved`], for a function that has a `tolerance` of its own.
///
/// ```
/// use mh_stats::zero_if_under;
///
/// assert_eq!([-1.0, 9e-4, 1e-3].map(|error| zero_if_under(error, 1e-3)), [0.0, 0.0, 1e-3]);
/// ```
pub fn zero_if_under(error: f64, tolerance: f64) -> f64 {
    if error < tolerance { 0.0 } else { error }
}
