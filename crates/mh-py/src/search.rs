//! One search in a single call.

use std::{collections::BTreeMap, ops::ControlFlow, path::PathBuf, sync::Arc, time::Duration};

use mh_algos::Registry;
use mh_core::{Bounds, Progress, Warning, check, limits};
use mh_external::{Callbacks, Minimization, MinimizeError, Minimized, OnFailure, Source, Status};
use pyo3::prelude::*;

use crate::{
    error::{failed, from_io, from_search, invalid},
    interrupt::{Exceptions, attach},
    objective::Objective,
    pool::Pool,
    result::{self, Fields},
    spelling,
};

/// What `minimize` and `AskTell` have in common.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    label: Option<String>,
    maxfev: Option<u64>,
    seed: Option<u64>,
    default_seed: u64,
    maximize: bool,
    guesses: Vec<Vec<f64>>,
    penalty: Option<f64>,
    target: Option<f64>,
    time_limit: Option<f64>,
    stagnation: Option<u64>,
}

impl Settings {
    pub(crate) fn minimization(self, bounds: &Bounds) -> PyResult<Minimization> {
        // The search checks these too, but under Rust's names for them.
        check::within("maxfev", self.maxfev.unwrap_or(1), 1..=limits::EVALUATIONS)
            .map_err(from_search)?;
        (mh_core::Search::new().guesses(self.guesses.clone()).validate(bounds))
            .map_err(|error| invalid(format!("in `x0`, {error}")))?;
        let duration = |seconds: f64| match Duration::try_from_secs_f64(seconds) {
            Ok(limit) => Ok(limit),
            Err(_) if seconds > 0.0 => Ok(Duration::MAX),
            Err(_) => Err(invalid(format!("`time_limit` must be at least 0, not {seconds}"))),
        };
        let mut search = Minimization::default();
        search.algorithm = self.label;
        search.evaluations = self.maxfev;
        search.seed = self.seed;
        search.default_seed = self.default_seed;
        search.maximize = self.maximize;
        search.guesses = self.guesses;
        search.penalty = self.penalty;
        search.target = self.target;
        search.time_limit = self.time_limit.map(duration).transpose()?;
        search.stagnation = self.stagnation;
        search.record_population = true;
        Ok(search)
    }
}

/// How the evaluations are made, recorded and shown.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Supervision {
    /// Evaluates the points, if other processes or a `map` are to.
    dispatcher: Option<Py<PyAny>>,
    on_failure: String,
    retries: u32,
    out: Option<PathBuf>,
    /// What a journal must know of the problem beyond its bounds.
    name: Option<String>,
    warm_start: bool,
    /// Gets the fields after each generation, and returns whether to stop.
    callback: Option<Py<PyAny>>,
    /// Gets the fields after each evaluation.
    progress: Option<Py<PyAny>>,
    warn: Py<PyAny>,
}

/// Returns the result, if a point was evaluated, and the exception that ended the search.
#[pyfunction]
pub(crate) fn minimize<'py>(
    py: Python<'py>,
    objective: Objective,
    settings: Settings,
    supervision: Supervision,
) -> PyResult<(Option<Fields<'py>>, Option<PyErr>)> {
    let Supervision { dispatcher, callback, progress, warn, .. } = &supervision;
    let (exceptions, mut generations) = (Exceptions::default(), 0);
    let mut search = settings.minimization(objective.bounds())?;
    search.on_failure = supervision.on_failure.parse().map_err(|_| {
        let given = &supervision.on_failure;
        invalid(format!("`on_failure` must be \"stop\" or \"nan\", not {given:?}"))
    })?;
    search.retries = supervision.retries;
    search.out.clone_from(&supervision.out);
    search.name.clone_from(&supervision.name);
    search.warm_start = supervision.warm_start;
    // The flag keeps Ctrl-C from counting as a point's failure. It also makes a search hand over
    // its points one by one, which a plain one is spared.
    if search.on_failure != OnFailure::Stop || search.retries > 0 {
        search.interrupt = Some(exceptions.fatal.flag());
    }

    let mut after_generation = |progress: &Progress, budget: u64| {
        generations = progress.generations;
        let Some(callback) = callback else { return ControlFlow::Continue(()) };
        let stop = attach(|py| {
            callback.bind(py).call1((result::of_generation(py, progress, budget)?,))?.is_truthy()
        });
        match stop.map_err(|exception| exceptions.fatal.ring(exception)) {
            Ok(false) => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        }
    };
    let mut after_evaluation = progress.as_ref().map(|progress| {
        |status: &Status| {
            let shown =
                attach(|py| progress.call1(py, (result::of_status(py, status)?,)).map(drop));
            shown.unwrap_or_else(|exception| exceptions.fatal.ring(exception));
        }
    });
    let (warn, fatal) = (warn.clone_ref(py), exceptions.fatal.clone());
    let on_warning = Arc::new(move |warning: &Warning| {
        let shown = attach(|py| warn.call1(py, (result::advice(warning),)).map(drop));
        shown.unwrap_or_else(|exception| fatal.ring(exception));
    });

    let ending = py.detach(|| {
        let mut callbacks = Callbacks::default();
        callbacks.generation = Some(&mut after_generation);
        callbacks.evaluation = after_evaluation.as_mut().map(|report| report as _);
        callbacks.warning = Some(on_warning);
        let run =
            |source| spelling::in_minimize(|| search.run(&Registry::builtin(), source, callbacks));
        let (mut pool, mut problem);
        run(if let Some(dispatcher) = dispatcher {
            pool = Pool { dispatcher, objective: &objective, exceptions: &exceptions };
            Source::Evaluator(&mut pool)
        } else {
            problem = objective.start_with(exceptions.clone());
            Source::Problem(&mut problem)
        })
    });
    let (found, exception) = conclude(py, ending, &exceptions);
    let fields = found.map(|found| result::of_minimized(py, &found, generations)).transpose()?;
    Ok((fields, exception))
}

fn conclude(
    py: Python<'_>,
    ending: Result<Minimized, MinimizeError>,
    exceptions: &Exceptions,
) -> (Option<Minimized>, Option<PyErr>) {
    let (found, exception) = match ending {
        Ok(found) => (Some(found), None),
        Err(MinimizeError::Failed { cause, best, .. }) => {
            let exception = match cause.into_inner().downcast::<PyErr>() {
                Ok(own) => *own,
                Err(other) => {
                    let exception = failed(other);
                    exception.set_cause(py, exceptions.failure.take());
                    exception
                }
            };
            (best.map(|best| *best), Some(exception))
        }
        Err(MinimizeError::Refused(error)) => (None, Some(from_io(error))),
        Err(error) => (None, Some(failed(error))),
    };
    (found, exceptions.fatal.take().or(exception))
}

#[derive(IntoPyObject)]
pub(crate) struct Description {
    name: String,
    summary: String,
    basis: String,
    defaults: BTreeMap<String, String>,
}

#[pyfunction]
pub(crate) fn algorithms() -> Vec<Description> {
    let describe = |definition: &mh_core::Definition| Description {
        name: definition.name().into(),
        summary: definition.summary().into(),
        basis: definition.basis().to_string(),
        defaults: definition.defaults().map(|(name, value)| (name.into(), value.into())).collect(),
    };
    Registry::builtin().definitions().iter().map(describe).collect()
}
