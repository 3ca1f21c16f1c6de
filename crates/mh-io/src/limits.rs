//! The limits that several crates share. See also [`mh_core::limits`].

/// The most algorithms in a study or a comparison, counting each setting of a sweep.
pub const ALGORITHMS: usize = 10_000;

/// The most problems in a study or a comparison, counting each dimension of a function.
pub const PROBLEMS: usize = 10_000;

/// The most pairs of an algorithm and a problem in a study or a comparison.
pub const SERIES: usize = 1_000_000;

/// The most bytes in a study or problem file.
pub const FILE_BYTES: u64 = 16 << 20;

/// The most bytes in a line of a record or a journal, or of points to evaluate.
pub const LINE_BYTES: usize = 64 << 20;
