//! Making one run.

use std::{
    panic::{self, AssertUnwindSafe},
    sync::{Arc, atomic::AtomicBool},
    time::Instant,
};

use mh_core::{Search, Stop};

use super::schedule::Job;
use crate::{
    Detail, Entrant, Failure, Study,
    store::{self, Ending},
    study::Prepared,
};

/// A run that has ended.
pub(super) struct Done {
    pub(super) line: Vec<u8>,
    pub(super) failure: Option<Failure>,
    pub(super) cost: u128,
}

impl Done {
    pub(super) fn new(job: &Job<'_>, line: Vec<u8>, failure: Option<String>) -> Self {
        let failure = failure.map(|message| Failure {
            algorithm: job.series.algorithm.label().into(),
            problem: job.series.problem.id().clone(),
            run: job.run,
            message,
        });
        Self { line, failure, cost: job.cost }
    }
}

/// Makes one run, unless it is interrupted.
pub(super) fn perform(
    study: &Study,
    job: &Job<'_>,
    problem: Result<Prepared, String>,
    stop: &Arc<AtomicBool>,
) -> Option<Done> {
    let Job { series, run, .. } = *job;
    let (label, id) = (series.algorithm.label(), series.problem.id());
    let search = series
        .problem
        .search_of_run(run)
        .constraint_rule(study.rule)
        .seed(study.run_seed(label, id, run));
    let search = match series.wanted.detail(run) {
        Detail::Values => search,
        Detail::Diversity => search.record_diversity(),
        Detail::Positions => search.record_positions(),
    };

    let problem = problem.and_then(|problem| problem.for_run(run));
    let started = Instant::now();
    let ending = problem.and_then(|problem| attempt(search, series.algorithm, problem, stop));
    let seconds = started.elapsed().as_micros() as f64 / 1e6;
    match &ending {
        Ok(outcome) if outcome.stop == Stop::Interrupted => return None,
        Ok(outcome) => tracing::info!(value = outcome.value, seconds, "{label} on {id}, run {run}"),
        Err(message) => tracing::info!(seconds, "{label} on {id}, run {run}, failed: {message}"),
    }
    Some(conclude(study, job, seconds, ending))
}

pub(super) fn conclude(study: &Study, job: &Job<'_>, seconds: f64, ending: Ending) -> Done {
    let (line, failure) = store::encode(study, job.series, job.run, seconds, ending);
    Done::new(job, line, failure)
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
