//! BBOB's 24 noiseless functions, as version 2.8.2 of COCO computes them.
//!
//! There are no data files: each instance draws its shift, rotations and minimum from a seed.

#![cfg(feature = "bbob")]

mod generator;
mod pipeline;

use self::{
    generator::Square,
    pipeline::{Peak, Pipeline, REACH, Shape, Step},
};
use crate::{
    definition::{Definition, Facts, Minimum, Protocol, Request},
    dims::Dims,
    formula::{Distortion, Matrix, OnLanes, Table, Warp, basic::progress, cube},
};

pub(crate) static SUITE: Definition = Definition {
    name: "bbob",
    title: "BBOB",
    count: NAMES.len() as u32,
    pack: None,
    // COCO sets no budget.
    protocol: Protocol { runs: 15, targets, ..Protocol::USUAL },
    describe,
    cost,
    build: |request, _| Ok(pipeline(request).over(cube(request.dim, REACH))),
};

/// Drawing a rotation takes D³ steps, which is about a second here.
const MOST_VARIABLES: usize = 1000;

const NAMES: [&str; 24] = [
    "sphere",
    "separable ellipsoid",
    "separable Rastrigin",
    "Bueche-Rastrigin",
    "linear slope",
    "attractive sector",
    "step ellipsoid",
    "Rosenbrock",
    "rotated Rosenbrock",
    "ellipsoid",
    "discus",
    "bent cigar",
    "sharp ridge",
    "different powers",
    "Rastrigin",
    "Weierstrass",
    "Schaffer F7",
    "ill-conditioned Schaffer F7",
    "Griewank-Rosenbrock",
    "Schwefel",
    "Gallagher, 101 peaks",
    "Gallagher, 21 peaks",
    "Katsuura",
    "Lunacek bi-Rastrigin",
];

/// Five to a decade, from 100 down to 1e-8.
fn targets() -> Vec<f64> {
    let power_of_ten = |exponent: i32| (0..exponent).fold(1.0, |power, _| power * 10.0);
    // Dividing by the whole powers keeps every fifth one the nearest number to its decimal.
    let target = |j: i32| 100.0 / libm::pow(10.0, f64::from(j % 5) / 5.0) / power_of_ten(j / 5);
    (0..=50).map(target).collect()
}

fn describe(number: u32) -> Facts {
    let minimum =
        Minimum::PerInstance(|number, instance| generator::minimum(seed(number, instance)));
    Facts {
        // These two are not shifted, and their error at the origin is small in every instance.
        rewards_centre: matches!(number, 9 | 19),
        ..Facts::new(NAMES[number as usize - 1], Dims::Between(2, MOST_VARIABLES), minimum)
    }
}

fn cost(number: u32, dim: usize) -> f64 {
    let rotation = if matches!(number, 1..=5 | 8 | 20) { 0.0 } else { 0.08 * dim as f64 };
    let each_variable = match number {
        1 | 5..=9 | 13 | 19 | 20 | 24 => 0.5,
        21 => 15.0,
        _ => 5.0,
    };
    (rotation + each_variable) * dim as f64
}

fn seed(number: u32, instance: u32) -> u64 {
    // Each of these is a variant of the function before it.
    let base = if matches!(number, 4 | 18) { number - 1 } else { number };
    u64::from(base) + 10_000 * u64::from(instance)
}

/// The ingredients of an instance, under their names in the BBOB report.
#[derive(Clone, Copy)]
struct Instance {
    dim: usize,
    seed: u64,
}

impl Instance {
    /// R has a seed of its own.
    const OTHER_SEED: u64 = 1_000_000;

    fn r(&self) -> Square {
        Square::rotation(self.dim, self.seed + Self::OTHER_SEED)
    }

    fn q(&self) -> Square {
        Square::rotation(self.dim, self.seed)
    }

    /// Λ·Q, where Λ is the diagonal matrix of [`lambda`](Self::lambda).
    fn lambda_q(&self, condition: f64) -> Square {
        self.q().scale_rows(&self.lambda(condition))
    }

    fn r_lambda_q(&self, condition: f64) -> Square {
        self.r().times(&self.lambda_q(condition))
    }

    /// From 1 to √`condition`, in equal ratios.
    fn lambda(&self, condition: f64) -> Vec<f64> {
        self.along(|t| libm::pow(condition, 0.5 * t))
    }

    /// `entry` of each t from 0 at the first coordinate to 1 at the last.
    fn along<List: FromIterator<f64>>(&self, entry: impl Fn(f64) -> f64) -> List {
        self.each(|k| entry(progress(k, self.dim)))
    }

    fn each<List: FromIterator<f64>>(&self, entry: impl Fn(usize) -> f64) -> List {
        (0..self.dim).map(entry).collect()
    }

    /// One number for the first coordinate, and another for the rest.
    fn first_and_rest(&self, first: f64, rest: f64) -> Table {
        self.each(|k| if k == 0 { first } else { rest })
    }

    fn warp(&self, distortion: Distortion) -> Step {
        Step::Warp(Warp::new(distortion, &[self.dim]))
    }

    /// What x is measured from: the minimum, except where the steps or the peaks place that.
    fn shift(&self, number: u32) -> Vec<f64> {
        let Self { dim, seed } = *self;
        let o = generator::shift(dim, seed);
        let signed = |size: f64, is_negative: bool| if is_negative { -size } else { size };
        match number {
            4 => self.each(|k| if k % 2 == 0 { o[k].abs() } else { o[k] }),
            5 => self.each(|k| REACH.copysign(o[k])),
            8 => self.each(|k| 0.75 * o[k]),
            9 | 19 | 21 | 22 => vec![0.0; dim],
            12 => generator::shift(dim, seed + Self::OTHER_SEED),
            20 => (generator::uniform(dim, seed).into_iter())
                .map(|u| signed(SCHWEFEL_PLACE / 2.0, u < 0.5))
                .collect(),
            24 => generator::gauss(dim, seed).into_iter().map(|g| signed(1.25, g < 0.0)).collect(),
            _ => o,
        }
    }

    /// Gallagher's function with `count` peaks within ±`reach`. The first is the highest, and has
    /// this `condition`.
    fn gallagher(&self, count: usize, reach: f64, condition: f64) -> (Vec<Step>, Shape) {
        let (Self { dim, seed }, q) = (*self, self.q());
        let conditions = generator::permutation(count - 1, seed);
        let places = generator::uniform(count * dim, seed);
        let peak = |(p, place): (usize, &[f64])| {
            let (height, condition, shrink) = match p {
                0 => (10.0, condition, 0.8),
                _ => (
                    1.1 + 8.0 * progress(p - 1, count - 1),
                    libm::pow(1000.0, progress(conditions[p - 1], count - 1)),
                    1.0,
                ),
            };
            let axes = generator::permutation(dim, seed + 1000 * p as u64);
            let weight = |k: usize| libm::pow(condition, progress(axes[k], dim) - 0.5);
            let scale: Vec<f64> = self.each(|k| (weight(k) / (2 * dim) as f64).sqrt());
            let place: Vec<f64> = self.each(|k| shrink * (2.0 * reach * place[k] - reach));
            let rotated = q.apply(&place);
            let centre = self.each(|k| scale[k] * rotated[k]);
            Peak { ln_height: libm::log(height), scale: scale.into_iter().collect(), centre }
        };
        let peaks = places.chunks_exact(dim).enumerate().map(peak).collect();
        (vec![multiply(&q)], Shape::Gallagher(peaks))
    }
}

/// A hundredth of where Schwefel's function has its minimum.
const SCHWEFEL_PLACE: f64 = 4.209_687_463_7;

fn matrix(square: &Square) -> Matrix {
    Matrix::new(&square.entries, square.dim)
}

fn multiply(square: &Square) -> Step {
    Step::Multiply(matrix(square))
}

fn pipeline(Request { number, instance, dim }: Request) -> Pipeline {
    use Distortion::{Asymmetric, IllConditioned, Oscillating};

    let it = Instance { dim, seed: seed(number, instance) };
    let o = it.shift(number);
    let rotate = || multiply(&it.r());
    let asymmetry = || Step::Asymmetry(it.along(|t| 0.5 * t));
    let ellipsoid = || Shape::Ellipsoid(it.along(|t| libm::pow(1e6, t)));
    let mirrors: Vec<f64> = it.each(|k| 2f64.copysign(o[k]));
    let c = ((dim as f64).sqrt() / 8.0).max(1.0);
    // The report adds ½, and our Rosenbrock has its minimum at the origin in place of (1, …, 1).
    let rotated_valley = || vec![multiply(&it.q().scale_rows(&vec![c; dim])), Step::Add(-0.5)];

    let (steps, shape) = match number {
        1 => (vec![], Shape::Ellipsoid(it.each(|_| 1.0))),
        2 => (vec![it.warp(Oscillating)], ellipsoid()),
        3 => (vec![it.warp(IllConditioned)], Shape::Rastrigin),
        4 => {
            let lambda = it.lambda(10.0);
            let positive = it.each(|k| if k % 2 == 0 { 10.0 * lambda[k] } else { lambda[k] });
            let stretch = Step::Stretch { negative: it.each(|k| lambda[k]), positive };
            (vec![it.warp(Oscillating), stretch], Shape::Rastrigin)
        }
        5 => {
            let slopes = it.lambda(100.0);
            (vec![], Shape::Slope(it.each(|k| slopes[k].copysign(-o[k]))))
        }
        6 => {
            let sector = |sign: f64| it.each(|k| if sign * o[k] > 0.0 { 100.0 } else { 1.0 });
            let stretch = Step::Stretch { negative: sector(-1.0), positive: sector(1.0) };
            (vec![multiply(&it.r_lambda_q(10.0)), stretch], Shape::Sector)
        }
        7 => {
            let shape = Shape::StepEllipsoid(matrix(&it.r()), it.along(|t| libm::pow(100.0, t)));
            (vec![multiply(&it.lambda_q(10.0))], shape)
        }
        8 => {
            let stretch = Step::Stretch { negative: it.each(|_| c), positive: it.each(|_| c) };
            (vec![stretch], Shape::Rosenbrock)
        }
        9 => (rotated_valley(), Shape::Rosenbrock),
        10 => (vec![rotate(), it.warp(Oscillating)], ellipsoid()),
        11 => (vec![rotate(), it.warp(Oscillating)], Shape::Ellipsoid(it.first_and_rest(1e6, 1.0))),
        12 => {
            (vec![rotate(), asymmetry(), rotate()], Shape::Ellipsoid(it.first_and_rest(1.0, 1e6)))
        }
        13 => {
            (vec![multiply(&it.r_lambda_q(10.0))], Shape::SharpRidge(it.first_and_rest(0.0, 1.0)))
        }
        14 => (vec![rotate()], Shape::DifferentPowers(it.along(|t| 2.0 + 4.0 * t))),
        15 => {
            let last = multiply(&it.r_lambda_q(10.0));
            (vec![rotate(), it.warp(Asymmetric), last], Shape::Rastrigin)
        }
        16 => {
            let last = multiply(&it.r_lambda_q(0.01));
            (vec![rotate(), it.warp(Oscillating), last], Shape::Weierstrass)
        }
        17 => (vec![rotate(), asymmetry(), multiply(&it.lambda_q(10.0))], Shape::SchafferF7),
        18 => (vec![rotate(), asymmetry(), multiply(&it.lambda_q(1000.0))], Shape::SchafferF7),
        19 => (rotated_valley(), Shape::GriewankRosenbrock),
        20 => {
            // Each mirrored coordinate takes in a quarter of the one before.
            let chain = Square::from_fn(dim, |row, column| match row.checked_sub(column) {
                Some(0) => 100.0,
                Some(1) => 25.0,
                _ => 0.0,
            });
            let chain = chain.scale_columns(&mirrors).scale_rows(&it.lambda(10.0));
            (vec![multiply(&chain), Step::Add(100.0 * SCHWEFEL_PLACE)], Shape::Schwefel)
        }
        21 => it.gallagher(101, 5.0, 1000f64.sqrt()),
        22 => it.gallagher(21, 4.9, 1000.0),
        23 => {
            let exponent = 10.0 / libm::pow(dim as f64, 1.2);
            let shape = Shape::Katsuura(it.each(|k| (k + 1) as f64), exponent);
            (vec![multiply(&it.r_lambda_q(100.0))], shape)
        }
        _ => {
            let ripples = matrix(&it.r_lambda_q(100.0).scale_columns(&mirrors));
            (vec![], Shape::Lunacek(it.each(|k| mirrors[k]), ripples))
        }
    };
    let penalty = match number {
        4 => 100.0,
        7 | 21 | 22 | 23 => 1.0,
        16 => 10.0 / dim as f64,
        17 | 18 => 10.0,
        24 => 1e4,
        _ => 0.0,
    };
    let minimum = generator::minimum(it.seed);
    Pipeline { shift: o.into_iter().collect(), steps, shape, penalty, minimum }
}
