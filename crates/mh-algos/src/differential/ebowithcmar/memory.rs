//! EBOwithCMAR's success history, which has four parameters in a slot.

use std::f64::consts::{FRAC_PI_2, PI};

use mh_core::Rng;

use crate::steps::{WeightedMean, cauchy_scale};

const SLOTS: usize = 6;
/// A centre around which every draw is clipped to 0.
const FROZEN: f64 = f64::NEG_INFINITY;

/// The controls of one trial, or the centres in a slot.
#[derive(Clone, Copy)]
pub(super) struct Controls {
    /// F, which may be negative or huge in the first half of the run.
    pub(super) scale: f64,
    /// CR.
    pub(super) rate: f64,
    /// T: how fast CR falls with the distance from a random coordinate.
    pub(super) decay: f64,
    /// q, of the tangent that F may follow.
    pub(super) frequency: f64,
}

/// √π(arcsin u − arcsin u′), the program's stand-in for a normal draw. Its variance is 0.89.
pub(super) fn arcsine_difference(rng: &mut Rng) -> f64 {
    PI.sqrt() * (libm::asin(rng.uniform()) - libm::asin(rng.uniform()))
}

pub(super) struct Memory {
    slots: [Controls; SLOTS],
    next: usize,
    /// Of this generation's successful controls, in the order of their fields.
    means: [WeightedMean; 4],
}

impl Memory {
    pub(super) fn new() -> Self {
        let start = Controls { scale: 0.7, rate: 0.5, decay: 0.1, frequency: 0.5 };
        Self { slots: [start; SLOTS], next: 0, means: Default::default() }
    }

    pub(super) fn draw(&self, rng: &mut Rng) -> Controls {
        let centre = self.slots[rng.index(SLOTS)];
        Controls {
            rate: (centre.rate + 0.1 * arcsine_difference(rng)).clamp(0.0, 1.0),
            decay: (centre.decay + 0.05 * arcsine_difference(rng)).clamp(0.0, 0.5),
            scale: positive_cauchy(centre.scale, rng).min(1.0),
            frequency: cauchy_scale(centre.frequency, rng),
        }
    }

    pub(super) fn record(&mut self, controls: Controls, improvement: f64) {
        let Controls { scale, rate, decay, frequency } = controls;
        for (mean, value) in self.means.iter_mut().zip([scale, rate, decay, frequency]) {
            mean.add(value, improvement);
        }
    }

    /// As in the program, T and q go to the slot after the one that takes F and CR.
    pub(super) fn learn(&mut self) {
        let [scales, rates, decays, frequencies] = std::mem::take(&mut self.means);
        let Some(frequency) = frequencies.lehmer() else { return };
        let slot = &mut self.slots[self.next];
        slot.scale = scales.signed_lehmer().unwrap_or(slot.scale);
        slot.rate = rates.lehmer().filter(|_| slot.rate != FROZEN).unwrap_or(FROZEN);
        self.next = (self.next + 1) % SLOTS;
        let slot = &mut self.slots[self.next];
        (slot.decay, slot.frequency) = (decays.lehmer().unwrap_or(FROZEN), frequency);
    }
}

/// A Cauchy draw around `centre`, given that it is positive. Drawing again until it is would take
/// too long around a negative centre.
fn positive_cauchy(centre: f64, rng: &mut Rng) -> f64 {
    let angle = rng.between(libm::atan(-10.0 * centre), FRAC_PI_2);
    (centre + 0.1 * libm::tan(angle)).max(0.0)
}
