#![doc = include_str!("../README.md")]

mod analysis;
mod choice;
mod comparison;
mod decimal;
mod error;
mod figure;
mod ioh;
mod labels;
mod methods;
mod options;
mod page;
#[doc(hidden)]
pub mod plot;
#[cfg(feature = "print")]
mod print;
mod source;
mod table;
mod words;

pub use comparison::Comparison;
pub use error::Error;
pub use mh_import::{Columns, Decimal, Quantity, ReadOptions};
pub use mh_lab;
pub use options::{Average, Format, ReportOptions, Width};
pub use page::Report;
