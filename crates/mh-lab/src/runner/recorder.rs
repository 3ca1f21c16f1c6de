//! Storing runs as they end, and counting them.

use std::path::Path;

use super::attempt::Done;
use crate::{
    Error, Failure, Study,
    store::{Writer, plan},
};

/// How far a [`Runner`](crate::Runner) has come.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The runs that were in the folder already.
    pub reused: u64,
    /// The runs to make.
    pub total: u64,
    /// Those finished and stored.
    pub finished: u64,
    /// Those that ended in an error or a panic.
    pub failed: u64,
    /// The first of those.
    pub first_failure: Option<Failure>,
    /// The share of the work that is behind, from 0 to 1, weighing each run by its expected cost.
    pub share: f64,
    /// Whether the interrupt flag ended the study early.
    pub interrupted: bool,
}

pub(super) struct Recorder {
    pub(super) writer: Writer,
    pub(super) progress: Progress,
    /// The expected cost of all the runs to make.
    pub(super) total_cost: f64,
}

impl Recorder {
    pub(super) fn store(&mut self, done: Done) -> Result<(), Error> {
        self.writer.append(&done.line)?;
        let progress = &mut self.progress;
        progress.share = (progress.share + done.cost as f64 / self.total_cost).min(1.0);
        progress.finished += u64::from(done.failure.is_none());
        progress.failed += u64::from(done.failure.is_some());
        progress.first_failure = progress.first_failure.take().or(done.failure);
        Ok(())
    }

    pub(super) fn close(mut self, folder: &Path, study: &Study) -> Result<Progress, Error> {
        self.writer.sync()?;
        // On a file system that cannot create a file exclusively, an addition can still be lost.
        plan::enter(folder, study, &[])?;
        let Progress { finished, failed, total, .. } = self.progress;
        Ok(Progress { interrupted: finished + failed < total, ..self.progress })
    }
}
