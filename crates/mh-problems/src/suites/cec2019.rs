//! CEC2019, the 100-Digit Challenge, as the organisers' C code computes it.

#![cfg(feature = "cec2019")]

use mh_simd::Lanes;

use crate::{
    data::{BadFile, Source},
    definition::{Built, Definition, Facts, Minimum, Pointwise, Protocol, Request},
    dims::Dims,
    formula::{Basic, Coordinates, Layout, OnLanes, cube},
    recipe::Recipe::Simple,
};

pub(crate) static SUITE: Definition = Definition {
    name: "cec2019",
    title: "CEC2019",
    count: FUNCTIONS.len() as u32,
    pack: Some(include_bytes!("../../data/cec2019.pack")),
    // The competition set no budget.
    protocol: Protocol { runs: 50, targets: || DIGITS.to_vec(), ..Protocol::USUAL },
    describe,
    cost,
    build,
};

/// That of every function.
const MINIMUM: f64 = 1.0;
/// The errors under which a value has 1, 2, …, 10 correct digits.
const DIGITS: [f64; 10] = [1.0, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];

#[derive(Clone, Copy)]
enum Kind {
    Chebyshev,
    InverseHilbert,
    LennardJones,
    Rotated(Basic),
}

/// Each function's name, its number of variables and its kind.
const FUNCTIONS: [(&str, usize, Kind); 10] = [
    ("Chebyshev", 9, Kind::Chebyshev),
    ("inverse Hilbert", 16, Kind::InverseHilbert),
    ("Lennard-Jones", 18, Kind::LennardJones),
    ("Rastrigin", 10, Kind::Rotated(Basic::Rastrigin)),
    ("Griewank", 10, Kind::Rotated(Basic::Griewank)),
    ("Weierstrass", 10, Kind::Rotated(Basic::Weierstrass)),
    ("Schwefel", 10, Kind::Rotated(Basic::Schwefel)),
    ("Schaffer F6", 10, Kind::Rotated(Basic::SchafferF6)),
    ("HappyCat", 10, Kind::Rotated(Basic::HappyCat)),
    ("Ackley", 10, Kind::Rotated(Basic::Ackley)),
];

fn describe(number: u32) -> Facts {
    let (name, dim, kind) = FUNCTIONS[number as usize - 1];
    Facts {
        tolerance: DIGITS[9],
        // The errors at the origin are 0 and 4, and those of random points are in the thousands.
        rewards_centre: matches!(kind, Kind::Chebyshev | Kind::InverseHilbert),
        ..Facts::new(name, Dims::Fixed(dim), Minimum::Known(MINIMUM))
    }
}

fn cost(number: u32, dim: usize) -> f64 {
    match FUNCTIONS[number as usize - 1].2 {
        Kind::Chebyshev => 400.0,
        Kind::InverseHilbert | Kind::LennardJones => 30.0,
        Kind::Rotated(basic) => Simple(basic).cost(dim),
    }
}

fn build(Request { number, dim, .. }: Request, data: &mut Source) -> Result<Built, BadFile> {
    Ok(match FUNCTIONS[number as usize - 1].2 {
        Kind::Chebyshev => Chebyshev.over(cube(dim, 8192.0)),
        Kind::InverseHilbert => {
            (cube(dim, 16384.0), Box::new(Pointwise { dim, value: inverse_hilbert }))
        }
        Kind::LennardJones => (cube(dim, 4.0), Box::new(Pointwise { dim, value: lennard_jones })),
        Kind::Rotated(basic) => Simple(basic).build(number, dim, MINIMUM, &[0.0], data)?,
    })
}

/// Asks for a polynomial of degree 8 that stays within ±1 on [−1, 1], and is large at 1.2.
///
/// Nothing is fused here: the intended solution lies exactly on the step at 1.2, and plain
/// arithmetic puts it on the same side as the organisers' code does.
struct Chebyshev;

impl OnLanes for Chebyshev {
    #[inline(always)]
    fn value<L: Layout>(&self, x: Coordinates<L>, _: &mut [f64]) -> L::V {
        let mut sum = L::V::from(0.0);
        for k in 0..=288 {
            let size = polynomial(x, f64::from(k) / 144.0 - 1.0).abs();
            sum = sum + (size - 1.0).at_least(0.0).squared();
        }
        let (_, threshold) = (0..7).fold((1.0, 1.2), |(a, b), _| (b, 2.4 * b - a));
        // The organisers' code looks at +1.2 twice, and does not subtract the threshold. That makes
        // the origin a minimum too.
        let end = polynomial(x, 1.2);
        sum + end.if_less(threshold, end.squared() * 2.0, 0.0) + MINIMUM
    }
}

/// Horner's rule, with the highest power's coefficient first.
#[inline(always)]
fn polynomial<L: Layout>(coefficients: Coordinates<L>, t: f64) -> L::V {
    let mut value = coefficients.get(0);
    for k in 1..coefficients.len() {
        value = value * t + coefficients.get(k);
    }
    value
}

/// The sum of the sizes of the entries of H·X − I, where x fills X row by row.
fn inverse_hilbert(x: &[f64]) -> f64 {
    let miss = |row: usize, column: usize| {
        let product: f64 = (0..4).map(|k| x[4 * k + column] / (row + k + 1) as f64).sum();
        (product - f64::from(row == column)).abs()
    };
    MINIMUM + (0..16).map(|entry| miss(entry / 4, entry % 4)).sum::<f64>()
}

/// The energy of six atoms, above that of the best cluster.
fn lennard_jones(x: &[f64]) -> f64 {
    const BEST_ENERGY: f64 = -12.712_062_256_8;
    let (atoms, _) = x.as_chunks::<3>();
    let mut energy = 0.0;
    for (index, a) in atoms.iter().enumerate() {
        for b in &atoms[index + 1..] {
            let squared: f64 = a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum();
            let u = squared * squared * squared;
            energy += if u <= 1e-10 { 1e20 } else { (1.0 / u - 2.0) / u };
        }
    }
    MINIMUM + (energy - BEST_ENERGY)
}
