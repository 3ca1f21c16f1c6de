//! The exponential, the logarithm and powers.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use crate::lanes::{Lanes, ROUNDER, polynomial};

/// ln 2 − `LN_2`.
const LN_2_TAIL: f64 = 2.3190468138462996e-17;
const FRACTION_BITS: u32 = 52;
const EXPONENT_BIAS: f64 = 1023.0;
const TWO_TO_52: f64 = (1u64 << FRACTION_BITS) as f64;

// Both are Taylor series, economised with Chebyshev polynomials over the range stated.
/// (eʳ − 1 − r) / r², for |r| ≤ ln √2.
const EXPONENTIAL: [f64; 10] = [
    0.5000000000000001,
    0.1666666666666667,
    0.04166666666662413,
    0.008333333333326136,
    0.001388888891721154,
    0.00019841269874817515,
    2.4801521299750923e-05,
    2.75572554044176e-06,
    2.7620086491464514e-07,
    2.5105215165649368e-08,
];
/// (2 artanh s − 2s) / s³ in powers of s², for |s| ≤ 3 − 2√2.
const LOGARITHM: [f64; 7] = [
    0.666666666666667,
    0.3999999999989881,
    0.28571428626261336,
    0.22222211091734861,
    0.18182892052552996,
    0.15331630011294423,
    0.1461752290356602,
];

/// eˣ.
#[inline(always)]
pub fn exp<V: Lanes>(x: V) -> V {
    // Beyond these the result is 0 or infinite all the same.
    let x = x.at_least(-746.0).at_most(710.0);
    let n = x.mul_add(LOG2_E, ROUNDER) - ROUNDER;
    let r = n.mul_add(-LN_2_TAIL, n.mul_add(-LN_2, x));
    let mantissa = polynomial(r, EXPONENTIAL).mul_add(r, 1.0).mul_add(r, 1.0);
    // 2ⁿ is applied in two halves, since it may itself be out of range.
    let first = n.mul_add(0.5, ROUNDER + EXPONENT_BIAS);
    let second = n - (first - (ROUNDER + EXPONENT_BIAS)) + (ROUNDER + EXPONENT_BIAS);
    mantissa * first.shift_bits_left(FRACTION_BITS) * second.shift_bits_left(FRACTION_BITS)
}

/// The natural logarithm.
#[inline(always)]
pub fn ln<V: Lanes>(x: V) -> V {
    let normal = x.if_less(f64::MIN_POSITIVE, x * TWO_TO_52, x);
    let offset =
        x.if_less(f64::MIN_POSITIVE, TWO_TO_52 + EXPONENT_BIAS + 52.0, TWO_TO_52 + EXPONENT_BIAS);

    // x = 2ⁿ·m, where √½ ≤ m < √2.
    let moved = normal.add_to_bits(1f64.to_bits() - FRAC_1_SQRT_2.to_bits());
    let exponent = moved.shift_bits_right(FRACTION_BITS);
    let n = exponent.add_to_bits(TWO_TO_52.to_bits()) - offset;
    let fraction = moved.xor_bits(exponent.shift_bits_left(FRACTION_BITS));
    let f = fraction.add_to_bits(FRAC_1_SQRT_2.to_bits()) - 1.0;

    // ln(1 + f) = 2 artanh s, and 2s = f − s·f, which keeps the exact f as the leading term.
    let s = f / (f + 2.0);
    let square = s.squared();
    let small = s.mul_add(square.mul_add(polynomial(square, LOGARITHM), -f), n * LN_2_TAIL);
    let result = n.mul_add(LN_2, f + small);

    let result = x.if_less(f64::INFINITY, result, x);
    x.if_equal(0.0, f64::NEG_INFINITY, x.if_less(0.0, f64::NAN, result))
}

/// xʸ for x ≥ 0. A negative x gives NaN, even where y is a whole number other than 0.
#[inline(always)]
pub fn pow<V: Lanes>(x: V, y: impl Into<V>) -> V {
    let y: V = y.into();
    y.if_equal(0.0, 1.0, x.if_equal(1.0, 1.0, exp(y * ln(x))))
}
