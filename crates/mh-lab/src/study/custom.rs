//! A user's own problem in a study.

use std::{
    fmt,
    panic::{self, AssertUnwindSafe},
    path::Path,
    sync::{Arc, atomic::AtomicBool},
};

use mh_core::{Problem, ProblemError, Search, check};
use mh_external::{CommandProblem, CommandSpec};
use mh_problems::Suite;
use serde::Deserialize;
use toml::{Table, Value};

use super::{Fingerprint, fingerprint::uneven_point};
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
    command: Option<Arc<CommandProblem>>,
    /// What the program that supplies it says of it.
    stated: Fingerprint,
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
    /// Names a problem of `dim` variables. `factory` makes a fresh copy for each run, and one
    /// more before the first, from which a result folder records the bounds.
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
        let command = Some(problem.clone());
        let factory: Arc<Factory> = Arc::new(move |interrupt| Ok(problem.start(interrupt)));
        Ok(Self { table, search, factory: Some(factory), command, ..described })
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

    /// Adds a part to what defines it, such as an argument of its function. A part whose name
    /// starts with `code` may change if the values do not, and one named `constraints` says that it has some.
    #[doc(hidden)]
    pub fn with_part(mut self, part: &str, content: &[u8]) -> Self {
        self.stated.add(part, content);
        self
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of variables.
    pub fn dim(&self) -> usize {
        self.dim
    }

    /// Tells apart the problems that share a name, as in `bowl@10`.
    pub(super) fn name_with_dim(&self) -> String {
        format!("{}@{}", self.name, self.dim)
    }

    /// Reads a `[custom.NAME]` or `[custom."NAME@DIM"]` table. Relative paths in it start from
    /// `folder`.
    pub(super) fn from_table(key: &str, table: Table, folder: &Path) -> Result<Self, Error> {
        let sized = key.rsplit_once('@').filter(|(_, dim)| dim.parse::<usize>().is_ok());
        let problem = Self::named(sized.map_or(key, |(name, _)| name), table, folder)?;
        if sized.is_some() && key != problem.name_with_dim() {
            refuse!("[custom.{key:?}] must be named {:?}, by its size", problem.name_with_dim());
        }
        Ok(problem)
    }

    fn named(name: &str, table: Table, folder: &Path) -> Result<Self, Error> {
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
        if name.parse().is_ok_and(is_reserved) {
            refuse!("`{name}` is a suite: give your problem another name");
        }
        check::within("dim", dim, 1..=mh_core::limits::DIM)?;
        let (name, table, search) = (name.to_owned(), Table::new(), Box::default());
        let stated = Fingerprint::default();
        Ok(Self { name, dim, table, search, factory: None, command: None, stated }
            .with("dim", dim as i64))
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
        let keys = |problem: &Self| CommandProblem::defining_keys(problem.table.clone());
        (self.table == other.table || keys(self) == keys(other)) && !self.has_other_values(other)
    }

    /// Whether a program has supplied two different functions under one name. It may as well have
    /// built the same one twice, so only their bounds and values can tell.
    fn has_other_values(&self, other: &Self) -> bool {
        let (Some(ours), Some(theirs), None) = (&self.factory, &other.factory, &self.command)
        else {
            return false;
        };
        let sample = |problem: &Self| {
            let mut problem = problem.start(&Arc::default()).ok()?;
            let (point, mut values) = (uneven_point(problem.bounds()), [0.0; 2]);
            problem.evaluate(&point.repeat(2), &mut values).ok()?;
            let is_noisy = values[0] != values[1];
            Some((point, (!is_noisy).then_some(values[0])))
        };
        !Arc::ptr_eq(ours, theirs) && sample(self).zip(sample(other)).is_some_and(|(a, b)| a != b)
    }

    pub(super) fn stated(&self) -> &Fingerprint {
        &self.stated
    }

    pub(super) fn observe(&self) -> Result<Fingerprint, Error> {
        let mut fingerprint = self.stated.clone();
        let mut keys = serde_json::json!(CommandProblem::defining_keys(self.table.clone()));
        keys.sort_all_objects();
        fingerprint.add("description", keys.to_string().as_bytes());
        if let Some(command) = &self.command {
            fingerprint.add_files(command.digests()?);
            return Ok(fingerprint);
        }
        // If the factory fails, so do the runs, and they say why.
        let start = AssertUnwindSafe(|| self.start(&Arc::default()));
        if let Ok(Ok(problem)) = panic::catch_unwind(start) {
            let bounds = problem.bounds();
            fingerprint.add_numbers("bounds", bounds.lower().iter().chain(bounds.upper()));
        }
        Ok(fingerprint)
    }

    pub(super) fn folder(&self) -> Option<&Path> {
        self.table.get("folder")?.as_str().map(Path::new)
    }

    /// Only a command's description says so.
    pub(super) fn has_constraints(&self) -> Option<bool> {
        let count = |key| self.table.get(key).and_then(Value::as_integer).unwrap_or(0);
        self.command.as_ref().map(|_| count("inequalities") + count("equalities") > 0)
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

/// Whether no user's problem can have this suite's name. The list never grows: a later suite must
/// not take a name from someone who uses it already.
pub(super) fn is_reserved(suite: Suite) -> bool {
    ["cec2011", "cec2013lsgo", "cec2017", "classic"].contains(&suite.name())
}

impl fmt::Debug for CustomProblem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("CustomProblem").field(&self.name).field(&self.table).finish()
    }
}
