//! A problem as a study knows it.

use std::{
    fmt,
    path::{Path, PathBuf},
    sync::{Arc, atomic::AtomicBool},
};

use mh_core::{Problem, Search};
use mh_problems::{Benchmark, Dims, Function, Suite};

use super::{CustomProblem, Fingerprint, custom::is_reserved, fingerprint::uneven_point};
use crate::{Error, error::refuse};

/// Which problem a run was made on. A user's own problem is a suite of one function.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct ProblemId {
    /// The suite, such as `cec2017`, or the name of a user's problem.
    pub suite: String,
    /// The function's number, from 1.
    pub function: u32,
    /// The number of variables.
    pub dim: usize,
}

impl ProblemId {
    /// Names a problem.
    pub fn new(suite: &str, function: u32, dim: usize) -> Self {
        Self { suite: suite.to_owned(), function, dim }
    }
}

impl fmt::Display for ProblemId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{} at D = {}", self.suite, self.function, self.dim)
    }
}

/// The problems that share a table: a suite at one dimension.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Scope {
    /// The suite, or the name of a user's problem.
    pub suite: String,
    /// The dimension, or `None` for problems that each have their own fixed size.
    pub dim: Option<usize>,
}

impl fmt::Display for Scope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.suite)?;
        self.dim.map_or(Ok(()), |dim| write!(f, " D={dim}"))
    }
}

/// A problem in a study: a function at one dimension, with its budget.
#[derive(Clone, Debug)]
pub struct Instance {
    id: ProblemId,
    budget: u64,
    source: Source,
    /// Empty until it is [observed](Self::observe), or read from a folder that records it.
    pub(crate) fingerprint: Fingerprint,
}

/// Whether a study's rule for constraints affects a problem's runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Constrained {
    No,
    Maybe,
    Yes,
}

#[derive(Clone, Debug)]
enum Source {
    Suite { function: Function, data: Option<PathBuf> },
    Custom(CustomProblem),
}

/// A problem whose data is loaded, from which each run takes a copy.
#[derive(Clone)]
pub(crate) enum Prepared {
    Suite(Box<Benchmark>),
    Custom(CustomProblem),
}

impl Prepared {
    /// The problem of run number `run`, which is the instance of that number where there are any.
    pub(crate) fn for_run(self, run: u32) -> Result<Self, String> {
        let Self::Suite(first) = &self else { return Ok(self) };
        let Ok(function) = first.function().with_instance(run) else { return Ok(self) };
        let benchmark = function.problem(first.bounds().dim()).map_err(|e| e.to_string())?;
        Ok(Self::Suite(Box::new(benchmark)))
    }

    pub(crate) fn start(self, interrupt: &Arc<AtomicBool>) -> Result<Box<dyn Problem>, String> {
        match self {
            Self::Suite(benchmark) => Ok(benchmark),
            Self::Custom(problem) => problem.start(interrupt),
        }
    }
}

impl Instance {
    pub(super) fn of_suite(
        function: Function,
        dim: usize,
        budget: Option<u64>,
        data: Option<PathBuf>,
    ) -> Result<Self, Error> {
        function.check_dim(dim)?;
        if function.instance().is_some_and(|instance| instance > 1) {
            refuse!(
                "in a study, run r of {function} is made on instance r: leave the instance out"
            );
        }
        Ok(Self {
            id: ProblemId::new(function.suite().name(), function.number(), dim),
            budget: budget.unwrap_or_else(|| function.budget(dim)),
            source: Source::Suite { function, data },
            fingerprint: Fingerprint::default(),
        })
    }

    pub(super) fn of_custom(problem: &CustomProblem, budget: Option<u64>) -> Self {
        Self {
            id: ProblemId::new(problem.name(), 1, problem.dim()),
            budget: budget.unwrap_or_else(|| Search::new().budget(problem.dim())),
            source: Source::Custom(problem.clone()),
            fingerprint: problem.stated().clone(),
        }
    }

    /// Its suite, function and dimension.
    pub fn id(&self) -> &ProblemId {
        &self.id
    }

    /// Its descriptive name.
    pub fn name(&self) -> &str {
        match &self.source {
            Source::Suite { function, .. } => function.name(),
            Source::Custom(problem) => problem.name(),
        }
    }

    /// The table that it belongs in.
    pub fn scope(&self) -> Scope {
        let is_free = self.function().is_some_and(|f| !matches!(f.dims(), Dims::Fixed(_)));
        Scope { suite: self.id.suite.clone(), dim: is_free.then_some(self.id.dim) }
    }

    /// The evaluations of each run.
    pub fn budget(&self) -> u64 {
        self.budget
    }

    /// Whether higher values are better.
    pub fn is_maximized(&self) -> bool {
        self.custom().is_some_and(CustomProblem::is_maximized)
    }

    /// The best possible value, if it is known and the same in every run. On BBOB it is not; see
    /// [`optimum_of_run`](Self::optimum_of_run).
    pub fn optimum(&self) -> Option<f64> {
        match &self.source {
            Source::Suite { function, .. } if function.instance().is_some() => None,
            Source::Suite { function, .. } => function.minimum_in(self.id.dim),
            Source::Custom(problem) => problem.optimum(),
        }
    }

    /// The best possible value in the run with this number, if it is known.
    pub fn optimum_of_run(&self, run: u32) -> Option<f64> {
        self.optimum().or_else(|| self.function()?.with_instance(run).ok()?.minimum())
    }

    /// The optimum or, failing that, the best value on record, which a run may beat.
    pub fn best_known(&self) -> Option<f64> {
        self.optimum().or_else(|| self.function().filter(|f| f.instance().is_none())?.best_known())
    }

    /// How far `value` falls short of the optimum, if that is known.
    pub fn error(&self, value: f64) -> Option<f64> {
        self.optimum().map(|best| if self.is_maximized() { best - value } else { value - best })
    }

    /// Like [`error`](Self::error), from the optimum of the run with this number.
    pub fn error_of_run(&self, run: u32, value: f64) -> Option<f64> {
        self.error(value).or_else(|| Some(value - self.optimum_of_run(run)?))
    }

    /// Whether tables show errors: the optimum is known, and papers do not print the value instead.
    pub fn shows_errors(&self) -> bool {
        let prints_values = self.function().is_some_and(|f| f.suite().prints_values());
        self.optimum_of_run(1).is_some() && !prints_values
    }

    /// The suite's function, unless this is a user's own problem.
    pub fn function(&self) -> Option<Function> {
        match self.source {
            Source::Suite { function, .. } => Some(function),
            Source::Custom(_) => None,
        }
    }

    pub(crate) fn custom(&self) -> Option<&CustomProblem> {
        match &self.source {
            Source::Suite { .. } => None,
            Source::Custom(problem) => Some(problem),
        }
    }

    /// The user's folder that the function's data comes from.
    pub(crate) fn data(&self) -> Option<&Path> {
        match &self.source {
            Source::Suite { data, .. } => data.as_deref(),
            Source::Custom(_) => None,
        }
    }

    /// The settings that all its runs share.
    pub(crate) fn search(&self) -> Search {
        self.custom().map_or_else(Search::new, CustomProblem::search).evaluations(self.budget)
    }

    /// The settings of the run with this number, with all that its suite asks to have recorded.
    pub(crate) fn search_of_run(&self, run: u32) -> Search {
        let Some((function, optimum)) = self.function().zip(self.optimum_of_run(run)) else {
            return self.search();
        };
        let targets = function.suite().targets().into_iter().map(|error| optimum + error);
        let checkpoints = function.checkpoints(self.id.dim, self.budget);
        self.search().checkpoints(checkpoints).record_targets(targets)
    }

    pub(crate) fn prepare(&self) -> Result<Prepared, Error> {
        let benchmark = match &self.source {
            Source::Suite { function, data: None } => function.problem(self.id.dim)?,
            Source::Suite { function, data: Some(data) } => {
                function.problem_from(data, self.id.dim)?
            }
            Source::Custom(problem) => return problem.check_runnable().map(Prepared::Custom),
        };
        Ok(Prepared::Suite(Box::new(benchmark)))
    }

    pub(super) fn constrained(&self) -> Constrained {
        match &self.source {
            Source::Suite { function, .. } if is_reserved(function.suite()) => Constrained::No,
            Source::Suite { .. } => Constrained::Maybe,
            Source::Custom(problem) => match problem.has_constraints() {
                Some(true) => Constrained::Yes,
                Some(false) => Constrained::No,
                None if self.fingerprint.has("constraints") => Constrained::Yes,
                None => Constrained::Maybe,
            },
        }
    }

    pub(super) fn hides_a_suite(&self) -> bool {
        self.custom().is_some() && self.id.suite.parse::<Suite>().is_ok()
    }

    pub(super) fn name_clash(&self) -> Error {
        let name = &self.id.suite;
        Error::Invalid(format!("`{name}` would name both a suite and a user's own problem"))
    }

    /// Where its command runs, or its data lies. That is no part of what defines it.
    pub(crate) fn location(&self) -> Option<&Path> {
        self.custom().map_or(self.data(), CustomProblem::folder)
    }

    /// The fingerprint of the problem as it is now.
    pub(crate) fn observe(&self) -> Result<Fingerprint, Error> {
        let mut fingerprint = Fingerprint::default();
        match &self.source {
            Source::Custom(problem) => return problem.observe(),
            Source::Suite { data: None, .. } => {}
            // Its values depend on all the data that matters, and on nothing else in the folder.
            Source::Suite { function, data: Some(data) } => {
                let mut problem = function.problem_from(data, self.id.dim)?;
                let (point, mut value) = (uneven_point(problem.bounds()), [0.0]);
                problem.evaluate(&point, &mut value).map_err(|e| Error::Failed(e.to_string()))?;
                fingerprint.add_numbers("data", value.iter());
            }
        }
        Ok(fingerprint)
    }

    /// Whether both are one problem, as far as both recorded it. Their budgets may differ.
    #[doc(hidden)]
    pub fn is_same_problem(&self, other: &Self) -> bool {
        self.id == other.id && self.check_same(other).is_ok()
    }

    /// Takes `other` for the same problem with the same budget, or refuses it. Its location
    /// replaces this one's, and the fingerprint that was recorded first stays.
    pub(super) fn join(&mut self, other: &Self) -> Result<(), Error> {
        self.check_same(other)?;
        if self.budget != other.budget {
            refuse!("it gives {} {} evaluations, not {}", self.id, self.budget, other.budget);
        }
        if self.fingerprint.is_empty() {
            self.fingerprint.clone_from(&other.fingerprint);
        }
        let tables = [&*self, other].map(|one| one.custom().map(CustomProblem::table));
        if self.location() != other.location() || tables[0] != tables[1] {
            self.source = other.source.clone();
        }
        Ok(())
    }

    fn check_same(&self, other: &Self) -> Result<(), Error> {
        self.check_description(other)?;
        let has_moved = self.location() != other.location();
        // If nothing was recorded, the files may still be where they were.
        let [ours, theirs] = [self, other].map(|one| match &one.fingerprint {
            unknown if unknown.is_empty() && has_moved => one.observe().unwrap_or_default(),
            recorded => recorded.clone(),
        });
        if let Some(part) = ours.conflict(&theirs) {
            let name = &self.id.suite;
            match Fingerprint::file_of(part) {
                Some(file) => refuse!(
                    "its problem `{name}` runs another `{file}`. If the change does not affect the \
                     values, write `files = []` in the problem's file. If these are two problems, \
                     give them two names"
                ),
                None => refuse!("it defines {} differently, in its {part}", self.id),
            }
        }
        Ok(())
    }

    fn check_description(&self, other: &Self) -> Result<(), Error> {
        let id = &self.id;
        match (self.custom(), other.custom()) {
            (Some(ours), Some(theirs)) if !ours.is_same(theirs) => {
                refuse!("it defines the problem `{}` differently", id.suite)
            }
            (Some(_), None) | (None, Some(_)) => return Err(self.name_clash()),
            _ => {}
        }
        if self.data().is_some() != other.data().is_some() {
            let origin = |problem: &Self| {
                problem.data().map_or("this program".into(), |data| data.display().to_string())
            };
            refuse!("its data for {id} comes from {}, not {}", origin(self), origin(other));
        }
        Ok(())
    }
}
