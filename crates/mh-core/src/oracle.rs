//! A source of answers as a problem.

use crate::{Answers, Bounds, Problem, ProblemError, Violation};

/// A [`Problem`] made of a closure that gives a point's value and constraints together, as a
/// simulator does.
///
/// The closure gets points that follow one another, and adds an answer for each. If it fails, the
/// answers that it has added still count.
///
/// ```
/// use mh_core::{Bounds, Oracle};
///
/// let beam = Oracle::new(Bounds::cube(2, 0.1, 2.0)?, |points, answers| {
///     for x in points.chunks_exact(2) {
///         let area = x[0] * x[1];
///         answers.push(area, [1.0 / area - 2.0, x[0] - x[1]], [], 0.0);
///     }
///     Ok(())
/// });
/// # Ok::<(), mh_core::Error>(())
/// ```
#[must_use]
pub struct Oracle<F> {
    bounds: Bounds,
    granularity: usize,
    answer: F,
}

impl<F: FnMut(&[f64], &mut Answers) -> Result<(), ProblemError>> Oracle<F> {
    /// A problem whose [`Problem::answer`] is `answer`.
    pub fn new(bounds: Bounds, answer: F) -> Self {
        Self { bounds, granularity: usize::MAX, answer }
    }

    /// Sets the [`Problem::granularity`].
    pub fn with_granularity(self, granularity: usize) -> Self {
        Self { granularity, ..self }
    }
}

impl<F: FnMut(&[f64], &mut Answers) -> Result<(), ProblemError>> Problem for Oracle<F> {
    fn bounds(&self) -> &Bounds {
        &self.bounds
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

    fn answer(&mut self, points: &[f64], answers: &mut Answers) -> Result<(), ProblemError> {
        (self.answer)(points, answers)
    }

    fn granularity(&self) -> usize {
        self.granularity
    }
}
