//! CEC2014, as the organisers' C code computes it.

#![cfg(feature = "cec2014")]

use crate::{
    definition::{Definition, Facts, Minimum, Protocol},
    dims::Dims,
    formula::Basic::*,
    recipe::{Recipe, Recipe::*, STEPS_OF_100},
};

pub(crate) static SUITE: Definition = Definition {
    name: "cec2014",
    title: "CEC2014",
    count: FUNCTIONS.len() as u32,
    pack: Some(include_bytes!("../../data/cec2014.pack")),
    protocol: Protocol::USUAL,
    describe,
    cost: |number, dim| recipe(number).cost(dim),
    build: |request, data| {
        let number = request.number;
        recipe(number).build(number, request.dim, minimum(number), &STEPS_OF_100, data)
    },
};

const F17: Recipe = Hybrid(&[(Schwefel, 3), (Rastrigin, 3), (Elliptic, 4)]);
const F18: Recipe = Hybrid(&[(BentCigar, 3), (HgBat, 3), (Rastrigin, 4)]);
const F19: Recipe = Hybrid(&[(Griewank, 2), (Weierstrass, 2), (Rosenbrock, 3), (SchafferF6, 3)]);
const F20: Recipe = Hybrid(&[(HgBat, 2), (Discus, 2), (GriewankRosenbrock, 3), (Rastrigin, 3)]);
const F21: Recipe =
    Hybrid(&[(SchafferF6, 1), (HgBat, 2), (Rosenbrock, 2), (Schwefel, 2), (Elliptic, 3)]);
const F22: Recipe =
    Hybrid(&[(Katsuura, 1), (HappyCat, 2), (GriewankRosenbrock, 2), (Schwefel, 2), (Ackley, 3)]);

#[rustfmt::skip]
const FUNCTIONS: [(&str, Recipe); 30] = [
    ("elliptic", Simple(Elliptic)),
    ("bent cigar", Simple(BentCigar)),
    ("discus", Simple(Discus)),
    ("Rosenbrock", Simple(Rosenbrock)),
    ("Ackley", Simple(Ackley)),
    ("Weierstrass", Simple(Weierstrass)),
    ("Griewank", Simple(Griewank)),
    ("unrotated Rastrigin", Unrotated(Rastrigin)),
    ("Rastrigin", Simple(Rastrigin)),
    ("unrotated Schwefel", Unrotated(Schwefel)),
    ("Schwefel", Simple(Schwefel)),
    ("Katsuura", Simple(Katsuura)),
    ("HappyCat", Simple(HappyCat)),
    ("HGBat", Simple(HgBat)),
    ("Griewank-Rosenbrock", Simple(GriewankRosenbrock)),
    ("Schaffer F6", Simple(SchafferF6)),
    ("hybrid 1", F17),
    ("hybrid 2", F18),
    ("hybrid 3", F19),
    ("hybrid 4", F20),
    ("hybrid 5", F21),
    ("hybrid 6", F22),
    ("composition 1", Composition(&[
        (Simple(Rosenbrock), 1.0, 10.0), (Simple(Elliptic), 1e-6, 20.0),
        (Simple(BentCigar), 1e-26, 30.0), (Simple(Discus), 1e-6, 40.0),
        (Unrotated(Elliptic), 1e-6, 50.0),
    ])),
    ("composition 2", Composition(&[
        (Unrotated(Schwefel), 1.0, 20.0), (Simple(Rastrigin), 1.0, 20.0),
        (Simple(HgBat), 1.0, 20.0),
    ])),
    ("composition 3", Composition(&[
        (Simple(Schwefel), 0.25, 10.0), (Simple(Rastrigin), 1.0, 30.0),
        (Simple(Elliptic), 1e-7, 50.0),
    ])),
    ("composition 4", Composition(&[
        (Simple(Schwefel), 0.25, 10.0), (Simple(HappyCat), 1.0, 10.0),
        (Simple(Elliptic), 1e-7, 10.0), (Simple(Weierstrass), 2.5, 10.0),
        (Simple(Griewank), 10.0, 10.0),
    ])),
    ("composition 5", Composition(&[
        (Simple(HgBat), 10.0, 10.0), (Simple(Rastrigin), 10.0, 10.0),
        (Simple(Schwefel), 2.5, 10.0), (Simple(Weierstrass), 25.0, 20.0),
        (Simple(Elliptic), 1e-6, 20.0),
    ])),
    ("composition 6", Composition(&[
        (Simple(GriewankRosenbrock), 2.5, 10.0), (Simple(HappyCat), 10.0, 20.0),
        (Simple(Schwefel), 2.5, 30.0), (Simple(SchafferF6), 5e-4, 40.0),
        (Simple(Elliptic), 1e-6, 50.0),
    ])),
    ("composition 7", Composition(&[(F17, 1.0, 10.0), (F18, 1.0, 30.0), (F19, 1.0, 50.0)])),
    ("composition 8", Composition(&[(F20, 1.0, 10.0), (F21, 1.0, 30.0), (F22, 1.0, 50.0)])),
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
        if recipe.is_shuffled() { &[10, 20, 30, 50, 100] } else { &[2, 10, 20, 30, 50, 100] };
    Facts {
        // The third component lies at the origin, where the error is 200.
        rewards_centre: matches!(recipe, Composition(_)),
        ..Facts::new(name, Dims::Listed(dims), Minimum::Known(minimum(number)))
    }
}
