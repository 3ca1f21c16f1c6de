//! L-SHADE as a stage. With constraints it compares by the ε method of Takahama and Sakai (2006).

use mh_core::{Bounds, Population, limits};

use super::cube::{Axis, Cube, Score, Step};
use crate::{
    differential::LShade,
    steps::{Archive, Control, SuccessMemory, Trials, linear_size, share_of},
};

/// The first population for each square root of the stage's evaluations, up to L-SHADE's own 18·D.
const BREADTH: f64 = 0.7;
const CONSTRAINED_BREADTH: f64 = 1.0;
const LAST_SIZE: usize = 4;
/// Above this, the population's memory would grow faster than the number of variables.
const MOST_MEMBERS: usize = 1800;
/// The chance that a changed category is a uniform one, and not that of another member.
const NEW_CATEGORY: f64 = 0.2;

/// Runs for the whole stage. The best point so far does not join: it would draw all others to it.
pub(super) fn l_shade(cube: &mut Cube) -> Step {
    let (dim, usual) = (cube.dim(), LShade::default());
    let is_constrained = cube.constraints().len() > 0;
    let breadth = if is_constrained { CONSTRAINED_BREADTH } else { BREADTH };
    let affordable = breadth * (cube.left_in_stage() as f64).sqrt();
    let most = MOST_MEMBERS.min(limits::COORDINATES / 10 / dim);
    let first = (affordable as usize).min(18 * dim).min(most).max(10);
    let (unit, categorical) = (
        Bounds::cube(dim, 0.0, 1.0).expect("the search has as many variables"),
        cube.variables(Axis::is_categorical),
    );

    let (mut members, points) = (Population::empty(dim), cube.uniform(first));
    points.chunks_exact(dim).for_each(|point| members.push(point, 0.0));
    let mut scores = cube.evaluate(&points)?.to_vec();
    let mut violations: Vec<f64> = scores.iter().map(|score| score.violation).collect();
    let first_tolerance =
        violations.select_nth_unstable_by(first / 5, f64::total_cmp).1.min(f64::MAX);

    let (mut trials, mut unsorted) = (Trials::like(&members), members.clone());
    let mut memory = SuccessMemory::new(usual.memory, Control::new(0.5, 0.5)).thawing();
    let mut archive = Archive::new(dim, 0);
    loop {
        // Violations up to ε count as none. It falls to 0 by the middle of the stage.
        let epsilon = first_tolerance * libm::pow((1.0 - 2.0 * cube.progress()).max(0.0), 5.0);
        let tolerant = |score: Score| {
            let is_excused = score.violation <= epsilon && score.value < f64::INFINITY;
            Score { violation: if is_excused { 0.0 } else { score.violation }, ..score }
        };
        let mut order: Vec<usize> = (0..members.len()).collect();
        order.sort_by(|&a, &b| tolerant(scores[a]).order(&tolerant(scores[b])));
        order.truncate(linear_size(first, LAST_SIZE, cube.progress()));
        std::mem::swap(&mut members, &mut unsorted);
        members.gather(&unsorted, order.iter().copied());
        scores = order.iter().map(|&member| scores[member]).collect();
        archive.trim(share_of(members.len(), usual.archive, 0), cube.rng());

        let controls = memory.draw_many(members.len(), cube.rng());
        let leaders: Vec<usize> = (0..share_of(members.len(), usual.elite, 2)).collect();
        trials.build(
            &members,
            cube.rng(),
            #[inline(always)]
            |trial| {
                let control = controls[trial.member()];
                trial.current_to_pbest(control.scale, &leaders, &archive);
                trial.cross_binomial(control.rate);
            },
        );
        unit.midpoint(trials.coordinates_mut(), members.coordinates());
        redraw_categories(cube, &categorical, &mut trials, &members);
        cube.evaluate(trials.coordinates())?;

        for (member, trial) in trials.points().enumerate() {
            let score = cube.scores()[member];
            let (new, old) = (tolerant(score), tolerant(scores[member]));
            if new < old {
                // Gains in value and in violation have no common measure.
                memory.record(
                    controls[member],
                    if is_constrained { 1.0 } else { old.value - new.value },
                );
                archive.admit(members.point(member), cube.rng());
            }
            if new <= old {
                members.set(member, trial, 0.0);
                scores[member] = score;
            }
        }
        memory.learn();
    }
}

/// A difference of categories means nothing, so one that was mutated is copied or drawn instead.
fn redraw_categories(
    cube: &mut Cube,
    categorical: &[usize],
    trials: &mut Population,
    members: &Population,
) {
    let rng = cube.rng();
    for (trial, parent) in trials.points_mut().zip(members.points()) {
        for &i in categorical {
            if trial[i] != parent[i] {
                let copied = members.point(rng.index(members.len()))[i];
                trial[i] = if rng.chance(NEW_CATEGORY) { rng.uniform() } else { copied };
            }
        }
    }
}
