//! The results of some algorithms on some problems, wherever they came from.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use mh_lab::mh_problems;
use mh_lab::{Entrant, Instance, Reproduction};

use crate::Quantity;
use crate::labels::shortened;
use crate::words::printable;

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
    /// Whether runs were cut at a common budget.
    pub(crate) is_cut: bool,
    pub(crate) account: Vec<String>,
}

impl Comparison {
    /// What was assumed, skipped or found missing while reading, each with its file and line.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// How [`Self::read`] read its input: a sentence for the result folders, and one for the files.
    pub fn account(&self) -> &[String] {
        &self.account
    }

    /// Each sample, with its problem and algorithm.
    pub(crate) fn samples(&self) -> impl Iterator<Item = (&Problem, usize, &Sample)> {
        self.problems.iter().flat_map(|problem| {
            problem.samples.iter().map(move |(&algorithm, sample)| (problem, algorithm, sample))
        })
    }

    /// The name under which an algorithm is shown.
    pub(crate) fn label(&self, algorithm: usize) -> &str {
        self.algorithms[algorithm].name()
    }

    /// Sets each algorithm's short name. They are chosen together, so that they differ.
    pub(crate) fn shorten_names(&mut self) {
        let short = shortened(&self.algorithms.iter().map(Algorithm::name).collect::<Vec<_>>());
        for (algorithm, short) in self.algorithms.iter_mut().zip(short) {
            algorithm.short_name = short;
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Algorithm {
    /// As its source has it.
    pub label: String,
    /// The user's name for it.
    pub new_name: Option<String>,
    /// Its name in figures.
    pub short_name: String,
    /// Its basis and parameters; unknown for other people's files.
    pub entrant: Option<Entrant>,
    /// That of the study which ran it.
    pub seed: Option<u64>,
}

impl Algorithm {
    pub(crate) fn new(label: &str, entrant: Option<Entrant>) -> Self {
        Self {
            label: printable(label),
            new_name: None,
            short_name: String::new(),
            entrant,
            seed: None,
        }
    }

    pub(crate) fn name(&self) -> &str {
        self.new_name.as_ref().unwrap_or(&self.label)
    }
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

/// What identifies a problem. A user's own has no suite, and other people's files may give neither
/// suite nor dimension.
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

    pub(crate) fn number(&self) -> Option<u32> {
        if let Function::Number(number) = self.function { Some(number) } else { None }
    }

    /// The built-in function that other people's files mean by this. Suites such as `engineering`
    /// have no agreed numbering, so there a number names nothing.
    pub(crate) fn built_in(&self) -> Option<mh_problems::Function> {
        let is_agreed = |name: &&str| is_cec(name) || ["bbob", "classic23"].contains(name);
        let suite: mh_problems::Suite = self.suite.as_deref().filter(is_agreed)?.parse().ok()?;
        suite.function(self.number()?).ok()
    }

    /// The dimension by which problems are sorted and grouped. Functions of fixed size stay
    /// together, after the others of their suite.
    pub(crate) fn shared_dim(&self, function: Option<mh_problems::Function>) -> Option<usize> {
        match function.map(mh_problems::Function::dims) {
            Some(mh_problems::Dims::Fixed(_)) => Some(usize::MAX),
            _ => self.dim,
        }
    }

    /// Without a comma, for a list.
    pub(crate) fn in_list(&self) -> String {
        self.to_string().replace(", D = ", " at D = ")
    }
}

pub(crate) fn is_cec(suite: &str) -> bool {
    suite.starts_with("cec20")
}

/// `CEC 2017` and `cec2017` are one suite.
pub(crate) fn suite_name(text: &str) -> String {
    let text = text.to_lowercase();
    if text.starts_with("cec") { text.replace(|c: char| !c.is_alphanumeric(), "") } else { text }
}

pub(crate) fn suite_title(suite: &str) -> String {
    let is_acronym = is_cec(suite) || suite == "bbob";
    if is_acronym { suite.to_uppercase().replace("LSGO", " LSGO") } else { suite.into() }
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

pub(crate) fn noun(quantity: Quantity) -> &'static str {
    if quantity == Quantity::Error { "error" } else { "value" }
}

#[derive(Debug, Clone)]
pub(crate) struct Problem {
    pub key: Key,
    /// Set if the user chose it for the grid of curves.
    pub place_in_grid: Option<usize>,
    /// A suite's own name for the function, such as `Rastrigin`.
    pub name: Option<String>,
    /// All that a study knows of it; unknown for other people's files.
    pub instance: Option<Instance>,
    pub quantity: Quantity,
    /// Whether larger results are better, which errors never are.
    pub maximize: bool,
    /// The result at the optimum, where that is known.
    pub best_possible: Option<f64>,
    /// Results nearer than this to the best possible one were set to it.
    pub tolerance: Option<f64>,
    /// By algorithm. A planned sample is here even before its first run.
    pub samples: BTreeMap<usize, Sample>,
}

impl Problem {
    pub(crate) fn noun(&self) -> &'static str {
        noun(self.quantity)
    }

    /// The function of a built-in suite that this is.
    pub(crate) fn built_in(&self) -> Option<mh_problems::Function> {
        self.instance.as_ref().map_or_else(|| self.key.built_in(), Instance::function)
    }

    /// The least and the greatest budget that an algorithm had.
    pub(crate) fn budgets(&self) -> Option<(u64, u64)> {
        let budgets = || self.samples.values().filter_map(|sample| sample.budget);
        budgets().min().zip(budgets().max())
    }

    /// Whether a result is at the optimum, by the competitions' rule.
    pub(crate) fn is_solved(&self, result: f64) -> bool {
        self.best_possible.is_some_and(|best| (result - best).abs() < mh_stats::SOLVED)
    }

    /// Turns a result into a number to minimise, and back.
    pub(crate) fn signed(&self, value: f64) -> f64 {
        if self.maximize { 0.0 - value } else { value }
    }
}

/// One algorithm's runs on one problem.
#[derive(Debug, Clone, Default)]
pub(crate) struct Sample {
    pub runs: Vec<Run>,
    /// The evaluations that a run was allowed.
    pub budget: Option<u64>,
    /// Set where the one "run" is a mean whose deviation was given with it.
    pub stated_deviation: Option<f64>,
    /// Set where the one "run" was rounded for print: the least and greatest that it may stand for.
    pub printed: Option<[f64; 2]>,
    pub planned: usize,
    /// How many results are better than the optimum.
    pub impossible: usize,
    /// How many runs have the seed of an earlier one.
    pub repeated_seeds: usize,
    /// How many points outside the bounds the runs asked for.
    pub strays: u64,
    pub best_point: Option<Point>,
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

/// A solution, with the objective's own value there, or NaN if it is infeasible.
#[derive(Debug, Clone)]
pub(crate) struct Point {
    pub x: Vec<f64>,
    pub value: f64,
    pub violation: f64,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Run {
    /// NaN if it found no feasible point.
    pub value: f64,
    /// The total constraint violation at its best point.
    pub violation: f64,
    /// Those spent.
    pub evaluations: Option<u64>,
    pub seconds: Option<f64>,
    pub history: Option<Trace>,
    /// The evaluations spent when each of its suite's targets was first reached, as far as it got.
    pub hits: Option<Box<[u64]>>,
    /// Which instance of its function it was made on, where there are several.
    pub instance: Option<u32>,
    pub spread: Option<Trace>,
    pub diversity: Option<Trace>,
}

/// A quantity at some counts of evaluations. Runs share their counts, which halves the memory.
#[derive(Debug, Clone, PartialEq)]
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

#[cfg(test)]
impl Comparison {
    /// One algorithm's runs on one problem.
    pub(crate) fn of_runs(runs: Vec<Run>) -> Self {
        let problem = Problem {
            key: Key { suite: None, function: Function::Number(1), dim: None },
            place_in_grid: None,
            name: None,
            instance: None,
            quantity: Quantity::Value,
            maximize: false,
            best_possible: None,
            tolerance: None,
            samples: [(0, Sample { runs, ..Sample::default() })].into(),
        };
        Self {
            algorithms: vec![Algorithm::new("A", None)],
            problems: vec![problem],
            ..Self::default()
        }
    }
}
