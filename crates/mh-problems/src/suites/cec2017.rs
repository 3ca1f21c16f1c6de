//! CEC2017, as the organisers' C code computes it, since every published table came from that.

#![cfg(feature = "cec2017")]

use crate::{
    definition::{Definition, Facts, Minimum, Protocol},
    dims::Dims,
    formula::Basic::*,
    recipe::{LUNACEK, Recipe, Recipe::*, STEPS_OF_100},
};

pub(crate) static SUITE: Definition = Definition {
    name: "cec2017",
    title: "CEC2017",
    count: FUNCTIONS.len() as u32,
    pack: Some(include_bytes!("../../data/cec2017.pack")),
    protocol: Protocol::USUAL,
    describe,
    cost: |number, dim| recipe(number).cost(dim),
    build: |request, data| {
        let number = request.number;
        recipe(number).build(number, request.dim, minimum(number), &STEPS_OF_100, data)
    },
};

const F15: Recipe = Hybrid(&[(BentCigar, 2), (HgBat, 2), (Rastrigin, 3), (Rosenbrock, 3)]);
const F16: Recipe = Hybrid(&[(SchafferF6, 2), (HgBat, 2), (Rosenbrock, 3), (Schwefel, 3)]);
const F17: Recipe =
    Hybrid(&[(Katsuura, 1), (Ackley, 2), (GriewankRosenbrock, 2), (Schwefel, 2), (Rastrigin, 3)]);
const F18: Recipe = Hybrid(&[(Elliptic, 2), (Ackley, 2), (Rastrigin, 2), (HgBat, 2), (Discus, 2)]);
const F19: Recipe = Hybrid(&[
    (BentCigar, 2),
    (Rastrigin, 2),
    (GriewankRosenbrock, 2),
    (Weierstrass, 2),
    (SchafferF6, 2),
]);

#[rustfmt::skip]
const FUNCTIONS: [(&str, Recipe); 30] = [
    ("bent cigar", Simple(BentCigar)),
    ("different powers", Simple(DifferentPowers)),
    ("Zakharov", Simple(Zakharov)),
    ("Rosenbrock", Simple(Rosenbrock)),
    ("Rastrigin", Simple(Rastrigin)),
    // The organisers' code rotates, but then reads the unrotated point.
    ("Schaffer F7", Unrotated(SchafferF7)),
    ("Lunacek bi-Rastrigin", Simple(LUNACEK)),
    // The organisers' rounding step has no effect.
    ("non-continuous Rastrigin", Simple(Rastrigin)),
    ("Levy", Simple(Levy)),
    ("Schwefel", Simple(Schwefel)),
    ("hybrid 1", Hybrid(&[(Zakharov, 2), (Rosenbrock, 4), (Rastrigin, 4)])),
    ("hybrid 2", Hybrid(&[(Elliptic, 3), (Schwefel, 3), (BentCigar, 4)])),
    ("hybrid 3", Hybrid(&[(BentCigar, 3), (Rosenbrock, 3), (LUNACEK, 4)])),
    ("hybrid 4", Hybrid(&[(Elliptic, 2), (Ackley, 2), (SchafferF7, 2), (Rastrigin, 4)])),
    ("hybrid 5", F15),
    ("hybrid 6", F16),
    ("hybrid 7", F17),
    ("hybrid 8", F18),
    ("hybrid 9", F19),
    ("hybrid 10", Hybrid(&[
        (HgBat, 1), (Katsuura, 1), (Ackley, 2), (Rastrigin, 2), (Schwefel, 2), (SchafferF7, 2),
    ])),
    ("composition 1", Composition(&[
        (Simple(Rosenbrock), 1.0, 10.0), (Simple(Elliptic), 1e-6, 20.0),
        (Simple(Rastrigin), 1.0, 30.0),
    ])),
    ("composition 2", Composition(&[
        (Simple(Rastrigin), 1.0, 10.0), (Simple(Griewank), 10.0, 20.0),
        (Simple(Schwefel), 1.0, 30.0),
    ])),
    ("composition 3", Composition(&[
        (Simple(Rosenbrock), 1.0, 10.0), (Simple(Ackley), 10.0, 20.0),
        (Simple(Schwefel), 1.0, 30.0), (Simple(Rastrigin), 1.0, 40.0),
    ])),
    ("composition 4", Composition(&[
        (Simple(Ackley), 10.0, 10.0), (Simple(Elliptic), 1e-6, 20.0),
        (Simple(Griewank), 10.0, 30.0), (Simple(Rastrigin), 1.0, 40.0),
    ])),
    ("composition 5", Composition(&[
        (Simple(Rastrigin), 10.0, 10.0), (Simple(HappyCat), 1.0, 20.0),
        (Simple(Ackley), 10.0, 30.0), (Simple(Discus), 1e-6, 40.0),
        (Simple(Rosenbrock), 1.0, 50.0),
    ])),
    ("composition 6", Composition(&[
        (Simple(SchafferF6), 5e-4, 10.0), (Simple(Schwefel), 1.0, 20.0),
        (Simple(Griewank), 10.0, 20.0), (Simple(Rosenbrock), 1.0, 30.0),
        (Simple(Rastrigin), 10.0, 40.0),
    ])),
    ("composition 7", Composition(&[
        (Simple(HgBat), 10.0, 10.0), (Simple(Rastrigin), 10.0, 20.0),
        (Simple(Schwefel), 2.5, 30.0), (Simple(BentCigar), 1e-26, 40.0),
        (Simple(Elliptic), 1e-6, 50.0), (Simple(SchafferF6), 5e-4, 60.0),
    ])),
    ("composition 8", Composition(&[
        (Simple(Ackley), 10.0, 10.0), (Simple(Griewank), 10.0, 20.0),
        (Simple(Discus), 1e-6, 30.0), (Simple(Rosenbrock), 1.0, 40.0),
        (Simple(HappyCat), 1.0, 50.0), (Simple(SchafferF6), 5e-4, 60.0),
    ])),
    ("composition 9", Composition(&[(F15, 1.0, 10.0), (F16, 1.0, 30.0), (F17, 1.0, 50.0)])),
    ("composition 10", Composition(&[(F15, 1.0, 10.0), (F18, 1.0, 30.0), (F19, 1.0, 50.0)])),
];

fn recipe(number: u32) -> Recipe {
    FUNCTIONS[number as usize - 1].1
}

fn minimum(number: u32) -> f64 {
    100.0 * f64::from(number)
}

fn describe(number: u32) -> Facts {
    let (name, recipe) = FUNCTIONS[number as usize - 1];
    let dims: &[usize] =
        if recipe.is_shuffled() { &[10, 30, 50, 100] } else { &[2, 10, 30, 50, 100] };
    Facts::new(name, Dims::Listed(dims), Minimum::Known(minimum(number)))
}
