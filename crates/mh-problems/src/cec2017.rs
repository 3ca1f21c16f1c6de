//! CEC2017, as the organisers' C code computes it, since every published table came from that.

use std::sync::Arc;

use self::Recipe::{Composition, Hybrid, Simple};
use crate::{
    Dims, Error,
    data::Source,
    formula::{Basic, Basic::*, Formula, Landscape, Matrix, Rotation, Term},
    suite::{Built, Definition, Facts},
};

pub(crate) static SUITE: Definition = Definition {
    name: "cec2017",
    title: "CEC2017",
    count: FUNCTIONS.len() as u32,
    pack: Some(include_bytes!("../data/cec2017.pack")),
    describe,
    cost: |number, dim| recipe(number).cost() * dim as f64,
    build,
};

/// The length of each line of a shift file, whatever the dimension.
const SHIFT_COLUMNS: usize = 100;

#[derive(Clone, Copy)]
enum Recipe {
    /// A basic function of M·(x − o).
    Simple(Basic),
    /// M·(x − o) is shuffled and cut into segments, each with so many tenths of the variables.
    Hybrid(&'static [(Basic, usize)]),
    /// Each component has its own o and M, a factor λ and a reach σ.
    Composition(&'static [(Recipe, f64, f64)]),
}

/// Stands for both halves of the function, of which this is the first.
const LUNACEK: Basic = Funnels;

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
    ("Schaffer F7", Simple(SchafferF7)),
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

/// What takes the box to a basic function's customary range.
fn scale(basic: Basic) -> f64 {
    match basic {
        Rosenbrock => 0.02048,
        Rastrigin => 0.0512,
        LUNACEK => 0.2,
        Schwefel => 10.0,
        Weierstrass => 0.005,
        Griewank => 6.0,
        Katsuura | HappyCat | HgBat | GriewankRosenbrock => 0.05,
        _ => 1.0,
    }
}

impl Recipe {
    fn is_shuffled(self) -> bool {
        match self {
            Simple(_) => false,
            Hybrid(_) => true,
            Composition(parts) => parts[0].0.is_shuffled(),
        }
    }

    /// Rough nanoseconds per variable.
    fn cost(self) -> f64 {
        const ROTATION: f64 = 0.4;
        match self {
            Simple(basic) => ROTATION + basic.cost(),
            Hybrid(parts) => {
                ROTATION
                    + parts.iter().map(|&(basic, tenths)| basic.cost() * tenths as f64).sum::<f64>()
                        / 10.0
            }
            Composition(parts) => parts.iter().map(|part| part.0.cost()).sum(),
        }
    }
}

fn recipe(number: u32) -> Recipe {
    FUNCTIONS[number as usize - 1].1
}

fn describe(number: u32) -> Facts {
    let (name, recipe) = FUNCTIONS[number as usize - 1];
    let dims: &[usize] =
        if recipe.is_shuffled() { &[10, 30, 50, 100] } else { &[2, 10, 30, 50, 100] };
    Facts { minimum: Some(100.0 * f64::from(number)), ..Facts::new(name, Dims::Listed(dims)) }
}

fn build(number: u32, dim: usize, data: &mut Source) -> Result<Built, Error> {
    let recipe = recipe(number);
    let count = if let Composition(parts) = recipe { parts.len() } else { 1 };
    let shifts = data.table(&format!("shift_data_{number}.txt"), count, SHIFT_COLUMNS)?;
    let matrices = data.table(&format!("M_{number}_D{dim}.txt"), count * dim, dim)?;
    let shuffles = if recipe.is_shuffled() {
        data.permutations(&format!("shuffle_data_{number}_D{dim}.txt"), count, dim)?
    } else {
        (0..count).flat_map(|_| 0..dim).collect()
    };

    let component = |index: usize, recipe: Recipe, lambda: f64| {
        let shift = &shifts[index * SHIFT_COLUMNS..][..dim];
        let row = |&row: &usize| &matrices[(index * dim + row) * dim..][..dim];
        let rows: Vec<&[f64]> = shuffles[index * dim..][..dim].iter().map(row).collect();
        let (entries, terms) = match recipe {
            Simple(basic) => simple(basic, shift, &rows),
            Hybrid(parts) => hybrid(parts, shift, &rows),
            Composition(_) => unreachable!("compositions do not nest"),
        };
        let terms = terms.into_iter().map(|term| term.weighted(lambda)).collect();
        Landscape {
            rotations: vec![Rotation { matrix: Arc::new(Matrix::new(&entries, dim)), start: 0 }],
            bias: 100.0 * (f64::from(number) + index as f64),
            ..Landscape::new(shift.iter().copied().collect(), terms)
        }
    };
    let formula = match recipe {
        Composition(parts) => {
            let part =
                |(index, &(recipe, lambda, sigma))| (component(index, recipe, lambda), sigma);
            Formula::Composition(parts.iter().enumerate().map(part).collect())
        }
        _ => Formula::Plain(component(0, recipe, 1.0)),
    };
    Ok(formula.over_cube(dim, 100.0))
}

/// Lunacek's function mirrors each coordinate whose shift is negative.
fn mirrors(shift: &[f64], size: f64) -> impl Iterator<Item = f64> + Clone {
    shift.iter().map(move |&o| if o < 0.0 { -size } else { size })
}

fn scaled(rows: &[&[f64]], basic: Basic) -> Vec<f64> {
    rows.concat().into_iter().map(|entry| entry * scale(basic)).collect()
}

/// The matrix, with the scale folded in, and the terms of a simple function.
fn simple(basic: Basic, shift: &[f64], rows: &[&[f64]]) -> (Vec<f64>, Vec<Term>) {
    let dim = shift.len();
    let (shifted, rotated) = (0..dim, dim..2 * dim);
    match basic {
        // The organisers' code rotates, but then reads the unrotated point.
        SchafferF7 => (Vec::new(), vec![Term::new(basic, shifted)]),
        LUNACEK => {
            let factors = mirrors(shift, scale(basic));
            let entries = rows.concat().into_iter().zip(factors.clone().cycle());
            let terms =
                vec![Term::funnels(shifted, factors.collect()), Term::new(Ripples, rotated)];
            (entries.map(|(entry, factor)| entry * factor).collect(), terms)
        }
        _ => (scaled(rows, basic), vec![Term::new(basic, rotated)]),
    }
}

/// The same for a hybrid, whose `rows` have been shuffled.
fn hybrid(parts: &[(Basic, usize)], shift: &[f64], rows: &[&[f64]]) -> (Vec<f64>, Vec<Term>) {
    let dim = shift.len();
    let (mut entries, mut terms, mut start) = (Vec::new(), Vec::new(), 0);
    for &(basic, tenths) in parts {
        let len = tenths * dim / 10;
        // The organisers' Schaffer F7 reads the start of the whole point, not of its segment.
        let first_row = if basic == SchafferF7 { 0 } else { start };
        entries.extend(scaled(&rows[first_row..][..len], basic));
        let segment = dim + start..dim + start + len;
        if basic == LUNACEK {
            terms.push(Term::funnels(segment.clone(), mirrors(&shift[..len], 1.0).collect()));
            terms.push(Term::new(Ripples, segment));
        } else {
            terms.push(Term::new(basic, segment));
        }
        start += len;
    }
    (entries, terms)
}
