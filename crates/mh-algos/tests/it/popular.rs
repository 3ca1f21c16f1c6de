//! Whole runs of CLPSO, ABC and HHO, worked out by hand.

use mh_algos::popular::Clpso;
use mh_core::{Bounds, Objective, Search};

use crate::by_hand::{Hand, Point, clamp, follow, point, sorted, value};

#[test]
fn clpso_follows_an_exemplar_in_each_coordinate() {
    for is_text in [false, true] {
        let label = if is_text { "clpso:population=5:reading=text" } else { "clpso:population=5" };
        follow(label, (5, 200.0, 203), |hand| {
            let (mut x, mut exemplars, mut stalls) = (hand.members.clone(), [[0; 2]; 5], [99; 5]);
            let mut v = hand.each(|hand, _| point(|_| 80.0 * hand.rng.uniform() - 40.0));
            for (t, i) in (2..).flat_map(|t| (0..5).map(move |i| (t, i))) {
                let q = i as f64 / 4.0;
                let (chance, fall, gap) = if is_text {
                    (0.05 + 0.45 * (10.0 * q).exp_m1() / 10f64.exp_m1(), 0.5, 7)
                } else {
                    (0.5 * (5.0 * q).exp_m1() / 5f64.exp_m1(), 0.7, 5)
                };
                if stalls[i] >= gap {
                    let winner = |hand: &mut Hand| {
                        let [a, b] = [0, 1].map(|_| hand.rng.index(5));
                        Some(if value(hand.members[a]) < value(hand.members[b]) { a } else { b })
                    };
                    let mut won = [0, 1]
                        .map(|_| if hand.rng.uniform() < chance { winner(hand) } else { None });
                    if won == [None; 2] {
                        let d = hand.rng.index(2);
                        won[d] = winner(hand);
                    }
                    (exemplars[i], stalls[i]) = (won.map(|k| k.unwrap_or(i)), 0);
                }
                let (inertia, u) = (0.9 - fall * f64::from(t.min(40)) / 40.0, hand.uniforms(0));
                let pull = point(|d| 1.49445 * u[d] * (hand.members[exemplars[i][d]][d] - x[i][d]));
                v[i] = point(|d| (inertia * v[i][d] + pull[d]).clamp(-40.0, 40.0));
                x[i] = point(|d| x[i][d] + v[i][d]);
                if clamp(x[i]) == x[i] {
                    x[i] = hand.evaluate(x[i])?;
                    if value(x[i]) >= value(hand.members[i]) {
                        stalls[i] += 1;
                    } else {
                        (hand.members[i], stalls[i]) = (x[i], if is_text { 0 } else { stalls[i] });
                    }
                }
            }
            None
        });
    }
}

#[test]
fn clpso_spends_its_budget_when_its_particles_never_return_to_the_box() {
    let mut corner = Objective::new(Bounds::cube(300, 0.0, 1.0).unwrap(), |x| x.iter().sum());
    let clpso = Clpso::default().with_population(2).with_attraction(50.0).with_speed_limit(1.0);
    let outcome = Search::new().evaluations(20).run(&clpso, &mut corner).unwrap();
    assert_eq!((outcome.evaluations, outcome.strays), (20, 0));
}

/// One coordinate of member i moves by up to its distance from another's. Returns whether it helped.
pub(crate) fn visit(hand: &mut Hand, i: usize) -> Option<bool> {
    let (d, mut trial) = (hand.rng.index(2), hand.members[i]);
    let other = hand.members[hand.rng.index_except(hand.members.len(), &[i])];
    trial[d] += (2.0 * hand.rng.uniform() - 1.0) * (trial[d] - other[d]);
    let trial = hand.evaluate(clamp(trial))?;
    let is_better = value(trial) < value(hand.members[i]);
    hand.members[i] = if is_better { trial } else { hand.members[i] };
    Some(is_better)
}

pub(crate) fn fresh_uniforms(hand: &mut Hand) -> Point {
    let mut draws = [0.0; 2];
    hand.rng.fill_uniform(&mut draws);
    draws
}

#[test]
fn abc_sends_employed_bees_then_onlookers_then_a_scout() {
    follow("abc:population=4", (4, 200.0, 300), |hand| {
        let mut failures = [0; 4];
        loop {
            for (i, failures) in failures.iter_mut().enumerate() {
                *failures = if visit(hand, i)? { 0 } else { *failures + 1 };
            }
            let lowest = value(sorted(&hand.members)[0]);
            let chances =
                hand.each(|hand, i| 0.1 + 0.9 * (1.0 + lowest) / (1.0 + value(hand.members[i])));
            let mut walk = (0..4).cycle();
            for _ in 0..4 {
                let i = walk.find(|&i| hand.rng.uniform() < chances[i]).unwrap();
                failures[i] = if visit(hand, i)? { 0 } else { failures[i] + 1 };
            }
            // The limit is N·D.
            let most = *failures.iter().max().unwrap();
            if let Some(i) = failures.iter().position(|&count| count == most && most >= 8) {
                let scout = fresh_uniforms(hand).map(|u| 200.0 * u - 100.0);
                (hand.members[i], failures[i]) = (hand.evaluate(scout)?, 0);
            }
        }
    });
}

#[test]
fn hho_explores_besieges_or_dives_by_the_energy_of_the_prey() {
    follow("hho:population=5", (5, 200.0, 200), |hand| {
        let (mut b, mut progress) = (hand.members[0], 0.0);
        loop {
            b = sorted(&[&[b], &hand.members[..]].concat())[0];
            for i in 0..5 {
                let (x, m) =
                    (hand.members[i], point(|d| hand.members.iter().map(|x| x[d] / 5.0).sum()));
                let e = 2.0 * (1.0 - progress) * (2.0 * hand.rng.uniform() - 1.0);
                let (j, heads) = (2.0 * hand.rng.uniform(), hand.rng.uniform() < 0.5);
                hand.members[i] = if e.abs() >= 1.0 {
                    let [u1, u2] = point(|_| hand.rng.uniform());
                    if heads {
                        let y = hand.members[hand.rng.index(5)];
                        point(|d| y[d] - u1 * (y[d] - 2.0 * u2 * x[d]).abs())
                    } else {
                        point(|d| b[d] - m[d] - u1 * (200.0 * u2 - 100.0))
                    }
                } else if heads && e.abs() >= 0.5 {
                    point(|d| b[d] - x[d] - e * (j * b[d] - x[d]).abs())
                } else if heads {
                    point(|d| b[d] - e * (b[d] - x[d]).abs())
                } else {
                    let y = point(|d| {
                        b[d] - e * (j * b[d] - if e.abs() >= 0.5 { x[d] } else { m[d] }).abs()
                    });
                    let mut reached = hand.evaluate(clamp(y))?;
                    if value(reached) >= value(x) {
                        let rng = &mut hand.rng;
                        let z = y.map(|y| {
                            y + rng.uniform() * 0.6965745 * rng.normal()
                                / rng.normal().abs().powf(2.0 / 3.0)
                        });
                        reached = hand.evaluate(clamp(z))?;
                    }
                    if value(reached) < value(x) { reached } else { x }
                };
            }
            progress = hand.progress();
            hand.members = hand.evaluate_all(hand.members.iter().copied().map(clamp).collect())?;
        }
    });
}
