//! Success-history adaptation (Tanabe and Fukunaga, 2013), which DWSE borrows from SHADE.

use mh_core::Rng;
use mh_simd::Lanes;

/// The spread of both draws around a slot.
const SPREAD: f64 = 0.1;

/// The settings of one trial.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Control {
    /// F, in (0, 1].
    pub(crate) scale: f64,
    /// The share of the coordinates that may change, in [0, 1]: DE's CR, or DWSE's W.
    pub(crate) rate: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Slot {
    scale: f64,
    /// `None` once the slot is frozen, when it gives a rate of 0.
    rate: Option<f64>,
}

/// A ring of slots, each the mean settings of the successful trials of one generation.
pub(crate) struct SuccessMemory {
    slots: Vec<Slot>,
    next: usize,
    thaws: bool,
    scales: LehmerMean,
    rates: LehmerMean,
}

impl SuccessMemory {
    /// Slots that start at (`start`, `start`), and stay frozen once they are, as in MATLAB's SHADE.
    pub(crate) fn new(slots: usize, start: f64) -> Self {
        Self {
            slots: vec![Slot { scale: start, rate: Some(start) }; slots],
            next: 0,
            thaws: false,
            scales: LehmerMean::default(),
            rates: LehmerMean::default(),
        }
    }

    /// Lets a frozen slot thaw at its next write, as in Tanabe's C++.
    pub(crate) fn thawing(self) -> Self {
        Self { thaws: true, ..self }
    }

    #[inline(always)]
    pub(crate) fn draw(&self, rng: &mut Rng) -> Control {
        let slot = self.slots[rng.index(self.slots.len())];
        let rate = slot.rate.unwrap_or(f64::NEG_INFINITY) + SPREAD * rng.normal();
        Control { scale: cauchy_scale(slot.scale, rng), rate: rate.at_least(0.0).at_most(1.0) }
    }

    /// Notes a trial that was strictly better than its parent.
    #[inline(always)]
    pub(crate) fn record(&mut self, control: Control, improvement: f64) {
        self.scales.add(control.scale, improvement);
        self.rates.add(control.rate, improvement);
    }

    /// Writes the generation's successes to the next slot. Returns whether there were any.
    pub(crate) fn learn(&mut self) -> bool {
        let (Some(scale), rate) = (self.scales.take(), self.rates.take()) else { return false };
        let slot = &mut self.slots[self.next];
        // Rates that were all 0 have no mean, which freezes the slot.
        *slot = Slot { scale, rate: rate.filter(|_| self.thaws || slot.rate.is_some()) };
        self.next = (self.next + 1) % self.slots.len();
        true
    }

    /// Sets the slot that is next to be written to (`value`, `value`), unfrozen.
    pub(crate) fn reset_next(&mut self, value: f64) {
        self.slots[self.next] = Slot { scale: value, rate: Some(value) };
    }
}

/// A Cauchy draw around `centre`, repeated until it is positive and then capped at 1.
#[inline(always)]
pub(crate) fn cauchy_scale(centre: f64, rng: &mut Rng) -> f64 {
    loop {
        let scale = centre + SPREAD * rng.cauchy();
        if scale > 0.0 {
            return scale.at_most(1.0);
        }
    }
}

/// Σwv²/Σwv, for values v in [0, 1] with weights w.
#[derive(Default)]
pub(crate) struct LehmerMean {
    squares: f64,
    values: f64,
}

impl LehmerMean {
    /// A weight that is not finite, or would make the sums overflow, is left out.
    #[inline(always)]
    pub(crate) fn add(&mut self, value: f64, weight: f64) {
        let weighted = weight * value;
        if (self.values + weighted).is_finite() {
            self.values += weighted;
            self.squares += weighted * value;
        }
    }

    /// The mean, unless every product wv was 0. The sums start anew.
    pub(crate) fn take(&mut self) -> Option<f64> {
        let Self { squares, values } = std::mem::take(self);
        (values > 0.0).then(|| squares / values)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn teach(memory: &mut SuccessMemory, successes: &[(f64, f64, f64)]) -> bool {
        for &(scale, rate, improvement) in successes {
            memory.record(Control { scale, rate }, improvement);
        }
        memory.learn()
    }

    #[test]
    fn slots_take_weighted_lehmer_means_in_turn() {
        let mut memory = SuccessMemory::new(2, 0.5);
        assert!(!teach(&mut memory, &[]));
        assert!(teach(
            &mut memory,
            &[(0.5, 1.0, 2.0), (1.0, 0.25, 4.0), (0.1, 0.1, f64::INFINITY)]
        ));
        assert!(teach(&mut memory, &[(0.25, 0.75, 1.0)]));
        let first =
            Slot { scale: (0.5 + 4.0) / (1.0 + 4.0), rate: Some((2.0 + 0.25) / (2.0 + 1.0)) };
        assert_eq!(memory.slots, [first, Slot { scale: 0.25, rate: Some(0.75) }]);
    }

    #[test]
    fn rates_of_zero_freeze_a_slot_and_only_a_thawing_memory_recovers() {
        let frozen = SuccessMemory::new(1, 0.5);
        for (mut memory, after) in
            [(frozen, None), (SuccessMemory::new(1, 0.5).thawing(), Some(0.5))]
        {
            teach(&mut memory, &[(0.5, 0.0, 1.0)]);
            assert_eq!(memory.draw(&mut Rng::new(1)).rate, 0.0);
            teach(&mut memory, &[(0.5, 0.5, 1.0)]);
            assert_eq!(memory.slots[0].rate, after);
        }
    }
}
