//! The journal and the rule for failures, around problems in Rust.

mod continuing;
mod failures;

use std::path::Path;

use mh_external::{
    Callbacks, Minimization, MinimizeError, Minimized, Registry, Source,
    mh_core::{Bounds, Objective, Problem},
};

fn bowl(x: &[f64]) -> f64 {
    x.iter().map(|x| (x - 1.0).powi(2)).sum()
}

fn cube() -> Bounds {
    Bounds::cube(3, -5.0, 5.0).unwrap()
}

fn search(algorithm: &str, budget: u64, out: Option<&Path>) -> Minimization {
    let mut search = Minimization::default();
    search.algorithm = Some(algorithm.into());
    search.evaluations = Some(budget);
    search.out = out.map(Into::into);
    search
}

fn run(search: &Minimization, mut problem: impl Problem) -> Result<Minimized, MinimizeError> {
    search.run(&Registry::builtin(), Source::Problem(&mut problem), Callbacks::default())
}

/// Minimises the bowl, and adds each point that it evaluates to `calls`.
fn run_logged(search: &Minimization, bounds: Bounds, calls: &mut Vec<Vec<f64>>) -> Minimized {
    let logged = |x: &[f64]| {
        calls.push(x.to_vec());
        bowl(x)
    };
    run(search, Objective::new(bounds, logged)).unwrap()
}
