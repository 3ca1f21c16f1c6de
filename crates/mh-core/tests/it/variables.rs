//! Logarithmic, stepped and categorical variables.

use std::collections::BTreeMap;

use mh_core::{Bounds, Objective, Run, Search};

use crate::support::{Climb, Script};

/// The values that the problem sees in 8000 uniform points of one variable.
fn draws(bounds: Bounds) -> Vec<f64> {
    let mut seen = Vec::new();
    let sample = Script(|run: &mut Run| run.first_population(8000).map(drop));
    let mut problem = Objective::new(bounds, |x| {
        seen.push(x[0]);
        x[0]
    });
    let outcome = Search::new().run(&sample, &mut problem).unwrap();
    drop(problem);
    assert_eq!(outcome.x[0], seen.iter().copied().fold(f64::NAN, f64::min));
    seen
}

fn tally(values: impl IntoIterator<Item = f64>) -> BTreeMap<String, u32> {
    let mut counts = BTreeMap::new();
    values.into_iter().for_each(|x| *counts.entry(x.to_string()).or_default() += 1);
    counts
}

fn one(low: f64, high: f64) -> Bounds {
    Bounds::cube(1, low, high).unwrap()
}

/// Five standard deviations of a count of 2000 in 8000 are 194.
#[track_caller]
fn assert_four_even(counts: BTreeMap<String, u32>, names: [&str; 4]) {
    assert!(counts.keys().eq(names), "{counts:?}");
    assert!(counts.values().all(|count| (1806..2194).contains(count)), "{counts:?}");
}

#[test]
fn each_decade_of_a_logarithmic_variable_is_equally_likely() {
    let seen = draws(one(1.0, 1e4).with_logarithmic([0]).unwrap());
    assert_four_even(tally(seen.iter().map(|x| x.log10().floor())), ["0", "1", "2", "3"]);
}

#[test]
fn a_logarithmic_integer_is_whole_and_favours_small_numbers() {
    let seen = draws(one(1.0, 1000.0).with_logarithmic([0]).unwrap().with_integers([0]).unwrap());
    assert!(seen.iter().all(|x| x.fract() == 0.0 && (1.0..=1000.0).contains(x)));
    // The cell of 1 is ln 3 wide, of ln 2001 in all: 1156 ± 31 draws.
    assert!((1000..1312).contains(&tally(seen)["1"]));
}

#[test]
fn steps_are_exact_decimals_and_equally_likely() {
    let stepped = |low, high, step| tally(draws(one(low, high).with_step(0, step).unwrap()));
    assert_four_even(stepped(0.0, 0.3, 0.1), ["0", "0.1", "0.2", "0.3"]);
    assert_four_even(stepped(0.7, 1.09, 0.1), ["0.7", "0.8", "0.9", "1"]);
    assert!(stepped(0.192, 0.345, 0.153).keys().eq(["0.192", "0.345"]));
    assert!(stepped(1e9 + 0.1, 1e9 + 0.3, 0.1).len() == 3 && stepped(2.0, 2.0, 5.0).len() == 1);
    assert_eq!(stepped(0.0, 1.0, 1.0 / 3.0).keys().next_back().unwrap(), "1");
}

#[test]
fn guesses_and_ends_reach_the_problem_exactly() {
    let bounds = Bounds::new([(1e-7, 30.0), (600.0, 1000.0), (2.0, 900.0)]).unwrap();
    let bounds = bounds.with_logarithmic([0, 2]).unwrap().with_integers([2]).unwrap();
    let bounds = bounds.with_step(1, 10.0).unwrap();
    let guesses: Vec<_> = (1..10).map(|k| vec![0.003 * f64::from(k), 780.0, 17.0]).collect();
    let mut seen = Vec::new();
    let mut problem = Objective::new(bounds, |x| {
        seen.push(x.to_vec());
        -x[0].ln() + x[1] / 10.0 + x[2].ln()
    });
    let outcome = Search::new().guesses(guesses.clone()).run(&Climb, &mut problem).unwrap();
    drop(problem);
    assert_eq!(seen[..9], guesses);
    assert_eq!(outcome.x, [30.0, 600.0, 2.0]);
}

#[test]
fn an_algorithm_can_address_each_level() {
    let bounds = Bounds::new([(0.5, 1.5), (0.0, 1.0), (0.0, 2.0), (2.0, 9.5)]).unwrap();
    let bounds = bounds.with_step(0, 0.25).unwrap().with_categories([2]).unwrap();
    let bounds = bounds.with_integers([3]).unwrap().with_logarithmic([3]).unwrap();
    let second_levels = Script(|run: &mut Run| {
        let facts = run.discrete().iter().map(|v| (v.index(), v.levels(), v.is_categorical()));
        assert!(facts.eq([(0, 5, false), (2, 3, true), (3, 8, false)]));
        let mut point = [0.5; 4];
        for variable in run.discrete() {
            let level_at = |level| variable.level(variable.coordinate(level));
            assert!((0..variable.levels()).all(|level| level_at(level) == level));
            assert_eq!(level_at(99), variable.levels() - 1);
            point[variable.index()] = variable.coordinate(1);
        }
        run.evaluate_point(&mut point).map(drop)
    });
    let outcome = Search::new().run(&second_levels, &mut Objective::new(bounds, |_| 0.0)).unwrap();
    assert_eq!((outcome.x, outcome.strays), (vec![0.75, 0.5, 1.0, 3.0], 0));
}

#[test]
fn kinds_that_do_not_fit_are_refused_by_name() {
    let width = || Bounds::named([("width", (1.0, 2.0))]).unwrap();
    for (bounds, message) in [
        (Bounds::named([("width", (2.0, 1.0))]), "the bounds of `width` are 2.0 and 1.0"),
        (one(0.0, 1.0).with_logarithmic([0]), "x[0] is logarithmic, but its lower bound is 0.0"),
        (width().with_logarithmic([1]), "x[1] cannot be logarithmic"),
        (width().with_step(0, f64::NAN), "`width` has the step NaN"),
        (width().with_step(0, -0.5), "must be a finite number above 0"),
        (width().with_step(0, 1.5), "does not fit between 1.0 and 2.0"),
        (width().with_step(0, 1e-13), "more than 1e12 steps"),
        (width().with_step(0, 0.5).unwrap().with_categories([0]), "has a step, so it cannot"),
        (width().with_categories([0]).unwrap().with_logarithmic([0]), "choose one"),
    ] {
        let error = bounds.unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    let error = Search::new().guess([3.0]).validate(&width()).unwrap_err().to_string();
    assert!(error.starts_with("guess 1 has `width` = 3.0"), "{error}");
}
