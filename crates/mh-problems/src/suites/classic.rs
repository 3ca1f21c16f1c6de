//! Textbook functions, each with its minimum at the centre of the box and then away from it.

#![cfg(feature = "classic")]

use crate::{
    data::{BadFile, Source},
    definition::{Built, Definition, Facts, Minimum, Protocol, Request},
    dims::Dims,
    formula::{Basic, Formula, Landscape, Term},
};

pub(crate) static SUITE: Definition = Definition {
    name: "classic",
    title: "Classic functions",
    count: 2 * PAIRS.len() as u32,
    pack: None,
    protocol: Protocol::USUAL,
    describe,
    cost: |number, dim| (0.1 + pair(number).1.cost()) * dim as f64,
    build,
};

/// The names of a pair, its function, and the upper bound of its box.
type Pair = ([&'static str; 2], Basic, f64);

const PAIRS: [Pair; 10] = [
    (["sphere", "shifted sphere"], Basic::Sphere, 100.0),
    (["elliptic", "shifted elliptic"], Basic::Elliptic, 100.0),
    (["Schwefel 1.2", "shifted Schwefel 1.2"], Basic::PrefixSums, 100.0),
    (["Zakharov", "shifted Zakharov"], Basic::Zakharov, 10.0),
    (["Rosenbrock", "shifted Rosenbrock"], Basic::Rosenbrock, 30.0),
    (["Rastrigin", "shifted Rastrigin"], Basic::Rastrigin, 5.12),
    (["Ackley", "shifted Ackley"], Basic::Ackley, 32.0),
    (["Griewank", "shifted Griewank"], Basic::Griewank, 600.0),
    (["Schaffer F6", "shifted Schaffer F6"], Basic::SchafferF6, 100.0),
    (["Weierstrass", "shifted Weierstrass"], Basic::Weierstrass, 0.5),
];

fn pair(number: u32) -> Pair {
    PAIRS[(number as usize - 1) / 2]
}

fn is_shifted(number: u32) -> bool {
    number.is_multiple_of(2)
}

fn describe(number: u32) -> Facts {
    let name = pair(number).0[usize::from(is_shifted(number))];
    let shifted = (!is_shifted(number)).then_some(number + 1);
    let rewards_centre = shifted.is_some();
    Facts { shifted, rewards_centre, ..Facts::new(name, Dims::Any, Minimum::Known(0.0)) }
}

/// Where variable `k`, counted from 1, has its minimum: 20% to 80% of the way to either bound.
///
/// Multiples of the golden ratio spread evenly in any dimension, with no generator to pin.
fn offset(k: usize) -> f64 {
    let spread = 2.0 * (k as f64 * 0.618_033_988_749_894_9).fract() - 1.0;
    0.2f64.copysign(spread) + 0.6 * spread
}

fn build(Request { number, dim, .. }: Request, _: &mut Source) -> Result<Built, BadFile> {
    let (_, basic, reach) = pair(number);
    let shift = (1..=dim).map(|k| if is_shifted(number) { reach * offset(k) } else { 0.0 });
    let landscape = Landscape::new(shift.collect(), vec![Term::new(basic, 0..dim)]);
    Ok(Formula::Plain(landscape).over_cube(dim, reach))
}
