//! The largest studies and files accepted. See also [`mh_core::limits`].

pub(crate) use mh_io::limits::{ALGORITHMS, FILE_BYTES, LINE_BYTES, PROBLEMS, SERIES};

/// The most runs of one algorithm on one problem.
pub(crate) const RUNS: u32 = 1_000_000;

/// The most runs in a study or a result folder.
pub(crate) const STUDY_RUNS: u64 = 10_000_000;

/// The most coordinates (members × variables) of a population whose positions are recorded.
pub(crate) const POSITIONS: usize = 20_000;

/// The most threads of one process.
pub const THREADS: usize = 4096;

/// The most shards of a study.
pub(crate) const SHARDS: u32 = 100_000;
