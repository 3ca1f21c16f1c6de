//! Feasible points first, whatever the units of the objective and the constraints.
//!
//! The [`Penalty`]'s fixed weight ranks them first in most problems, and is then left alone. It is
//! watched, and after a batch in which it fails, costs come from two [`Bands`] for good.

use super::penalty::Penalty;
use crate::{Violation, limits};

/// Two violations count as different beyond this ratio, which is far above rounding.
const DIFFERENT: f64 = 1.0 + 1e-6;
/// If more than this share of the points are infeasible and have no value, too few are left to
/// lead a population, and the violations must do it.
const MOSTLY: f64 = 0.9;

pub(super) enum Ranking {
    /// The penalty alone decides.
    Fixed,
    /// No point has missed a constraint yet.
    Idle,
    Watching(Watch),
    Banded(Bands),
}

/// The lowest cost that the algorithm has seen.
#[derive(Clone, Copy)]
pub(super) struct Lead {
    pub(super) cost: f64,
    pub(super) meets_inequalities: bool,
}

impl Ranking {
    /// Reviews a batch, and replaces its penalised `costs` if the weight has failed.
    ///
    /// `values` are to be minimised. `evaluations` includes the batch, and `lead` does not.
    #[inline]
    pub(super) fn apply(
        &mut self,
        costs: &mut [f64],
        (values, violations): (&[f64], &[Violation]),
        penalty: &Penalty,
        lead: Lead,
        evaluations: u64,
    ) {
        if matches!(self, Self::Idle) && violations.iter().any(|miss| miss.total() > 0.0) {
            *self = Self::Watching(Watch::new(lead, penalty));
        }
        if let Self::Watching(watch) = self {
            values
                .iter()
                .zip(violations)
                .for_each(|(&value, &miss)| watch.see(value, miss, penalty));
            if watch.has_failed(evaluations) {
                let value = watch.cheapest.map_or(0.0, |(value, _)| value);
                *self = Self::Banded(Bands::new(lead, value));
            }
        }
        if let Self::Banded(bands) = self {
            costs
                .iter_mut()
                .zip(violations)
                .for_each(|(cost, &miss)| *cost = bands.cost(*cost, miss));
        }
    }
}

pub(super) struct Watch {
    /// The value and the violation of the point that the fixed weight ranks first.
    cheapest: Option<(f64, Violation)>,
    /// The least by which a point has missed the inequalities.
    least_miss: f64,
    /// How many infeasible points had no value.
    valueless: u64,
}

impl Watch {
    /// Every point so far was feasible, so the lead's cost is its value.
    fn new(lead: Lead, penalty: &Penalty) -> Self {
        let mut watch = Self { cheapest: None, least_miss: f64::INFINITY, valueless: 0 };
        watch.see(lead.cost, Violation::NONE, penalty);
        watch
    }

    #[inline]
    fn see(&mut self, value: f64, violation: Violation, penalty: &Penalty) {
        let has_value = value < f64::INFINITY;
        let is_feasible = violation.total() == 0.0;
        if violation.total() == f64::INFINITY || (is_feasible && !has_value) {
            return;
        }
        self.least_miss = self.least_miss.min(violation.inequalities);
        let cost = |(value, violation)| penalty.steady_cost(value, violation);
        if !has_value {
            self.valueless += 1;
        } else if self.cheapest.is_none_or(|cheapest| cost((value, violation)) < cost(cheapest)) {
            self.cheapest = Some((value, violation));
        }
    }

    fn has_failed(&self, evaluations: u64) -> bool {
        let value_outweighs_violation =
            self.cheapest.is_some_and(|(_, miss)| miss.inequalities > DIFFERENT * self.least_miss);
        value_outweighs_violation || self.valueless as f64 > MOSTLY * evaluations as f64
    }
}

/// Deb's rules as one number: points that meet the inequalities rank by their cost, below
/// `pivot + width`, and the others by their violation alone, in the next `width` above that.
pub(super) struct Bands {
    /// Costs up to here stay as they are. Higher ones are squeezed, in order, into one `width`.
    pivot: f64,
    width: f64,
    /// Taken off every cost.
    offset: f64,
}

impl Bands {
    /// `value` is typical of the objective near the best point.
    fn new(lead: Lead, value: f64) -> Self {
        if lead.meets_inequalities || !lead.cost.is_finite() || !value.is_finite() {
            return Self { pivot: limits::BOUND, width: limits::BOUND, offset: 0.0 };
        }
        // The algorithm holds infeasible members whose costs are too low. To replace them, every
        // new cost must be lower still. Bands as wide as the value keep its digits.
        let width = if value == 0.0 { 1.0 } else { value.abs() };
        Self { pivot: value, width, offset: (value + 2.0 * width - lead.cost).max(0.0) }
    }

    fn cost(&self, penalised: f64, violation: Violation) -> f64 {
        /// The logarithm of every positive float lies within ± this.
        const LOG_RANGE: f64 = 750.0;
        let Violation { inequalities, equalities } = violation;
        let has_value = penalised < f64::INFINITY;
        let miss = if inequalities > 0.0 || has_value { inequalities } else { equalities };
        let widths = if violation.total() == f64::INFINITY || (miss == 0.0 && !has_value) {
            return f64::INFINITY;
        } else if miss > 0.0 {
            1.5 + libm::log(miss) / (2.0 * LOG_RANGE)
        } else if penalised > self.pivot {
            let excess = libm::log1p((penalised - self.pivot) / self.width);
            1.0 - 1.0 / (1.0 + excess)
        } else {
            return penalised - self.offset;
        };
        self.pivot + widths * self.width - self.offset
    }
}
