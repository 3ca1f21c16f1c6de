//! Numbers that are computed on side by side.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// No back end has more lanes than this.
pub const MAX_WIDTH: usize = 8;

/// Adding this to a number below 2⁵¹ rounds it, and leaves the integer in the sum's low bits.
pub(crate) const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;

/// Operations on the bits of each lane. Other crates cannot name this trait, so it seals [`Lanes`].
#[allow(unreachable_pub, reason = "a supertrait of a public trait must be public")]
pub trait Bits: Copy {
    fn shift_bits_left(self, count: u32) -> Self;
    fn shift_bits_right(self, count: u32) -> Self;
    fn xor_bits(self, other: Self) -> Self;
    fn add_to_bits(self, addend: u64) -> Self;
}

/// [`WIDTH`](Self::WIDTH) numbers, each treated exactly as a lone `f64` would be.
///
/// `f64` itself is the type with one lane. `V::from(x)` puts `x` in every lane, and a right operand
/// may be a plain number.
pub trait Lanes:
    Bits
    + From<f64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
    + 'static
{
    /// The number of lanes. A back end's divides [`MAX_WIDTH`].
    const WIDTH: usize;

    /// How many values of this type fit in the processor's registers, for sizing a tile.
    const REGISTERS: usize;

    /// Reads the first `WIDTH` numbers. Panics if there are fewer.
    fn load(from: &[f64]) -> Self;

    /// Writes the first `WIDTH` numbers. Panics if there are fewer.
    fn store(self, to: &mut [f64]);

    /// Copies a `WIDTH` × `WIDTH` square, making columns of its rows.
    ///
    /// The rows of `from` start `stride` apart, and those of `to` follow each other.
    fn transpose(from: &[f64], stride: usize, to: &mut [f64]);

    /// Runs `work` in a function of its own that is compiled for these lanes' instruction set.
    ///
    /// This keeps a large kernel in pieces that compile quickly. Mark `work` `#[inline(always)]`.
    fn outlined<R>(work: impl FnOnce() -> R) -> R;

    /// `self * factor + addend`, rounded once.
    fn mul_add(self, factor: impl Into<Self>, addend: impl Into<Self>) -> Self;

    /// The magnitude.
    fn abs(self) -> Self;

    /// The square root.
    fn sqrt(self) -> Self;

    /// The greatest whole number that is not greater.
    fn floor(self) -> Self;

    /// The nearest whole number, or the even one of two.
    fn round_ties_even(self) -> Self;

    /// `if self < other { then } else { otherwise }`.
    fn if_less(
        self,
        other: impl Into<Self>,
        then: impl Into<Self>,
        otherwise: impl Into<Self>,
    ) -> Self;

    /// `if self == other { then } else { otherwise }`.
    fn if_equal(
        self,
        other: impl Into<Self>,
        then: impl Into<Self>,
        otherwise: impl Into<Self>,
    ) -> Self;

    /// Whether `self < other` in any lane. Use it only to skip work that would change no lane.
    fn any_less(self, other: impl Into<Self>) -> bool;

    /// `self * self`.
    #[inline(always)]
    fn squared(self) -> Self {
        self * self
    }

    /// `limit` if `self` is greater. NaN stays NaN.
    #[inline(always)]
    fn at_most(self, limit: impl Into<Self>) -> Self {
        let limit: Self = limit.into();
        limit.if_less(self, limit, self)
    }

    /// `limit` if `self` is less. NaN stays NaN.
    #[inline(always)]
    fn at_least(self, limit: impl Into<Self>) -> Self {
        let limit: Self = limit.into();
        self.if_less(limit, limit, self)
    }
}

/// Horner's rule, with the constant term first.
#[inline(always)]
pub(crate) fn polynomial<V: Lanes, const N: usize>(x: V, coefficients: [f64; N]) -> V {
    let mut sum = V::from(coefficients[N - 1]);
    let mut power = N - 1;
    while power > 0 {
        power -= 1;
        sum = sum.mul_add(x, coefficients[power]);
    }
    sum
}

impl Bits for f64 {
    #[inline(always)]
    fn shift_bits_left(self, count: u32) -> Self {
        Self::from_bits(self.to_bits() << count)
    }

    #[inline(always)]
    fn shift_bits_right(self, count: u32) -> Self {
        Self::from_bits(self.to_bits() >> count)
    }

    #[inline(always)]
    fn xor_bits(self, other: Self) -> Self {
        Self::from_bits(self.to_bits() ^ other.to_bits())
    }

    #[inline(always)]
    fn add_to_bits(self, addend: u64) -> Self {
        Self::from_bits(self.to_bits().wrapping_add(addend))
    }
}

impl Lanes for f64 {
    const WIDTH: usize = 1;
    const REGISTERS: usize = 16;

    #[inline(always)]
    fn load(from: &[f64]) -> Self {
        from[0]
    }

    #[inline(always)]
    fn store(self, to: &mut [f64]) {
        to[0] = self;
    }

    #[inline(always)]
    fn transpose(from: &[f64], _stride: usize, to: &mut [f64]) {
        to[0] = from[0];
    }

    #[inline(never)]
    fn outlined<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn mul_add(self, factor: impl Into<Self>, addend: impl Into<Self>) -> Self {
        f64::mul_add(self, factor.into(), addend.into())
    }

    #[inline(always)]
    fn abs(self) -> Self {
        f64::abs(self)
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }

    #[inline(always)]
    fn any_less(self, other: impl Into<Self>) -> bool {
        self < other.into()
    }

    #[inline(always)]
    fn floor(self) -> Self {
        f64::floor(self)
    }

    #[inline(always)]
    fn round_ties_even(self) -> Self {
        f64::round_ties_even(self)
    }

    #[inline(always)]
    fn if_less(
        self,
        other: impl Into<Self>,
        then: impl Into<Self>,
        otherwise: impl Into<Self>,
    ) -> Self {
        if self < other.into() { then.into() } else { otherwise.into() }
    }

    #[inline(always)]
    fn if_equal(
        self,
        other: impl Into<Self>,
        then: impl Into<Self>,
        otherwise: impl Into<Self>,
    ) -> Self {
        if self == other.into() { then.into() } else { otherwise.into() }
    }
}
