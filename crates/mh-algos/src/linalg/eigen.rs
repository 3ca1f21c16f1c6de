//! The eigenvalues and eigenvectors of a symmetric matrix.
//!
//! Householder reflections make the matrix tridiagonal, and QL steps with Wilkinson's shift make
//! it diagonal (Golub and Van Loan, *Matrix Computations*, section 8.3).

use super::{add_scaled, adjacent_rows, dot, rotate, set_identity};

/// An eigenvalue takes two or three QL steps. LAPACK allows 30.
const MOST_STEPS: usize = 60;
/// Next to a largest entry of 1, anything smaller counts as 0. Its square cannot underflow.
const NEGLIGIBLE: f64 = 1e-100;

/// The matrix had an entry that was not finite.
#[derive(Debug)]
pub(crate) struct NotFinite;

/// A decomposition and the room to make the next, without allocating. It starts as the identity's.
#[derive(Clone)]
pub(crate) struct Eigen {
    values: Vec<f64>,
    vectors: Vec<f64>,
    /// Entry k couples k and k + 1 in the tridiagonal form.
    couplings: Vec<f64>,
    matrix: Vec<f64>,
}

impl Eigen {
    pub(crate) fn new(dim: usize) -> Self {
        let mut vectors = vec![0.0; dim * dim];
        set_identity(&mut vectors, dim, 1.0);
        Self { values: vec![1.0; dim], couplings: vec![0.0; dim], matrix: vectors.clone(), vectors }
    }

    /// The eigenvalues, in ascending order.
    pub(crate) fn values(&self) -> &[f64] {
        &self.values
    }

    /// An orthonormal basis, one vector a row, in the order of the values.
    pub(crate) fn vectors(&self) -> &[f64] {
        &self.vectors
    }

    /// Decomposes the symmetric matrix whose lower triangle is in `matrix`. After a failure, the
    /// last decomposition still stands.
    pub(crate) fn decompose(&mut self, matrix: &[f64]) -> Result<(), NotFinite> {
        let dim = self.values.len();
        let mut largest = f64::MIN_POSITIVE;
        for entry in (0..dim).flat_map(|row| &matrix[row * dim..][..=row]) {
            if !entry.is_finite() {
                return Err(NotFinite);
            }
            largest = largest.max(entry.abs());
        }
        for row in 0..dim {
            for column in 0..=row {
                let entry = matrix[row * dim + column] / largest;
                self.matrix[row * dim + column] = entry;
                self.matrix[column * dim + row] = entry;
            }
        }
        mh_simd::vectorized(
            #[inline(always)]
            || {
                self.tridiagonalize();
                self.collect_reflections();
                self.diagonalize();
            },
        );
        self.sort();
        super::scale(&mut self.values, largest);
        Ok(())
    }

    /// Clears each row up to its last entry before the diagonal, from the bottom up. The row then
    /// keeps the normal v of its reflection I − vvᵀ.
    #[inline(always)]
    fn tridiagonalize(&mut self) {
        let dim = self.values.len();
        for row in (1..dim).rev() {
            let (above, rest) = self.matrix.split_at_mut(row * dim);
            self.values[row] = rest[row];
            let (normal, last) = (&mut rest[..row], row - 1);
            let to_clear = dot(&normal[..last], &normal[..last]);
            if to_clear < NEGLIGIBLE * NEGLIGIBLE {
                self.couplings[last] = normal[last];
                normal.fill(0.0);
                continue;
            }
            let length = (to_clear + normal[last] * normal[last]).sqrt().copysign(normal[last]);
            self.couplings[last] = -length;
            normal[last] += length;
            super::scale(normal, 1.0 / (length * normal[last]).sqrt());

            // A becomes A − vqᵀ − qvᵀ, where q = Av − ½(vᵀAv)v. The values above are not yet used.
            let q = &mut self.values[..row];
            q.fill(0.0);
            super::add_rows(q, normal, above, dim);
            add_scaled(q, -0.5 * dot(q, normal), normal);
            for (k, target) in above.chunks_exact_mut(dim).enumerate() {
                let (v_k, q_k) = (normal[k], q[k]);
                for ((entry, v), q) in target.iter_mut().zip(&*normal).zip(&*q) {
                    *entry -= v_k * q + q_k * v;
                }
            }
        }
        self.values[0] = self.matrix[0];
    }

    /// Multiplies the reflections together, into the basis of the tridiagonal form.
    #[inline(always)]
    fn collect_reflections(&mut self) {
        let dim = self.values.len();
        set_identity(&mut self.vectors, dim, 1.0);
        for row in 2..dim {
            let normal = &self.matrix[row * dim..][..row];
            for vector in self.vectors.chunks_exact_mut(dim).take(row) {
                add_scaled(vector, -dot(normal, vector), normal);
            }
        }
    }

    #[inline(always)]
    fn diagonalize(&mut self) {
        let dim = self.values.len();
        for first in 0..dim {
            for _ in 0..MOST_STEPS {
                let splits_after = |&k: &usize| {
                    let neighbours = self.values[k].abs() + self.values[k + 1].abs();
                    self.couplings[k].abs() <= f64::EPSILON * neighbours + NEGLIGIBLE
                };
                let last = (first..dim - 1).find(splits_after).unwrap_or(dim - 1);
                if last == first {
                    break;
                }
                self.ql_step(first, last);
            }
        }
    }

    /// One implicit step on the block from `first` to `last`: a bulge is chased up the diagonal.
    #[inline(always)]
    fn ql_step(&mut self, first: usize, last: usize) {
        let Self { values, couplings, vectors, .. } = self;
        let dim = values.len();
        let half_gap = 0.5 * (values[first + 1] - values[first]);
        let square = couplings[first] * couplings[first];
        let radius = (half_gap * half_gap + square).sqrt();
        let shift = values[first] - square / (half_gap + radius.copysign(half_gap));

        let (mut pivot, mut cos, mut sin, mut moved) = (values[last] - shift, 1.0, 1.0, 0.0);
        for k in (first..last).rev() {
            let (bulge, coupling) = (sin * couplings[k], cos * couplings[k]);
            let length = (bulge * bulge + pivot * pivot).sqrt();
            couplings[k + 1] = length;
            if length < NEGLIGIBLE {
                // The block has split here.
                values[k + 1] -= moved;
                couplings[last] = 0.0;
                return;
            }
            (cos, sin) = (pivot / length, bulge / length);
            let lower = values[k + 1] - moved;
            let spread = (values[k] - lower) * sin + 2.0 * cos * coupling;
            moved = sin * spread;
            values[k + 1] = lower + moved;
            pivot = cos * spread - coupling;
            let (upper_vector, lower_vector) = adjacent_rows(vectors, dim, k);
            rotate(upper_vector, lower_vector, cos, -sin);
        }
        values[first] -= moved;
        (couplings[first], couplings[last]) = (pivot, 0.0);
    }

    fn sort(&mut self) {
        let dim = self.values.len();
        for place in 0..dim {
            let least = (place..dim).min_by(|&a, &b| self.values[a].total_cmp(&self.values[b]));
            if let Some(least) = least.filter(|&least| least != place) {
                self.values.swap(place, least);
                let (before, after) = self.vectors.split_at_mut(least * dim);
                before[place * dim..][..dim].swap_with_slice(&mut after[..dim]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use mh_core::Rng;
    use mh_simd::Backend;

    use super::*;

    /// Σ wvvᵀ over random vectors v, with the given weights w.
    fn outer_products(dim: usize, weights: &[f64], rng: &mut Rng) -> Vec<f64> {
        let mut matrix = vec![0.0; dim * dim];
        for weight in weights {
            let v: Vec<f64> = (0..dim).map(|_| rng.normal()).collect();
            (0..dim * dim).for_each(|at| matrix[at] += weight * (v[at / dim] * v[at % dim]));
        }
        matrix
    }

    #[test]
    fn the_second_difference_matrix_has_its_known_spectrum() {
        let dim = 9;
        let entry = |at: usize| [2.0, -1.0, 0.0][(at / dim).abs_diff(at % dim).min(2)];
        let mut eigen = Eigen::new(dim);
        eigen.decompose(&(0..dim * dim).map(entry).collect::<Vec<_>>()).unwrap();
        for (value, k) in eigen.values().iter().zip(1..) {
            assert!((value - (2.0 - 2.0 * libm::cos(f64::from(k) * PI / 10.0))).abs() < 1e-14);
        }
    }

    #[test]
    fn an_orthonormal_basis_rebuilds_any_matrix() {
        let mut rng = Rng::new(1);
        for dim in [1, 2, 3, 4, 7, 16, 41] {
            let mut eigen = Eigen::new(dim);
            let graded: Vec<f64> = (0..dim).map(|k| libm::pow(1e-3, k as f64)).collect();
            let indefinite: Vec<f64> = (0..2 * dim).map(|_| rng.normal()).collect();
            // The first two are singular.
            for weights in [&[][..], &[1.0], &graded, &indefinite] {
                for size in [1e-250, 1.0, 1e250] {
                    let mut matrix = outer_products(dim, weights, &mut rng);
                    matrix.iter_mut().for_each(|entry| *entry *= size);
                    eigen.decompose(&matrix).unwrap();
                    let (values, vectors) = (eigen.values(), eigen.vectors());
                    assert!(values.is_sorted());
                    let tolerance = 1e-14 * values[0].abs().max(values[dim - 1].abs());
                    for (i, j) in (0..dim * dim).map(|at| (at / dim, at % dim)) {
                        let term = |k| values[k] * vectors[k * dim + i] * vectors[k * dim + j];
                        let rebuilt: f64 = (0..dim).map(term).sum();
                        let product = dot(&vectors[i * dim..][..dim], &vectors[j * dim..]);
                        assert!((rebuilt - matrix[i * dim + j]).abs() <= tolerance, "{dim}");
                        assert!((product - f64::from(i == j)).abs() < 1e-14, "{dim}");
                    }
                }
            }
        }
    }

    #[test]
    fn a_matrix_that_is_not_finite_is_refused_and_changes_nothing() {
        let mut eigen = Eigen::new(2);
        eigen.decompose(&[3.0, f64::NAN, 0.0, 2.0]).unwrap();
        for bad in [f64::NAN, f64::INFINITY] {
            assert!(eigen.decompose(&[1.0, 0.0, bad, 1.0]).is_err());
            assert_eq!(eigen.values(), [2.0, 3.0]);
        }
    }

    #[test]
    fn every_back_end_gives_the_same_bits() {
        let matrix = outer_products(23, &[1.0; 30], &mut Rng::new(2));
        let decompose = || {
            let mut eigen = Eigen::new(23);
            eigen.decompose(&matrix).unwrap();
            (eigen.values, eigen.vectors)
        };
        assert!(Backend::available().all(|backend| backend.scope(decompose) == decompose()));
    }
}
