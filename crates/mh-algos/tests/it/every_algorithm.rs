//! What holds for every registered algorithm.

use std::{ops::ControlFlow, time::Duration};

use mh_algos::{RandomSearch, Registry};
use mh_core::{Algorithm, Bounds, Objective, Search, Stop, conformance};

use crate::support::{bowl, cube, evaluated, every_reading};

#[test]
fn conforms() {
    every_reading().iter().for_each(conformance::assert_conforms);
}

#[test]
fn clearly_beats_random_search() {
    let five_runs = |algorithm: &dyn Algorithm| {
        [1, 2, 3, 4, 5].map(|seed| {
            let mut problem = Objective::new(cube(8), bowl);
            Search::new().seed(seed).run(algorithm, &mut problem).unwrap().value
        })
    };
    let luckiest = five_runs(&RandomSearch::default()).into_iter().fold(f64::INFINITY, f64::min);
    for definition in Registry::builtin().definitions().iter().filter(|d| d.name() != "random") {
        let values = five_runs(&definition.configure([]).unwrap());
        assert!(
            values.iter().all(|&value| value < luckiest / 2.0),
            "{}: {values:?}, against random search's best of {luckiest}",
            definition.name()
        );
    }
}

#[test]
fn ask_tell_gives_the_same_points() {
    let search = Search::new().evaluations(1500).seed(3).guess([1.0, 2.0, 3.0]);
    for algorithm in every_reading() {
        let mut asked = Vec::new();
        let mut session = search.ask_tell(algorithm.clone(), cube(3)).unwrap();
        while let Some(points) = session.ask() {
            asked.extend(points.clone().map(<[f64]>::to_vec));
            let values: Vec<f64> = points.map(bowl).collect();
            session.tell(&values).unwrap();
        }
        assert!(asked == evaluated(&algorithm, &search, 3), "{algorithm:?}");
    }
}

#[test]
fn the_uniform_control_changes_every_chaotic_algorithm() {
    let search = Search::new().evaluations(3000);
    for definition in Registry::builtin().definitions() {
        if definition.defaults().any(|(name, _)| name == "map") {
            let control = definition.configure([("map", "uniform")]).unwrap();
            let chaotic = definition.configure([]).unwrap();
            assert!(
                evaluated(&control, &search, 3) != evaluated(&chaotic, &search, 3),
                "{control:?}"
            );
        }
    }
}

#[test]
fn extreme_parameters_are_refused_or_survived() {
    let search = Search::new().evaluations(700);
    for definition in Registry::builtin().definitions() {
        for (name, _) in definition.defaults() {
            assert!(definition.configure([(name, "NaN")]).is_err(), "{definition:?} {name}");
            for value in ["-1", "0", "1e-300", "1", "1000", "1e12", "1e300"] {
                if let Ok(algorithm) = definition.configure([(name, value)]) {
                    let outcome =
                        search.run(&algorithm, &mut Objective::new(cube(3), bowl)).unwrap();
                    assert_eq!((outcome.evaluations, outcome.strays), (700, 0), "{algorithm:?}");
                }
            }
        }
    }
}

#[test]
fn stops_by_each_rule() {
    for algorithm in every_reading() {
        let stop = |search: Search, function: fn(&[f64]) -> f64, generations: u64| {
            let mut problem = Objective::new(cube(2), function);
            let outcome = search.run_with(&algorithm, &mut problem, |progress| {
                let is_enough = progress.generations == generations;
                if is_enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            outcome.unwrap().stop
        };
        let stops = [
            stop(Search::new().target(100.0), bowl, 0),
            stop(Search::new().stagnation(500), |_| 1.0, 0),
            stop(Search::new().time_limit(Duration::ZERO), bowl, 0),
            stop(Search::new(), bowl, 3),
        ];
        assert_eq!(
            stops,
            [Stop::Target, Stop::Stagnation, Stop::Time, Stop::Callback],
            "{algorithm:?}"
        );
    }
}

#[test]
fn maximises_over_integers_under_a_constraint() {
    let bounds = Bounds::new([(1.0, 4.0), (-2.0, 3.0), (0.0, 6.0)]).unwrap();
    let bounds = bounds.with_integers(0..3).unwrap();
    for algorithm in every_reading() {
        let mut problem =
            Objective::new(bounds.clone(), |x| x[0] - x[1] + x[2]).inequality(|x| x[2] - 3.5);
        let outcome = Search::new().maximize().target(9.0).run(&algorithm, &mut problem).unwrap();
        assert_eq!((outcome.x, outcome.value), (vec![4.0, -2.0, 3.0], 9.0), "{algorithm:?}");
    }
}
