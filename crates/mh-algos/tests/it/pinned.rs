//! One short run of each algorithm is pinned, so that a change of results is always deliberate.
//!
//! After such a change, raise the algorithm's revision and run the tests with `MH_PIN=1`. That
//! refuses a changed result whose revision has not risen.

use std::{collections::BTreeMap, env, fs};

use mh_algos::Registry;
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

/// The revision and the result of each label.
type Pins = BTreeMap<String, (u32, String)>;

fn read(text: &str) -> Pins {
    let pin = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [label, revision, value] => (label.into(), (revision.parse().unwrap(), value.into())),
        _ => panic!("`{line}` is not a label, a revision and a value"),
    };
    text.lines().map(pin).collect()
}

/// The labels that may not be pinned anew: gone, of a lower revision, or changed within a revision.
fn refused<'a>(pinned: &'a Pins, now: &Pins) -> Vec<&'a str> {
    let is_allowed =
        |label, old: &(u32, String)| now.get(label).is_some_and(|new| new == old || new.0 > old.0);
    let refused = pinned.iter().filter(|&(label, old)| !is_allowed(label, old));
    refused.map(|(label, _)| label.as_str()).collect()
}

#[test]
fn results_are_as_pinned() {
    let search = Search::new().evaluations(6000).seed(2024);
    let chaotic = ["memory", "success-rate:chaos-step=box", "tent:chaos-step=population"]
        .map(|chaos| Registry::builtin().parse(&format!("de:chaos={chaos}")).unwrap());
    let mut now = Pins::new();
    for algorithm in every_reading().into_iter().chain(chaotic) {
        let value = search.run(&algorithm, &mut Objective::new(cube(11), rugged)).unwrap().value;
        let pin = (algorithm.definition().revision(), format!("{value:?}"));
        now.insert(algorithm.label().into(), pin);
    }

    let pinned = read(&fs::read_to_string(PINS).unwrap());
    let refused = refused(&pinned, &now);
    assert!(
        refused.is_empty(),
        "the results of {refused:?} changed: undo that, or raise their revisions and set MH_PIN=1"
    );
    if env::var_os("MH_PIN").is_some() {
        let line = |(label, (revision, value))| format!("{label} {revision} {value}\n");
        let lines = now.into_iter().map(line);
        fs::write(PINS, lines.collect::<String>()).unwrap();
    } else {
        let new: Vec<_> = now.keys().filter(|&label| pinned.get(label) != now.get(label)).collect();
        assert!(new.is_empty(), "{new:?} are new or revised: pin them with MH_PIN=1");
    }
}

#[test]
fn a_changed_result_is_pinned_only_under_a_higher_revision() {
    let pinned = read("same 1 0.5\nchanged 1 0.5\nrevised 1 0.5\nlowered 2 0.5\ngone 1 0.5");
    let now = read("same 1 0.5\nchanged 1 0.6\nrevised 2 0.6\nlowered 1 0.5\nnew 1 0.5");
    assert_eq!(refused(&pinned, &now), ["changed", "gone", "lowered"]);
}
