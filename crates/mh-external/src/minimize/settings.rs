//! The settings of one search, and their defaults.

use std::{
    path::PathBuf,
    sync::{Arc, atomic::AtomicBool},
    time::Duration,
};

use mh_algos::Registry;
use mh_core::{Configured, Definition, Search};
use mh_io::Error;

use crate::{CommandSpec, OnFailure, algorithm};

/// Below this many evaluations per variable, the default algorithm is [`AUTO`].
const SMALL_BUDGET: u64 = 2000;
/// The algorithm that suits itself to its budget or, where it has none, to its time limit.
pub(super) const AUTO: &str = "auto";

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

    pub(super) fn interrupt_flag(&self) -> Arc<AtomicBool> {
        self.interrupt.clone().unwrap_or_default()
    }

    pub(super) fn seed(&self) -> u64 {
        self.seed.unwrap_or(self.default_seed)
    }

    /// The settings on which the points depend, and which all stages of a journal share.
    pub(super) fn steering(&self) -> Search {
        let search = self.penalty.into_iter().fold(Search::new(), Search::penalty);
        if self.maximize { search.maximize() } else { search }
    }

    /// Adds the settings on which no point depends, so that they may change between calls.
    pub(super) fn with_stopping_rules(&self, search: Search) -> Search {
        let search = self.target.into_iter().fold(search, Search::target);
        let search = self.time_limit.into_iter().fold(search, Search::time_limit);
        let search = self.stagnation.into_iter().fold(search, Search::stagnation);
        let search = self.interrupt.iter().cloned().fold(search, Search::interrupt);
        if self.record_population { search.record_population() } else { search }
    }

    pub(super) fn follows_points(&self) -> bool {
        self.out.is_some() || self.retries > 0 || self.on_failure != OnFailure::Stop
    }

    pub(super) fn joined_with(&self, spec: &CommandSpec) -> Self {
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
}
