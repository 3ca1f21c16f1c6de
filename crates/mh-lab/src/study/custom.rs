//! A user's own problem in a study.

use std::{
    fmt,
    path::Path,
    sync::{Arc, atomic::AtomicBool},
};

use mh_core::{Problem, ProblemError, Search, check};
use mh_external::{CommandProblem, CommandSpec};
use mh_problems::Suite;
use serde::Deserialize;
use toml::{Table, Value};

use crate::{
    Error,
    error::{excerpt, refuse},
    input::{Whole, explain},
};

const LONGEST_NAME: usize = 100;

/// Makes the problem of one run, which may watch the study's interrupt flag.
type Factory = dyn Fn(&Arc<AtomicBool>) -> Result<Box<dyn Problem>, ProblemError> + Send + Sync;

/// A problem that is not from a suite. Its runs are stored as function 1 of a suite of its name.
///
/// ```
/// use mh_core::{Bounds, Objective};
///
/// let bounds = Bounds::cube(2, -1.0, 1.0)?;
/// let dome = mh_lab::CustomProblem::new("dome", 2, move || {
///     Ok(Box::new(Objective::new(bounds.clone(), |x| 1.0 - x[0].hypot(x[1]))))
/// })?;
/// let dome = dome.maximize().with_optimum(1.0);
/// # Ok::<(), mh_lab::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct CustomProblem {
    name: String,
    dim: usize,
    /// Its `[custom.NAME]` table in a study file.
    table: Table,
    /// What its searches start from, such as initial guesses.
    search: Box<Search>,
    /// Absent where only the description was read.
    factory: Option<Arc<Factory>>,
}

/// The table of a problem that a program supplies.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Description {
    dim: Whole<usize>,
    #[serde(default)]
    maximize: bool,
    optimum: Option<f64>,
    version: Option<String>,
}

impl CustomProblem {
    /// Names a problem of `dim` variables. `factory` makes a fresh copy for each run.
    pub fn new(
        name: &str,
        dim: usize,
        factory: impl Fn() -> Result<Box<dyn Problem>, ProblemError> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        Ok(Self { factory: Some(Arc::new(move |_| factory())), ..Self::described(name, dim)? })
    }

    /// Names a problem behind a command. Each run starts a copy of the command for itself.
    pub(crate) fn from_command(name: &str, spec: CommandSpec) -> Result<Self, Error> {
        let problem = Arc::new(CommandProblem::new(spec)?);
        let described = Self::described(name, problem.dim())?;
        let (table, search) = (problem.table(), Box::new(problem.configure(Search::new())));
        let factory: Arc<Factory> = Arc::new(move |interrupt| Ok(problem.start(interrupt)));
        Ok(Self { table, search, factory: Some(factory), ..described })
    }

    /// Reads a problem file, whose name without its ending names the problem.
    pub(super) fn from_file(path: &Path) -> Result<Self, Error> {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        Self::from_command(&name, CommandSpec::read(path)?).map_err(|error| error.in_file(path))
    }

    /// Looks for the highest value.
    pub fn maximize(self) -> Self {
        self.with("maximize", true)
    }

    /// States the best possible value, from which errors are measured.
    pub fn with_optimum(self, value: f64) -> Self {
        if value.is_finite() { self.with("optimum", value) } else { self }
    }

    /// Marks this version of the objective. A result folder refuses the runs of any other.
    pub fn with_version(self, version: &str) -> Self {
        self.with("version", version)
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of variables.
    pub fn dim(&self) -> usize {
        self.dim
    }

    /// Reads a `[custom.NAME]` table. Relative paths in it start from `folder`.
    pub(super) fn from_table(name: &str, table: Table, folder: &Path) -> Result<Self, Error> {
        if ["command", "variable", "bounds"].iter().any(|&key| table.contains_key(key)) {
            return CommandSpec::from_table(table, folder)
                .map_err(Error::from)
                .and_then(|spec| Self::from_command(name, spec))
                .map_err(|error| Error::Invalid(format!("[custom.{}]: {error}", excerpt(name))));
        }
        let Description { dim, maximize, optimum, version } = match table.try_into() {
            Ok(description) => description,
            Err(error) => refuse!("[custom.{}]: {}", excerpt(name), explain(error.message())),
        };
        let mut problem = Self::described(name, dim.0)?.with_optimum(optimum.unwrap_or(f64::NAN));
        if let Some(version) = version {
            problem = problem.with_version(&version);
        }
        Ok(if maximize { problem.maximize() } else { problem })
    }

    fn described(name: &str, dim: usize) -> Result<Self, Error> {
        let is_plain = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_' | '.' | ' ');
        if !name.starts_with(char::is_alphabetic)
            || name.ends_with(' ')
            || name.len() > LONGEST_NAME
            || !name.chars().all(is_plain)
        {
            refuse!(
                "`{}` cannot name a problem: start with a letter, and use up to {LONGEST_NAME} \
                 letters, digits, spaces, `-`, `_` and `.`",
                excerpt(name)
            );
        }
        if name.parse::<Suite>().is_ok() {
            refuse!("`{name}` is a suite: give your problem another name");
        }
        check::within("dim", dim, 1..=mh_core::limits::DIM)?;
        let (name, table, search) = (name.to_owned(), Table::new(), Box::default());
        Ok(Self { name, dim, table, search, factory: None }.with("dim", dim as i64))
    }

    fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.table.insert(key.to_owned(), value.into());
        self
    }

    pub(super) fn table(&self) -> &Table {
        &self.table
    }

    /// Whether the runs of both may share a folder.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        self.table == other.table
            || CommandProblem::defining_keys(self.table.clone())
                == CommandProblem::defining_keys(other.table.clone())
    }

    pub(super) fn is_maximized(&self) -> bool {
        self.table.get("maximize").and_then(Value::as_bool).unwrap_or(false)
    }

    pub(super) fn optimum(&self) -> Option<f64> {
        self.table.get("optimum")?.as_float()
    }

    pub(super) fn search(&self) -> Search {
        let search = Search::clone(&self.search);
        if self.is_maximized() { search.maximize() } else { search }
    }

    pub(super) fn check_runnable(&self) -> Result<Self, Error> {
        if self.factory.is_none() {
            refuse!(
                "the objective of `{}` lives in the program that made this study: run that program",
                self.name
            );
        }
        Ok(self.clone())
    }

    pub(super) fn start(&self, interrupt: &Arc<AtomicBool>) -> Result<Box<dyn Problem>, String> {
        let factory = self.factory.as_ref().ok_or("the problem has no objective")?;
        let problem =
            factory(interrupt).map_err(|error| format!("the problem did not start: {error}"))?;
        match problem.bounds().dim() {
            dim if dim == self.dim => Ok(problem),
            dim => Err(format!("the problem has {dim} variables, not the {} stated", self.dim)),
        }
    }
}

impl fmt::Debug for CustomProblem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("CustomProblem").field(&self.name).field(&self.table).finish()
    }
}
