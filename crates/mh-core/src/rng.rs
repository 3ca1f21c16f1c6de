//! The random number generator of a run.

use std::fmt;

use rand::{RngCore, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// Fixed, so that the draws do not depend on the processor's vector width.
const LANES: usize = 16;
/// How many normal or Cauchy draws are made at a time, on vector lanes, for use one by one.
const STOCK: usize = 128;

/// A seeded generator that gives the same draws on every platform.
///
/// Single draws come from PCG (`Pcg64Mcg`). The `fill_*` methods use 16 xoshiro256++ lanes seeded
/// from it, and are several times faster per draw.
///
/// It is also a generator for `rand` and `rand_distr`, and can be seeded from another. Their
/// distributions make their own promises about giving the same bits everywhere.
///
/// ```
/// use mh_core::rand::{Rng as _, SeedableRng};
///
/// let mut parent = mh_core::Rng::new(1);
/// let mut child = mh_core::Rng::from_rng(&mut parent);
/// assert!((1..=6).contains(&child.random_range(1..=6)));
/// ```
#[derive(Clone)]
pub struct Rng {
    pcg: Pcg64Mcg,
    lanes: Xoshiro,
    normals: Vec<f64>,
    cauchys: Vec<f64>,
}

impl Rng {
    /// The generator for `seed`.
    pub fn new(seed: u64) -> Self {
        Self::from_pcg(Pcg64Mcg::seed_from_u64(seed))
    }

    fn from_pcg(mut pcg: Pcg64Mcg) -> Self {
        let lanes = Xoshiro([(); 4].map(|()| [(); LANES].map(|()| pcg.next_u64())));
        Self { pcg, lanes, normals: Vec::new(), cauchys: Vec::new() }
    }

    /// 64 random bits.
    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.pcg.next_u64()
    }

    /// A uniform draw from [0, 1).
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        unit(self.bits())
    }

    /// A uniform draw from `low` to `high`, never outside them.
    #[inline]
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        (low + self.uniform() * (high - low)).min(high)
    }

    /// True with the given probability.
    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.uniform() < probability
    }

    /// A uniform draw from `0..len`.
    #[inline]
    pub fn index(&mut self, len: usize) -> usize {
        // The bias of multiplying without rejection is below len / 2⁶⁴.
        ((u128::from(self.bits()) * len as u128) >> 64) as usize
    }

    /// A uniform draw from `0..len` that is none of `taken`.
    ///
    /// # Panics
    /// If `taken` leaves nothing to draw.
    #[inline]
    pub fn index_except(&mut self, len: usize, taken: &[usize]) -> usize {
        assert!(
            taken.len() < len || (0..len).any(|index| !taken.contains(&index)),
            "all {len} indices are taken"
        );
        loop {
            let index = self.index(len);
            if !taken.contains(&index) {
                return index;
            }
        }
    }

    /// `N` different draws from `0..len`.
    ///
    /// # Panics
    /// If `len` is less than `N`.
    #[inline]
    pub fn distinct<const N: usize>(&mut self, len: usize) -> [usize; N] {
        let mut drawn = [0; N];
        for k in 0..N {
            drawn[k] = self.index_except(len, &drawn[..k]);
        }
        drawn
    }

    /// An index drawn with probability proportional to its weight; uniform if all are 0.
    pub fn weighted(&mut self, weights: &[f64]) -> usize {
        let mut left = self.uniform() * weights.iter().sum::<f64>();
        let hit = weights.iter().position(|weight| {
            left -= weight;
            left < 0.0
        });
        // Rounding can carry the draw past the last weight.
        hit.or_else(|| weights.iter().rposition(|&weight| weight > 0.0))
            .unwrap_or_else(|| self.index(weights.len()))
    }

    /// Puts `items` in a uniformly random order.
    #[inline]
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.index(last + 1));
        }
    }

    /// A standard normal draw.
    #[inline]
    pub fn normal(&mut self) -> f64 {
        from_stock(&mut self.normals, |stock| self.lanes.fill_normal(stock))
    }

    /// A standard Cauchy draw.
    #[inline]
    pub fn cauchy(&mut self) -> f64 {
        from_stock(&mut self.cauchys, |stock| self.lanes.fill_cauchy(stock))
    }

    /// Fills `out` with random bits.
    pub fn fill_bits(&mut self, out: &mut [u64]) {
        self.lanes.fill(out, |bits| bits);
    }

    /// Fills `out` with uniform draws from [0, 1).
    pub fn fill_uniform(&mut self, out: &mut [f64]) {
        self.lanes.fill(out, unit);
    }

    /// Fills `out` with standard normal draws.
    pub fn fill_normal(&mut self, out: &mut [f64]) {
        self.lanes.fill_normal(out);
    }
}

impl RngCore for Rng {
    #[inline]
    fn next_u32(&mut self) -> u32 {
        self.pcg.next_u32()
    }

    #[inline]
    fn next_u64(&mut self) -> u64 {
        self.pcg.next_u64()
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        self.pcg.fill_bytes(bytes);
    }
}

impl SeedableRng for Rng {
    type Seed = [u8; 16];

    fn from_seed(seed: Self::Seed) -> Self {
        Self::from_pcg(Pcg64Mcg::from_seed(seed))
    }
}

impl fmt::Debug for Rng {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rng").finish_non_exhaustive()
    }
}

#[inline]
fn from_stock(stock: &mut Vec<f64>, refill: impl FnOnce(&mut [f64])) -> f64 {
    if stock.is_empty() {
        stock.resize(STOCK, 0.0);
        refill(stock);
    }
    stock.pop().unwrap_or_default()
}

/// Sets the top 52 bits into the mantissa of 1.0: AVX2 cannot convert a 64-bit integer.
#[inline(always)]
fn unit(bits: u64) -> f64 {
    f64::from_bits(bits >> 12 | 1f64.to_bits()) - 1.0
}

/// The four state words of each lane of xoshiro256++ (Blackman and Vigna, 2021).
#[derive(Clone, Copy)]
struct Xoshiro([[u64; LANES]; 4]);

impl Xoshiro {
    #[inline(always)]
    fn step<T: Copy + Default>(&mut self, convert: impl Fn(u64) -> T) -> [T; LANES] {
        let [a, b, c, d] = &mut self.0;
        let mut out = [T::default(); LANES];
        for k in 0..LANES {
            out[k] = convert(a[k].wrapping_add(d[k]).rotate_left(23).wrapping_add(a[k]));
            let shifted = b[k] << 17;
            c[k] ^= a[k];
            d[k] ^= b[k];
            b[k] ^= c[k];
            a[k] ^= d[k];
            c[k] ^= shifted;
            d[k] = d[k].rotate_left(45);
        }
        out
    }

    #[inline(always)]
    fn fill<T: Copy + Default>(&mut self, out: &mut [T], convert: impl Fn(u64) -> T + Copy) {
        mh_simd::vectorized(
            #[inline(always)]
            || {
                // A local copy stays in registers.
                let mut state = *self;
                let (blocks, rest) = out.as_chunks_mut::<LANES>();
                for block in blocks {
                    *block = state.step(convert);
                }
                if !rest.is_empty() {
                    rest.copy_from_slice(&state.step(convert)[..rest.len()]);
                }
                *self = state;
            },
        );
    }

    /// The Box-Muller transform, with the first half of `out` as radii and the second as angles.
    fn fill_normal(&mut self, out: &mut [f64]) {
        let (pairs, odd) = out.split_at_mut(out.len() & !1);
        self.fill(pairs, unit);
        let (first, second) = pairs.split_at_mut(pairs.len() / 2);
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for (u, v) in first.iter_mut().zip(second) {
                    let radius = (-2.0 * mh_simd::ln(1.0 - *u)).sqrt();
                    (*u, *v) = (radius * mh_simd::cos_turns(*v), radius * mh_simd::sin_turns(*v));
                }
            },
        );
        if let [last] = odd {
            let mut pair = [0.0; 2];
            self.fill_normal(&mut pair);
            *last = pair[0];
        }
    }

    /// tan π(u − ½), with u moved half a step off 0 to keep the draw finite.
    fn fill_cauchy(&mut self, out: &mut [f64]) {
        self.fill(out, unit);
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for u in out {
                    let turns = 0.5 * (*u - 0.5 + 0.5 * f64::EPSILON);
                    *u = mh_simd::sin_turns(turns) / mh_simd::cos_turns(turns);
                }
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn each_lane_is_xoshiro256_plus_plus() {
        let mut rng = Rng::new(7);
        let state = rng.lanes.0;
        let mut drawn = [0; 5 * LANES];
        rng.fill_bits(&mut drawn);
        for lane in 0..LANES {
            let seed = state.map(|words| words[lane].to_le_bytes());
            let mut reference =
                Xoshiro256PlusPlus::from_seed(seed.as_flattened().try_into().unwrap());
            for step in 0..5 {
                assert_eq!(drawn[step * LANES + lane], reference.next_u64());
            }
        }
    }
}
