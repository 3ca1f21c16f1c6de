//! BFGS in a box, with a nearly exact line search. A gradient costs D evaluations and a point of
//! the line only one, so each gradient is worth using well.

use super::{curvature::Curvature, differences::Differences, progress::Progress};
use crate::{
    auto::{
        cube::{Cube, Evaluated, Step},
        parabola::{Vertex, backtrack},
    },
    linalg::{Program, Solution, add_scaled, dot, norm},
};

/// The longest first try of a line search, as a share of the cube's diagonal.
const REACH: f64 = 0.3;
/// G starts at this share of the first curvature met. Too little is soon corrected; too much is not.
const UNDERESTIMATE: f64 = 1e-4;
const DAMPING: f64 = 0.1;
const MOST_LINE_POINTS: usize = 15;
/// A line search ends when its next point would be this near to its best, as a share of the step.
const NEAR_ENOUGH: f64 = 0.2;
const MOST_GROWTH: f64 = 4.0;

/// Descends from `here` until it converges, or until it only creeps.
pub(super) fn descend(
    cube: &mut Cube,
    mut differences: Differences,
    mut here: Evaluated,
) -> Step<Evaluated> {
    let dim = differences.variables.len();
    let reach = REACH * (dim as f64).sqrt();
    // Learning the whole of G takes some D gradients.
    let can_learn = cube.spent() + cube.left() >= 2 * (dim as u64).pow(2);
    let mut gradient = differences.at(cube, &here)?;
    let mut curvature = Curvature::spherical(dim, norm(&gradient) / reach);
    let mut progress = Progress::new(here.score.value);
    while norm(&gradient).is_normal() {
        let (lower, upper) = &differences.room(&here.point);
        let program =
            Program { gradient: &gradient, lower, upper, constraints: &[], jacobian: &[] };
        let solved = curvature.minimize(&program).or_else(|_| {
            curvature = Curvature::spherical(dim, norm(&gradient) / reach);
            curvature.minimize(&program)
        });
        let Ok(Solution { step: direction, .. }) = solved else { break };

        let (slope, first) = (dot(&gradient, &direction), (reach / norm(&direction)).min(1.0));
        let next = search_line(cube, &differences, &here, &direction, slope, first)?;
        let step = differences.step_between(&here.point, &next.point);
        here = next;
        progress.record(here.score.value, -dot(&gradient, &step), norm(&step) / norm(&direction));

        if !differences.can_resolve(&step) {
            if progress.is_hopeless(cube.best().score.value) || !differences.turn_central() {
                break;
            }
            gradient = differences.at(cube, &here)?;
            continue;
        }
        if progress.is_over(cube.best().score.value) {
            break;
        }

        let old_gradient = std::mem::replace(&mut gradient, differences.at(cube, &here)?);
        let mut change = gradient.clone();
        add_scaled(&mut change, -1.0, &old_gradient);
        let met = dot(&step, &change) / dot(&step, &step);
        if !can_learn {
            curvature.shrink_to(&step, &change);
        } else if progress.steps() == 1 && met > 0.0 {
            curvature = Curvature::spherical(dim, UNDERESTIMATE * met);
        }
        if curvature.is_limited() {
            // The whole matrix learns to follow a kink, but a few steps cannot.
            progress.record_curvature(norm(&change) / norm(&step));
        }
        curvature.update(step, change, DAMPING);
    }
    Ok(here)
}

/// The best point found along `direction`, from a length of `first`. It is `from` if none is better.
fn search_line(
    cube: &mut Cube,
    differences: &Differences,
    from: &Evaluated,
    direction: &[f64],
    slope: f64,
    first: f64,
) -> Step<Evaluated> {
    let (mut best, mut length) = (from.clone(), first);
    // Each length tried with its value, shortest first.
    let mut tried = vec![(0.0, from.score.value)];
    while slope < 0.0 && tried.len() <= MOST_LINE_POINTS {
        let point = differences.along(cube, &from.point, direction, length);
        if point == from.point || point == best.point {
            break;
        }
        let trial = cube.evaluate_point(point)?;
        tried.insert(tried.partition_point(|pair| pair.0 < length), (length, trial.score.value));
        if trial.score < best.score {
            best = trial;
        }
        let Some(next) = next_length(&tried, slope) else { break };
        length = next;
    }
    Ok(best)
}

fn next_length(tried: &[(f64, f64)], slope: f64) -> Option<f64> {
    let lower = |best: usize, k: usize| if tried[k].1 < tried[best].1 { k } else { best };
    let (best, last) = ((0..tried.len()).fold(0, lower), tried.len() - 1);
    let vertex = if best == 0 {
        return Some(backtrack(tried[0].1, slope, tried[1]));
    } else if last == 1 {
        Vertex::from_slope(tried[0].1, slope, tried[1])
    } else {
        let middle = best.min(last - 1);
        Vertex::through([tried[middle - 1], tried[middle], tried[middle + 1]])
    };
    let (length, longest) = (tried[best].0, MOST_GROWTH * tried[best].0);
    let next =
        vertex.map(|vertex| vertex.place.min(longest)).or((best == last).then_some(longest))?;
    let is_new =
        (next - length).abs() > NEAR_ENOUGH * length && tried.iter().all(|pair| pair.0 != next);
    (next > 0.0 && is_new).then_some(next)
}
