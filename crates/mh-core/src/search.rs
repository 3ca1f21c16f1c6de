//! The settings of a search, and the calls that start one.

use std::{
    fmt,
    ops::ControlFlow,
    panic::AssertUnwindSafe,
    sync::{Arc, atomic::AtomicBool},
    time::Duration,
};

use serde::{Deserialize, Serialize};

use crate::{
    Algorithm, AskTell, Bounds, Error, Outcome, Problem, Progress, Run, Warning, check, limits,
    number::Number,
};

const EVALUATIONS_PER_VARIABLE: u64 = 10_000;

/// Everything about a search but the algorithm and the problem.
///
/// There is always a budget, and an algorithm's schedules follow it alone. The other rules only
/// stop it earlier, in any combination. The target and stagnation are judged after each batch
/// that the algorithm evaluates, so that the result does not depend on how a batch is shared out.
///
/// With serde, a missing setting has its default. The interrupt flag and the handler of warnings
/// are not stored.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[must_use]
pub struct Search {
    pub(crate) evaluations: Option<u64>,
    pub(crate) seed: u64,
    pub(crate) maximize: bool,
    pub(crate) guesses: Vec<Vec<f64>>,
    pub(crate) penalty: Option<f64>,
    pub(crate) constraint_rule: ConstraintRule,
    pub(crate) target: Option<Number>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) stagnation: Option<u64>,
    #[serde(skip)]
    pub(crate) interrupt: Option<Arc<AtomicBool>>,
    pub(crate) diversity: bool,
    pub(crate) positions: bool,
    pub(crate) population: bool,
    pub(crate) checkpoints: Vec<u64>,
    pub(crate) recorded_targets: Vec<Number>,
    #[serde(skip)]
    pub(crate) on_warning: Option<WarningHandler>,
}

/// How points that miss an inequality rank, unless a [`penalty`](Search::penalty) is given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ConstraintRule {
    /// After the points that meet them, whatever the units.
    ///
    /// It starts as `FixedWeight`. That has failed once the point of lowest cost misses the
    /// inequalities by more than another point does, or once nine points in ten are infeasible
    /// and have no value. From then on, infeasible points rank last, by their violation alone.
    #[default]
    FeasibleFirst,
    /// By their value plus 10¹² times their violation, which repeats the searches of mh 0.1.0.
    FixedWeight,
}

impl fmt::Display for ConstraintRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

type Handle = dyn Fn(&Warning) + Send + Sync;

/// A search keeps no state that a panic in the handler could break.
pub(crate) struct WarningHandler(pub(crate) AssertUnwindSafe<Arc<Handle>>);

impl Clone for WarningHandler {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(Arc::clone(&self.0)))
    }
}

impl fmt::Debug for WarningHandler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("WarningHandler")
    }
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
            constraint_rule: ConstraintRule::default(),
            target: None,
            time_limit: None,
            stagnation: None,
            interrupt: None,
            diversity: false,
            positions: false,
            population: false,
            checkpoints: Vec::new(),
            recorded_targets: Vec::new(),
            on_warning: None,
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

    /// Adds several initial guesses, such as the [`Outcome::population`] of an earlier search.
    pub fn guesses(self, points: impl IntoIterator<Item = impl Into<Vec<f64>>>) -> Self {
        points.into_iter().fold(self, Self::guess)
    }

    /// Fixes what one unit of constraint violation adds to the value that the algorithm sees.
    ///
    /// By default, the points that meet the inequalities rank first; see [`ConstraintRule`].
    /// Equalities weigh just enough: an estimate from the first points, which is raised whenever
    /// the search settles away from them.
    pub fn penalty(self, weight: f64) -> Self {
        Self { penalty: Some(weight), ..self }
    }

    /// Sets how points that miss an inequality rank.
    pub fn constraint_rule(self, rule: ConstraintRule) -> Self {
        Self { constraint_rule: rule, ..self }
    }

    /// Stops once a feasible point is at least this good.
    pub fn target(self, value: f64) -> Self {
        Self { target: Some(Number(value)), ..self }
    }

    /// Stops once this time has passed. An evaluation under way is finished first.
    ///
    /// If no budget is set, an algorithm may [pace itself](Run::time_spent) by this limit.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Stops once this many evaluations have brought no better point, but never at the end of the
    /// first population.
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

    /// Keeps the last population in [`Outcome::population`], at the cost of a copy a generation.
    pub fn record_population(self) -> Self {
        Self { population: true, ..self }
    }

    /// Records the best value after these numbers of evaluations too, beside the usual
    /// [`checkpoints`](crate::checkpoints). Those outside the budget are left out.
    pub fn checkpoints(mut self, evaluations: impl IntoIterator<Item = u64>) -> Self {
        self.checkpoints.extend(evaluations);
        self
    }

    /// Records in [`Outcome::hits`] when a feasible point first reaches each of these values.
    /// List them from the easiest to the hardest. They do not stop the search.
    pub fn record_targets(self, values: impl IntoIterator<Item = f64>) -> Self {
        Self { recorded_targets: values.into_iter().map(Number).collect(), ..self }
    }

    /// Calls `handler` with each of the [`Outcome::warnings`] as soon as it is known, which for a
    /// costly problem may be hours before the outcome.
    pub fn on_warning(self, handler: impl Fn(&Warning) + Send + Sync + 'static) -> Self {
        Self { on_warning: Some(WarningHandler(AssertUnwindSafe(Arc::new(handler)))), ..self }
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
        // With a budget, no algorithm follows the clock, so a saved search can be replayed.
        AskTell::start(self.clone().evaluations(self.budget(bounds.dim())), algorithm, bounds)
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
        if self.target.is_some_and(|target| target.0.is_nan()) {
            return Err(Error::Invalid("`target` must be a number, not NaN".into()));
        }
        let sign = if self.maximize { 1.0 } else { -1.0 };
        let targets = self.recorded_targets.iter().map(|target| sign * target.0);
        if targets.clone().any(f64::is_nan) || !targets.is_sorted() {
            return Err(Error::Invalid(
                "the targets to record must be numbers, from the easiest to the hardest".into(),
            ));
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
        let (low, high) = bounds.interval(index);
        if !(low..=high).contains(x) {
            return Err(Error::Invalid(format!(
                "guess {number} has {} = {x:?}: it must lie between {low:?} and {high:?}",
                bounds.label(index)
            )));
        }
    }
    Ok(())
}
