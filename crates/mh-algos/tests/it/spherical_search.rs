//! Generations of spherical search and SSGSA, worked out by hand.

use mh_algos::spherical_search::Ss;
use mh_core::{Objective, Rng, Search};

use crate::{
    gravitational::accelerations,
    plane::{Point, START, assert_follows, assert_follows_the_box, draws, order, redraw},
    support::{bowl, cube},
};

/// Half of the components are dropped, and long steps leave the box.
const SETTINGS: &str = "keep=0.5:greatest-step=3";

struct Sphere {
    reading: &'static str,
    x: [Point; 4],
    history: [Point; 4],
    partners: [usize; 4],
}

impl Sphere {
    fn new(reading: &'static str, rng: &mut Rng) -> Self {
        let history = draws(rng).map(|u| u.map(|u| 200.0 * u - 100.0));
        Self { reading, x: START, history, partners: [0, 1, 2, 3] }
    }

    /// Eqs. 2.2–2.4 for the `count` best members. The others keep their rows of `y`.
    fn trials(&mut self, count: usize, mut y: [Point; 4], rng: &mut Rng) -> [Point; 4] {
        let (x, order) = (self.x, order(&self.x));
        rng.shuffle(&mut self.partners);
        while (0..4).any(|i| self.partners[i] == i) {
            rng.shuffle(&mut self.partners);
        }
        // In the plane, the second axis is at right angles to the first, whatever was drawn.
        let mut normals = [0.0; 4];
        rng.fill_normal(&mut normals);
        let (sin, cos) = normals[1].atan2(normals[0]).sin_cos();
        let axes = [[cos, sin], [-sin, cos]];

        let mut z = [[0.0; 2]; 4];
        for (place, &i) in order[..count].iter().enumerate() {
            let target = if place < 2 { self.partners[i] } else { order[rng.index(2)] };
            let r1 = rng.index_except(4, &[i]);
            let is_present = place < 2 || self.reading == "text";
            let other =
                if is_present { x[rng.index_except(4, &[i, r1])] } else { self.history[r1] };
            z[i] = [0, 1].map(|d| match x[target][d] + x[r1][d] - other[d] - x[i][d] {
                z if z.abs() > 100.0 => (x[i][d] + 100.0 * z.signum()) / 2.0,
                z => z,
            });
        }
        for (&i, u) in order[..count].iter().zip(draws::<4>(rng)) {
            let sure = rng.index(2);
            let mut b = [0, 1].map(|k| u[k] < 0.5 || k == sure);
            if self.reading == "text" && b == [true; 2] {
                b[rng.index_except(2, &[sure])] = false;
            }
            let along =
                [0, 1].map(|k| f64::from(b[k]) * (axes[k][0] * z[i][0] + axes[k][1] * z[i][1]));
            z[i] = [0, 1].map(|d| along[0] * axes[0][d] + along[1] * axes[1][d]);
        }
        for &i in &order[..count] {
            let c = 0.5 + 2.5 * rng.uniform();
            y[i] = [0, 1].map(|d| x[i][d] + c * z[i][d]);
        }
        y
    }

    fn select(&mut self, mut y: [Point; 4], rng: &mut Rng) -> [Point; 4] {
        if self.reading == "published" {
            redraw(&mut y, rng);
        }
        for (y, x) in y.as_flattened_mut().iter_mut().zip(self.x.as_flattened()) {
            if y.abs() > 100.0 {
                *y = (x + 100.0 * y.signum()) / 2.0;
            }
        }
        for (i, y) in y.into_iter().enumerate() {
            if bowl(&y) < bowl(&self.x[i]) {
                (self.history[i], self.x[i]) = (self.x[i], y);
            }
        }
        y
    }

    fn generation(&mut self, rng: &mut Rng) -> [Point; 4] {
        rng.shuffle(&mut self.history);
        let y = self.trials(4, self.x, rng);
        self.select(y, rng)
    }
}

#[test]
fn ss_steps_along_a_projected_direction() {
    for reading in ["original", "published", "text"] {
        assert_follows(&format!("ss:{SETTINGS}:reading={reading}"), 20, |rng| {
            let mut sphere = Sphere::new(reading, rng);
            [(); 4].map(|()| sphere.generation(rng)).concat()
        });
    }
}

#[test]
fn ssgsa_adds_gravitational_proposals_after_half_of_the_budget() {
    for reading in ["published", "text"] {
        // T = 6. Generation 3 starts with exactly half spent, and K is 1 in the last two.
        assert_follows(&format!("ssgsa:{SETTINGS}:decay=3:reading={reading}"), 24, |rng| {
            let mut sphere = Sphere::new("published", rng);
            let mut points = [(); 3].map(|()| sphere.generation(rng)).concat();
            let mut v = [[0.0; 2]; 4];
            for t in [4.0f64, 5.0] {
                rng.shuffle(&mut sphere.history);
                let (order, mut proposals) = (order(&sphere.x), sphere.x);
                let g = 100.0 * (-3.0 * t / 6.0).exp();
                let a = accelerations(&sphere.x, g, &order[..1], &order[2..], rng);
                for (&i, u) in order[2..].iter().zip(draws::<2>(rng)) {
                    v[i] = [0, 1].map(|d| u[d] * v[i][d] + a[i][d]);
                    proposals[i] = [0, 1].map(|d| sphere.x[i][d] + v[i][d]);
                }
                if reading == "text" {
                    let y = sphere.trials(2, proposals, rng);
                    points.extend(sphere.select(y, rng));
                } else {
                    order[2..].iter().for_each(|&i| sphere.history[i] = proposals[i]);
                    points.extend(sphere.generation(rng));
                }
            }
            points
        });
    }
}

#[test]
fn ss_does_not_need_a_centred_box() {
    assert_follows_the_box("ss", [0.5; 2]);
}

#[test]
fn a_basis_too_large_to_hold_is_refused() {
    let error = Search::new().run(&Ss::default(), &mut Objective::new(cube(5001), bowl));
    assert!(error.unwrap_err().to_string().contains("at most 5000 variables, not 5001"));
}
