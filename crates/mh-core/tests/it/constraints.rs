//! How infeasible points rank, and what an algorithm sees of the constraints.

use std::{sync::Mutex, time::Duration};

use mh_core::{
    Answers, Bounds, ConstraintRule, Error, Objective, Oracle, Problem, ProblemError, Run, Search,
    Stop, Violation,
};

use crate::support::{Climb, Script, bowl, problem, square};

const NAN: f64 = f64::NAN;

/// The costs that an algorithm sees for batches of (value, inequality).
fn costs(search: &Search, batches: &[&[(f64, f64)]]) -> Vec<f64> {
    let mut script = batches.iter().copied().flatten();
    let mut problem = Oracle::new(Bounds::cube(1, 0.0, 1.0).unwrap(), |points, answers| {
        script
            .by_ref()
            .take(points.len())
            .for_each(|&(value, g)| answers.push(value, [g], [], 0.0));
        Ok(())
    });
    let seen = Mutex::new(Vec::new());
    let algorithm = Script(|run: &mut Run| {
        for batch in batches {
            let mut costs = vec![0.0; batch.len()];
            run.evaluate_batch(&mut costs.clone(), &mut costs)?;
            seen.lock().unwrap().extend(costs);
        }
        Ok(())
    });
    search.run(&algorithm, &mut problem).unwrap();
    seen.into_inner().unwrap()
}

#[track_caller]
fn assert_ascending(costs: &[f64]) {
    assert!(costs.is_sorted_by(|a, b| a < b), "{costs:?}");
}

#[test]
fn the_fixed_weight_stays_while_it_works() {
    let batches: [&[_]; 2] = [&[(9.0, 0.5), (1.0, 0.5), (NAN, 2.0)], &[(7.0, 0.0), (1.0, 0.25)]];
    let expected = [9.0 + 5e11, 1.0 + 5e11, f64::INFINITY, 7.0, 1.0 + 2.5e11];
    assert_eq!(costs(&Search::new(), &batches), expected);
}

#[test]
fn feasible_points_rank_first_and_then_the_least_infeasible_in_any_units() {
    for (value, g) in [(1e6, 1e-9), (1.0, 1e-200), (1e200, 1.0), (1e-9, 1e-30)] {
        let ranked = [(1.0, 0.0), (5.0, -1.0), (9.0, 1.0), (NAN, 2.0), (-3.0, 3.0), (0.0, NAN)];
        let batch = ranked.map(|point| (point.0 * value, point.1 * g));
        assert_ascending(&costs(&Search::new(), &[&batch]));
    }
}

#[test]
fn a_late_failure_of_the_weight_leaves_no_old_cost_that_cannot_be_beaten() {
    let early = [(1e6, 1e-9), (2e6, 2e-9)];
    let late = [(3e6, 0.0), (9e12, 0.0), (9e6, 1e-10), (1.0, 3e-9)];
    let mut seen = costs(&Search::new(), &[&early, &late]);
    seen.rotate_left(2);
    assert_ascending(&seen);
}

#[test]
fn a_late_failure_keeps_the_costs_of_feasible_points() {
    let seen = costs(&Search::new(), &[&[(5e6, 0.0)], &[(4e6, 0.0), (1.0, 1e-9)]]);
    assert!(seen[..2] == [5e6, 4e6] && seen[2] > 5e6, "{seen:?}");
}

#[test]
fn the_old_rule_and_a_given_penalty_are_never_replaced() {
    let batch = [(1e6, 0.0), (1.0, 0.5f64.powi(30)), (NAN, 1.0)];
    let old = Search::new().constraint_rule(ConstraintRule::FixedWeight);
    assert_eq!(costs(&old, &[&batch]), [1e6, 1.0 + 1e12 * batch[1].1, f64::INFINITY]);
    assert_eq!(costs(&Search::new().penalty(2f64.powi(30)), &[&batch]), [1e6, 2.0, f64::INFINITY]);
}

#[test]
fn the_violation_leads_where_the_objective_has_no_value() {
    assert_ascending(&costs(&Search::new(), &[&[(NAN, 1.0), (f64::INFINITY, 2.0), (NAN, 3.0)]]));
}

#[test]
fn keep_feasible_never_calls_the_function_outside_and_finds_a_small_region() {
    let g = |x: &[f64]| (x[0] - 3.0).hypot(x[1] - 1.0) - 0.01;
    let inside = Objective::new(square(), |x| {
        assert!(g(x) <= 0.0);
        bowl(x)
    });
    let outcome = Search::new().run(&Climb, &mut inside.inequality(g).keep_feasible()).unwrap();
    assert!(outcome.is_feasible() && (outcome.value - 1.99 * 1.99).abs() < 1e-4, "{outcome}");
}

#[test]
fn keep_feasible_counts_the_points_before_a_failure() {
    let fails = |x: &[f64]| if x[1] == 0.0 { Ok(x[0]) } else { Err("no licence") };
    let mut problem = Objective::fallible(square(), fails).inequality(|x| x[0]).keep_feasible();
    let mut values = [0.0; 4];
    let error = problem.evaluate(&[1.0, 1.0, -2.0, 0.0, -1.0, 1.0, 1.0, 0.0], &mut values);
    assert_eq!((error.unwrap_err().completed(), values[0].is_nan(), values[1]), (2, true, -2.0));
}

#[test]
fn an_algorithm_sees_each_constraint_and_the_value_to_minimise() {
    let problem = problem().inequality(|x| x[0]).inequality(|x| -x[1]);
    let mut problem = problem.equality(|x| x[0] - x[1]).tolerance(0.5);
    let looks = Script(|run: &mut Run| {
        let mut answers = Answers::new();
        run.evaluate_answers(&mut [0.0, 0.0, 2.0, 3.0], &mut answers)?;
        assert_eq!((answers.values(), answers.tolerance()), (&[-2.0, -5.0][..], 0.5));
        assert_eq!([answers.inequalities(1), answers.equalities(1)], [&[2.0, -3.0][..], &[-1.0]]);
        assert_eq!(answers.violations()[1], Violation::new([2.0], [0.5], 0.0));
        Ok(())
    });
    // A time limit makes the run hand over one point at a time.
    let search = Search::new().maximize().time_limit(Duration::MAX);
    assert_eq!(search.run(&looks, &mut problem).unwrap().value, 2.0);
}

#[test]
fn a_missing_answer_is_an_error_unless_the_time_is_up() {
    let one_answer = || {
        Oracle::new(square(), |points, answers| {
            answers.push_violation(bowl(&points[..2]), Violation::NONE);
            Ok(())
        })
    };
    let error = Search::new().run(&Climb, &mut one_answer()).unwrap_err().to_string();
    assert!(error.contains("1 answers for 10 points"), "{error}");
    let outcome = Search::new().time_limit(Duration::ZERO).run(&Climb, &mut one_answer()).unwrap();
    assert_eq!((outcome.stop, outcome.evaluations), (Stop::Time, 1));
}

#[test]
fn a_problem_learns_the_seed_and_can_disown_its_answers() {
    struct Doubtful(Bounds, u64);

    impl Problem for Doubtful {
        fn bounds(&self) -> &Bounds {
            &self.0
        }

        fn evaluate(&mut self, _: &[f64], values: &mut [f64]) -> Result<(), ProblemError> {
            values.fill(0.0);
            Ok(())
        }

        fn reseed(&mut self, seed: u64) {
            self.1 = seed;
        }

        fn finish(&mut self) -> Result<(), ProblemError> {
            Err(ProblemError::new(self.1.to_string()))
        }
    }

    let error = Search::new().seed(7).run(&Climb, &mut Doubtful(square(), 0)).unwrap_err();
    assert!(
        matches!(error, Error::Objective { cause, best: None, .. } if cause.to_string() == "7")
    );
}
