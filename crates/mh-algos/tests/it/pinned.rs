//! One short run of each algorithm is pinned, so that a change of results is always deliberate.
//!
//! After such a change, raise the algorithm's revision and run the tests with `MH_PIN=1`.

use std::{env, fs};

use mh_core::{Objective, Search};

use crate::support::{cube, every_reading};

const PINS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/it/pinned.txt");

/// Rugged enough that no algorithm reaches the minimum, where all results would look alike.
fn rugged(x: &[f64]) -> f64 {
    let term = |(x, k): (&f64, u32)| {
        let z = x - 3.0 * f64::from(k);
        z * z + 50.0 * (1.0 - libm::cos(z))
    };
    x.iter().zip(1..).map(term).sum()
}

#[test]
fn results_are_as_pinned() {
    let search = Search::new().evaluations(6000).seed(2024);
    let mut lines = Vec::new();
    for algorithm in every_reading() {
        let value = search.run(&algorithm, &mut Objective::new(cube(11), rugged)).unwrap().value;
        lines.push(format!(
            "{} {} {value:?}",
            algorithm.label(),
            algorithm.definition().revision()
        ));
    }
    lines.sort();
    if env::var_os("MH_PIN").is_some() {
        fs::write(PINS, lines.join("\n") + "\n").unwrap();
    }
    let pinned = fs::read_to_string(PINS).unwrap();
    let changed: Vec<_> =
        lines.iter().filter(|line| !pinned.lines().any(|pin| pin == *line)).collect();
    assert!(changed.is_empty(), "not as pinned (label, revision, value): {changed:#?}");
}
