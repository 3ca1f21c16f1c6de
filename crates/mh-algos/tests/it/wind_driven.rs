//! Iterations of the wind driven family, worked out by hand in the unit box of its equations.

use mh_algos::{Map, Registry};
use mh_core::{Bounds, Objective, Rng, Search};

use crate::{
    plane::{
        Point, START, assert_follows, assert_follows_the_box, best_of, clamp, draws, order, redraw,
    },
    support::{assert_close, bowl},
};

/// α, g, RT and c for each parcel.
const USUAL: [[f64; 4]; 4] = [[0.4, 0.2, 3.0, 0.4]; 4];

struct Air {
    x: [Point; 4],
    u: [Point; 4],
    best: Point,
    /// Here, the readings with a speed limit clamp, and the others redraw.
    limit: Option<f64>,
}

impl Air {
    fn new(limit: Option<f64>, rng: &mut Rng) -> Self {
        let u = draws(rng).map(|u| u.map(|u| limit.unwrap_or(0.3) * (2.0 * u - 1.0)));
        Self { x: START, u, best: START[1], limit }
    }

    /// Eqs. 2.17–2.19, with ranks counted from 0.
    fn blow(&mut self, ranks: [usize; 4], winds: [[f64; 4]; 4], rng: &mut Rng) -> [Point; 4] {
        let limit = self.limit.unwrap_or(f64::INFINITY);
        let mut words = [0; 8];
        rng.fill_bits(&mut words);
        for (i, [alpha, g, rt, c]) in winds.into_iter().enumerate() {
            let (k, mut other) = (ranks[i] as f64 + 1.0, self.u[i]);
            if words[2 * i + 1] < 1 << 63 {
                other.reverse();
            }
            for (d, other) in other.into_iter().enumerate() {
                let (x, b) = (self.x[i][d] / 100.0, self.best[d] / 100.0);
                let u = -g * x + rt * (1.0 - 1.0 / k) * (b - x) + (1.0 - alpha) * self.u[i][d];
                self.u[i][d] = (u + c * other / k).clamp(-limit, limit);
                self.x[i][d] = 100.0 * (x + self.u[i][d]);
            }
        }
        if self.limit.is_some() {
            clamp(&mut self.x)
        } else {
            redraw(&mut self.x, rng)
        }
        self.best = best_of(self.best, &self.x);
        self.x
    }

    /// Eqs. 3.15–3.20 for w = 0.4: each parcel's place by falling score.
    fn balanced_places(&self, reading: &str) -> [usize; 4] {
        let normalised = |values: [f64; 4]| {
            let [least, most] = [f64::min, f64::max].map(|f| values.into_iter().reduce(f).unwrap());
            values.map(|value| (value - least) / (most - least))
        };
        let (values, leader) = (normalised(self.x.map(|x| bowl(&x))), self.x[order(&self.x)[0]]);
        let (fitness, distance) = if reading == "text" {
            let euclid = |x: Point| (x[0] - self.best[0]).hypot(x[1] - self.best[1]);
            (values.map(|value| 1.0 - value), normalised(self.x.map(euclid)))
        } else {
            let manhattan = |x: Point| (x[0] - leader[0]).abs() + (x[1] - leader[1]).abs();
            (values, normalised(self.x.map(manhattan)))
        };
        let scores = [0, 1, 2, 3].map(|i| 0.4 * fitness[i] + 0.6 * distance[i]);
        scores.map(|score| scores.iter().filter(|&&other| other > score).count())
    }
}

#[test]
fn wdo_moves_by_true_ranks_within_its_speed_limit() {
    assert_follows("wdo", 24, |rng| {
        let mut air = Air::new(Some(0.1), rng);
        let mut points = air.blow([2, 0, 3, 1], USUAL, rng).to_vec();
        for _ in 0..4 {
            let ranks = air.x.map(|x| air.x.iter().filter(|other| bowl(*other) < bowl(&x)).count());
            points.extend(air.blow(ranks, USUAL, rng));
        }
        points
    });
}

#[test]
fn published_wdo_takes_the_sorting_permutation_for_the_ranks() {
    assert_eq!(order(&START), [1, 3, 0, 2]);
    assert_follows("wdo:reading=published:pull=9", 24, |rng| {
        let mut air = Air::new(None, rng);
        [(); 5].map(|()| air.blow(order(&air.x), [[0.4, 0.2, 9.0, 0.4]; 4], rng)).concat()
    });
}

#[test]
fn fdbwdo_and_cfdbwdo_rank_by_fitness_and_distance() {
    for (name, reading) in [
        ("fdbwdo", "published"),
        ("fdbwdo", "text"),
        ("cfdbwdo:radius=0.01", "published"),
        ("cfdbwdo:radius=0.01", "text"),
    ] {
        assert_follows(&format!("{name}:weight=0.4:reading={reading}"), 30, |rng| {
            let (mut air, mut points) = (Air::new(None, rng), Vec::new());
            let mut previous = [0, 1, 2, 3];
            for t in 0..4 {
                if name != "fdbwdo" {
                    // Eqs. 3.9–3.10. The first 50 maps are drawn uniformly.
                    let map = Map::TWELVE[(12.0 * rng.uniform()) as usize];
                    let map = if reading == "text" { map.as_printed() } else { map };
                    let z = map.orbit(Rng::new(0)).nth(t).unwrap();
                    points.push(air.best.map(|b| b + 0.01 * 200.0 * (z - 0.5)));
                    air.best = best_of(air.best, &points);
                }
                let places = air.balanced_places(reading);
                points.extend(air.blow(
                    if reading == "text" { places } else { previous },
                    USUAL,
                    rng,
                ));
                previous = places;
            }
            points
        });
    }
}

#[test]
fn awdo_starts_each_parcel_in_a_wind_of_its_own() {
    assert_follows("awdo", 8, |rng| {
        let mut air = Air::new(Some(0.3), rng);
        let mut winds = [[0.0; 4]; 4];
        rng.fill_uniform(winds.as_flattened_mut());
        let _first_mean = [(); 4].map(|()| rng.uniform());
        air.blow(order(&START), winds, rng).to_vec()
    });
}

#[test]
fn the_wind_is_the_same_in_any_box() {
    for label in ["wdo", "wdo:reading=published", "awdo", "fdbwdo:reading=text", "cfdbwdo"] {
        assert_follows_the_box(label, [3.0, 0.01]);
    }
}

#[test]
fn gravity_pulls_to_the_zero_of_the_units() {
    for (units, zero) in [("box", 4.0), ("problem", 0.0)] {
        // Gravity alone takes a parcel half of the way there.
        let label =
            format!("cfdbwdo:population=4:friction=1:gravity=0.5:pull=0:coriolis=0:units={units}");
        let mut last = 0.0;
        let mut problem = Objective::new(Bounds::cube(1, -2.0, 10.0).unwrap(), |x| {
            last = x[0];
            1.0
        });
        let search = Search::new().evaluations(6).guess([8.0]);
        search.run(&Registry::builtin().parse(&label).unwrap(), &mut problem).unwrap();
        drop(problem);
        assert_close(&[last], &[(8.0 + zero) / 2.0]);
    }
}
