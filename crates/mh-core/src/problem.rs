//! The interface between a search and what it optimises.

use std::{error::Error, fmt};

use crate::{Bounds, Violation};

/// A function to optimise over a box.
///
/// A batch of points is one slice: the coordinates of the first point, then those of the second,
/// and so on. A search passes only points inside the bounds. NaN is a valid value, and ranks last.
pub trait Problem {
    /// The box to search, which also gives the number of variables.
    fn bounds(&self) -> &Bounds;

    /// Writes the value of each point to `values`.
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) -> Result<(), ProblemError>;

    /// Writes each point's value, and how far it is from meeting the constraints.
    ///
    /// This is the method that a search calls. A problem without constraints keeps the default.
    fn evaluate_with_violations(
        &mut self,
        points: &[f64],
        values: &mut [f64],
        violations: &mut [Violation],
    ) -> Result<(), ProblemError> {
        violations.fill(Violation::NONE);
        self.evaluate(points, values)
    }

    /// The fewest points that are worth a call of their own, such as the number of workers.
    ///
    /// A search that has a time limit or can be interrupted hands over a batch in pieces of this
    /// size, so that it can stop between them. By default a batch stays whole.
    fn granularity(&self) -> usize {
        usize::MAX
    }
}

/// The failure of an evaluation. It wraps the objective's own error.
#[derive(Debug)]
pub struct ProblemError {
    cause: Box<dyn Error + Send + Sync>,
    completed: usize,
}

impl ProblemError {
    /// Wraps an error or a message.
    pub fn new(cause: impl Into<Box<dyn Error + Send + Sync>>) -> Self {
        Self { cause: cause.into(), completed: 0 }
    }

    /// Says that the first `completed` points of the batch got their values, so that they count.
    #[must_use]
    pub fn after(self, completed: usize) -> Self {
        Self { completed, ..self }
    }

    /// How many points at the start of the batch got their values.
    pub fn completed(&self) -> usize {
        self.completed
    }

    /// The objective's own error, which can be downcast.
    pub fn into_inner(self) -> Box<dyn Error + Send + Sync> {
        self.cause
    }
}

impl fmt::Display for ProblemError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(f)
    }
}

impl Error for ProblemError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.cause.source()
    }
}
