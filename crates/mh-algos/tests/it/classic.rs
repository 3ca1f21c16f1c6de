//! Iterations of PSO, WOA, SCA and the GA, worked out by hand.

use std::f64::consts::TAU;

use crate::{
    plane::{Point, START, assert_follows, best_of, clamp, draws, order},
    support::bowl,
};

#[test]
fn pso_follows_its_own_best_and_the_swarms() {
    // Each coefficient as its first value and its change over the run.
    for (label, w, c1, c2, limit) in [
        ("pso", [0.9, -0.5], [2.0, 0.0], [2.0, 0.0], 100.0),
        ("pso:preset=ssgsa", [0.9, -0.5], [0.5, 2.0], [2.5, -2.0], 40.0),
        (
            "pso:preset=ssgsa:inertia=2:final-social=1:speed-limit=1",
            [2.0, 0.0],
            [0.5, 2.0],
            [2.5, -1.5],
            200.0,
        ),
    ] {
        assert_follows(label, 20, |rng| {
            let (mut x, mut own, mut points) = (START, START, Vec::<Point>::new());
            let mut v = START.map(|x| x.map(|_| limit * (2.0 * rng.uniform() - 1.0)));
            for t in [2.0, 3.0, 4.0, 5.0] {
                let [w, c1, c2] = [w, c1, c2].map(|[first, change]| first + change * t / 5.0);
                let (b, u) = (best_of(START[1], &points), draws::<8>(rng));
                for (i, d) in (0..8).map(|at| (at / 2, at % 2)) {
                    let pull = c1 * u[2 * i][d] * (own[i][d] - x[i][d])
                        + c2 * u[2 * i + 1][d] * (b[d] - x[i][d]);
                    v[i][d] = (w * v[i][d] + pull).clamp(-limit, limit);
                    x[i][d] += v[i][d];
                    if x[i][d].abs() > 100.0 {
                        x[i][d] = x[i][d].signum() * (100.0 - 50.0 * rng.uniform());
                    }
                }
                own = [0, 1, 2, 3].map(|i| best_of(x[i], &[own[i]]));
                points.extend(x);
            }
            points
        });
    }
}

#[test]
fn woa_encircles_explores_or_spirals() {
    assert_follows("woa", 20, |rng| {
        let (mut x, mut points) = (START, Vec::new());
        for t in [0.0, 1.0, 2.0, 3.0] {
            let (a, b) = (2.0 - 2.0 * t / 5.0, best_of(START[1], &points));
            for i in 0..4 {
                let [r1, r2, r3, q] = [(); 4].map(|()| rng.uniform());
                let (big_a, big_c, l) = (2.0 * a * r1 - a, 2.0 * r2, 1.0 - (2.0 + t / 5.0) * r3);
                for d in 0..2 {
                    x[i][d] = if q >= 0.5 {
                        (b[d] - x[i][d]).abs() * l.exp() * (TAU * l).cos() + b[d]
                    } else {
                        let leader = if big_a.abs() < 1.0 { b[d] } else { x[rng.index(4)][d] };
                        leader - big_a * (big_c * leader - x[i][d]).abs()
                    };
                }
            }
            clamp(&mut x);
            points.extend(x);
        }
        points
    });
}

#[test]
fn sca_oscillates_with_a_falling_amplitude() {
    assert_follows("sca", 20, |rng| {
        let (mut x, mut points) = (START, Vec::new());
        for amplitude in [1.2, 0.8, 0.4, 0.0] {
            let (b, angle, u) = (best_of(START[1], &points), draws::<4>(rng), draws::<4>(rng));
            for (i, d) in (0..8).map(|at| (at / 2, at % 2)) {
                x[i][d] +=
                    amplitude * (TAU * angle[i][d]).sin() * (2.0 * u[i][d] * b[d] - x[i][d]).abs();
            }
            clamp(&mut x);
            points.extend(x);
        }
        points
    });
}

#[test]
fn ga_blends_parents_from_a_roulette_and_keeps_its_best() {
    assert_follows("ga:mutation=0.3", 10, |rng| {
        let (mut members, mut points) = (START.to_vec(), Vec::new());
        for _ in 0..2 {
            let [elite, .., worst] = order(&members[..].try_into().unwrap());
            let weights: Vec<f64> =
                members.iter().map(|x| bowl(&members[worst]) - bowl(x)).collect();
            let mut children = Vec::new();
            for _ in 0..2 {
                let [p, q] = [(); 2].map(|()| members[rng.weighted(&weights)]);
                children.extend(if rng.uniform() < 0.8 {
                    let u = rng.uniform();
                    [(p, q), (q, p)].map(|(a, b)| [0, 1].map(|d| u * a[d] + (1.0 - u) * b[d]))
                } else {
                    [p, q]
                });
            }
            children.truncate(3);
            for (x, u) in children.as_flattened_mut().iter_mut().zip(draws::<3>(rng).concat()) {
                if u < 0.3 {
                    *x = 200.0 * rng.uniform() - 100.0;
                }
            }
            points.extend(&children);
            children.insert(elite, members[elite]);
            members = children;
        }
        points
    });
}
