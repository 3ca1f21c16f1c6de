//! Success-history adaptation of F and CR.

use mh_core::Rng;
use mh_simd::Lanes;

/// The spread of both draws around a slot.
const SPREAD: f64 = 0.1;
/// The rate of a frozen slot. Every draw around it is clipped to 0.
const FROZEN: f64 = f64::NEG_INFINITY;

/// The control parameters of one trial, or the centre around which they are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Control {
    /// The scale factor, F.
    pub scale: f64,
    /// The share of the coordinates that may change: DE's crossover rate CR, or DWSE's W.
    pub rate: f64,
}

impl Control {
    /// F = `scale` and CR = `rate`.
    pub const fn new(scale: f64, rate: f64) -> Self {
        Self { scale, rate }
    }

    /// JADE's draw around this centre, with a spread of 0.1. CR is normal, and clipped to [0, 1].
    /// F is Cauchy, drawn again until it is positive, and capped at 1.
    ///
    /// # Panics
    /// If the centre's F is negative or NaN, since that could take for ever.
    #[inline(always)]
    pub fn draw_near(self, rng: &mut Rng) -> Self {
        let rate = self.rate + SPREAD * rng.normal();
        Self { scale: cauchy_scale(self.scale, rng), rate: rate.at_least(0.0).at_most(1.0) }
    }
}

/// The means of one generation's successful controls, by the weights given to
/// [`SuccessMemory::record`]. The Lehmer mean of values v with weights w is Σwv²/Σwv.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Means {
    /// The Lehmer mean of F.
    pub lehmer_scale: f64,
    /// The Lehmer mean of CR. There is none if every CR was 0.
    pub lehmer_rate: Option<f64>,
    /// The arithmetic mean of CR.
    pub arithmetic_rate: f64,
}

/// A ring of slots, each of which holds the mean controls of one generation's successful trials
/// (Tanabe and Fukunaga, 2013).
///
/// In each generation, [draw](Self::draw_many) the controls, [`record`](Self::record) those that
/// succeeded, and [`learn`](Self::learn).
#[derive(Clone, Debug)]
pub struct SuccessMemory {
    slots: Vec<Control>,
    next: usize,
    thaws: bool,
    scales: WeightedMean,
    rates: WeightedMean,
}

impl SuccessMemory {
    /// A memory of `slots` slots, H, which all hold `start`.
    ///
    /// # Panics
    /// If `slots` is 0.
    pub fn new(slots: usize, start: Control) -> Self {
        assert!(slots > 0, "a success memory needs at least one slot");
        Self {
            slots: vec![start; slots],
            next: 0,
            thaws: false,
            scales: WeightedMean::default(),
            rates: WeightedMean::default(),
        }
    }

    /// Lets a frozen slot thaw when it next [learns](Self::learn), as in Tanabe's C++.
    #[must_use]
    pub fn thawing(self) -> Self {
        Self { thaws: true, ..self }
    }

    /// The centre that each slot holds. A frozen slot has a rate of −∞.
    #[inline]
    pub fn slots(&self) -> &[Control] {
        &self.slots
    }

    /// Picks a random slot, and [draws near](Control::draw_near) it.
    #[inline(always)]
    pub fn draw(&self, rng: &mut Rng) -> Control {
        self.slots[rng.index(self.slots.len())].draw_near(rng)
    }

    /// A [`draw`](Self::draw) for each of `count` members.
    pub fn draw_many(&self, count: usize, rng: &mut Rng) -> Vec<Control> {
        (0..count).map(|_| self.draw(rng)).collect()
    }

    /// Notes the controls of a successful trial. SHADE takes its improvement as the `weight`, and
    /// JADE takes 1. A weight that is not finite is left out.
    #[inline(always)]
    pub fn record(&mut self, control: Control, weight: f64) {
        self.scales.add(control.scale, weight);
        self.rates.add(control.rate, weight);
    }

    /// L-SHADE's rule: the next slot becomes the Lehmer means of the recorded successes. Returns
    /// whether there were any.
    ///
    /// If all their rates were 0, the slot *freezes*, and gives only that rate from then on.
    pub fn learn(&mut self) -> bool {
        let thaws = self.thaws;
        self.learn_by(|old, means| {
            let rate = means.lehmer_rate.filter(|_| thaws || old.rate != FROZEN);
            Control::new(means.lehmer_scale, rate.unwrap_or(FROZEN))
        })
    }

    /// Any other rule: the next slot becomes `rule` of its old centre and the recorded successes.
    /// Returns whether there were any. Without them, nothing changes.
    pub fn learn_by(&mut self, rule: impl FnOnce(Control, Means) -> Control) -> bool {
        let (scales, rates) = (std::mem::take(&mut self.scales), std::mem::take(&mut self.rates));
        let Some(lehmer_scale) = scales.lehmer() else { return false };
        let means = Means {
            lehmer_scale,
            lehmer_rate: rates.lehmer(),
            arithmetic_rate: rates.arithmetic(),
        };
        self.slots[self.next] = rule(self.slots[self.next], means);
        self.next = (self.next + 1) % self.slots.len();
        true
    }

    /// The slot that is next to learn.
    pub(crate) fn next_slot(&self) -> usize {
        self.next
    }

    /// Sets the slot that is next to learn, which stays the next.
    pub(crate) fn reset_next(&mut self, centre: Control) {
        self.slots[self.next] = centre;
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
        assert!(centre >= 0.0, "the centre of F must be at least 0");
    }
}

/// The sums Σw, Σwv and Σwv² of values v with weights w.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct WeightedMean {
    weights: f64,
    values: f64,
    squares: f64,
}

impl WeightedMean {
    /// A weight that is not finite, or would make Σwv overflow, is left out.
    #[inline(always)]
    pub(crate) fn add(&mut self, value: f64, weight: f64) {
        let weighted = weight * value;
        if (self.values + weighted).is_finite() {
            self.weights += weight;
            self.values += weighted;
            self.squares += weighted * value;
        }
    }

    /// Σwv²/Σwv, unless every product wv was 0.
    pub(crate) fn lehmer(self) -> Option<f64> {
        (self.values > 0.0).then(|| self.squares / self.values)
    }

    /// The same for values of any sign and size, unless it is not finite.
    pub(crate) fn signed_lehmer(self) -> Option<f64> {
        Some(self.squares / self.values).filter(|mean| mean.is_finite())
    }

    fn arithmetic(self) -> f64 {
        self.values / self.weights
    }
}
