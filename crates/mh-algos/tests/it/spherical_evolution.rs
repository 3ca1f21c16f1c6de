//! Generations of the spherical evolution family, worked out by hand.

use std::f64::consts::PI;

use mh_algos::{Map, Registry};
use mh_core::{Rng, Search};

use crate::{
    plane::best_of,
    support::{assert_close, bowl, evaluated, generator_after_start},
};

type Point = [f64; 2];

/// Near the bowl's minimum (23, 16), so that no trial leaves the box. Best first: 3, 1, 4, 0, 5, 2.
const MEMBERS: [Point; 6] =
    [[25.0, 17.0], [22.0, 15.5], [20.0, 18.0], [23.5, 16.5], [24.0, 14.5], [21.0, 14.0]];
const BEST_FIRST: [usize; 6] = [3, 1, 4, 0, 5, 2];

fn search(budget: u64) -> Search {
    MEMBERS.iter().fold(Search::new().evaluations(budget), |search, &x| search.guess(x))
}

fn first_trials(label: &str, search: &Search) -> Vec<f64> {
    let algorithm = Registry::builtin().parse(&format!("{label}:population=6")).unwrap();
    evaluated(&algorithm, search, 2)[6..12].concat()
}

/// The generator, and the half-turn angles that the steps take from it in bulk.
struct Dice {
    rng: Rng,
    angles: Vec<f64>,
}

impl Dice {
    fn after_start(search: &Search) -> Self {
        Self { rng: generator_after_start(search, 6, 2), angles: Vec::new() }
    }

    fn angle(&mut self) -> f64 {
        if self.angles.is_empty() {
            self.angles.resize(64, 0.0);
            self.rng.fill_uniform(&mut self.angles);
        }
        PI * self.angles.remove(0)
    }

    /// One of the two coordinates, or both.
    fn coordinates(&mut self, cap: usize) -> Vec<usize> {
        if self.rng.index(cap) == 0 {
            return vec![self.rng.index(2)];
        }
        // Choosing two of two takes two draws all the same.
        let _ = [self.rng.bits(), self.rng.bits()];
        vec![0, 1]
    }

    /// S(p, q), by eq. 2 on one coordinate and eq. 3 on two.
    fn spherical(&mut self, chosen: &[usize], p: Point, q: Point) -> Point {
        let mut step = [0.0; 2];
        if let [d] = *chosen {
            step[d] = (p[d] - q[d]).abs() * self.angle().cos();
        } else {
            let radius = (p[0] - q[0]).hypot(p[1] - q[1]);
            let theta =
                if self.angle() < PI / 2.0 { self.angle() } else { 2.0 * PI - self.angle() };
            step = [radius * theta.sin(), radius * theta.cos()];
        }
        step
    }

    /// SE's F for each member: its rank over N, plus noise.
    fn scales_by_rank(&mut self) -> [f64; 6] {
        let mut scales = [0.0; 6];
        for (rank, member) in (1..).zip(BEST_FIRST) {
            let noisy = f64::from(rank) / 6.0 + 0.1 * self.rng.normal();
            scales[member] = if noisy < 0.0 { f64::from(rank) / 6.0 } else { noisy.min(1.0) };
        }
        scales
    }
}

/// `parent`, with base + F·ΣS on the chosen coordinates.
fn trial(parent: Point, chosen: &[usize], base: Point, scale: f64, steps: &[Point]) -> Point {
    let moved = |d: usize| base[d] + scale * steps.iter().map(|step| step[d]).sum::<f64>();
    [0, 1].map(|d| if chosen.contains(&d) { moved(d) } else { parent[d] })
}

#[test]
fn se_as_its_author_wrote_it_judges_each_trial_at_once() {
    let search = search(12);
    let mut dice = Dice::after_start(&search);
    let scales = dice.scales_by_rank();
    let (mut members, mut expected) = (MEMBERS, Vec::new());
    for i in 0..6 {
        let chosen = dice.coordinates(2);
        let [base, p, q] = dice.rng.distinct(6).map(|k| members[k]);
        let y = trial(members[i], &chosen, base, scales[i], &[dice.spherical(&chosen, p, q)]);
        expected.extend(y);
        if bowl(&y) < bowl(&members[i]) {
            members[i] = y;
        }
    }
    assert_ne!(members, MEMBERS);
    assert_close(&first_trials("se", &search), &expected);
}

#[test]
fn the_seven_operators_follow_their_equations() {
    for operator in
        ["current-to-best/1", "best/1", "best/2", "rand/1", "rand/2", "current/1", "current/2"]
    {
        let search = search(12);
        let mut dice = Dice::after_start(&search);
        let (scales, best) = (dice.scales_by_rank(), MEMBERS[3]);
        let mut expected = Vec::new();
        for (i, x) in MEMBERS.into_iter().enumerate() {
            let chosen = dice.coordinates(2);
            let others: Vec<Point> = (0..6).filter(|&k| k != i).map(|k| MEMBERS[k]).collect();
            let mut drawn = Vec::new();
            let mut y = || {
                drawn.push(dice.rng.index_except(5, &drawn));
                others[drawn[drawn.len() - 1]]
            };
            let (base, pairs) = match operator {
                "current-to-best/1" => (x, vec![(x, best), (y(), y())]),
                "best/1" => (best, vec![(y(), y())]),
                "best/2" => (best, vec![(y(), y()), (y(), y())]),
                "rand/1" => (y(), vec![(y(), y())]),
                "rand/2" => (y(), vec![(y(), y()), (y(), y())]),
                "current/1" => (x, vec![(y(), y())]),
                _ => (x, vec![(y(), y()), (y(), y())]),
            };
            let steps: Vec<_> = pairs.iter().map(|&(p, q)| dice.spherical(&chosen, p, q)).collect();
            expected.extend(trial(x, &chosen, base, scales[i], &steps));
        }
        let label = format!("se:reading=text:operator={operator}");
        assert_close(&first_trials(&label, &search), &expected);
    }
}

#[test]
fn dwse_mixes_differential_and_spherical_steps_from_overwritten_rows() {
    let mut differential_steps = 0;
    for seed in 0..5 {
        let search = search(12).seed(seed);
        let mut dice = Dice::after_start(&search);
        let controls = [(); 6].map(|()| {
            let _slot = dice.rng.index(10);
            let weight = 0.5 + 0.1 * dice.rng.normal();
            let mut scales = std::iter::repeat_with(|| 0.5 + 0.1 * dice.rng.cauchy());
            (weight, scales.find(|&scale| scale > 0.0).unwrap().min(1.0))
        });

        let mut rows = MEMBERS;
        for (i, (weight, scale)) in controls.into_iter().enumerate() {
            let (x, chosen) = (MEMBERS[i], dice.coordinates((2.0 * weight).ceil() as usize));
            // Half the budget is spent, so a quarter of the trials take the differential step.
            rows[i] = if dice.rng.uniform() < 0.25 {
                differential_steps += 1;
                let e = MEMBERS[BEST_FIRST[dice.rng.index(2)]];
                let y = rows[1 + dice.rng.index(5)];
                let a = MEMBERS[1 + dice.rng.index(5)];
                trial(x, &chosen, x, scale, &[[0, 1].map(|d| e[d] - x[d] + y[d] - a[d])])
            } else {
                let [base, p, q] = dice.rng.distinct(5).map(|k| rows[1 + k]);
                trial(x, &chosen, base, scale, &[dice.spherical(&chosen, p, q)])
            };
        }
        assert_close(&first_trials("dwse", &search), rows.as_flattened());
    }
    assert!((1..30).contains(&differential_steps));
}

#[test]
fn lse_takes_its_base_from_the_better_half_after_half_the_budget() {
    let search = search(12);
    let mut dice = Dice::after_start(&search);
    let (scales, mut rows) = (dice.scales_by_rank(), MEMBERS);
    for i in 0..6 {
        let chosen = dice.coordinates(2);
        let base = rows[BEST_FIRST[dice.rng.index(3)]];
        let [p, q] = dice.rng.distinct(5).map(|k| rows[1 + k]);
        rows[i] = trial(MEMBERS[i], &chosen, base, scales[i], &[dice.spherical(&chosen, p, q)]);
    }
    assert_close(&first_trials("lse", &search), rows.as_flattened());
}

#[test]
fn cse_ends_a_generation_with_a_chaotic_step_along_a_difference_of_its_members() {
    let search = search(13);
    let mut dice = Dice::after_start(&search);
    let (scales, mut rows) = (dice.scales_by_rank(), MEMBERS);
    for i in 0..6 {
        let chosen = dice.coordinates(2);
        let [base, p, q] = dice.rng.distinct(5).map(|k| rows[1 + k]);
        rows[i] = trial(MEMBERS[i], &chosen, base, scales[i], &[dice.spherical(&chosen, p, q)]);
    }
    let members: [Point; 6] = std::array::from_fn(|i| best_of(MEMBERS[i], &[rows[i]]));
    let map = Map::TWELVE[(12.0 * dice.rng.uniform()) as usize];
    let (z, best) = (map.orbit(Rng::new(0)).next().unwrap(), best_of(members[0], &members));
    let [p, q] = dice.rng.distinct(6).map(|k| members[k]);
    let chaotic = [0, 1].map(|d| best[d] + 5.0 * z * (p[d] - q[d]));

    let points = evaluated(&Registry::builtin().parse("cse:population=6").unwrap(), &search, 2);
    assert_close(&points[6..].concat(), &[rows.as_flattened(), &chaotic].concat());
}
