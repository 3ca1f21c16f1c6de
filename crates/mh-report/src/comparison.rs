//! The results of some algorithms on some problems, wherever they came from.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use mh_lab::{Entrant, Reproduction};

/// Events are counted in this many equal parts of the budget.
pub(crate) const PHASES: usize = 20;

/// Runs of algorithms on problems, ready to be reported.
#[derive(Debug, Default)]
pub struct Comparison {
    pub(crate) algorithms: Vec<Algorithm>,
    /// Sorted by suite, dimension and function.
    pub(crate) problems: Vec<Problem>,
    /// The paths that were compared; none for a study.
    pub(crate) sources: Vec<String>,
    pub(crate) seed: Option<u64>,
    pub(crate) reproductions: Vec<Reproduction>,
    pub(crate) notes: Vec<String>,
}

impl Comparison {
    /// What was assumed, skipped or found missing while reading, each with its file and line.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Each sample, with its problem and algorithm.
    pub(crate) fn samples(&self) -> impl Iterator<Item = (&Problem, usize, &Sample)> {
        self.problems.iter().flat_map(|problem| {
            problem.samples.iter().map(move |(&algorithm, sample)| (problem, algorithm, sample))
        })
    }

    pub(crate) fn label(&self, algorithm: usize) -> &str {
        &self.algorithms[algorithm].label
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Algorithm {
    pub label: String,
    /// Its basis and parameters; unknown for other people's files.
    pub entrant: Option<Entrant>,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Function {
    Number(u32),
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

/// What identifies a problem. Other people's files may give no suite and no dimension.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    pub suite: Option<String>,
    pub function: Function,
    pub dim: Option<usize>,
}

impl Key {
    pub(crate) fn suite_title(&self) -> Option<String> {
        self.suite.as_deref().map(suite_title)
    }
}

pub(crate) fn is_cec(suite: &str) -> bool {
    suite.starts_with("cec20")
}

pub(crate) fn suite_title(suite: &str) -> String {
    if is_cec(suite) { suite.to_uppercase().replace("LSGO", " LSGO") } else { suite.into() }
}

impl fmt::Display for Key {
    /// Such as `CEC2017 F5, D = 30`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(suite) = self.suite_title() {
            write!(f, "{suite} ")?;
        }
        write!(f, "{}", self.function)?;
        self.dim.map_or(Ok(()), |dim| write!(f, ", D = {dim}"))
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

impl Quantity {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Value => "value",
        }
    }
}

#[derive(Debug)]
pub(crate) struct Problem {
    pub key: Key,
    pub name: Option<String>,
    pub budget: Option<u64>,
    pub quantity: Quantity,
    pub maximize: bool,
    /// Whether errors below [`mh_lab::SOLVED`] were set to 0.
    pub has_floor: bool,
    /// By algorithm. A planned sample is here even before its first run.
    pub samples: BTreeMap<usize, Sample>,
}

impl Problem {
    /// Turns a result into a number to minimise, and back.
    pub(crate) fn signed(&self, value: f64) -> f64 {
        if self.maximize { 0.0 - value } else { value }
    }
}

/// One algorithm's runs on one problem.
#[derive(Debug, Default)]
pub(crate) struct Sample {
    pub runs: Vec<Run>,
    /// Set where the one "run" is a mean whose deviation was given with it.
    pub stated_deviation: Option<f64>,
    pub planned: usize,
    /// For each kind of event and each choice, its count in each phase of the budget.
    pub events: BTreeMap<String, BTreeMap<String, [u64; PHASES]>>,
}

impl Sample {
    /// Changes every result, final or not.
    pub(crate) fn convert(&mut self, change: impl Fn(f64) -> f64) {
        for run in &mut self.runs {
            let history = run.history.iter_mut().flat_map(|history| history.values.iter_mut());
            history.chain([&mut run.value]).for_each(|value| *value = change(*value));
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Run {
    pub value: f64,
    pub seconds: Option<f64>,
    pub history: Option<Trace>,
    pub spread: Option<Trace>,
    pub diversity: Option<Trace>,
}

/// A quantity at some counts of evaluations. Runs share their counts, which halves the memory.
#[derive(Debug)]
pub(crate) struct Trace {
    pub evaluations: Arc<[u64]>,
    pub values: Box<[f64]>,
}

impl Trace {
    /// The latest value at or before a count of evaluations.
    pub(crate) fn at(&self, evaluations: u64) -> Option<f64> {
        let reached = self.evaluations.partition_point(|&count| count <= evaluations);
        self.values.get(reached.checked_sub(1)?).copied()
    }

    pub(crate) fn end(&self) -> u64 {
        self.evaluations.last().copied().unwrap_or(0)
    }
}
