//! F1: fitting a frequency-modulated sound.

use std::{array, f64::consts::TAU};

use mh_simd::{Lanes, sin};

use super::model::{VectorModel, padded, sum};

const TARGET: [f64; 6] = [1.0, 5.0, -1.5, 4.8, 2.0, 4.9];
const SAMPLES: usize = 101;

/// The variables are the amplitude and frequency of each of three nested sines. The value is the
/// squared distance between their sound and the target's.
pub(super) struct SoundWave {
    /// The padding is 0, where every sound is silent.
    times: [f64; padded(SAMPLES)],
    target: [f64; padded(SAMPLES)],
}

#[inline(always)]
fn sound<V: Lanes>(x: &[f64], time: V) -> V {
    let inner = sin(time * x[5]);
    let middle = sin(inner.mul_add(x[4], time * x[3]));
    sin(middle.mul_add(x[2], time * x[1])) * x[0]
}

impl SoundWave {
    pub(super) fn new() -> Self {
        let times = array::from_fn(|t| if t < SAMPLES { t as f64 * (TAU / 100.0) } else { 0.0 });
        Self { times, target: times.map(|time| sound(&TARGET, time)) }
    }
}

impl VectorModel for SoundWave {
    fn intervals(&self) -> Vec<(f64, f64)> {
        vec![(-6.4, 6.35); TARGET.len()]
    }

    #[inline(always)]
    fn value<V: Lanes>(&self, x: &[f64]) -> f64 {
        sum(
            SAMPLES,
            #[inline(always)]
            |total, at| {
                let error = sound(x, V::load(&self.times[at..])) - V::load(&self.target[at..]);
                error.mul_add(error, total)
            },
        )
    }
}
