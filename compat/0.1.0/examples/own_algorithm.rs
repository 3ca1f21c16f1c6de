//! The `mh` commands with one more algorithm. Try:
//!
//! ```sh
//! cargo run --release --example own_algorithm -- \
//!     run --algorithm shrink,random --problem cec2017:1,5 --dim 10 --out results/shrink
//! ```

use std::process::ExitCode;

use mh_cli::{
    Registry,
    mh_core::{Algorithm, Definition, Error, Halt, Run},
};

/// Random search in a box that shrinks towards the best point.
struct Shrink;

impl Algorithm for Shrink {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut sample = run.first_population(20)?;
        loop {
            run.end_generation(&sample)?;
            run.scatter(&mut sample);
            let reach = (1.0 - run.progress()).powi(4);
            for member in 0..sample.len() {
                for (x, best) in sample.point_mut(member).iter_mut().zip(run.best_point()) {
                    *x = best + reach * (*x - best);
                }
            }
            run.evaluate(&mut sample)?;
        }
    }
}

pub(crate) fn main() -> Result<ExitCode, Error> {
    let mut registry = Registry::builtin();
    registry.register(Definition::fixed("shrink", Shrink))?;
    Ok(mh_cli::run(&registry, std::env::args_os()).into())
}
