//! One search on a problem behind a command.

use std::{
    ops::ControlFlow,
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use mh_core::{Configured, Outcome, Progress, Search, Stop, check};
use mh_io::Error;
use serde_json::json;

use crate::{
    CommandProblem, CommandSpec,
    command::Pool,
    journal::{Journal, Settings},
    limits,
};

/// The settings of one search on a [`CommandSpec`], as `mh minimize` runs it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Minimization {
    /// The budget, if not 10,000 evaluations per variable.
    pub evaluations: Option<u64>,
    /// The seed.
    pub seed: u64,
    /// Stops the search once a feasible point is at least this good.
    pub target: Option<f64>,
    /// Stops the search after this time.
    pub time_limit: Option<Duration>,
    /// Stops the search after this many evaluations without a better point.
    pub stagnation: Option<u64>,
    /// How many copies of the command run at once. The result does not depend on it.
    pub workers: usize,
    /// The folder of the journal. A search that it holds is resumed, and no evaluation repeated.
    pub out: Option<PathBuf>,
    /// Stops the search, and the evaluations under way, once set.
    pub interrupt: Arc<AtomicBool>,
}

/// How a [`Minimization`] ended, once it had a point to show.
#[derive(Debug)]
#[non_exhaustive]
pub struct Minimized {
    /// The best point so far.
    pub outcome: Outcome,
    /// What went wrong with the command, if that ended the search.
    pub failure: Option<Error>,
}

impl Default for Minimization {
    fn default() -> Self {
        Self {
            evaluations: None,
            seed: 0,
            target: None,
            time_limit: None,
            stagnation: None,
            workers: 1,
            out: None,
            interrupt: Arc::default(),
        }
    }
}

impl Minimization {
    /// Runs `algorithm` on `problem`, and calls `show` after each generation. No process that it
    /// starts outlives it.
    pub fn run(
        &self,
        algorithm: &Configured,
        problem: &CommandSpec,
        mut show: impl FnMut(&Progress),
    ) -> Result<Minimized, Error> {
        check::within("workers", self.workers, 1..=limits::WORKERS)?;
        let problem = Arc::new(CommandProblem::new(problem.clone())?);
        let search = problem.configure(self.search());
        search.validate(&problem.bounds)?;

        let mut pool = Pool::new(problem.clone(), self.workers, &self.interrupt);
        if self.time_limit.is_some() {
            pool.stop_between_points();
        }
        if let Some(folder) = &self.out {
            let settings = self.settings(algorithm, &problem);
            let journal =
                Journal::open(folder, settings, (problem.dim(), problem.answer_length()))?;
            tracing::info!("replaying {} evaluations from the journal", journal.len());
            pool.keep_journal(journal);
        }
        let result = search.run_with(algorithm, &mut pool, |progress| {
            show(progress);
            ControlFlow::Continue(())
        });
        match result {
            Ok(outcome) => Ok(Minimized { outcome, failure: None }),
            Err(mh_core::Error::Objective { cause, best, .. }) => {
                let failure = Error::Failed(cause.to_string());
                let Some(mut outcome) = best.map(|best| *best) else { return Err(failure) };
                if self.interrupt.load(Ordering::Relaxed) {
                    outcome.stop = Stop::Interrupted;
                    return Ok(Minimized { outcome, failure: None });
                }
                Ok(Minimized { outcome, failure: Some(failure) })
            }
            Err(error @ mh_core::Error::Algorithm(_)) => Err(Error::Failed(error.to_string())),
            Err(error) => Err(error.into()),
        }
    }

    /// The budget for a problem of `dim` variables.
    pub fn budget(&self, dim: usize) -> u64 {
        self.search().budget(dim)
    }

    fn search(&self) -> Search {
        let search = Search::new().seed(self.seed).interrupt(self.interrupt.clone());
        let search = self.evaluations.into_iter().fold(search, Search::evaluations);
        let search = self.target.into_iter().fold(search, Search::target);
        let search = self.time_limit.into_iter().fold(search, Search::time_limit);
        self.stagnation.into_iter().fold(search, Search::stagnation)
    }

    /// The rules that only stop a search early are left out, so that it can go on under others.
    fn settings(&self, algorithm: &Configured, problem: &CommandProblem) -> Settings {
        let mut keys = CommandProblem::defining_keys(problem.table());
        keys.remove("optimum");
        let search = [
            ("algorithm", json!(algorithm.label())),
            ("revision", json!(algorithm.definition().revision())),
            ("seed", json!(self.seed)),
            ("evaluations", json!(self.budget(problem.dim()))),
        ];
        let search = search.into_iter().map(|(key, value)| (key.to_owned(), value));
        keys.into_iter().map(|(key, value)| (key, json!(value))).chain(search).collect()
    }
}
