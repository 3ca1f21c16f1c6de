//! Which runs stand for which published column.

use std::collections::BTreeMap;

use super::{ProblemId, Study};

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

impl Study {
    /// Records what some of the study's runs stand for. Labels that it does not run are dropped.
    pub(crate) fn add_column(&mut self, heading: &Heading, mut labels: Labels) {
        labels.retain(|problem, label| self.planned(label, problem) > 0);
        match self.columns.iter_mut().find(|(known, _)| known == heading) {
            Some((_, known)) => known.append(&mut labels),
            None if labels.is_empty() => {}
            None => self.columns.push((heading.clone(), labels)),
        }
    }

    /// The names of the papers that the study reproduces.
    pub fn papers(&self) -> Vec<&str> {
        let mut papers = Vec::new();
        for (heading, _) in &self.columns {
            if !papers.contains(&heading.paper.as_str()) {
                papers.push(&heading.paper);
            }
        }
        papers
    }
}
