//! Reading a result folder's runs, and judging an algorithm by them.

use std::path::PathBuf;

use mh_algos::Registry;
use mh_lab::{ProblemId, Record, Results, audit::CentreBias};
use numpy::PyArray1;
use pyo3::{prelude::*, types::PyDict};

use super::Study;
use crate::{
    arrays,
    error::{failed, from_search, from_study, invalid},
};

/// The stored runs of one algorithm on one problem.
#[pyfunction]
pub(crate) fn records<'py>(
    py: Python<'py>,
    folder: PathBuf,
    label: &str,
    problem: (String, u32, usize),
) -> PyResult<Vec<Bound<'py, PyDict>>> {
    let id = ProblemId::new(&problem.0, problem.1, problem.2);
    let results = py.detach(|| Results::open(&folder)).map_err(from_study)?;
    if results.study().planned(label, &id) == 0 {
        return Err(invalid(format!(
            "the study has no runs of {label:?} on {id}: name them as a row of `runs` does"
        )));
    }
    let records = py.detach(|| results.records(label, &id)).map_err(from_study)?;
    records.into_iter().map(|record| fields(py, record, id.dim)).collect()
}

fn fields(py: Python<'_>, record: Record, dim: usize) -> PyResult<Bound<'_, PyDict>> {
    let events = PyDict::new(py);
    for event in record.events {
        events.set_item((event.kind, event.name), event.counts)?;
    }
    let snapshots = record.snapshots.iter().map(|snapshot| {
        let fields = PyDict::new(py);
        fields.set_item("evaluations", snapshot.evaluations)?;
        fields.set_item("spread", snapshot.spread)?;
        fields.set_item("diversity", snapshot.diversity)?;
        fields.set_item("positions", arrays::rows(py, &snapshot.positions, dim)?)?;
        Ok(fields)
    });
    let fields = PyDict::new(py);
    fields.set_item("run", record.run)?;
    fields.set_item("value", record.value)?;
    fields.set_item("violation", record.violation)?;
    fields.set_item("x", PyArray1::from_slice(py, &record.x))?;
    fields.set_item("history", arrays::history(py, record.history)?)?;
    fields.set_item("hits", record.hits)?;
    fields.set_item("events", events)?;
    fields.set_item("snapshots", snapshots.collect::<PyResult<Vec<_>>>()?)?;
    Ok(fields)
}

/// The centre bias of a study's one algorithm, and how its runs kept the rules.
#[pyfunction]
pub(crate) fn centre_bias<'py>(
    py: Python<'py>,
    study: &Study,
    folder: PathBuf,
    dim: usize,
) -> PyResult<Bound<'py, PyDict>> {
    let results = py.detach(|| Results::open(&folder)).map_err(from_study)?;
    let (results, label) =
        (results.restricted_to(&study.study), study.study.algorithms()[0].label());
    let bias = CentreBias::of(&results, label, dim).ok_or_else(|| failed("no run has finished"))?;
    let pairs = bias.pairs.iter().map(|pair| (pair.name, pair.centred, pair.shifted, pair.p));
    let runs = study.study.problems().flat_map(|problem| {
        let runs = results.runs(label, problem.id());
        runs.map(|run| {
            (problem.id().function, run.value, run.evaluations, problem.budget(), run.strays)
        })
    });
    let fields = PyDict::new(py);
    fields.set_item("verdict", bias.verdict())?;
    fields.set_item("factor", bias.factor)?;
    fields.set_item("p", bias.p)?;
    fields.set_item("pairs", pairs.collect::<Vec<_>>())?;
    fields.set_item("runs", runs.collect::<Vec<_>>())?;
    Ok(fields)
}

/// The conformance checks that a built-in algorithm fails.
#[pyfunction]
pub(crate) fn conformance(py: Python<'_>, label: &str) -> PyResult<Vec<String>> {
    let algorithm = Registry::builtin().parse(label).map_err(from_search)?;
    let findings = py.detach(|| mh_core::conformance::check(&algorithm));
    Ok(findings.iter().filter(|one| one.fault.is_some()).map(ToString::to_string).collect())
}
