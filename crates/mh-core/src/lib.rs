#![doc = include_str!("../README.md")]

mod algorithm;
mod ask_tell;
mod bounds;
pub mod check;
pub mod conformance;
mod definition;
mod error;
pub mod limits;
mod objective;
mod outcome;
mod population;
mod problem;
mod repair;
mod rng;
mod run;
mod search;
mod suggest;
mod violation;

pub use algorithm::{Algorithm, Reading};
pub use ask_tell::AskTell;
pub use bounds::Bounds;
pub use definition::{Basis, Configured, Definition};
pub use error::Error;
pub use objective::Objective;
pub use outcome::{Checkpoint, Event, Outcome, Snapshot, Stop};
pub use population::Population;
pub use problem::{Problem, ProblemError};
pub use repair::Repair;
pub use rng::Rng;
pub use run::{Halt, Progress, Run, checkpoints};
pub use search::Search;
pub use suggest::UnknownName;
pub use violation::{EQUALITY_TOLERANCE, Violation};
