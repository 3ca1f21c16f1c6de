//! The budget, the other stopping rules, and what a run records.

use std::{
    ops::ControlFlow,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use mh_core::{Objective, Run, Search, Stop, checkpoints};

use crate::support::{Climb, Script, bowl, problem, square};

#[test]
fn the_history_holds_the_best_value_at_each_checkpoint() {
    let mut values = Vec::new();
    let outcome = Search::new().evaluations(1234).run(
        &Climb,
        &mut Objective::new(square(), |x| {
            values.push(bowl(x));
            bowl(x)
        }),
    );
    let outcome = outcome.unwrap();
    assert_eq!((values.len(), outcome.evaluations, outcome.stop), (1234, 1234, Stop::Budget));
    assert!(outcome.history.iter().map(|point| point.evaluations).eq(checkpoints(1234)));
    for point in &outcome.history {
        let so_far = values[..point.evaluations as usize].iter().copied();
        assert_eq!(point.value, so_far.fold(f64::INFINITY, f64::min));
    }
    let noted: u64 = outcome.events.iter().flat_map(|event| &event.counts).sum();
    assert_eq!(noted, 123);
}

#[test]
fn checkpoints_include_those_of_the_competitions() {
    for (budget, wanted) in [
        (300_000, vec![1, 3000, 6000, 9000, 15_000, 30_000, 270_000, 300_000]),
        (150_000, vec![50_000, 100_000, 150_000]),
        (3_000_000, vec![120_000, 600_000, 3_000_000]),
    ] {
        assert!(wanted.iter().all(|count| checkpoints(budget).contains(count)));
    }
    assert_eq!(checkpoints(3), [1, 2, 3]);
}

#[test]
fn an_early_stop_cuts_short_the_same_search() {
    let whole = Search::new().run(&Climb, &mut problem()).unwrap();
    let early = Search::new().target(1e-4).stagnation(19_000).run(&Climb, &mut problem()).unwrap();
    assert_eq!((whole.evaluations, early.stop), (20_000, Stop::Target));
    assert!(early.value <= 1e-4 && early.evaluations < 20_000);
    let (last, before) = early.history.split_last().unwrap();
    assert!(whole.history.starts_with(before));
    assert_eq!((last.evaluations, last.value), (early.evaluations, early.value));
}

#[test]
fn stagnation_counts_from_the_last_improvement() {
    let mut calls = 0;
    let mut improves_25_times = Objective::new(square(), |_| {
        calls += 1;
        -f64::from(calls.min(25))
    });
    let outcome = Search::new().stagnation(45).run(&Climb, &mut improves_25_times).unwrap();
    assert_eq!((outcome.stop, outcome.evaluations), (Stop::Stagnation, 70));
}

#[test]
fn a_time_limit_stops_within_a_batch() {
    let outcome = Search::new().time_limit(Duration::ZERO).run(&Climb, &mut problem()).unwrap();
    assert_eq!((outcome.stop, outcome.evaluations), (Stop::Time, 1));
}

#[test]
fn an_interrupt_stops_within_a_batch() {
    let flag = Arc::new(AtomicBool::new(false));
    let mut calls = 0;
    let mut interrupts = Objective::new(square(), |x| {
        calls += 1;
        flag.store(calls == 13, Ordering::Relaxed);
        bowl(x)
    });
    let outcome = Search::new().interrupt(flag.clone()).run(&Climb, &mut interrupts).unwrap();
    assert_eq!((outcome.stop, outcome.evaluations), (Stop::Interrupted, 13));
}

#[test]
fn a_callback_sees_each_generation_and_can_stop() {
    let outcome = Search::new().run_with(&Climb, &mut problem(), |progress| {
        assert_eq!(progress.evaluations, 10 * progress.generations);
        assert_eq!(progress.value, bowl(progress.x));
        if progress.generations == 3 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let outcome = outcome.unwrap();
    assert_eq!((outcome.stop, outcome.evaluations), (Stop::Callback, 30));
}

#[test]
fn recording_changes_no_result() {
    let plain = Search::new().run(&Climb, &mut problem()).unwrap();
    let mut recorded = Search::new().record_positions().run(&Climb, &mut problem()).unwrap();
    let snapshots = std::mem::take(&mut recorded.snapshots);
    assert_eq!(recorded, plain);
    assert!((100..=106).contains(&snapshots.len()));
    assert!(snapshots.iter().all(|snapshot| snapshot.positions.len() == 20));
    assert!(snapshots[0].spread > 1e3 * snapshots[99].spread);
}

#[test]
fn an_algorithm_that_ignores_the_halt_gets_no_more_evaluations() {
    let greedy = Script(|run: &mut Run| {
        for _ in 0..10 {
            let _ = run.evaluate_point(&mut [0.0, 0.0]);
        }
        Ok(())
    });
    assert_eq!(Search::new().evaluations(4).run(&greedy, &mut problem()).unwrap().evaluations, 4);
}

#[test]
fn bad_settings_are_refused_with_a_remedy() {
    for (search, message) in [
        (Search::new().evaluations(0), "`evaluations` must be at least 1"),
        (Search::new().stagnation(0), "`stagnation` must be at least 1"),
        (Search::new().target(f64::NAN), "`target` must be a number"),
        (Search::new().penalty(f64::NAN), "`penalty` must be above 0"),
        (Search::new().guess([0.0]), "guess 1 has 1 coordinates: give one for each of the 2"),
        (Search::new().guess([0.0; 2]).guess([0.0, 6.0]), "guess 2 has x[1] = 6.0: it must lie"),
        (Search::new().guess([f64::NAN, 0.0]), "guess 1 has x[0] = NaN"),
    ] {
        let error = search.run(&Climb, &mut problem()).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn a_population_past_the_limit_is_refused_before_it_is_allocated() {
    let huge = Script(|run: &mut Run| run.first_population(usize::MAX).map(drop));
    let error = Search::new().run(&huge, &mut problem()).unwrap_err().to_string();
    assert!(error.contains("lower `population`"), "{error}");
}

#[test]
fn stagnation_starts_again_after_a_first_population_that_it_would_end() {
    let stops_at = |patience| {
        let outcome =
            Search::new().stagnation(patience).run(&Climb, &mut Objective::new(square(), |_| 1.0));
        outcome.unwrap().evaluations
    };
    assert_eq!([1, 9, 10, 19, 20].map(stops_at), [20, 20, 20, 20, 30]);
}

#[test]
fn extra_checkpoints_and_targets_are_recorded_exactly() {
    let mut calls = 0.0;
    let mut countdown = Objective::new(square(), |_| {
        calls += 1.0;
        1000.0 - calls
    });
    let search = Search::new().evaluations(1000).checkpoints([0, 7, 10, 1001]);
    let outcome =
        search.record_targets([2e3, 990.5, 990.0, 0.0, -1.0]).run(&Climb, &mut countdown).unwrap();
    assert_eq!(outcome.hits, [1, 10, 10, 1000]);
    assert_eq!(outcome.history.len(), checkpoints(1000).len() + 1);
    assert!(outcome.history.iter().any(|point| (point.evaluations, point.value) == (7, 993.0)));
    assert!(Search::new().record_targets([1.0, 2.0]).validate(&square()).is_err());
    assert!(Search::new().record_targets([1.0, 2.0]).maximize().validate(&square()).is_ok());
}

#[test]
fn the_last_population_starts_with_the_answer_and_can_start_another_search() {
    let bounds = || square().with_step(0, 0.5).unwrap();
    for (budget, members) in [(4, 4), (10, 10), (95, 10)] {
        let search = Search::new().evaluations(budget).record_population();
        let first = search.run(&Climb, &mut Objective::new(bounds(), bowl)).unwrap();
        assert_eq!((first.population.len(), &first.population[0]), (members, &first.x));
        assert!(first.population.is_sorted_by(|a, b| bowl(a) <= bowl(b)));
        let again = Search::new().evaluations(1).guesses(first.population);
        assert_eq!(again.run(&Climb, &mut Objective::new(bounds(), bowl)).unwrap().x, first.x);
    }
}

#[test]
fn a_first_population_above_half_the_budget_is_reported_once_and_beforehand() {
    let twice = Script(|run: &mut Run| (0..2).try_for_each(|_| run.first_population(10).map(drop)));
    let warned = Arc::new(AtomicBool::new(false));
    let flag = warned.clone();
    let search = Search::new().on_warning(move |_| flag.store(true, Ordering::Relaxed));
    assert_eq!(search.clone().evaluations(20).run(&twice, &mut problem()).unwrap().warnings, []);
    let mut costly = Objective::new(square(), |_| f64::from(warned.load(Ordering::Relaxed)));
    let outcome = search.evaluations(19).run(&twice, &mut costly).unwrap();
    assert_eq!((outcome.value, outcome.warnings.len()), (1.0, 1));
    assert!(outcome.warnings[0].to_string().contains("takes 10 of the 19 evaluations"));
}

#[test]
fn an_algorithm_sees_the_clock_only_without_a_budget() {
    let clock = |search: Search| {
        let seen = std::sync::OnceLock::new();
        let looks = Script(|run: &mut Run| {
            seen.set(run.time_spent()).unwrap();
            run.first_population(1).map(drop)
        });
        search.run(&looks, &mut problem()).unwrap();
        seen.into_inner().unwrap()
    };
    let timed = Search::new().time_limit(Duration::ZERO);
    assert_eq!(
        [timed.clone(), timed.evaluations(9), Search::new()].map(clock),
        [Some(1.0), None, None]
    );
    assert!(clock(Search::new().time_limit(Duration::MAX)).unwrap() < 1e-9);
}
