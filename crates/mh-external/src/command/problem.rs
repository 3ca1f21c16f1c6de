//! A description that has been checked.

use std::collections::BTreeMap;

use mh_core::{Bounds, Search, check};
use mh_io::{Error, refuse, setting};
use toml::{Table, Value};

use super::{CommandSpec, file, variable};
use crate::{
    limits,
    process::{Program, files::portable_command},
    text::read_numbers,
};

/// Where and how patiently a command runs does not change its answers.
const CIRCUMSTANCES: [&str; 6] = ["folder", "files", "scratch", "timeout", "on-failure", "retries"];

/// A [`CommandSpec`] that has been checked.
#[derive(Debug)]
pub struct CommandProblem {
    pub(super) spec: CommandSpec,
    pub(super) bounds: Bounds,
    objective: Program,
    check: Option<Program>,
}

/// Which of a problem's commands is meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Objective,
    /// The one under `keep_feasible`.
    Check,
}

impl CommandProblem {
    /// Checks a description. Nothing is started yet.
    pub fn new(spec: CommandSpec) -> Result<Self, Error> {
        let program = |words| {
            Program::new(words, spec.folder.as_deref(), spec.files.as_deref(), spec.scratch)
        };
        let objective = program(&spec.command)?;
        let check =
            (!spec.keep_feasible.is_empty()).then(|| program(&spec.keep_feasible)).transpose()?;
        if spec.variables.is_empty() {
            let (bounds, dim) = (setting("bounds").to("-5:5"), setting("dim").to(10));
            refuse!("no variables are given: use {bounds} with {dim}, or a problem file");
        }
        check::within("inequalities", spec.inequalities, 0..=limits::CONSTRAINTS)?;
        check::within("equalities", spec.equalities, 0..=limits::CONSTRAINTS)?;
        check::within("tolerance", spec.tolerance, 0.0..f64::INFINITY)?;
        check::within("retries", spec.retries, 0..=limits::RETRIES)?;
        let problem = Self { bounds: variable::bounds(&spec.variables)?, spec, objective, check };
        problem.configure(Search::new()).validate(&problem.bounds)?;
        Ok(problem)
    }

    /// The number of variables.
    pub fn dim(&self) -> usize {
        self.bounds.dim()
    }

    /// Adds the problem's direction, penalty and guesses to `search`.
    pub fn configure(&self, search: Search) -> Search {
        let search = self.spec.penalty.into_iter().fold(search, Search::penalty);
        let search = search.guesses(self.spec.guesses.clone());
        if self.spec.maximize { search.maximize() } else { search }
    }

    /// A digest of each file that the command runs or reads, under the name that it has there. Of
    /// an absolute path, the name is the last part.
    pub fn digests(&self) -> Result<BTreeMap<String, String>, Error> {
        let mut digests = self.objective.digests()?;
        if let Some(check) = &self.check {
            digests.extend(check.digests()?);
        }
        Ok(digests)
    }

    /// The keys of a problem file that describes this problem.
    #[doc(hidden)]
    pub fn table(&self) -> Table {
        file::write(&self.spec, self.objective.line(), self.check.as_ref().map(Program::line))
    }

    /// The keys of a problem's table on which its results depend, wherever it is kept. What a file
    /// in its command holds is for the [`digests`](Self::digests) to tell.
    #[doc(hidden)]
    pub fn defining_keys(mut table: Table) -> Table {
        table.retain(|key, _| !CIRCUMSTANCES.contains(&key));
        for key in ["command", "keep-feasible"] {
            let Some(words) = table.get(key).and_then(Value::as_str).and_then(shlex::split) else {
                continue;
            };
            table.insert(key.to_owned(), portable_command(&words).into());
        }
        table
    }

    /// The keys on which the points of a search depend.
    pub(crate) fn searched_keys(&self) -> Table {
        let mut table = self.table();
        table.retain(|key, _| !CIRCUMSTANCES.contains(&key) && key != "optimum");
        table
    }

    pub(super) fn program(&self, role: Role) -> &Program {
        self.check.as_ref().filter(|_| role == Role::Check).unwrap_or(&self.objective)
    }

    /// The numbers of a line, if it is an answer.
    pub(super) fn read_answer(&self, role: Role, line: &str) -> Option<Vec<f64>> {
        let (numbers, length) = (read_numbers(line)?, self.answer_length());
        match numbers[..] {
            _ if role == Role::Check => (numbers.len() <= limits::CONSTRAINTS).then_some(numbers),
            // A point that cannot be evaluated has no constraints to show either.
            [value] if value.is_nan() => Some(vec![value; length]),
            _ => (numbers.len() == length).then_some(numbers),
        }
    }

    fn answer_length(&self) -> usize {
        1 + self.spec.inequalities + self.spec.equalities
    }

    pub(super) fn expected_answer(&self, role: Role) -> String {
        let CommandSpec { per_point, inequalities, equalities, .. } = self.spec;
        let place =
            if per_point { "as its last line of output" } else { "on a line, for each line read" };
        match self.answer_length() {
            _ if role == Role::Check => format!("the values of g ≤ 0 apart by spaces, {place}"),
            1 => format!("one number such as 1.5e-3, {place}"),
            length => format!(
                "{length} numbers (the value, {inequalities} of g ≤ 0 and {equalities} of h = 0) \
                 apart by spaces, {place}"
            ),
        }
    }
}
