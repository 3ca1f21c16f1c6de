//! Both local searches, worked out by hand. The tent map gives 0.38 and then 0.95.

use mh_chaos::{Candidate, LocalSearch, Map, Seeds};
use mh_core::{Algorithm, Bounds, Halt, Objective, Population, Repair, Run, Search};

struct Script(fn(&mut Run, LocalSearch) -> Result<(), Halt>);

impl Algorithm for Script {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let local = LocalSearch::with_map(Map::Tent, Seeds::Fixed, run);
        self.0(run, local)
    }
}

/// Runs `script` on a function that is 1 everywhere, and expects two evaluations.
fn on_a_plateau(script: Script) {
    let mut plateau = Objective::new(Bounds::new([(0.0, 10.0), (0.0, 100.0)]).unwrap(), |_| 1.0);
    assert_eq!(Search::new().run(&script, &mut plateau).unwrap().evaluations, 2);
}

fn is_near(point: &[f64], expected: [f64; 2]) -> bool {
    point.iter().zip(expected).all(|(x, e)| (x - e).abs() < 1e-12)
}

#[test]
fn box_radius_moves_along_the_diagonal_and_refuses_a_tie() {
    on_a_plateau(Script(|run, mut local| {
        let mut best = Candidate::new(&[5.0, 99.0], 2.0);
        assert!(local.box_radius(run, &mut best, 0.5)?);
        assert!(is_near(&best.point, [4.4, 93.0]) && best.value == 1.0);
        assert!(!local.box_radius(run, &mut best, 0.5)?);
        assert!(is_near(&local.trial().point, [6.65, 100.0]) && is_near(&best.point, [4.4, 93.0]));
        Ok(())
    }));
}

#[test]
fn difference_vector_accepts_a_tie_and_nothing_worse() {
    on_a_plateau(Script(|run, mut local| {
        let mut pool = Population::empty(2);
        pool.push(&[1.0, 1.0], 1.0);
        pool.push(&[2.0, 11.0], 1.0);
        let mut best = Candidate::new(&[5.0, 50.0], 1.0);
        assert!(local.difference_vector(run, &mut best, &pool, 2.0, Repair::Clamp)?);
        assert!(is_near(&best.point, [5.76, 57.6]) || is_near(&best.point, [4.24, 42.4]));
        best.value = 0.5;
        assert!(!local.difference_vector(run, &mut best, &pool, 20.0, Repair::Clamp)?);
        assert!([[0.0, 0.0], [10.0, 100.0]].iter().any(|end| local.trial().point == end));
        Ok(())
    }));
}
