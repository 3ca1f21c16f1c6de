//! A function in a given dimension, ready to evaluate.

use std::fmt;

use mh_core::{Bounds, Problem, ProblemError};

use crate::Function;

/// What computes a function's values. A clone should share prepared data and own its scratch space.
pub(crate) trait Evaluator: BoxedClone + Send + Sync {
    /// `points` holds exactly one point for each value.
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]);
}

pub(crate) trait BoxedClone {
    fn boxed_clone(&self) -> Box<dyn Evaluator>;
}

impl<T: Evaluator + Clone + 'static> BoxedClone for T {
    fn boxed_clone(&self) -> Box<dyn Evaluator> {
        Box::new(self.clone())
    }
}

/// A suite's function in a given dimension, as a [`Problem`].
///
/// Clones share the prepared data: build one, and clone it for each thread or run. Evaluating
/// allocates nothing, and a point's value does not depend on the batch that it comes in.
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
