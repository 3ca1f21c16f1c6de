//! Dense linear algebra on slices. A matrix is its rows, one after another.
//!
//! Every sum has a fixed order, and only arithmetic and square roots are used, so the bits are the
//! same on every processor. That rules out the libraries that choose their kernels at run time.

mod eigen;
mod quadratic;

pub(crate) use self::{
    eigen::Eigen,
    quadratic::{Program, Solution, Unsolved},
};

/// Partial sums of a dot product. Fixed, so that the result does not depend on the vector width.
const LANES: usize = 4;

#[inline(always)]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) =
        (a.as_chunks::<LANES>(), b[..a.len()].as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        for lane in 0..LANES {
            sums[lane] += a[lane] * b[lane];
        }
    }
    let sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    a_rest.iter().zip(b_rest).fold(sum, |sum, (a, b)| sum + a * b)
}

#[inline(always)]
pub(crate) fn norm(vector: &[f64]) -> f64 {
    dot(vector, vector).sqrt()
}

#[inline(always)]
pub(crate) fn scale(vector: &mut [f64], factor: f64) {
    vector.iter_mut().for_each(|x| *x *= factor);
}

/// Adds `factor` times `vector` to `sum`.
#[inline(always)]
pub(crate) fn add_scaled(sum: &mut [f64], factor: f64, vector: &[f64]) {
    sum.iter_mut().zip(vector).for_each(|(sum, x)| *sum += factor * x);
}

/// Adds each row of a matrix, times its weight, to `sum`. Rows have `width` numbers, of which
/// the first `sum.len()` count. Call this inside [`mh_simd::vectorized`].
#[inline(always)]
pub(crate) fn add_rows(sum: &mut [f64], weights: &[f64], rows: &[f64], width: usize) {
    /// Takes `N` columns at a time, whose sums stay in registers. Returns the first column left.
    #[inline(always)]
    fn tiles<const N: usize>(
        sum: &mut [f64],
        mut first: usize,
        weights: &[f64],
        rows: &[f64],
        width: usize,
    ) -> usize {
        while let Some(part) = sum[first..].first_chunk_mut::<N>() {
            let mut tile = *part;
            for (k, weight) in weights.iter().enumerate() {
                let row = &rows[k * width + first..][..N];
                for column in 0..N {
                    tile[column] += weight * row[column];
                }
            }
            *part = tile;
            first += N;
        }
        first
    }
    let first = tiles::<16>(sum, 0, weights, rows, width);
    let first = tiles::<8>(sum, first, weights, rows, width);
    let first = tiles::<4>(sum, first, weights, rows, width);
    let first = tiles::<2>(sum, first, weights, rows, width);
    tiles::<1>(sum, first, weights, rows, width);
}

/// Turns two vectors in their plane: (a, b) becomes (a cos + b sin, b cos − a sin).
#[inline(always)]
pub(crate) fn rotate(a: &mut [f64], b: &mut [f64], cos: f64, sin: f64) {
    for (a, b) in a.iter_mut().zip(b) {
        (*a, *b) = (cos * *a + sin * *b, cos * *b - sin * *a);
    }
}

/// Rows `first` and `first + 1` of a matrix.
#[inline(always)]
pub(crate) fn adjacent_rows(
    matrix: &mut [f64],
    width: usize,
    first: usize,
) -> (&mut [f64], &mut [f64]) {
    matrix[first * width..][..2 * width].split_at_mut(width)
}

/// Makes a square matrix `factor` times the identity.
pub(crate) fn set_identity(matrix: &mut [f64], dim: usize, factor: f64) {
    matrix.fill(0.0);
    matrix.iter_mut().step_by(dim + 1).for_each(|entry| *entry = factor);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_are_exact_on_whole_numbers_at_every_length() {
        for width in 1..=35 {
            let rows: Vec<f64> = (0..3 * width).map(|k| k as f64).collect();
            let mut sum = vec![1.0; width - 1];
            add_rows(&mut sum, &[2.0, -1.0, 3.0], &rows, width);
            let expected = |column| (1 + 4 * column + 5 * width) as f64;
            assert_eq!(sum, (0..width - 1).map(expected).collect::<Vec<_>>());
            let squares = (width - 1) * width * (2 * width - 1) / 6;
            assert_eq!(dot(&rows[..width], &rows[..width]), squares as f64);
        }
    }
}
