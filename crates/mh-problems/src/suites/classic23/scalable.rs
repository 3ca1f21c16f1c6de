//! F1 to F13, which exist in any dimension.
//!
//! Published tables show the floor that rounding sets, such as 4.44e-16 on Ackley's function. So
//! the terms are added in the order of the program that made those tables.

use std::f64::consts::{E, PI};

use mh_simd::{Lanes, cos, cos_turns, exp, sin};

use crate::formula::{Coordinates, Layout, OnLanes, Table, basic};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scalable {
    Sphere,
    SumAndProduct,
    PrefixSums,
    Largest,
    Rosenbrock,
    Step,
    /// Without its noise.
    Quartic,
    Schwefel,
    Rastrigin,
    Ackley,
    Griewank,
    Penalised1,
    Penalised2,
}

impl Scalable {
    pub(super) fn in_dim(self, dim: usize) -> impl OnLanes {
        let factor = |k: f64| if self == Self::Griewank { 1.0 / k.sqrt() } else { k };
        Prepared { formula: self, factors: (1..=dim).map(|k| factor(k as f64)).collect() }
    }
}

struct Prepared {
    formula: Scalable,
    /// The constant that goes with each coordinate, in the quartic and in Griewank's function.
    factors: Table,
}

impl OnLanes for Prepared {
    #[inline(always)]
    fn value<L: Layout>(&self, x: Coordinates<L>, _: &mut [f64]) -> L::V {
        L::V::outlined(
            #[inline(always)]
            || value(self.formula, x, &self.factors),
        )
    }
}

/// The sum of `term` over some places. A closure might not be compiled for the instruction set.
macro_rules! sum {
    ($at:ident in $places:expr => $term:expr) => {{
        let mut sum = L::V::from(0.0);
        for $at in $places {
            $at.add(&mut sum, $term);
        }
        sum
    }};
}

#[inline(always)]
fn value<L: Layout>(formula: Scalable, x: Coordinates<L>, factors: &Table) -> L::V {
    let (n, first, last) = (x.len() as f64, x.get(0), x.get(x.len() - 1));
    match formula {
        Scalable::Sphere => squares(x),
        Scalable::SumAndProduct => {
            let mut product = L::V::from(1.0);
            for at in x.walk() {
                at.multiply(&mut product, at.value().abs());
            }
            sum!(at in x.walk() => at.value().abs()) + product
        }
        Scalable::PrefixSums => basic::prefix_sums(x),
        Scalable::Largest => {
            let mut largest = first.abs();
            for k in 1..x.len() {
                let size = x.get(k).abs();
                // A NaN differs from itself, and must not be passed over.
                largest = size.if_equal(size, largest.at_least(size), size);
            }
            largest
        }
        Scalable::Rosenbrock => sum!(at in x.pairs() => {
            (at.next() - at.value().squared()).squared() * 100.0 + (at.value() - 1.0).squared()
        }),
        Scalable::Step => sum!(at in x.walk() => (at.value() + 0.5).squared()),
        Scalable::Quartic => {
            sum!(at in x.walk() => at.value().squared().squared() * at.entry(factors))
        }
        Scalable::Schwefel => sum!(at in x.walk() => -at.value() * sin(at.value().abs().sqrt())),
        Scalable::Rastrigin => {
            sum!(at in x.walk() => at.value().squared() - cos_turns(at.value()) * 10.0) + 10.0 * n
        }
        Scalable::Ackley => {
            let cosines = sum!(at in x.walk() => cos_turns(at.value()));
            exp((squares(x) / n).sqrt() * -0.2) * -20.0 - exp(cosines / n) + 20.0 + E
        }
        Scalable::Griewank => {
            let mut product = L::V::from(1.0);
            for at in x.walk() {
                at.multiply(&mut product, cos(at.value() * at.entry(factors)));
            }
            squares(x) / 4000.0 - product + 1.0
        }
        Scalable::Penalised1 => {
            let middle = sum!(at in x.pairs() => {
                quarter(at.value()).squared() * (ripple(quarter(at.next()) + 1.0, PI) * 10.0 + 1.0)
            });
            let ends = ripple(quarter(first) + 1.0, PI) * 10.0 + quarter(last).squared();
            (ends + middle) * (PI / n) + penalty(x, 10.0)
        }
        Scalable::Penalised2 => {
            let middle = sum!(at in x.pairs() => {
                (at.value() - 1.0).squared() * (ripple(at.next(), 3.0 * PI) + 1.0)
            });
            let end = (last - 1.0).squared() * (ripple(last, 2.0 * PI) + 1.0);
            (ripple(first, 3.0 * PI) + middle + end) * 0.1 + penalty(x, 5.0)
        }
    }
}

#[inline(always)]
fn squares<L: Layout>(x: Coordinates<L>) -> L::V {
    sum!(at in x.walk() => at.value().squared())
}

/// (x + 1)/4.
#[inline(always)]
fn quarter<V: Lanes>(x: V) -> V {
    (x + 1.0) * 0.25
}

/// sin²(`frequency`·x).
#[inline(always)]
fn ripple<V: Lanes>(x: V, frequency: f64) -> V {
    sin(x * frequency).squared()
}

/// 100 Σ max(0, |x| − `limit`)⁴.
#[inline(always)]
fn penalty<L: Layout>(x: Coordinates<L>, limit: f64) -> L::V {
    sum!(at in x.walk() => (at.value().abs() - limit).at_least(0.0).squared().squared()) * 100.0
}
