//! A value and a violation, folded into the one cost that an algorithm sees.
//!
//! An inequality gets a weight so high that it acts as a wall. Such walls on both sides of an
//! equality would leave a curved slot that no population can travel along. So equalities get a
//! weight only a little above their Lagrange multiplier: enough for the minimum to be feasible.

use crate::{Violation, population::nan_last};

const WALL: f64 = 1e12;
/// The points from which the multiplier is estimated, and the margin above that estimate.
const SAMPLE: usize = 20;
const MARGIN: f64 = 10.0;
/// The evaluations between two reviews of the weight, and the factor of each rise.
const WINDOW: usize = 200;
const RISE: f64 = 3.0;

pub(super) struct Penalty {
    inequality_weight: f64,
    equality_weight: f64,
    /// Taken off every cost after a rise. Otherwise the members evaluated before it would keep
    /// costs that no new point could beat.
    offset: f64,
    stage: Stage,
}

enum Stage {
    /// The user gave the weight.
    Fixed,
    /// Collecting the first values and misses. A problem without equalities stays here.
    Sampling {
        values: Vec<f64>,
        misses: Vec<f64>,
    },
    Watching {
        misses: Vec<f64>,
        last_median: f64,
    },
}

impl Penalty {
    pub(super) fn new(fixed: Option<f64>) -> Self {
        let weight = fixed.unwrap_or(WALL);
        let stage = match fixed {
            Some(_) => Stage::Fixed,
            None => Stage::Sampling { values: Vec::new(), misses: Vec::new() },
        };
        Self { inequality_weight: weight, equality_weight: weight, offset: 0.0, stage }
    }

    /// The cost of a point whose `value` is to be minimised. NaN becomes +∞.
    #[inline]
    pub(super) fn cost(&mut self, value: f64, violation: Violation) -> f64 {
        let Violation { inequalities, equalities } = violation;
        let penalty = self.inequality_weight * inequalities + self.equality_weight * equalities;
        let cost = nan_last(value + penalty - self.offset);
        if equalities > 0.0 || matches!(self.stage, Stage::Watching { .. }) {
            self.learn(value, equalities);
        }
        cost
    }

    /// The cost for judging the inequalities' weight. It leaves out the offset, and the
    /// equalities as long as they too are walls, since one wall may well outweigh another.
    #[inline]
    pub(super) fn steady_cost(&self, value: f64, violation: Violation) -> f64 {
        let equality_weight = if self.equality_weight < WALL { self.equality_weight } else { 0.0 };
        value + (WALL * violation.inequalities + equality_weight * violation.equalities)
    }

    fn learn(&mut self, value: f64, miss: f64) {
        if !(value.is_finite() && miss.is_finite()) {
            return;
        }
        match &mut self.stage {
            Stage::Fixed => {}
            Stage::Sampling { values, misses } => {
                values.push(value);
                misses.push(miss);
                if misses.len() == SAMPLE {
                    // A multiplier is the value that a unit of violation buys.
                    let centre = median(values);
                    values.iter_mut().for_each(|value| *value = (*value - centre).abs());
                    let estimate = MARGIN * median(values) / median(misses);
                    self.equality_weight = if estimate > 0.0 { estimate.min(WALL) } else { WALL };
                    self.stage = Stage::Watching { misses: Vec::new(), last_median: f64::INFINITY };
                }
            }
            Stage::Watching { misses, last_median } => {
                misses.push(miss);
                if misses.len() == WINDOW {
                    // Under enough weight, points straddle the equality or close in on it. Under
                    // too little, they all settle at one distance.
                    let middle = median(misses);
                    let is_settling =
                        misses[WINDOW / 20] > 0.5 * middle && middle > 0.9 * *last_median;
                    if is_settling && self.equality_weight < WALL {
                        self.offset += (RISE - 1.0) * self.equality_weight * misses[WINDOW * 3 / 4];
                        self.equality_weight *= RISE;
                    }
                    *last_median = middle;
                    misses.clear();
                }
            }
        }
    }
}

/// Leaves `numbers` sorted.
fn median(numbers: &mut [f64]) -> f64 {
    numbers.sort_unstable_by(f64::total_cmp);
    numbers[numbers.len() / 2]
}
