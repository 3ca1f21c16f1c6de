//! Planning a study, and running it in this process.

use std::path::{Path, PathBuf};

use mh_algos::Registry;
use mh_core::Definition;
use mh_lab::{
    CustomProblem, Detail, Entrant, Group, Progress, Runner, Selection, Shard, StudyFile,
};
use pyo3::prelude::*;

use crate::{
    benchmark,
    error::{choice, failed, from_search, from_study, invalid},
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
    parts: Vec<(String, String)>,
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
        choice("record", &self.record, &levels)
    }
}

/// A plan of runs.
#[pyclass(frozen, module = "mh._native")]
pub(crate) struct Study {
    pub(super) study: mh_lab::Study,
    /// Where the study's Python code leaves an exception.
    pub(super) alarm: Alarm,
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

    fn labels(&self) -> Vec<&str> {
        self.study.algorithms().iter().map(Entrant::label).collect()
    }

    fn notes(&self) -> Vec<String> {
        self.study.notes()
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
        let runner = threads.into_iter().fold(self.runner(py, &out, shard)?, Runner::threads);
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
        let result = py.detach(|| runner.interrupt(self.alarm.flag()).complete(observe));
        self.alarm.take().map_or(Ok(()), Err)?;
        check_failures(&result.map_err(from_study)?.progress)
    }
}

impl Study {
    pub(super) fn runner(
        &self,
        py: Python<'_>,
        out: &Path,
        shard: Option<&str>,
    ) -> PyResult<Runner> {
        let shard = shard.map_or(Ok(Shard::WHOLE), str::parse).map_err(invalid)?;
        let runner = py.detach(|| Runner::new(&self.study, out));
        // A changed function may have been called, to see whether its values have changed.
        self.alarm.take().map_or(Ok(()), Err)?;
        Ok(runner.map_err(from_study)?.shard(shard))
    }
}

pub(super) fn check_failures(end: &Progress) -> PyResult<()> {
    let Some(first) = &end.first_failure else { return Ok(()) };
    Err(failed(format!("{} of {} runs failed, first {first}", end.failed, end.total)))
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
    let OwnProblem { name, objective, maximize, optimum, version, parts } = problem;
    let dim = objective.dim();
    let custom =
        CustomProblem::new(&name, dim, move || Ok(Box::new(objective.start(alarm.clone()))));
    let custom = custom.map_err(from_study)?.with_version(&version);
    let custom =
        parts.iter().fold(custom, |custom, (part, text)| custom.with_part(part, text.as_bytes()));
    let custom = optimum.into_iter().fold(custom, CustomProblem::with_optimum);
    Ok(if maximize { custom.maximize() } else { custom })
}
