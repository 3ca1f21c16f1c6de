#![doc = include_str!("../README.md")]

mod error;
pub mod files;
pub mod input;
pub mod limits;
pub mod spelling;
pub mod words;

pub use error::{Error, excerpt, remedy};
pub use spelling::{command, setting};
