//! A problem behind a command, in any language: one point a line in, one answer a line out.

mod file;
mod pool;
mod problem;
mod spec;
mod worker;

pub(crate) use self::pool::Pool;
pub use self::{
    file::parse_duration,
    problem::CommandProblem,
    spec::{CommandSpec, Variable},
};
