//! Problems and probes that the tests share.

use std::sync::Mutex;

use mh_algos::Registry;
use mh_core::{Algorithm, Bounds, Configured, Halt, Objective, Rng, Run, Search};

/// A bowl whose minimum, 0, is away from the centre of the box.
pub(crate) fn bowl(x: &[f64]) -> f64 {
    x.iter().zip(1..).map(|(x, k)| (x - 30.0 + 7.0 * f64::from(k)).powi(2)).sum()
}

pub(crate) fn cube(dim: usize) -> Bounds {
    Bounds::cube(dim, -100.0, 100.0).unwrap()
}

/// Every registered algorithm, under each reading that it has.
pub(crate) fn every_reading() -> Vec<Configured> {
    let mut all = Vec::new();
    for definition in Registry::builtin().definitions() {
        all.push(definition.configure([]).unwrap());
        let readings = ["published", "text", "original"].into_iter();
        let readings = readings.filter_map(|name| definition.configure([("reading", name)]).ok());
        all.extend(readings.filter(|reading| reading.label() != definition.name()));
    }
    all
}

/// The points that `algorithm` evaluates on [`bowl`], in order.
pub(crate) fn evaluated(algorithm: &dyn Algorithm, search: &Search, dim: usize) -> Vec<Vec<f64>> {
    let mut points = Vec::new();
    let mut problem = Objective::new(cube(dim), |x| {
        points.push(x.to_vec());
        bowl(x)
    });
    search.run(algorithm, &mut problem).unwrap();
    drop(problem);
    points
}

/// The generator as it stands after a first population of `size`, so that a test can repeat an
/// algorithm's draws and work out its next step by hand.
pub(crate) fn generator_after_start(search: &Search, size: usize, dim: usize) -> Rng {
    struct Probe(usize, Mutex<Option<Rng>>);

    impl Algorithm for Probe {
        fn search(&self, run: &mut Run) -> Result<(), Halt> {
            run.first_population(self.0)?;
            *self.1.lock().unwrap() = Some(run.rng().clone());
            Ok(())
        }
    }

    let probe = Probe(size, Mutex::new(None));
    evaluated(&probe, search, dim);
    probe.1.into_inner().unwrap().unwrap()
}

#[track_caller]
pub(crate) fn assert_close(actual: &[f64], expected: &[f64]) {
    let close = |(a, e): (&f64, &f64)| (a - e).abs() <= 1e-12 * e.abs().max(1.0);
    assert!(
        actual.len() == expected.len() && actual.iter().zip(expected).all(close),
        "{actual:?} is not {expected:?}"
    );
}
