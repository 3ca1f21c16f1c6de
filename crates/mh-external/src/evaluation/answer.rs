//! What one evaluation gave.

use std::cmp::Ordering;

use mh_core::{Answers, Violation};

/// An answer, or the message of a failure.
pub(crate) type Evaluated = Result<Answer, String>;

/// The value and the constraints at one point. A number converts to one without constraints.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) value: f64,
    pub(crate) inequalities: Vec<f64>,
    pub(crate) equalities: Vec<f64>,
    pub(crate) tolerance: f64,
    /// Whether the two lists hold only the total violation of their kind.
    pub(crate) is_summed: bool,
}

impl Answer {
    /// A value, with constraints g ≤ 0 and |h| ≤ `tolerance`.
    pub fn new(
        value: f64,
        g: impl IntoIterator<Item = f64>,
        h: impl IntoIterator<Item = f64>,
        tolerance: f64,
    ) -> Self {
        let (inequalities, equalities) = (Vec::from_iter(g), Vec::from_iter(h));
        Self { value, inequalities, equalities, tolerance, is_summed: false }
    }

    /// Answer number `index` of a problem's `answers`.
    pub fn from_answers(answers: &Answers, index: usize) -> Self {
        let (value, violation) = (answers.values()[index], answers.violations()[index]);
        let (g, h) = (answers.inequalities(index), answers.equalities(index));
        if g.is_empty() && h.is_empty() && violation != Violation::NONE {
            let sums = Self::new(value, [violation.inequalities()], [violation.equalities()], 0.0);
            return Self { is_summed: true, ..sums };
        }
        Self::new(value, g.iter().copied(), h.iter().copied(), answers.tolerance())
    }

    pub(crate) fn has_constraints(&self) -> bool {
        !(self.inequalities.is_empty() && self.equalities.is_empty())
    }

    pub(crate) fn violation(&self) -> Violation {
        let (g, h) = (self.inequalities.iter().copied(), self.equalities.iter().copied());
        Violation::new(g, h, self.tolerance)
    }

    pub(crate) fn push_to(&self, answers: &mut Answers) {
        if self.is_summed || !self.has_constraints() {
            answers.push_violation(self.value, self.violation());
        } else {
            let (g, h) = (self.inequalities.iter().copied(), self.equalities.iter().copied());
            answers.push(self.value, g, h, self.tolerance);
        }
    }

    pub(crate) fn merit(&self, maximize: bool) -> Merit {
        Merit { value: self.value, violation: self.violation().total(), maximize }
    }
}

impl From<f64> for Answer {
    fn from(value: f64) -> Self {
        Self::new(value, [], [], 0.0)
    }
}

/// What points are ranked by.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Merit {
    pub(crate) value: f64,
    pub(crate) violation: f64,
    maximize: bool,
}

impl Merit {
    /// The better comes first: a number before NaN, then the smaller violation, then the value.
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        let by_value = self.value.total_cmp(&other.value);
        (self.value.is_nan().cmp(&other.value.is_nan()))
            .then(self.violation.total_cmp(&other.violation))
            .then(if self.maximize { by_value.reverse() } else { by_value })
    }
}
