//! Functions that are put together from shifts, rotations and basic functions.
//!
//! A suite describes each of its functions as a [`Formula`], which is plain data. The one
//! interpreter here is compiled once for each instruction set and [`layout`]. A function of another
//! shape implements [`OnLanes`], and gets the same batching.

pub(crate) mod basic;
mod batch;
mod layout;
mod matrix;
mod warp;

use std::sync::Arc;

use mh_core::Bounds;
use mh_simd::{Lanes, exp};

pub(crate) use self::{
    basic::{Basic, Term},
    batch::OnLanes,
    layout::{Coordinates, Layout, SLACK, Table},
    matrix::Matrix,
    warp::{Distortion, Warp},
};
use crate::definition::Built;

/// The most landscapes in a composition.
const MOST_COMPONENTS: usize = 6;

pub(crate) enum Formula {
    Plain(Landscape),
    /// A mean of landscapes, each weighted by nearness to its own shift, with a reach σ.
    Composition(Vec<(Landscape, f64)>),
}

/// A sum of terms over one list of coordinates: first the shifted ones, then the rotated ones.
pub(crate) struct Landscape {
    /// The variable behind each shifted coordinate, where they are not simply all in order.
    pub(crate) order: Option<Vec<usize>>,
    pub(crate) shift: Table,
    /// Multiplies the shifted coordinates. A rotation has its scale in its matrix instead.
    pub(crate) scale: f64,
    pub(crate) rotations: Vec<Rotation>,
    /// Distorts the end of the list.
    pub(crate) warp: Option<Warp>,
    pub(crate) terms: Vec<Term>,
    pub(crate) bias: f64,
}

pub(crate) struct Rotation {
    pub(crate) matrix: Arc<Matrix>,
    /// The first input among the shifted coordinates, and the first output among the rotated ones.
    pub(crate) start: usize,
}

impl Formula {
    /// The problem of minimising this over [−`reach`, `reach`] in each of `dim` variables.
    pub(crate) fn over_cube(self, dim: usize, reach: f64) -> Built {
        self.over(cube(dim, reach))
    }
}

/// [−`reach`, `reach`] in each of `dim` variables.
pub(crate) fn cube(dim: usize, reach: f64) -> Bounds {
    Bounds::cube(dim, -reach, reach).expect("the dimension has been checked")
}

impl OnLanes for Formula {
    fn workspace(&self) -> usize {
        match self {
            Self::Plain(landscape) => landscape.coordinates(),
            Self::Composition(parts) => {
                parts.iter().map(|part| part.0.coordinates()).fold(0, usize::max)
            }
        }
    }

    #[inline(always)]
    fn value<L: Layout>(&self, x: Coordinates<L>, list: &mut [f64]) -> L::V {
        match self {
            Self::Plain(landscape) => landscape.value(x, list),
            Self::Composition(parts) => blend(parts, x, list),
        }
    }
}

#[inline(always)]
fn blend<L: Layout>(parts: &[(Landscape, f64)], x: Coordinates<L>, list: &mut [f64]) -> L::V {
    let zero = L::V::from(0.0);
    let mut weights = [zero; MOST_COMPONENTS];
    let mut total = zero;
    for ((landscape, sigma), weight) in parts.iter().zip(&mut weights) {
        let mut d = zero;
        for at in x.walk() {
            at.add(&mut d, (at.value() - at.entry(&landscape.shift)).squared());
        }
        let decay = -1.0 / (2.0 * x.len() as f64 * sigma * sigma);
        *weight = d.if_equal(0.0, 1e99, exp(d * decay) / d.sqrt());
        total = total + *weight;
    }
    let mut mean = zero;
    for ((landscape, _), weight) in parts.iter().zip(weights) {
        let share = total.if_equal(0.0, 1.0 / parts.len() as f64, weight / total);
        mean = share.mul_add(landscape.value(x, list), mean);
    }
    mean
}

impl Landscape {
    /// Terms of x − `shift`.
    pub(crate) fn new(shift: Table, terms: Vec<Term>) -> Self {
        Self { order: None, shift, scale: 1.0, rotations: Vec::new(), warp: None, terms, bias: 0.0 }
    }

    fn coordinates(&self) -> usize {
        self.terms.iter().map(Term::end).fold(self.shift.len(), usize::max)
    }

    #[inline(always)]
    fn value<L: Layout>(&self, x: Coordinates<L>, list: &mut [f64]) -> L::V {
        L::V::outlined(
            #[inline(always)]
            || {
                self.subtract_shift(x, list);
                if self.scale != 1.0 {
                    let vectors = self.shift.len().div_ceil(L::STEP);
                    for vector in list.chunks_exact_mut(L::V::WIDTH).take(vectors) {
                        (L::V::load(vector) * self.scale).store(vector);
                    }
                }
                let (shifted, rotated) = list.split_at_mut(self.shift.len() * L::POINTS);
                for Rotation { matrix, start } in &self.rotations {
                    matrix.multiply::<L>(
                        &shifted[start * L::POINTS..],
                        &mut rotated[start * L::POINTS..],
                    );
                }
                if let Some(warp) = &self.warp {
                    warp.apply::<L>(&mut list[(self.coordinates() - warp.len()) * L::POINTS..]);
                }
                let mut sum = L::V::from(0.0);
                for term in &self.terms {
                    sum = sum + term.value::<L>(list);
                }
                sum + self.bias
            },
        )
    }

    #[inline(always)]
    fn subtract_shift<L: Layout>(&self, x: Coordinates<L>, list: &mut [f64]) {
        if let Some(order) = &self.order {
            for (k, (&variable, &shift)) in order.iter().zip(self.shift.padded()).enumerate() {
                L::put(list, k, x.get(variable) - shift);
            }
        } else {
            for (at, vector) in x.walk().zip(list.chunks_exact_mut(L::V::WIDTH)) {
                (at.value() - at.entry(&self.shift)).store(vector);
            }
        }
    }
}
