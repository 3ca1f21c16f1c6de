//! `auto`: each kind of problem that it is meant to notice, on a function with a known minimum.

use std::{collections::HashSet, f64::consts::TAU, time::Duration};

use mh_algos::auto::Auto;
use mh_core::{Answers, Bounds, Objective, Oracle, Outcome, Problem, Rng, Search, Stop, Violation};

fn cube(dim: usize) -> Bounds {
    Bounds::cube(dim, -5.0, 5.0).unwrap()
}

fn solve(budget: u64, problem: &mut dyn Problem) -> Outcome {
    let outcome = Search::new().seed(1).evaluations(budget).run(&Auto::default(), problem).unwrap();
    assert_eq!(outcome.strays, 0);
    outcome
}

fn minimize(budget: u64, bounds: Bounds, function: impl FnMut(&[f64]) -> f64) -> Outcome {
    solve(budget, &mut Objective::new(bounds, function))
}

fn ran(outcome: &Outcome, stage: &str) -> bool {
    outcome.events.iter().any(|event| (event.kind, event.name) == ("stage", stage))
}

/// A bowl in which each variable depends on the next. Its minimum is 0, at 1.5 in each.
fn chain(x: &[f64]) -> f64 {
    let links: f64 = x.windows(2).map(|two| (two[0] - two[1]).powi(2)).sum();
    links + x.iter().map(|x| (x - 1.5).powi(2)).sum::<f64>()
}

fn rosenbrock(x: &[f64]) -> f64 {
    x.windows(2).map(|x| 100.0 * (x[1] - x[0] * x[0]).powi(2) + (1.0 - x[0]).powi(2)).sum()
}

fn rastrigin(x: &[f64]) -> f64 {
    x.iter().map(|x| (x - 1.3).powi(2) + 10.0 * (1.0 - libm::cos(TAU * (x - 1.3)))).sum()
}

#[test]
fn smooth_functions_take_few_evaluations() {
    assert!(minimize(500, cube(30), chain).value < 1e-3);
    assert!(minimize(1000, cube(3), rosenbrock).value < 1e-10);
}

#[test]
fn gradient_probes_come_as_one_batch() {
    let mut session = Search::new().evaluations(200).ask_tell(Auto::default(), cube(25)).unwrap();
    let mut sizes = Vec::new();
    while let Some(points) = session.ask() {
        let values: Vec<f64> = points.map(chain).collect();
        sizes.push(values.len());
        session.tell(&values).unwrap();
    }
    assert!(sizes.iter().filter(|&&size| size == 25).count() >= 5, "{sizes:?}");
}

#[test]
fn a_sum_of_terms_is_searched_along_its_axes() {
    assert!(minimize(4000, cube(20), rastrigin).value < 1e-8);
    assert!(minimize(100, cube(1), rastrigin).value < 1e-8);
}

#[test]
fn printed_values_get_longer_differences() {
    let printed = |x: &[f64]| format!("{:.7e}", chain(x) + 100.0).parse().unwrap();
    let outcome = minimize(300, cube(10), printed);
    assert!(ran(&outcome, "gradients") && outcome.value < 100.01, "{outcome}");
}

#[test]
fn terraces_get_no_gradients() {
    let outcome = minimize(1500, cube(5), |x| chain(x).floor());
    assert!(!ran(&outcome, "gradients") && outcome.value == 0.0, "{outcome}");
}

#[test]
fn noise_is_noticed_and_averaged_out() {
    let mut rng = Rng::new(7);
    let outcome = minimize(5000, cube(5), |x| chain(x) + rng.normal());
    assert!(ran(&outcome, "noisy-cma-es") && chain(&outcome.x) < 1.0, "{outcome}");
}

#[test]
fn a_small_island_of_numbers_is_found_and_searched() {
    let island =
        |x: &[f64]| if x.iter().all(|&x| (1.0..3.0).contains(&x)) { chain(x) } else { f64::NAN };
    assert!(minimize(2000, cube(3), island).value < 1e-10);
}

#[test]
fn ten_thousand_variables_need_no_matrix() {
    // One matrix of this size would take 800 MB, and a minute to factorise.
    let outcome = minimize(10_200, cube(10_000), chain);
    assert!(outcome.value < 0.5 * chain(&[0.0; 10_000]), "{}", outcome.value);
    assert!(minimize(9000, cube(300), chain).value < 1e-8);
}

#[test]
fn a_finite_space_is_evaluated_once_and_no_more() {
    let mut calls = Vec::new();
    let bounds = Bounds::new([(0.0, 5.0), (1.0, 7.0), (2.5, 2.5), (0.0, 1.0), (0.0, 2.0)]).unwrap();
    let bounds = bounds.with_integers([0, 1]).and_then(|bounds| bounds.with_logarithmic([1]));
    let bounds = bounds.unwrap().with_step(3, 0.25).unwrap().with_categories([4]).unwrap();
    let outcome = minimize(20_000, bounds, |x| {
        calls.push(format!("{x:?}"));
        chain(x)
    });
    let size = 6 * 7 * 5 * 3;
    assert_eq!((calls.len(), HashSet::<_>::from_iter(&calls).len()), (size, size));
    assert_eq!(outcome.stop, Stop::Finished);
}

#[test]
fn a_large_discrete_space_gets_the_whole_budget_without_a_repeat() {
    let mut seen = HashSet::new();
    let bounds = Bounds::cube(8, -20.0, 20.0).unwrap().with_integers(0..8).unwrap();
    let outcome = minimize(5000, bounds, |x| {
        assert!(seen.insert(format!("{x:?}")), "{x:?} again");
        chain(&x.iter().map(|x| x - 5.5).collect::<Vec<_>>())
    });
    assert_eq!((outcome.evaluations, outcome.value), (5000, 0.0));
}

#[test]
fn every_kind_of_variable_finds_its_best_value() {
    let bounds =
        Bounds::new([(1e-9, 1.0), (0.0, 3.0), (0.0, 9.0), (0.0, 9.0), (-5.0, 5.0)]).unwrap();
    let bounds = bounds.with_logarithmic([0]).unwrap().with_step(1, 0.1).unwrap();
    let outcome = minimize(600, bounds.with_categories([2, 3]).unwrap(), |x| {
        // The order of the categories says nothing.
        let cost = |category: f64| (category * 7.0 + 2.0) % 10.0;
        let rest = chain(&[libm::log10(x[0]) + 8.5, x[1], x[4]]);
        (1.0 + rest) * (1.0 + cost(x[2])) * (1.0 + cost(9.0 - x[3]))
    });
    assert_eq!(outcome.x[1..4], [1.5, 4.0, 5.0]);
    assert!((outcome.x[0] / 1e-7 - 1.0).abs() < 1e-4, "{outcome}");
}

#[test]
fn the_units_of_constraints_do_not_matter() {
    // Problem 71 of Hock and Schittkowski, whose minimum is 17.0140173.
    for (cost, unit) in [(1.0, 1.0), (1e9, 1e-9), (1e-9, 1e9)] {
        let value = |x: &[f64]| cost * (x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2]);
        let mut problem = Objective::new(Bounds::cube(4, 1.0, 5.0).unwrap(), value)
            .inequality(|x| unit * (25.0 - x.iter().product::<f64>()))
            .equality(|x| x.iter().map(|x| x * x).sum::<f64>() - 40.0);
        let outcome = solve(500, &mut problem);
        assert!(outcome.is_feasible() && (outcome.value / cost - 17.014).abs() < 1e-4, "{outcome}");
    }
}

/// The highest sum of coordinates in the unit ball is √D.
fn ball(dim: usize, mut tell: impl FnMut(&mut Answers, f64, f64)) -> impl Problem {
    Oracle::new(cube(dim), move |points: &[f64], answers: &mut Answers| {
        for x in points.chunks_exact(dim) {
            let sum = x.iter().sum::<f64>() / (dim as f64).sqrt();
            tell(answers, -sum, x.iter().map(|x| x * x).sum::<f64>() - 1.0);
        }
        Ok(())
    })
}

#[test]
fn constraints_are_met_however_little_the_problem_shows() {
    let only_the_sum =
        |answers: &mut Answers, f, g| answers.push_violation(f, Violation::new([g], [], 0.0));
    let no_value_outside = |answers: &mut Answers, f, g: f64| {
        answers.push(if g > 0.0 { f64::NAN } else { f }, [g], [], 0.0)
    };
    for outcome in
        [solve(3000, &mut ball(4, only_the_sum)), solve(3000, &mut ball(4, no_value_outside))]
    {
        assert!(outcome.is_feasible() && outcome.value < -0.999, "{outcome}");
    }
}

#[test]
fn sqp_copes_with_many_variables() {
    let outcome = solve(8000, &mut ball(200, |answers, f, g| answers.push(f, [g], [], 0.0)));
    assert!(outcome.is_feasible() && outcome.value < -0.999, "{}", outcome.value);
}

#[test]
fn a_constraint_that_shows_late_is_still_met() {
    let mut problem = Oracle::new(cube(3), |points: &[f64], answers: &mut Answers| {
        for x in points.chunks_exact(3) {
            answers.push_violation(chain(x), Violation::new([0.01 - chain(x)], [], 0.0));
        }
        Ok(())
    });
    let outcome = solve(2000, &mut problem);
    assert!(outcome.is_feasible() && outcome.value < 0.010_01, "{outcome}");
}

#[test]
fn with_only_a_time_limit_the_last_stages_get_their_turn() {
    // Paced by the default budget, L-SHADE would not start before evaluation 11,000, which is too late.
    let mut problem = Objective::new(cube(2), |x| {
        std::thread::sleep(Duration::from_micros(200));
        rosenbrock(x)
    });
    let outcome = Search::new()
        .time_limit(Duration::from_secs(2))
        .run(&Auto::default(), &mut problem)
        .unwrap();
    assert!(outcome.stop == Stop::Time);
    // On a busy machine, the first stages may need all the evaluations that there is time for.
    assert!(outcome.evaluations < 3000 || ran(&outcome, "l-shade"), "{outcome}");
}

#[test]
fn a_descent_along_kinks_is_left_for_cma_es() {
    let kinked =
        |x: &[f64]| x.windows(2).map(|x| (x[0] - 1.5).abs() + 3.0 * (x[0] - x[1]).abs()).sum();
    assert!(ran(&minimize(7200, cube(120), kinked), "cma-es"));
}

#[test]
fn more_guesses_than_first_points_are_all_used_and_none_is_repeated() {
    let mut seen = HashSet::new();
    let mut problem = Objective::new(cube(2).with_integers([0, 1]).unwrap(), |x| {
        assert!(seen.insert(format!("{x:?}")), "{x:?} again");
        chain(x)
    });
    let search = (-5..=5).fold(Search::new(), |search, k| search.guess([k.into(), 0.0]));
    assert_eq!(search.run(&Auto::default(), &mut problem).unwrap().evaluations, 121);
}

#[test]
fn every_back_end_gives_the_same_bits_through_every_stage() {
    let rugged = |x: &[f64]| rastrigin(x) * (1.0 + 0.01 * chain(x)) + libm::sin(7.0 * chain(x));
    let usual = minimize(30_000, cube(9), rugged);
    assert!(
        ["gradients", "cma-es", "multistart", "restarts", "l-shade"]
            .iter()
            .all(|stage| ran(&usual, stage))
    );
    for backend in mh_simd::Backend::available() {
        assert!(backend.scope(|| minimize(30_000, cube(9), rugged)) == usual, "{backend}");
    }
}
