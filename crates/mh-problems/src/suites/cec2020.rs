//! CEC2020, in the organisers' release of 28 November 2019, which the entrants ran.
//!
//! Their later release shifts and rotates F4, and cuts F6 differently at D = 15.

#![cfg(feature = "cec2020")]

use crate::{
    definition::{Definition, Facts, Minimum, Protocol, SOLVED},
    dims::Dims,
    formula::Basic::*,
    recipe::{LUNACEK, Recipe, Recipe::*, STEPS_OF_100, geometric_checkpoints},
};

pub(crate) static SUITE: Definition = Definition {
    name: "cec2020",
    title: "CEC2020",
    count: FUNCTIONS.len() as u32,
    pack: Some(include_bytes!("../../data/cec2020.pack")),
    protocol: Protocol {
        runs: 30,
        budget,
        checkpoints: geometric_checkpoints,
        targets: || vec![SOLVED],
        ..Protocol::USUAL
    },
    describe,
    cost: |number, dim| FUNCTIONS[number as usize - 1].3.cost(dim),
    build: |request, data| {
        let (_, file, minimum, recipe) = FUNCTIONS[request.number as usize - 1];
        recipe.build(file, request.dim, minimum, &STEPS_OF_100, data)
    },
};

/// Each function's name, the number of its data files, its minimum and its recipe.
#[rustfmt::skip]
const FUNCTIONS: [(&str, u32, f64, Recipe); 10] = [
    ("bent cigar", 1, 100.0, Simple(BentCigar)),
    ("Schwefel", 2, 1100.0, Simple(Schwefel)),
    ("Lunacek bi-Rastrigin", 3, 700.0, Simple(LUNACEK)),
    ("Griewank-Rosenbrock", 7, 1900.0, Unshifted(GriewankRosenbrock)),
    ("hybrid 1", 4, 1700.0, HybridFromEnd(&[(Schwefel, 3), (Rastrigin, 3), (Elliptic, 4)])),
    ("hybrid 2", 16, 1600.0, Hybrid(&[
        (SchafferF6, 2), (HgBat, 2), (Rosenbrock, 3), (Schwefel, 3),
    ])),
    ("hybrid 3", 6, 2100.0, HybridFromEnd(&[
        (SchafferF6, 1), (HgBat, 2), (Rosenbrock, 2), (Schwefel, 2), (Elliptic, 3),
    ])),
    ("composition 1", 22, 2200.0, Composition(&[
        (Simple(Rastrigin), 1.0, 10.0), (Simple(Griewank), 10.0, 20.0),
        (Simple(Schwefel), 1.0, 30.0),
    ])),
    ("composition 2", 24, 2400.0, Composition(&[
        (Simple(Ackley), 10.0, 10.0), (Simple(Elliptic), 1e-6, 20.0),
        (Simple(Griewank), 10.0, 30.0), (Simple(Rastrigin), 1.0, 40.0),
    ])),
    ("composition 3", 25, 2500.0, Composition(&[
        (Simple(Rastrigin), 10.0, 10.0), (Simple(HappyCat), 1.0, 20.0),
        (Simple(Ackley), 10.0, 30.0), (Simple(Discus), 1e-6, 40.0),
        (Simple(Rosenbrock), 1.0, 50.0),
    ])),
];

fn budget(dim: usize) -> u64 {
    match dim {
        5 => 50_000,
        10 => 1_000_000,
        15 => 3_000_000,
        20 => 10_000_000,
        // The competition used no other dimension.
        _ => (Protocol::USUAL.budget)(dim),
    }
}

fn describe(number: u32) -> Facts {
    let (name, _, minimum, recipe) = FUNCTIONS[number as usize - 1];
    let dims: &[usize] = match number {
        5 => &[5, 10, 15, 20, 30, 50, 100],
        // F7 has an empty segment at D = 5, and the organisers let entrants leave both out.
        6 | 7 => &[10, 15, 20, 30, 50, 100],
        _ => &[2, 5, 10, 15, 20, 30, 50, 100],
    };
    Facts {
        rewards_centre: matches!(recipe, Unshifted(_)),
        ..Facts::new(name, Dims::Listed(dims), Minimum::Known(minimum))
    }
}
