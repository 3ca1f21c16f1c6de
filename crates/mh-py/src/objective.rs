//! A Python function with its bounds and constraints, as a [`Problem`].

use std::sync::Arc;

use mh_core::{Answers, Bounds, Problem, ProblemError, Violation};
use pyo3::prelude::*;

use crate::{
    arrays,
    benchmark::{Benchmark, Native},
    callable::Callable,
    constraint::{Constraint, Gaps},
    error::{from_search, invalid},
    interrupt::{Alarm, Exceptions, Signals, attach},
};

/// The intervals, and the indices of each kind of variable.
#[derive(FromPyObject)]
pub(crate) struct Domain {
    intervals: Vec<(f64, f64)>,
    integers: Vec<usize>,
    logarithmic: Vec<usize>,
    categories: Vec<usize>,
    steps: Vec<(usize, f64)>,
}

impl Domain {
    pub(crate) fn bounds(self) -> PyResult<Bounds> {
        let Self { intervals, integers, logarithmic, categories, steps } = self;
        let build = || {
            let bounds = Bounds::new(intervals)?.with_integers(integers)?;
            let bounds = bounds.with_logarithmic(logarithmic)?.with_categories(categories)?;
            steps
                .into_iter()
                .try_fold(bounds, |bounds, (index, step)| bounds.with_step(index, step))
        };
        build().map_err(from_search)
    }
}

#[derive(FromPyObject)]
enum Given<'py> {
    Suite(Bound<'py, Benchmark>),
    Python(Callable),
}

#[derive(Clone)]
enum Function {
    /// Evaluated without the interpreter.
    Suite(Native),
    Python(Arc<Callable>),
}

/// All that defines a problem, from which each search starts its own [`Evaluator`].
#[pyclass(frozen, from_py_object, module = "mh._native")]
#[derive(Clone)]
pub(crate) struct Objective {
    function: Function,
    bounds: Bounds,
    constraints: Arc<[Constraint]>,
    tolerance: f64,
}

#[pymethods]
impl Objective {
    #[new]
    fn new(
        function: Given<'_>,
        domain: Domain,
        constraints: Vec<Constraint>,
        tolerance: f64,
    ) -> PyResult<Self> {
        let bounds = domain.bounds()?;
        check_tolerance(tolerance)?;
        let function = match function {
            Given::Suite(benchmark) => Function::Suite(benchmark.get().native()),
            Given::Python(callable) => Function::Python(Arc::new(callable)),
        };
        if let Function::Suite(native) = &function
            && native.dim() != bounds.dim()
        {
            let (wanted, given) = (native.dim(), bounds.dim());
            return Err(invalid(format!("the problem has {wanted} variables, but {given} bounds")));
        }
        Ok(Self { function, bounds, constraints: constraints.into(), tolerance })
    }

    /// The value, the inequalities and the equalities at one point, as a worker needs them.
    fn answer(&self, x: &Bound<'_, PyAny>) -> PyResult<(f64, Vec<f64>, Vec<f64>)> {
        let (point, mut answers) = (arrays::vector(x, "x")?, Answers::new());
        if point.len() != self.dim() {
            return Err(invalid(format!("x must have {} coordinates", self.dim())));
        }
        self.clone().evaluate(&point, &mut answers)?;
        Ok((answers.values()[0], answers.inequalities(0).into(), answers.equalities(0).into()))
    }
}

pub(crate) fn check_tolerance(tolerance: f64) -> PyResult<()> {
    mh_core::check::within("tolerance", tolerance, 0.0..f64::INFINITY).map_err(from_search)
}

impl Objective {
    pub(crate) fn dim(&self) -> usize {
        self.bounds.dim()
    }

    pub(crate) fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    pub(crate) fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// A problem that gives any exception to `alarm`.
    pub(crate) fn start(&self, alarm: Alarm) -> Evaluator {
        self.start_with(Exceptions { failure: alarm.clone(), fatal: alarm })
    }

    pub(crate) fn start_with(&self, exceptions: Exceptions) -> Evaluator {
        Evaluator { objective: self.clone(), exceptions, signals: Signals::new() }
    }

    /// The points to evaluate at a time: all that are finished count, should the next ones fail.
    fn piece(&self) -> usize {
        match &self.function {
            Function::Suite(native) => native.piece(),
            Function::Python(callable) if callable.vectorized => usize::MAX,
            Function::Python(_) => 1,
        }
    }

    fn evaluate(&mut self, points: &[f64], answers: &mut Answers) -> PyResult<()> {
        if self.constraints.is_empty() {
            return self.call(points, answers);
        }
        let dim = self.dim();
        let (mut gaps, mut own) = (vec![Gaps::default(); points.len() / dim], Answers::new());
        // A constraint may read what the function has just computed, so it comes second if it can.
        if self.constraints.iter().any(Constraint::guards_the_function) {
            self.measure(points, &mut gaps)?;
            let allowed = points.chunks(dim).zip(&gaps).filter(|(_, gaps)| !gaps.is_forbidden);
            self.call(&allowed.flat_map(|(x, _)| x).copied().collect::<Vec<_>>(), &mut own)?;
        } else {
            self.call(points, &mut own)?;
            self.measure(points, &mut gaps)?;
        }
        let mut called = 0..own.len();
        for Gaps { mut inequalities, mut equalities, is_forbidden } in gaps {
            let mut value = f64::NAN;
            if !is_forbidden && let Some(k) = called.next() {
                value = own.values()[k];
                inequalities.extend(own.inequalities(k));
                equalities.extend(own.equalities(k));
            }
            answers.push(value, inequalities, equalities, self.tolerance);
        }
        Ok(())
    }

    fn measure(&self, points: &[f64], gaps: &mut [Gaps]) -> PyResult<()> {
        attach(|py| self.constraints.iter().try_for_each(|one| one.gaps(py, points, gaps)))
    }

    /// Adds the function's own answers. A suite's function may have constraints too.
    fn call(&mut self, points: &[f64], answers: &mut Answers) -> PyResult<()> {
        let dim = self.dim();
        match &mut self.function {
            _ if points.is_empty() => Ok(()),
            Function::Suite(native) => native.answer(points, answers),
            Function::Python(callable) => attach(|py| callable.values(py, points, dim, answers)),
        }
    }
}

/// An [`Objective`] during one search, which runs without the interpreter between evaluations.
pub(crate) struct Evaluator {
    objective: Objective,
    exceptions: Exceptions,
    signals: Signals,
}

impl Problem for Evaluator {
    fn bounds(&self) -> &Bounds {
        &self.objective.bounds
    }

    fn answer(&mut self, points: &[f64], answers: &mut Answers) -> Result<(), ProblemError> {
        if self.exceptions.fatal.has_rung() {
            return Err(ProblemError::new("Python raised an exception"));
        }
        let piece = self.objective.piece().saturating_mul(self.objective.dim());
        let is_python = matches!(self.objective.function, Function::Python(_));
        let mut evaluate_all = || {
            points.chunks(piece).try_for_each(|points| {
                self.signals.check()?;
                self.objective.evaluate(points, answers)
            })
        };
        // Waiting for the interpreter once a batch is much cheaper than once a point.
        let result = if is_python { attach(|_| evaluate_all()) } else { evaluate_all() };
        result.map_err(|exception| self.exceptions.of_a_point(exception))
    }

    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) -> Result<(), ProblemError> {
        Answers::unpack(self, points, values, None)
    }

    fn evaluate_with_violations(
        &mut self,
        points: &[f64],
        values: &mut [f64],
        violations: &mut [Violation],
    ) -> Result<(), ProblemError> {
        Answers::unpack(self, points, values, Some(violations))
    }

    fn reseed(&mut self, seed: u64) {
        if let Function::Suite(native) = &mut self.objective.function {
            native.reseed(seed);
        }
    }

    fn granularity(&self) -> usize {
        self.objective.piece()
    }
}
