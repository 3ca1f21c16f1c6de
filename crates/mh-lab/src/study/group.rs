//! Groups: every algorithm of a list on every problem of a list.

use std::path::{self, PathBuf};

use mh_core::check;
use mh_io::setting;
use mh_problems::{Dims, Function};

use super::{
    CustomProblem, Detail, Entrant, Instance, Series, Study,
    plan::{Wanted, check_size},
};
use crate::{Error, error::refuse, limits};

/// The runs of each algorithm on each problem, unless a study says otherwise. The CEC2017
/// competition asks for as many.
pub const DEFAULT_RUNS: u32 = 51;

/// A snapshot holds no more members than this.
const MOST_MEMBERS_RECORDED: usize = 1000;

/// Each of some algorithms on each of some problems. A [`Study`] is one or more groups.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Group {
    /// The algorithms; see [`parse_algorithms`](crate::parse_algorithms).
    pub algorithms: Vec<Entrant>,
    /// The functions from suites; see [`parse_functions`](crate::parse_functions).
    pub functions: Vec<Function>,
    /// The user's own problems.
    pub custom: Vec<CustomProblem>,
    /// The dimensions of each function whose size is not fixed.
    pub dims: Vec<usize>,
    /// The runs of each algorithm on each problem.
    pub runs: u32,
    /// Whether each suite gets [its own](mh_problems::Suite::runs) number of runs, as long as `runs`
    /// stays at [`DEFAULT_RUNS`]. A study file without `runs` sets this.
    pub suite_runs: bool,
    /// The budget of a run, if it is not the suite's own.
    pub evaluations: Option<u64>,
    /// How much each run records.
    pub detail: Detail,
    /// A copy of the organisers' data folder, to use in place of the embedded numbers.
    pub data: Option<PathBuf>,
}

impl Default for Group {
    fn default() -> Self {
        Self {
            algorithms: Vec::new(),
            functions: Vec::new(),
            custom: Vec::new(),
            dims: Vec::new(),
            runs: DEFAULT_RUNS,
            suite_runs: false,
            evaluations: None,
            detail: Detail::Values,
            data: None,
        }
    }
}

impl Study {
    /// Plans the runs of every group. A run that several groups share is made once.
    pub fn new(seed: u64, groups: &[Group]) -> Result<Self, Error> {
        let mut study = Self::empty(seed);
        for group in groups {
            group.add_to(&mut study)?;
        }
        if study.total_runs() == 0 {
            refuse!("the study is empty: name at least one algorithm and one problem");
        }
        check_dims_apply(groups, &study)?;
        Ok(study)
    }
}

impl Group {
    pub(crate) fn add_to(&self, study: &mut Study) -> Result<(), Error> {
        check::within("runs", self.runs, 1..=limits::RUNS)?;
        let budget = self.evaluations.unwrap_or(1);
        check::within("evaluations", budget, 1..=mh_core::limits::EVALUATIONS)?;
        if self.algorithms.is_empty() {
            refuse!(
                "no algorithm is named: give {}, or `algorithms` in a study file",
                setting("algorithms").to("gwo")
            );
        }
        let problems = self.instances()?;
        if problems.is_empty() {
            refuse!(
                "no problem is named: give {}, or `problems` in a study file",
                setting("problems").to("cec2017")
            );
        }
        let series = self.algorithms.len().saturating_mul(problems.len());
        let runs = (series as u64).saturating_mul(self.runs.into());
        check_size(self.algorithms.len(), problems.len(), series, runs)?;

        for algorithm in &self.algorithms {
            for problem in &problems {
                self.check_population(algorithm, problem.id().dim)?;
                let wanted = Wanted::new(self.runs_on(problem), self.detail);
                study.insert(Series { algorithm, problem, wanted }).map_err(|conflict| {
                    Error::Invalid(format!("this cannot be one study: {conflict}"))
                })?;
            }
        }
        Ok(())
    }

    fn runs_on(&self, problem: &Instance) -> u32 {
        let function = problem.function().filter(|_| self.suite_runs && self.runs == DEFAULT_RUNS);
        function.map_or(self.runs, |function| function.suite().runs())
    }

    pub(crate) fn instances(&self) -> Result<Vec<Instance>, Error> {
        // A stored study must find the data from any working directory.
        let absolute = |data| path::absolute(data).map_err(Error::io("read", data));
        let data = self.data.as_deref().map(absolute).transpose()?;
        let mut problems = Vec::new();
        for &function in &self.functions {
            let dims = match (function.dims(), function.default_dim()) {
                (Dims::Fixed(dim), _) => &[dim],
                (_, Some(dim)) if self.dims.is_empty() => &[dim],
                (dims, _) if self.dims.is_empty() => refuse!(
                    "{function} needs a dimension ({dims}): give {}, or `dim` in a study file",
                    setting("dim")
                ),
                _ => self.dims.as_slice(),
            };
            check_size(0, problems.len() + dims.len(), 0, 0)?;
            for &dim in dims {
                problems.push(Instance::of_suite(function, dim, self.evaluations, data.clone())?);
            }
        }
        problems.extend(self.custom.iter().map(|own| Instance::of_custom(own, self.evaluations)));
        Ok(problems)
    }

    fn check_population(&self, algorithm: &Entrant, dim: usize) -> Result<(), Error> {
        let (label, population) = (algorithm.label(), algorithm.population().unwrap_or(1));
        if population.saturating_mul(dim) > mh_core::limits::COORDINATES {
            refuse!(
                "`{label}` at D = {dim} is over the limit of {} coordinates: lower `population`",
                mh_core::limits::COORDINATES
            );
        }
        let recorded = population.min(MOST_MEMBERS_RECORDED) * dim;
        if self.detail == Detail::Positions && recorded > limits::POSITIONS {
            refuse!(
                "the positions of `{label}` at D = {dim} are over the limit of {} coordinates: \
                 record `diversity`, or lower the population or the dimension",
                limits::POSITIONS
            );
        }
        Ok(())
    }
}

/// Problems of fixed size ignore `dims`, but a dimension that no problem takes is a mistake.
fn check_dims_apply(groups: &[Group], study: &Study) -> Result<(), Error> {
    let dims = groups.iter().flat_map(|group| &group.dims);
    for &dim in dims {
        if let Some(first) = study.problems().next()
            && study.problems().all(|problem| problem.id().dim != dim)
        {
            refuse!(
                "no problem here has {dim} variables; their sizes are fixed, such as {}: leave out \
                 the dimension",
                first.id()
            );
        }
    }
    Ok(())
}
