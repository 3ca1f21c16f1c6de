//! F10: the radiation pattern of twelve antennas on a circle.
//!
//! The variables are six amplitudes I and six phases β, in degrees. Opposite elements have the same
//! amplitude and opposite phases. With element n at the angle δ_n, the pattern in direction φ is
//!
//! ```text
//! |Σ_n I_n exp(i(ψ_n + β_n))|, where ψ_n = 6 (cos(φ − δ_n) − cos(π − δ_n))
//! ```
//!
//! The value is the level of the highest side lobe in decibels, plus penalties for a main lobe that
//! is too wide or points the wrong way, and for radiation in the two null directions.

use mh_simd::{Lanes, MAX_WIDTH, sin_cos};

use super::model::{VectorModel, load_padded, padded, positive_part, vectors};

/// The organisers' π. It sets the first and last samples 8e-10 apart, so that one of them nearly
/// always counts as a lobe.
#[allow(clippy::approx_constant, reason = "the rounding is part of the problem")]
const ROUGH_PI: f64 = 3.141592654;
const PAIRS: usize = 6;
const SAMPLES: usize = 300;
/// Meant as degrees, but used as radians.
const NULLS: [f64; 2] = [50.0, 120.0];
const DIRECTIONS: usize = SAMPLES + NULLS.len();

// All in degrees.
const SAMPLE_SPACING: f64 = 360.0 / (SAMPLES - 1) as f64;
const WANTED_DIRECTION: f64 = 180.0;
const DIRECTION_TOLERANCE: f64 = 5.0;
const WANTED_WIDTH: f64 = 80.0;

/// The field of one pair of opposite elements in each direction, as real and imaginary parts. It
/// is linear in I cos β and I sin β.
#[repr(align(64))]
struct PairField {
    per_cosine: [[f64; padded(DIRECTIONS)]; 2],
    per_sine: [[f64; padded(DIRECTIONS)]; 2],
}

impl PairField {
    fn new(pair: usize) -> Self {
        let wave = |element: usize, direction: f64| {
            let angle = 2.0 * ROUGH_PI * element as f64 / (2 * PAIRS) as f64;
            libm::sincos(6.0 * (libm::cos(direction - angle) - libm::cos(ROUGH_PI - angle)))
        };
        let samples = (0..SAMPLES).map(|m| m as f64 * SAMPLE_SPACING * (ROUGH_PI / 180.0));
        let mut field = Self { per_cosine: [[0.0; _]; 2], per_sine: [[0.0; _]; 2] };
        for (m, direction) in samples.chain(NULLS).enumerate() {
            let (sin, cos) = wave(pair, direction);
            let (opposite_sin, opposite_cos) = wave(pair + PAIRS, direction);
            field.per_cosine[0][m] = cos + opposite_cos;
            field.per_cosine[1][m] = sin + opposite_sin;
            field.per_sine[0][m] = opposite_sin - sin;
            field.per_sine[1][m] = cos - opposite_cos;
        }
        field
    }
}

pub(super) struct CircularAntenna {
    pairs: Vec<PairField>,
}

impl CircularAntenna {
    pub(super) fn new() -> Self {
        Self { pairs: (0..PAIRS).map(PairField::new).collect() }
    }

    /// The square of the pattern at each sample, and then in the null directions.
    #[inline(always)]
    fn powers<V: Lanes>(&self, x: &[f64]) -> [f64; padded(DIRECTIONS)] {
        let (amplitudes, phases) = x.split_at(PAIRS);
        let [mut sines, mut cosines] = [[0.0; MAX_WIDTH]; 2];
        for at in vectors::<V>(PAIRS) {
            let amplitude = load_padded::<V>(amplitudes, at);
            let (sine, cosine) = sin_cos(load_padded::<V>(phases, at) * (ROUGH_PI / 180.0));
            (amplitude * sine).store(&mut sines[at..]);
            (amplitude * cosine).store(&mut cosines[at..]);
        }
        let mut powers = [0.0; _];
        for at in vectors::<V>(DIRECTIONS) {
            let mut field = [V::from(0.0); 2];
            for (n, pair) in self.pairs[..PAIRS].iter().enumerate() {
                for (part, total) in field.iter_mut().enumerate() {
                    *total = V::load(&pair.per_cosine[part][at..]).mul_add(cosines[n], *total);
                    *total = V::load(&pair.per_sine[part][at..]).mul_add(sines[n], *total);
                }
            }
            (field[0].squared() + field[1].squared()).store(&mut powers[at..]);
        }
        powers
    }
}

/// The height of the second highest peak. The first and last samples are neighbours.
fn side_lobe(samples: &[f64]) -> Option<f64> {
    let (mut highest, mut second) = (0.0, 0.0);
    let (mut before, mut sample) = (samples[SAMPLES - 2], samples[SAMPLES - 1]);
    for &after in samples {
        if sample > before.at_least(after) {
            second = sample.at_most(highest).at_least(second);
            highest = sample.at_least(highest);
        }
        (before, sample) = (sample, after);
    }
    (second > 0.0).then_some(second)
}

/// The degrees between the nearest dips on either side of sample `main`, without wrapping round.
/// A side with no dip in half a turn counts as 180°.
fn lobe_width(samples: &[f64], main: usize) -> f64 {
    let is_dip = |three: &[f64]| three[1] < three[0] && three[1] < three[2];
    let above = samples[main..].windows(3).take(SAMPLES / 2).position(is_dip);
    let below = samples[..=main].windows(3).rev().take(SAMPLES / 2).position(is_dip);
    let degrees = |dip: Option<usize>| dip.map_or(180.0, |i| (i + 1) as f64 * SAMPLE_SPACING);
    degrees(above) + degrees(below)
}

fn score(powers: &[f64]) -> Option<f64> {
    let (samples, nulls) = powers[..DIRECTIONS].split_at(SAMPLES);
    let peak = samples.iter().fold(0.0, |peak, sample| sample.at_least(peak));
    let main = samples.iter().position(|&sample| sample == peak)?;
    let level = 10.0 * libm::log10(side_lobe(samples)? / peak);
    let too_wide = positive_part(lobe_width(samples, main) - WANTED_WIDTH);
    let leakage: f64 = nulls.iter().map(|null| (null / peak).sqrt()).sum();
    let aim = (main as f64 * SAMPLE_SPACING - WANTED_DIRECTION).abs();
    Some(level + too_wide + leakage + if aim < DIRECTION_TOLERANCE { 0.0 } else { aim })
}

impl VectorModel for CircularAntenna {
    fn intervals(&self) -> Vec<(f64, f64)> {
        [[(0.2, 1.0); PAIRS], [(-180.0, 180.0); PAIRS]].concat()
    }

    #[inline(always)]
    fn value<V: Lanes>(&self, x: &[f64]) -> f64 {
        score(&self.powers::<V>(x)).unwrap_or(f64::NAN)
    }
}
