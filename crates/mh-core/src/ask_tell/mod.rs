//! A search in which the caller owns the loop.

mod saved;

use std::{
    panic::resume_unwind,
    slice::ChunksExact,
    sync::mpsc::{Receiver, Sender, channel},
    thread::{self, JoinHandle},
};

use tracing::{Span, dispatcher};

use self::saved::Fingerprint;
pub use self::saved::SavedSearch;
use crate::{
    Algorithm, Answers, Bounds, Error, Oracle, Outcome, ProblemError, Search, Stop, Violation,
};

/// Hands out points and takes their values. It gives the same points as [`Search::run`].
///
/// The algorithm waits on a thread of its own, which ends when this is finished or dropped. Every
/// answer is kept, in 24 bytes and 8 for each constraint, so that the search can be
/// [saved](Self::save).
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
    search: Search,
    bounds: Bounds,
    told: Answers,
    fingerprint: Fingerprint,
    /// The points handed out and not yet told.
    asked: Option<Vec<f64>>,
    // Declared, and so dropped, before `worker`: hanging up is what ends its search.
    answers: Sender<Answers>,
    questions: Receiver<Vec<f64>>,
    worker: Worker,
}

impl AskTell {
    pub(crate) fn start(
        search: Search,
        algorithm: impl Algorithm + 'static,
        bounds: Bounds,
    ) -> Result<Self, Error> {
        let (ask, questions) = channel();
        let (answers, told) = channel::<Answers>();
        let mut caller = Oracle::new(bounds.clone(), move |points, answers| {
            ask.send(points.to_vec()).map_err(ProblemError::new)?;
            let batch = told.recv().map_err(ProblemError::new)?;
            (0..batch.len()).for_each(|point| answers.push_from(&batch, point));
            Ok(())
        });
        // The thread reports to the caller's subscriber, inside the caller's span.
        let (subscriber, span) = (dispatcher::get_default(Clone::clone), Span::current());
        let settings = search.clone();
        let run = move || span.in_scope(|| settings.run(&algorithm, &mut caller));
        let thread = thread::Builder::new()
            .name("mh-ask-tell".into())
            .spawn(move || dispatcher::with_default(&subscriber, run))
            .map_err(|cause| Error::Algorithm(format!("cannot start a thread: {cause}").into()))?;
        Ok(Self {
            search,
            bounds,
            told: Answers::new(),
            fingerprint: Fingerprint::EMPTY,
            asked: None,
            answers,
            questions,
            worker: Worker(Some(thread)),
        })
    }

    /// The points to evaluate next, or `None` once the search is over.
    ///
    /// Until they are told, it returns the same points.
    pub fn ask(&mut self) -> Option<ChunksExact<'_, f64>> {
        if self.asked.is_none() {
            self.asked = self.questions.recv().ok();
        }
        self.asked.as_ref().map(|points| points.chunks_exact(self.bounds.dim()))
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
        self.check_count("values", values.len())?;
        self.check_count("violations", violations.len())?;
        let mut answers = Answers::new();
        values
            .iter()
            .zip(violations)
            .for_each(|(&value, &miss)| answers.push_violation(value, miss));
        self.tell_answers(&answers)
    }

    /// Gives each point's value and constraints, which lets `auto` follow each of them.
    pub fn tell_answers(&mut self, answers: &Answers) -> Result<(), Error> {
        self.check_count("answers", answers.len())?;
        self.fingerprint.add(&self.asked.take().unwrap_or_default());
        (0..answers.len()).for_each(|point| self.told.push_from(answers, point));
        // If the worker has gone, `finish` says why.
        let _ = self.answers.send(answers.clone());
        Ok(())
    }

    fn check_count(&self, what: &str, given: usize) -> Result<(), Error> {
        let Some(points) = &self.asked else {
            return Err(Error::Invalid("no points are waiting: ask before each tell".into()));
        };
        let count = points.len() / self.bounds.dim();
        if given == count {
            return Ok(());
        }
        Err(Error::Invalid(format!(
            "told {given} {what} for {count} points: give one for each point, in order"
        )))
    }

    /// The search so far, to store and to [resume](SavedSearch::resume) later.
    pub fn save(&self) -> SavedSearch {
        SavedSearch::of(self)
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
