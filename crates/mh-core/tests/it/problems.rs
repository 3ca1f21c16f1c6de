//! Maximisation, guesses, integers, constraints and the kinds of objective.

use std::{collections::BTreeMap, io};

use mh_core::{Bounds, Error, Objective, Run, Search, Stop, Violation};

use crate::support::{Climb, Script, bowl, problem, square};

#[test]
fn maximisation_keeps_the_users_sign() {
    let lowest = Search::new().target(1e-3).run(&Climb, &mut problem()).unwrap();
    let mut hill = Objective::new(square(), |x| -bowl(x));
    let highest = Search::new().maximize().target(-1e-3).run(&Climb, &mut hill).unwrap();
    assert_eq!((&highest.x, highest.value, highest.stop), (&lowest.x, -lowest.value, Stop::Target));
    let mirrored = lowest.history.iter().map(|point| -point.value);
    assert!(highest.history.iter().map(|point| point.value).eq(mirrored));
}

#[test]
fn the_best_of_too_many_guesses_are_seated() {
    let search = [5.0, 1.0, -4.0, 2.0].iter().fold(Search::new(), |s, &x| s.guess([x, 1.0]));
    let seats_two = Script(|run: &mut Run| {
        let mut seated = run.first_population(2)?.values().to_vec();
        seated.sort_by(f64::total_cmp);
        assert_eq!(seated, [0.0, 1.0]);
        Ok(())
    });
    let outcome = search.run(&seats_two, &mut problem()).unwrap();
    assert_eq!((outcome.x, outcome.evaluations, outcome.stop), (vec![1.0; 2], 4, Stop::Finished));
}

#[test]
fn every_integer_is_equally_likely_and_reported_as_evaluated() {
    let bounds = Bounds::new([(-1.7, 2.0), (0.0, 1.0)]).unwrap().with_integers([0]).unwrap();
    let mut seen = BTreeMap::new();
    let outcome = Search::new().guess([-1.7, 0.5]).run(
        &Script(|run: &mut Run| run.first_population(8000).map(drop)),
        &mut Objective::new(bounds, |x| {
            *seen.entry(x[0].to_string()).or_insert(0) += 1;
            x[0]
        }),
    );
    assert_eq!(outcome.unwrap().x, [-1.0, 0.5]);
    assert!(seen.keys().eq(["-1", "0", "1", "2"]));
    // Five standard deviations of the binomial count are 194.
    assert!(seen.values().all(|count| (1806..2194).contains(count)), "{seen:?}");
}

#[test]
fn the_answer_is_feasible_even_where_the_penalty_is_too_weak() {
    let mut problem = problem().inequality(|x| x[0]);
    let outcome = Search::new().penalty(1e-9).run(&Climb, &mut problem).unwrap();
    assert!(outcome.is_feasible() && outcome.x[0] <= 0.0);
    assert_eq!(outcome.value, bowl(&outcome.x));
}

#[test]
fn an_equality_holds_within_its_tolerance() {
    let mut problem = problem().equality(|x| x[0] - 3.0).tolerance(0.01);
    let outcome = Search::new().run(&Climb, &mut problem).unwrap();
    assert!(outcome.is_feasible() && (outcome.value - 1.99 * 1.99).abs() < 1e-3, "{outcome}");
    assert_eq!(Violation::new([f64::NAN], [], 0.0).total(), f64::INFINITY);
}

#[test]
fn without_a_feasible_point_the_outcome_says_by_how_much() {
    let mut problem = problem().inequality(|x| 7.0 - x[0]);
    let outcome = Search::new().target(1e9).run(&Climb, &mut problem).unwrap();
    assert_eq!((outcome.violation, outcome.stop), (2.0, Stop::Budget));
    assert!(outcome.history.iter().all(|point| point.value.is_nan()));
    assert!(outcome.to_string().starts_with("no feasible point; the nearest misses by 2.0"));
}

#[test]
fn every_kind_of_objective_gives_the_same_outcome() {
    let search = Search::new().evaluations(500);
    let plain = search.run(&Climb, &mut problem()).unwrap();
    let mut batched = Objective::batched(square(), |points, values| {
        values.iter_mut().zip(points.chunks(2)).for_each(|(value, x)| *value = bowl(x));
        Ok(())
    });
    assert_eq!(search.run(&Climb, &mut batched).unwrap(), plain);
    assert_eq!(search.run(&Climb, &mut Objective::parallel(square(), bowl)).unwrap(), plain);
}

#[test]
fn a_failure_comes_back_with_the_best_point_so_far() {
    let fails_at_zero =
        |x: &[f64]| if x[0] == 0.0 { Err(io::Error::other("no licence")) } else { Ok(bowl(x)) };
    let search = Search::new().guess([3.0, 3.0]).guess([1.0, 2.0]).guess([0.0, 0.0]);
    for mut problem in [
        Objective::fallible(square(), fails_at_zero),
        Objective::parallel_fallible(square(), fails_at_zero),
    ] {
        let error = search.run(&Climb, &mut problem).unwrap_err();
        assert_eq!(error.to_string(), "the objective failed: no licence");
        let Error::Objective { cause, best: Some(best), .. } = error else { panic!("{error}") };
        assert!(cause.into_inner().is::<io::Error>());
        assert_eq!((best.x, best.evaluations, best.stop), (vec![1.0, 2.0], 2, Stop::Failed));
    }
}

#[test]
fn a_stray_point_is_clamped_before_the_problem_sees_it() {
    let careless = Script(|run: &mut Run| run.evaluate_point(&mut [9.0, f64::NAN]).map(drop));
    let outcome = Search::new().run(&careless, &mut problem()).unwrap();
    assert_eq!((outcome.x, outcome.value, outcome.strays), (vec![5.0, -5.0], 52.0, 1));
}

#[test]
fn bad_bounds_are_refused_with_a_remedy() {
    for (bounds, message) in [
        (Bounds::new([]), "give bounds for 1 to 1000000 variables"),
        (Bounds::cube(usize::MAX, 0.0, 1.0), "give bounds for 1 to 1000000 variables"),
        (Bounds::new([(0.0, 1.0), (2.0, 1.0)]), "x[1] are 2.0 and 1.0: put the lower one first"),
        (Bounds::new([(f64::NAN, 1.0)]), "both must be finite"),
        (Bounds::new([(0.0, f64::INFINITY)]), "both must be finite"),
        (square().with_integers([2]), "the variables are x[0] to x[1]"),
        (Bounds::cube(1, 0.2, 0.8).unwrap().with_integers([0]), "none lies between 0.2 and 0.8"),
    ] {
        let error = bounds.unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}
