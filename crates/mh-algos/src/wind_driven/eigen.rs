//! The eigenvectors of a small symmetric matrix, by Jacobi's rotations.
//!
//! It uses only arithmetic and square roots, so it gives the same bits on every platform.

use std::array::from_fn;

pub(super) const SIZE: usize = 4;
pub(super) type Vector = [f64; SIZE];
pub(super) type Matrix = [Vector; SIZE];

/// Convergence is quadratic: a matrix of this size needs about five.
const MOST_SWEEPS: usize = 20;

pub(super) fn identity() -> Matrix {
    from_fn(|row| from_fn(|column| f64::from(row == column)))
}

/// The eigenvalues of the symmetric `matrix`, and a unit eigenvector for each.
pub(super) fn decompose(mut matrix: Matrix) -> (Vector, [Vector; SIZE]) {
    let mut vectors = identity();
    for _ in 0..MOST_SWEEPS {
        let mut is_diagonal = true;
        for (p, q) in (1..SIZE).flat_map(|q| (0..q).map(move |p| (p, q))) {
            let (first, second, coupling) = (matrix[p][p], matrix[q][q], matrix[p][q]);
            if coupling.abs() <= f64::EPSILON * first.abs().sqrt() * second.abs().sqrt() {
                continue;
            }
            is_diagonal = false;
            // The smaller of the two angles that make the coupling 0.
            let cotangent = (second - first) / (2.0 * coupling);
            let tangent =
                1.0 / (cotangent + (cotangent * cotangent + 1.0).sqrt().copysign(cotangent));
            let cosine = 1.0 / (tangent * tangent + 1.0).sqrt();
            let rotate = |a: f64, b: f64| (cosine * (a - tangent * b), cosine * (b + tangent * a));
            for row in &mut matrix {
                (row[p], row[q]) = rotate(row[p], row[q]);
            }
            for rows in [&mut matrix, &mut vectors] {
                let rotated: [_; SIZE] = from_fn(|k| rotate(rows[p][k], rows[q][k]));
                (rows[p], rows[q]) = (rotated.map(|pair| pair.0), rotated.map(|pair| pair.1));
            }
            (matrix[p][q], matrix[q][p]) = (0.0, 0.0);
        }
        if is_diagonal {
            break;
        }
    }
    (from_fn(|k| matrix[k][k]), vectors)
}

#[cfg(test)]
mod tests {
    use mh_core::Rng;

    use super::*;

    #[test]
    fn orthonormal_eigenvectors_rebuild_the_matrix_at_any_scale() {
        let mut rng = Rng::new(1);
        for scale in [1e-200, 1.0, 1e200].into_iter().cycle().take(300) {
            let half: Matrix = from_fn(|_| from_fn(|_| scale * rng.normal()));
            let matrix: Matrix = from_fn(|i| from_fn(|j| half[i][j] + half[j][i]));
            let (values, vectors) = decompose(matrix);
            for (i, j) in (0..SIZE * SIZE).map(|at| (at / SIZE, at % SIZE)) {
                let rebuilt: f64 =
                    (0..SIZE).map(|k| values[k] * vectors[k][i] * vectors[k][j]).sum();
                let product: f64 = (0..SIZE).map(|k| vectors[i][k] * vectors[j][k]).sum();
                assert!((rebuilt - matrix[i][j]).abs() < 1e-13 * scale);
                assert!((product - f64::from(i == j)).abs() < 1e-14);
            }
        }
    }
}
