#![doc = include_str!("../README.md")]

mod analysis;
mod comparison;
mod error;
mod figure;
mod ioh;
mod page;
#[doc(hidden)]
pub mod plot;
mod read;
mod table;
mod words;

pub use comparison::{Comparison, Quantity};
pub use error::Error;
pub use mh_lab;
pub use page::{Report, ReportOptions};
pub use read::{Columns, Decimal, ReadOptions};
