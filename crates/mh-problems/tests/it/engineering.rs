//! The designs: their values, each constraint, and their stepped variables.

use mh_problems::{Benchmark, Problem, Suite, mh_core::Answers};

use crate::{invariant_values, scatter};

fn design(number: u32) -> Benchmark {
    let function = Suite::Engineering.function(number).unwrap();
    function.problem(function.default_dim().unwrap()).unwrap()
}

fn answers(problem: &mut Benchmark, points: &[f64]) -> Answers {
    let mut answers = Answers::new();
    problem.answer(points, &mut answers).unwrap();
    answers
}

#[test]
fn values_and_constraints_are_those_of_an_independent_program() {
    let numbers = |text: &str| -> Vec<f64> {
        text.split_whitespace().map(|word| word.parse().unwrap()).collect()
    };
    let lines: Vec<_> = include_str!("../reference/engineering.csv").lines().skip(1).collect();
    assert_eq!(lines.len(), 4 * 14);
    for (index, line) in lines.into_iter().enumerate() {
        let [number, _, x, value, g] = line.split(',').collect::<Vec<_>>()[..] else {
            panic!("a reference row has five fields");
        };
        let (x, value, g) = (numbers(x), numbers(value)[0], numbers(g));
        let mut problem = design(number.parse().unwrap());
        let found = answers(&mut problem, &x);
        assert!(problem.bounds().contains(&x), "{line}");
        assert!((found.values()[0] / value - 1.0).abs() <= 1e-11, "{line}: {found:?}");
        assert_eq!(found.inequalities(0).len(), g.len(), "{line}");
        for (ours, g) in found.inequalities(0).iter().zip(g) {
            assert!((ours - g).abs() <= 1e-8 * g.abs().max(1.0), "{line}: {ours} for {g}");
        }
        // The first row of each design is its best point.
        if index % 4 == 0 {
            assert_eq!(found.violations()[0].total(), 0.0, "{line}");
            assert!((value / problem.minimum().unwrap() - 1.0).abs() < 1e-12, "{line}");
        }
    }
}

#[test]
fn every_way_to_evaluate_agrees_and_no_feasible_point_beats_the_best() {
    for number in 1..=14 {
        let mut problem = design(number);
        let points = scatter(&problem, 300);
        let found = answers(&mut problem, &points);
        assert_eq!(invariant_values(&mut problem, &points), found.values());
        let (mut values, mut violations) = ([0.0; 300], [Default::default(); 300]);
        problem.evaluate_with_violations(&points, &mut values, &mut violations).unwrap();
        assert_eq!((&values[..], &violations[..]), (found.values(), found.violations()));
        for (value, violation) in values.into_iter().zip(violations) {
            assert!(violation.total() > 0.0 || Some(value) > problem.minimum(), "{problem:?}");
        }
    }
}

#[test]
fn a_truss_without_bars_weighs_nothing_and_is_infeasible() {
    let found = answers(&mut design(7), &[0.0, 0.0]);
    assert_eq!((found.values()[0], found.violations()[0].total()), (0.0, f64::INFINITY));
}

#[test]
fn whole_and_stepped_variables_are_declared() {
    assert_eq!(design(2).bounds().steps(), [(0, 0.0625), (1, 0.0625)]);
    assert_eq!(design(3).bounds().steps(), []);
    assert_eq!(design(12).bounds().steps(), [(7, 0.153), (8, 0.153)]);
    assert_eq!(design(13).bounds().steps(), [(2, 0.5), (3, 10.0)]);
    let whole = [6, 9, 13, 14].map(|number| design(number).bounds().integers().to_vec());
    assert_eq!(whole, [vec![2], vec![0, 1, 2, 3], vec![0, 1, 4], vec![2]]);
}

#[test]
fn half_a_point_is_refused() {
    assert!(design(1).answer(&[1.0; 4], &mut Answers::new()).is_err());
}
