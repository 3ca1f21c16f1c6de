//! CMA-ES as a stage.

use super::cube::{Axis, Cube, Score, Step};
use crate::cma::{Setup, Strategy};

/// Step sizes: to search the surroundings of a point, and to refine it.
pub(super) const NEARBY: f64 = 0.1;
pub(super) const FINE: f64 = 0.001;
/// A restart's population is small enough to get this many generations.
const LEAST_GENERATIONS: u64 = 150;
/// A variable whose deviation is below this share of a level would hardly change level again.
const FROZEN: f64 = 0.3;
/// The chance that a point tries another level, while continuous variables still learn from the rest.
const MUTATED_SHARE: f64 = 0.3;

/// One run from the best point. Mirrored samples make it converge sooner.
pub(super) fn from_best(cube: &mut Cube, step: f64) -> Step {
    let setup = Setup { step, mirrored: true, ..Setup::usual(cube.dim()) };
    let start = cube.best().point.clone();
    run(cube, &start, setup, true).map(drop)
}

/// Runs from uniform points, with ever larger populations (IPOP).
pub(super) fn restarts(cube: &mut Cube) -> Step {
    let usual = Setup::usual(cube.dim());
    let mut population = usual.population;
    loop {
        population = grown(cube, population);
        let start = cube.uniform(1);
        run(cube, &start, Setup { population, ..usual }, true)?;
    }
}

/// For a noisy function: each run goes on from the last one's mean, with twice the population,
/// which averages out more noise. The best value is partly luck, so it is not trusted.
pub(super) fn through_noise(cube: &mut Cube) -> Step {
    let (mut setup, mut mean) = (Setup::usual(cube.dim()), cube.best().point.clone());
    loop {
        mean = run(cube, &mean, setup, false)?;
        setup = Setup { population: grown(cube, setup.population), step: NEARBY, ..setup };
    }
}

fn grown(cube: &Cube, population: usize) -> usize {
    let usual = Setup::usual(cube.dim());
    let affordable = (cube.left_in_stage() / LEAST_GENERATIONS).min(2 * population as u64) as usize;
    affordable.clamp(usual.population, usual.largest_population(cube.dim()))
}

/// One run, which gives up early if it `has_rival` in the best point. Returns its last mean.
fn run(cube: &mut Cube, start: &[f64], setup: Setup, has_rival: bool) -> Step<Vec<f64>> {
    let (mut strategy, dim) = (Strategy::new(start, setup), start.len());
    let discrete = cube.variables(|axis| !axis.is_continuous());
    let (mut points, mut costs) = (vec![0.0; setup.population * dim], Vec::new());
    loop {
        strategy.sample(&mut points, cube.rng());
        let frozen: Vec<usize> = discrete
            .iter()
            .copied()
            .filter(|&i| is_frozen(&cube.axes()[i], &strategy, i))
            .collect();
        mutate_levels(cube, &strategy, &frozen, &mut points);
        rank_feasible_first(cube.evaluate(&points)?, &mut costs);
        strategy.learn(&costs);

        let winner = &points[strategy.winner() * dim..][..dim];
        frozen.iter().for_each(|&i| strategy.set_mean(i, winner[i]));
        let best = cube.best().score;
        let rival = if has_rival && best.violation == 0.0 { best.value } else { f64::INFINITY };
        if strategy.is_over(rival) {
            return Ok((0..dim).map(|i| strategy.mean(i)).collect());
        }
    }
}

/// Whether the normal distribution cannot search a discrete variable. It never can a category.
fn is_frozen(axis: &Axis, strategy: &Strategy, variable: usize) -> bool {
    let x = axis.snap(strategy.mean(variable));
    let [below, above] = [-1.0, 1.0].map(|side| axis.beside(x, side * f64::MIN_POSITIVE));
    axis.is_categorical() || strategy.deviation(variable) < FROZEN * (above - x).max(x - below)
}

/// Puts the frozen variables on the mean's level, and in some points moves one to a neighbour.
fn mutate_levels(cube: &mut Cube, strategy: &Strategy, frozen: &[usize], points: &mut [f64]) {
    if frozen.is_empty() {
        return;
    }
    let dim = cube.dim();
    let share = if frozen.len() == dim { 1.0 } else { MUTATED_SHARE };
    for point in points.chunks_exact_mut(dim) {
        frozen.iter().for_each(|&i| point[i] = cube.axes()[i].snap(strategy.mean(i)));
        // Each further move is half as likely. Some variables can only improve together.
        let mut chance = share;
        while cube.rng().chance(chance) {
            let i = frozen[cube.rng().index(frozen.len())];
            let axis = cube.axes()[i];
            point[i] = axis.neighbour(point[i], cube.rng());
            chance = 0.5;
        }
    }
}

/// One number for each score, in the same order: infeasible points lie above the worst feasible.
fn rank_feasible_first(scores: &[Score], costs: &mut Vec<f64>) {
    let feasible = scores.iter().filter(|score| score.violation == 0.0);
    let ceiling =
        feasible.map(|score| score.value).reduce(f64::max).filter(|x| x.is_finite()).unwrap_or(0.0);
    let cost = |score: &Score| match score.violation {
        0.0 => score.value,
        violation => ceiling.next_up() + ceiling.abs().max(1.0) * violation,
    };
    costs.clear();
    costs.extend(scores.iter().map(cost));
}
