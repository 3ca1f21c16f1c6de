//! A function in a given dimension, ready to evaluate.

use std::fmt;

use mh_core::{Answers, Bounds, Problem, ProblemError, Violation};

use crate::{Function, definition::Evaluator};

/// A suite's function in a given dimension, as a [`Problem`].
///
/// Clones share the prepared data: build one, and clone it for each thread or run. Evaluating
/// allocates nothing, and a point's value does not depend on the batch that it comes in.
///
/// [`Problem::answer`] shows each constraint of an engineering design. Noise follows the seed of
/// the search, or [`Problem::reseed`].
pub struct Benchmark {
    function: Function,
    bounds: Bounds,
    evaluator: Box<dyn Evaluator>,
}

impl Benchmark {
    pub(crate) fn new(function: Function, bounds: Bounds, evaluator: Box<dyn Evaluator>) -> Self {
        Self { function, bounds, evaluator }
    }

    /// Which function this is.
    pub fn function(&self) -> Function {
        self.function
    }

    /// The value from which errors are measured, where the minimum is known.
    pub fn minimum(&self) -> Option<f64> {
        self.function.minimum_in(self.bounds.dim())
    }

    /// The value of one point. It fails only if the point has the wrong number of coordinates.
    pub fn value(&mut self, point: &[f64]) -> Result<f64, ProblemError> {
        let mut value = [0.0];
        self.evaluate(point, &mut value)?;
        Ok(value[0])
    }

    #[cold]
    fn wrong_length(&self, coordinates: usize, points: usize) -> ProblemError {
        let (function, dim) = (self.function, self.bounds.dim());
        let points = if points == 1 { "1 point".to_owned() } else { format!("{points} points") };
        ProblemError::new(format!(
            "{function} takes {dim} coordinates per point, but got {coordinates} for {points}"
        ))
    }
}

impl Problem for Benchmark {
    fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) -> Result<(), ProblemError> {
        if values.len().checked_mul(self.bounds.dim()) != Some(points.len()) {
            return Err(self.wrong_length(points.len(), values.len()));
        }
        self.evaluator.evaluate(points, values);
        Ok(())
    }

    fn evaluate_with_violations(
        &mut self,
        points: &[f64],
        values: &mut [f64],
        violations: &mut [Violation],
    ) -> Result<(), ProblemError> {
        if self.evaluator.is_constrained() {
            Answers::unpack(self, points, values, Some(violations))
        } else {
            Unconstrained(self).evaluate_with_violations(points, values, violations)
        }
    }

    fn answer(&mut self, points: &[f64], answers: &mut Answers) -> Result<(), ProblemError> {
        if !self.evaluator.is_constrained() {
            return Unconstrained(self).answer(points, answers);
        }
        let dim = self.bounds.dim();
        if !points.len().is_multiple_of(dim) {
            return Err(self.wrong_length(points.len(), points.len() / dim));
        }
        self.evaluator.answer(points, answers);
        Ok(())
    }

    fn reseed(&mut self, seed: u64) {
        self.evaluator.reseed(seed);
    }
}

/// Keeps the default methods of [`Problem`], which write a whole batch of values in place.
struct Unconstrained<'a>(&'a mut Benchmark);

impl Problem for Unconstrained<'_> {
    fn bounds(&self) -> &Bounds {
        &self.0.bounds
    }

    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) -> Result<(), ProblemError> {
        self.0.evaluate(points, values)
    }
}

impl Clone for Benchmark {
    fn clone(&self) -> Self {
        Self::new(self.function, self.bounds.clone(), self.evaluator.boxed_clone())
    }
}

impl fmt::Debug for Benchmark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Benchmark({} in {} variables)", self.function, self.bounds.dim())
    }
}
