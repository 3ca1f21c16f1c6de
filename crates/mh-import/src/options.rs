//! What a user can tell the reader, where a file does not.

use crate::Quantity;

/// Settles what files leave open. The defaults detect everything, and refuse what is ambiguous.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Larger values are better.
    pub maximize: bool,
    /// What the columns of a wide table are.
    pub columns: Option<Columns>,
    /// The column with the results, in a long table that has several candidates, or the variable
    /// with them in a MATLAB file.
    pub value_column: Option<String>,
    /// The indicator to read, such as `HV`, in a table that lists several.
    pub indicator: Option<String>,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// The encoding of files that are not Unicode, such as `shift_jis`; by default Windows-1252.
    pub encoding: Option<String>,
    /// Whether the results are errors or raw values, where no header says.
    pub quantity: Option<Quantity>,
    /// The suite of results that name none.
    pub suite: Option<String>,
    /// The dimension of results that give none.
    pub dim: Option<usize>,
}

/// What the columns of a wide table are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Columns {
    /// A column for each algorithm.
    Algorithms,
    /// A column for each function.
    Functions,
    /// A column for each run.
    Runs,
}

/// The mark before a number's fraction. The other of the two may group thousands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decimal {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}
