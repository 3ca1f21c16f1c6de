//! What a problem says of a batch of points.

use std::time::Instant;

use crate::{EQUALITY_TOLERANCE, Problem, ProblemError, Violation};

/// For each point of a batch, its value, its violation and, if the problem shows them, the value
/// of each constraint.
///
/// ```
/// let mut answers = mh_core::Answers::new();
/// answers.push(7.0, [-1.0, 2.0], [0.75], 0.25);
/// assert_eq!(answers.inequalities(0), [-1.0, 2.0]);
/// assert_eq!(answers.violations()[0].total(), 2.5);
/// ```
#[derive(Clone, Debug)]
pub struct Answers {
    values: Vec<f64>,
    violations: Vec<Violation>,
    /// Each point's inequalities and then its equalities, point after point.
    constraints: Vec<f64>,
    /// Where each point's constraints lie. The list ends at the last point that shows any.
    rows: Vec<Row>,
    tolerance: f64,
    deadline: Option<Instant>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Row {
    start: usize,
    equalities: usize,
    end: usize,
}

impl Default for Answers {
    fn default() -> Self {
        Self::new()
    }
}

impl Answers {
    /// No answers yet.
    pub fn new() -> Self {
        Self {
            values: Vec::new(),
            violations: Vec::new(),
            constraints: Vec::new(),
            rows: Vec::new(),
            tolerance: EQUALITY_TOLERANCE,
            deadline: None,
        }
    }

    /// Adds a point's value, and those of its constraints g ≤ 0 and |h| ≤ `tolerance`.
    pub fn push(
        &mut self,
        value: f64,
        g: impl IntoIterator<Item = f64>,
        h: impl IntoIterator<Item = f64>,
        tolerance: f64,
    ) {
        let start = self.constraints.len();
        self.constraints.extend(g);
        let equalities = self.constraints.len();
        self.constraints.extend(h);
        let end = self.constraints.len();
        if end > start {
            self.rows.resize(self.len(), Row::default());
            self.rows.push(Row { start, equalities, end });
            self.tolerance = tolerance;
        }
        let (g, h) = self.constraints[start..].split_at(equalities - start);
        self.push_violation(value, Violation::new(g.iter().copied(), h.iter().copied(), tolerance));
    }

    /// Adds a point of whose constraints only the violation is known.
    #[inline]
    pub fn push_violation(&mut self, value: f64, violation: Violation) {
        self.values.push(value);
        self.violations.push(violation);
    }

    /// Adds a copy of the answer for one point of `other`.
    ///
    /// # Panics
    /// If `other` has no such point.
    pub fn push_from(&mut self, other: &Self, point: usize) {
        let (g, h) = (other.inequalities(point), other.equalities(point));
        if g.is_empty() && h.is_empty() {
            self.push_violation(other.values[point], other.violations[point]);
        } else {
            self.push(other.values[point], g.iter().copied(), h.iter().copied(), other.tolerance);
        }
    }

    /// Removes every answer, and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.values.clear();
        self.violations.clear();
        self.constraints.clear();
        self.rows.clear();
    }

    /// The number of points.
    #[inline]
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are no points.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// Each point's value.
    #[inline]
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// Each point's violation.
    #[inline]
    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }

    /// A point's constraints g ≤ 0. There are none if only its violation is known.
    pub fn inequalities(&self, point: usize) -> &[f64] {
        self.rows.get(point).map_or(&[], |row| &self.constraints[row.start..row.equalities])
    }

    /// A point's constraints h = 0. There are none if only its violation is known.
    pub fn equalities(&self, point: usize) -> &[f64] {
        self.rows.get(point).map_or(&[], |row| &self.constraints[row.equalities..row.end])
    }

    /// How near to 0 an equality must come.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// When the search's time limit passes, if it has one.
    ///
    /// From then on, a problem that has answered at least one point may leave the rest of the
    /// batch unanswered. That lets it stop without making its workers wait for each other.
    pub fn deadline(&self) -> Option<Instant> {
        self.deadline
    }

    /// Does the work of [`Problem::evaluate`] or, given `violations`, of
    /// [`Problem::evaluate_with_violations`], for a problem that has its own [`Problem::answer`].
    pub fn unpack(
        problem: &mut (impl Problem + ?Sized),
        points: &[f64],
        values: &mut [f64],
        violations: Option<&mut [Violation]>,
    ) -> Result<(), ProblemError> {
        let (dim, count) = (problem.bounds().dim(), values.len());
        if count.checked_mul(dim) != Some(points.len()) {
            let coordinates = points.len();
            return Err(ProblemError::new(format!(
                "{coordinates} coordinates are not {count} points of {dim}"
            )));
        }
        let mut answers = Self::new();
        let result = problem.answer(points, &mut answers);
        values.iter_mut().zip(&answers.values).for_each(|(to, from)| *to = *from);
        let violations = violations.unwrap_or_default().iter_mut();
        violations.zip(&answers.violations).for_each(|(to, from)| *to = *from);
        match result {
            Ok(()) if answers.len() != count => Err(ProblemError::miscount(answers.len(), count)),
            result => result.map_err(|cause| cause.after(answers.len())),
        }
    }

    /// Adds `count` answers that `write` gives in place, or as many as it completes.
    #[inline]
    pub(crate) fn extend_with(
        &mut self,
        count: usize,
        write: impl FnOnce(&mut [f64], &mut [Violation]) -> Result<(), ProblemError>,
    ) -> Result<(), ProblemError> {
        let start = self.len();
        self.values.resize(start + count, f64::NAN);
        self.violations.resize(start + count, Violation::NONE);
        write(&mut self.values[start..], &mut self.violations[start..]).inspect_err(|error| {
            let end = start + error.completed().min(count);
            self.values.truncate(end);
            self.violations.truncate(end);
        })
    }

    pub(crate) fn negate_values(&mut self) {
        self.values.iter_mut().for_each(|value| *value = -*value);
    }

    #[inline]
    pub(crate) fn set_deadline(&mut self, deadline: Option<Instant>) {
        self.deadline = deadline;
    }
}
