//! The threads that make the runs.

use std::{
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering},
        mpsc::{self, Receiver, RecvTimeoutError, SyncSender},
    },
    thread,
    time::Duration,
};

use super::{
    Shard,
    attempt::{Done, perform},
    schedule::{Job, Schedule},
};
use crate::{Error, ProblemId, Results, Study, study::Prepared};

/// The name of each thread that makes runs, by which a panic hook can tell them.
pub const THREAD_NAME: &str = "mh-run";
/// As much as a main thread has, so that an algorithm that works alone works in a study.
const STACK_BYTES: usize = 8 << 20;

/// The threads are never joined, so that one which hangs cannot keep a study from stopping.
/// Dropping this tells them to stop.
pub(super) struct Workers {
    stop: Arc<AtomicBool>,
    ended: Receiver<Done>,
}

struct Queue {
    schedule: Schedule,
    shard: Shard,
    present: Results,
    /// The problem whose runs are being handed out.
    prepared: Option<(ProblemId, Result<Prepared, String>)>,
}

impl Workers {
    pub(super) fn start(
        study: &Arc<Study>,
        present: Results,
        shard: Shard,
        threads: usize,
    ) -> Result<Self, Error> {
        let schedule = Schedule::new(study, shard.count());
        let queue = Arc::new(Mutex::new(Queue { schedule, shard, present, prepared: None }));
        let (sender, ended) = mpsc::sync_channel(threads);
        let workers = Self { stop: Arc::default(), ended };
        for _ in 0..threads {
            let (study, queue) = (study.clone(), queue.clone());
            let (stop, sender) = (workers.stop.clone(), sender.clone());
            let builder = thread::Builder::new().name(THREAD_NAME.into());
            builder
                .stack_size(STACK_BYTES)
                .spawn(move || work(&study, &queue, &stop, &sender))
                .map_err(|error| {
                    Error::Failed(format!(
                        "cannot start {threads} threads ({error}): ask for fewer"
                    ))
                })?;
        }
        Ok(workers)
    }

    pub(super) fn receive(&self, patience: Duration) -> Result<Done, RecvTimeoutError> {
        self.ended.recv_timeout(patience)
    }

    pub(super) fn stop(&self) {
        self.stop.store(true, Ordering::Relaxed);
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        self.stop();
    }
}

fn work(study: &Study, queue: &Mutex<Queue>, stop: &Arc<AtomicBool>, ended: &SyncSender<Done>) {
    while !stop.load(Ordering::Relaxed) {
        let next = queue.lock().ok().and_then(|mut queue| queue.take(study));
        let Some((job, problem)) = next else { return };
        let Some(done) = perform(study, &job, problem, stop) else { return };
        if ended.send(done).is_err() {
            return;
        }
    }
}

impl Queue {
    fn take<'a>(&mut self, study: &'a Study) -> Option<(Job<'a>, Result<Prepared, String>)> {
        let job = self.schedule.next_missing(study, self.shard, &self.present)?;
        let problem = job.series.problem;
        self.prepared.take_if(|(prepared, _)| prepared != problem.id());
        let (_, prepared) = self.prepared.get_or_insert_with(|| {
            tracing::debug!("preparing {}", problem.id());
            (problem.id().clone(), problem.prepare().map_err(|error| error.to_string()))
        });
        Some((job, prepared.clone()))
    }
}
