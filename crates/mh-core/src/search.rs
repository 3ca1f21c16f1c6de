//! The settings of a search, and the calls that start one.

use std::{
    ops::ControlFlow,
    sync::{Arc, atomic::AtomicBool},
    time::Duration,
};

use crate::{Algorithm, AskTell, Bounds, Error, Outcome, Problem, Progress, Run, check, limits};

const EVALUATIONS_PER_VARIABLE: u64 = 10_000;

/// Everything about a search but the algorithm and the problem.
///
/// There is always a budget, and an algorithm's schedules follow it alone. The other rules only
/// stop it earlier, in any combination. The target and stagnation are judged after each batch
/// that the algorithm evaluates, so that the result does not depend on how a batch is shared out.
#[derive(Clone, Debug)]
#[must_use]
pub struct Search {
    evaluations: Option<u64>,
    pub(crate) seed: u64,
    pub(crate) maximize: bool,
    pub(crate) guesses: Vec<Vec<f64>>,
    pub(crate) penalty: Option<f64>,
    pub(crate) target: Option<f64>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) stagnation: Option<u64>,
    pub(crate) interrupt: Option<Arc<AtomicBool>>,
    pub(crate) diversity: bool,
    pub(crate) positions: bool,
}

impl Default for Search {
    fn default() -> Self {
        Self::new()
    }
}

impl Search {
    /// Minimises with seed 0 for 10,000 evaluations per variable.
    pub fn new() -> Self {
        Self {
            evaluations: None,
            seed: 0,
            maximize: false,
            guesses: Vec::new(),
            penalty: None,
            target: None,
            time_limit: None,
            stagnation: None,
            interrupt: None,
            diversity: false,
            positions: false,
        }
    }

    /// Sets the budget.
    pub fn evaluations(self, budget: u64) -> Self {
        Self { evaluations: Some(budget), ..self }
    }

    /// Sets the seed. The same seed gives the same bits on every machine.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Looks for the highest value. The outcome, its history and the target keep your sign.
    pub fn maximize(self) -> Self {
        Self { maximize: true, ..self }
    }

    /// Adds an initial guess. Guesses are evaluated first, and join the first population.
    pub fn guess(mut self, point: impl Into<Vec<f64>>) -> Self {
        self.guesses.push(point.into());
        self
    }

    /// Fixes what one unit of constraint violation adds to the value that the algorithm sees.
    ///
    /// By default, inequalities weigh 10¹², which in effect ranks the points that meet them first.
    /// Equalities weigh just enough: an estimate from the first points, which is raised whenever
    /// the search settles away from them.
    pub fn penalty(self, weight: f64) -> Self {
        Self { penalty: Some(weight), ..self }
    }

    /// Stops once a feasible point is at least this good.
    pub fn target(self, value: f64) -> Self {
        Self { target: Some(value), ..self }
    }

    /// Stops once this time has passed. An evaluation under way is finished first.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Stops once this many evaluations have brought no better point.
    pub fn stagnation(self, evaluations: u64) -> Self {
        Self { stagnation: Some(evaluations), ..self }
    }

    /// Stops once `flag` is set, by another thread or a signal handler.
    pub fn interrupt(self, flag: Arc<AtomicBool>) -> Self {
        Self { interrupt: Some(flag), ..self }
    }

    /// Records the population's diversity at each checkpoint. The result stays the same.
    pub fn record_diversity(self) -> Self {
        Self { diversity: true, ..self }
    }

    /// Records the population's positions and diversity at each checkpoint.
    pub fn record_positions(self) -> Self {
        Self { positions: true, ..self.record_diversity() }
    }

    /// Runs `algorithm` on `problem`.
    pub fn run(
        &self,
        algorithm: &dyn Algorithm,
        problem: &mut dyn Problem,
    ) -> Result<Outcome, Error> {
        self.run_with(algorithm, problem, |_| ControlFlow::Continue(()))
    }

    /// Runs `algorithm` on `problem`, and calls `callback` after each generation.
    pub fn run_with(
        &self,
        algorithm: &dyn Algorithm,
        problem: &mut dyn Problem,
        mut callback: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<Outcome, Error> {
        algorithm.validate()?;
        self.validate(problem.bounds())?;
        Run::new(self, problem, &mut callback)?.conduct(algorithm)
    }

    /// Starts a search in which the caller evaluates the points.
    pub fn ask_tell(
        &self,
        algorithm: impl Algorithm + 'static,
        bounds: Bounds,
    ) -> Result<AskTell, Error> {
        algorithm.validate()?;
        self.validate(&bounds)?;
        AskTell::start(self.clone(), algorithm, bounds)
    }

    /// The budget for a problem of `dim` variables.
    pub fn budget(&self, dim: usize) -> u64 {
        self.evaluations.unwrap_or(EVALUATIONS_PER_VARIABLE.saturating_mul(dim as u64))
    }

    /// Checks the settings against a problem's bounds, as every search does before it starts.
    pub fn validate(&self, bounds: &Bounds) -> Result<(), Error> {
        check::within("evaluations", self.budget(bounds.dim()), 1..=limits::EVALUATIONS)?;
        check::positive("penalty", self.penalty.unwrap_or(1.0))?;
        check::within("stagnation", self.stagnation.unwrap_or(1), 1..)?;
        if self.target.is_some_and(f64::is_nan) {
            return Err(Error::Invalid("`target` must be a number, not NaN".into()));
        }
        (1..).zip(&self.guesses).try_for_each(|(number, guess)| check_guess(number, guess, bounds))
    }
}

fn check_guess(number: usize, guess: &[f64], bounds: &Bounds) -> Result<(), Error> {
    if guess.len() != bounds.dim() {
        return Err(Error::Invalid(format!(
            "guess {number} has {} coordinates: give one for each of the {} variables",
            guess.len(),
            bounds.dim()
        )));
    }
    for (index, x) in guess.iter().enumerate() {
        let (low, high) = (bounds.lower()[index], bounds.upper()[index]);
        if !(low..=high).contains(x) {
            return Err(Error::Invalid(format!(
                "guess {number} has x[{index}] = {x:?}: it must lie between {low:?} and {high:?}"
            )));
        }
    }
    Ok(())
}
