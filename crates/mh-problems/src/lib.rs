#![doc = include_str!("../README.md")]
// The suites share their machinery, and none of them uses all of it.
#![cfg_attr(not(feature = "all"), allow(unused))]

mod benchmark;
mod data;
mod definition;
mod dims;
mod error;
mod formula;
mod function;
mod recipe;
mod suite;
mod suites;

pub use benchmark::Benchmark;
pub use dims::Dims;
pub use error::Error;
pub use function::Function;
pub use mh_core::{self, Bounds, Problem, ProblemError};
pub use suites::Suite;
#[cfg(feature = "photovoltaic")]
#[doc(hidden)]
pub use suites::photovoltaic::Circuit;
