//! Runs that other processes make, as Python's workers do.
//!
//! A [`Dispatcher`] hands out orders and stores the replies. Each worker builds the same study for
//! itself, and a [`Delegate`] there makes the runs. All that passes between them is text.

use std::sync::{Arc, atomic::AtomicBool};

use mh_core::ConstraintRule;
use serde::{Deserialize, Serialize};

use super::{
    Progress, Shard,
    attempt::{Done, conclude, perform},
    cost::nominal_cost,
    recorder::Recorder,
    schedule::{Job, Schedule},
};
use crate::{Error, ProblemId, Results, Study, study::Fingerprint};

/// One run to make, with what the worker's study cannot know about the folder.
#[derive(Serialize, Deserialize)]
struct Order {
    label: String,
    problem: (String, u32, usize),
    run: u32,
    rule: ConstraintRule,
    fingerprint: Fingerprint,
}

#[derive(Serialize, Deserialize)]
struct Reply {
    line: String,
    failure: Option<String>,
}

impl Order {
    fn id(&self) -> ProblemId {
        ProblemId::new(&self.problem.0, self.problem.1, self.problem.2)
    }

    fn job<'a>(&self, study: &'a Study) -> Result<Job<'a>, Error> {
        let series = study.find(&self.label, &self.id()).ok_or_else(|| {
            Error::Failed(format!(
                "a worker's study has no runs of `{}` on {}",
                self.label,
                self.id()
            ))
        })?;
        Ok(Job { series, run: self.run, shard: 1, cost: nominal_cost(series.problem) })
    }
}

/// Hands out the missing runs of a study, and stores what comes of them.
pub struct Dispatcher {
    pub(super) study: Study,
    pub(super) present: Results,
    pub(super) shard: Shard,
    pub(super) schedule: Schedule,
    pub(super) recorder: Recorder,
}

impl Dispatcher {
    /// The order for the next run, until all have been handed out.
    pub fn next_order(&mut self) -> Option<String> {
        let Job { series, run, .. } =
            self.schedule.next_missing(&self.study, self.shard, &self.present)?;
        let ProblemId { suite, function, dim } = series.problem.id().clone();
        Some(write(&Order {
            label: series.algorithm.label().into(),
            problem: (suite, function, dim),
            run,
            rule: self.study.rule,
            fingerprint: series.problem.fingerprint.clone(),
        }))
    }

    /// Stores a delegate's reply to an order, or why there is none.
    pub fn store(&mut self, order: &str, reply: Result<&str, &str>) -> Result<(), Error> {
        let job = read::<Order>(order)?.job(&self.study)?;
        let done = match reply {
            Ok(reply) => {
                let Reply { line, failure } = read(reply)?;
                Done::new(&job, line.into_bytes(), failure)
            }
            Err(cause) => conclude(&self.study, &job, 0.0, Err(cause.into())),
        };
        self.recorder.store(done)
    }

    /// Makes the stored runs safe from a power cut. Call it before waiting for a reply.
    pub fn sync(&mut self) -> Result<(), Error> {
        self.recorder.writer.sync()
    }

    /// How far the study has come.
    pub fn progress(&self) -> &Progress {
        &self.recorder.progress
    }

    /// Ends the study, whether or not all runs are stored, and brings the tables up to date.
    pub fn complete(self) -> Result<Progress, Error> {
        let progress = self.recorder.close(self.present.folder(), &self.study)?;
        Results::refresh(self.present.folder())?;
        Ok(progress)
    }
}

/// Makes the runs that a [`Dispatcher`] orders.
pub struct Delegate(Study);

impl Delegate {
    /// `study` must be built as the dispatcher's was.
    pub fn new(study: Study) -> Self {
        Self(study)
    }

    /// Makes a run on this thread, and returns the reply, unless `interrupt` ends it.
    pub fn perform(
        &mut self,
        order: &str,
        interrupt: &Arc<AtomicBool>,
    ) -> Result<Option<String>, Error> {
        let (order, study): (Order, _) = (read(order)?, &mut self.0);
        study.rule = order.rule;
        let id = order.id();
        for problem in study.problems_mut().filter(|problem| *problem.id() == id) {
            problem.fingerprint.clone_from(&order.fingerprint);
        }
        let job = order.job(study)?;
        let problem = job.series.problem.prepare().map_err(|error| error.to_string());
        Ok(perform(study, &job, problem, interrupt).map(|done| {
            let line = String::from_utf8_lossy(&done.line).into_owned();
            write(&Reply { line, failure: done.failure.map(|failure| failure.message) })
        }))
    }
}

fn write(message: &impl Serialize) -> String {
    serde_json::to_string(message).expect("all keys are strings")
}

fn read<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, Error> {
    serde_json::from_str(text)
        .map_err(|error| Error::Failed(format!("a worker's message is damaged: {error}")))
}
