//! CEC2022, as the organisers' C code computes it.

#![cfg(feature = "cec2022")]

use crate::{
    definition::{Definition, Facts, Minimum, Protocol, SOLVED},
    dims::Dims,
    formula::Basic::*,
    recipe::{Recipe, Recipe::*, geometric_checkpoints},
};

pub(crate) static SUITE: Definition = Definition {
    name: "cec2022",
    title: "CEC2022",
    count: FUNCTIONS.len() as u32,
    pack: Some(include_bytes!("../../data/cec2022.pack")),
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
        let (_, minimum, biases, recipe) = FUNCTIONS[request.number as usize - 1];
        recipe.build(request.number, request.dim, minimum, biases, data)
    },
};

/// Each function's name, its minimum, what each of its components adds to that, and its recipe.
#[rustfmt::skip]
const FUNCTIONS: [(&str, f64, &[f64], Recipe); 12] = [
    ("Zakharov", 300.0, &[0.0], Simple(Zakharov)),
    ("Rosenbrock", 400.0, &[0.0], Simple(Rosenbrock)),
    // The report has a rotated Schaffer F6 here.
    ("Schaffer F7", 600.0, &[0.0], Unrotated(SchafferF7)),
    // The organisers' rounding step has no effect.
    ("non-continuous Rastrigin", 800.0, &[0.0], Simple(Rastrigin)),
    ("Levy", 900.0, &[0.0], Simple(CentredLevy)),
    ("hybrid 1", 1800.0, &[0.0], Hybrid(&[(BentCigar, 4), (HgBat, 4), (Rastrigin, 2)])),
    ("hybrid 2", 2000.0, &[0.0], Hybrid(&[
        (HgBat, 1), (Katsuura, 2), (Ackley, 2), (Rastrigin, 2), (Schwefel, 1), (SchafferF7, 2),
    ])),
    ("hybrid 3", 2200.0, &[0.0], Hybrid(&[
        (Katsuura, 3), (HappyCat, 2), (GriewankRosenbrock, 2), (Schwefel, 1), (Ackley, 2),
    ])),
    ("composition 1", 2300.0, &[0.0, 200.0, 300.0, 100.0, 400.0], Composition(&[
        (Simple(Rosenbrock), 1.0, 10.0), (Simple(Elliptic), 1e-6, 20.0),
        (Simple(BentCigar), 1e-26, 30.0), (Simple(Discus), 1e-6, 40.0),
        (Unrotated(Elliptic), 1e-6, 50.0),
    ])),
    ("composition 2", 2400.0, &[0.0, 200.0, 100.0], Composition(&[
        (Unrotated(Schwefel), 1.0, 20.0), (Simple(Rastrigin), 1.0, 10.0),
        (Simple(HgBat), 1.0, 10.0),
    ])),
    ("composition 3", 2600.0, &[0.0, 200.0, 300.0, 400.0, 200.0], Composition(&[
        (Simple(SchafferF6), 5e-4, 20.0), (Simple(Schwefel), 1.0, 20.0),
        (Simple(Griewank), 10.0, 30.0), (Simple(Rosenbrock), 1.0, 30.0),
        (Simple(Rastrigin), 10.0, 20.0),
    ])),
    ("composition 4", 2700.0, &[0.0, 300.0, 500.0, 100.0, 400.0, 200.0], Composition(&[
        (Simple(HgBat), 10.0, 10.0), (Simple(Rastrigin), 10.0, 20.0),
        (Simple(Schwefel), 2.5, 30.0), (Simple(BentCigar), 1e-26, 40.0),
        (Simple(Elliptic), 1e-6, 50.0), (Simple(SchafferF6), 5e-4, 60.0),
    ])),
];

fn budget(dim: usize) -> u64 {
    match dim {
        10 => 200_000,
        20 => 1_000_000,
        // The competition used no other dimension.
        _ => (Protocol::USUAL.budget)(dim),
    }
}

fn describe(number: u32) -> Facts {
    let (name, minimum, _, recipe) = FUNCTIONS[number as usize - 1];
    let dims: &[usize] = if recipe.is_shuffled() { &[10, 20] } else { &[2, 10, 20] };
    Facts::new(name, Dims::Listed(dims), Minimum::Known(minimum))
}
