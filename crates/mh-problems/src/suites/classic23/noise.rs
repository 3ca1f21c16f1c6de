//! The noise of F7.

use crate::definition::Evaluator;

/// Adds a uniform number in (0, 1) to each value.
///
/// That number depends only on the seed and on how many evaluations came before. So it is fresh
/// when a point comes again, is the same in any batch, and takes no draw from the algorithm.
pub(super) struct Noisy {
    exact: Box<dyn Evaluator>,
    /// That of SplitMix64.
    state: u64,
}

impl Noisy {
    pub(super) fn new(exact: Box<dyn Evaluator>) -> Self {
        let mut noisy = Self { exact, state: 0 };
        noisy.reseed(0);
        noisy
    }

    fn draw(&mut self) -> f64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        ((mix(self.state) >> 12) as f64 + 0.5) / (1u64 << 52) as f64
    }
}

fn mix(state: u64) -> u64 {
    let z = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

impl Clone for Noisy {
    fn clone(&self) -> Self {
        Self { exact: self.exact.boxed_clone(), state: self.state }
    }
}

impl Evaluator for Noisy {
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) {
        self.exact.evaluate(points, values);
        values.iter_mut().for_each(|value| *value += self.draw());
    }

    fn reseed(&mut self, seed: u64) {
        // The algorithm's generator starts from the same seed, and must not share our numbers.
        self.state = mix(seed ^ u64::from_le_bytes(*b"F7 noise"));
    }
}
