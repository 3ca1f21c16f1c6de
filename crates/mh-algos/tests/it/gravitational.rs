//! Iterations of the gravitational family, worked out by hand.

use mh_algos::Map;
use mh_core::Rng;

use crate::{
    plane::{Point, START, assert_follows, best_of, draws, order, redraw},
    support::bowl,
};

/// Eqs. 1–7: the acceleration of each of `bodies` under the constant `g`.
pub(crate) fn accelerations(
    x: &[Point; 4],
    g: f64,
    attractors: &[usize],
    bodies: &[usize],
    rng: &mut Rng,
) -> [Point; 4] {
    let [best, .., worst] = order(x).map(|i| bowl(&x[i]));
    let m = x.map(|x| (bowl(&x) - worst) / (best - worst));
    // A word for each coordinate and each of eight bodies, with 16 bits for each attractor.
    let mut words = [0; 16];
    rng.fill_bits(&mut words);
    let mut a = [[0.0; 2]; 4];
    for (lane, &i) in bodies.iter().enumerate() {
        for (quarter, &j) in attractors.iter().enumerate().filter(|&(_, &j)| j != i) {
            let mass = m[j] / m.iter().sum::<f64>();
            let distance = (x[j][0] - x[i][0]).hypot(x[j][1] - x[i][1]);
            for d in 0..2 {
                let u = (f64::from((words[8 * d + lane] >> (16 * quarter)) as u16) + 0.5) / 65536.0;
                a[i][d] += u * g * mass * (x[j][d] - x[i][d]) / (distance + f64::EPSILON);
            }
        }
    }
    a
}

struct Bodies {
    x: [Point; 4],
    v: [Point; 4],
}

impl Bodies {
    const AT_REST: Self = Self { x: START, v: [[0.0; 2]; 4] };

    /// Eqs. 8–9. The bodies take their draws in the given order.
    fn fly(&mut self, a: [Point; 4], order: [usize; 4], rng: &mut Rng) -> [Point; 4] {
        for (i, u) in order.into_iter().zip(draws::<4>(rng)) {
            for d in 0..2 {
                self.v[i][d] = u[d] * self.v[i][d] + a[i][d];
                self.x[i][d] += self.v[i][d];
            }
        }
        redraw(&mut self.x, rng);
        self.x
    }

    fn gsa_step(&mut self, g: f64, attractors: usize, rng: &mut Rng) -> [Point; 4] {
        let order = order(&self.x);
        let a = accelerations(&self.x, g, &order[..attractors], &order, rng);
        self.fly(a, order, rng)
    }
}

#[test]
fn gsa_pulls_with_a_falling_constant_and_fewer_attractors() {
    // T = 5, so K = round(4(0.02 + 0.98(1 − t/5))). The first pull throws bodies out of the box.
    assert_follows("gsa:gravity=1000:decay=5", 20, |rng| {
        let mut bodies = Bodies::AT_REST;
        let step = |(t, k): (f64, usize)| bodies.gsa_step(1000.0 * (-t).exp(), k, rng);
        [(1.0, 3), (2.0, 2), (3.0, 2), (4.0, 1)].map(step).concat()
    });
}

/// Eqs. 10–12 in iteration `t`, for r = 0.01 and the default ρ.
fn chaotic_trials(best: Point, maps: [Map; 12], t: usize) -> [Point; 12] {
    maps.map(|map| {
        let z = map.orbit(Rng::new(0)).nth(t - 1).unwrap();
        best.map(|b| b + 0.01 * 0.986f64.powi(t as i32 - 1) * 200.0 * (z - 0.5))
    })
}

#[test]
fn cgsa_m_searches_around_the_best_point_and_leaves_the_bodies_alone() {
    // T = 100, so all four bodies attract.
    assert_follows("cgsa-m:radius=0.01", 400, |rng| {
        let (mut bodies, mut best, mut points) = (Bodies::AT_REST, START[1], Vec::new());
        for t in 1..=3 {
            points.extend(chaotic_trials(best, Map::TWELVE, t));
            points.extend(bodies.gsa_step(100.0 * (-0.2 * t as f64).exp(), 4, rng));
            best = best_of(best, &points);
        }
        points
    });
}

#[test]
fn cgsa_h_steps_along_a_difference_of_its_archive() {
    let printed = Map::TWELVE.map(Map::as_printed);
    for (reading, maps, rival) in [("published", Map::TWELVE, 3), ("text", printed, 0)] {
        assert_follows(&format!("cgsa-h:radius=0.01:scale=0.2:reading={reading}"), 400, |rng| {
            let (mut bodies, mut best, mut points) = (Bodies::AT_REST, START[1], Vec::new());
            let mut archive = START;
            for t in 1..=4 {
                points.extend(chaotic_trials(best_of(best, &points), maps, t));
                best = best_of(best, &points);

                let ([r1, r2], u) = (rng.distinct(4), rng.uniform());
                let y = [0, 1].map(|d| best[d] + 0.2 * (archive[r2][d] - archive[r1][d]) * u);
                points.push(y);
                if bowl(&y) <= bowl(&best) {
                    bodies.x[order(&bodies.x)[0]] = y;
                }
                let rival = order(&archive)[rival];
                archive[rival] = best_of(y, &[archive[rival]]);

                points.extend(bodies.gsa_step(100.0 * (-0.2 * t as f64).exp(), 4, rng));
            }
            points
        });
    }
}

#[test]
fn hgsa_damps_every_body_and_draws_only_its_attractors_to_the_best_point() {
    for reading in ["original", "text"] {
        assert_follows(&format!("hgsa:transition=2:reading={reading}"), 20, |rng| {
            let (mut bodies, mut points) = (Bodies::AT_REST, Vec::new());
            for (t, k) in [(1.0f64, 3), (2.0, 2), (3.0, 2), (4.0, 1)] {
                let (order, best) = (order(&bodies.x), best_of(START[1], &points));
                let g = 100.0 / (1.0 + ((t - 2.5) / 2.0).exp());
                let mut a = accelerations(&bodies.x, g, &order[..k], &order, rng);
                let w1 = 1.0 - (t / 5.0).powi(6);
                let w2 = if reading == "text" { w1 } else { 1.0 - w1 };
                for (place, &i) in order.iter().enumerate() {
                    let pull = if place < k { w2 } else { 0.0 };
                    a[i] = [0, 1].map(|d| w1 * a[i][d] + pull * (best[d] - bodies.x[i][d]));
                }
                points.extend(bodies.fly(a, order, rng));
            }
            points
        });
    }
}

#[test]
fn dnlgsa_pulls_within_neighbourhoods_and_regroups_on_a_stall() {
    assert_follows("dnlgsa:neighbourhood=2:patience=1", 400, |rng| {
        let (mut bodies, mut best, mut points) = (Bodies::AT_REST, START[1], Vec::new());
        let mut seats = [0, 1, 2, 3];
        rng.shuffle(&mut seats);
        for share in [0.01f64, 0.02, 0.03, 0.04] {
            let g = 100.0 * (-20.0 * share).exp();
            let [first, second] =
                [&seats[..2], &seats[2..]].map(|pair| accelerations(&bodies.x, g, pair, pair, rng));
            let (late, u) = (share.powf(1.0 / 6.0), draws::<4>(rng));
            let a = [0, 1, 2, 3].map(|i| {
                [0, 1].map(|d| {
                    0.5 * (1.0 - late) * (first[i][d] + second[i][d])
                        + 1.5 * late * u[i][d] * (best[d] - bodies.x[i][d])
                })
            });
            points.extend(bodies.fly(a, seats, rng));
            if best == best_of(best, &points) {
                rng.shuffle(&mut seats);
            }
            best = best_of(best, &points);
        }
        points
    });
}
