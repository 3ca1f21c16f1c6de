//! The best point so far, as the algorithm and as the user judge it.

use super::{
    penalty::Penalty,
    ranking::{Lead, Ranking},
};
use crate::{Answers, ConstraintRule, Search, Violation};

/// The *leader* has the lowest cost, and steers the algorithm. The *answer* is the best
/// feasible point, and goes to the user. Without constraints or integers they are one point.
pub(super) struct Best {
    sign: f64,
    penalty: Penalty,
    ranking: Ranking,
    leader: Vec<f64>,
    lead: Lead,
    answer: Vec<f64>,
    value: f64,
    violation: f64,
    /// The evaluation that found the answer, or 0 before the first.
    found_at: u64,
}

impl Best {
    pub(super) fn new(settings: &Search, placeholder: &[f64]) -> Self {
        let is_fixed =
            settings.penalty.is_some() || settings.constraint_rule == ConstraintRule::FixedWeight;
        Self {
            sign: if settings.maximize { -1.0 } else { 1.0 },
            penalty: Penalty::new(settings.penalty),
            ranking: if is_fixed { Ranking::Fixed } else { Ranking::Idle },
            leader: placeholder.to_vec(),
            lead: Lead { cost: f64::INFINITY, meets_inequalities: false },
            answer: placeholder.to_vec(),
            value: f64::NAN,
            violation: f64::INFINITY,
            found_at: 0,
        }
    }

    /// Takes in one evaluation, and returns its penalised cost.
    #[inline]
    pub(super) fn offer(
        &mut self,
        point: &[f64],
        value: f64,
        violation: Violation,
        evaluation: u64,
    ) -> f64 {
        let total = violation.total();
        if self.found_at == 0 || self.is_better_answer(value, total) {
            self.answer.copy_from_slice(point);
            (self.value, self.violation, self.found_at) = (value, total, evaluation);
        }
        self.penalty.cost(self.sign * value, violation)
    }

    /// Turns a whole batch's penalised `costs` into those that the algorithm is to see, and
    /// follows the leader. `points` are the algorithm's, and `evaluations` includes them.
    #[inline]
    pub(super) fn rank(
        &mut self,
        points: &[f64],
        costs: &mut [f64],
        answers: &Answers,
        evaluations: u64,
    ) {
        let (values, violations) = (answers.values(), answers.violations());
        self.ranking.apply(costs, (values, violations), &self.penalty, self.lead, evaluations);
        let is_first = evaluations == costs.len() as u64;
        let mut leader = None;
        for (k, &cost) in costs.iter().enumerate() {
            if cost < self.lead.cost || (is_first && k == 0) {
                (leader, self.lead.cost) = (Some(k), cost);
            }
        }
        if let Some(k) = leader {
            let dim = self.leader.len();
            self.leader.copy_from_slice(&points[k * dim..][..dim]);
            self.lead.meets_inequalities = violations[k].inequalities == 0.0;
        }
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
        self.lead.cost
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
