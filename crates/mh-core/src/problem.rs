//! The interface between a search and what it optimises.

use std::{error::Error, fmt};

use ndarray::{Array1, ArrayView2};

use crate::{Answers, Bounds, Violation};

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
    /// A problem without constraints keeps the default.
    fn evaluate_with_violations(
        &mut self,
        points: &[f64],
        values: &mut [f64],
        violations: &mut [Violation],
    ) -> Result<(), ProblemError> {
        violations.fill(Violation::NONE);
        self.evaluate(points, values)
    }

    /// Adds an answer for each point to `answers`, which may hold earlier ones. If it fails, the
    /// answers that it has added still count.
    ///
    /// This is the method that a search calls. Replace it to show each constraint and not only
    /// their sum, which lets `auto` follow them. [`Oracle`](crate::Oracle) does that for a closure.
    fn answer(&mut self, points: &[f64], answers: &mut Answers) -> Result<(), ProblemError> {
        answers.extend_with(points.len() / self.bounds().dim(), |values, violations| {
            self.evaluate_with_violations(points, values, violations)
        })
    }

    /// The value of each row of an array, which may have any order in memory.
    ///
    /// ```
    /// use mh_core::{Bounds, Objective, Problem, ndarray::array};
    ///
    /// let mut sum = Objective::new(Bounds::cube(2, 0.0, 9.0)?, |x| x[0] + x[1]);
    /// let points = array![[1.0, 2.0], [3.0, 4.0]];
    /// assert_eq!(sum.evaluate_rows(points.view())?, array![3.0, 7.0]);
    /// assert_eq!(sum.evaluate_rows(points.t())?, array![4.0, 6.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn evaluate_rows(&mut self, points: ArrayView2<'_, f64>) -> Result<Array1<f64>, ProblemError> {
        let (dim, (rows, columns)) = (self.bounds().dim(), points.dim());
        if columns != dim {
            return Err(ProblemError::new(format!(
                "the array has {rows} rows and {columns} columns: give a row for each point, and \
                 a column for each of the {dim} variables"
            )));
        }
        let (points, mut values) = (points.as_standard_layout(), vec![f64::NAN; rows]);
        self.evaluate(points.as_slice().expect("the standard layout is one slice"), &mut values)?;
        Ok(values.into())
    }

    /// Called as a search starts, with its seed. A problem with noise of its own seeds that here.
    fn reseed(&mut self, _seed: u64) {}

    /// Called when a search has ended, for whatever reason. An error says that the answers cannot be
    /// trusted after all, so the search returns it without an outcome.
    fn finish(&mut self) -> Result<(), ProblemError> {
        Ok(())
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

    pub(crate) fn miscount(answers: usize, points: usize) -> Self {
        Self::new(format!("it gave {answers} answers for {points} points: give one for each"))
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
