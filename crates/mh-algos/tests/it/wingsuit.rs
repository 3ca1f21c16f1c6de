//! Iterations of the wingsuit family, worked out by hand.

use std::f64::consts::PI;

use mh_algos::Registry;
use mh_core::{Rng, Search};

use crate::{
    by_hand::{self, follow, point, ranked},
    plane::draws,
    support::{assert_close, bowl, evaluated},
};

fn search(budget: u64, guesses: &[&[f64]]) -> Search {
    guesses.iter().fold(Search::new().evaluations(budget), |search, &x| search.guess(x))
}

fn points(label: &str, search: &Search, dim: usize) -> Vec<Vec<f64>> {
    evaluated(&Registry::builtin().parse(label).unwrap(), search, dim)
}

/// A block of Halton points of one or two variables, from a random index.
fn halton(count: usize, dim: usize, rng: &mut Rng) -> Vec<Vec<f64>> {
    fn reflected(index: usize, digits: &[f64]) -> f64 {
        let base = digits.len();
        if index == 0 {
            0.0
        } else {
            (digits[index % base] + reflected(index / base, digits)) / base as f64
        }
    }
    let digits: [&[f64]; 2] = [&[0.0, 1.0], &[0.0, 2.0, 1.0]];
    let point = |index| digits[..dim].iter().map(|digits| reflected(index, digits)).collect();
    (rng.index(1_000_000)..).take(count).map(point).collect()
}

fn logistic(count: usize, dim: usize, rng: &mut Rng) -> Vec<Vec<f64>> {
    let seeds: Vec<f64> = (0..dim).map(|_| rng.uniform()).collect();
    let next = |z: &Vec<f64>| Some(z.iter().map(|z| 4.0 * z * (1.0 - z)).collect());
    std::iter::successors(Some(seeds), next).take(count).collect()
}

/// Eqs. 14–15.
fn around(centre: &[f64], step: f64, block: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    let place =
        |u: Vec<f64>| centre.iter().zip(u).map(|(x, u)| x + (2.0 * u - 1.0) * step).collect();
    block.into_iter().map(place).collect()
}

fn best_first(points: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let mut sorted = points.to_vec();
    sorted.sort_by(|a, b| bowl(a).total_cmp(&bowl(b)));
    sorted
}

fn lowest(points: &[Vec<f64>]) -> f64 {
    bowl(&best_first(points)[0])
}

#[test]
fn wfs_adds_a_centroid_and_leans_its_boxes_towards_the_best() {
    // Around the minimum at 23, these have the values 49, 4, 100, 25 and 64.
    let search = search(21, &[&[30.0], &[21.0], &[13.0], &[28.0], &[15.0]]);
    let points = points("wfs:population=7:velocity=4", &search, 1);
    let mut rng = Rng::new(0);
    halton(5, 1, &mut rng);

    let centroid =
        (51.0 * 30.0 + 96.0 * 21.0 + 75.0 * 28.0 + 36.0 * 15.0) / (51.0 + 96.0 + 75.0 + 36.0);
    assert_close(&points[5..7].concat(), &[centroid, 13.0 + 17.0 * rng.uniform()]);

    // T = 3, so α = 1 − 4^(−1/2) = ½. Then P = 3, and K = 4 parents get 3, 2, 0 and 0 children.
    // Five nodes make Δ¹ = 40, so Δ = 20.
    let parents = best_first(&points[..7]);
    let mut children = around(&parents[0], 20.0, halton(3, 1, &mut rng));
    let leaning = parents[1][0] + 20.0 * (parents[0][0] - parents[1][0]).signum();
    children.extend(around(&[leaning], 20.0, halton(2, 1, &mut rng)));
    assert_close(&points[7..12].concat(), &children.concat());

    // The parents survive, and the last of them sets the depth from which weights are measured.
    let pool = [&parents[..4], &children].concat();
    let weight = |x: &Vec<f64>| (bowl(&parents[3]) - bowl(x)).max(0.0);
    let moment: f64 = pool.iter().map(|x| weight(x) * x[0]).sum();
    assert_close(&points[12], &[moment / pool.iter().map(weight).sum::<f64>()]);
}

#[test]
fn wfs_shifts_each_coordinate_and_ccwfsse_makes_half_of_its_children_spherical() {
    let mut rng = Rng::new(1);
    let guesses: Vec<[f64; 2]> = (0..16).map(|_| point(|_| rng.between(0.0, 40.0))).collect();
    let search = guesses.iter().fold(Search::new().evaluations(54), |search, &x| search.guess(x));
    for (name, spherical_share) in [("wfs", 0), ("ccwfsse", 1)] {
        let points = points(&format!("{name}:population=18:velocity=4"), &search, 2);
        let (pool, parents, mut rng) = (&points[..18], best_first(&points[..18]), Rng::new(0));
        halton(16, 2, &mut rng);
        let _random_point = [rng.uniform(), rng.uniform()];
        let mut angles = draws::<8>(&mut rng).into_iter().map(|turns| turns.map(|u| PI * u));

        // α = ½ gives P = 8, and a grid of 4 × 4 gives Δ = 25.
        let mut children = Vec::new();
        for (x, count) in parents.iter().zip([8, 6, 2]) {
            let spherical = spherical_share * count / 2;
            for [side, angle] in angles.by_ref().take(spherical) {
                let [p, q] = rng.distinct(18).map(|k| &pool[k]);
                let radius = (p[0] - q[0]).hypot(p[1] - q[1]);
                let across = radius * angle.sin() * side.cos().signum();
                children.push(vec![x[0] + across, x[1] + radius * angle.cos()]);
            }
            let shifted = point(|d| x[d] + 25.0 * f64::from(parents[0][d].total_cmp(&x[d]) as i8));
            children.extend(around(&shifted, 25.0, halton(count - spherical, 2, &mut rng)));
        }
        assert_close(&points[18..34].concat(), &children.concat());
    }
}

/// One CWFS iteration with a share of ½. Returns the children, and whether a Halton point won.
fn children_of(
    parents: &[Vec<f64>],
    counts: &[usize],
    step: f64,
    rng: &mut Rng,
) -> (Vec<Vec<f64>>, bool) {
    let (mut all, mut inner) = (Vec::new(), Vec::new());
    for (parent, &count) in parents.iter().zip(counts) {
        if count >= 2 {
            all.extend(around(parent, step, logistic(count / 2, 2, rng)));
        }
        let block = around(parent, step, halton(count - count / 2, 2, rng));
        all.extend(block.clone());
        inner.extend(block);
    }
    let halton_won = lowest(&inner) == lowest(&all);
    (all, halton_won)
}

/// N = 5 makes 10 children, and a grid of 4 × 4 makes Δ¹ = 50. With T = 3 and v = 4, α is ½ and
/// then ¾: P = 5 shares the children out as 5, 4, 1, and P = 8 as 8, 2.
const SETTINGS: &str = "population=5:velocity=4:share=0.5";
const GUESSES: [&[f64]; 5] =
    [&[20.0, 10.0], &[25.0, 15.0], &[15.0, 20.0], &[9.0, 9.0], &[30.0, 30.0]];

#[test]
fn cwfs_drops_its_parents_and_lets_the_winning_sample_set_the_step() {
    let mut verdicts = Vec::new();
    for seed in 0..8 {
        let points = points(&format!("cwfs:{SETTINGS}"), &search(30, &GUESSES).seed(seed), 2);
        let mut rng = Rng::new(seed);
        let first = around(&[0.0, 0.0], 100.0, halton(10, 2, &mut rng));
        assert_close(&points[5..10].concat(), &first[5..].concat());

        let (second, halton_won) =
            children_of(&best_first(&points[..10]), &[5, 4, 1], 50.0, &mut rng);
        assert_close(&points[10..20].concat(), &second.concat());
        let step = if halton_won { 45.0 } else { 55.0 };
        let (third, _) = children_of(&best_first(&second), &[8, 2], step, &mut rng);
        // A stray coordinate would be redrawn.
        if third.concat().iter().all(|x| x.abs() <= 100.0) {
            assert_close(&points[20..].concat(), &third.concat());
            verdicts.push(halton_won);
        }
    }
    assert!(verdicts.contains(&true) && verdicts.contains(&false), "{verdicts:?}");
}

#[test]
fn mcwfs_moves_the_best_child_along_differences_of_its_memory() {
    let (mut moved, mut remembered) = (0, 0);
    for seed in 0..8 {
        let points = points(&format!("mcwfs:{SETTINGS}"), &search(36, &GUESSES).seed(seed), 2);
        let mut rng = Rng::new(seed);
        halton(10, 2, &mut rng);
        let (children, halton_won) =
            children_of(&best_first(&points[..10]), &[5, 4, 1], 50.0, &mut rng);

        let (mut parents, mut memory) = (best_first(&children), GUESSES.map(<[f64]>::to_vec));
        for cursor in 0..2 {
            let [p, q] = rng.distinct(5);
            let y = [0, 1].map(|d| parents[0][d] + 0.5 * (memory[p][d] - memory[q][d])).to_vec();
            assert_close(&points[20 + cursor], &y);
            if bowl(&y) <= bowl(&parents[0]) {
                (parents[0], moved) = (y.clone(), moved + 1);
            }
            if bowl(&y) <= bowl(&memory[cursor]) {
                (memory[cursor], remembered) = (y, remembered + 1);
            }
        }
        let (next, _) = children_of(&parents, &[8], if halton_won { 45.0 } else { 55.0 }, &mut rng);
        if next[..4].concat().iter().all(|x| x.abs() <= 100.0) {
            assert_close(&points[22..26].concat(), &next[..4].concat());
        }
    }
    assert!(moved > 0 && remembered > 0, "{moved} {remembered}");
}

#[test]
fn sis_recentres_on_the_best_child_with_a_growing_change_of_step() {
    follow("sis:population=16", (16, 10.0, 96), |hand| {
        // A grid of 4 × 4 makes the first step 50.
        let (mut centre, mut step) = (by_hand::sorted(&hand.members)[0], 50.0);
        loop {
            let change = 0.1 * hand.progress();
            let (outer, inner) = (logistic(8, 2, &mut hand.rng), draws::<8>(&mut hand.rng));
            let children = around(&centre, step, [outer, inner.map(Vec::from).into()].concat());
            let mut children: Vec<_> = children.iter().map(|x| [x[0], x[1]]).collect();
            crate::plane::redraw(&mut children, &mut hand.rng);
            let children = hand.evaluate_all(children)?;
            let best = ranked(&children)[0];
            centre = children[best];
            step *= if best < 8 { 1.0 + change } else { 1.0 - change };
        }
    });
}
