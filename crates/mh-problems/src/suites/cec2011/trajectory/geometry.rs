//! Vectors in space and angles, one for each lane.

use std::{
    f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, SQRT_2},
    ops::{Add, Mul, Sub},
};

use mh_simd::{Lanes, ln};

use crate::suites::cec2011::model::polynomial;

#[derive(Clone, Copy)]
pub(super) struct Vector<V> {
    pub(super) x: V,
    pub(super) y: V,
    pub(super) z: V,
}

impl<V: Lanes> Vector<V> {
    #[inline(always)]
    pub(super) fn dot(self, other: Self) -> V {
        self.x.mul_add(other.x, self.y.mul_add(other.y, self.z * other.z))
    }

    #[inline(always)]
    pub(super) fn cross(self, other: Self) -> Self {
        Self {
            x: self.y * other.z - self.z * other.y,
            y: self.z * other.x - self.x * other.z,
            z: self.x * other.y - self.y * other.x,
        }
    }

    #[inline(always)]
    pub(super) fn length(self) -> V {
        self.dot(self).sqrt()
    }

    #[inline(always)]
    pub(super) fn unit(self) -> Self {
        self * (V::from(1.0) / self.length())
    }
}

impl<V: Lanes> Add for Vector<V> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y, z: self.z + other.z }
    }
}

impl<V: Lanes> Sub for Vector<V> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y, z: self.z - other.z }
    }
}

impl<V: Lanes> Mul<V> for Vector<V> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: V) -> Self {
        Self { x: self.x * factor, y: self.y * factor, z: self.z * factor }
    }
}

/// (atan t − t) / t³ in powers of t², for |t| ≤ tan(π/8): a Taylor series, economised with
/// Chebyshev polynomials.
const ARCTANGENT: [f64; 11] = [
    -0.3333333333333333,
    0.19999999999995643,
    -0.14285714284690054,
    0.11111111016993042,
    -0.09090904643318888,
    0.07692184597340589,
    -0.06664529928267209,
    0.05858299254810951,
    -0.05086189029096255,
    0.03925178980948389,
    -0.019200190093057356,
];

/// The angle of the point (x, y), which is not the origin, in [−π, π].
#[inline(always)]
pub(super) fn atan2<V: Lanes>(y: V, x: V) -> V {
    let (rise, run) = (y.abs(), x.abs());
    let (small, large) = (rise.at_most(run), run.at_least(rise));
    // Beyond π/8, measure from the diagonal.
    let limit = large * (SQRT_2 - 1.0);
    let t = small.if_less(limit, small, small - large) / small.if_less(limit, large, small + large);
    let rest = (t * t.squared()).mul_add(polynomial(t.squared(), &ARCTANGENT), t);
    let in_octant = small.if_less(limit, rest, rest + FRAC_PI_4);
    let in_quadrant = run.if_less(rise, -in_octant + FRAC_PI_2, in_octant);
    let in_half = x.if_less(0.0, -in_quadrant + PI, in_quadrant);
    y.if_less(0.0, -in_half, in_half)
}

/// The angle with this sine and cosine: hyperbolic ones where `conic` is negative, else circular.
#[inline(always)]
pub(super) fn conic_angle<V: Lanes>(sine: V, cosine: V, conic: V) -> V {
    let circular = atan2(sine, cosine);
    if !conic.any_less(0.0) {
        return circular;
    }
    let size = ln(sine.abs() + cosine);
    conic.if_less(0.0, sine.if_less(0.0, -size, size), circular)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn atan2_agrees_with_libm_all_round_the_circle() {
        for step in -3141..=3141 {
            let (y, x) = libm::sincos(f64::from(step) / 1000.0);
            assert!((atan2(3.0 * y, 3.0 * x) - libm::atan2(y, x)).abs() < 5e-16, "{step}");
        }
    }
}
