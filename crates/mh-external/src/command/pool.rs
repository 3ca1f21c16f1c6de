//! Copies of a command that share out each batch.

use std::{
    sync::{
        Arc, Mutex, PoisonError,
        atomic::{AtomicBool, AtomicUsize, Ordering},
    },
    thread,
    time::Instant,
};

use mh_core::{Bounds, Problem, ProblemError, Violation};

use super::{CommandProblem, worker::Worker};
use crate::{journal::Journal, process::GRACE};

type Answer = Result<Vec<f64>, String>;

/// A [`CommandProblem`] ready to evaluate. Its processes start when first needed.
pub(crate) struct Pool {
    problem: Arc<CommandProblem>,
    workers: Vec<Worker>,
    journal: Option<Mutex<Journal>>,
    granularity: usize,
    /// The points answered so far, which numbers them in the journal.
    evaluations: u64,
}

impl Pool {
    pub(crate) fn new(
        problem: Arc<CommandProblem>,
        workers: usize,
        interrupt: &Arc<AtomicBool>,
    ) -> Self {
        let workers =
            (0..workers).map(|_| Worker::new(problem.clone(), interrupt.clone())).collect();
        Self { problem, workers, journal: None, granularity: usize::MAX, evaluations: 0 }
    }

    /// Takes answers from `journal` where it has them, and adds the others to it.
    pub(crate) fn keep_journal(&mut self, journal: Journal) {
        self.journal = Some(Mutex::new(journal));
    }

    /// Lets a time limit stop the search within a batch, at the price of workers waiting for each
    /// other. An interrupt needs no such help: the workers watch it themselves.
    pub(crate) fn stop_between_points(&mut self) {
        self.granularity = self.workers.len();
    }

    /// The answers in the order of the points. After a failure no more points are begun, but those
    /// under way are finished, so that their answers reach the journal.
    fn answer(&mut self, points: &[f64]) -> Vec<Answer> {
        let points: Vec<&[f64]> = points.chunks_exact(self.problem.bounds.dim()).collect();
        let (next, failed) = (AtomicUsize::new(0), AtomicBool::new(false));
        let work = |worker: &mut Worker| {
            let mut answers = Vec::new();
            while !failed.load(Ordering::Relaxed) {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(point) = points.get(index) else { break };
                let number = self.evaluations + index as u64 + 1;
                let answer = recall_or_evaluate(self.journal.as_ref(), worker, number, point);
                failed.fetch_or(answer.is_err(), Ordering::Relaxed);
                answers.push((index, answer));
            }
            answers
        };
        let busy = self.workers.len().min(points.len());
        let Some((own, others)) = self.workers[..busy].split_first_mut() else { return Vec::new() };
        let mut answers = thread::scope(|scope| {
            let others: Vec<_> =
                others.iter_mut().map(|worker| scope.spawn(|| work(worker))).collect();
            let mut answers = work(own);
            for other in others {
                answers
                    .extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            answers
        });
        answers.sort_unstable_by_key(|&(index, _)| index);
        answers.into_iter().map(|(_, answer)| answer).collect()
    }
}

fn recall_or_evaluate(
    journal: Option<&Mutex<Journal>>,
    worker: &mut Worker,
    number: u64,
    point: &[f64],
) -> Answer {
    let Some(journal) = journal else { return worker.evaluate(point) };
    let lock = || journal.lock().unwrap_or_else(PoisonError::into_inner);
    let recalled = lock().recall(number, point)?;
    if let Some(answer) = recalled {
        return Ok(answer);
    }
    let answer = worker.evaluate(point)?;
    lock().append(number, point, &answer)?;
    Ok(answer)
}

impl Problem for Pool {
    fn bounds(&self) -> &Bounds {
        &self.problem.bounds
    }

    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) -> Result<(), ProblemError> {
        self.evaluate_with_violations(points, values, &mut vec![Violation::NONE; values.len()])
    }

    fn evaluate_with_violations(
        &mut self,
        points: &[f64],
        values: &mut [f64],
        violations: &mut [Violation],
    ) -> Result<(), ProblemError> {
        for (index, answer) in self.answer(points).into_iter().enumerate() {
            let answer = answer.map_err(|message| ProblemError::new(message).after(index))?;
            let (g, h) = answer[1..].split_at(self.problem.spec.inequalities);
            values[index] = answer[0];
            violations[index] =
                Violation::new(g.iter().copied(), h.iter().copied(), self.problem.spec.tolerance);
            self.evaluations += 1;
        }
        Ok(())
    }

    fn granularity(&self) -> usize {
        self.granularity
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        self.workers.iter_mut().for_each(Worker::dismiss);
        let deadline = Instant::now() + GRACE;
        self.workers.iter_mut().for_each(|worker| worker.await_exit(deadline));
    }
}
