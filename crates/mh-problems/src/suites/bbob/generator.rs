//! COCO's generator, from which every shift, rotation and minimum comes.

use std::f64::consts::TAU;

const MODULUS: u64 = 2_147_483_647;

/// Park and Miller's generator, with a shuffle table.
pub(super) fn uniform(count: usize, seed: u64) -> Vec<f64> {
    let mut state = seed;
    let mut step = || {
        state = 16_807 * state % MODULUS;
        state
    };
    for _ in 0..8 {
        step();
    }
    let mut table = [0; 32];
    table.iter_mut().rev().for_each(|entry| *entry = step());
    let mut drawn = table[0];
    let draw = |_| {
        drawn = std::mem::replace(&mut table[(drawn / 67_108_865) as usize], step());
        drawn as f64 / MODULUS as f64
    };
    (0..count).map(draw).collect()
}

/// Normal numbers. A shorter list is not the start of a longer one.
pub(super) fn gauss(count: usize, seed: u64) -> Vec<f64> {
    let uniform = uniform(2 * count, seed);
    let (sizes, angles) = uniform.split_at(count);
    let normal = |(&u, &v): (&f64, &f64)| (-2.0 * libm::log(u)).sqrt() * libm::cos(TAU * v);
    sizes.iter().zip(angles).map(normal).collect()
}

/// A point in [−4, 4) with four decimals, none of whose coordinates is 0.
pub(super) fn shift(dim: usize, seed: u64) -> Vec<f64> {
    let coordinates = uniform(dim, seed).into_iter().map(|u| 8.0 * (1e4 * u).floor() / 1e4 - 4.0);
    coordinates.map(|o| if o == 0.0 { -1e-5 } else { o }).collect()
}

/// A Cauchy number with two decimals, within ±1000.
pub(super) fn minimum(seed: u64) -> f64 {
    let ratio = 1e4 * gauss(1, seed)[0] / gauss(1, seed + 1)[0];
    ((ratio + 0.5).floor() / 100.0).clamp(-1000.0, 1000.0)
}

/// The indices of [`uniform`] numbers, from that of the smallest to that of the largest.
pub(super) fn permutation(count: usize, seed: u64) -> Vec<usize> {
    let uniform = uniform(count, seed);
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|&a, &b| uniform[a].total_cmp(&uniform[b]));
    indices
}

/// A square matrix, row after row.
pub(super) struct Square {
    pub(super) dim: usize,
    pub(super) entries: Vec<f64>,
}

impl Square {
    pub(super) fn from_fn(dim: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        Self { dim, entries: (0..dim * dim).map(|at| entry(at / dim, at % dim)).collect() }
    }

    /// Normal columns, made orthonormal by the modified Gram–Schmidt process.
    pub(super) fn rotation(dim: usize, seed: u64) -> Self {
        let mut columns = gauss(dim * dim, seed);
        for index in 0..dim {
            let (earlier, rest) = columns.split_at_mut(index * dim);
            let column = &mut rest[..dim];
            for other in earlier.chunks_exact(dim) {
                let overlap = dot(column, other);
                column.iter_mut().zip(other).for_each(|(entry, other)| *entry -= overlap * other);
            }
            let length = dot(column, column).sqrt();
            column.iter_mut().for_each(|entry| *entry /= length);
        }
        Self::from_fn(dim, |row, column| columns[column * dim + row])
    }

    /// The diagonal matrix of `factors`, times this.
    pub(super) fn scale_rows(&self, factors: &[f64]) -> Self {
        Self::from_fn(self.dim, |row, column| factors[row] * self.entries[row * self.dim + column])
    }

    /// This times the diagonal matrix of `factors`.
    pub(super) fn scale_columns(&self, factors: &[f64]) -> Self {
        let entry = |row, column| self.entries[row * self.dim + column] * factors[column];
        Self::from_fn(self.dim, entry)
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let dim = self.dim;
        let mut entries = vec![0.0; dim * dim];
        for (sums, row) in entries.chunks_exact_mut(dim).zip(self.entries.chunks_exact(dim)) {
            for (factor, others) in row.iter().zip(other.entries.chunks_exact(dim)) {
                sums.iter_mut().zip(others).for_each(|(sum, other)| *sum += factor * other);
            }
        }
        Self { dim, entries }
    }

    pub(super) fn apply(&self, vector: &[f64]) -> Vec<f64> {
        self.entries.chunks_exact(self.dim).map(|row| dot(row, vector)).collect()
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
