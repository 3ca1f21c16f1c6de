#![doc = include_str!("../README.md")]

mod algorithm;
mod command;
mod evaluation;
mod journal;
mod keys;
mod limits;
mod minimize;
mod process;
mod text;

pub use algorithm::CommandAlgorithm;
pub use command::{CommandProblem, CommandSpec, Variable};
pub use evaluation::{Answer, Evaluator, OnFailure, Queue, Status, Task};
pub use keys::parse_duration;
pub use mh_algos::Registry;
pub use mh_core;
pub use mh_io::Error;
pub use minimize::{Callbacks, Minimization, MinimizeError, Minimized, Source};
