//! What the words in headers, cells and file names mean.

mod complete;
mod file;
mod heading;
mod label;
mod role;
mod title;
mod token;
mod vocabulary;

pub(crate) use complete::complete;
pub(crate) use file::{
    Evidence, dimension_in, evidence_of_function, has_function_and_dimension, look_like_dimensions,
};
pub(crate) use heading::Heading;
pub(crate) use label::{
    checkpoint, dimension, function, function_number, is_numbered_function, number_after,
    run_number, suite, titled_function, unguarded,
};
pub(crate) use role::Role;
pub(crate) use title::{is_summary, may_be_summary};
pub(crate) use token::bare;
use token::{Token, is_among, tokens};
pub(crate) use vocabulary::{is_algorithm, is_function, is_generic, is_other_record};
