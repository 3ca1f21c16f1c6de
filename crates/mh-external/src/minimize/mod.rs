//! One search, with all that a costly objective needs. Every front end calls this.

mod describe;
mod pass;
mod result;
mod resume;
mod settings;

use std::sync::{Arc, atomic::Ordering};

use mh_algos::Registry;
use mh_core::{Outcome, Problem, Stop, check};

use self::pass::Pass;
pub use self::{
    pass::Callbacks,
    result::{MinimizeError, Minimized},
    settings::Minimization,
};
use crate::{
    CommandProblem, CommandSpec, Evaluator,
    command::Pool,
    evaluation::{Policy, Serial, Supervised},
    limits,
};

/// What a [`Minimization`] gets its values from.
#[non_exhaustive]
pub enum Source<'a> {
    /// Any problem.
    Problem(&'a mut dyn Problem),
    /// Workers that finish their points one by one.
    Evaluator(&'a mut dyn Evaluator),
    /// A command. Its direction, guesses, penalty and rule for failures join the settings, and no
    /// process that it starts outlives the search.
    Command(&'a CommandSpec),
}

impl Minimization {
    /// Runs the search, with an algorithm from `registry`.
    pub fn run(
        &self,
        registry: &Registry,
        source: Source,
        mut callbacks: Callbacks,
    ) -> Result<Minimized, MinimizeError> {
        check::within("workers", self.workers, 1..=limits::WORKERS)?;
        check::within("retries", self.retries, 0..=limits::RETRIES)?;
        match source {
            // A cheap function is spared the cost of following each point.
            Source::Problem(problem)
                if !self.follows_points() && callbacks.evaluation.is_none() =>
            {
                let dim = problem.bounds().dim();
                let pass = Pass::new(self, self.algorithm(registry, dim)?, dim);
                let result = pass.run(problem, &mut callbacks);
                self.conclude(&pass, result)
            }
            Source::Problem(problem) => {
                self.supervise(registry, &mut Serial(problem), None, callbacks)
            }
            Source::Evaluator(evaluator) => self.supervise(registry, evaluator, None, callbacks),
            Source::Command(spec) => {
                let problem = Arc::new(CommandProblem::new(spec.clone())?);
                let mut pool = Pool::new(&problem, self.workers, &self.interrupt_flag());
                self.joined_with(spec).supervise(registry, &mut pool, Some(&problem), callbacks)
            }
        }
    }

    fn supervise(
        &self,
        registry: &Registry,
        evaluator: &mut dyn Evaluator,
        command: Option<&CommandProblem>,
        mut callbacks: Callbacks,
    ) -> Result<Minimized, MinimizeError> {
        let bounds = evaluator.bounds().clone();
        self.search().validate(&bounds)?;
        let mut pass = Pass::new(self, self.algorithm(registry, bounds.dim())?, bounds.dim());
        let mut journal = None;
        if let Some(folder) = &self.out {
            let description = describe::problem(self, &bounds, command)?;
            let mut resumed = resume::Resumed::open(self, folder, description, &bounds, &pass)?;
            pass = match resumed.plan(registry)? {
                resume::Plan::Run(pass) => *pass,
                resume::Plan::Finished => return Ok(resumed.best_so_far(Stop::Budget)?),
                resume::Plan::Stuck(cause) => return Err(resumed.stuck(cause)),
            };
            journal = Some(resumed);
        }

        let Self { on_failure, retries, maximize, .. } = *self;
        let policy = Policy { on_failure, retries, maximize, interrupt: self.interrupt_flag() };
        let mut problem = Supervised::new(evaluator, policy, pass.budget);
        problem.report = callbacks.evaluation.take().map(|report| report as _);
        if let Some(resumed) = &mut journal {
            problem.keep_journal(&mut resumed.journal);
        }
        let mut result = pass.run(&mut problem, &mut callbacks);
        let (failures, first_failure) = problem.into_failures();
        if let Some(resumed) = &journal {
            resumed.add_earlier_stages(&mut result)?;
        }
        let add_failures = |best| Minimized { failures, first_failure, ..best };
        match self.conclude(&pass, result) {
            Ok(best) => Ok(add_failures(best)),
            Err(MinimizeError::Failed { cause, best }) => Err(MinimizeError::Failed {
                cause,
                best: best.map(|best| Box::new(add_failures(*best))),
            }),
            Err(refusal) => Err(refusal),
        }
    }

    fn conclude(
        &self,
        pass: &Pass,
        result: Result<Outcome, mh_core::Error>,
    ) -> Result<Minimized, MinimizeError> {
        let minimized = |outcome| Minimized::new(outcome, pass.algorithm.label(), pass.seed);
        let is_interrupted = self.interrupt_flag().load(Ordering::Relaxed);
        match result {
            Ok(outcome) => Ok(minimized(outcome)),
            Err(mh_core::Error::Objective { best: Some(mut best), .. }) if is_interrupted => {
                best.stop = Stop::Interrupted;
                Ok(minimized(*best))
            }
            Err(mh_core::Error::Objective { cause, best, .. }) => Err(MinimizeError::Failed {
                cause,
                best: best.map(|best| Box::new(minimized(*best))),
            }),
            Err(error) => Err(error.into()),
        }
    }
}
