//! What a user can ask of a report.

use std::fmt;

use crate::Error;

/// What a report compares, how it tests, and what it writes.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ReportOptions {
    /// The algorithm that the others are tested against. By default it is the one that a
    /// reproduced paper proposes, or else the first.
    pub control: Option<String>,
    /// The significance level, 0.05 by default.
    pub alpha: f64,
    /// Only these algorithms, in this order. An item may list several, as `de,gwo` does.
    pub algorithms: Vec<String>,
    /// Only these problems, in this order: suites, functions, names and dimensions, as in
    /// `cec2017:1,3-10`, `F5`, `beam` or `D30`.
    pub problems: Vec<String>,
    /// Algorithms or problems, each with the name to show for it.
    pub renames: Vec<(String, String)>,
    /// Whether to cut every run at the least budget that an algorithm had on its problem.
    pub common_budget: bool,
    /// What curves show. By default that is the median, but in a reproduction the mean.
    pub curves: Option<Average>,
}

impl Default for ReportOptions {
    fn default() -> Self {
        Self {
            control: None,
            alpha: 0.05,
            algorithms: Vec::new(),
            problems: Vec::new(),
            renames: Vec::new(),
            common_budget: false,
            curves: None,
        }
    }
}

impl ReportOptions {
    pub(crate) fn check(&self) -> Result<(), Error> {
        if !(self.alpha > 0.0 && self.alpha < 1.0) {
            return Err(Error::Usage(format!(
                "the significance level is {}; give one between 0 and 1, such as 0.05",
                self.alpha
            )));
        }
        Ok(())
    }
}

/// How a curve sums up the runs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Average {
    /// The median, in a band between the quartiles.
    Median,
    /// The mean, from where every run has a feasible point.
    Mean,
}

impl fmt::Display for Average {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Median => "median",
            Self::Mean => "mean",
        })
    }
}
