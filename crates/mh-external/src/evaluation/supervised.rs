//! An [`Evaluator`] as a [`Problem`], with a journal and a rule for failures.

use std::ops::DerefMut;

use mh_core::{Answers, Bounds, Problem, ProblemError, Violation};
use mh_io::setting;

use super::{Answer, Evaluated, Evaluator, Policy, Queue, Report, Tally};
use crate::journal::Journal;

/// An evaluator's finding that some of its answers may belong to other points.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Unreliable {
    pub(crate) message: String,
    /// Their places in the search.
    pub(crate) positions: Vec<u64>,
}

/// Adds a batch to `answers`. `has_constraints` keeps whether any point so far has shown some.
pub(crate) fn push_all(batch: &[&Evaluated], has_constraints: &mut bool, answers: &mut Answers) {
    *has_constraints |= batch.iter().copied().flatten().any(Answer::has_constraints);
    // A failed point must not pass for feasible, or it would draw the search away from the points
    // that only miss a constraint.
    let failed = Violation::new(has_constraints.then_some(f64::INFINITY), [], 0.0);
    for evaluated in batch {
        match evaluated {
            Ok(answer) => answer.push_to(answers),
            Err(_) => answers.push_violation(f64::NAN, failed),
        }
    }
}

pub(crate) struct Supervised<'a, E> {
    evaluator: E,
    bounds: Bounds,
    policy: Policy,
    tally: Tally,
    journal: Option<&'a mut Journal>,
    pub(crate) report: Option<Report<'a>>,
    /// The points that the search has been answered for.
    answered: u64,
    has_constraints: bool,
}

impl<'a, 'e, E: DerefMut<Target = dyn Evaluator + 'e>> Supervised<'a, E> {
    pub(crate) fn new(evaluator: E, policy: Policy, budget: u64) -> Self {
        Self {
            bounds: evaluator.bounds().clone(),
            evaluator,
            policy,
            tally: Tally::new(budget),
            journal: None,
            report: None,
            answered: 0,
            has_constraints: false,
        }
    }

    /// Takes answers from `journal` where it has them, and adds the others to it.
    pub(crate) fn keep_journal(&mut self, journal: &'a mut Journal) {
        for (_, earlier) in journal.entries().range(..=journal.stage().after) {
            self.tally.count_replayed(&earlier.evaluated, self.policy.maximize);
        }
        self.journal = Some(journal);
    }

    /// How many evaluations have failed, and why the first one did.
    pub(crate) fn into_failures(self) -> (u64, Option<String>) {
        (self.tally.failures, self.tally.first_failure)
    }

    /// The result of each point that got one, and what ends the search, if anything does.
    fn work_through(
        &mut self,
        points: &[f64],
        answers: &Answers,
    ) -> (Vec<Option<Evaluated>>, Result<(), ProblemError>) {
        let report = self.report.as_deref_mut().map(|report| report as Report);
        let mut queue =
            Queue::new(&self.policy, &mut self.tally, self.journal.as_deref_mut(), report);
        queue.deadline = answers.deadline();
        let points = points.chunks_exact(self.bounds.dim());
        (self.answered + 1..).zip(points).for_each(|(position, point)| queue.add(position, point));

        let mut ending = Ok(());
        while ending.is_ok() && queue.has_work() {
            let finished = queue.finished;
            ending = self.evaluator.evaluate(&mut queue);
            if ending.is_ok() && queue.finished == finished && queue.has_work() {
                ending = Err(ProblemError::new("the evaluator returned without finishing a task"));
            }
        }
        if let Some((_, error)) = queue.error.take().filter(|_| ending.is_ok()) {
            ending = Err(error);
        }
        if ending.is_ok() && queue.is_interrupted() && queue.results.iter().any(Option::is_none) {
            ending = Err(ProblemError::new("the search was interrupted"));
        }
        (queue.results, ending)
    }

    /// Fails if nothing has worked. The journal then forgets it all, since the fault is more likely
    /// the objective's than the points'.
    fn check_any_worked(&mut self) -> Result<(), ProblemError> {
        let Some(count) = self.tally.only_failures() else { return Ok(()) };
        self.withdraw(1..=self.answered + count)?;
        Err(ProblemError::new(format!(
            "every evaluation so far has failed ({count}). If the objective works on only a small \
             part of the bounds, give a point that works as {}. The first failure: {}",
            setting("guess"),
            self.tally.first_failure.as_deref().unwrap_or_default()
        )))
    }

    fn withdraw(&mut self, positions: impl IntoIterator<Item = u64>) -> Result<(), ProblemError> {
        let Some(journal) = &mut self.journal else { return Ok(()) };
        journal.withdraw(positions).map_err(ProblemError::new)
    }
}

impl<'e, E: DerefMut<Target = dyn Evaluator + 'e>> Problem for Supervised<'_, E> {
    fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    fn answer(&mut self, points: &[f64], answers: &mut Answers) -> Result<(), ProblemError> {
        let (results, ending) = self.work_through(points, answers);
        // What was finished beyond a gap stays in the journal, for the next call.
        let batch: Vec<&Evaluated> = results.iter().map_while(Option::as_ref).collect();
        push_all(&batch, &mut self.has_constraints, answers);
        self.answered += batch.len() as u64;
        if self.tally.is_hopeless() {
            // `finish` says why.
            return Err(ProblemError::new("every evaluation so far has failed"));
        }
        ending
    }

    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) -> Result<(), ProblemError> {
        Answers::unpack(self, points, values, None)
    }

    fn evaluate_with_violations(
        &mut self,
        points: &[f64],
        values: &mut [f64],
        violations: &mut [Violation],
    ) -> Result<(), ProblemError> {
        Answers::unpack(self, points, values, Some(violations))
    }

    fn reseed(&mut self, seed: u64) {
        self.evaluator.reseed(seed);
    }

    fn finish(&mut self) -> Result<(), ProblemError> {
        let Err(error) = self.evaluator.finish() else { return self.check_any_worked() };
        let error = error.into_inner();
        if let Some(Unreliable { positions, .. }) = error.downcast_ref() {
            self.withdraw(positions.iter().copied())?;
        }
        Err(ProblemError::new(error))
    }
}
