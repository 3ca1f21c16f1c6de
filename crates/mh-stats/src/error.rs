//! Input on which a statistic is not defined.

/// Why a statistic could not be computed.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Too little data.
    #[error("too few {what}: found {found}, and at least {needed} needed")]
    TooFew {
        /// What was counted.
        what: &'static str,
        /// How many the statistic needs.
        needed: usize,
        /// How many it got.
        found: usize,
    },
    /// Paired samples, or the rows of a table, differ in length.
    #[error("found lengths {0} and {1}; paired values must be equally many")]
    Lengths(usize, usize),
    /// A number outside its domain.
    #[error("{what} is {found}, but must be {expected}")]
    Domain {
        /// Which number.
        what: &'static str,
        /// What it must be.
        expected: &'static str,
        /// What it is.
        found: f64,
    },
}

pub(crate) fn at_least(needed: usize, what: &'static str, found: usize) -> Result<(), Error> {
    if found >= needed { Ok(()) } else { Err(Error::TooFew { what, needed, found }) }
}

pub(crate) fn same_length(a: usize, b: usize) -> Result<(), Error> {
    if a == b { Ok(()) } else { Err(Error::Lengths(a, b)) }
}

pub(crate) fn require(
    holds: bool,
    what: &'static str,
    expected: &'static str,
    found: f64,
) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Domain { what, expected, found }) }
}

pub(crate) fn probability(what: &'static str, found: f64) -> Result<(), Error> {
    require((0.0..=1.0).contains(&found), what, "from 0 to 1", found)
}
