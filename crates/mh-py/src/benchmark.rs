//! The suites' functions as callables.

use std::{collections::BTreeMap, hint::black_box, path::PathBuf, sync::Mutex, time::Instant};

use mh_core::{Answers, Problem};
use mh_problems::{Dims, Function};
use pyo3::{prelude::*, types::PyDict};

use crate::{
    arrays,
    error::{failed, from_study, invalid},
    interrupt::{PATIENCE, Signals},
};

/// Shorter work keeps the interpreter, since a busy thread may take 5 ms to hand it back.
const RELEASE_ABOVE_NANOSECONDS: f64 = 20_000.0;

/// A function of a suite, in a given dimension.
#[pyclass(frozen, subclass, module = "mh._native")]
pub(crate) struct Benchmark {
    original: Native,
    /// The copy that calls evaluate. A thread that finds it taken makes another.
    spare: Mutex<Native>,
}

/// A benchmark that evaluates a long batch in pieces, between which Ctrl-C can end it.
#[derive(Clone)]
pub(crate) struct Native {
    benchmark: mh_problems::Benchmark,
    nanoseconds: f64,
}

impl Native {
    pub(crate) fn dim(&self) -> usize {
        self.benchmark.bounds().dim()
    }

    /// The points that take about as long as Ctrl-C may wait.
    pub(crate) fn piece(&self) -> usize {
        ((PATIENCE.as_nanos() as f64 / self.nanoseconds) as usize).clamp(1, 1 << 20)
    }

    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) -> PyResult<()> {
        self.benchmark.evaluate(points, values).map_err(failed)
    }

    pub(crate) fn answer(&mut self, points: &[f64], answers: &mut Answers) -> PyResult<()> {
        self.benchmark.answer(points, answers).map_err(failed)
    }

    pub(crate) fn reseed(&mut self, seed: u64) {
        self.benchmark.reseed(seed);
    }

    fn evaluate_in_pieces(&mut self, points: &[f64], values: &mut [f64]) -> PyResult<()> {
        let (piece, mut signals) = (self.piece(), Signals::new());
        for (points, values) in points.chunks(piece * self.dim()).zip(values.chunks_mut(piece)) {
            signals.check()?;
            self.evaluate(points, values)?;
        }
        Ok(())
    }
}

impl Benchmark {
    pub(crate) fn native(&self) -> Native {
        self.original.clone()
    }
}

#[pymethods]
impl Benchmark {
    #[new]
    fn new(
        py: Python<'_>,
        name: &str,
        dim: Option<usize>,
        data: Option<PathBuf>,
        instance: Option<u32>,
    ) -> PyResult<Self> {
        let [function] = parse(name)?[..] else {
            return Err(invalid(format!(
                "{name:?} does not name one function: write it as in \"cec2017:5\", or call \
                 `mh.problems` for several"
            )));
        };
        let function =
            instance.into_iter().try_fold(function, Function::with_instance).map_err(invalid)?;
        let Some(dim) = dim.or(function.default_dim()) else {
            return Err(invalid(format!("{function} needs `dim`: use {}", function.dims())));
        };
        let build = || match data {
            Some(folder) => function.problem_from(folder, dim),
            None => function.problem(dim),
        };
        let benchmark = py.detach(build).map_err(invalid)?;
        let original = Native { benchmark, nanoseconds: function.cost(dim) };
        Ok(Self { spare: Mutex::new(original.clone()), original })
    }

    #[pyo3(signature = (x, /))]
    fn __call__<'py>(&self, x: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        arrays::apply(x, self.original.dim(), |points, values| {
            let (mut spare, mut another) = (self.spare.try_lock(), None);
            let native = spare.as_deref_mut().unwrap_or_else(|_| another.insert(self.native()));
            if native.nanoseconds * values.len() as f64 <= RELEASE_ABOVE_NANOSECONDS {
                native.evaluate(points, values)
            } else {
                x.py().detach(|| native.evaluate_in_pieces(points, values))
            }
        })
    }

    fn _facts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (function, bounds) =
            (self.original.benchmark.function(), self.original.benchmark.bounds());
        let facts = PyDict::new(py);
        facts.set_item("suite", function.suite().name())?;
        facts.set_item("function", function.number())?;
        facts.set_item("title", function.name())?;
        facts.set_item("lower", bounds.lower())?;
        facts.set_item("upper", bounds.upper())?;
        facts.set_item("minimum", self.original.benchmark.minimum())?;
        facts.set_item("best_known", function.best_known())?;
        facts.set_item("budget", function.budget(bounds.dim()))?;
        facts.set_item("instance", function.instance())?;
        facts.set_item("integers", bounds.integers())?;
        facts.set_item("steps", BTreeMap::from_iter(bounds.steps().iter().copied()))?;
        Ok(facts)
    }

    fn _inequalities(&self, x: &Bound<'_, PyAny>) -> PyResult<Vec<f64>> {
        let (point, dim) = (arrays::vector(x, "x")?, self.original.dim());
        if point.len() != dim {
            return Err(invalid(format!("x has {} coordinates: give {dim}", point.len())));
        }
        let mut answers = Answers::new();
        self.native().answer(&point, &mut answers)?;
        Ok(answers.inequalities(0).to_vec())
    }

    /// The seconds that Rust alone takes for `repeats` evaluations of a batch: the yardstick of
    /// `benches/batch.py`.
    fn _time(&self, x: &Bound<'_, PyAny>, repeats: u32) -> PyResult<f64> {
        let (points, mut benchmark) = (arrays::read(x, "x")?, self.native().benchmark);
        let points = points.as_slice()?;
        let mut values = vec![0.0; points.len() / self.original.dim()];
        let started = Instant::now();
        for _ in 0..repeats {
            benchmark.evaluate(black_box(points), black_box(&mut values)).map_err(invalid)?;
        }
        Ok(started.elapsed().as_secs_f64())
    }
}

/// The name of each function in a list such as `cec2017:1,3-30`, and whether its size is fixed.
#[pyfunction]
pub(crate) fn functions(names: &str) -> PyResult<Vec<(String, bool)>> {
    let describe = |one: Function| (one.to_string(), matches!(one.dims(), Dims::Fixed(_)));
    Ok(parse(names)?.into_iter().map(describe).collect())
}

pub(crate) fn parse(names: &str) -> PyResult<Vec<Function>> {
    mh_lab::parse_functions(names).map_err(from_study)
}
