//! Choosing among mutation operators by their recent gains, and crossover rates by rank.

use mh_core::Rng;

use crate::steps::{Control, Success};

/// A roulette over `N` operators, in proportion to their mean relative gains in the last generation.
pub(super) struct Operators<const N: usize> {
    chances: [f64; N],
    /// The operator of each trial of this generation.
    chosen: Vec<usize>,
    gains: [f64; N],
}

impl<const N: usize> Operators<N> {
    const EVEN: [f64; N] = [1.0 / N as f64; N];

    pub(super) fn new() -> Self {
        Self { chances: Self::EVEN, chosen: Vec::new(), gains: [0.0; N] }
    }

    /// The operator of the next member. The last one takes the chance that the others leave.
    #[inline(always)]
    pub(super) fn choose(&mut self, rng: &mut Rng) -> usize {
        let (u, mut sum, mut operator) = (rng.uniform(), 0.0, 0);
        for chance in &self.chances[..N - 1] {
            sum += chance;
            operator += usize::from(u > sum);
        }
        self.chosen.push(operator);
        operator
    }

    #[inline]
    pub(super) fn record(&mut self, success: Success) {
        let gain = success.improvement / success.parent_value.abs();
        self.gains[self.chosen[success.member]] += if gain.is_finite() { gain } else { 0.0 };
    }

    /// Ends the generation. The chances are even unless every operator gained.
    pub(super) fn learn(&mut self) {
        let means: [f64; N] = std::array::from_fn(|operator| {
            let uses = self.chosen.iter().filter(|&&chosen| chosen == operator).count();
            self.gains[operator] / uses as f64
        });
        let total: f64 = means.iter().sum();
        self.chances = if means.iter().all(|&mean| mean > 0.0) && total.is_finite() {
            means.map(|mean| (mean / total).clamp(0.1, 0.9))
        } else {
            Self::EVEN
        };
        self.chosen.clear();
        self.gains = [0.0; N];
    }
}

/// Hands the drawn crossover rates out anew: the best member in `order` gets the smallest.
pub(super) fn sort_rates_by_rank(controls: &mut [Control], order: &[usize]) {
    // No rate is negative, so their bits order as they do.
    let mut rates: Vec<u64> = controls.iter().map(|control| control.rate.to_bits()).collect();
    rates.sort_unstable();
    for (&member, rate) in order.iter().zip(rates) {
        controls[member].rate = f64::from_bits(rate);
    }
}
