#![doc = include_str!("../README.md")]
// The suites share their machinery, and none of them uses all of it.
#![cfg_attr(
    not(all(feature = "cec2017", feature = "cec2013lsgo", feature = "classic")),
    allow(unused)
)]

mod benchmark;
#[cfg(feature = "cec2011")]
mod cec2011;
#[cfg(feature = "cec2013lsgo")]
mod cec2013lsgo;
#[cfg(feature = "cec2017")]
mod cec2017;
#[cfg(feature = "classic")]
mod classic;
mod data;
mod error;
mod formula;
mod function;
mod suite;

pub use benchmark::Benchmark;
pub use error::Error;
pub use function::{Dims, Function};
pub use mh_core::{self, Bounds, Problem, ProblemError};
pub use suite::Suite;
