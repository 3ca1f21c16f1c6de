//! Stages that do not learn: the first points, and the last of a finite space.

use super::cube::{Axis, Cube, Score, Step};

/// With more variables than this, more first points would tell little.
const MOST_FIRST: usize = 100;
/// Until the first batch is back, nothing is known of the time that a point takes.
const FIRST_BY_CLOCK: usize = 8;
/// The points from which the constraints get their units.
const FOR_UNITS: usize = 20;

/// The first batch: the guesses and some uniform points. Returns each with its score, best first.
pub(super) fn design(cube: &mut Cube) -> Step<Vec<(Vec<f64>, Score)>> {
    let most = if cube.is_paced_by_clock() { FIRST_BY_CLOCK } else { MOST_FIRST };
    let points = cube.start(cube.dim().min(most).min(affordable(cube)).max(2))?;
    let points = points.chunks_exact(cube.dim()).map(<[f64]>::to_vec);
    let mut design: Vec<_> = points.zip(cube.scores().iter().copied()).collect();
    design.sort_by(|a, b| a.1.order(&b.1));
    Ok(design)
}

/// Evaluates a weighted mean of the design. Where the function is a bowl with ripples, it is lower
/// than most of the points, since their errors cancel.
pub(super) fn recombine(cube: &mut Cube, design: &[(Vec<f64>, Score)]) -> Step {
    let mut mean = design[0].0.clone();
    let parents = design.len();
    let total = (parents * (parents + 1) / 2) as f64;
    for i in cube.variables(|axis| !axis.is_categorical()) {
        let weighted =
            design.iter().zip((1..=parents).rev()).map(|((x, _), weight)| weight as f64 * x[i]);
        mean[i] = (weighted.sum::<f64>() / total).min(1.0);
    }
    cube.evaluate(&mean).map(drop)
}

/// Draws uniform points for as long as all have the score `plateau`.
pub(super) fn leave_plateau(cube: &mut Cube, plateau: Score) -> Step {
    loop {
        let points = cube.uniform(cube.dim().clamp(8, MOST_FIRST).min(cube.batch_size()));
        if cube.evaluate(&points)?.iter().any(|&score| score != plateau) {
            return Ok(());
        }
    }
}

/// Measures each constraint against its size at uniform points, so that its units do not matter.
pub(super) fn find_units(cube: &mut Cube) -> Step {
    let points = cube.uniform(FOR_UNITS.min(affordable(cube)).max(2));
    cube.evaluate(&points)?;
    cube.rescale_constraints();
    Ok(())
}

/// A tenth of the budget, within one batch.
fn affordable(cube: &Cube) -> usize {
    (cube.left() / 10).min(cube.batch_size() as u64) as usize
}

/// Visits every combination of levels, with uniform values for any continuous variables.
pub(super) fn enumerate(cube: &mut Cube) -> Step {
    let (axes, dim) = (cube.axes().to_vec(), cube.dim());
    let mut levels = vec![0; dim];
    let mut is_done = false;
    while !is_done {
        let mut points = Vec::new();
        while !is_done && points.len() < MOST_FIRST.min(cube.batch_size()) * dim {
            for (axis, &level) in axes.iter().zip(&levels) {
                points.push(if axis.is_continuous() {
                    cube.rng().uniform()
                } else {
                    axis.coordinate(level)
                });
            }
            is_done = !advance(&mut levels, &axes);
        }
        cube.evaluate(&points)?;
    }
    Ok(())
}

/// Counts on by one, like an odometer. Returns false when it is back at the start.
fn advance(levels: &mut [u64], axes: &[Axis]) -> bool {
    levels.iter_mut().zip(axes).any(|(level, axis)| {
        *level = (*level + 1) % axis.levels().unwrap_or(1);
        *level != 0
    })
}
