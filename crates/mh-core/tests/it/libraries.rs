//! Working with ndarray, rand, serde and tracing.

use std::{
    io,
    sync::{Arc, Mutex},
    time::Duration,
};

use mh_core::{Bounds, Outcome, Population, Problem, Rng, Search};
use ndarray::{Array2, ShapeBuilder, array, s};
use rand::{RngCore, SeedableRng};
use serde_json::{from_str, to_string};

use crate::support::{Climb, bowl, problem, square};

#[test]
fn a_problem_evaluates_rows_in_any_memory_order() {
    let wide = Array2::from_shape_fn((6, 4).f(), |(row, column)| (row + 3 * column) as f64);
    for points in [wide.slice(s![.., ..2]), wide.slice(s![..;-2, ..;2]), wide.slice(s![..0, ..2])] {
        let expected = points.rows().into_iter().map(|row| bowl(&row.to_vec()));
        assert!(problem().evaluate_rows(points).unwrap().into_iter().eq(expected));
    }
    let error = problem().evaluate_rows(wide.view()).unwrap_err().to_string();
    assert!(error.starts_with("the array has 6 rows and 4 columns"), "{error}");
}

#[test]
fn a_population_is_an_array_of_its_members_only() {
    let mut population = Population::empty(2);
    [[1.0, 2.0], [3.0, 4.0], [5.0, 6.0]].iter().for_each(|x| population.push(x, 0.0));
    population.truncate(2);
    population.view_mut().column_mut(1).fill(0.0);
    assert_eq!(population.view(), array![[1.0, 0.0], [3.0, 0.0]]);
    assert_eq!(population.point(1), [3.0, 0.0]);
}

#[test]
fn rand_draws_from_the_same_stream() {
    assert_eq!(Rng::seed_from_u64(5).next_u64(), Rng::new(5).bits());
    let mut parent = Rng::new(5);
    assert_ne!(Rng::from_rng(&mut parent).bits(), Rng::from_rng(&mut parent).bits());
}

#[test]
fn an_outcome_survives_json_with_its_events_and_missing_values() {
    let search = Search::new().evaluations(15).record_positions().record_population();
    let plain = search.run(&Climb, &mut problem()).unwrap();
    assert!(!plain.events.is_empty() && !plain.warnings.is_empty());
    assert_eq!(from_str::<Outcome>(&to_string(&plain).unwrap()).unwrap(), plain);

    let hopeless = search.run(&Climb, &mut problem().inequality(|_| f64::NAN)).unwrap();
    let read: Outcome = from_str(&to_string(&hopeless).unwrap()).unwrap();
    assert!(read.violation == f64::INFINITY && read.history[0].value.is_nan());
}

#[test]
fn settings_and_bounds_survive_json_and_are_checked() {
    let search = Search::new().seed(u64::MAX).evaluations(99).maximize().target(f64::INFINITY);
    let search = search.guess([0.1, 0.2]).time_limit(Duration::from_secs(600));
    let run = |search: &Search| search.run(&Climb, &mut problem()).unwrap();
    assert_eq!(run(&from_str(&to_string(&search).unwrap()).unwrap()), run(&search));
    assert_eq!(run(&from_str(r#"{"seed": 3}"#).unwrap()), run(&Search::new().seed(3)));
    assert!(from_str::<Search>(r#"{"sede": 3}"#).is_err());

    let bounds = square().with_step(0, 0.1).unwrap().with_categories([1]).unwrap();
    assert_eq!(from_str::<Bounds>(&to_string(&bounds).unwrap()).unwrap(), bounds);
    for (text, message) in [
        (r#"{"lower": [1], "upper": [0]}"#, "put the lower one first"),
        (r#"{"lower": [0, 0], "upper": [1]}"#, "one entry for each variable"),
        (r#"{"lower": [0], "upper": [1], "integers": [4]}"#, "x[4] cannot be an integer"),
    ] {
        let error = from_str::<Bounds>(text).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[derive(Clone, Default)]
struct Log(Arc<Mutex<Vec<u8>>>);

impl io::Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_search_is_a_span_with_an_event_for_each_generation() {
    // With a single subscriber, tracing would let another test's thread decide who listens.
    let _second = tracing::Dispatch::new(tracing::subscriber::NoSubscriber::new());
    let (log, search) = (Log::default(), Search::new().evaluations(35).seed(4));
    let writer = log.clone();
    let subscriber = tracing_subscriber::fmt().with_max_level(tracing::Level::DEBUG);
    let subscriber = subscriber.with_writer(move || writer.clone()).finish();
    tracing::subscriber::with_default(subscriber, || search.run(&Climb, &mut problem()).unwrap());

    let text = String::from_utf8(log.0.lock().unwrap().clone()).unwrap();
    let lines: Vec<_> = text.lines().collect();
    assert!(lines.iter().all(|line| line.contains("search{dim=2 budget=35 seed=4}")), "{text}");
    assert!(lines[2].contains("generation=3 evaluations=30 value="), "{text}");
    assert!(lines.len() == 4 && lines[3].contains("stop=budget evaluations=35"), "{text}");
}
