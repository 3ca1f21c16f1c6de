//! The covariance matrix C = B·diag(d²)·Bᵀ, whole or as its diagonal.

use crate::linalg::{self, Eigen, add_rows};

/// A matrix with the axes that were last taken from it. It starts as the identity.
///
/// Call its methods inside [`mh_simd::vectorized`].
pub(crate) struct Covariance {
    /// The rows of C, of which only the lower triangle is kept; or its diagonal alone.
    entries: Vec<f64>,
    /// B. The diagonal form has none.
    basis: Option<Eigen>,
    /// d, the length of each axis.
    lengths: Vec<f64>,
    weights: Vec<f64>,
}

/// C is no longer finite and positive definite.
#[derive(Debug)]
pub(crate) struct Degenerate;

impl Covariance {
    pub(crate) fn full(dim: usize) -> Self {
        let mut entries = vec![0.0; dim * dim];
        linalg::set_identity(&mut entries, dim, 1.0);
        Self { entries, basis: Some(Eigen::new(dim)), ..Self::diagonal(dim) }
    }

    pub(crate) fn diagonal(dim: usize) -> Self {
        Self { entries: vec![1.0; dim], basis: None, lengths: vec![1.0; dim], weights: Vec::new() }
    }

    /// One entry of C's diagonal.
    pub(crate) fn variance(&self, variable: usize) -> f64 {
        self.entries[variable * if self.basis.is_some() { self.lengths.len() + 1 } else { 1 }]
    }

    /// The lengths of the shortest and the longest axis.
    pub(crate) fn extent(&self) -> (f64, f64) {
        let widen = |(least, most): (f64, f64), &d: &f64| (least.min(d), most.max(d));
        self.lengths.iter().fold((f64::INFINITY, 0.0), widen)
    }

    /// Writes the step y = B·diag(d)·z, which has covariance C if z is standard normal.
    #[inline(always)]
    pub(crate) fn shape(&mut self, z: &[f64], y: &mut [f64]) {
        self.weights.clear();
        self.weights.extend(z.iter().zip(&self.lengths).map(|(z, d)| z * d));
        self.turn(&self.weights, y);
    }

    /// Writes Bz. If z gave the step y, this is C^(−½)·y.
    #[inline(always)]
    pub(crate) fn turn(&self, z: &[f64], turned: &mut [f64]) {
        match &self.basis {
            Some(basis) => {
                turned.fill(0.0);
                add_rows(turned, z, basis.vectors(), z.len());
            }
            None => turned.copy_from_slice(z),
        }
    }

    /// Writes C^(−½)·y, for any step y.
    pub(crate) fn whiten(&mut self, y: &[f64], whitened: &mut [f64]) {
        self.weights.clear();
        match &self.basis {
            Some(basis) => {
                self.weights.extend(basis.vectors().chunks(y.len()).map(|b| linalg::dot(b, y)))
            }
            None => self.weights.extend(y),
        }
        self.weights.iter_mut().zip(&self.lengths).for_each(|(z, d)| *z /= d);
        self.turn(&self.weights, whitened);
    }

    /// C becomes `decay`·C + Σ w·yyᵀ, over the rows y of `steps` and their `weights` w.
    #[inline(always)]
    pub(crate) fn update(&mut self, decay: f64, weights: &[f64], steps: &[f64]) {
        let dim = self.lengths.len();
        if self.basis.is_none() {
            linalg::scale(&mut self.entries, decay);
            for (weight, step) in weights.iter().zip(steps.chunks_exact(dim)) {
                self.entries.iter_mut().zip(step).for_each(|(c, y)| *c += weight * y * y);
            }
            return;
        }
        self.weights.resize(weights.len(), 0.0);
        for (i, row) in self.entries.chunks_exact_mut(dim).enumerate() {
            for (k, (scaled, weight)) in self.weights.iter_mut().zip(weights).enumerate() {
                *scaled = weight * steps[k * dim + i];
            }
            // Whole vector registers cost less than stopping at the diagonal.
            let row = &mut row[..(i + 1).next_multiple_of(8).min(dim)];
            linalg::scale(row, decay);
            add_rows(row, &self.weights, steps, dim);
        }
    }

    /// Takes the axes from C as it now stands. After a failure, they are of no use.
    pub(crate) fn decompose(&mut self) -> Result<(), Degenerate> {
        let variances = match &mut self.basis {
            Some(basis) => {
                basis.decompose(&self.entries).map_err(|_| Degenerate)?;
                basis.values()
            }
            None => &self.entries,
        };
        if !variances.iter().all(|&variance| variance > 0.0 && variance.is_finite()) {
            return Err(Degenerate);
        }
        self.lengths.iter_mut().zip(variances).for_each(|(d, variance)| *d = variance.sqrt());
        Ok(())
    }

    /// Like [`decompose`](Self::decompose) for the whole matrix, but first adds to its diagonal what
    /// keeps its condition within `most`.
    pub(crate) fn decompose_within(&mut self, most: f64) -> Result<(), Degenerate> {
        let (dim, basis) = (self.lengths.len(), self.basis.as_mut().ok_or(Degenerate)?);
        basis.decompose(&self.entries).map_err(|_| Degenerate)?;
        let variances = basis.values();
        let floor =
            Some(variances[dim - 1] / most).filter(|&floor| floor > 0.0 && floor.is_finite());
        let lift = (floor.ok_or(Degenerate)? - variances[0].max(0.0)).max(0.0);
        self.entries.iter_mut().step_by(dim + 1).for_each(|entry| *entry += lift);
        self.lengths.iter_mut().zip(variances).for_each(|(d, v)| *d = (v.max(0.0) + lift).sqrt());
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Σ yyᵀ over the steps that the unit vectors give, which must be C.
    fn sampled(mut covariance: Covariance) -> [f64; 3] {
        covariance.update(0.5, &[1.0, -0.25], &[2.0, 1.0, 1.0, -1.0]);
        covariance.decompose().unwrap();
        let [mut a, mut b] = [[0.0; 2]; 2];
        covariance.shape(&[1.0, 0.0], &mut a);
        covariance.shape(&[0.0, 1.0], &mut b);
        [(0, 0), (1, 0), (1, 1)].map(|(i, j)| ((a[i] * a[j] + b[i] * b[j]) * 1e12).round() / 1e12)
    }

    #[test]
    fn steps_have_the_covariance_of_an_update_made_by_hand() {
        assert_eq!(sampled(Covariance::full(2)), [4.25, 2.25, 1.25]);
        assert_eq!(sampled(Covariance::diagonal(2)), [4.25, 0.0, 1.25]);
    }

    #[test]
    fn a_matrix_that_is_not_positive_definite_is_reported() {
        for mut covariance in [Covariance::full(2), Covariance::diagonal(2)] {
            covariance.update(1.0, &[-1.0], &[2.0, 0.0]);
            assert!(covariance.decompose().is_err());
        }
    }

    #[test]
    fn a_singular_matrix_can_be_lifted_to_a_given_condition() {
        let mut covariance = Covariance::full(2);
        covariance.update(0.0, &[1.0], &[3.0, 4.0]);
        covariance.decompose_within(100.0).unwrap();
        let (shortest, longest) = covariance.extent();
        assert!((shortest - 0.5).abs() < 1e-12 && (longest * longest - 25.25).abs() < 1e-12);
        covariance.update(0.0, &[0.0], &[3.0, 4.0]);
        assert!(covariance.decompose_within(100.0).is_err());
    }
}
