//! A small algorithm and problem for the tests.

use mh_core::{Algorithm, Bounds, Halt, Objective, Run};

/// Ten normal steps around the best point, ever smaller.
pub(crate) struct Climb;

impl Algorithm for Climb {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let bounds = run.bounds();
        let mut trials = run.first_population(10)?;
        loop {
            run.end_generation(&trials)?;
            let step = (1.0 - run.progress()).powi(6);
            for trial in trials.points_mut() {
                trial.copy_from_slice(run.best_point());
                trial.iter_mut().for_each(|x| *x += step * run.rng().normal());
            }
            bounds.clamp(trials.coordinates_mut());
            run.note("step", if step > 0.5 { "long" } else { "short" });
            run.evaluate(&mut trials)?;
        }
    }
}

/// An algorithm written as a closure.
pub(crate) struct Script<F>(pub(crate) F);

impl<F: Fn(&mut Run) -> Result<(), Halt> + Send + Sync> Algorithm for Script<F> {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        self.0(run)
    }
}

pub(crate) fn square() -> Bounds {
    Bounds::cube(2, -5.0, 5.0).unwrap()
}

pub(crate) fn bowl(x: &[f64]) -> f64 {
    x.iter().map(|x| (x - 1.0) * (x - 1.0)).sum()
}

pub(crate) fn problem() -> Objective<'static> {
    Objective::new(square(), bowl)
}
