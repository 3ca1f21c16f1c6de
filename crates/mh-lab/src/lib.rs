#![doc = include_str!("../README.md")]

pub mod audit;
mod error;
pub mod external;
pub mod files;
mod input;
pub mod limits;
pub mod paper;
mod runner;
pub mod slurm;
mod store;
mod study;

pub use error::Error;
pub use input::parse_count;
pub use mh_algos::Registry;
pub use mh_core;
pub use mh_problems;
pub use paper::{Paper, Reproduction, Selection, Verdict};
pub use runner::{Progress, Runner, Shard};
pub use store::{Count, Damage, Event, Failure, Finished, Record, Results, Snapshot, merge};
pub use study::{
    CustomProblem, DEFAULT_RUNS, Detail, Entrant, Group, Instance, ProblemId, Scope, Study,
    StudyFile, format_ranges, parse_algorithms, parse_functions,
};

/// The error below which the competitions count a problem as solved.
pub const SOLVED: f64 = 1e-8;
