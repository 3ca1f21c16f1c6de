//! The threads that make the runs.

use std::{
    panic::{self, AssertUnwindSafe},
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering},
        mpsc::{self, Receiver, RecvTimeoutError},
    },
    thread,
    time::{Duration, Instant},
};

use mh_core::{Search, Stop};

use super::{
    Shard, THREAD_NAME,
    schedule::{Job, Schedule},
};
use crate::{
    Detail, Entrant, Error, Failure, ProblemId, Results, Study,
    store::{self, Ending},
    study::Prepared,
};

/// As much as a main thread has, so that an algorithm that works alone works in a study.
const STACK_BYTES: usize = 8 << 20;

/// A run that has ended.
pub(super) struct Done {
    pub(super) line: Vec<u8>,
    pub(super) failure: Option<Failure>,
    pub(super) cost: u128,
}

/// The threads are never joined, so that one which hangs cannot keep a study from stopping.
/// Dropping the crew tells them to stop.
pub(super) struct Crew {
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

impl Crew {
    pub(super) fn start(
        study: &Arc<Study>,
        present: Results,
        shard: Shard,
        threads: usize,
    ) -> Result<Self, Error> {
        let schedule = Schedule::new(study, shard.count());
        let queue = Arc::new(Mutex::new(Queue { schedule, shard, present, prepared: None }));
        let (sender, ended) = mpsc::sync_channel(threads);
        let crew = Self { stop: Arc::default(), ended };
        for _ in 0..threads {
            let (study, queue) = (study.clone(), queue.clone());
            let (stop, sender) = (crew.stop.clone(), sender.clone());
            let work = move || {
                let take = || queue.lock().ok()?.take(&study);
                while !stop.load(Ordering::Relaxed)
                    && let Some((job, problem)) = take()
                    && let Some(done) = perform(&study, &job, problem, &stop)
                    && sender.send(done).is_ok()
                {}
            };
            let builder = thread::Builder::new().name(THREAD_NAME.into());
            builder.stack_size(STACK_BYTES).spawn(work).map_err(|error| {
                Error::Failed(format!("cannot start {threads} threads ({error}): ask for fewer"))
            })?;
        }
        Ok(crew)
    }

    pub(super) fn receive(&self, patience: Duration) -> Result<Done, RecvTimeoutError> {
        self.ended.recv_timeout(patience)
    }

    pub(super) fn stop(&self) {
        self.stop.store(true, Ordering::Relaxed);
    }
}

impl Drop for Crew {
    fn drop(&mut self) {
        self.stop();
    }
}

impl Queue {
    fn take<'a>(&mut self, study: &'a Study) -> Option<(Job<'a>, Result<Prepared, String>)> {
        let job = std::iter::from_fn(|| self.schedule.next_of(study, self.shard))
            .find(|job| !self.present.is_done(job.series, job.run))?;
        let problem = job.series.problem;
        self.prepared.take_if(|(prepared, _)| prepared != problem.id());
        let (_, prepared) = self.prepared.get_or_insert_with(|| {
            tracing::debug!("preparing {}", problem.id());
            (problem.id().clone(), problem.prepare().map_err(|error| error.to_string()))
        });
        Some((job, prepared.clone()))
    }
}

/// Makes one run, unless it is interrupted.
fn perform(
    study: &Study,
    job: &Job<'_>,
    problem: Result<Prepared, String>,
    stop: &Arc<AtomicBool>,
) -> Option<Done> {
    let Job { series, run, cost, .. } = *job;
    let (label, id) = (series.algorithm.label(), series.problem.id());
    let search = series.problem.search().seed(study.run_seed(label, id, run));
    let search = match series.wanted.detail(run) {
        Detail::Values => search,
        Detail::Diversity => search.record_diversity(),
        Detail::Positions => search.record_positions(),
    };

    let started = Instant::now();
    let ending = problem.and_then(|problem| attempt(search, series.algorithm, problem, stop));
    let seconds = started.elapsed().as_micros() as f64 / 1e6;
    match &ending {
        Ok(outcome) if outcome.stop == Stop::Interrupted => return None,
        Ok(outcome) => tracing::info!(value = outcome.value, seconds, "{label} on {id}, run {run}"),
        Err(message) => tracing::info!(seconds, "{label} on {id}, run {run}, failed: {message}"),
    }
    let (line, failure) = store::encode(study, series, run, seconds, ending);
    let failure = failure.map(|message| Failure {
        algorithm: label.into(),
        problem: id.clone(),
        run,
        message,
    });
    Some(Done { line, failure, cost })
}

/// Runs code that is not ours to trust: a panic becomes a failure like any other.
pub(super) fn attempt(
    search: Search,
    algorithm: &Entrant,
    problem: Prepared,
    stop: &Arc<AtomicBool>,
) -> Ending {
    let search = search.interrupt(stop.clone());
    let code = algorithm.code().ok_or("the algorithm is only described")?;
    let run = || search.run(code, &mut *problem.start(stop)?).map_err(|error| error.to_string());
    panic::catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let message = text.or_else(|| payload.downcast_ref::<&str>().copied());
        Err(format!("panicked: {}", message.unwrap_or("no message")))
    })
}
