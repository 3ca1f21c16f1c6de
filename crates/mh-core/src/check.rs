//! Range checks for [`Algorithm::validate`](crate::Algorithm::validate). NaN passes none of them.
//!
//! ```
//! use mh_core::check;
//!
//! assert!(check::within("share", 0.2, 0.0..=1.0).is_ok());
//! let error = check::within("share", f64::NAN, 0.0..1.0).unwrap_err();
//! assert_eq!(error.to_string(), "`share` must be at least 0 and below 1, not NaN");
//! ```

use std::{
    fmt::Display,
    ops::{Bound, RangeBounds},
};

use crate::{Error, limits};

/// A parameter named `population` must be at least `least`, and within the limit.
pub fn population(value: usize, least: usize) -> Result<(), Error> {
    within("population", value, least..=limits::POPULATION)
}

/// The value must be above 0, and no larger than a bound may be.
pub fn positive(name: &str, value: f64) -> Result<(), Error> {
    if value > 0.0 && value <= limits::BOUND {
        return Ok(());
    }
    let most = limits::BOUND;
    Err(Error::Invalid(format!("`{name}` must be above 0 and at most {most:e}, not {value:?}")))
}

/// The value must lie in `range`. A pair of [`Bound`]s gives a range that is open below.
pub fn within<T: PartialOrd + Display>(
    name: &str,
    value: T,
    range: impl RangeBounds<T>,
) -> Result<(), Error> {
    if range.contains(&value) {
        return Ok(());
    }
    let describe = |bound: Bound<&T>, included: &str, excluded: &str| match bound {
        Bound::Included(end) => Some(format!("{included} {end}")),
        Bound::Excluded(end) => Some(format!("{excluded} {end}")),
        Bound::Unbounded => None,
    };
    let ends = [
        describe(range.start_bound(), "at least", "above"),
        describe(range.end_bound(), "at most", "below"),
    ];
    let rule = ends.into_iter().flatten().collect::<Vec<_>>().join(" and ");
    Err(Error::Invalid(format!("`{name}` must be {rule}, not {value}")))
}

/// The value must be one of `allowed`, such as the readings that an algorithm has.
pub fn one_of<T: PartialEq + Display>(name: &str, value: T, allowed: &[T]) -> Result<(), Error> {
    if allowed.contains(&value) {
        return Ok(());
    }
    let allowed: Vec<String> = allowed.iter().map(|choice| format!("`{choice}`")).collect();
    Err(Error::Invalid(format!("`{name}` must be {}, not `{value}`", allowed.join(" or "))))
}
