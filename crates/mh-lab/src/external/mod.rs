//! Problems behind a command, in any language: one point a line in, one answer a line out.

mod journal;
mod minimize;
mod pool;
mod problem;
mod process;
mod protocol;
mod spec;
mod worker;

pub use self::{
    minimize::{Minimization, Minimized},
    spec::{CommandSpec, Variable, parse_duration},
};
pub(crate) use self::{pool::Pool, problem::CommandProblem};
