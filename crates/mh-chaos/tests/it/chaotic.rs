//! The wrapper around any algorithm, worked out by hand. The tent map gives 0.38, 0.95 and 1/12.

use std::sync::Mutex;

use mh_chaos::{Chaos, Chaotic, Map, Seeds, Step};
use mh_core::{Algorithm, Bounds, Halt, Objective, Outcome, Population, Run, Search};

type Point = [f64; 2];

const TENT: Chaos = Chaos::Map(Map::Tent);

/// Evaluates the same points in every generation, and notes what it is given back.
struct Replay {
    first: Vec<Point>,
    later: Vec<Point>,
    seen: Mutex<Vec<(Vec<f64>, Vec<f64>)>>,
}

fn replay(first: &[Point], later: &[Point]) -> Replay {
    Replay { first: first.into(), later: later.into(), seen: Mutex::default() }
}

impl Algorithm for &Replay {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut points = &self.first;
        loop {
            let mut members = Population::empty(2);
            points.iter().for_each(|point| members.push(point, f64::INFINITY));
            run.evaluate(&mut members)?;
            self.seen.lock().unwrap().push((members.coordinates().into(), members.values().into()));
            run.end_generation(&members)?;
            points = &self.later;
        }
    }
}

/// Minimises −|x₀|, so that a step either way from x₀ = 0 succeeds.
fn evaluated(algorithm: &dyn Algorithm, budget: u64, seed: u64) -> (Vec<Point>, Outcome) {
    let mut points = Vec::new();
    let mut problem = Objective::new(Bounds::cube(2, -100.0, 100.0).unwrap(), |x| {
        points.push([x[0], x[1]]);
        -x[0].abs()
    });
    let outcome = Search::new().evaluations(budget).seed(seed).run(algorithm, &mut problem);
    drop(problem);
    (points, outcome.unwrap())
}

/// Whether `trial` is `best` plus or minus `factor` times p − q.
fn is_step(trial: Point, best: Point, factor: f64, [p, q]: [Point; 2]) -> bool {
    let is_at = |f: f64| (0..2).all(|d| (best[d] + f * (p[d] - q[d]) - trial[d]).abs() < 1e-12);
    is_at(factor) || is_at(-factor)
}

const FIRST: [Point; 2] = [[1.0, 1.0], [0.0, 3.0]];
const LATER: [Point; 2] = [[0.5, 7.0], [0.25, 9.0]];

#[test]
fn the_pool_is_the_first_population_and_takes_in_better_trials() {
    for seed in 0..8 {
        let (points, _) = evaluated(&Chaotic::new(&replay(&FIRST, &LATER), TENT), 6, seed);
        let first = points[2];
        assert!(is_step(first, FIRST[0], 5.0 * 0.38, FIRST));
        // At 2.9 or −0.9, the trial has replaced the pool's worst point, at 0.
        let best = if first[0] > 1.0 { first } else { FIRST[0] };
        assert!(is_step(points[5], best, 5.0 * 0.95, [FIRST[0], first]), "{points:?}");
    }
}

#[test]
fn the_other_steps_use_the_present_population_or_the_box() {
    let inner = replay(&FIRST, &LATER);
    let chaotic = Chaotic::new(&inner, TENT).with_scale(0.5);
    let (points, _) = evaluated(&chaotic.with_step(Step::Population), 6, 1);
    // The first trial succeeds with this seed, and so has entered the population.
    assert!(points[2][0] > 1.0);
    assert!(is_step(points[5], points[2], 0.5 * 0.95, [LATER[0], points[2]]));

    let third = |chaotic: Chaotic<_>| evaluated(&chaotic, 3, 1).0[2];
    let chaotic = || Chaotic::new(&inner, TENT).with_step(Step::Box);
    assert_eq!(third(chaotic().with_scale(0.5)), [1.0 + 100.0 * (0.152 / 0.4 - 0.5); 2]);
    assert_eq!(third(chaotic()), [1.0 + 0.02 * (0.152 / 0.4 - 0.5); 2]);
    assert_ne!(third(chaotic().with_seeds(Seeds::Random)), third(chaotic()));
}

#[test]
fn a_population_of_one_gets_the_step_along_the_box() {
    let single = replay(&FIRST[..1], &LATER);
    let (points, _) = evaluated(&Chaotic::new(&single, TENT), 5, 1);
    assert_eq!(points[1], [1.0 + 0.02 * (0.152 / 0.4 - 0.5); 2]);
    assert!(is_step(points[4], FIRST[0], 5.0 * 0.95, LATER));
}

#[test]
fn only_a_new_best_point_replaces_the_worst_of_the_next_batch() {
    let next_batch = |scale: f64, later: &[Point]| {
        let inner = replay(&FIRST, later);
        let chaotic = Chaotic::new(&inner, TENT).with_step(Step::Box).with_scale(scale);
        assert_eq!(evaluated(&chaotic, 6, 1).1.evaluations, 6);
        inner.seen.into_inner().unwrap().swap_remove(1)
    };
    // The trial lands at (−11, −11), or with the smaller radius at (0.76, 0.76).
    let x = 1.0 + 100.0 * (0.152 / 0.4 - 0.5);
    assert_eq!(next_batch(0.5, &LATER), (vec![0.5, 7.0, x, x], vec![-0.5, x]));
    assert_eq!(next_batch(0.01, &LATER).0, LATER.as_flattened());
    assert_eq!(next_batch(0.5, &[[0.5, 7.0], [-x, 9.0]]).0, [0.5, 7.0, -x, 9.0]);
}

#[test]
fn the_selectors_choose_among_twelve_maps_and_differ() {
    let inner = replay(&FIRST, &LATER);
    let events = |chaotic: Chaotic<_>| evaluated(&chaotic, 900, 1).1.events;
    let [memory, rate] =
        [Chaos::Memory, Chaos::SuccessRate].map(|c| events(Chaotic::new(&inner, c)));
    assert_eq!((memory.len(), rate.len()), (12, 12));
    assert_ne!(memory, rate);
    assert_ne!(memory, events(Chaotic::new(&inner, Chaos::Memory).with_memory(1)));
    assert_eq!(events(Chaotic::new(&inner, TENT)), []);
}

#[test]
fn names_and_settings_are_checked() {
    assert_eq!(" Success_Rate".parse(), Ok(Chaos::SuccessRate));
    assert_eq!(format!("{TENT} {} {}", Chaos::Memory, Map::Sine), "tent memory sine");
    assert_eq!(Chaos::try_from(String::from(TENT)), Ok(TENT));
    assert!("memroy".parse::<Chaos>().unwrap_err().to_string().contains("`memory`?"));
    let inner = replay(&FIRST, &LATER);
    assert!(Chaotic::new(&inner, TENT).with_scale(f64::NAN).validate().is_err());
    assert!(Chaotic::new(&inner, TENT).with_memory(0).validate().is_err());
}
