//! A (1+1) evolution strategy, written against `mh-core` alone, checked and then run.

use mh_core::{Algorithm, Bounds, Definition, Error, Halt, Objective, Run, Search, conformance};

struct OnePlusOne;

impl Algorithm for OnePlusOne {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let bounds = run.bounds();
        let mut parent = run.first_population(1)?;
        let mut child = vec![0.0; run.dim()];
        let mut step = 0.2_f64;
        loop {
            run.end_generation(&parent)?;
            for (d, y) in child.iter_mut().enumerate() {
                let width = bounds.upper()[d] - bounds.lower()[d];
                *y = parent.point(0)[d] + step * width * run.rng().normal();
            }
            bounds.clamp(&mut child);
            let value = run.evaluate_point(&mut child)?;
            // The step holds steady when one trial in five succeeds.
            if value <= parent.value(0) {
                parent.set(0, &child, value);
                step = (step * 1.5).min(1.0);
            } else {
                step *= 0.9;
            }
        }
    }
}

pub(crate) fn main() -> Result<(), Error> {
    conformance::assert_conforms(&Definition::fixed("one-plus-one", OnePlusOne).configure([])?);

    let rosenbrock = |x: &[f64]| 100.0 * (x[1] - x[0] * x[0]).powi(2) + (1.0 - x[0]).powi(2);
    let mut problem = Objective::new(Bounds::cube(2, -2.0, 2.0)?, rosenbrock);
    println!("{}", Search::new().target(1e-8).run(&OnePlusOne, &mut problem)?);
    Ok(())
}
