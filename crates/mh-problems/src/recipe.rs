//! How the CEC suites from 2014 on put a function together from the organisers' data files.

use std::sync::Arc;

use self::Recipe::*;
use crate::{
    data::{BadFile, Source},
    definition::Built,
    formula::{Basic, Basic::*, Formula, Landscape, Matrix, Rotation, Term},
};

/// The length of each line of a shift file, whatever the dimension.
const SHIFT_COLUMNS: usize = 100;

/// Stands for both halves of the function, of which this is the first.
pub(crate) const LUNACEK: Basic = Funnels;

/// What each component of a composition adds to the minimum, except in CEC2022.
pub(crate) const STEPS_OF_100: [f64; 6] = [0.0, 100.0, 200.0, 300.0, 400.0, 500.0];

#[derive(Clone, Copy)]
pub(crate) enum Recipe {
    /// A basic function of M·(x − o).
    Simple(Basic),
    /// A basic function of x − o.
    Unrotated(Basic),
    /// A basic function of x, which needs no data.
    Unshifted(Basic),
    /// M·(x − o) is shuffled and cut into segments, each with so many tenths of the variables,
    /// rounded up. The last segment has what the others leave.
    Hybrid(&'static [(Basic, usize)]),
    /// The same, but the first segment has what the others leave.
    HybridFromEnd(&'static [(Basic, usize)]),
    /// Each component has its own o and M, a factor λ and a reach σ.
    Composition(&'static [(Recipe, f64, f64)]),
}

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
    pub(crate) fn is_shuffled(self) -> bool {
        match self {
            Simple(_) | Unrotated(_) | Unshifted(_) => false,
            Hybrid(_) | HybridFromEnd(_) => true,
            Composition(parts) => parts[0].0.is_shuffled(),
        }
    }

    /// Rough nanoseconds per evaluation.
    pub(crate) fn cost(self, dim: usize) -> f64 {
        self.cost_per_variable() * dim as f64
    }

    fn cost_per_variable(self) -> f64 {
        const ROTATION: f64 = 0.4;
        match self {
            Simple(basic) | Unrotated(basic) | Unshifted(basic) => ROTATION + basic.cost(),
            Hybrid(parts) | HybridFromEnd(parts) => {
                ROTATION
                    + parts.iter().map(|&(basic, tenths)| basic.cost() * tenths as f64).sum::<f64>()
                        / 10.0
            }
            Composition(parts) => parts.iter().map(|part| part.0.cost_per_variable()).sum(),
        }
    }

    /// The function over [−100, 100] in `dim` variables, from the files numbered `file`.
    ///
    /// The least value of component c is `minimum + biases[c]`.
    pub(crate) fn build(
        self,
        file: u32,
        dim: usize,
        minimum: f64,
        biases: &[f64],
        data: &mut Source,
    ) -> Result<Built, BadFile> {
        let files = self.read(file, dim, data)?;
        let component = |index: usize, recipe: Self, lambda: f64| {
            let mut landscape = recipe.landscape(files.shift(index), &files.rows(index));
            landscape.terms = landscape.terms.into_iter().map(|t| t.weighted(lambda)).collect();
            Landscape { bias: minimum + biases[index], ..landscape }
        };
        let formula = match self {
            Composition(parts) => {
                let part =
                    |(index, &(recipe, lambda, sigma))| (component(index, recipe, lambda), sigma);
                Formula::Composition(parts.iter().enumerate().map(part).collect())
            }
            _ => Formula::Plain(component(0, self, 1.0)),
        };
        Ok(formula.over_cube(dim, 100.0))
    }

    fn read(self, file: u32, dim: usize, data: &mut Source) -> Result<Files, BadFile> {
        let count = if let Composition(parts) = self { parts.len() } else { 1 };
        let shifts = match self {
            Unshifted(_) => vec![0.0; SHIFT_COLUMNS],
            _ => data.table(&format!("shift_data_{file}.txt"), count, SHIFT_COLUMNS)?,
        };
        // An unrotated component of a composition still has its place in the file.
        let matrices = match self {
            Unshifted(_) | Unrotated(_) => vec![0.0; dim * dim],
            _ => data.table(&format!("M_{file}_D{dim}.txt"), count * dim, dim)?,
        };
        let shuffles = if self.is_shuffled() {
            data.permutations(&format!("shuffle_data_{file}_D{dim}.txt"), count, dim)?
        } else {
            (0..count).flat_map(|_| 0..dim).collect()
        };
        Ok(Files { dim, shifts, matrices, shuffles })
    }

    fn landscape(self, shift: &[f64], rows: &[&[f64]]) -> Landscape {
        let dim = shift.len();
        let of = |terms| Landscape::new(shift.iter().copied().collect(), terms);
        let (entries, terms) = match self {
            Unrotated(basic) | Unshifted(basic) => {
                return Landscape { scale: scale(basic), ..of(vec![Term::new(basic, 0..dim)]) };
            }
            Simple(basic) => simple(basic, shift, rows),
            Hybrid(parts) => hybrid(&segments(parts, parts.len() - 1, dim), shift, rows),
            HybridFromEnd(parts) => hybrid(&segments(parts, 0, dim), shift, rows),
            Composition(_) => unreachable!("compositions do not nest"),
        };
        let rotation = Rotation { matrix: Arc::new(Matrix::new(&entries, dim)), start: 0 };
        Landscape { rotations: vec![rotation], ..of(terms) }
    }
}

/// The numbers of one function in one dimension, component after component.
struct Files {
    dim: usize,
    shifts: Vec<f64>,
    matrices: Vec<f64>,
    shuffles: Vec<usize>,
}

impl Files {
    fn shift(&self, component: usize) -> &[f64] {
        &self.shifts[component * SHIFT_COLUMNS..][..self.dim]
    }

    /// The rows of a component's matrix, shuffled.
    fn rows(&self, component: usize) -> Vec<&[f64]> {
        let dim = self.dim;
        let row = |&row: &usize| &self.matrices[(component * dim + row) * dim..][..dim];
        self.shuffles[component * dim..][..dim].iter().map(row).collect()
    }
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
    if basic != LUNACEK {
        return (scaled(rows, basic), vec![Term::new(basic, rotated)]);
    }
    let factors = mirrors(shift, scale(basic));
    let entries = rows.concat().into_iter().zip(factors.clone().cycle());
    let terms = vec![Term::funnels(shifted, factors.collect()), Term::new(Ripples, rotated)];
    (entries.map(|(entry, factor)| entry * factor).collect(), terms)
}

/// Each part with its number of variables. Part number `rest` has what the others leave.
fn segments(parts: &[(Basic, usize)], rest: usize, dim: usize) -> Vec<(Basic, usize)> {
    let mut segments: Vec<_> =
        parts.iter().map(|&(basic, tenths)| (basic, (tenths * dim).div_ceil(10))).collect();
    let surplus = segments.iter().map(|segment| segment.1).sum::<usize>() - dim;
    segments[rest].1 -= surplus;
    segments
}

/// The matrix and the terms of a hybrid, whose `rows` have been shuffled.
fn hybrid(segments: &[(Basic, usize)], shift: &[f64], rows: &[&[f64]]) -> (Vec<f64>, Vec<Term>) {
    let dim = shift.len();
    let (mut entries, mut terms, mut start) = (Vec::new(), Vec::new(), 0);
    for &(basic, len) in segments {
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

/// The 16 checkpoints of CEC2020 and CEC2022: ⌊D^(k/5 − 3)·budget⌋ for k from 0 to 15.
pub(crate) fn geometric_checkpoints(dim: usize, budget: u64) -> Vec<u64> {
    let dim = dim as f64;
    let checkpoint = |k: i32| {
        // A division by the whole powers keeps every fifth one exact.
        let whole = (k / 5..3).fold(1.0, |power, _| power * dim);
        (budget as f64 * libm::pow(dim, f64::from(k % 5) / 5.0) / whole) as u64
    };
    let mut counts: Vec<u64> = (0..=15).map(|k| checkpoint(k).max(1).min(budget)).collect();
    counts.dedup();
    counts
}
