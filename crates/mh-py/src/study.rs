//! Planning, running and reading studies.

use std::path::PathBuf;

use mh_algos::Registry;
use mh_core::{Definition, UnknownName};
use mh_lab::{
    CustomProblem, Detail, Entrant, Group, ProblemId, Progress, Record, Results, Runner, Selection,
    Shard, StudyFile,
};
use mh_report::{Comparison, ReportOptions};
use numpy::PyArray1;
use pyo3::{prelude::*, types::PyDict};

use crate::{
    arrays, benchmark,
    error::{failed, from_report, from_search, from_study, invalid},
    interrupt::{Alarm, attach},
    objective::Objective,
    task::PythonAlgorithm,
};

#[derive(FromPyObject)]
enum Algorithms {
    Labels(String),
    Python(String, Py<PyAny>, u32),
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct OwnProblem {
    name: String,
    objective: Objective,
    maximize: bool,
    optimum: Option<f64>,
    version: String,
}

/// The names of some functions, their dimensions, and the folder of their data.
type Functions = (String, Vec<usize>, Option<PathBuf>);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Repeats {
    runs: Option<u32>,
    seed: u64,
    record: String,
}

impl Repeats {
    fn detail(&self) -> PyResult<Detail> {
        let levels = [
            ("values", Detail::Values),
            ("diversity", Detail::Diversity),
            ("positions", Detail::Positions),
        ];
        let found = levels.iter().find(|(name, _)| *name == self.record);
        let unknown = || invalid(UnknownName::new("record", &self.record, levels.map(|l| l.0)));
        found.map(|&(_, detail)| detail).ok_or_else(unknown)
    }
}

/// A plan of runs.
#[pyclass(frozen, module = "mh._native")]
pub(crate) struct Study {
    study: mh_lab::Study,
    /// Where the study's Python code leaves an exception.
    alarm: Alarm,
}

#[pymethods]
impl Study {
    #[new]
    fn new(
        algorithms: Vec<Algorithms>,
        functions: Vec<Functions>,
        own: Vec<OwnProblem>,
        evaluations: Option<u64>,
        repeats: Repeats,
    ) -> PyResult<Self> {
        let alarm = Alarm::default();
        let mut common = Group::default();
        common.algorithms = entrants(algorithms, &alarm)?;
        common.runs = repeats.runs.unwrap_or(common.runs);
        common.suite_runs = repeats.runs.is_none();
        common.evaluations = evaluations;
        common.detail = repeats.detail()?;

        let mut groups = Vec::new();
        for (names, dims, data) in functions {
            let mut group = common.clone();
            (group.functions, group.dims, group.data) = (benchmark::parse(&names)?, dims, data);
            groups.push(group);
        }
        for problem in own {
            let mut group = common.clone();
            group.custom.push(custom(problem, alarm.clone())?);
            groups.push(group);
        }
        Ok(Self { study: mh_lab::Study::new(repeats.seed, &groups).map_err(from_study)?, alarm })
    }

    #[staticmethod]
    fn of_papers(
        papers: Vec<String>,
        full: bool,
        algorithms: Vec<String>,
        problems: &str,
        dims: Vec<usize>,
        repeats: Repeats,
    ) -> PyResult<Self> {
        let mut selection = Selection::default();
        (selection.papers, selection.full, selection.algorithms) = (papers, full, algorithms);
        (selection.functions, selection.dims) = (benchmark::parse(problems)?, dims);
        (selection.runs, selection.seed) = (repeats.runs, repeats.seed);
        selection.detail = repeats.detail()?;
        let study = selection.study(&Registry::builtin()).map_err(from_study)?;
        Ok(Self { study, alarm: Alarm::default() })
    }

    /// The study in a file, and the result folder that the file names.
    #[staticmethod]
    fn read(path: PathBuf) -> PyResult<(Self, Option<PathBuf>)> {
        let file = StudyFile::read(&path, &Registry::builtin()).map_err(from_study)?;
        Ok((Self { study: file.study().map_err(from_study)?, alarm: Alarm::default() }, file.out))
    }

    /// Makes the missing runs. `progress` gets the number ended and the number to make.
    fn run(
        &self,
        py: Python<'_>,
        out: PathBuf,
        threads: Option<usize>,
        shard: Option<&str>,
        progress: Option<Py<PyAny>>,
    ) -> PyResult<()> {
        let shard = shard.map_or(Ok(Shard::WHOLE), str::parse).map_err(invalid)?;
        let mut told = None;
        let observe = |now: &Progress| {
            let ended = now.finished + now.failed;
            let observed = attach(|py| {
                py.check_signals()?;
                match &progress {
                    Some(progress) if told.replace(ended) != Some(ended) => {
                        progress.call1(py, (ended, now.total)).map(drop)
                    }
                    _ => Ok(()),
                }
            });
            observed.unwrap_or_else(|exception| self.alarm.ring(exception));
        };
        let result = py.detach(|| {
            let runner = Runner::new(&self.study, &out)?.shard(shard).interrupt(self.alarm.flag());
            Ok(threads.into_iter().fold(runner, Runner::threads).complete(observe)?.progress)
        });
        if let Some(exception) = self.alarm.take() {
            return Err(exception);
        }
        let end = result.map_err(from_study)?;
        end.first_failure.map_or(Ok(()), |first| {
            Err(failed(format!(
                "{} of {} runs failed, first {} on {}, run {}: {}",
                end.failed, end.total, first.algorithm, first.problem, first.run, first.message
            )))
        })
    }
}

fn entrants(algorithms: Vec<Algorithms>, alarm: &Alarm) -> PyResult<Vec<Entrant>> {
    let (mut registry, mut entrants) = (Registry::builtin(), Vec::new());
    for algorithms in algorithms {
        let labels = match algorithms {
            Algorithms::Labels(labels) => labels,
            Algorithms::Python(name, search, revision) => {
                let algorithm = PythonAlgorithm { search, alarm: alarm.clone() };
                let definition = Definition::fixed(&name, algorithm).with_revision(revision);
                registry.register(definition).map_err(from_search)?;
                name
            }
        };
        entrants.extend(mh_lab::parse_algorithms(&labels, &registry).map_err(from_study)?);
    }
    Ok(entrants)
}

fn custom(problem: OwnProblem, alarm: Alarm) -> PyResult<CustomProblem> {
    let OwnProblem { name, objective, maximize, optimum, version } = problem;
    let dim = objective.dim();
    let custom =
        CustomProblem::new(&name, dim, move || Ok(Box::new(objective.start(alarm.clone()))));
    let custom = custom.map_err(from_study)?.with_version(&version);
    let custom = optimum.into_iter().fold(custom, CustomProblem::with_optimum);
    Ok(if maximize { custom.maximize() } else { custom })
}

/// Rebuilds a result folder's tables and report, and returns the report's path and summary.
///
/// A folder without a finished run, as a shard may leave it, has no report.
#[pyfunction]
pub(crate) fn report(
    py: Python<'_>,
    folder: PathBuf,
    control: Option<String>,
    alpha: Option<f64>,
) -> PyResult<Option<(PathBuf, String)>> {
    let mut options = ReportOptions::default();
    (options.control, options.alpha) = (control, alpha.unwrap_or(options.alpha));
    let write = || {
        let results = Results::refresh(&folder)?;
        if results.count().done == 0 {
            return Ok(None);
        }
        let report = Comparison::of_study(&results)?.report(&folder, &options)?;
        let summary = format!("{}\n\n{}", report.summary().trim_end(), report.standings());
        Ok(Some((report.path().to_owned(), summary)))
    };
    py.detach(write).map_err(from_report)
}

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
