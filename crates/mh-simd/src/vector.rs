//! Eight lanes in the processor's vector registers.

use std::ops::{Add, Div, Mul, Neg, Sub};

use fearless_simd::{f64x8, prelude::*, u64x8};

use crate::lanes::{Bits, Lanes};

/// Only `dispatch` names this type, and only while it holds an `S`. Code that is generic over it
/// therefore runs only on a processor that has the instruction set.
#[derive(Clone, Copy)]
pub(crate) struct Vector<S: Simd>(f64x8<S>);

/// An instruction set for which `dispatch` has seen the proof.
pub(crate) trait Detected: Simd {
    const REGISTERS: usize;

    fn proof() -> Self;
}

macro_rules! detected {
    ($arch:literal, $token:ident, $registers:literal) => {
        #[cfg(target_arch = $arch)]
        impl Detected for fearless_simd::$token {
            const REGISTERS: usize = $registers;

            #[inline(always)]
            #[allow(
                unsafe_code,
                unused_unsafe,
                reason = "lets a constant become lanes without a token"
            )]
            fn proof() -> Self {
                // SAFETY: only the methods of `Vector<Self>` call this; see that type.
                unsafe { Self::assume_supported() }
            }
        }
    };
}
detected!("x86_64", Avx512, 32);
detected!("x86_64", Avx2, 8);
detected!("aarch64", Neon, 8);

macro_rules! operator {
    ($name:ident, $method:ident) => {
        impl<S: Detected, Right: Into<Self>> $name<Right> for Vector<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, right: Right) -> Self {
                Self(self.0.$method(right.into().0))
            }
        }
    };
}
operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
operator!(Div, div);

impl<S: Detected> Neg for Vector<S> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl<S: Detected> From<f64> for Vector<S> {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self(f64x8::splat(S::proof(), value))
    }
}

impl<S: Detected> Vector<S> {
    #[inline(always)]
    fn bits(self) -> u64x8<S> {
        self.0.bitcast()
    }
}

impl<S: Detected> Bits for Vector<S> {
    #[inline(always)]
    fn shift_bits_left(self, count: u32) -> Self {
        Self((self.bits() << count).bitcast())
    }

    #[inline(always)]
    fn shift_bits_right(self, count: u32) -> Self {
        Self((self.bits() >> count).bitcast())
    }

    #[inline(always)]
    fn xor_bits(self, other: Self) -> Self {
        Self((self.bits() ^ other.bits()).bitcast())
    }

    #[inline(always)]
    fn add_to_bits(self, addend: u64) -> Self {
        Self((self.bits() + addend).bitcast())
    }
}

impl<S: Detected> Lanes for Vector<S> {
    const WIDTH: usize = 8;
    const REGISTERS: usize = S::REGISTERS;

    #[inline(always)]
    fn load(from: &[f64]) -> Self {
        Self(f64x8::from_slice(S::proof(), &from[..Self::WIDTH]))
    }

    #[inline(always)]
    fn store(self, to: &mut [f64]) {
        self.0.store_slice(&mut to[..Self::WIDTH]);
    }

    #[inline(always)]
    fn transpose(from: &[f64], stride: usize, to: &mut [f64]) {
        let mut rows = [Self::from(0.0).0; 8];
        for (index, row) in rows.iter_mut().enumerate() {
            *row = Self::load(&from[index * stride..]).0;
        }
        // Each perfect shuffle rotates the six bits of a position by one.
        for _ in 0..3 {
            let old = rows;
            for index in 0..4 {
                (rows[2 * index], rows[2 * index + 1]) = old[index].interleave(old[index + 4]);
            }
        }
        let to = &mut to[..64];
        for (index, row) in rows.iter().enumerate() {
            row.store_slice(&mut to[8 * index..][..8]);
        }
    }

    // The optimiser cannot inline the inner function into this one, which lacks its target features.
    #[inline(never)]
    fn outlined<R>(work: impl FnOnce() -> R) -> R {
        S::proof().vectorize(work)
    }

    #[inline(always)]
    fn mul_add(self, factor: impl Into<Self>, addend: impl Into<Self>) -> Self {
        Self(self.0.mul_add_precise(factor.into().0, addend.into().0))
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Self(self.0.abs())
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(self.0.sqrt())
    }

    #[inline(always)]
    fn any_less(self, other: impl Into<Self>) -> bool {
        self.0.simd_lt(other.into().0).any_true()
    }

    #[inline(always)]
    fn floor(self) -> Self {
        Self(self.0.floor())
    }

    #[inline(always)]
    fn round_ties_even(self) -> Self {
        Self(self.0.round_ties_even())
    }

    #[inline(always)]
    fn if_less(
        self,
        other: impl Into<Self>,
        then: impl Into<Self>,
        otherwise: impl Into<Self>,
    ) -> Self {
        Self(self.0.simd_lt(other.into().0).select(then.into().0, otherwise.into().0))
    }

    #[inline(always)]
    fn if_equal(
        self,
        other: impl Into<Self>,
        then: impl Into<Self>,
        otherwise: impl Into<Self>,
    ) -> Self {
        Self(self.0.simd_eq(other.into().0).select(then.into().0, otherwise.into().0))
    }
}
