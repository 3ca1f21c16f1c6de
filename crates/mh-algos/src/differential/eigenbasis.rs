//! Crossover along the principal axes of some members, where variables interact least.

use mh_core::{Halt, Population, Run};

use crate::{
    linalg::{Eigen, add_rows, add_scaled},
    steps::{Trial, update},
};

/// Several matrices hold D² numbers each, and a decomposition takes D³ steps.
const MOST_VARIABLES: usize = 2000;

/// Refuses a problem whose matrices would be too large. Call it before the first evaluation.
pub(super) fn check_matrix_size(run: &mut Run) -> Result<(), Halt> {
    let dim = run.dim();
    if dim <= MOST_VARIABLES {
        return Ok(());
    }
    Err(run.fail(format!(
        "it keeps a covariance matrix, and so takes at most {MOST_VARIABLES} variables, not {dim}: \
         choose another, such as `l-shade`"
    )))
}

/// The eigenvectors of a covariance matrix: the columns of E.
pub(super) struct Eigenbasis {
    eigen: Eigen,
    /// E, row after row. `eigen` holds it column after column.
    rows: Vec<f64>,
    covariance: Vec<f64>,
    deviations: Vec<f64>,
    weights: Vec<f64>,
    vector: Vec<f64>,
    zeros: Vec<f64>,
}

impl Eigenbasis {
    pub(super) fn new(dim: usize) -> Self {
        let eigen = Eigen::new(dim);
        Self {
            rows: eigen.vectors().to_vec(),
            eigen,
            covariance: vec![0.0; dim * dim],
            deviations: Vec::new(),
            weights: Vec::new(),
            vector: vec![0.0; dim],
            zeros: vec![0.0; dim],
        }
    }

    /// Takes the axes of the `chosen` members. Where they span fewer dimensions than there are
    /// variables, any other axes complete the basis.
    pub(super) fn fit(&mut self, members: &Population, chosen: &[usize]) {
        let Self { covariance, deviations, weights, vector: mean, .. } = self;
        let dim = members.dim();
        mh_simd::vectorized(
            #[inline(always)]
            || {
                mean.fill(0.0);
                deviations.clear();
                for &member in chosen {
                    add_scaled(mean, 1.0 / chosen.len() as f64, members.point(member));
                    deviations.extend_from_slice(members.point(member));
                }
                for deviation in deviations.chunks_exact_mut(dim) {
                    add_scaled(deviation, -1.0, mean);
                }
                covariance.fill(0.0);
                for (i, row) in covariance.chunks_exact_mut(dim).enumerate() {
                    weights.clear();
                    weights.extend(deviations.chunks_exact(dim).map(|deviation| deviation[i]));
                    // Only the lower triangle counts, but whole vector registers cost less.
                    add_rows(
                        &mut row[..(i + 1).next_multiple_of(8).min(dim)],
                        weights,
                        deviations,
                        dim,
                    );
                }
            },
        );
        if self.eigen.decompose(&self.covariance).is_ok() {
            for (axis, vector) in self.eigen.vectors().chunks_exact(dim).enumerate() {
                self.rows[axis..]
                    .iter_mut()
                    .step_by(dim)
                    .zip(vector)
                    .for_each(|(entry, x)| *entry = *x);
            }
        }
    }

    /// Lets `cross` work on the mutant v and the parent x as seen in this basis.
    ///
    /// Both are measured from x, which gives the same trial and loses fewer digits. So `cross` is
    /// given Eᵀ(v − x) as the trial, and zeros as the parent.
    #[inline(always)]
    pub(super) fn cross(&mut self, trial: &mut Trial, cross: impl FnOnce(&mut Trial, &[f64])) {
        let (x, dim) = (trial.parent(), self.vector.len());
        update(&mut self.vector, [trial.point_mut(), x], |_, [v, x]| v - x);
        trial.point_mut().fill(0.0);
        add_rows(trial.point_mut(), &self.vector, &self.rows, dim);
        cross(trial, &self.zeros);
        self.vector.fill(0.0);
        add_rows(&mut self.vector, trial.point_mut(), self.eigen.vectors(), dim);
        trial.mutate([x, &self.vector], |[x, step]| x + step);
    }
}
