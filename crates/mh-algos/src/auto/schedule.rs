//! Which stage runs when, and for how long.
//!
//! The numbers were chosen on instances 1 to 5 of BBOB. `docs/algorithms/auto.md` has them as a table.

use super::{
    cube::{Axis, Cube, Interrupt, Score, Step},
    differential, evolution,
    local::{self, Gradients, Texture, neighbours},
    sampling, separable,
};

/// The allowance of a stage that runs until it ends by itself.
const ALL: u64 = u64::MAX;

/// Searches until the run halts, or until every point of a finite space has been evaluated.
pub(super) fn search(cube: &mut Cube) -> Step {
    match without_constraints(cube) {
        Err(Interrupt::Constrained) => with_constraints(cube),
        result => result,
    }
}

fn without_constraints(cube: &mut Cube) -> Step {
    let dim = cube.dim() as u64;
    let design = sampling::design(cube)?;
    let (worst, worst_score) = &design[design.len() - 1];
    if design[0].1 == *worst_score {
        cube.stage("plateau", cube.left() / 2, |cube| sampling::leave_plateau(cube, *worst_score))?;
    }
    cube.stage("separable", 150 * dim, |cube| {
        let is_affordable = cube.left() >= 10 * dim;
        if is_affordable && separable::is_separable(cube, worst, worst_score.value)? {
            separable::search(cube)
        } else {
            Ok(())
        }
    })?;
    cube.stage("mean", ALL, |cube| sampling::recombine(cube, &design))?;
    let texture = texture(cube)?;
    if texture == Texture::Noisy {
        return repeat(cube, |cube| cube.stage("noisy-cma-es", ALL, evolution::through_noise));
    }
    let gradients = Gradients::new(cube, texture);
    descend(cube, gradients, 200 * dim)?;
    if cube.left() >= 200 * dim {
        // A descent from a poor start can end on a plateau, which CMA-ES would be slow to leave.
        let descended = cube.best().score;
        cube.stage("survey", (cube.left() / 4).min(100 * dim), differential::l_shade)?;
        if cube.best().score < descended {
            descend(cube, gradients, 200 * dim)?;
        }
    }
    cube.stage("cma-es", ALL, |cube| evolution::from_best(cube, evolution::NEARBY))?;

    repeat(cube, |cube| {
        let left = cube.left();
        let for_polish = (left / 20).min(100 * dim);
        let for_l_shade = if left >= 200 * dim { left * 40 / 100 } else { 0 };
        if let Some(gradients) = gradients {
            cube.stage("multistart", left * 15 / 100, |cube| gradients.multistart(cube))?;
        }
        let for_restarts = cube.left().saturating_sub(for_polish + for_l_shade);
        cube.stage("restarts", for_restarts, evolution::restarts)?;
        if for_l_shade > 0 {
            cube.stage("l-shade", cube.left().saturating_sub(for_polish), differential::l_shade)?;
        }
        polish(cube, gradients)
    })
}

fn with_constraints(cube: &mut Cube) -> Step {
    let dim = cube.dim() as u64;
    cube.stage("units", ALL, sampling::find_units)?;
    let texture = texture(cube)?;
    let gradients = Gradients::new(cube, texture);
    repeat(cube, |cube| {
        let left = cube.left();
        let for_descents = (left / 4).max((left - left / 3).min(200 * dim));
        cube.stage("multistart", for_descents, |cube| {
            match gradients {
                Some(gradients) => gradients.descend_from_best(cube)?,
                None => evolution::from_best(cube, evolution::NEARBY)?,
            }
            neighbours::descend(cube)?;
            match gradients {
                Some(gradients) => gradients.multistart(cube),
                None => evolution::restarts(cube),
            }
        })?;
        let for_polish = (left / 10).min(100 * dim);
        cube.stage("l-shade", cube.left().saturating_sub(for_polish), differential::l_shade)?;
        polish(cube, gradients)
    })
}

fn texture(cube: &mut Cube) -> Step<Texture> {
    let mut texture = Texture::Rough;
    if cube.best().score != Score::FAILED {
        cube.stage("texture", ALL, |cube| local::texture(cube).map(|found| texture = found))?;
    }
    Ok(texture)
}

/// Goes downhill from the best point.
fn descend(cube: &mut Cube, gradients: Option<Gradients>, evaluations: u64) -> Step {
    // A gradient that leaves nothing for a step is wasted.
    if let Some(gradients) = gradients.filter(|_| cube.left() > cube.dim() as u64 + 2) {
        cube.stage("gradients", evaluations, |cube| gradients.descend_from_best(cube))?;
    }
    cube.stage("neighbours", evaluations, neighbours::descend)
}

fn polish(cube: &mut Cube, gradients: Option<Gradients>) -> Step {
    descend(cube, gradients, ALL)?;
    cube.stage("cma-es", ALL, |cube| evolution::from_best(cube, evolution::FINE))
}

/// Repeats `round` on what is left of the budget. When it comes upon hardly any new points, the
/// rest of the space is gone through in order.
fn repeat(cube: &mut Cube, mut round: impl FnMut(&mut Cube) -> Step) -> Step {
    loop {
        let (before, left) = (cube.spent(), cube.left());
        round(cube)?;
        if cube.spent() - before <= left.min(before) / 20 {
            let before = cube.spent();
            cube.exhaust(sampling::enumerate)?;
            let is_finite = !cube.axes().iter().any(Axis::is_continuous);
            if is_finite || cube.spent() == before {
                return Ok(());
            }
        }
    }
}
