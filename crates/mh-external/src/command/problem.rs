//! A description that has been checked.

use std::{
    collections::{BTreeMap, HashSet},
    path::Path,
    sync::{Arc, atomic::AtomicBool},
};

use mh_core::{Bounds, Problem, Search, check};
use mh_io::{Error, excerpt, refuse, setting};
use toml::{Table, Value};

use super::{CommandSpec, Pool};
use crate::{limits, process::files};

/// Where and how patiently a command runs does not change its answers.
const CIRCUMSTANCES: [&str; 3] = ["folder", "files", "timeout"];

/// A [`CommandSpec`] that has been checked.
#[derive(Debug)]
pub struct CommandProblem {
    pub(crate) spec: CommandSpec,
    pub(crate) bounds: Bounds,
    /// The command as it would be typed.
    pub(crate) command_line: String,
}

impl CommandProblem {
    /// Checks a description. Nothing is started yet.
    pub fn new(spec: CommandSpec) -> Result<Self, Error> {
        if spec.command.is_empty() {
            refuse!("no command is given: give one, or set `command` in a problem file");
        }
        let Ok(command_line) = shlex::try_join(spec.command.iter().map(String::as_str)) else {
            refuse!("the command holds a NUL character: remove it");
        };
        if spec.variables.is_empty() {
            refuse!(
                "no variables are given: use {} with {}, or a problem file",
                setting("bounds").to("-5:5"),
                setting("dim").to(10)
            );
        }
        let mut names = HashSet::new();
        for name in spec.variables.iter().map(|variable| &variable.name) {
            let is_plain = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-' | '.');
            if name.is_empty() || !name.chars().all(is_plain) {
                refuse!(
                    "`{}` cannot name a variable: use letters, digits, `_`, `-` and `.`",
                    excerpt(name)
                );
            }
            if !names.insert(name) {
                refuse!("two variables are named `{}`: rename one", excerpt(name));
            }
        }
        check::within("inequalities", spec.inequalities, 0..=limits::CONSTRAINTS)?;
        check::within("equalities", spec.equalities, 0..=limits::CONSTRAINTS)?;
        check::within("tolerance", spec.tolerance, 0.0..f64::INFINITY)?;

        let integers = (0..spec.variables.len()).filter(|&index| spec.variables[index].integer);
        let bounds = Bounds::new(spec.variables.iter().map(|variable| variable.bounds))
            .and_then(|bounds| bounds.with_integers(integers))
            .map_err(|error| with_names(&error, &spec))?;
        let problem = Self { spec, bounds, command_line };
        let search = problem.configure(Search::new());
        search.validate(&problem.bounds).map_err(|error| with_names(&error, &problem.spec))?;
        Ok(problem)
    }

    /// A copy of the command, which starts at its first point and ends once `interrupt` is set.
    pub fn start(self: &Arc<Self>, interrupt: &Arc<AtomicBool>) -> Box<dyn Problem> {
        Box::new(Pool::new(self.clone(), 1, interrupt))
    }

    /// A digest of each file that the command runs or reads, under the name that it has there.
    pub fn digests(&self) -> Result<BTreeMap<String, String>, Error> {
        let CommandSpec { command, folder, files, .. } = &self.spec;
        let folder = folder.as_deref().unwrap_or(Path::new("."));
        files::digests(&files.clone().unwrap_or_else(|| files::named_by(command, folder)), folder)
    }

    /// The number of variables.
    pub fn dim(&self) -> usize {
        self.bounds.dim()
    }

    /// Adds the problem's direction, penalty and guesses to `search`.
    pub fn configure(&self, mut search: Search) -> Search {
        if self.spec.maximize {
            search = search.maximize();
        }
        if let Some(weight) = self.spec.penalty {
            search = search.penalty(weight);
        }
        self.spec.guesses.iter().fold(search, |search, guess| search.guess(&guess[..]))
    }

    pub(crate) fn answer_length(&self) -> usize {
        1 + self.spec.inequalities + self.spec.equalities
    }

    pub(crate) fn expected_answer(&self) -> String {
        let CommandSpec { per_point, inequalities, equalities, .. } = self.spec;
        let place =
            if per_point { "as its last line of output" } else { "on a line, for each line read" };
        match self.answer_length() {
            1 => format!("one number such as 1.5e-3, {place}"),
            length => format!(
                "{length} numbers (the value, {inequalities} of g ≤ 0 and {equalities} of h = 0) \
                 apart by spaces, {place}"
            ),
        }
    }

    /// The keys of a problem file that describes this problem.
    #[doc(hidden)]
    pub fn table(&self) -> Table {
        let spec = &self.spec;
        let variables = spec.variables.iter().map(|variable| {
            Table::from_iter([
                ("name".to_owned(), variable.name.as_str().into()),
                ("bounds".to_owned(), vec![variable.bounds.0, variable.bounds.1].into()),
                ("integer".to_owned(), variable.integer.into()),
            ])
        });
        let keys: [(&str, Option<Value>); 13] = [
            ("command", Some(self.command_line.as_str().into())),
            ("folder", spec.folder.as_ref().map(|folder| folder.display().to_string().into())),
            ("files", spec.files.clone().map(Value::from)),
            ("per-point", Some(spec.per_point.into())),
            ("timeout", spec.timeout.map(|limit| limit.as_secs_f64().into())),
            ("variable", Some(variables.collect::<Vec<_>>().into())),
            ("inequalities", Some((spec.inequalities as i64).into())),
            ("equalities", Some((spec.equalities as i64).into())),
            ("tolerance", Some(spec.tolerance.into())),
            ("penalty", spec.penalty.map(Value::from)),
            ("maximize", Some(spec.maximize.into())),
            ("optimum", spec.optimum.filter(|best| best.is_finite()).map(Value::from)),
            ("guess", Some(spec.guesses.clone().into())),
        ];
        keys.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect()
    }

    /// The keys of a problem's table on which its results depend.
    #[doc(hidden)]
    pub fn defining_keys(mut table: Table) -> Table {
        table.retain(|key, _| !CIRCUMSTANCES.contains(&key));
        table
    }
}

/// The core knows variables by index; the user knows them by name.
fn with_names(error: &mh_core::Error, spec: &CommandSpec) -> Error {
    let message = error.to_string();
    let named = || {
        let (before, rest) = message.split_once("x[")?;
        let (index, after) = rest.split_once(']')?;
        Some(format!("{before}`{}`{after}", spec.variables.get(index.parse::<usize>().ok()?)?.name))
    };
    Error::Invalid(named().unwrap_or(message))
}
