//! The largest studies and files accepted. See also [`mh_core::limits`].

/// The most runs of one algorithm on one problem.
pub(crate) const RUNS: u32 = 1_000_000;

/// The most runs in a study or a result folder.
pub(crate) const STUDY_RUNS: u64 = 10_000_000;

/// The most algorithms in a study, counting each setting of a sweep.
pub const ALGORITHMS: usize = 10_000;

/// The most problems in a study, counting each dimension of a function.
pub const PROBLEMS: usize = 10_000;

/// The most pairs of an algorithm and a problem in a study.
pub const SERIES: usize = 1_000_000;

/// The most coordinates (members × variables) of a population whose positions are recorded.
pub(crate) const POSITIONS: usize = 20_000;

/// The most threads of one process.
pub const THREADS: usize = 4096;

/// The most copies of a user's command that one search runs at once.
pub(crate) const WORKERS: usize = 256;

/// The most inequalities, and the most equalities, that a user's command may print.
pub(crate) const CONSTRAINTS: usize = 10_000;

/// The most shards of a study.
pub(crate) const SHARDS: u32 = 100_000;

/// The most bytes in a study or problem file.
pub(crate) const FILE_BYTES: u64 = 16 << 20;

/// The most bytes in a line of a record, or of points to evaluate.
pub const LINE_BYTES: usize = 64 << 20;
