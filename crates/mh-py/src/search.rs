//! One search: in a single call, or by ask and tell.

use std::{
    collections::BTreeMap,
    ops::ControlFlow,
    sync::{Mutex, PoisonError},
    time::Duration,
};

use mh_algos::Registry;
use mh_core::{Configured, Outcome, Progress, Violation, check, limits};
use mh_external::{Callbacks, Minimization, MinimizeError, Source};
use numpy::{PyArray1, PyArray2};
use pyo3::{prelude::*, types::PyDict};

use crate::{
    arrays,
    error::{failed, from_search, from_study, invalid},
    interrupt::{Alarm, attach},
    objective::{self, Domain, Objective},
};

type Fields<'py> = Bound<'py, PyDict>;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Settings {
    maxfev: Option<u64>,
    seed: u64,
    maximize: bool,
    guesses: Vec<Vec<f64>>,
    penalty: Option<f64>,
    target: Option<f64>,
    time_limit: Option<f64>,
    stagnation: Option<u64>,
}

impl Settings {
    fn minimization(self, label: &str) -> PyResult<Minimization> {
        // The search checks this too, but under Rust's name for it.
        check::within("maxfev", self.maxfev.unwrap_or(1), 1..=limits::EVALUATIONS)
            .map_err(from_search)?;
        let duration = |seconds: f64| match Duration::try_from_secs_f64(seconds) {
            Ok(limit) => Ok(limit),
            Err(_) if seconds > 0.0 => Ok(Duration::MAX),
            Err(_) => Err(invalid(format!("`time_limit` must be at least 0, not {seconds}"))),
        };
        let mut search = Minimization::default();
        search.algorithm = Some(label.to_owned());
        search.evaluations = self.maxfev;
        search.seed = Some(self.seed);
        search.maximize = self.maximize;
        search.guesses = self.guesses;
        search.penalty = self.penalty;
        search.target = self.target;
        search.time_limit = self.time_limit.map(duration).transpose()?;
        search.stagnation = self.stagnation;
        Ok(search)
    }
}

/// An algorithm with the settings of a search.
#[pyclass(frozen, module = "mh._native")]
pub(crate) struct Search {
    algorithm: Configured,
    settings: Minimization,
}

#[pymethods]
impl Search {
    #[new]
    fn new(label: &str, settings: Settings) -> PyResult<Self> {
        let algorithm = Registry::builtin().parse(label).map_err(from_search)?;
        Ok(Self { algorithm, settings: settings.minimization(label)? })
    }

    #[getter]
    fn label(&self) -> &str {
        self.algorithm.label()
    }

    /// Returns the outcome, if a point was evaluated, and the exception that ended the search.
    ///
    /// `callback` gets the fields of the progress and the share of the budget spent, and returns
    /// whether to stop.
    fn run<'py>(
        &self,
        py: Python<'py>,
        objective: Objective,
        callback: Option<Py<PyAny>>,
    ) -> PyResult<(Option<Fields<'py>>, Option<PyErr>)> {
        let (alarm, mut generations) = (Alarm::default(), 0);
        let mut observe = |progress: &Progress, budget: u64| {
            generations = progress.generations;
            let Some(callback) = &callback else { return ControlFlow::Continue(()) };
            let share = progress.evaluations as f64 / budget as f64;
            let stop = attach(|py| {
                let Progress { x, value, violation, evaluations, .. } = *progress;
                let fields = best(py, x, value, violation, evaluations)?;
                fields.set_item("nit", generations)?;
                callback.bind(py).call1((fields, share))?.is_truthy()
            });
            match stop.map_err(|exception| alarm.ring(exception)) {
                Ok(false) => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        };
        let result = py.detach(|| {
            let mut problem = objective.start(alarm.clone());
            let mut callbacks = Callbacks::default();
            callbacks.generation = Some(&mut observe);
            self.settings.run(&Registry::builtin(), Source::Problem(&mut problem), callbacks)
        });
        let outcome = match result {
            Ok(found) => Some(found.outcome),
            Err(MinimizeError::Failed { best, .. }) => best.map(|best| best.outcome),
            Err(MinimizeError::Refused(error)) => return Err(from_study(error.into())),
            Err(error) => return Err(failed(error)),
        };
        let fields = outcome.map(|outcome| fields(py, &outcome)).transpose()?;
        fields.iter().try_for_each(|fields| fields.set_item("nit", generations))?;
        Ok((fields, alarm.take()))
    }

    fn ask_tell(&self, domain: Domain) -> PyResult<AskTell> {
        let bounds = objective::bounds(domain)?;
        let dim = bounds.dim();
        let session =
            self.settings.search().ask_tell(self.algorithm.clone(), bounds).map_err(from_search)?;
        Ok(AskTell { dim, session: Mutex::new(Some(session)) })
    }
}

#[pyclass(frozen, module = "mh._native")]
pub(crate) struct AskTell {
    dim: usize,
    session: Mutex<Option<mh_core::AskTell>>,
}

impl AskTell {
    /// The lock is taken without the interpreter, so that no two threads wait for each other.
    fn with<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut Option<mh_core::AskTell>) -> T + Send,
    ) -> T {
        py.detach(|| work(&mut self.session.lock().unwrap_or_else(PoisonError::into_inner)))
    }
}

#[pymethods]
impl AskTell {
    fn ask<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyArray2<f64>>>> {
        let points: Option<Vec<f64>> =
            self.with(py, |session| Some(session.as_mut()?.ask()?.flatten().copied().collect()));
        points.map(|points| arrays::rows(py, &points, self.dim)).transpose()
    }

    fn tell(
        &self,
        values: &Bound<'_, PyAny>,
        violations: Option<&Bound<'_, PyAny>>,
        equality_violations: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<()> {
        let (py, values) = (values.py(), arrays::vector(values, "`values`")?);
        let totals = |given: Option<&Bound<'_, PyAny>>, name: &str| {
            let Some(given) = given else { return Ok(vec![0.0; values.len()]) };
            let totals = arrays::vector(given, name)?;
            if totals.len() == values.len() {
                return Ok(totals);
            }
            Err(invalid(format!(
                "told {} {name} for {} values: give one for each",
                totals.len(),
                values.len()
            )))
        };
        let g = totals(violations, "`violations`")?;
        let h = totals(equality_violations, "`equality_violations`")?;
        let violations: Vec<_> =
            g.into_iter().zip(h).map(|(g, h)| Violation::new([g], [h], 0.0)).collect();
        self.with(py, |session| Some(session.as_mut()?.tell_with_violations(&values, &violations)))
            .ok_or_else(over)?
            .map_err(from_search)
    }

    fn finish<'py>(&self, py: Python<'py>) -> PyResult<Fields<'py>> {
        let outcome = self.with(py, |session| Some(session.take()?.finish())).ok_or_else(over)?;
        fields(py, &outcome.map_err(from_search)?)
    }
}

fn over() -> PyErr {
    invalid("the search is over: start another with `mh.AskTell`")
}

fn best<'py>(
    py: Python<'py>,
    x: &[f64],
    value: f64,
    violation: f64,
    evaluations: u64,
) -> PyResult<Fields<'py>> {
    let fields = PyDict::new(py);
    fields.set_item("x", PyArray1::from_slice(py, x))?;
    fields.set_item("fun", value)?;
    fields.set_item("violation", violation)?;
    fields.set_item("nfev", evaluations)?;
    Ok(fields)
}

fn fields<'py>(py: Python<'py>, outcome: &Outcome) -> PyResult<Fields<'py>> {
    let fields = best(py, &outcome.x, outcome.value, outcome.violation, outcome.evaluations)?;
    let history = outcome.history.iter().map(|point| (point.evaluations, point.value));
    fields.set_item("stop", outcome.stop.to_string())?;
    fields.set_item("history", arrays::history(py, history)?)?;
    Ok(fields)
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
