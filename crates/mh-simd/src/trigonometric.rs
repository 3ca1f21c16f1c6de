//! Sine and cosine, by reduction to a quarter turn either side of zero.

use std::f64::consts::{FRAC_1_PI, PI, TAU};

use crate::lanes::{Lanes, ROUNDER, polynomial};

/// π − `PI`.
const PI_TAIL: f64 = 1.2246467991473532e-16;

// Both are Taylor series in r², economised with Chebyshev polynomials over |r| ≤ 1.001 π/2.
/// (sin r − r) / r³.
const SINE: [f64; 8] = [
    -0.16666666666666666,
    0.008333333333333316,
    -0.0001984126984125481,
    2.7557319219118142e-06,
    -2.50521076112231e-08,
    1.605897693656382e-10,
    -7.643958254030382e-13,
    2.7312941882135195e-15,
];
/// (cos r − 1) / r².
const COSINE: [f64; 8] = [
    -0.5,
    0.04166666666666633,
    -0.0013888888888860399,
    2.4801587292361415e-05,
    -2.7557317756456123e-07,
    2.087663015960462e-09,
    -1.1464667198264151e-11,
    4.627392191890958e-14,
];

/// An angle as `rest` + nπ.
#[derive(Clone, Copy)]
struct Reduced<V> {
    rest: V,
    /// −0 where n is odd, and +0 where it is even.
    sign: V,
}

impl<V: Lanes> Reduced<V> {
    #[inline(always)]
    fn radians(angle: V) -> Self {
        let rounded = angle.mul_add(FRAC_1_PI, ROUNDER);
        let n = rounded - ROUNDER;
        let rest = n.mul_add(-PI_TAIL, n.mul_add(-PI, angle));
        Self { rest, sign: rounded.shift_bits_left(63) }
    }

    #[inline(always)]
    fn turns(turns: V) -> Self {
        let fraction = turns - turns.round_ties_even();
        let rounded = fraction.mul_add(2.0, ROUNDER);
        let rest = (rounded - ROUNDER).mul_add(-0.5, fraction) * TAU;
        Self { rest, sign: rounded.shift_bits_left(63) }
    }

    #[inline(always)]
    fn sin(self) -> V {
        let square = self.rest.squared();
        (square * self.rest).mul_add(polynomial(square, SINE), self.rest).xor_bits(self.sign)
    }

    #[inline(always)]
    fn cos(self) -> V {
        let square = self.rest.squared();
        square.mul_add(polynomial(square, COSINE), 1.0).xor_bits(self.sign)
    }
}

/// Rounding can carry a sine just past 1, and an angle too large to reduce gives any number.
#[inline(always)]
fn within_one<V: Lanes>(value: V) -> V {
    value.at_most(1.0).at_least(-1.0)
}

/// The sine of an angle in radians.
#[inline(always)]
pub fn sin<V: Lanes>(angle: V) -> V {
    within_one(Reduced::radians(angle).sin())
}

/// The cosine of an angle in radians.
#[inline(always)]
pub fn cos<V: Lanes>(angle: V) -> V {
    within_one(Reduced::radians(angle).cos())
}

/// [`sin`] and [`cos`] of one angle.
#[inline(always)]
pub fn sin_cos<V: Lanes>(angle: V) -> (V, V) {
    let angle = Reduced::radians(angle);
    (within_one(angle.sin()), within_one(angle.cos()))
}

/// sin 2πx, with x reduced exactly.
#[inline(always)]
pub fn sin_turns<V: Lanes>(x: V) -> V {
    within_one(Reduced::turns(x).sin())
}

/// cos 2πx, with x reduced exactly.
#[inline(always)]
pub fn cos_turns<V: Lanes>(x: V) -> V {
    Reduced::turns(x).cos()
}

/// [`sin_turns`] and [`cos_turns`] of one number.
#[inline(always)]
pub fn sin_cos_turns<V: Lanes>(x: V) -> (V, V) {
    let angle = Reduced::turns(x);
    (within_one(angle.sin()), angle.cos())
}
