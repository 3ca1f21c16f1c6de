//! A problem behind a command, as a problem file or flags describe it.

use std::{iter, path::PathBuf, time::Duration};

use mh_core::EQUALITY_TOLERANCE;
use mh_io::Error;

use super::Variable;
use crate::OnFailure;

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
    /// Whether each copy runs in a temporary folder of its own, with a copy of its files.
    pub scratch: bool,
    /// A second, cheap command that prints inequalities. `command` gets only points that meet them.
    pub keep_feasible: Vec<String>,
    /// What becomes of a point at which the command fails.
    pub on_failure: OnFailure,
    /// How often such a point is tried again first.
    pub retries: u32,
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

impl CommandSpec {
    /// Sets the guesses from their words: a number or a choice for each variable.
    pub fn set_guesses(&mut self, guesses: &[Vec<String>]) -> Result<(), Error> {
        let read = |(number, words): (usize, &Vec<String>)| {
            // The variables may be given later, and a wrong length is refused once they are.
            let unnamed = Variable::new("each coordinate", (0.0, 0.0));
            let variables = self.variables.iter().chain(iter::repeat(&unnamed));
            let point = variables.zip(words).map(|(variable, word)| variable.read(word));
            let named = |error| Error::Invalid(format!("guess {number}: {error}"));
            point.collect::<Result<Vec<f64>, Error>>().map_err(named)
        };
        self.guesses = (1..).zip(guesses).map(read).collect::<Result<_, _>>()?;
        Ok(())
    }
}

impl Default for CommandSpec {
    fn default() -> Self {
        Self {
            command: Vec::new(),
            folder: None,
            files: None,
            per_point: false,
            scratch: false,
            keep_feasible: Vec::new(),
            on_failure: OnFailure::Stop,
            retries: 0,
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
