//! The 23 functions of Yao, Liu and Lin (1999), as the grey wolf optimiser's program computes them.
//!
//! Most published tables come from a copy of that program, so it wins over the printed formulas.

#![cfg(feature = "classic23")]

mod fixed;
mod noise;
mod scalable;

use mh_core::{Bounds, limits};

use self::{fixed::FIXED, noise::Noisy, scalable::Scalable};
use crate::{
    data::{BadFile, Source},
    definition::{Built, Definition, Facts, Minimum, Pointwise, Protocol, Request},
    dims::Dims,
    formula::{OnLanes, cube},
};

pub(crate) static SUITE: Definition = Definition {
    name: "classic23",
    title: "The 23 classic functions",
    count: (SCALABLE.len() + FIXED.len()) as u32,
    pack: None,
    // 30 members for 500 iterations, whatever the dimension.
    protocol: Protocol { runs: 30, budget: |_| 15_000, prints_values: true, ..Protocol::USUAL },
    describe,
    cost: |number, dim| if fixed(number).is_some() { 40.0 } else { dim as f64 },
    build,
};

/// Each function's name, its formula, and the upper bound of its box.
const SCALABLE: [(&str, Scalable, f64); 13] = [
    ("sphere", Scalable::Sphere, 100.0),
    ("Schwefel 2.22", Scalable::SumAndProduct, 10.0),
    ("Schwefel 1.2", Scalable::PrefixSums, 100.0),
    ("Schwefel 2.21", Scalable::Largest, 100.0),
    ("Rosenbrock", Scalable::Rosenbrock, 30.0),
    ("step, without rounding", Scalable::Step, 100.0),
    ("noisy quartic", Scalable::Quartic, 1.28),
    ("Schwefel 2.26", Scalable::Schwefel, 500.0),
    ("Rastrigin", Scalable::Rastrigin, 5.12),
    ("Ackley", Scalable::Ackley, 32.0),
    ("Griewank", Scalable::Griewank, 600.0),
    ("penalised 1", Scalable::Penalised1, 50.0),
    ("penalised 2", Scalable::Penalised2, 50.0),
];

fn fixed(number: u32) -> Option<&'static fixed::Entry> {
    FIXED.get((number as usize).checked_sub(SCALABLE.len() + 1)?)
}

fn describe(number: u32) -> Facts {
    let facts = if let Some(entry) = fixed(number) {
        Facts::new(entry.name, Dims::Fixed(entry.bounds.len()), Minimum::Known(entry.minimum))
    } else {
        let (name, formula, _) = SCALABLE[number as usize - 1];
        let minimum = match formula {
            Scalable::Schwefel => Minimum::PerVariable(-418.982_887_272_433_7),
            _ => Minimum::Known(0.0),
        };
        Facts { default_dim: Some(30), ..Facts::new(name, Dims::Between(2, limits::DIM), minimum) }
    };
    Facts {
        // Papers print and rank means such as 6.59e-28.
        tolerance: 0.0,
        // These have their minimum within 4% of the centre.
        rewards_centre: matches!(number, 1..=7 | 9..=13 | 15),
        ..facts
    }
}

fn build(Request { number, dim, .. }: Request, _: &mut Source) -> Result<Built, BadFile> {
    if let Some(entry) = fixed(number) {
        let bounds = Bounds::new(entry.bounds.iter().copied()).expect("these bounds are valid");
        return Ok((bounds, Box::new(Pointwise { dim, value: entry.value })));
    }
    let (_, formula, reach) = SCALABLE[number as usize - 1];
    let (bounds, exact) = formula.in_dim(dim).over(cube(dim, reach));
    Ok((bounds, if formula == Scalable::Quartic { Box::new(Noisy::new(exact)) } else { exact }))
}
