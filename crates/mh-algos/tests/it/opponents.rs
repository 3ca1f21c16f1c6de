//! Whole runs of GLPSO, DEPSO, cuckoo search and IPA, worked out by hand.

use crate::{
    by_hand::{Hand, Point, clamp, follow, point, ranked, sorted, value},
    popular::{fresh_uniforms, visit},
};

/// The offspring of particle i's personal best, evaluated.
fn breed(hand: &mut Hand, i: usize, leader: usize) -> Option<Point> {
    let (p, u) = (hand.members.clone(), hand.uniforms(0));
    let crossed = point(|d| {
        let k = hand.rng.index(p.len());
        let copies = value(p[k]) < value(p[i]) || i == leader;
        if copies { p[k][d] } else { u[d] * p[i][d] + (1.0 - u[d]) * p[leader][d] }
    });
    let u = hand.uniforms(0);
    let mutated =
        point(|d| if u[d] < 0.2 { 200.0 * hand.rng.uniform() - 100.0 } else { crossed[d] });
    hand.evaluate(mutated)
}

#[test]
fn glpso_breeds_exemplars_from_personal_bests_and_follows_them() {
    follow("glpso:population=10:mutation=0.2:patience=2", (10, 200.0, 300), |hand| {
        let (mut x, mut leader) = (hand.members.clone(), ranked(&hand.members)[0]);
        let mut v: Vec<Point> = crate::plane::draws::<10>(&mut hand.rng).into();
        v = (0..10).map(|i| point(|d| 200.0 * v[i][d] - 100.0 - x[i][d])).collect();
        let mut exemplars = Vec::new();
        for i in 0..10 {
            exemplars.push((breed(hand, i, leader)?, 0));
        }
        for i in (0..10).cycle() {
            let (offspring, (old, stalls)) = (breed(hand, i, leader)?, exemplars[i]);
            exemplars[i] =
                if value(offspring) < value(old) { (offspring, 0) } else { (old, stalls + 1) };
            if exemplars[i].1 > 2 {
                exemplars[i].1 = 0;
                let [a, b] = [0, 1].map(|_| exemplars[hand.rng.index(10)]);
                exemplars[i] = if value(b.0) < value(a.0) { b } else { a };
            }
            let (u, e) = (hand.uniforms(0), exemplars[i].0);
            v[i] = point(|d| {
                (0.7298 * v[i][d] + 1.49618 * u[d] * (e[d] - x[i][d])).clamp(-40.0, 40.0)
            });
            let moved = point(|d| x[i][d] + v[i][d]);
            v[i] = point(|d| if moved[d].abs() > 100.0 { -0.5 * v[i][d] } else { v[i][d] });
            x[i] = hand.evaluate(clamp(moved))?;
            leader = if value(x[i]) < value(hand.members[leader]) { i } else { leader };
            hand.members[i] = sorted(&[hand.members[i], x[i]])[0];
        }
        None
    });
}

#[test]
fn depso_flies_or_crosses_in_a_periodic_box() {
    follow("depso:population=6", (6, 200.0, 120), |hand| {
        let (mut x, mut v) = (hand.members.clone(), [[0.0; 2]; 6]);
        // The personal bests may lie outside the box, and `members` holds their images.
        let mut p = x.clone();
        loop {
            let best = p[ranked(&hand.members)[0]];
            let trials = hand.each(|hand, i| {
                if hand.rng.uniform() >= 0.5 {
                    let [a, b, c, e] = [(); 4].map(|()| p[hand.rng.index(6)]);
                    return hand.binomial(
                        point(|d| best[d] + 0.5 * (a[d] - b[d] + c[d] - e[d])),
                        p[i],
                        0.9,
                    );
                }
                let (u1, u2) = (hand.uniforms(1), hand.uniforms(1));
                let pull = point(|d| u1[d] * (p[i][d] - x[i][d]) + u2[d] * (best[d] - x[i][d]));
                v[i] = point(|d| (0.729 * v[i][d] + 1.494 * pull[d]).clamp(-100.0, 100.0));
                x[i] = point(|d| x[i][d] + v[i][d]);
                x[i]
            });
            for (i, trial) in trials.into_iter().enumerate() {
                let image = hand.evaluate(trial.map(|x| (x + 100.0).rem_euclid(200.0) - 100.0))?;
                if value(image) <= value(hand.members[i]) {
                    (hand.members[i], p[i]) = (image, trial);
                }
            }
        }
    });
}

#[test]
fn cuckoos_take_a_levy_flight_and_then_a_difference_step() {
    follow("cso:population=4", (4, 200.0, 100), |hand| {
        let mut orders = [[0, 1, 2, 3]; 2];
        loop {
            let (x, best, mut g) = (hand.members.clone(), sorted(&hand.members)[0], [[0.0; 2]; 12]);
            hand.rng.fill_normal(g.as_flattened_mut());
            let levy = |i: usize, d: usize| 0.6965745 * g[i][d] / g[4 + i][d].abs().powf(1.0 / 1.5);
            let flight = |i: usize| {
                point(|d| x[i][d] + 0.01 * levy(i, d) * g[8 + i][d] * (x[i][d] - best[d]))
            };
            let flights = hand.evaluate_all((0..4).map(flight).map(clamp).collect())?;
            hand.select(&flights, |_, _, _| {});

            orders.iter_mut().for_each(|order| hand.rng.shuffle(order));
            let (x, share, u) =
                (hand.members.clone(), hand.rng.uniform(), crate::plane::draws::<4>(&mut hand.rng));
            let step = |i: usize, d: usize| share * (x[orders[0][i]][d] - x[orders[1][i]][d]);
            let moved =
                |i: usize| point(|d| x[i][d] + if u[i][d] < 0.25 { 0.0 } else { step(i, d) });
            let moved = hand.evaluate_all((0..4).map(moved).map(clamp).collect())?;
            hand.select(&moved, |_, _, _| {});
        }
    });
}

#[test]
fn ipa_infects_each_member_doses_the_worst_and_renews_the_best() {
    follow("ipa:population=4", (4, 200.0, 200), |hand| {
        loop {
            for i in 0..4 {
                visit(hand, i)?;
            }
            let order = ranked(&hand.members);
            let (y, mut x) = (hand.members[order[hand.rng.index(1)]], hand.members[order[3]]);
            let mut reached = y;
            loop {
                let u = fresh_uniforms(hand);
                x = hand.evaluate(clamp(point(|d| x[d] + (2.0 * u[d] - 1.0) * (x[d] - y[d]))))?;
                if value(x) >= value(reached) {
                    break;
                }
                reached = x;
            }
            hand.members[order[3]] = reached;

            let u = fresh_uniforms(hand);
            let stays_near = hand.rng.uniform() < hand.progress();
            let renewed =
                point(|d| if stays_near { 2.0 * u[d] * y[d] } else { 200.0 * u[d] - 100.0 });
            hand.members[order[0]] = hand.evaluate(clamp(renewed))?;
        }
    });
}
