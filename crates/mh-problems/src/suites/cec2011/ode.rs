//! The Dormand–Prince 5(4) solver of F3 and F4, with the step control of MATLAB's `ode45`.
//!
//! The tolerance is so loose that the solver is part of the problems: F4 sums over the rows that
//! it outputs, and has its minima where it accepts a bad step. Do not make it more accurate.

use std::array;

const END_TIME: f64 = 0.78;
const MAX_STEP: f64 = 0.1 * END_TIME;
const RELATIVE_TOLERANCE: f64 = 0.1;
/// The absolute tolerance, 1e-6, over the relative one.
const SMALLEST_SCALE: f64 = 1e-5;
/// Far outside the bounds the equations are stiff enough to take hours. Inside, 100 would do.
const MAX_ATTEMPTS: usize = 100_000;

/// The weights of the earlier slopes in each stage. The last row gives the new state.
const STAGES: [&[f64]; 6] = [
    &[1.0 / 5.0],
    &[3.0 / 40.0, 9.0 / 40.0],
    &[44.0 / 45.0, -56.0 / 15.0, 32.0 / 9.0],
    &[19372.0 / 6561.0, -25360.0 / 2187.0, 64448.0 / 6561.0, -212.0 / 729.0],
    &[9017.0 / 3168.0, -355.0 / 33.0, 46732.0 / 5247.0, 49.0 / 176.0, -5103.0 / 18656.0],
    &[35.0 / 384.0, 0.0, 500.0 / 1113.0, 125.0 / 192.0, -2187.0 / 6784.0, 11.0 / 84.0],
];
#[rustfmt::skip]
const ERROR: [f64; 7] = [
    71.0 / 57600.0, 0.0, -71.0 / 16695.0, 71.0 / 1920.0, -17253.0 / 339200.0, 22.0 / 525.0,
    -1.0 / 40.0,
];
/// For each slope, the coefficients of σ, σ², σ³ and σ⁴ in its weight at a fraction σ of a step.
const INTERPOLATION: [[f64; 4]; 7] = [
    [1.0, -183.0 / 64.0, 37.0 / 12.0, -145.0 / 128.0],
    [0.0; 4],
    [0.0, 1500.0 / 371.0, -1000.0 / 159.0, 1000.0 / 371.0],
    [0.0, -125.0 / 32.0, 125.0 / 12.0, -375.0 / 64.0],
    [0.0, 9477.0 / 3392.0, -729.0 / 106.0, 25515.0 / 6784.0],
    [0.0, -11.0 / 7.0, 11.0 / 3.0, -55.0 / 28.0],
    [0.0, 3.0 / 2.0, -4.0, 5.0 / 2.0],
];

/// One step of the solver.
pub(super) struct Step<const N: usize> {
    size: f64,
    start: [f64; N],
    end: [f64; N],
    slopes: [[f64; N]; 7],
}

impl<const N: usize> Step<N> {
    fn take(
        derivative: &impl Fn([f64; N]) -> [f64; N],
        start: [f64; N],
        slope: [f64; N],
        size: f64,
    ) -> Self {
        let mut step = Self { size, start, end: start, slopes: [slope; 7] };
        for weights in STAGES {
            step.end = step.advance(weights);
            step.slopes[weights.len()] = derivative(step.end);
        }
        step
    }

    /// The four rows that `ode45` outputs for an accepted step.
    pub(super) fn rows(&self) -> [[f64; N]; 4] {
        let at = |s: f64| {
            self.advance(&INTERPOLATION.map(|[a, b, c, d]| s * (a + s * (b + s * (c + s * d)))))
        };
        [at(0.25), at(0.5), at(0.75), self.end]
    }

    fn weighted_slope(&self, weights: &[f64]) -> [f64; N] {
        let mut sum = [0.0; N];
        for (weight, slope) in weights.iter().zip(&self.slopes) {
            sum = array::from_fn(|i| sum[i] + weight * slope[i]);
        }
        sum
    }

    fn advance(&self, weights: &[f64]) -> [f64; N] {
        let slope = self.weighted_slope(weights);
        array::from_fn(|i| self.start[i] + self.size * slope[i])
    }

    /// The estimated error as a multiple of the tolerance, unless it is NaN.
    fn error(&self) -> Option<f64> {
        let error = relative_norm(self.weighted_slope(&ERROR), self.start, self.end)?;
        Some(self.size * error / RELATIVE_TOLERANCE)
    }
}

/// The largest component of `change` relative to the size of the state, unless one is NaN.
fn relative_norm<const N: usize>(change: [f64; N], from: [f64; N], to: [f64; N]) -> Option<f64> {
    (0..N).try_fold(0.0, |largest: f64, i| {
        let ratio = change[i].abs() / from[i].abs().max(to[i].abs()).max(SMALLEST_SCALE);
        (!ratio.is_nan()).then_some(largest.max(ratio))
    })
}

fn fifth_root(x: f64) -> f64 {
    libm::pow(x, 0.2)
}

/// Integrates y′ = `derivative`(y) from `start` over [0, 0.78], and shows each accepted step to
/// `accept`. Returns the final state, or nothing where MATLAB's would be NaN.
pub(super) fn integrate<const N: usize>(
    derivative: impl Fn([f64; N]) -> [f64; N],
    start: [f64; N],
    mut accept: impl FnMut(&Step<N>),
) -> Option<[f64; N]> {
    let (mut time, mut state, mut slope) = (0.0, start, derivative(start));
    let mut size = 0.8 * fifth_root(RELATIVE_TOLERANCE) / relative_norm(slope, state, state)?;
    let mut retrying = false;
    for _ in 0..MAX_ATTEMPTS {
        size = size.min(MAX_STEP);
        let last = !retrying && 1.1 * size >= END_TIME - time;
        if last {
            size = END_TIME - time;
        }
        let step = Step::take(&derivative, state, slope, size);
        let error = step.error()?;
        if error > 1.0 {
            size *= if retrying { 0.5 } else { (0.8 * fifth_root(1.0 / error)).max(0.1) };
            retrying = true;
            continue;
        }
        accept(&step);
        if last {
            return Some(step.end);
        }
        (time, state, slope) = (time + size, step.end, step.slopes[6]);
        if !retrying {
            size /= (1.25 * fifth_root(error)).max(0.2);
        }
        retrying = false;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn follows_an_exponential_decay_at_every_row() {
        let mut time = 0.0;
        let check = |step: &Step<1>| {
            for [y] in step.rows() {
                time += step.size / 4.0;
                assert!((y - libm::exp(-time)).abs() < 1e-8, "{y} at {time}");
            }
        };
        let [end] = integrate(|[y]| [-y], [1.0], check).unwrap();
        assert!((end - libm::exp(-END_TIME)).abs() < 1e-9);
    }

    #[test]
    fn gives_up_on_a_very_stiff_equation() {
        assert_eq!(integrate(|[y]| [-1e12 * y], [1.0], |_| ()), None);
    }
}
