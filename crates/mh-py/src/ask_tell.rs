//! A search whose points Python evaluates itself.

use std::sync::{Arc, Mutex, PoisonError};

use mh_algos::Registry;
use mh_core::{Answers, Configured, SavedSearch, Violation};
use numpy::{PyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::{
    arrays,
    error::{failed, from_io, from_search, invalid},
    objective::{Domain, check_tolerance},
    result::{self, Fields},
    search::Settings,
};

#[pyclass(frozen, module = "mh._native")]
pub(crate) struct AskTell {
    algorithm: Configured,
    dim: usize,
    session: Mutex<Option<mh_core::AskTell>>,
    /// The algorithm's thread leaves them here, for the caller's thread to show.
    warnings: Arc<Mutex<Vec<String>>>,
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
    #[new]
    fn new(settings: Settings, domain: Domain, tolerance: f64) -> PyResult<Self> {
        check_tolerance(tolerance)?;
        let bounds = domain.bounds()?;
        let (dim, settings) = (bounds.dim(), settings.minimization(&bounds)?);
        let algorithm = settings.algorithm(&Registry::builtin(), dim).map_err(from_io)?;
        let warnings = Arc::new(Mutex::new(Vec::new()));
        let inbox = warnings.clone();
        let search = settings.search().on_warning(move |warning| {
            inbox.lock().unwrap_or_else(PoisonError::into_inner).push(result::advice(warning));
        });
        let session = search.ask_tell(algorithm.clone(), bounds).map_err(from_search)?;
        Ok(Self { algorithm, dim, session: Mutex::new(Some(session)), warnings })
    }

    /// The search that [`save`](Self::save) gave as `saved`.
    #[staticmethod]
    fn resume(py: Python<'_>, label: &str, dim: usize, saved: &str) -> PyResult<Self> {
        let algorithm = Registry::builtin().parse(label).map_err(from_search)?;
        let saved: SavedSearch = serde_json::from_str(saved)
            .map_err(|error| invalid(format!("the saved search is damaged: {error}")))?;
        let session = py.detach(|| saved.resume(algorithm.clone())).map_err(from_search)?;
        Ok(Self { algorithm, dim, session: Mutex::new(Some(session)), warnings: Arc::default() })
    }

    fn save(&self, py: Python<'_>) -> PyResult<String> {
        let saved = self.with(py, |session| Some(session.as_ref()?.save())).ok_or_else(over)?;
        serde_json::to_string(&saved).map_err(failed)
    }

    #[getter]
    fn label(&self) -> &str {
        self.algorithm.label()
    }

    fn take_warnings(&self) -> Vec<String> {
        std::mem::take(&mut self.warnings.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn ask<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyArray2<f64>>>> {
        let points: Option<Vec<f64>> =
            self.with(py, |session| Some(session.as_mut()?.ask()?.flatten().copied().collect()));
        points.map(|points| arrays::rows(py, &points, self.dim)).transpose()
    }

    /// Takes each point's total violations.
    fn tell(
        &self,
        values: &Bound<'_, PyAny>,
        violations: Option<&Bound<'_, PyAny>>,
        equality_violations: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<()> {
        let (py, values) = (values.py(), flat(values, "`values`")?);
        let totals = |given: Option<&Bound<'_, PyAny>>, name: &str| {
            let Some(given) = given else { return Ok(vec![0.0; values.len()]) };
            let totals = flat(given, name)?;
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

    /// Takes each point's constraints, the inequalities with SciPy's sign.
    fn tell_constraints(
        &self,
        values: &Bound<'_, PyAny>,
        inequalities: Option<&Bound<'_, PyAny>>,
        equalities: Option<&Bound<'_, PyAny>>,
        tolerance: f64,
    ) -> PyResult<()> {
        let (py, values) = (values.py(), flat(values, "`values`")?);
        let g = rows(inequalities, values.len(), "`inequalities`")?;
        let h = rows(equalities, values.len(), "`equalities`")?;
        let mut answers = Answers::new();
        for ((value, g), h) in values.into_iter().zip(g).zip(h) {
            answers.push(value, g.into_iter().map(|g| 0.0 - g), h, tolerance);
        }
        self.with(py, |session| Some(session.as_mut()?.tell_answers(&answers)))
            .ok_or_else(over)?
            .map_err(from_search)
    }

    fn finish<'py>(&self, py: Python<'py>) -> PyResult<Fields<'py>> {
        let outcome = self.with(py, |session| Some(session.take()?.finish())).ok_or_else(over)?;
        result::of_outcome(py, &outcome.map_err(from_search)?)
    }
}

fn over() -> PyErr {
    invalid("the search is over: start another with `mh.AskTell`")
}

fn flat(given: &Bound<'_, PyAny>, what: &str) -> PyResult<Vec<f64>> {
    arrays::vector(arrays::results(given, what)?.as_any(), what)
}

/// A row of constraints for each of `count` points.
fn rows(given: Option<&Bound<'_, PyAny>>, count: usize, what: &str) -> PyResult<Vec<Vec<f64>>> {
    let Some(given) = given else { return Ok(vec![Vec::new(); count]) };
    let table = arrays::results(given, what)?;
    let width = match *table.shape() {
        [rows] if rows == count => 1,
        [rows, width] if rows == count => width,
        _ => {
            return Err(invalid(format!(
                "{what} has shape {}: give a row for each of the {count} values",
                arrays::shape(&table)?
            )));
        }
    };
    let cells = table.as_slice()?;
    Ok((0..count).map(|row| cells[row * width..][..width].to_vec()).collect())
}
