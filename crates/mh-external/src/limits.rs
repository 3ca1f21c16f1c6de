//! The largest requests accepted. See also [`mh_core::limits`].

/// The most copies of a user's command that one search runs at once.
pub(crate) const WORKERS: usize = 256;

/// The most times that a failed point is tried again.
pub(crate) const RETRIES: u32 = 1000;

/// The most inequalities, and the most equalities, that a user's command may print.
pub(crate) const CONSTRAINTS: usize = 10_000;
