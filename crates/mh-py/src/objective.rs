//! A Python function with its bounds and constraints, as a [`Problem`].

use std::sync::Arc;

use mh_core::{Bounds, Problem, ProblemError, Violation};
use numpy::{PyArray1, PyUntypedArrayMethods};
use pyo3::{intern, prelude::*, types::PyFloat};

use crate::{
    arrays,
    benchmark::{Benchmark, Native},
    error::{from_search, invalid},
    interrupt::{Alarm, Signals, attach},
};

/// The intervals, and the indices of the integer variables.
pub(crate) type Domain = (Vec<(f64, f64)>, Vec<usize>);

pub(crate) fn bounds((intervals, integers): Domain) -> PyResult<Bounds> {
    Bounds::new(intervals).and_then(|bounds| bounds.with_integers(integers)).map_err(from_search)
}

/// Takes one point or, if it is vectorized, a batch with a point in each column.
#[derive(FromPyObject)]
struct Callable {
    function: Py<PyAny>,
    vectorized: bool,
}

/// `lower ≤ function(x) ≤ upper`, with one pair of limits for all components or one for each.
#[derive(FromPyObject)]
struct Constraint {
    call: Callable,
    limits: Vec<(f64, f64)>,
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
        let bounds = bounds(domain)?;
        mh_core::check::within("tolerance", tolerance, 0.0..f64::INFINITY).map_err(from_search)?;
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
}

impl Objective {
    pub(crate) fn dim(&self) -> usize {
        self.bounds.dim()
    }

    /// A problem that rings `alarm` with any exception.
    pub(crate) fn start(&self, alarm: Alarm) -> Evaluator {
        Evaluator { objective: self.clone(), alarm, signals: Signals::new() }
    }

    /// The points to evaluate at a time: all that are finished count, should the next ones fail.
    fn piece(&self) -> usize {
        match &self.function {
            Function::Suite(native) => native.piece(),
            Function::Python(callable) if callable.vectorized => usize::MAX,
            Function::Python(_) => 1,
        }
    }

    fn evaluate(
        &mut self,
        points: &[f64],
        values: &mut [f64],
        misses: &mut [Violation],
    ) -> PyResult<()> {
        let dim = self.dim();
        match &mut self.function {
            Function::Suite(native) => native.evaluate(points, values)?,
            Function::Python(callable) => attach(|py| callable.values(py, points, dim, values))?,
        }
        if self.constraints.is_empty() {
            misses.fill(Violation::NONE);
            return Ok(());
        }
        let mut gaps = vec![Gaps::default(); values.len()];
        attach(|py| self.constraints.iter().try_for_each(|one| one.gaps(py, points, &mut gaps)))?;
        for (miss, Gaps { inequalities, equalities }) in misses.iter_mut().zip(gaps) {
            *miss = Violation::new(inequalities, equalities, self.tolerance);
        }
        Ok(())
    }
}

impl Callable {
    /// `points` is a single point unless the function is vectorized. It gets a copy to keep.
    fn call<'py>(
        &self,
        py: Python<'py>,
        points: &[f64],
        dim: usize,
    ) -> PyResult<Bound<'py, PyAny>> {
        let x = if self.vectorized {
            arrays::rows(py, points, dim)?.getattr(intern!(py, "T"))?
        } else {
            PyArray1::from_slice(py, points).into_any()
        };
        self.function.bind(py).call1((x,))
    }

    fn values(
        &self,
        py: Python<'_>,
        points: &[f64],
        dim: usize,
        values: &mut [f64],
    ) -> PyResult<()> {
        let returned = self.call(py, points, dim)?;
        if let (Ok(number), [value]) = (returned.cast::<PyFloat>(), &mut *values) {
            *value = number.value();
            return Ok(());
        }
        let (returned, count) = (arrays::read(&returned, "the result of `fun`")?, values.len());
        if returned.len() != count {
            let shape = arrays::shape(&returned)?;
            return Err(invalid(if self.vectorized {
                format!(
                    "`fun` returned shape {shape} for x of shape ({dim}, {count}): with \
                     `vectorized=True`, each column is a point and needs one value"
                )
            } else {
                format!("`fun` returned shape {shape}: it must return one number")
            }));
        }
        values.copy_from_slice(returned.as_slice()?);
        Ok(())
    }
}

/// One point's constraints, in the forms g ≤ 0 and h = 0.
#[derive(Clone, Default)]
struct Gaps {
    inequalities: Vec<f64>,
    equalities: Vec<f64>,
}

impl Gaps {
    fn add(&mut self, value: f64, (lower, upper): (f64, f64)) {
        if lower == upper {
            self.equalities.push(value - lower);
        } else {
            self.inequalities.extend(lower.is_finite().then_some(lower - value));
            self.inequalities.extend(upper.is_finite().then_some(value - upper));
        }
    }
}

impl Constraint {
    fn gaps(&self, py: Python<'_>, points: &[f64], gaps: &mut [Gaps]) -> PyResult<()> {
        let dim = points.len() / gaps.len();
        let count = if self.call.vectorized { gaps.len() } else { 1 };
        for (points, gaps) in points.chunks(count * dim).zip(gaps.chunks_mut(count)) {
            let returned = self.call.call(py, points, dim)?;
            let returned = arrays::read(&returned, "the result of a constraint")?;
            if count > 1 && returned.shape().last() != Some(&count) {
                return Err(invalid(format!(
                    "a constraint returned shape {} for x of shape ({dim}, {count}): with \
                     `vectorized=True`, it must return a column for each point",
                    arrays::shape(&returned)?
                )));
            }
            let components = returned.as_slice()?.chunks(count);
            if self.limits.len() != 1 && self.limits.len() != components.len() {
                let (found, wanted) = (components.len(), self.limits.len());
                return Err(invalid(format!(
                    "a constraint returned {found} numbers, but has limits for {wanted}"
                )));
            }
            for (values, &limits) in components.zip(self.limits.iter().cycle()) {
                gaps.iter_mut().zip(values).for_each(|(gaps, &value)| gaps.add(value, limits));
            }
        }
        Ok(())
    }
}

/// An [`Objective`] during one search, which runs without the interpreter between evaluations.
pub(crate) struct Evaluator {
    objective: Objective,
    alarm: Alarm,
    signals: Signals,
}

impl Problem for Evaluator {
    fn bounds(&self) -> &Bounds {
        &self.objective.bounds
    }

    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) -> Result<(), ProblemError> {
        self.evaluate_with_violations(points, values, &mut vec![Violation::NONE; values.len()])
    }

    fn evaluate_with_violations(
        &mut self,
        points: &[f64],
        values: &mut [f64],
        violations: &mut [Violation],
    ) -> Result<(), ProblemError> {
        let (dim, count, piece) = (self.objective.dim(), values.len(), self.objective.piece());
        let is_python = matches!(self.objective.function, Function::Python(_));
        let mut done = 0;
        let mut evaluate_all = || {
            while done < count {
                let end = done + piece.min(count - done);
                self.signals.check()?;
                let points = &points[done * dim..end * dim];
                self.objective.evaluate(
                    points,
                    &mut values[done..end],
                    &mut violations[done..end],
                )?;
                done = end;
            }
            Ok(())
        };
        // Waiting for the interpreter once a batch is much cheaper than once a point.
        let result = if is_python { attach(|_| evaluate_all()) } else { evaluate_all() };
        result.map_err(|exception| {
            self.alarm.ring(exception);
            ProblemError::new("Python raised an exception").after(done)
        })
    }

    fn granularity(&self) -> usize {
        self.objective.piece()
    }
}
