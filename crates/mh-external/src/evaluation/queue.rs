//! The points of one batch, on their way through the workers.

use std::{
    collections::VecDeque,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Instant,
};

use mh_core::ProblemError;

use super::{Answer, Evaluated, OnFailure, answer::Merit};
use crate::journal::{Journal, Recall};

/// A search gives up if this many evaluations fail before any works. A simulator that works on a
/// third of its box does that in one search of 3,000.
const HOPELESS_FAILURES: u64 = 20;

/// How a search treats failures.
#[derive(Clone, Debug, Default)]
pub(crate) struct Policy {
    pub(crate) on_failure: OnFailure,
    pub(crate) retries: u32,
    pub(crate) maximize: bool,
    /// A failure after this is set is not the point's fault.
    pub(crate) interrupt: Arc<AtomicBool>,
}

/// How far a search has come, after one more evaluation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Status {
    /// The evaluations finished, with those from a journal.
    pub evaluations: u64,
    /// How many of them came from a journal.
    pub replayed: u64,
    /// How many of them failed.
    pub failures: u64,
    /// The evaluations allowed in all.
    pub budget: u64,
    /// The value at the best point so far, or NaN if there is none.
    pub value: f64,
    /// The total constraint violation there.
    pub violation: f64,
}

pub(crate) type Report<'a> = &'a mut (dyn FnMut(&Status) + Send + 'a);

/// The counts of a search, in the order in which its evaluations finish.
#[derive(Debug, Default)]
pub(crate) struct Tally {
    budget: u64,
    evaluations: u64,
    replayed: u64,
    pub(crate) failures: u64,
    pub(crate) first_failure: Option<String>,
    best: Option<Merit>,
}

impl Tally {
    pub(super) fn new(budget: u64) -> Self {
        Self { budget, ..Self::default() }
    }

    pub(crate) fn count_replayed(&mut self, evaluated: &Evaluated, maximize: bool) {
        self.replayed += 1;
        self.count(evaluated, maximize);
    }

    fn count(&mut self, evaluated: &Evaluated, maximize: bool) {
        self.evaluations += 1;
        match evaluated {
            Ok(answer) => {
                let candidates = self.best.into_iter().chain([answer.merit(maximize)]);
                self.best = candidates.min_by(Merit::order);
            }
            Err(cause) => {
                self.failures += 1;
                self.first_failure.get_or_insert_with(|| cause.clone());
            }
        }
    }

    /// How many evaluations there have been, if each of them failed.
    pub(super) fn only_failures(&self) -> Option<u64> {
        (self.best.is_none() && self.failures > 0).then_some(self.failures)
    }

    pub(super) fn is_hopeless(&self) -> bool {
        self.only_failures().is_some_and(|count| count >= HOPELESS_FAILURES)
    }

    fn status(&self) -> Status {
        let Self { budget, evaluations, replayed, failures, best, .. } = *self;
        let (value, violation) = best.map_or((f64::NAN, 0.0), |best| (best.value, best.violation));
        Status { evaluations, replayed, failures, budget, value, violation }
    }
}

/// A point to evaluate.
#[derive(Debug)]
pub struct Task<'a> {
    point: &'a [f64],
    /// Its place in the batch, from 0.
    index: usize,
    /// Its place in the search, from 1.
    pub(crate) position: u64,
    retries: u32,
}

impl<'a> Task<'a> {
    /// The point's coordinates.
    pub fn point(&self) -> &'a [f64] {
        self.point
    }
}

/// Hands out the points of one batch, and takes their results in any order. It can be shared
/// between threads behind a lock.
pub struct Queue<'a> {
    waiting: VecDeque<Task<'a>>,
    pub(super) results: Vec<Option<Evaluated>>,
    /// What ends the search, with the index of its point.
    pub(super) error: Option<(usize, ProblemError)>,
    pub(super) deadline: Option<Instant>,
    /// How many results have been handed in.
    pub(super) finished: u64,
    policy: &'a Policy,
    tally: &'a mut Tally,
    journal: Option<&'a mut Journal>,
    report: Option<Report<'a>>,
}

impl<'a> Queue<'a> {
    pub(super) fn new(
        policy: &'a Policy,
        tally: &'a mut Tally,
        journal: Option<&'a mut Journal>,
        report: Option<Report<'a>>,
    ) -> Self {
        let (waiting, results) = (VecDeque::new(), Vec::new());
        let (error, deadline) = (None, None);
        Self { waiting, results, error, deadline, finished: 0, policy, tally, journal, report }
    }

    /// Adds the next point of the batch. It waits for a worker unless the journal knows it.
    pub(super) fn add(&mut self, position: u64, point: &'a [f64]) {
        let task = Task { point, index: self.results.len(), position, retries: 0 };
        self.results.push(None);
        let Some(journal) = &self.journal else { return self.waiting.push_back(task) };
        match journal.recall(position, point) {
            Recall::Unknown => self.waiting.push_back(task),
            Recall::StartingPoint(evaluated) => self.results[task.index] = Some(evaluated.clone()),
            Recall::Recorded(evaluated) => {
                self.tally.count_replayed(evaluated, self.policy.maximize);
                self.results[task.index] = Some(evaluated.clone());
            }
            Recall::Repeated(evaluated) => {
                let evaluated = evaluated.clone();
                self.record(&task, evaluated);
            }
            Recall::AnotherPoint => {
                let error = journal.diverged();
                self.stop(&task, ProblemError::new(error));
            }
        }
    }

    /// The next point to begin, if there is one. A failure can bring its point back.
    pub fn take(&mut self) -> Option<Task<'a>> {
        if self.has_work() { self.waiting.pop_front() } else { None }
    }

    /// Hands in a task's answer, or why there is none.
    pub fn finish(&mut self, task: Task<'a>, result: Result<Answer, ProblemError>) {
        self.finished += 1;
        match result {
            Ok(answer) => self.record(&task, Ok(answer)),
            Err(cause) if self.is_interrupted() => self.stop(&task, cause),
            Err(cause) if task.retries < self.policy.retries => {
                tracing::info!("trying a point again: {cause}");
                self.waiting.push_front(Task { retries: task.retries + 1, ..task });
            }
            Err(cause) if self.policy.on_failure == OnFailure::Stop => self.stop(&task, cause),
            Err(cause) => {
                if self.tally.failures == 0 {
                    tracing::warn!("a point failed and counts as NaN, as will any other: {cause}");
                } else {
                    tracing::info!("a point failed and counts as NaN: {cause}");
                }
                self.record(&task, Err(cause.to_string()));
            }
        }
    }

    /// Begins no more points. Those under way still reach the journal.
    pub(crate) fn stop(&mut self, task: &Task, cause: ProblemError) {
        if self.error.as_ref().is_none_or(|(index, _)| task.index < *index) {
            self.error = Some((task.index, cause));
        }
    }

    pub(crate) fn waiting(&self) -> usize {
        self.waiting.len()
    }

    pub(crate) fn on_failure(&self) -> OnFailure {
        self.policy.on_failure
    }

    pub(super) fn has_work(&self) -> bool {
        let Some(next) = self.waiting.front() else { return false };
        // A search needs one point to show, and a retry belongs to an evaluation under way.
        let may_wait = next.index > 0 && next.retries == 0;
        let is_late = may_wait && self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        !(self.error.is_some() || is_late || self.is_interrupted() || self.tally.is_hopeless())
    }

    /// Whether a search can go on after a failure.
    pub(super) fn survives_failures(&self) -> bool {
        let Policy { on_failure, retries, .. } = *self.policy;
        (on_failure != OnFailure::Stop || retries > 0) && !self.is_interrupted()
    }

    pub(super) fn is_interrupted(&self) -> bool {
        self.policy.interrupt.load(Ordering::Relaxed)
    }

    fn record(&mut self, task: &Task, evaluated: Evaluated) {
        if let Some(journal) = &mut self.journal
            && let Err(error) = journal.append(task.position, task.point, &evaluated)
        {
            self.stop(task, ProblemError::new(error));
        }
        self.tally.count(&evaluated, self.policy.maximize);
        self.results[task.index] = Some(evaluated);
        if let Some(report) = &mut self.report {
            report(&self.tally.status());
        }
    }
}
