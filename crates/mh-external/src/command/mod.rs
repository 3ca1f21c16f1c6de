//! A problem behind a command, in any language: one point a line in, one answer a line out.

mod conversation;
mod file;
mod pool;
mod problem;
mod spec;
mod variable;

pub(crate) use self::pool::Pool;
use self::problem::Role;
pub use self::{problem::CommandProblem, spec::CommandSpec, variable::Variable};
