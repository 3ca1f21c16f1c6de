//! Sequential quadratic programming, after Han and Powell (Nocedal and Wright, chapter 18).

use super::{curvature::Curvature, differences::Differences};
use crate::{
    auto::{
        cube::{Cube, Evaluated, Step},
        parabola::backtrack,
    },
    linalg::{Program, Solution, Unsolved, add_rows, add_scaled, dot, norm},
};

const MOST_ITERATIONS: usize = 100;
const MOST_LINE_POINTS: usize = 10;
/// The length of the first step, as a share of the cube's diagonal.
const REACH: f64 = 0.1;
const DAMPING: f64 = 0.2;
/// A move of so many difference steps ends the search, at a feasible point and elsewhere, provided
/// that it is also short against the cube.
const LEAST_INSIDE: f64 = 100.0;
const LEAST_OUTSIDE: f64 = 0.01;
const SHORT: f64 = 1e-4;
/// The share of the promised fall in merit that a step must bring (Armijo's test).
const SUFFICIENT: f64 = 1e-4;
/// If the linear constraints cannot all be met, only these shares of each violation are mended.
const RELAXATIONS: [f64; 6] = [1.0, 0.5, 0.25, 0.1, 0.01, 0.0];

/// Moves from `here` towards a local minimum that meets the constraints.
pub(super) fn descend(
    cube: &mut Cube,
    differences: Differences,
    mut here: Evaluated,
) -> Step<Evaluated> {
    let dim = differences.variables.len();
    let mut derivatives = differences.at(cube, &here)?;
    let mut curvature = first_curvature(&derivatives[..dim]);
    let mut merit = Merit { weights: vec![0.0; here.constraints.len()], margins: Vec::new() };
    for _ in 0..MOST_ITERATIONS {
        let (gradient, jacobian) = derivatives.split_at(dim);
        // Aiming a little inside makes the limit of the steps strictly feasible.
        let margin =
            |(j, row)| differences.step * norm(row) + 0.5 * cube.constraints().tolerance(j);
        merit.margins = jacobian.chunks_exact(dim).enumerate().map(margin).collect();
        let constraints: Vec<f64> = merit.tightened(&here).collect();
        let (lower, upper) = &differences.room(&here.point);
        let program = Program { gradient, lower, upper, constraints: &constraints, jacobian };
        let solved = relax_and_solve(&curvature, &program).or_else(|_| {
            curvature = first_curvature(gradient);
            relax_and_solve(&curvature, &program)
        });
        let Ok((Solution { step: direction, multipliers }, mended)) = solved else { break };

        merit.outweigh(&multipliers);
        let slope = dot(gradient, &direction) - mended * merit.penalty(&here);
        let Some(next) = search_line(cube, &differences, &merit, &here, &direction, slope)? else {
            break;
        };
        let step = differences.step_between(&here.point, &next.point);
        here = next;
        let least = if here.score.violation == 0.0 { LEAST_INSIDE } else { LEAST_OUTSIDE };
        if step.iter().all(|s| s.abs() < (least * differences.step).min(SHORT)) {
            break;
        }

        let old_gradient = lagrangian_gradient(&derivatives, &multipliers, dim);
        derivatives = differences.at(cube, &here)?;
        let mut change = lagrangian_gradient(&derivatives, &multipliers, dim);
        add_scaled(&mut change, -1.0, &old_gradient);
        curvature.update(step, change, DAMPING);
    }
    Ok(here)
}

fn first_curvature(gradient: &[f64]) -> Curvature {
    // Without a gradient, the step is the shortest that meets the constraints, whatever the size.
    let slope = Some(norm(gradient)).filter(|slope| slope.is_normal()).unwrap_or(1.0);
    Curvature::spherical(gradient.len(), slope / (REACH * (gradient.len() as f64).sqrt()))
}

/// The step, and the share of the violations that it mends.
fn relax_and_solve(curvature: &Curvature, program: &Program) -> Result<(Solution, f64), Unsolved> {
    for share in RELAXATIONS {
        let relaxed: Vec<f64> = program.constraints.iter().map(|&c| c.min(share * c)).collect();
        match curvature.minimize(&Program { constraints: &relaxed, ..*program }) {
            Err(Unsolved::Infeasible) => {}
            result => return result.map(|solution| (solution, share)),
        }
    }
    Err(Unsolved::Infeasible)
}

fn lagrangian_gradient(derivatives: &[f64], multipliers: &[f64], dim: usize) -> Vec<f64> {
    let mut gradient = derivatives[..dim].to_vec();
    add_rows(&mut gradient, multipliers, &derivatives[dim..], dim);
    gradient
}

/// The value plus a weighted sum of the violations, which each step must lower.
struct Merit {
    weights: Vec<f64>,
    margins: Vec<f64>,
}

impl Merit {
    fn tightened(&self, at: &Evaluated) -> impl Iterator<Item = f64> {
        at.constraints.iter().zip(&self.margins).map(|(c, margin)| c + margin)
    }

    fn penalty(&self, at: &Evaluated) -> f64 {
        self.tightened(at).zip(&self.weights).map(|(c, weight)| weight * c.max(0.0)).sum()
    }

    /// Keeps each weight above its multiplier, and lets it fall only slowly.
    fn outweigh(&mut self, multipliers: &[f64]) {
        for (weight, multiplier) in self.weights.iter_mut().zip(multipliers) {
            *weight = (1.5 * multiplier).max(0.5 * (*weight + 1.5 * multiplier));
        }
    }
}

fn search_line(
    cube: &mut Cube,
    differences: &Differences,
    merit: &Merit,
    from: &Evaluated,
    direction: &[f64],
    slope: f64,
) -> Step<Option<Evaluated>> {
    // Where the function has no value outside the constraints, the violation alone leads inside.
    let has_value = from.score.value.is_finite();
    let rate = |at: &Evaluated| merit.penalty(at) + if has_value { at.score.value } else { 0.0 };
    let mut length = 1.0;
    for _ in 0..MOST_LINE_POINTS {
        let point = differences.along(cube, &from.point, direction, length);
        if slope.is_nan() || slope >= 0.0 || point == from.point {
            break;
        }
        let trial = cube.evaluate_point(point)?;
        if rate(&trial) <= rate(from) + SUFFICIENT * length * slope {
            return Ok(Some(trial));
        }
        length = if rate(&trial).is_finite() {
            backtrack(rate(from), slope, (length, rate(&trial)))
        } else {
            0.5 * length
        };
    }
    Ok(None)
}
