//! An entry of an index, in either format.

use crate::{Function, Quantity};

/// What an index says of one algorithm's runs on one function in one dimension.
#[derive(Default)]
pub(super) struct Scenario {
    pub line: u64,
    pub algorithm: String,
    pub suite: Option<String>,
    pub function: Option<Function>,
    pub dim: usize,
    pub maximize: Option<bool>,
    pub quantity: Option<Quantity>,
    /// The `.dat` file, from the index's folder.
    pub path: String,
    /// For each run, its evaluations, and its result if the index has all its digits.
    pub runs: Vec<(Option<u64>, Option<f64>)>,
}
