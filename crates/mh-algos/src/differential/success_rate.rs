//! L-SRTDE's adaptation: the more trials succeed, the longer the steps and the fewer the leaders.

use mh_core::Rng;

use super::{
    front::{Plan, Record},
    ranks::{ExponentialRanks, draw_except},
};
use crate::steps::{Control, WeightedMean};

pub(super) struct SuccessRate {
    /// The memory of crossover rates, and its next slot.
    rates: Vec<f64>,
    next: usize,
    mean_scale: f64,
    /// How many of the top's best points lead.
    leaders: usize,
}

impl SuccessRate {
    pub(super) fn new(slots: usize, size: usize) -> Self {
        let mut new = Self { rates: vec![1.0; slots], next: 0, mean_scale: 0.0, leaders: 0 };
        new.follow(0.5, size);
        new
    }

    pub(super) fn rates(&self) -> &[f64] {
        &self.rates
    }

    /// The slot that the next generation with a success writes to.
    pub(super) fn next_slot(&self) -> usize {
        self.next
    }

    fn follow(&mut self, success_rate: f64, size: usize) {
        self.leaders = ((0.7 * size as f64 * libm::exp(-7.0 * success_rate)) as usize).max(2);
        self.mean_scale = 0.4 + 0.25 * libm::tanh(5.0 * success_rate);
    }

    /// As in the program, positions must differ even where they are in different populations.
    #[inline]
    pub(super) fn draw_plan(&self, order: &[usize], rng: &mut Rng) -> Plan {
        let size = order.len();
        let parent = rng.index(size);
        let leader = rng.index_except(self.leaders, &[parent]);
        let near =
            draw_except(&[leader], || order[ExponentialRanks::PRESSURE_3.at(size, rng.uniform())]);
        let far = rng.index_except(size, &[leader, near]);
        let scale = loop {
            let scale = self.mean_scale + 0.02 * rng.normal();
            if (0.0..=1.0).contains(&scale) {
                break scale;
            }
        };
        let rate = self.rates[rng.index(self.rates.len())] + 0.05 * rng.normal();
        Plan { parent, leader, near, far, control: Control::new(scale, rate.clamp(0.0, 1.0)) }
    }

    /// Learns from a generation, for the next one of `size` trials.
    pub(super) fn learn(&mut self, trials: &[Record], size: usize) {
        let (mut successes, mut shares) = (0, WeightedMean::default());
        for trial in trials.iter().filter(|trial| trial.succeeded()) {
            successes += 1;
            shares.add(trial.mutant_share, trial.improvement());
        }
        self.follow(f64::from(successes) / trials.len() as f64, size);
        if successes > 0 {
            self.rates[self.next] = 0.5 * (self.rates[self.next] + shares.lehmer().unwrap_or(1.0));
            self.next = (self.next + 1) % self.rates.len();
        }
    }
}
