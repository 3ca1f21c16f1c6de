//! What a search found, as the fields of an `OptimizeResult`.

use mh_core::{Outcome, Progress, Warning};
use mh_external::{Minimized, Status};
use numpy::PyArray1;
use pyo3::{prelude::*, types::PyDict};

use crate::arrays;

pub(crate) type Fields<'py> = Bound<'py, PyDict>;

fn best(py: Python<'_>, value: f64, violation: f64, evaluations: u64) -> PyResult<Fields<'_>> {
    let fields = PyDict::new(py);
    fields.set_item("fun", value)?;
    fields.set_item("violation", violation)?;
    fields.set_item("nfev", evaluations)?;
    Ok(fields)
}

pub(crate) fn of_status<'py>(py: Python<'py>, status: &Status) -> PyResult<Fields<'py>> {
    let fields = best(py, status.value, status.violation, status.evaluations)?;
    fields.set_item("maxfev", status.budget)?;
    fields.set_item("failures", status.failures)?;
    Ok(fields)
}

pub(crate) fn of_generation<'py>(
    py: Python<'py>,
    progress: &Progress,
    budget: u64,
) -> PyResult<Fields<'py>> {
    let fields = best(py, progress.value, progress.violation, progress.evaluations)?;
    fields.set_item("x", PyArray1::from_slice(py, progress.x))?;
    fields.set_item("nit", progress.generations)?;
    fields.set_item("convergence", progress.evaluations as f64 / budget as f64)?;
    Ok(fields)
}

pub(crate) fn of_outcome<'py>(py: Python<'py>, outcome: &Outcome) -> PyResult<Fields<'py>> {
    let fields = PyDict::new(py);
    fields.set_item("x", PyArray1::from_slice(py, &outcome.x))?;
    fields.update(best(py, outcome.value, outcome.violation, outcome.evaluations)?.as_mapping())?;
    fields.set_item("stop", outcome.stop.to_string())?;
    let history = outcome.history.iter().map(|point| (point.evaluations, point.value));
    fields.set_item("history", arrays::history(py, history)?)?;
    // A journal that is only read, and not replayed, has no population.
    let members =
        if outcome.population.is_empty() { outcome.x.clone() } else { outcome.population.concat() };
    fields.set_item("population", arrays::rows(py, &members, outcome.x.len())?)?;
    Ok(fields)
}

pub(crate) fn of_minimized<'py>(
    py: Python<'py>,
    found: &Minimized,
    generations: u64,
) -> PyResult<Fields<'py>> {
    let fields = of_outcome(py, &found.outcome)?;
    fields.set_item("nit", generations)?;
    fields.set_item("failures", found.failures)?;
    fields.set_item("first_failure", &found.first_failure)?;
    fields.set_item("method", &found.algorithm)?;
    fields.set_item("seed", found.seed)?;
    Ok(fields)
}

/// A warning with its remedy in Python's arguments.
pub(crate) fn advice(warning: &Warning) -> String {
    match warning {
        Warning::LargePopulation { population, budget, .. } => format!(
            "the first population takes {} of the {budget} evaluations, so this is little more \
             than a random search: use `method=\"auto\"`, lower \"population\" in `options`, or \
             raise `maxfev`",
            (*population as u64).min(*budget)
        ),
        other => other.to_string(),
    }
}
