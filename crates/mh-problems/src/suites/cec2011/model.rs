//! What a physical model provides, and the vector arithmetic that several of them share.
//!
//! Most models spread the terms of one point across the lanes, so that a lone point costs no more
//! than one in a batch.

use mh_simd::{Kernel, Lanes, MAX_WIDTH};

/// A function and its box. A value may be NaN.
pub(super) trait Model: Send + Sync {
    fn intervals(&self) -> Vec<(f64, f64)>;

    fn value(&self, x: &[f64]) -> f64;

    fn values(&self, points: &[f64], dim: usize, values: &mut [f64]) {
        for (x, value) in points.chunks_exact(dim).zip(values) {
            *value = self.value(x);
        }
    }
}

/// A [`Model`] that is compiled for each instruction set.
pub(super) trait VectorModel: Send + Sync {
    fn intervals(&self) -> Vec<(f64, f64)>;

    /// Mark this, and all that it calls, `#[inline(always)]`.
    fn value<V: Lanes>(&self, x: &[f64]) -> f64;
}

impl<M: VectorModel> Model for M {
    fn intervals(&self) -> Vec<(f64, f64)> {
        VectorModel::intervals(self)
    }

    fn value(&self, x: &[f64]) -> f64 {
        struct Evaluation<'a, M>(&'a M, &'a [f64]);
        impl<M: VectorModel> Kernel for Evaluation<'_, M> {
            type Output = f64;

            #[inline(always)]
            fn run<V: Lanes>(self) -> f64 {
                self.0.value::<V>(self.1)
            }
        }
        mh_simd::dispatch(Evaluation(self, x))
    }
}

/// The length of an array that holds `len` numbers, and can be read in whole vectors.
pub(super) const fn padded(len: usize) -> usize {
    len.next_multiple_of(MAX_WIDTH)
}

/// The start of each vector that it takes to cover `len` numbers.
#[inline(always)]
pub(super) fn vectors<V: Lanes>(len: usize) -> impl Iterator<Item = usize> {
    (0..len.div_ceil(V::WIDTH)).map(|index| index * V::WIDTH)
}

/// The numbers from position `at` on, and zeros past the end.
#[inline(always)]
pub(super) fn load_padded<V: Lanes>(numbers: &[f64], at: usize) -> V {
    if at + V::WIDTH <= numbers.len() {
        return V::load(&numbers[at..]);
    }
    let mut tail = [0.0; MAX_WIDTH];
    for (lane, number) in tail.iter_mut().enumerate() {
        *number = numbers.get(at + lane).copied().unwrap_or(0.0);
    }
    V::load(&tail)
}

/// `at`, `at + 1`, and so on.
#[inline(always)]
pub(super) fn positions<V: Lanes>(at: usize) -> V {
    V::load(&[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]) + at as f64
}

/// A sum over `padded(len)` terms, in an order that does not depend on the width of `V`.
///
/// `add(total, at)` adds the terms from position `at` on to `total`.
#[inline(always)]
pub(super) fn sum<V: Lanes>(len: usize, mut add: impl FnMut(V, usize) -> V) -> f64 {
    let mut totals = [0.0; MAX_WIDTH];
    for lane in vectors::<V>(MAX_WIDTH) {
        let mut total = V::from(0.0);
        for block in 0..len.div_ceil(MAX_WIDTH) {
            total = add(total, block * MAX_WIDTH + lane);
        }
        total.store(&mut totals[lane..]);
    }
    let [a, b, c, d, e, f, g, h] = totals;
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}

/// max(z, 0), or 0 for NaN.
#[inline(always)]
pub(super) fn positive_part<V: Lanes>(z: V) -> V {
    V::from(0.0).if_less(z, z, 0.0)
}

/// How far `z` lies below `low`, plus how far it lies above `high`.
#[inline(always)]
pub(super) fn distance_outside<V: Lanes>(z: V, (low, high): (impl Into<V>, impl Into<V>)) -> V {
    positive_part(low.into() - z) + positive_part(z - high.into())
}

/// The distance from `z` to the nearer end of a zone that holds it, or else 0.
#[inline(always)]
pub(super) fn depth_inside<V: Lanes>(z: V, (low, high): (f64, f64)) -> V {
    positive_part((z - low).at_most(V::from(high) - z))
}

/// A polynomial, with the constant term first.
#[inline(always)]
pub(super) fn polynomial<V: Lanes, const N: usize>(x: V, coefficients: &[f64; N]) -> V {
    let mut value = V::from(coefficients[N - 1]);
    for power in (0..N - 1).rev() {
        value = value.mul_add(x, coefficients[power]);
    }
    value
}
