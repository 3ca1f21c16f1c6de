#![doc = include_str!("../README.md")]

pub mod audit;
mod error;
#[doc(hidden)]
pub mod internal;
mod limits;
pub mod paper;
mod runner;
mod store;
mod study;
mod tables;

pub use error::Error;
pub use mh_algos::Registry;
pub use mh_core;
use mh_io::{files, input};
pub use mh_problems;
pub use mh_stats::SOLVED;
pub use paper::{Paper, Reproduction, Selection, Verdict};
pub use runner::{Completed, Progress, Runner, Shard};
pub use store::{Count, Damage, Event, Failure, Finished, Record, Results, Snapshot, merge};
pub use study::{
    CustomProblem, DEFAULT_RUNS, Detail, Entrant, Group, Instance, ProblemId, Scope, Study,
    StudyFile, parse_algorithms, parse_functions,
};
