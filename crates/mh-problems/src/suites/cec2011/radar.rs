//! F7: the side lobes of a polyphase radar code.

use std::f64::consts::TAU;

use mh_simd::{Lanes, sin_cos};

use super::model::{VectorModel, padded, vectors};

const PULSES: usize = 20;

/// The variables are the differences between successive phases S₀ = 0, S₁, …, S₂₀. The value is the
/// largest of 0.5 and φ₁, …, φ₃₉, where φ_m = Σ_{j > m/2} cos(S_j − S_|m−j|), plus 0.5 for even m.
///
/// The competition's report also counts each −φ_m. The organisers' program does not.
pub(super) struct RadarCode;

impl VectorModel for RadarCode {
    fn intervals(&self) -> Vec<(f64, f64)> {
        vec![(0.0, TAU); PULSES]
    }

    #[inline(always)]
    fn value<V: Lanes>(&self, x: &[f64]) -> f64 {
        let [mut phases, mut sines, mut cosines] = [[0.0; padded(PULSES + 1)]; 3];
        for j in 0..PULSES {
            phases[j + 1] = phases[j] + x[j];
        }
        for at in vectors::<V>(PULSES + 1) {
            let (sine, cosine) = sin_cos(V::load(&phases[at..]));
            sine.store(&mut sines[at..]);
            cosine.store(&mut cosines[at..]);
        }
        let mut largest = 0.5;
        for m in 1..2 * PULSES {
            let mut lobe = if m % 2 == 0 { 0.5 } else { 0.0 };
            for j in m / 2 + 1..PULSES + 1 {
                let k = m.abs_diff(j);
                lobe += cosines[j].mul_add(cosines[k], sines[j] * sines[k]);
            }
            if lobe.is_nan() {
                return lobe;
            }
            largest = lobe.at_least(largest);
        }
        largest
    }
}
