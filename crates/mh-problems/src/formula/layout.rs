//! The two ways in which coordinates lie on vector lanes.
//!
//! A buffer holds `POINTS` numbers for the first coordinate, then as many for the second, and so
//! on. With as many points as lanes, a vector is one coordinate of several points. With one point,
//! it is several coordinates of that point. Totals run through the coordinates in order either way,
//! so a formula written with [`Coordinates::walk`] gives the same bits in both.

use std::{marker::PhantomData, ops::Range};

use mh_simd::{Lanes, MAX_WIDTH};

/// The most points in a block.
pub(super) const MOST_POINTS: usize = 2 * MAX_WIDTH;
/// Vectors may reach this many numbers past the last one that matters.
pub(crate) const SLACK: usize = 2 * MOST_POINTS;

pub(crate) trait Layout: Copy {
    type V: Lanes;
    /// The points that are evaluated together.
    const POINTS: usize;
    /// The coordinates in one vector.
    const STEP: usize = Self::V::WIDTH / Self::POINTS;

    /// The vector that pairs the start of a list, one number per coordinate, with coordinates.
    #[inline(always)]
    fn per_coordinate(list: &[f64]) -> Self::V {
        if Self::STEP == 1 { list[0].into() } else { Self::V::load(list) }
    }

    /// Coordinate `k` of each point. A single point's is repeated in every lane.
    #[inline(always)]
    fn get(buffer: &[f64], k: usize) -> Self::V {
        if Self::STEP == 1 {
            Self::V::load(&buffer[k * Self::POINTS..(k + 1) * Self::POINTS])
        } else {
            buffer[k].into()
        }
    }

    /// The inverse of [`get`](Self::get).
    #[inline(always)]
    fn put(buffer: &mut [f64], k: usize, value: Self::V) {
        buffer[k * Self::POINTS..(k + 1) * Self::POINTS]
            .copy_from_slice(&lanes(value)[..Self::POINTS]);
    }
}

/// One point in each lane.
#[derive(Clone, Copy)]
pub(super) struct Block<V>(PhantomData<V>);

impl<V: Lanes> Layout for Block<V> {
    type V = V;
    const POINTS: usize = V::WIDTH;
}

/// One point along the lanes.
#[derive(Clone, Copy)]
pub(super) struct Single<V>(PhantomData<V>);

impl<V: Lanes> Layout for Single<V> {
    type V = V;
    const POINTS: usize = 1;
}

#[inline(always)]
pub(super) fn lanes<V: Lanes>(value: V) -> [f64; MOST_POINTS] {
    let mut lanes = [0.0; MOST_POINTS];
    value.store(&mut lanes);
    lanes
}

/// A list of numbers that a vector can be loaded from at any entry.
#[derive(Clone)]
pub(crate) struct Table(Vec<f64>);

impl Table {
    #[inline(always)]
    pub(crate) fn padded(&self) -> &[f64] {
        &self.0
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.0.len() - SLACK
    }
}

impl FromIterator<f64> for Table {
    fn from_iter<I: IntoIterator<Item = f64>>(numbers: I) -> Self {
        Self(numbers.into_iter().chain([0.0; SLACK]).collect())
    }
}

/// Consecutive coordinates of the points being evaluated.
#[derive(Clone, Copy)]
pub(crate) struct Coordinates<'a, L> {
    /// Starts at the first coordinate, and goes on for at least [`SLACK`] after the last.
    buffer: &'a [f64],
    len: usize,
    layout: PhantomData<L>,
}

impl<'a, L: Layout> Coordinates<'a, L> {
    #[inline(always)]
    pub(crate) fn new(buffer: &'a [f64], range: Range<usize>) -> Self {
        Self { buffer: &buffer[range.start * L::POINTS..], len: range.len(), layout: PhantomData }
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn get(self, k: usize) -> L::V {
        L::get(self.buffer, k)
    }

    /// Each vector of coordinates, in order.
    #[inline(always)]
    pub(crate) fn walk(self) -> impl Iterator<Item = Place<'a, L>> {
        (0..self.len.div_ceil(L::STEP)).map(move |index| Place { of: self, k: index * L::STEP })
    }

    /// Like [`walk`](Self::walk), without the last coordinate, so that each has a next one.
    #[inline(always)]
    pub(crate) fn pairs(self) -> impl Iterator<Item = Place<'a, L>> {
        Self { len: self.len - 1, ..self }.walk()
    }
}

/// The place of one vector in a walk.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a, L> {
    of: Coordinates<'a, L>,
    k: usize,
}

impl<L: Layout> Place<'_, L> {
    /// z_k.
    #[inline(always)]
    pub(crate) fn value(self) -> L::V {
        let start = self.k * L::POINTS;
        L::V::load(&self.of.buffer[start..start + L::V::WIDTH])
    }

    /// z_{k+1}.
    #[inline(always)]
    pub(crate) fn next(self) -> L::V {
        Self { k: self.k + 1, ..self }.value()
    }

    /// The table's entry k.
    #[inline(always)]
    pub(crate) fn entry(self, table: &Table) -> L::V {
        L::per_coordinate(&table.padded()[self.k..self.k + L::STEP])
    }

    /// Writes `value` to the same place in another buffer, and may spoil the slack after it.
    #[inline(always)]
    pub(crate) fn store(self, buffer: &mut [f64], value: L::V) {
        value.store(&mut buffer[self.k * L::POINTS..]);
    }

    /// Adds this place's terms to each point's sum.
    #[inline(always)]
    pub(crate) fn add(self, sum: &mut L::V, terms: L::V) {
        self.accumulate::<false>(sum, terms);
    }

    /// Multiplies each point's product by this place's factors.
    #[inline(always)]
    pub(crate) fn multiply(self, product: &mut L::V, factors: L::V) {
        self.accumulate::<true>(product, factors);
    }

    #[inline(always)]
    fn accumulate<const PRODUCT: bool>(self, total: &mut L::V, terms: L::V) {
        if L::STEP == 1 {
            *total = if PRODUCT { *total * terms } else { *total + terms };
            return;
        }
        let combine = |total: f64, term: &f64| if PRODUCT { total * term } else { total + term };
        let (start, terms, left) = (lanes(*total)[0], lanes(terms), self.of.len - self.k);
        // A loop of constant length is unrolled.
        *total = L::V::from(if left >= L::STEP {
            terms[..L::STEP].iter().fold(start, combine)
        } else {
            terms[..left].iter().fold(start, combine)
        });
    }
}
