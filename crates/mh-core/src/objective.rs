//! Closures as problems.

use std::error::Error;

use rayon::prelude::*;

use crate::{Answers, Bounds, EQUALITY_TOLERANCE, Problem, ProblemError, Violation};

type Batch<'a> = Box<dyn FnMut(&[f64], &mut [f64]) -> Result<(), ProblemError> + 'a>;
type Constraint<'a> = Box<dyn FnMut(&[f64]) -> f64 + 'a>;

/// A [`Problem`] made of closures, which may borrow and keep state.
///
/// ```
/// use mh_core::{Bounds, Objective};
///
/// let in_a_disc = Objective::new(Bounds::cube(2, -2.0, 2.0)?, |x| x[0] + x[1])
///     .inequality(|x| x[0] * x[0] + x[1] * x[1] - 1.0);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[must_use]
pub struct Objective<'a> {
    bounds: Bounds,
    batch: Batch<'a>,
    granularity: usize,
    inequalities: Vec<Constraint<'a>>,
    equalities: Vec<Constraint<'a>>,
    tolerance: f64,
    keep_feasible: bool,
}

impl<'a> Objective<'a> {
    /// A function of one point.
    pub fn new(bounds: Bounds, mut function: impl FnMut(&[f64]) -> f64 + 'a) -> Self {
        Self::fallible(bounds, move |x| Ok::<_, std::convert::Infallible>(function(x)))
    }

    /// A function that can fail. Its error ends the search, and comes back with the best point.
    pub fn fallible<E: Into<Box<dyn Error + Send + Sync>>>(
        bounds: Bounds,
        mut function: impl FnMut(&[f64]) -> Result<f64, E> + 'a,
    ) -> Self {
        let dim = bounds.dim();
        let batch = move |points: &[f64], values: &mut [f64]| {
            store(points.chunks_exact(dim).map(&mut function), values)
        };
        Self { granularity: 1, ..Self::batched(bounds, batch) }
    }

    /// A function of one point, called on all the threads of the current rayon pool.
    ///
    /// The result is the same as with [`new`](Self::new). It pays above some 10 µs per point.
    pub fn parallel(bounds: Bounds, function: impl Fn(&[f64]) -> f64 + Sync + 'a) -> Self {
        Self::parallel_fallible(bounds, move |x| Ok::<_, std::convert::Infallible>(function(x)))
    }

    /// Both [`parallel`](Self::parallel) and [`fallible`](Self::fallible). The error of the
    /// earliest point in a batch is the one returned.
    pub fn parallel_fallible<E: Into<Box<dyn Error + Send + Sync>> + Send>(
        bounds: Bounds,
        function: impl Fn(&[f64]) -> Result<f64, E> + Sync + 'a,
    ) -> Self {
        let dim = bounds.dim();
        let batch = move |points: &[f64], values: &mut [f64]| {
            store(points.par_chunks_exact(dim).map(&function).collect::<Vec<_>>(), values)
        };
        Self { granularity: rayon::current_num_threads(), ..Self::batched(bounds, batch) }
    }

    /// A function of many points that follow one another, which writes the value of each.
    pub fn batched(
        bounds: Bounds,
        function: impl FnMut(&[f64], &mut [f64]) -> Result<(), ProblemError> + 'a,
    ) -> Self {
        Self {
            bounds,
            batch: Box::new(function),
            granularity: usize::MAX,
            inequalities: Vec::new(),
            equalities: Vec::new(),
            tolerance: EQUALITY_TOLERANCE,
            keep_feasible: false,
        }
    }

    /// Adds the constraint g(x) ≤ 0.
    pub fn inequality(mut self, g: impl FnMut(&[f64]) -> f64 + 'a) -> Self {
        self.inequalities.push(Box::new(g));
        self
    }

    /// Adds the constraint h(x) = 0, which holds within the [`tolerance`](Self::tolerance).
    pub fn equality(mut self, h: impl FnMut(&[f64]) -> f64 + 'a) -> Self {
        self.equalities.push(Box::new(h));
        self
    }

    /// Sets how near to 0 an equality must come; [`EQUALITY_TOLERANCE`] by default.
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// Never calls the function at a point that misses an inequality.
    ///
    /// Such a point has the value NaN, and still counts as an evaluation.
    pub fn keep_feasible(self) -> Self {
        Self { keep_feasible: true, ..self }
    }

    fn answer_all(&mut self, points: &[f64], answers: &mut Answers) -> Result<(), ProblemError> {
        let points_each = points.chunks_exact(self.bounds.dim());
        let mut values = vec![f64::NAN; points_each.len()];
        let result = (self.batch)(points, &mut values);
        for (x, value) in points_each.zip(values).take(completed(&result)) {
            let g = self.inequalities.iter_mut().map(|g| g(x));
            answers.push(value, g, self.equalities.iter_mut().map(|h| h(x)), self.tolerance);
        }
        result
    }

    fn answer_feasible(
        &mut self,
        points: &[f64],
        answers: &mut Answers,
    ) -> Result<(), ProblemError> {
        let (dim, count) = (self.bounds.dim(), self.inequalities.len());
        let is_met = |g: &[f64]| g.iter().all(|&g| g <= 0.0);
        let (mut all_g, mut feasible) = (Vec::new(), Vec::new());
        for x in points.chunks_exact(dim) {
            all_g.extend(self.inequalities.iter_mut().map(|g| g(x)));
            if is_met(&all_g[all_g.len() - count..]) {
                feasible.extend_from_slice(x);
            }
        }
        let mut values = vec![f64::NAN; feasible.len() / dim];
        let result = if values.is_empty() { Ok(()) } else { (self.batch)(&feasible, &mut values) };
        let mut values = values.into_iter().take(completed(&result));
        for (x, g) in points.chunks_exact(dim).zip(all_g.chunks_exact(count)) {
            let Some(value) = (if is_met(g) { values.next() } else { Some(f64::NAN) }) else {
                break;
            };
            let h = self.equalities.iter_mut().map(|h| h(x));
            answers.push(value, g.iter().copied(), h, self.tolerance);
        }
        result
    }
}

fn completed(result: &Result<(), ProblemError>) -> usize {
    result.as_ref().map_or_else(ProblemError::completed, |()| usize::MAX)
}

fn store<E: Into<Box<dyn Error + Send + Sync>>>(
    results: impl IntoIterator<Item = Result<f64, E>>,
    values: &mut [f64],
) -> Result<(), ProblemError> {
    for (completed, (value, result)) in values.iter_mut().zip(results).enumerate() {
        *value = result.map_err(|cause| ProblemError::new(cause).after(completed))?;
    }
    Ok(())
}

impl Problem for Objective<'_> {
    fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) -> Result<(), ProblemError> {
        if self.keep_feasible {
            return Answers::unpack(self, points, values, None);
        }
        (self.batch)(points, values)
    }

    fn evaluate_with_violations(
        &mut self,
        points: &[f64],
        values: &mut [f64],
        violations: &mut [Violation],
    ) -> Result<(), ProblemError> {
        Answers::unpack(self, points, values, Some(violations))
    }

    fn answer(&mut self, points: &[f64], answers: &mut Answers) -> Result<(), ProblemError> {
        if !(0.0..f64::INFINITY).contains(&self.tolerance) {
            let given = self.tolerance;
            return Err(ProblemError::new(format!("`tolerance` must be at least 0, not {given}")));
        }
        if self.inequalities.is_empty() && self.equalities.is_empty() {
            let count = points.len() / self.bounds.dim();
            answers.extend_with(count, |values, _| (self.batch)(points, values))
        } else if self.keep_feasible && !self.inequalities.is_empty() {
            self.answer_feasible(points, answers)
        } else {
            self.answer_all(points, answers)
        }
    }

    fn granularity(&self) -> usize {
        self.granularity
    }
}
