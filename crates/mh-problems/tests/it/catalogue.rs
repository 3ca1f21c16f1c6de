//! Names, facts and refusals.

use mh_problems::{Dims, Problem, Suite};

#[test]
fn names_round_trip_in_any_case_and_slips_are_named() {
    for suite in Suite::iter() {
        assert_eq!(suite.name().to_uppercase().parse(), Ok(suite));
    }
    let message = "cec2071".parse::<Suite>().unwrap_err().to_string();
    assert!(message.contains("did you mean `cec2017`"), "{message}");
}

#[test]
fn refusals_say_what_exists() {
    let refusal = |suite: Suite, number, dim| suite.problem(number, dim).unwrap_err().to_string();
    assert_eq!(refusal(Suite::Cec2017, 31, 10), "cec2017 has no function 31: choose from 1 to 30");
    assert_eq!(refusal(Suite::Cec2017, 0, 10), "cec2017 has no function 0: choose from 1 to 30");
    assert_eq!(
        refusal(Suite::Cec2017, 11, 2),
        "cec2017:11 does not exist in dimension 2: use 10, 30, 50 or 100"
    );
    assert!(refusal(Suite::Cec2013Lsgo, 13, 1000).ends_with("use 905"));
    assert!(refusal(Suite::Classic, 1, 0).ends_with("use 1 to 1000000"));
    assert!(refusal(Suite::Classic, 1, usize::MAX).ends_with("use 1 to 1000000"));
}

#[test]
fn a_batch_of_the_wrong_length_is_an_error() {
    let mut problem = Suite::Cec2017.problem(1, 10).unwrap();
    let message = problem.value(&[0.0; 9]).unwrap_err().to_string();
    assert_eq!(message, "cec2017:1 takes 10 coordinates per point, but got 9 for 1 point");
    assert!(problem.evaluate(&[0.0; 20], &mut [0.0; 3]).is_err());
    assert!(problem.evaluate(&[], &mut []).is_ok());
}

#[test]
fn facts_are_those_of_the_competitions() {
    let rastrigin = Suite::Cec2017.function(5).unwrap();
    assert_eq!((rastrigin.budget(30), rastrigin.best_known()), (300_000, Some(500.0)));
    assert!(Suite::Cec2017.function(30).unwrap().cost(30) > rastrigin.cost(30));

    for function in Suite::Cec2013Lsgo.functions() {
        let dim = if [13, 14].contains(&function.number()) { 905 } else { 1000 };
        let reach = match function.number() {
            2 | 5 | 9 => 5.0,
            3 | 6 | 10 => 32.0,
            _ => 100.0,
        };
        assert_eq!((function.dims(), function.budget(dim)), (Dims::Fixed(dim), 3_000_000));
        assert_eq!(function.problem(dim).unwrap().bounds().upper(), vec![reach; dim]);
    }
}

#[test]
fn a_clone_works_on_another_thread() {
    let mut problem = Suite::Cec2017.problem(30, 30).unwrap();
    let mut clone = problem.clone();
    let there = std::thread::spawn(move || clone.value(&[1.0; 30]).unwrap());
    assert_eq!(there.join().unwrap(), problem.value(&[1.0; 30]).unwrap());
}

#[test]
fn budgets_runs_and_checkpoints_follow_the_rules() {
    let runs = [Suite::Cec2014, Suite::Cec2019, Suite::Cec2020, Suite::Bbob].map(Suite::runs);
    assert_eq!(runs, [51, 50, 30, 15]);
    let rules = [
        (Suite::Cec2020, 5, 50_000, 400),
        (Suite::Cec2020, 10, 1_000_000, 1000),
        (Suite::Cec2020, 15, 3_000_000, 888),
        (Suite::Cec2020, 20, 10_000_000, 1250),
        (Suite::Cec2022, 10, 200_000, 200),
        (Suite::Cec2022, 20, 1_000_000, 125),
    ];
    for (suite, dim, budget, first) in rules {
        let function = suite.function(1).unwrap();
        let counts = function.checkpoints(dim, budget);
        assert_eq!((function.budget(dim), counts[0], counts[15]), (budget, first, budget));
        for (k, count) in (0..).zip(counts) {
            // count ≤ budget·D^(k/5 − 3) < count + 1, in whole numbers.
            let scaled = |count: u64| u128::from(count).pow(5) * (dim as u128).pow(15 - k);
            assert!((scaled(count)..scaled(count + 1)).contains(&u128::from(budget).pow(5)));
        }
    }
    assert_eq!(Suite::Cec2022.function(1).unwrap().checkpoints(20, 2), [1, 2]);
}

#[test]
fn where_the_centre_is_said_to_pay_it_beats_random_points() {
    let functions = Suite::iter().flat_map(Suite::functions);
    for function in functions.filter(|function| function.rewards_centre()) {
        let dim = function.default_dim().unwrap_or(30);
        let mut problem = function.problem(dim).unwrap();
        let centre = problem.value(&vec![0.0; dim]).unwrap();
        let points = crate::scatter(&problem, 100);
        let better = crate::values(&mut problem, &points, 100).into_iter().filter(|&v| v < centre);
        assert!(better.count() <= 5, "{function}");
    }
}
