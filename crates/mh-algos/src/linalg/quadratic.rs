//! Convex quadratic programs in a box, with linear inequalities.

use super::{add_rows, add_scaled, adjacent_rows, dot, norm, rotate, scale};

/// A constraint counts as met within this distance of its plane.
const SLACK: f64 = 1e-14;
/// A normal depends on the active ones if less than this share of it is left outside their span.
const DEPENDENT: f64 = 1e-11;
/// The passes of [`Program::solve_spherical`] over the constraints.
const MOST_SWEEPS: usize = 300;

/// Minimise g·p + ½pᵀGp, where `lower` ≤ p ≤ `upper` and c + Jp ≤ 0.
pub(crate) struct Program<'a> {
    /// g.
    pub(crate) gradient: &'a [f64],
    pub(crate) lower: &'a [f64],
    pub(crate) upper: &'a [f64],
    /// c.
    pub(crate) constraints: &'a [f64],
    /// J, one row for each constraint.
    pub(crate) jacobian: &'a [f64],
}

pub(crate) struct Solution {
    /// p.
    pub(crate) step: Vec<f64>,
    /// The Lagrange multiplier of each constraint.
    pub(crate) multipliers: Vec<f64>,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Unsolved {
    NotConvex,
    Infeasible,
}

#[derive(Clone, Copy, PartialEq)]
enum Limit {
    Lower(usize),
    Upper(usize),
    Row(usize),
}

impl Program<'_> {
    /// The dual active-set method of Goldfarb and Idnani (1983). From the minimum without limits,
    /// it adds the most violated limit, and drops those whose multipliers fall to 0 on the way.
    pub(crate) fn solve(&self, hessian: &[f64]) -> Result<Solution, Unsolved> {
        let (dim, rows) = (self.gradient.len(), self.constraints.len());
        let mut set = ActiveSet::new(hessian, dim).ok_or(Unsolved::NotConvex)?;
        let mut step = vec![0.0; dim];
        add_rows(&mut step, &set.in_basis(self.gradient), &set.basis, dim);
        scale(&mut step, -1.0);
        if !step.iter().all(|p| p.is_finite()) {
            return Err(Unsolved::NotConvex);
        }
        let lengths: Vec<f64> = self.jacobian.chunks_exact(dim).map(norm).collect();
        // Only rounding can make it cycle.
        for _ in 0..10 * (dim + 1) {
            let bounds = (0..dim).flat_map(|i| [(Limit::Lower(i), 1.0), (Limit::Upper(i), 1.0)]);
            let worst = bounds
                .chain((0..rows).map(|j| (Limit::Row(j), lengths[j])))
                .map(|(limit, length)| (limit, self.excess(limit, &step) / length))
                .filter(|(limit, distance)| *distance > SLACK && !set.limits.contains(limit))
                .max_by(|a, b| a.1.total_cmp(&b.1));
            let Some((limit, _)) = worst else { return Ok(self.solution(step, &set)) };
            set.enforce(limit, &self.normal(limit), self.excess(limit, &step), &mut step)?;
        }
        Err(Unsolved::Infeasible)
    }

    /// An approximate solution for G = `curvature`·I, in time linear in the number of variables:
    /// ascent on one multiplier at a time (Hildreth, 1957).
    pub(crate) fn solve_spherical(&self, curvature: f64) -> Solution {
        let mut unclipped: Vec<f64> = self.gradient.iter().map(|g| -g / curvature).collect();
        let (mut step, mut multipliers) = (unclipped.clone(), vec![0.0; self.constraints.len()]);
        let clip = |unclipped: &[f64], step: &mut [f64]| {
            for (i, p) in step.iter_mut().enumerate() {
                *p = unclipped[i].max(self.lower[i]).min(self.upper[i]);
            }
        };
        clip(&unclipped, &mut step);
        for _ in 0..MOST_SWEEPS {
            let mut moved = 0.0;
            for (j, row) in self.jacobian.chunks_exact(step.len()).enumerate() {
                let wanted = curvature * self.excess(Limit::Row(j), &step) / dot(row, row);
                let change = wanted.max(-multipliers[j]);
                if wanted.is_finite() && change != 0.0 {
                    multipliers[j] += change;
                    add_scaled(&mut unclipped, -change / curvature, row);
                    clip(&unclipped, &mut step);
                    moved += change.abs() / curvature * norm(row);
                }
            }
            if moved <= SLACK {
                break;
            }
        }
        Solution { step, multipliers }
    }

    fn excess(&self, limit: Limit, step: &[f64]) -> f64 {
        match limit {
            Limit::Lower(i) => self.lower[i] - step[i],
            Limit::Upper(i) => step[i] - self.upper[i],
            Limit::Row(j) => self.constraints[j] + dot(step, &self.jacobian[j * step.len()..]),
        }
    }

    fn normal(&self, limit: Limit) -> Vec<f64> {
        let dim = self.gradient.len();
        let mut normal = vec![0.0; dim];
        match limit {
            Limit::Lower(i) => normal[i] = -1.0,
            Limit::Upper(i) => normal[i] = 1.0,
            Limit::Row(j) => normal.copy_from_slice(&self.jacobian[j * dim..][..dim]),
        }
        normal
    }

    fn solution(&self, mut step: Vec<f64>, set: &ActiveSet) -> Solution {
        let mut multipliers = vec![0.0; self.constraints.len()];
        for (limit, &multiplier) in set.limits.iter().zip(&set.multipliers) {
            match *limit {
                Limit::Lower(i) => step[i] = self.lower[i],
                Limit::Upper(i) => step[i] = self.upper[i],
                Limit::Row(j) => multipliers[j] = multiplier,
            }
        }
        Solution { step, multipliers }
    }
}

/// The limits that hold with equality, and a factorisation of their normals N.
struct ActiveSet {
    dim: usize,
    limits: Vec<Limit>,
    multipliers: Vec<f64>,
    /// B, whose rows are orthonormal under G, and turned so that BN is upper triangular.
    basis: Vec<f64>,
    /// The columns of BN, down to the diagonal.
    triangle: Vec<Vec<f64>>,
}

impl ActiveSet {
    /// No limits, and B the inverse of G's Cholesky factor. `None` unless G is positive definite.
    fn new(hessian: &[f64], dim: usize) -> Option<Self> {
        let (mut basis, mut factor) = (vec![0.0; dim * dim], vec![0.0; dim]);
        for (i, row) in hessian.chunks_exact(dim).enumerate() {
            let (above, rest) = basis.split_at_mut(i * dim);
            for (k, inverse) in above.chunks_exact(dim).enumerate() {
                factor[k] = dot(&inverse[..=k], row);
            }
            let pivot = row[i] - dot(&factor[..i], &factor);
            if !(pivot > 0.0 && pivot.is_finite()) {
                return None;
            }
            add_rows(&mut rest[..i], &factor[..i], above, dim);
            rest[i] = -1.0;
            scale(&mut rest[..=i], -1.0 / pivot.sqrt());
        }
        Some(Self { dim, limits: Vec::new(), multipliers: Vec::new(), basis, triangle: Vec::new() })
    }

    fn in_basis(&self, vector: &[f64]) -> Vec<f64> {
        self.basis.chunks_exact(self.dim).map(|row| dot(row, vector)).collect()
    }

    /// Moves `step` onto a limit that it exceeds, and makes that limit active.
    fn enforce(
        &mut self,
        limit: Limit,
        normal: &[f64],
        mut excess: f64,
        step: &mut [f64],
    ) -> Result<(), Unsolved> {
        let mut multiplier = 0.0;
        loop {
            let (image, active) = (self.in_basis(normal), self.limits.len());
            let (within, outside) = image.split_at(active);
            let rates = self.solve_triangle(within);
            let is_free = norm(outside) > DEPENDENT * norm(&image);
            let to_meet = if is_free { excess / dot(outside, outside) } else { f64::INFINITY };
            let (blocking, to_block) = (0..active)
                .filter(|&k| rates[k] > 0.0)
                .map(|k| (k, self.multipliers[k] / rates[k]))
                .min_by(|a, b| a.1.total_cmp(&b.1))
                .unwrap_or((0, f64::INFINITY));
            let length = to_meet.min(to_block);
            if !length.is_finite() {
                return Err(Unsolved::Infeasible);
            }
            add_scaled(&mut self.multipliers, -length, &rates);
            multiplier += length;
            if is_free {
                let weights: Vec<f64> = outside.iter().map(|x| -length * x).collect();
                add_rows(step, &weights, &self.basis[active * self.dim..], self.dim);
                excess -= length * dot(outside, outside);
            }
            if length == to_meet {
                self.add(limit, multiplier, image);
                return Ok(());
            }
            self.remove(blocking);
        }
    }

    fn solve_triangle(&self, right: &[f64]) -> Vec<f64> {
        let mut solution = right.to_vec();
        for (k, column) in self.triangle.iter().enumerate().rev() {
            solution[k] /= column[k];
            let found = solution[k];
            add_scaled(&mut solution[..k], -found, column);
        }
        solution
    }

    fn add(&mut self, limit: Limit, multiplier: f64, column: Vec<f64>) {
        let place = self.limits.len();
        self.limits.push(limit);
        self.multipliers.push(multiplier);
        self.triangle.push(column);
        (place..self.dim - 1).rev().for_each(|row| self.clear_below(row, place));
    }

    fn remove(&mut self, place: usize) {
        self.limits.remove(place);
        self.multipliers.remove(place);
        self.triangle.remove(place);
        (place..self.limits.len()).for_each(|column| self.clear_below(column, column));
    }

    /// Removes the last entry of a column, which is just below `row`, by a Givens rotation.
    fn clear_below(&mut self, row: usize, column: usize) {
        let [a, b] = [row, row + 1].map(|at| self.triangle[column][at]);
        if b != 0.0 {
            let length = libm::hypot(a, b);
            for later in &mut self.triangle[column..] {
                let (upper, lower) = adjacent_rows(later, 1, row);
                rotate(upper, lower, a / length, b / length);
            }
            let (upper, lower) = adjacent_rows(&mut self.basis, self.dim, row);
            rotate(upper, lower, a / length, b / length);
        }
        self.triangle[column].pop();
    }
}

#[cfg(test)]
mod tests {
    use mh_core::Rng;

    use super::*;

    /// The conditions of Karush, Kuhn and Tucker, which prove a convex program's minimum.
    fn assert_optimal(program: &Program, hessian: &[f64], solution: Solution, tolerance: f64) {
        let Solution { step, multipliers } = solution;
        let dim = step.len();
        let mut slope = program.gradient.to_vec();
        add_rows(&mut slope, &step, hessian, dim);
        add_rows(&mut slope, &multipliers, program.jacobian, dim);
        for i in 0..dim {
            let descended = (step[i] - slope[i]).clamp(program.lower[i], program.upper[i]);
            assert!((descended - step[i]).abs() < tolerance);
        }
        for (j, &multiplier) in multipliers.iter().enumerate() {
            let excess = program.excess(Limit::Row(j), &step);
            assert!(multiplier >= 0.0 && excess.max(-multiplier).abs() < tolerance);
        }
    }

    #[test]
    fn random_programs_are_solved() {
        let mut rng = Rng::new(1);
        for case in 0..300 {
            let (dim, rows) = (1 + case % 12, case % 17);
            let mut draw = |count| (0..count).map(|_| rng.normal()).collect::<Vec<_>>();
            let root = draw(dim * (dim + 1));
            let row = |i: usize| &root[i * (dim + 1)..][..dim + 1];
            let hessian: Vec<f64> =
                (0..dim * dim).map(|k| dot(row(k / dim), row(k % dim))).collect();
            let program = Program {
                gradient: &draw(dim).iter().map(|g| 10.0 * g).collect::<Vec<_>>(),
                lower: &vec![-0.5; dim],
                upper: &vec![1.0; dim],
                constraints: &draw(rows).iter().map(|c| -c.abs()).collect::<Vec<_>>(),
                jacobian: &draw(rows * dim),
            };
            assert_optimal(&program, &hessian, program.solve(&hessian).unwrap(), 1e-9);
        }
    }

    #[test]
    fn the_spherical_solver_solves_a_large_program() {
        let (dim, mut rng) = (200, Rng::new(2));
        let mut draw = |count| (0..count).map(|_| rng.normal()).collect::<Vec<_>>();
        let program = Program {
            gradient: &draw(dim),
            lower: &vec![-0.5; dim],
            upper: &vec![1.0; dim],
            constraints: &[20.0, 5.0, -100.0],
            jacobian: &draw(3 * dim),
        };
        let mut hessian = vec![0.0; dim * dim];
        crate::linalg::set_identity(&mut hessian, dim, 2.0);
        assert_optimal(&program, &hessian, program.solve_spherical(2.0), 1e-9);
    }

    #[test]
    fn programs_without_a_solution_are_told_apart() {
        let (gradient, lower, upper) = (&[1.0, 1.0], &[-1.0; 2], &[1.0; 2]);
        let program =
            Program { gradient, lower, upper, constraints: &[3.0], jacobian: &[1.0, 1.0] };
        assert_eq!(program.solve(&[1.0, 0.0, 0.0, 1.0]).err(), Some(Unsolved::Infeasible));
        assert_eq!(program.solve(&[1.0, 2.0, 2.0, 1.0]).err(), Some(Unsolved::NotConvex));
    }
}
