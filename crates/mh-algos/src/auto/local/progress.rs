//! When a quasi-Newton search should make way for another stage.

/// It has converged when five steps add less than this share to its whole gain.
const CONVERGED: f64 = 1e-12;
/// It is hopeless when three steps close less than this share of the gap to the best point.
const HOPELESS: f64 = 0.01;
/// At the minimum of a parabola, the gain is half of what the slope promised. If it is nearly all
/// of that after only a small part of the planned step, the line ended at a cliff.
const STRAIGHT: f64 = 0.9;
const CUT_SHORT: f64 = 0.1;
/// The first steps of a descent meet the highest curvature of a smooth function. Across a kink,
/// the curvature grows without limit as the steps shrink.
const FIRST_STEPS: usize = 3;
const KINK: f64 = 10.0;
/// The weight of the latest step in the share of obstructed ones, and the limit of that share.
/// Four in a row pass it.
const RECENCY: f64 = 0.2;
const MOST_OBSTRUCTED: f64 = 0.55;

pub(super) struct Progress {
    /// The value at the start, and after each step.
    values: Vec<f64>,
    first_curvature: f64,
    is_at_kink: bool,
    obstructed: f64,
}

impl Progress {
    pub(super) fn new(value: f64) -> Self {
        Self { values: vec![value], first_curvature: 0.0, is_at_kink: false, obstructed: 0.0 }
    }

    pub(super) fn steps(&self) -> usize {
        self.values.len() - 1
    }

    /// Notes a step that reached `value`, where the slope `promised` this gain. `taken` is its
    /// length as a share of the planned one.
    pub(super) fn record(&mut self, value: f64, promised: f64, taken: f64) {
        let gain = self.values[self.steps()] - value;
        let is_at_cliff = gain > STRAIGHT * promised && taken < CUT_SHORT;
        self.obstructed += RECENCY * (f64::from(is_at_cliff || self.is_at_kink) - self.obstructed);
        self.values.push(value);
    }

    /// Notes how fast the gradient changed along the last step.
    pub(super) fn record_curvature(&mut self, curvature: f64) {
        if self.steps() <= FIRST_STEPS {
            self.first_curvature = self.first_curvature.max(curvature);
        }
        self.is_at_kink = curvature > KINK * self.first_curvature;
    }

    /// Whether it has converged, only creeps along cliffs and kinks, or is hopeless.
    pub(super) fn is_over(&self, best_known: f64) -> bool {
        let has_converged =
            self.steps() >= 10 && self.gain(5) < CONVERGED * self.gain(self.steps());
        has_converged || self.obstructed > MOST_OBSTRUCTED || self.is_hopeless(best_known)
    }

    /// Whether it is settling in a worse basin than the best point's.
    pub(super) fn is_hopeless(&self, best_known: f64) -> bool {
        self.steps() >= 3 && self.gain(3) < HOPELESS * (self.values[self.steps()] - best_known)
    }

    /// What the last `steps` gained.
    fn gain(&self, steps: usize) -> f64 {
        self.values[self.steps() - steps] - self.values[self.steps()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The step that ends a descent from 100 in which each gains 1, if any of 50 does.
    fn last_step(promised: f64, taken: f64, growth: f64, best_known: f64) -> Option<u32> {
        let mut progress = Progress::new(100.0);
        (1..=50).find(|&step| {
            progress.record(100.0 - f64::from(step), promised, taken);
            progress.record_curvature(libm::pow(growth, step.into()));
            progress.is_over(best_known)
        })
    }

    #[test]
    fn only_an_obstructed_or_hopeless_descent_is_left() {
        assert_eq!(last_step(2.0, 0.01, 1.0, 0.0), None);
        assert_eq!(last_step(1.0, 1.0, 1.0, 0.0), None);
        assert_eq!(last_step(1.0, 0.01, 1.0, 0.0), Some(4));
        // The seventh step is the first with ten times the third's curvature.
        assert_eq!(last_step(2.0, 1.0, 2.0, 0.0), Some(11));
        assert_eq!(last_step(2.0, 1.0, 1.0, -300.0), Some(3));
    }
}
