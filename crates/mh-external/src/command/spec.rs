//! A problem behind a command, as a problem file or flags describe it.

use std::{path::PathBuf, time::Duration};

use mh_core::{EQUALITY_TOLERANCE, check};
use mh_io::{Error, refuse};

/// The description of a problem that a command evaluates. It is checked when it is used.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CommandSpec {
    /// The program and its arguments. No shell is involved.
    pub command: Vec<String>,
    /// Where the command runs, if not in the working directory.
    pub folder: Option<PathBuf>,
    /// The files and folders that the command reads, if not just the files that it names.
    pub files: Option<Vec<String>>,
    /// Whether it is started once for each point, with `{name}` in an argument filled in.
    pub per_point: bool,
    /// The time limit of one evaluation.
    pub timeout: Option<Duration>,
    /// The variables, in the order in which the command reads them.
    pub variables: Vec<Variable>,
    /// How many values of g(x) ≤ 0 follow the objective's on each line.
    pub inequalities: usize,
    /// How many values of h(x) = 0 follow those.
    pub equalities: usize,
    /// How near to 0 an equality must come.
    pub tolerance: f64,
    /// The weight of a constraint violation, if not the default.
    pub penalty: Option<f64>,
    /// Whether higher values are better.
    pub maximize: bool,
    /// The best possible value, from which a study measures errors.
    pub optimum: Option<f64>,
    /// Points to evaluate first.
    pub guesses: Vec<Vec<f64>>,
}

/// One variable of a [`CommandSpec`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variable {
    /// Its name: letters, digits, `_`, `-` and `.`.
    pub name: String,
    /// Its lower and upper bound.
    pub bounds: (f64, f64),
    /// Whether it takes whole numbers only.
    pub integer: bool,
}

impl Variable {
    /// Variables named `x1`, `x2` and so on: one for each interval, or `dim` that share one.
    pub fn numbered(intervals: &[(f64, f64)], dim: Option<usize>) -> Result<Vec<Self>, Error> {
        let dim = dim.unwrap_or(intervals.len());
        check::within("dim", dim, 1..=mh_core::limits::DIM)?;
        if ![1, dim].contains(&intervals.len()) {
            refuse!(
                "there are {} pairs of bounds for {dim} variables: give one for all, or one each",
                intervals.len()
            );
        }
        let variable = |(k, &bounds)| Self { name: format!("x{k}"), bounds, integer: false };
        Ok((1..=dim).zip(intervals.iter().cycle()).map(variable).collect())
    }
}

impl Default for CommandSpec {
    fn default() -> Self {
        Self {
            command: Vec::new(),
            folder: None,
            files: None,
            per_point: false,
            timeout: None,
            variables: Vec::new(),
            inequalities: 0,
            equalities: 0,
            tolerance: EQUALITY_TOLERANCE,
            penalty: None,
            maximize: false,
            optimum: None,
            guesses: Vec::new(),
        }
    }
}
