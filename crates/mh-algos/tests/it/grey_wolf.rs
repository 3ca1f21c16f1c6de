//! Steps of the grey wolf family, worked out by hand.

use mh_algos::{Map, Registry};
use mh_core::{Rng, Search};

use crate::{
    by_hand::{self, Point, clamp, follow, point, value},
    plane::{draws, redraw},
    support::{assert_close, evaluated, generator_after_start},
};

/// The bowl's minimum in one variable is at 23, so these have the values 25, 1, 4, 9 and 16.
const WOLVES: [f64; 5] = [28.0, 24.0, 21.0, 26.0, 19.0];

fn search(budget: u64) -> Search {
    WOLVES.iter().fold(Search::new().evaluations(budget), |search, &wolf| search.guess([wolf]))
}

fn points(label: &str, search: &Search) -> Vec<f64> {
    evaluated(&Registry::builtin().parse(label).unwrap(), search, 1).concat()
}

/// Eqs. 13–16, for a wolf of one variable.
fn moved(wolf: f64, leaders: [f64; 3], a: f64, rng: &mut Rng) -> f64 {
    let mut r = [0.0; 6];
    rng.fill_uniform(&mut r);
    let x1 = leaders[0] - (2.0 * a * r[0] - a) * (2.0 * r[1] * leaders[0] - wolf).abs();
    let x2 = leaders[1] - (2.0 * a * r[2] - a) * (2.0 * r[3] * leaders[1] - wolf).abs();
    let x3 = leaders[2] - (2.0 * a * r[4] - a) * (2.0 * r[5] * leaders[2] - wolf).abs();
    (x1 + x2 + x3) / 3.0
}

#[test]
fn gwo_follows_its_three_leaders_with_a_falling_reach() {
    let search = search(20);
    let mut rng = generator_after_start(&search, 5, 1);
    let points = points("gwo:population=5", &search);

    let mut leaders = [24.0, 21.0, 26.0];
    let first = WOLVES.map(|wolf| moved(wolf, leaders, 2.0, &mut rng));
    assert_close(&points[5..10], &first);

    for wolf in first {
        let distance = |x: f64| (x - 23.0).abs();
        if let Some(beaten) = leaders.iter_mut().find(|leader| distance(wolf) < distance(**leader))
        {
            *beaten = wolf;
        }
    }
    // T = 4, so a = 2(1 − 1/4).
    assert_close(&points[10..15], &first.map(|wolf| moved(wolf, leaders, 1.5, &mut rng)));
}

#[test]
fn a_displaced_leader_is_lost() {
    // Each wolf displaces α in turn, so β and δ are never elected and α stands in for both.
    let wolves = [26.0, 25.0, 24.0];
    let search = wolves.iter().fold(Search::new().evaluations(6), |search, &x| search.guess([x]));
    let mut rng = generator_after_start(&search, 3, 1);
    let expected = wolves.map(|wolf| moved(wolf, [24.0; 3], 2.0, &mut rng));
    assert_close(&points("gwo:population=3", &search)[3..], &expected);
}

#[test]
fn cgwo_steps_from_alpha_along_a_difference_of_the_pool() {
    let search = search(60);
    let mut rng = generator_after_start(&search, 5, 1);
    let points = points("cgwo2:population=5", &search);

    // PWLCM's first value is 0.002/0.7.
    let [p, q] = rng.distinct(5);
    let trial = 24.0 + 5.0 * (0.002 / 0.7) * (WOLVES[p] - WOLVES[q]);
    assert_close(&points[5..6], &[trial]);

    let alpha = if WOLVES[p] < WOLVES[q] { trial } else { 24.0 };
    let wolves = WOLVES.map(|wolf| moved(wolf, [alpha, 21.0, 26.0], 2.0, &mut rng));
    assert_close(&points[6..11], &wolves);

    // The trial has replaced the pool's worst member, and the moved wolves have not entered it.
    let pool = [trial, 24.0, 21.0, 26.0, 19.0];
    let nearest = |a: f64, b: f64| if (b - 23.0).abs() < (a - 23.0).abs() { b } else { a };
    let alpha = wolves.into_iter().fold(alpha, nearest);
    let [p, q] = rng.distinct(5);
    assert_close(&points[11..12], &[alpha + 5.0 * (0.002 / 0.49) * (pool[p] - pool[q])]);
}

#[test]
fn mcgwo_first_draws_any_of_the_twelve_maps() {
    let search = search(60);
    let mut rng = generator_after_start(&search, 5, 1);
    let map = Map::TWELVE[(rng.uniform() * 12.0) as usize];
    let z = map.orbit(Rng::new(0)).next().unwrap();
    let [p, q] = rng.distinct(5);
    let trial = 24.0 + 5.0 * z * (WOLVES[p] - WOLVES[q]);
    assert_close(&points("mcgwo:population=5", &search)[5..6], &[trial]);
}

#[test]
fn whole_runs_of_gwo_and_cgwo_in_two_variables() {
    for (label, iterations) in [("gwo:population=5", 12.0), ("cgwo6:population=5", 10.0)] {
        follow(label, (5, 200.0, 60), |hand| {
            let (mut leaders, mut pool) = ([None::<Point>; 3], hand.members.clone());
            let mut tent = Map::Tent.orbit(Rng::new(0));
            for t in 0.. {
                for &wolf in &hand.members {
                    let at_least =
                        |leader: &Option<Point>| leader.is_none_or(|x| value(wolf) <= value(x));
                    if let Some(leader) = leaders.iter_mut().find(|leader| at_least(leader)) {
                        *leader = leader.filter(|&x| value(x) == value(wolf)).or(Some(wolf));
                    }
                }
                let is_chaotic = label.starts_with('c');
                if is_chaotic {
                    let ([p, q], z) = (hand.rng.distinct(5).map(|k| pool[k]), tent.next()?);
                    let alpha = leaders[0]?;
                    let mut trial = [point(|d| alpha[d] + 5.0 * z * (p[d] - q[d]))];
                    redraw(&mut trial, &mut hand.rng);
                    let (trial, worst) = (hand.evaluate(trial[0])?, by_hand::worst(&pool));
                    leaders[0] = Some(by_hand::sorted(&[trial, alpha])[0]);
                    pool[worst] = by_hand::sorted(&[pool[worst], trial])[0];
                }

                let a = 2.0 * (1.0 - f64::from(t) / iterations);
                let mut wolves = hand.each(|hand, i| {
                    let (x, r) = (hand.members[i], draws::<6>(&mut hand.rng));
                    let guess = |k: usize, d: usize| {
                        let leader = leaders[k].or(leaders[0]).unwrap()[d];
                        leader
                            - (2.0 * a * r[2 * k][d] - a)
                                * (2.0 * r[2 * k + 1][d] * leader - x[d]).abs()
                    };
                    point(|d| (guess(0, d) + guess(1, d) + guess(2, d)) / 3.0)
                });
                if is_chaotic {
                    redraw(&mut wolves, &mut hand.rng);
                }
                hand.members = hand.evaluate_all(wolves.into_iter().map(clamp).collect())?;
            }
            None
        });
    }
}
