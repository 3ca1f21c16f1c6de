//! Arithmetic on whole points, shaped for vector registers.

use std::hint::select_unpredictable;

use mh_core::{Population, Rng};

const BLOCK: usize = 8;
/// About how many uniform draws are made at a time: enough to be cheap, few enough to stay cached.
const STOCK: usize = 1024;

/// Sets each coordinate to `formula(its old value, the same coordinate of each source)`.
///
/// A plain loop leaves the last coordinates to scalar code, which at 30 variables costs more than
/// all the rest. Here they are one more block, which overlaps its neighbour. Call this inside
/// [`mh_simd::vectorized`].
#[inline(always)]
pub(crate) fn update<const N: usize>(
    point: &mut [f64],
    mut sources: [&[f64]; N],
    formula: impl Fn(f64, [f64; N]) -> f64,
) {
    let dim = point.len();
    for source in &mut sources {
        *source = &source[..dim];
    }
    let Some(tail) = dim.checked_sub(BLOCK) else {
        for d in 0..dim {
            [point[d]] = block(point, &sources, d, &formula);
        }
        return;
    };
    // The last block is worked out first, while the overlap still holds the old values.
    let last: [f64; BLOCK] = block(point, &sources, tail, &formula);
    let mut first = 0;
    while first < tail {
        let updated: [f64; BLOCK] = block(point, &sources, first, &formula);
        point[first..first + BLOCK].copy_from_slice(&updated);
        first += BLOCK;
    }
    point[tail..].copy_from_slice(&last);
}

#[inline(always)]
fn block<const N: usize, const WIDTH: usize>(
    point: &[f64],
    sources: &[&[f64]; N],
    first: usize,
    formula: &impl Fn(f64, [f64; N]) -> f64,
) -> [f64; WIDTH] {
    let old = &point[first..first + WIDTH];
    let mut parts = *sources;
    for part in &mut parts {
        *part = &part[first..first + WIDTH];
    }
    let mut updated = [0.0; WIDTH];
    for lane in 0..WIDTH {
        let mut inputs = [0.0; N];
        for k in 0..N {
            inputs[k] = parts[k][lane];
        }
        updated[lane] = formula(old[lane], inputs);
    }
    updated
}

/// A view of points that follow one another, for picking rows in a hot loop.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    coordinates: &'a [f64],
    dim: usize,
}

impl<'a> Rows<'a> {
    #[inline(always)]
    pub(crate) fn new(coordinates: &'a [f64], dim: usize) -> Self {
        Self { coordinates, dim }
    }

    #[inline(always)]
    pub(crate) fn of(population: &'a Population) -> Self {
        Self::new(population.coordinates(), population.dim())
    }

    #[inline(always)]
    pub(crate) fn at(self, row: usize) -> &'a [f64] {
        &self.coordinates[row * self.dim..][..self.dim]
    }

    /// A row of these points followed by `more`.
    #[inline(always)]
    pub(crate) fn chained_at(self, more: Self, row: usize) -> &'a [f64] {
        let (first, own) = (row * self.dim, self.coordinates.len());
        let coordinates = select_unpredictable(first < own, self.coordinates, more.coordinates);
        &coordinates[first - select_unpredictable(first < own, 0, own)..][..self.dim]
    }

    /// A row of these points, or of `newer` if that reaches so far.
    #[inline(always)]
    pub(crate) fn overlaid_at(self, newer: Self, row: usize) -> &'a [f64] {
        let is_new = row * self.dim < newer.coordinates.len();
        Self::new(select_unpredictable(is_new, newer.coordinates, self.coordinates), self.dim)
            .at(row)
    }
}

/// Rows of uniform draws, made in bulk and handed out one at a time.
pub(crate) struct UniformRows {
    stock: Vec<f64>,
    len: usize,
    used: usize,
}

impl UniformRows {
    /// Rows of `len` draws.
    pub(crate) fn new(len: usize) -> Self {
        let size = STOCK.next_multiple_of(len);
        Self { stock: vec![0.0; size], len, used: size }
    }

    #[inline(always)]
    pub(crate) fn draw(&mut self, rng: &mut Rng) -> &[f64] {
        if self.used == self.stock.len() {
            rng.fill_uniform(&mut self.stock);
            self.used = 0;
        }
        self.used += self.len;
        self.latest()
    }

    #[inline(always)]
    pub(crate) fn latest(&self) -> &[f64] {
        &self.stock[self.used - self.len..][..self.len]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_coordinate_is_updated_once_at_any_length() {
        for dim in 1..=25 {
            let source: Vec<f64> = (0..dim).map(|d| d as f64).collect();
            let mut point = vec![100.0; dim];
            update(&mut point, [&source], |x, [s]| x + s);
            assert!(point.iter().zip(&source).all(|(&x, s)| x == 100.0 + s), "{point:?}");
        }
    }
}
