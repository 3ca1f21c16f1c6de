//! One run of an algorithm, and what it tells its caller on the way.

use std::{ops::ControlFlow, sync::Arc};

use mh_core::{Configured, Outcome, Problem, Progress, Search, Warning};

use super::Minimization;
use crate::Status;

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

/// One run of an algorithm: the whole search, or the latest stage of a journal.
pub(super) struct Pass {
    pub(super) algorithm: Configured,
    pub(super) search: Search,
    /// The seed and the budget of the whole search.
    pub(super) seed: u64,
    pub(super) budget: u64,
    /// What to add to this run's count of evaluations to get the whole search's.
    pub(super) offset: u64,
}

impl Pass {
    pub(super) fn new(settings: &Minimization, algorithm: Configured, dim: usize) -> Self {
        let search = settings.search();
        Self { algorithm, seed: settings.seed(), budget: search.budget(dim), offset: 0, search }
    }

    pub(super) fn run(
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
