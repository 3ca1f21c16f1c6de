//! The BFGS estimate G of a Hessian: whole, or from the last few steps.

use std::collections::VecDeque;

use crate::linalg::{self, Program, Solution, Unsolved, add_rows, add_scaled, dot, norm};

/// Above this many variables, the whole matrix takes too long to factorise.
const MOST_FULL: usize = 100;
/// The steps that the limited-memory form keeps.
const MEMORY: usize = 30;
/// It drops a step whose angle with its change of gradient has a smaller cosine than this.
const LEAST_COSINE: f64 = 1e-8;
const MOST_SHRINKING: f64 = 1e-3;

pub(super) enum Curvature {
    Full(Vec<f64>),
    /// A multiple of I, corrected by recent steps s and their changes of gradient y.
    Limited {
        size: f64,
        pairs: VecDeque<[Vec<f64>; 2]>,
    },
}

impl Curvature {
    /// `size` times the identity.
    pub(super) fn spherical(dim: usize, size: f64) -> Self {
        if dim > MOST_FULL {
            return Self::Limited { size, pairs: VecDeque::new() };
        }
        let mut matrix = vec![0.0; dim * dim];
        linalg::set_identity(&mut matrix, dim, size);
        Self::Full(matrix)
    }

    /// The step to the minimum of the model.
    pub(super) fn minimize(&self, program: &Program) -> Result<Solution, Unsolved> {
        let solution = match self {
            Self::Full(matrix) => program.solve(matrix)?,
            Self::Limited { size, pairs } if program.constraints.is_empty() => {
                Solution { step: two_loops(program, *size, pairs), multipliers: Vec::new() }
            }
            Self::Limited { size, .. } => program.solve_spherical(*size),
        };
        if norm(&solution.step).is_finite() { Ok(solution) } else { Err(Unsolved::NotConvex) }
    }

    pub(super) fn is_limited(&self) -> bool {
        matches!(self, Self::Limited { .. })
    }

    /// Scales G down towards the curvature that the step s has just met.
    pub(super) fn shrink_to(&mut self, s: &[f64], y: &[f64]) {
        if let Self::Full(matrix) = self {
            let ratio = dot(s, y) / dot(s, &product(matrix, s));
            if ratio > 0.0 && ratio < 1.0 {
                linalg::scale(matrix, ratio.max(MOST_SHRINKING));
            }
        }
    }

    /// Learns from a step s that changed the gradient by y. So that G stays positive definite, it
    /// keeps at least the share `damping` of its curvature along s (Powell, 1978).
    pub(super) fn update(&mut self, s: Vec<f64>, mut y: Vec<f64>, damping: f64) {
        let met = dot(&s, &y);
        match self {
            Self::Full(matrix) => {
                let expected_y = product(matrix, &s);
                let expected = dot(&s, &expected_y);
                if met < damping * expected {
                    let kept = (1.0 - damping) * expected / (expected - met);
                    linalg::scale(&mut y, kept);
                    add_scaled(&mut y, 1.0 - kept, &expected_y);
                }
                let met = dot(&s, &y);
                for (i, row) in matrix.chunks_exact_mut(s.len()).enumerate() {
                    add_scaled(row, y[i] / met, &y);
                    add_scaled(row, -expected_y[i] / expected, &expected_y);
                }
            }
            Self::Limited { size, pairs } if met > LEAST_COSINE * norm(&s) * norm(&y) => {
                *size = dot(&y, &y) / met;
                pairs.push_front([s, y]);
                pairs.truncate(MEMORY);
            }
            Self::Limited { size, .. } => *size *= damping,
        }
    }
}

fn product(symmetric: &[f64], vector: &[f64]) -> Vec<f64> {
    let mut product = vec![0.0; vector.len()];
    add_rows(&mut product, vector, symmetric, vector.len());
    product
}

/// −G⁻¹g by Nocedal's recursion (1980), without the variables that g presses against a bound.
fn two_loops(program: &Program, size: f64, pairs: &VecDeque<[Vec<f64>; 2]>) -> Vec<f64> {
    let room =
        |i: usize| if program.gradient[i] > 0.0 { program.lower[i] } else { program.upper[i] };
    let free = |vector: &[f64]| -> Vec<f64> {
        vector.iter().enumerate().map(|(i, &x)| if room(i) == 0.0 { 0.0 } else { x }).collect()
    };
    let pairs = pairs.iter().map(|[s, y]| (free(s), free(y)));
    let pairs: Vec<_> = pairs.filter(|(s, y)| dot(s, y) > 0.0).collect();

    let (mut step, mut shares) = (free(program.gradient), Vec::new());
    for (s, y) in &pairs {
        shares.push(dot(s, &step) / dot(s, y));
        add_scaled(&mut step, -shares[shares.len() - 1], y);
    }
    linalg::scale(&mut step, 1.0 / size);
    for ((s, y), share) in pairs.iter().zip(shares).rev() {
        let correction = share - dot(y, &step) / dot(s, y);
        add_scaled(&mut step, correction, s);
    }
    let can_move = |(i, p): (usize, &f64)| {
        let room = if *p > 0.0 { program.lower[i] } else { program.upper[i] };
        if room == 0.0 { 0.0 } else { -p }
    };
    step.iter().enumerate().map(can_move).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_forms_step_back_along_the_last_step_for_its_change_of_gradient() {
        for dim in [3, MOST_FULL + 1] {
            let mut curvature = Curvature::spherical(dim, 2.0);
            let vector = |head: [f64; 3]| [&head[..], &vec![0.0; dim - 3]].concat();
            curvature.update(vector([1.0, 0.0, 1.0]), vector([3.0, 1.0, 0.0]), 0.1);
            let (s, y) = (vector([0.5, 1.0, 0.0]), vector([1.0, 4.0, -1.0]));
            curvature.update(s.clone(), y.clone(), 0.1);
            let (lower, upper) = (&vec![-9.0; dim], &vec![9.0; dim]);
            let program = Program { gradient: &y, lower, upper, constraints: &[], jacobian: &[] };
            let step = curvature.minimize(&program).unwrap().step;
            assert!(step.iter().zip(s).all(|(p, s)| (p + s).abs() < 1e-14), "{step:?}");
        }
    }
}
