//! The CEC2013 large-scale suite, as the organisers' C++ code computes it.

#![cfg(feature = "cec2013lsgo")]

use std::{collections::BTreeMap, sync::Arc};

use self::Form::{Conflicting, Grouped, Overlapping, PartlyGrouped, Whole};
use crate::{
    data::{BadFile, Source},
    definition::{Built, Definition, Facts, Minimum, Protocol, Request},
    dims::Dims,
    formula::{
        Basic::{self, Ackley, Elliptic, PrefixSums, Rastrigin, Rosenbrock, Sphere},
        Distortion, Formula, Landscape, Matrix, Rotation, Term, Warp,
    },
};

pub(crate) static SUITE: Definition = Definition {
    name: "cec2013lsgo",
    title: "CEC2013 large-scale",
    count: FUNCTIONS.len() as u32,
    pack: Some(include_bytes!("../../data/cec2013lsgo.pack")),
    protocol: Protocol { budget: |_| 3_000_000, ..Protocol::USUAL },
    describe,
    cost,
    build: |request, data| build(request, data, distortion),
};

/// The copy of the suite in which Ackley's function has no oscillation, asymmetry or scaling.
pub(crate) static PLAIN_ACKLEY: Definition = Definition {
    name: "cec2013lsgo-plain",
    title: "CEC2013 large-scale, with plain Ackley functions",
    build: |request, data| {
        build(request, data, |basic| distortion(basic).filter(|_| basic != Ackley))
    },
    ..SUITE
};

/// The length of the list of shifted coordinates, in which overlapping groups repeat variables.
const LIST: usize = 1000;
const GROUP_SIZES: [f64; 3] = [25.0, 50.0, 100.0];

#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// One function of all the variables, unrotated.
    Whole,
    /// 7 rotated and weighted groups, and 700 other variables.
    PartlyGrouped,
    /// 20 such groups.
    Grouped,
    /// 20 groups, each sharing 5 variables with the next.
    Overlapping,
    /// The same, but the two groups want different values for those variables.
    Conflicting,
}

impl Form {
    /// The number of groups, and their total size.
    fn groups(self) -> (usize, usize) {
        match self {
            Whole => (0, 0),
            PartlyGrouped => (7, 300),
            _ => (20, LIST),
        }
    }

    fn overlap(self) -> usize {
        if matches!(self, Overlapping | Conflicting) { 5 } else { 0 }
    }
}

const FUNCTIONS: [(&str, Basic, Form); 15] = [
    ("elliptic", Elliptic, Whole),
    ("Rastrigin", Rastrigin, Whole),
    ("Ackley", Ackley, Whole),
    ("elliptic, 7 groups", Elliptic, PartlyGrouped),
    ("Rastrigin, 7 groups", Rastrigin, PartlyGrouped),
    ("Ackley, 7 groups", Ackley, PartlyGrouped),
    ("Schwefel 1.2, 7 groups", PrefixSums, PartlyGrouped),
    ("elliptic, 20 groups", Elliptic, Grouped),
    ("Rastrigin, 20 groups", Rastrigin, Grouped),
    ("Ackley, 20 groups", Ackley, Grouped),
    ("Schwefel 1.2, 20 groups", PrefixSums, Grouped),
    ("Rosenbrock", Rosenbrock, Whole),
    ("Schwefel 1.2, overlapping groups", PrefixSums, Overlapping),
    ("Schwefel 1.2, conflicting groups", PrefixSums, Conflicting),
    ("Schwefel 1.2", PrefixSums, Whole),
];

fn describe(number: u32) -> Facts {
    let (name, _, form) = FUNCTIONS[number as usize - 1];
    let dim = LIST - form.overlap() * form.groups().0.saturating_sub(1);
    Facts::new(name, Dims::Fixed(dim), Minimum::Known(0.0))
}

fn cost(number: u32, _dim: usize) -> f64 {
    let (_, basic, form) = FUNCTIONS[number as usize - 1];
    let warp = if distortion(basic).is_some() { 4.0 } else { 0.3 };
    (warp + basic.cost()) * LIST as f64 + 1.5 * form.groups().1 as f64
}

fn distortion(basic: Basic) -> Option<Distortion> {
    match basic {
        Elliptic => Some(Distortion::Oscillating),
        PrefixSums => Some(Distortion::Asymmetric),
        Rastrigin | Ackley => Some(Distortion::IllConditioned),
        _ => None,
    }
}

fn build(
    Request { number, dim, .. }: Request,
    data: &mut Source,
    distortion_of: fn(Basic) -> Option<Distortion>,
) -> Result<Built, BadFile> {
    let (_, basic, form) = FUNCTIONS[number as usize - 1];
    let distortion = distortion_of(basic);
    let shift = data.table(
        &format!("F{number}-xopt.txt"),
        if form == Conflicting { LIST } else { dim },
        1,
    )?;
    let landscape = if form == Whole {
        // Our Rosenbrock has its minimum at the origin, and this suite's has it at (1, …, 1).
        let offset = if basic == Rosenbrock { 1.0 } else { 0.0 };
        Landscape {
            warp: distortion.map(|distortion| Warp::new(distortion, &[dim])),
            ..Landscape::new(
                shift.iter().map(|o| o + offset).collect(),
                vec![Term::new(basic, 0..dim)],
            )
        }
    } else {
        grouped(number, dim, &shift, distortion, data)?
    };
    let reach = match basic {
        Rastrigin => 5.0,
        Ackley => 32.0,
        _ => 100.0,
    };
    Ok(Formula::Plain(landscape).over_cube(dim, reach))
}

fn grouped(
    number: u32,
    dim: usize,
    shift: &[f64],
    distortion: Option<Distortion>,
    data: &mut Source,
) -> Result<Landscape, BadFile> {
    let (_, basic, form) = FUNCTIONS[number as usize - 1];
    let permutation = data.permutations(&format!("F{number}-p.txt"), 1, dim)?;
    let sizes = group_sizes(&format!("F{number}-s.txt"), form, data)?;
    let weights = data.table(&format!("F{number}-w.txt"), sizes.len(), 1)?;
    let mut matrices = BTreeMap::new();
    for size in GROUP_SIZES.map(|size| size as usize) {
        let entries = data.table(&format!("F{number}-R{size}.txt"), size, size)?;
        matrices.insert(size, Arc::new(Matrix::new(&entries, size)));
    }

    let (mut order, mut rotations, mut terms) = (Vec::new(), Vec::new(), Vec::new());
    for (group, (&size, weight)) in sizes.iter().zip(weights).enumerate() {
        let start = order.len();
        order.extend(&permutation[start - group * form.overlap()..][..size]);
        rotations.push(Rotation { matrix: Arc::clone(&matrices[&size]), start });
        terms.push(Term::new(basic, LIST + start..LIST + start + size).weighted(weight));
    }

    // The ungrouped coordinates end the shifted ones, so the warp reaches them with the groups.
    let mut warped = sizes;
    if form == PartlyGrouped {
        let rest = order.len()..LIST;
        order.extend(&permutation[rest.clone()]);
        if basic == PrefixSums {
            terms.push(Term::new(Sphere, rest));
        } else {
            warped.insert(0, rest.len());
            terms.push(Term::new(basic, rest));
        }
    }

    let shift = if form == Conflicting {
        shift.iter().copied().collect()
    } else {
        order.iter().map(|&variable: &usize| shift[variable]).collect()
    };
    let warp = distortion.map(|distortion| Warp::new(distortion, &warped));
    Ok(Landscape { order: Some(order), rotations, warp, ..Landscape::new(shift, terms) })
}

fn group_sizes(file: &str, form: Form, data: &mut Source) -> Result<Vec<usize>, BadFile> {
    let (count, total) = form.groups();
    let sizes = data.table(file, count, 1)?;
    let sum: f64 = sizes.iter().sum();
    let fault = match sizes.iter().find(|size| !GROUP_SIZES.contains(size)) {
        Some(size) => format!("a group has the size {size:?}"),
        None if sum != total as f64 => format!("the sizes add up to {sum}"),
        None => return Ok(sizes.into_iter().map(|size| size as usize).collect()),
    };
    Err(data.error(file, fault, format!("{count} sizes of 25, 50 or 100 that add up to {total}")))
}
