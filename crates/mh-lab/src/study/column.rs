//! Which runs stand for which published column.

use std::collections::BTreeMap;

use super::ProblemId;

/// A column of a paper's tables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Heading {
    pub(crate) paper: String,
    /// The published algorithm, and after a space its variant, if any.
    pub(crate) name: String,
    /// The algorithm that the user holds against the column, in place of the protocol's.
    pub(crate) guest: Option<String>,
}

/// The label that is run for a column on each problem. A paper's settings may vary by dimension.
pub(crate) type Labels = BTreeMap<ProblemId, String>;
