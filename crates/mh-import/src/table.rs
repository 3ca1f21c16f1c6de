//! The one table to which every layout is read.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

/// Everything that was read.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Table {
    /// One for each algorithm and problem, in the order in which they came.
    pub samples: Vec<Sample>,
    /// What was assumed, skipped or found missing, each with its file and line.
    pub notes: Vec<String>,
    /// Each layout that was met, and in how many files.
    pub(crate) layouts: Vec<(&'static str, usize)>,
}

/// One algorithm's results on one problem.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The algorithm's name.
    pub algorithm: String,
    /// What it was run on.
    pub problem: Problem,
    /// The first file with these results. A member of an archive has the archive as its folder.
    pub file: PathBuf,
    /// Where they start, for messages: the file, the sheet and the line.
    pub place: String,
    /// What the numbers are, if the file or the options say.
    pub quantity: Option<Quantity>,
    /// Whether larger is better, if the file says.
    pub maximize: Option<bool>,
    /// The evaluations that a run was allowed, if the file shows it.
    pub budget: Option<u64>,
    /// The numbers.
    pub results: Results,
}

/// What identifies a problem. Files often give no suite and no dimension.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Problem {
    /// In lower case, such as `cec2017`.
    pub suite: Option<String>,
    /// The function.
    pub function: Function,
    /// The number of variables.
    pub dim: Option<usize>,
}

impl fmt::Display for Problem {
    /// Such as `cec2017 F5, D = 30`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(suite) = &self.suite {
            write!(f, "{suite} ")?;
        }
        write!(f, "{}", self.function)?;
        self.dim.map_or(Ok(()), |dim| write!(f, ", D = {dim}"))
    }
}

/// A function of a suite, or any problem with a name.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Function {
    /// Written as `F5`, `f05` or `5`.
    Number(u32),
    /// Such as `Sphere`.
    Name(String),
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "F{number}"),
            Self::Name(name) => f.write_str(name),
        }
    }
}

/// What a result measures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantity {
    /// The distance from the known minimum, f − f*.
    Error,
    /// The objective's own value.
    Value,
}

/// The numbers of a sample.
#[derive(Debug, Clone, PartialEq)]
pub enum Results {
    /// At least one run. A lone number that no header calls a mean is one run.
    Runs(Vec<Run>),
    /// A mean, without its runs.
    Summary(Summary),
}

/// One run's result, and what else the file says of it.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Run {
    /// The final result. NaN is a failed run.
    pub value: f64,
    /// Half a unit of the last digit that was kept of `value`; 0 if it is exact.
    pub rounding: f64,
    /// The best result so far, where the evaluations at each checkpoint are known.
    pub curve: Option<Curve>,
    /// The evaluations that it spent.
    pub evaluations: Option<u64>,
    /// Its seed, as written.
    pub seed: Option<String>,
    /// How far it breaks the constraints; infinite if the file says only that it does.
    pub violation: Option<f64>,
    /// The time that it took.
    pub seconds: Option<f64>,
}

/// What a paper prints of a sample.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The mean of the runs.
    pub mean: f64,
    /// Half a unit of the last digit that was kept of `mean`; 0 if it is exact.
    pub rounding: f64,
    /// Their standard deviation.
    pub deviation: Option<f64>,
    /// Their number.
    pub runs: Option<usize>,
}

/// The best result so far, at some counts of evaluations.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// Ascending. The runs of one matrix share them.
    pub evaluations: Arc<[u64]>,
    /// One for each count.
    pub values: Box<[f64]>,
}
