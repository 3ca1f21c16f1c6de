//! One search, with all that a costly objective needs. Every front end calls this.

mod describe;
mod result;
mod resume;

use std::{
    ops::ControlFlow,
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use mh_algos::Registry;
use mh_core::{Configured, Definition, Outcome, Problem, Progress, Search, Stop, Warning, check};
use mh_io::Error;

pub use self::result::{MinimizeError, Minimized};
use crate::{
    CommandProblem, CommandSpec, Evaluator, OnFailure, Status, algorithm,
    command::Pool,
    evaluation::{Policy, Serial, Supervised},
    limits,
};

/// Below this many evaluations per variable, the default algorithm is [`AUTO`].
const SMALL_BUDGET: u64 = 2000;
/// The algorithm that suits itself to its budget or, where it has none, to its time limit.
const AUTO: &str = "auto";

/// The settings of one search. Start from the default, and set the fields that you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Minimization {
    /// The algorithm's label, such as `de:population=30`. Without one, it is the journal's, or else
    /// `l-shade`, or `auto` for a budget under 2,000 evaluations per variable.
    pub algorithm: Option<String>,
    /// The budget. Without one, it is the journal's, or else 10,000 evaluations per variable.
    pub evaluations: Option<u64>,
    /// The seed. Without one, it is the journal's, or else `default_seed`.
    pub seed: Option<u64>,
    /// The seed where no other is known.
    pub default_seed: u64,
    /// Whether higher values are better.
    pub maximize: bool,
    /// Points to evaluate first.
    pub guesses: Vec<Vec<f64>>,
    /// A fixed weight for constraint violations.
    pub penalty: Option<f64>,
    /// Stops the search once a feasible point is at least this good.
    pub target: Option<f64>,
    /// Stops the search after this time.
    pub time_limit: Option<Duration>,
    /// Stops the search after this many evaluations without a better point.
    pub stagnation: Option<u64>,
    /// Stops the search, and a command's evaluations under way, once set.
    pub interrupt: Option<Arc<AtomicBool>>,
    /// Whether the outcome has the last population.
    pub record_population: bool,
    /// What becomes of a point whose evaluation fails.
    pub on_failure: OnFailure,
    /// How often such a point is tried again first.
    pub retries: u32,
    /// How many copies of a command run at once. The result does not depend on it.
    pub workers: usize,
    /// The folder of the journal. A search that it holds is resumed, and no evaluation repeated.
    /// With a larger budget, it goes on.
    pub out: Option<PathBuf>,
    /// A name for the objective. A journal that was begun under another is refused.
    pub name: Option<String>,
    /// Whether a journal that cannot be replayed, such as another algorithm's, gives the search its
    /// starting points.
    pub warm_start: bool,
}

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

/// What a [`Minimization`] tells its caller on the way.
#[derive(Default)]
#[non_exhaustive]
#[expect(clippy::type_complexity, reason = "each type is used once, and reads best in place")]
pub struct Callbacks<'a> {
    /// Called after each generation, with the budget. It may stop the search.
    pub generation: Option<&'a mut dyn FnMut(&Progress, u64) -> ControlFlow<()>>,
    /// Called after each new evaluation, perhaps on a worker's thread.
    pub evaluation: Option<&'a mut (dyn FnMut(&Status) + Send)>,
    /// Called with each of the outcome's warnings, as soon as it is known.
    pub warning: Option<Arc<dyn Fn(&Warning) + Send + Sync>>,
}

impl Default for Minimization {
    fn default() -> Self {
        Self {
            algorithm: None,
            evaluations: None,
            seed: None,
            default_seed: 0,
            maximize: false,
            guesses: Vec::new(),
            penalty: None,
            target: None,
            time_limit: None,
            stagnation: None,
            interrupt: None,
            record_population: false,
            on_failure: OnFailure::Stop,
            retries: 0,
            workers: 1,
            out: None,
            name: None,
            warm_start: false,
        }
    }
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

    /// The algorithm for a problem of `dim` variables, unless a journal names another.
    pub fn algorithm(&self, registry: &Registry, dim: usize) -> Result<Configured, Error> {
        let is_small = self.search().budget(dim) < SMALL_BUDGET.saturating_mul(dim as u64);
        // A user's own algorithm of that name is not the one that is meant.
        let has_auto = registry.get(AUTO).is_ok_and(Definition::is_built_in);
        let default = if is_small && has_auto { AUTO } else { Registry::DEFAULT };
        algorithm::parse(self.algorithm.as_deref().unwrap_or(default), registry)
    }

    /// The settings that a plain search has too, as for ask and tell.
    pub fn search(&self) -> Search {
        let search = self.steering().seed(self.seed()).guesses(self.guesses.clone());
        self.with_stopping_rules(self.evaluations.into_iter().fold(search, Search::evaluations))
    }

    fn interrupt_flag(&self) -> Arc<AtomicBool> {
        self.interrupt.clone().unwrap_or_default()
    }

    fn seed(&self) -> u64 {
        self.seed.unwrap_or(self.default_seed)
    }

    /// The settings on which the points depend, and which all stages of a journal share.
    fn steering(&self) -> Search {
        let search = self.penalty.into_iter().fold(Search::new(), Search::penalty);
        if self.maximize { search.maximize() } else { search }
    }

    /// Adds the settings on which no point depends, so that they may change between calls.
    fn with_stopping_rules(&self, search: Search) -> Search {
        let search = self.target.into_iter().fold(search, Search::target);
        let search = self.time_limit.into_iter().fold(search, Search::time_limit);
        let search = self.stagnation.into_iter().fold(search, Search::stagnation);
        let search = self.interrupt.iter().cloned().fold(search, Search::interrupt);
        if self.record_population { search.record_population() } else { search }
    }

    fn follows_points(&self) -> bool {
        self.out.is_some() || self.retries > 0 || self.on_failure != OnFailure::Stop
    }

    fn joined_with(&self, spec: &CommandSpec) -> Self {
        Self {
            maximize: self.maximize || spec.maximize,
            guesses: [&spec.guesses[..], &self.guesses].concat(),
            penalty: self.penalty.or(spec.penalty),
            on_failure: if self.on_failure == OnFailure::Stop {
                spec.on_failure
            } else {
                self.on_failure
            },
            retries: self.retries.max(spec.retries),
            ..self.clone()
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

/// One run of an algorithm: the whole search, or the latest stage of a journal.
struct Pass {
    algorithm: Configured,
    search: Search,
    /// The seed and the budget of the whole search.
    seed: u64,
    budget: u64,
    /// What to add to this run's count of evaluations to get the whole search's.
    offset: u64,
}

impl Pass {
    fn new(settings: &Minimization, algorithm: Configured, dim: usize) -> Self {
        let search = settings.search();
        Self { algorithm, seed: settings.seed(), budget: search.budget(dim), offset: 0, search }
    }

    fn run(
        &self,
        problem: &mut dyn Problem,
        callbacks: &mut Callbacks,
    ) -> Result<Outcome, mh_core::Error> {
        let mut search = self.search.clone();
        if let Some(warn) = callbacks.warning.clone() {
            search = search.on_warning(move |warning| warn(warning));
        }
        search.run_with(&self.algorithm, problem, |progress| {
            let Some(callback) = &mut callbacks.generation else {
                return ControlFlow::Continue(());
            };
            let mut progress = *progress;
            progress.evaluations += self.offset;
            callback(&progress, self.budget)
        })
    }
}
