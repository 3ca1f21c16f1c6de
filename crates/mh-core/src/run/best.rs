//! The best point so far, as the algorithm and as the user judge it.

use super::penalty::Penalty;
use crate::{Search, Violation};

/// The *leader* has the lowest penalised cost, and steers the algorithm. The *answer* is the best
/// feasible point, and goes to the user. Without constraints or integers they are one point.
pub(super) struct Best {
    sign: f64,
    penalty: Penalty,
    leader: Vec<f64>,
    leader_cost: f64,
    answer: Vec<f64>,
    value: f64,
    violation: f64,
    /// The evaluation that found the answer, or 0 before the first.
    found_at: u64,
}

impl Best {
    pub(super) fn new(settings: &Search, placeholder: &[f64]) -> Self {
        Self {
            sign: if settings.maximize { -1.0 } else { 1.0 },
            penalty: Penalty::new(settings.penalty),
            leader: placeholder.to_vec(),
            leader_cost: f64::INFINITY,
            answer: placeholder.to_vec(),
            value: f64::NAN,
            violation: f64::INFINITY,
            found_at: 0,
        }
    }

    /// Takes in one evaluation, and returns the cost that the algorithm is to see.
    #[inline]
    pub(super) fn offer(
        &mut self,
        searched: &[f64],
        evaluated: &[f64],
        value: f64,
        violation: Violation,
        evaluation: u64,
    ) -> f64 {
        let cost = self.penalty.cost(self.sign * value, violation);
        let violation = violation.total();
        let first = self.found_at == 0;
        if first || cost < self.leader_cost {
            self.leader.copy_from_slice(searched);
            self.leader_cost = cost;
        }
        if first || self.is_better_answer(value, violation) {
            self.answer.copy_from_slice(evaluated);
            (self.value, self.violation, self.found_at) = (value, violation, evaluation);
        }
        cost
    }

    /// Any number beats NaN; then the smaller violation wins; then the better value.
    #[inline]
    fn is_better_answer(&self, value: f64, violation: f64) -> bool {
        if value.is_nan() != self.value.is_nan() {
            self.value.is_nan()
        } else if violation != self.violation {
            violation < self.violation
        } else {
            self.sign * value < self.sign * self.value
        }
    }

    pub(super) fn reaches(&self, target: f64) -> bool {
        self.sign * self.feasible_value() <= self.sign * target
    }

    pub(super) fn feasible_value(&self) -> f64 {
        if self.violation == 0.0 { self.value } else { f64::NAN }
    }

    #[inline]
    pub(super) fn leader(&self) -> &[f64] {
        &self.leader
    }

    #[inline]
    pub(super) fn leader_cost(&self) -> f64 {
        self.leader_cost
    }

    pub(super) fn answer(&self) -> &[f64] {
        &self.answer
    }

    pub(super) fn value(&self) -> f64 {
        self.value
    }

    pub(super) fn violation(&self) -> f64 {
        self.violation
    }

    pub(super) fn found_at(&self) -> u64 {
        self.found_at
    }
}
