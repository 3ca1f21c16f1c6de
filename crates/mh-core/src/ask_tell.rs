//! A search in which the caller owns the loop.

use std::{
    panic::resume_unwind,
    slice::ChunksExact,
    sync::mpsc::{Receiver, Sender, channel},
    thread::{self, JoinHandle},
};

use crate::{Algorithm, Bounds, Error, Outcome, Problem, ProblemError, Search, Stop, Violation};

/// Hands out points and takes their values. It gives the same points as [`Search::run`].
///
/// The algorithm waits on a thread of its own, which ends when this is finished or dropped.
///
/// ```
/// # use mh_core::*;
/// # fn optimise(algorithm: impl Algorithm + 'static) -> Result<Outcome, Error> {
/// let mut session = Search::new().ask_tell(algorithm, Bounds::cube(3, -5.0, 5.0)?)?;
/// while let Some(points) = session.ask() {
///     let values: Vec<f64> = points.map(|x| x.iter().map(|v| v * v).sum()).collect();
///     session.tell(&values)?;
/// }
/// session.finish()
/// # }
/// ```
#[derive(Debug)]
pub struct AskTell {
    dim: usize,
    /// The points handed out and not yet told.
    asked: Option<Vec<f64>>,
    // Declared, and so dropped, before `worker`: hanging up is what ends its search.
    answers: Sender<Answer>,
    questions: Receiver<Vec<f64>>,
    worker: Worker,
}

struct Answer {
    values: Vec<f64>,
    violations: Vec<Violation>,
}

impl AskTell {
    pub(crate) fn start(
        search: Search,
        algorithm: impl Algorithm + 'static,
        bounds: Bounds,
    ) -> Result<Self, Error> {
        let dim = bounds.dim();
        let (ask, questions) = channel();
        let (answers, told) = channel();
        let thread = thread::Builder::new()
            .name("mh-ask-tell".into())
            .spawn(move || search.run(&algorithm, &mut Caller { bounds, ask, told }))
            .map_err(|cause| Error::Algorithm(format!("cannot start a thread: {cause}").into()))?;
        Ok(Self { dim, asked: None, answers, questions, worker: Worker(Some(thread)) })
    }

    /// The points to evaluate next, or `None` once the search is over.
    ///
    /// Until they are told, it returns the same points.
    pub fn ask(&mut self) -> Option<ChunksExact<'_, f64>> {
        if self.asked.is_none() {
            self.asked = self.questions.recv().ok();
        }
        self.asked.as_ref().map(|points| points.chunks_exact(self.dim))
    }

    /// Gives the value of each point asked for, in order. After an error, tell again.
    pub fn tell(&mut self, values: &[f64]) -> Result<(), Error> {
        self.tell_with_violations(values, &vec![Violation::NONE; values.len()])
    }

    /// Gives each point's value and constraint violation.
    pub fn tell_with_violations(
        &mut self,
        values: &[f64],
        violations: &[Violation],
    ) -> Result<(), Error> {
        let Some(points) = &self.asked else {
            return Err(Error::Invalid("no points are waiting: ask before each tell".into()));
        };
        let count = points.len() / self.dim;
        for (what, given) in [("values", values.len()), ("violations", violations.len())] {
            if given != count {
                return Err(Error::Invalid(format!(
                    "told {given} {what} for {count} points: give one for each point, in order"
                )));
            }
        }
        self.asked = None;
        // If the worker has gone, `finish` says why.
        let _ =
            self.answers.send(Answer { values: values.to_vec(), violations: violations.to_vec() });
        Ok(())
    }

    /// Ends the search. If it was not over, the outcome so far has [`Stop::Interrupted`].
    pub fn finish(self) -> Result<Outcome, Error> {
        let Self { answers, mut worker, .. } = self;
        drop(answers);
        let thread = worker.0.take().expect("only `finish` and `drop` take the thread");
        match thread.join().unwrap_or_else(|panic| resume_unwind(panic)) {
            Err(Error::Objective { best: Some(best), .. }) => {
                Ok(Outcome { stop: Stop::Interrupted, ..*best })
            }
            Err(Error::Objective { best: None, .. }) => {
                Err(Error::Invalid("there is no result yet: ask and tell at least once".into()))
            }
            result => result,
        }
    }
}

/// Joins its thread when dropped.
#[derive(Debug)]
struct Worker(Option<JoinHandle<Result<Outcome, Error>>>);

impl Drop for Worker {
    fn drop(&mut self) {
        if let Some(thread) = self.0.take() {
            let _ = thread.join();
        }
    }
}

/// The caller, as the algorithm's thread sees it.
struct Caller {
    bounds: Bounds,
    ask: Sender<Vec<f64>>,
    told: Receiver<Answer>,
}

impl Problem for Caller {
    fn bounds(&self) -> &Bounds {
        &self.bounds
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
        self.ask.send(points.to_vec()).map_err(ProblemError::new)?;
        let answer = self.told.recv().map_err(ProblemError::new)?;
        values.copy_from_slice(&answer.values);
        violations.copy_from_slice(&answer.violations);
        Ok(())
    }
}
