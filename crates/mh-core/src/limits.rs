//! The largest inputs accepted. Anything beyond them is refused before memory is allocated.

/// The most variables that a problem may have.
pub const DIM: usize = 1_000_000;

/// The most members that a population may have.
pub const POPULATION: usize = 1_000_000;

/// The most coordinates (members × variables) that one population may hold: 800 MB of them.
pub const COORDINATES: usize = 100_000_000;

/// The largest evaluation budget. Counts up to it are exact in an `f64`.
pub const EVALUATIONS: u64 = 1_000_000_000_000_000;

/// The largest magnitude of a bound, which keeps squared distances finite.
pub const BOUND: f64 = 1e100;

/// The most steps that a stepped variable may have.
pub const STEPS: u64 = 1_000_000_000_000;
