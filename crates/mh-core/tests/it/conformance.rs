//! The conformance check passes a sound algorithm, and catches each kind of fault.

use std::sync::atomic::{AtomicU32, Ordering};

use mh_core::{Algorithm, Definition, Error, Halt, Run, check, conformance};
use serde::{Deserialize, Serialize};

use crate::support::{Climb, Script};

fn faults(definition: Definition) -> String {
    let findings = conformance::check(&definition.configure([]).unwrap());
    findings.iter().filter(|finding| finding.fault.is_some()).map(ToString::to_string).collect()
}

#[track_caller]
fn assert_caught(fault: &str, search: fn(&mut Run) -> Result<(), Halt>) {
    let faults = faults(Definition::fixed("faulty", Script(search)));
    assert!(faults.contains(fault), "{faults}");
}

#[test]
fn a_sound_algorithm_passes() {
    assert_eq!(faults(Definition::fixed("climb", Climb)), "");
}

#[test]
fn each_fault_is_caught() {
    assert_caught("spent 10 of 31", |run| run.first_population(10).map(drop));
    assert_caught("outside the bounds", |run| {
        let mut population = run.first_population(10)?;
        population.point_mut(0)[0] = f64::NAN;
        run.evaluate(&mut population)?;
        Climb.search(run)
    });
    assert_caught("guesses were not evaluated first", |run| {
        run.evaluate_point(&mut run.bounds().lower().to_vec())?;
        Climb.search(run)
    });
    assert_caught("showed no generation", |run| {
        loop {
            run.first_population(10)?;
        }
    });
    assert_caught("same seed gave other points", |run| {
        static RUNS: AtomicU32 = AtomicU32::new(0);
        for _ in 0..RUNS.fetch_add(1, Ordering::Relaxed) {
            run.rng().uniform();
        }
        Climb.search(run)
    });
}

#[test]
fn the_smallest_population_is_tried() {
    #[derive(Serialize, Deserialize)]
    struct NeedsFour {
        population: usize,
    }

    impl Algorithm for NeedsFour {
        fn search(&self, run: &mut Run) -> Result<(), Halt> {
            run.rng().distinct::<4>(self.population);
            Climb.search(run)
        }

        fn validate(&self) -> Result<(), Error> {
            check::population(self.population, 3)
        }
    }

    let faults = faults(Definition::new("four", NeedsFour { population: 10 }));
    assert!(faults.starts_with("four:population=3, with a budget of 1: it panicked"), "{faults}");
}
