//! Four points in the plane, on which a test follows an algorithm through its first iterations.

use mh_algos::Registry;
use mh_core::{Bounds, Objective, Rng, Search};

use crate::support::{bowl, evaluated, generator_after_start};

pub(crate) type Point = [f64; 2];

/// The bowl's minimum is at (23, 16), so these have the values 100, 5, 325 and 25.
pub(crate) const START: [Point; 4] = [[29.0, 8.0], [24.0, 18.0], [5.0, 17.0], [19.0, 13.0]];

/// Calls `by_hand` with the generator as the algorithm has it after evaluating [`START`], and
/// expects the points that the algorithm evaluates next. Several seeds take it down each branch.
#[track_caller]
pub(crate) fn assert_follows(label: &str, budget: u64, by_hand: impl Fn(&mut Rng) -> Vec<Point>) {
    let algorithm = Registry::builtin().parse(&format!("{label}:population=4")).unwrap();
    for seed in 0..20 {
        let search = Search::new().evaluations(budget).seed(seed);
        let search = START.iter().fold(search, |search, &point| search.guess(point));
        let expected = by_hand(&mut generator_after_start(&search, 4, 2)).concat();
        let actual = evaluated(&algorithm, &search, 2)[4..].concat();
        assert!(!expected.is_empty());
        assert_near(&actual[..expected.len()], &expected, &format!("{label}, seed {seed}"));
    }
}

/// Moving and stretching the box, with the bowl in it, must move and stretch the search alike.
#[track_caller]
pub(crate) fn assert_follows_the_box(label: &str, stretch: Point) {
    let algorithm = Registry::builtin().parse(&format!("{label}:population=6")).unwrap();
    let trace = |centre: Point, stretch: Point| {
        let interval = |d: usize| (centre[d] - 100.0 * stretch[d], centre[d] + 100.0 * stretch[d]);
        let mut trace = Vec::new();
        let mut problem = Objective::new(Bounds::new([0, 1].map(interval)).unwrap(), |x| {
            let point = [0, 1].map(|d| (x[d] - centre[d]) / stretch[d]);
            trace.extend(point);
            bowl(&point)
        });
        Search::new().evaluations(30).run(&algorithm, &mut problem).unwrap();
        drop(problem);
        trace
    };
    assert_near(&trace([700.0, -40.0], stretch), &trace([0.0; 2], [1.0; 2]), label);
}

#[track_caller]
fn assert_near(actual: &[f64], expected: &[f64], context: &str) {
    let astray = actual.iter().zip(expected).position(|(a, e)| (a - e).abs() > 1e-9 || e.is_nan());
    assert_eq!(astray, None, "{context}: {actual:?} is not {expected:?}");
}

/// The points' indices, best first.
pub(crate) fn order(points: &[Point; 4]) -> [usize; 4] {
    let mut order = [0, 1, 2, 3];
    order.sort_by(|&a, &b| bowl(&points[a]).total_cmp(&bowl(&points[b])));
    order
}

/// The first of the best among `best` and `others`.
pub(crate) fn best_of(best: Point, others: &[Point]) -> Point {
    others.iter().fold(best, |best, other| if bowl(other) < bowl(&best) { *other } else { best })
}

/// A bulk draw for each coordinate of `N` points.
pub(crate) fn draws<const N: usize>(rng: &mut Rng) -> [Point; N] {
    let mut draws = [[0.0; 2]; N];
    rng.fill_uniform(draws.as_flattened_mut());
    draws
}

pub(crate) fn redraw(points: &mut [Point], rng: &mut Rng) {
    for x in points.as_flattened_mut().iter_mut().filter(|x| x.abs() > 100.0) {
        *x = -100.0 + 200.0 * rng.uniform();
    }
}

pub(crate) fn clamp(points: &mut [Point]) {
    points.as_flattened_mut().iter_mut().for_each(|x| *x = x.clamp(-100.0, 100.0));
}
