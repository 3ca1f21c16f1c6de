use std::{io, sync::Arc, time::Duration};

use mh_external::{
    Answer, Evaluator, OnFailure, Queue, Status,
    mh_core::{ProblemError, Stop},
};

use super::*;

fn fragile(x: &[f64]) -> Result<f64, io::Error> {
    if x[0] < -3.0 { Err(io::ErrorKind::TimedOut.into()) } else { Ok(bowl(x)) }
}

fn tolerant(budget: u64) -> Minimization {
    let mut search = search("de", budget, None);
    search.on_failure = OnFailure::Nan;
    search
}

/// Takes seven points at a time, and finishes them last to first.
struct Backwards(Bounds);

impl Evaluator for Backwards {
    fn bounds(&self) -> &Bounds {
        &self.0
    }

    fn evaluate(&mut self, queue: &mut Queue) -> Result<(), ProblemError> {
        let tasks: Vec<_> = std::iter::from_fn(|| queue.take()).take(7).collect();
        for task in tasks.into_iter().rev() {
            let result = fragile(task.point()).map(Answer::from).map_err(ProblemError::new);
            queue.finish(task, result);
        }
        Ok(())
    }
}

#[test]
fn a_failed_point_is_a_nan_that_is_counted_however_points_are_evaluated() {
    let mut nans = 0;
    let with_nan = |x: &[f64]| fragile(x).inspect_err(|_| nans += 1).unwrap_or(f64::NAN);
    let expected = run(&search("de", 500, None), Objective::new(cube(), with_nan)).unwrap().outcome;
    assert!(nans > 20);

    let all_or_none = Objective::batched(cube(), |points, values| {
        let results: Result<Vec<f64>, _> = points.chunks(3).map(fragile).collect();
        results.map(|results| values.copy_from_slice(&results)).map_err(ProblemError::new)
    });
    let (search, registry) = (tolerant(500), Registry::builtin());
    for result in [
        run(&search, Objective::fallible(cube(), fragile)),
        run(&search, Objective::parallel_fallible(cube(), fragile)),
        run(&search, all_or_none),
        search.run(&registry, Source::Evaluator(&mut Backwards(cube())), Callbacks::default()),
    ] {
        let Minimized { outcome, failures, first_failure, .. } = result.unwrap();
        assert_eq!((outcome.x, outcome.evaluations, failures), (expected.x.clone(), 500, nans));
        assert_eq!(first_failure.unwrap(), "timed out");
    }
}

#[test]
fn without_the_rule_the_objectives_own_error_comes_back_after_its_retries() {
    let (mut search, mut failures) = (search("de", 500, None), 0);
    (search.retries, search.guesses) = (2, vec![vec![0.0; 3], vec![-4.0; 3]]);
    let problem = Objective::fallible(cube(), |x| fragile(x).inspect_err(|_| failures += 1));
    let Err(MinimizeError::Failed { cause, best, .. }) = run(&search, problem) else { panic!() };
    assert!(cause.into_inner().is::<io::Error>());
    assert_eq!((best.unwrap().outcome.value, failures), (3.0, 3));
}

#[test]
fn failed_points_do_not_draw_a_search_away_from_a_small_feasible_region() {
    let corner = |x: &[f64]| 14.0 - x.iter().sum::<f64>();
    let problem = Objective::fallible(cube(), fragile).inequality(corner);
    assert!(run(&tolerant(5000), problem).unwrap().outcome.is_feasible());
}

#[test]
fn a_search_in_which_nothing_works_says_why() {
    for (budget, expected) in [(500, 20), (5, 5)] {
        let mut calls = 0;
        let broken = Objective::fallible(cube(), |_| {
            calls += 1;
            Err("no licence")
        });
        let error = run(&tolerant(budget), broken).unwrap_err();
        assert!(error.to_string().ends_with("The first failure: no licence"), "{error}");
        assert_eq!(calls, expected);
    }
}

#[test]
fn an_interrupt_is_no_failed_point() {
    let (mut search, flag) = (tolerant(500), Arc::default());
    search.interrupt = Some(Arc::clone(&flag));
    search.guesses = vec![vec![0.0; 3], vec![-4.0; 3]];
    let raise = |_: &io::Error| flag.store(true, std::sync::atomic::Ordering::Relaxed);
    let best =
        run(&search, Objective::fallible(cube(), |x| fragile(x).inspect_err(raise))).unwrap();
    assert_eq!(
        (best.outcome.stop, best.outcome.evaluations, best.failures),
        (Stop::Interrupted, 1, 0)
    );
}

#[test]
fn a_time_limit_acts_within_a_batch_and_each_evaluation_is_reported() {
    let (mut search, mut seen) = (tolerant(500), Vec::new());
    search.guesses = vec![vec![0.0; 3], vec![-4.0; 3], vec![1.0; 3]];
    let mut note = |status: &Status| seen.push((status.evaluations, status.failures, status.value));
    for limit in [None, Some(Duration::ZERO)] {
        let mut callbacks = Callbacks::default();
        callbacks.evaluation = Some(&mut note);
        search.time_limit = limit;
        let mut problem = Objective::fallible(cube(), fragile);
        let best = search.run(&Registry::builtin(), Source::Problem(&mut problem), callbacks);
        assert_eq!(best.unwrap().outcome.stop, limit.map_or(Stop::Budget, |_| Stop::Time));
    }
    assert_eq!(seen[..3], [(1, 0, 3.0), (2, 1, 3.0), (3, 1, 0.0)]);
    assert_eq!(seen.len(), 501);
}
