//! A BBOB function as data: a shift, some transformations and a shape.

use mh_simd::{Lanes, cos, exp, ln, sin};

use crate::formula::{
    Coordinates, Layout, Matrix, OnLanes, SLACK, Table, Warp,
    basic::{self, dyadic_distances, valley},
};

/// The box is this far from the origin in every variable.
pub(super) const REACH: f64 = 5.0;

pub(super) struct Pipeline {
    pub(super) shift: Table,
    pub(super) steps: Vec<Step>,
    pub(super) shape: Shape,
    /// The weight of the squared distance from the box.
    pub(super) penalty: f64,
    pub(super) minimum: f64,
}

/// A transformation of the point.
pub(super) enum Step {
    Multiply(Matrix),
    Add(f64),
    /// Multiplies each coordinate by one factor if it is negative, and by another if not.
    Stretch {
        negative: Table,
        positive: Table,
    },
    Warp(Warp),
    /// asy(z) = z^(1 + b·√z) for z > 0, with one b for each coordinate.
    Asymmetry(Table),
}

/// A function of the transformed point, which is 0 at its minimum.
pub(super) enum Shape {
    Ellipsoid(Table),
    Rastrigin,
    /// The sum of the coordinates times these slopes, where those products are positive.
    Slope(Table),
    /// osz(Σ z²)^0.9.
    Sector,
    /// Rounds the point, rotates it, and gives its squares these weights.
    StepEllipsoid(Matrix, Table),
    Rosenbrock,
    /// The table is 0 for the coordinate along the ridge, and 1 for the others.
    SharpRidge(Table),
    DifferentPowers(Table),
    Weierstrass,
    SchafferF7,
    GriewankRosenbrock,
    Schwefel,
    Gallagher(Vec<Peak>),
    /// The coordinates' numbers from 1, and the exponent 10 / D^1.2.
    Katsuura(Table, f64),
    /// The funnels see the point times these factors, and the ripples see it times this matrix.
    Lunacek(Table, Matrix),
}

/// h·exp(−Σ (z·scale − centre)²).
pub(super) struct Peak {
    pub(super) ln_height: f64,
    pub(super) scale: Table,
    pub(super) centre: Table,
}

impl OnLanes for Pipeline {
    /// The point before a step and after it.
    fn workspace(&self) -> usize {
        2 * (self.shift.len() + SLACK)
    }

    #[inline(always)]
    fn value<L: Layout>(&self, x: Coordinates<L>, workspace: &mut [f64]) -> L::V {
        L::V::outlined(
            #[inline(always)]
            || {
                let dim = x.len();
                let (mut z, mut spare) = workspace.split_at_mut(dim * L::POINTS + SLACK);
                for at in x.walk() {
                    at.store(z, at.value() - at.entry(&self.shift));
                }
                for step in &self.steps {
                    step.apply::<L>(dim, &mut z, &mut spare);
                }
                let mut error = self.shape.value::<L>(dim, z, spare);
                if self.penalty != 0.0 {
                    error = squared_excess(x, REACH).mul_add(self.penalty, error);
                }
                error + self.minimum
            },
        )
    }
}

impl Step {
    /// Transforms the point in `z`. The two buffers may change places.
    #[inline(always)]
    fn apply<'a, L: Layout>(&self, dim: usize, z: &mut &'a mut [f64], spare: &mut &'a mut [f64]) {
        let old = Coordinates::<L>::new(z, 0..dim);
        match self {
            Self::Warp(warp) => return warp.apply::<L>(z),
            Self::Multiply(matrix) => multiply::<L>(matrix, z, spare),
            Self::Add(offset) => {
                for at in old.walk() {
                    at.store(spare, at.value() + *offset);
                }
            }
            Self::Stretch { negative, positive } => {
                for at in old.walk() {
                    let factor = at.value().if_less(0.0, at.entry(negative), at.entry(positive));
                    at.store(spare, at.value() * factor);
                }
            }
            Self::Asymmetry(strengths) => {
                for at in old.walk() {
                    let (z, size) = (at.value(), at.value().abs());
                    let grown = exp(size.sqrt().mul_add(at.entry(strengths), 1.0) * ln(size));
                    at.store(spare, z.if_less(0.0, z, grown));
                }
            }
        }
        std::mem::swap(z, spare);
    }
}

/// A function of its own, since it is large and has three callers.
#[inline(always)]
fn multiply<L: Layout>(matrix: &Matrix, input: &[f64], output: &mut [f64]) {
    L::V::outlined(
        #[inline(always)]
        || matrix.multiply::<L>(input, output),
    );
}

impl Shape {
    #[inline(always)]
    fn value<L: Layout>(&self, dim: usize, point: &mut [f64], spare: &mut [f64]) -> L::V {
        let (z, n) = (Coordinates::<L>::new(point, 0..dim), dim as f64);
        let mut sum = L::V::from(0.0);
        match self {
            Self::Ellipsoid(weights) => basic::weighted_squares(z, weights),
            Self::Rastrigin => basic::rastrigin(z, 1.0),
            Self::Slope(slopes) => {
                for at in z.walk() {
                    at.add(&mut sum, (at.value() * at.entry(slopes)).at_least(0.0));
                }
                sum
            }
            Self::Sector => {
                for at in z.walk() {
                    at.add(&mut sum, at.value().squared());
                }
                oscillated_power(sum, 0.9)
            }
            Self::StepEllipsoid(rotation, weights) => {
                // This slope leads off the plateau around the minimum.
                let slope = z.get(0).abs() / 1e4;
                for at in z.walk() {
                    let v = at.value();
                    let (whole, tenths) = ((v + 0.5).floor(), (v * 10.0 + 0.5).floor() / 10.0);
                    at.store(spare, L::V::from(0.5).if_less(v.abs(), whole, tenths));
                }
                multiply::<L>(rotation, spare, point);
                let rotated = Coordinates::<L>::new(point, 0..dim);
                basic::weighted_squares(rotated, weights).at_least(slope) * 0.1
            }
            Self::Rosenbrock => basic::rosenbrock(z),
            Self::SharpRidge(across) => {
                basic::weighted_squares(z, across).sqrt().mul_add(100.0, z.get(0).squared())
            }
            Self::DifferentPowers(powers) => basic::different_powers(z, powers).sqrt(),
            Self::Weierstrass => {
                let mean = basic::weierstrass(z, 12) / n;
                mean.squared() * mean * 10.0
            }
            Self::SchafferF7 => basic::schaffer_f7(z),
            Self::GriewankRosenbrock => {
                for at in z.pairs() {
                    let t = valley(at.value(), at.next());
                    at.add(&mut sum, t.mul_add(1.0 / 4000.0, 1.0) - cos(t));
                }
                sum * (10.0 / (n - 1.0))
            }
            Self::Schwefel => {
                for at in z.walk() {
                    at.add(&mut sum, at.value() * sin(at.value().abs().sqrt()));
                }
                (squared_excess(z, 500.0) + (-sum / n + 418.982_887_272_433_9)) * 0.01
            }
            Self::Gallagher(peaks) => gallagher(z, peaks),
            Self::Katsuura(numbers, exponent) => {
                // The product itself overflows in a few hundred variables.
                for at in z.walk() {
                    let factor = dyadic_distances(at.value()).mul_add(at.entry(numbers), 1.0);
                    at.add(&mut sum, ln(factor));
                }
                (exp(sum * *exponent) - 1.0) * (10.0 / (n * n))
            }
            Self::Lunacek(factors, matrix) => {
                multiply::<L>(matrix, point, spare);
                let ripples = basic::rastrigin(Coordinates::<L>::new(spare, 0..dim), 0.0);
                basic::funnels(z, factors) + ripples
            }
        }
    }
}

/// Σ max(0, |z| − `limit`)².
#[inline(always)]
fn squared_excess<L: Layout>(z: Coordinates<L>, limit: f64) -> L::V {
    let mut sum = 0.0.into();
    for at in z.walk() {
        at.add(&mut sum, (at.value().abs() - limit).at_least(0.0).squared());
    }
    sum
}

/// osz(`size`) to a power, for a size that is not negative.
#[inline(always)]
fn oscillated_power<V: Lanes>(size: V, power: f64) -> V {
    let h = ln(size);
    size.if_equal(0.0, 0.0, exp((sin(h * 10.0) + sin(h * 7.9)).mul_add(0.049, h) * power))
}

#[inline(always)]
fn gallagher<L: Layout>(z: Coordinates<L>, peaks: &[Peak]) -> L::V {
    // The highest peak has the highest logarithm, so one exponential serves for all.
    let mut highest = L::V::from(f64::NEG_INFINITY);
    for Peak { ln_height, scale, centre } in peaks {
        let mut depth = L::V::from(-ln_height);
        for at in z.walk() {
            at.add(&mut depth, at.value().mul_add(at.entry(scale), -at.entry(centre)).squared());
        }
        highest = (-depth).at_least(highest);
    }
    oscillated_power((exp(highest) - 10.0).abs(), 2.0)
}
