//! Two sets of lanes that go through a formula in step.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::lanes::{Bits, Lanes};

/// Twice the lanes of `V`, the first half first.
///
/// Each step of a polynomial waits for the one before. Taking two vectors through it together fills
/// those waits, for twice the registers.
#[derive(Clone, Copy, Debug)]
pub struct Twin<V>(pub V, pub V);

/// Defines methods that apply `V`'s own to each half.
macro_rules! by_halves {
    ($($method:ident($($lanes:ident),* $(; $plain:ident: $type:ty)?))*) => {$(
        #[inline(always)]
        fn $method(self $(, $lanes: impl Into<Self>)* $(, $plain: $type)?) -> Self {
            $(let $lanes: Self = $lanes.into();)*
            Self(self.0.$method($($lanes.0),* $($plain)?), self.1.$method($($lanes.1),* $($plain)?))
        }
    )*};
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl<V: Lanes, Right: Into<Self>> $name<Right> for Twin<V> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, right: Right) -> Self {
                let right: Self = right.into();
                Self(self.0.$method(right.0), self.1.$method(right.1))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl<V: Lanes> Neg for Twin<V> {
    type Output = Self;

    by_halves!(neg());
}

impl<V: Lanes> From<f64> for Twin<V> {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self(value.into(), value.into())
    }
}

impl<V: Lanes> Bits for Twin<V> {
    by_halves! {
        shift_bits_left(; count: u32)
        shift_bits_right(; count: u32)
        add_to_bits(; addend: u64)
    }

    #[inline(always)]
    fn xor_bits(self, other: Self) -> Self {
        Self(self.0.xor_bits(other.0), self.1.xor_bits(other.1))
    }
}

impl<V: Lanes> Lanes for Twin<V> {
    const WIDTH: usize = 2 * V::WIDTH;
    const REGISTERS: usize = V::REGISTERS / 2;

    by_halves! {
        mul_add(factor, addend)
        abs()
        sqrt()
        floor()
        round_ties_even()
        if_less(other, then, otherwise)
        if_equal(other, then, otherwise)
    }

    #[inline(always)]
    fn any_less(self, other: impl Into<Self>) -> bool {
        let other: Self = other.into();
        self.0.any_less(other.0) | self.1.any_less(other.1)
    }

    #[inline(always)]
    fn load(from: &[f64]) -> Self {
        Self(V::load(from), V::load(&from[V::WIDTH..]))
    }

    #[inline(always)]
    fn store(self, to: &mut [f64]) {
        self.0.store(to);
        self.1.store(&mut to[V::WIDTH..]);
    }

    #[inline(always)]
    fn transpose(from: &[f64], stride: usize, to: &mut [f64]) {
        for (index, to) in to[..Self::WIDTH * Self::WIDTH].iter_mut().enumerate() {
            *to = from[index % Self::WIDTH * stride + index / Self::WIDTH];
        }
    }

    #[inline(always)]
    fn outlined<R>(work: impl FnOnce() -> R) -> R {
        V::outlined(work)
    }
}
