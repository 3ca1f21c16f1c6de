//! Problems, algorithms and the run that joins them.

mod bounds;
mod error;
pub mod limits;
mod problem;
mod suggest;

pub use bounds::Bounds;
pub use error::Error;
pub use problem::{Problem, ProblemError};
pub use suggest::UnknownName;
