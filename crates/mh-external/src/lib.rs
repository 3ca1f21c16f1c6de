#![doc = include_str!("../README.md")]

mod command;
mod journal;
mod limits;
mod minimize;
mod process;
mod protocol;

pub use command::{CommandProblem, CommandSpec, Variable, parse_duration};
pub use mh_algos::Registry;
pub use mh_core;
pub use mh_io::Error;
pub use minimize::{Minimization, Minimized};
