//! Running a study in parallel, storing each run as it ends.

mod admission;
mod attempt;
mod cost;
mod estimate;
mod recorder;
mod remote;
mod schedule;
mod shard;
mod workers;

use std::{
    num::NonZero,
    path::Path,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
        mpsc::RecvTimeoutError,
    },
    thread,
    time::{Duration, Instant},
};

use mh_core::check;

use self::{admission::Admission, recorder::Recorder, schedule::Schedule, workers::Workers};
pub use self::{
    recorder::Progress,
    remote::{Delegate, Dispatcher},
    shard::Shard,
    workers::THREAD_NAME,
};
use crate::{
    Error, ProblemId, Results, Study, limits,
    store::{Writer, plan},
    study::Fingerprint,
};

/// The longest silence between two calls of the progress callback.
const TICK: Duration = Duration::from_millis(100);
/// How long an interrupted study waits for a run that is stuck in one long evaluation.
const GRACE: Duration = Duration::from_millis(700);

/// Makes the runs of a study that its result folder lacks.
///
/// Results are the same bits at any thread count and shard layout, and after any interruption.
#[derive(Debug)]
#[must_use]
pub struct Runner {
    study: Study,
    present: Results,
    renewed: Vec<ProblemId>,
    threads: usize,
    shard: Shard,
    interrupt: Arc<AtomicBool>,
}

/// How [`Runner::complete`] left a folder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Completed {
    /// What the runner did, including any failure or interruption.
    pub progress: Progress,
    /// All that the folder now holds.
    pub results: Results,
}

impl Runner {
    /// Checks that the study can run and can join the folder's, and finds what is there already.
    /// It writes nothing.
    pub fn new(study: &Study, folder: &Path) -> Result<Self, Error> {
        let Admission { study, present, renewed } = Admission::check(study, folder)?;
        Ok(Self {
            study,
            present,
            renewed,
            threads: thread::available_parallelism().map_or(1, NonZero::get).min(limits::THREADS),
            shard: Shard::WHOLE,
            interrupt: Arc::default(),
        })
    }

    /// Sets the number of runs made at a time. The default is one for each processor.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Makes only one part of the study.
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Stops within a second once `flag` is set. Only the runs under way are lost.
    pub fn interrupt(self, flag: Arc<AtomicBool>) -> Self {
        Self { interrupt: flag, ..self }
    }

    /// The study to run.
    pub fn study(&self) -> &Study {
        &self.study
    }

    /// What the folder holds before the start.
    #[doc(hidden)]
    pub fn present(&self) -> &Results {
        &self.present
    }

    /// The number of runs that will be made at a time, at most.
    #[doc(hidden)]
    pub fn thread_count(&self) -> usize {
        self.threads
    }

    /// The progress before the start: how many runs there are to make, and to reuse.
    pub fn outlook(&self) -> Progress {
        self.survey().0
    }

    /// Does all that [`run`](Self::run) does, and then brings the folder's tables up to date, also
    /// after a failure or an interruption.
    pub fn complete(self, observe: impl FnMut(&Progress)) -> Result<Completed, Error> {
        let folder = self.present.folder().to_owned();
        let progress = self.run(observe)?;
        Ok(Completed { progress, results: Results::refresh(&folder)? })
    }

    /// Makes the missing runs, and repeats the failed ones. A run that fails does not stop the
    /// others. It only adds to the record, which suits one shard of many; see also
    /// [`complete`](Self::complete).
    ///
    /// `observe` is called on this thread, after each run and at least ten times a second.
    pub fn run(self, mut observe: impl FnMut(&Progress)) -> Result<Progress, Error> {
        check::within("threads", self.threads, 1..=limits::THREADS)?;
        let (progress, total_cost) = self.survey();
        self.enter()?;
        if progress.total == 0 {
            return Ok(Progress { share: 1.0, ..progress });
        }
        let Self { study, present, threads, shard, interrupt, .. } = self;
        let folder = present.folder().to_owned();
        let threads = threads.min(progress.total as usize);
        let mut recorder = Recorder { writer: Writer::create(&folder)?, progress, total_cost };
        let study = Arc::new(study);
        let workers = Workers::start(&study, present, shard, threads)?;

        let mut stopping_since = None;
        while stopping_since.is_none_or(|since: Instant| since.elapsed() < GRACE) {
            observe(&recorder.progress);
            if stopping_since.is_none() && interrupt.load(Ordering::Relaxed) {
                workers.stop();
                stopping_since = Some(Instant::now());
            }
            match workers.receive(TICK) {
                // A signal to the process group also ends a user's command, which is no failure.
                Ok(done) if done.failure.is_some() && interrupt.load(Ordering::Relaxed) => {}
                Ok(done) => recorder.store(done)?,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            recorder.writer.sync_if_due()?;
        }
        let progress = recorder.close(&folder, &study)?;
        if progress.interrupted && !interrupt.load(Ordering::Relaxed) {
            return Err(Error::Failed("a thread ended early: run the study again".into()));
        }
        Ok(progress)
    }

    /// Enters the study, and leaves its runs to other processes.
    #[doc(hidden)]
    pub fn dispatch(self) -> Result<Dispatcher, Error> {
        let (progress, total_cost) = self.survey();
        self.enter()?;
        let Self { study, present, shard, .. } = self;
        let recorder = Recorder { writer: Writer::create(present.folder())?, progress, total_cost };
        let schedule = Schedule::new(&study, shard.count());
        Ok(Dispatcher { study, present, shard, schedule, recorder })
    }

    /// Adds the study to the folder's plan, as [`run`](Self::run) does first.
    #[doc(hidden)]
    pub fn enter(&self) -> Result<(), Error> {
        let mut study = self.study.clone();
        // Today's files are no evidence about finished runs that recorded nothing of theirs.
        if study.series().all(|series| self.present.is_complete(series)) {
            study.problems_mut().for_each(|problem| problem.fingerprint = Fingerprint::default());
        }
        plan::enter(self.present.folder(), &study, &self.renewed)
    }

    /// The shards, of `count`, that have a run still to make.
    #[doc(hidden)]
    pub fn unfinished_shards(&self, count: u32) -> Vec<u32> {
        let mut is_unfinished = vec![false; count as usize];
        let mut schedule = Schedule::new(&self.study, count);
        while let Some(job) = schedule.next(&self.study) {
            is_unfinished[job.shard as usize - 1] |= !self.present.is_done(job.series, job.run);
        }
        (1..=count).filter(|&shard| is_unfinished[shard as usize - 1]).collect()
    }

    /// The progress before the start, and the expected cost of the runs to make.
    fn survey(&self) -> (Progress, f64) {
        let (mut progress, mut cost) = (Progress::default(), 0.0);
        let mut schedule = Schedule::new(&self.study, self.shard.count());
        while let Some(job) = schedule.next_of(&self.study, self.shard) {
            if self.present.is_done(job.series, job.run) {
                progress.reused += 1;
            } else {
                progress.total += 1;
                cost += job.cost as f64;
            }
        }
        (progress, cost)
    }
}
