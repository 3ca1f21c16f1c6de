//! Problems behind a command, in any language: one point a line in, one answer a line out.

mod file;
mod journal;
mod minimize;
mod pool;
mod problem;
mod process;
mod protocol;
mod spec;
mod worker;

pub use self::{
    file::parse_duration,
    minimize::{Minimization, Minimized},
    spec::{CommandSpec, Variable},
};
pub(crate) use self::{pool::Pool, problem::CommandProblem};
