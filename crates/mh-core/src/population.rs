//! Points with their values.

use std::slice::{ChunksExact, ChunksExactMut};

use ndarray::{Array2, ArrayView1, ArrayView2, ArrayViewMut2, Axis, Slice};

/// A matrix of points, one a row, each with the value to minimise.
///
/// A member that has not been evaluated has the value +∞, as has one whose value was NaN. Ties go
/// to the lowest index. Methods panic on an index or a point that does not fit, as slices do.
#[derive(Debug)]
pub struct Population {
    /// Rows beyond `values.len()` are spare, so that shrinking and regrowing allocate nothing.
    rows: Array2<f64>,
    values: Vec<f64>,
}

impl Population {
    /// A population of `dim` variables with no members yet, such as an archive.
    pub fn empty(dim: usize) -> Self {
        Self::from_rows(Array2::zeros((0, dim)))
    }

    pub(crate) fn from_rows(rows: Array2<f64>) -> Self {
        Self { values: vec![f64::INFINITY; rows.nrows()], rows }
    }

    /// The number of members.
    #[inline]
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are no members.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The number of variables.
    #[inline]
    pub fn dim(&self) -> usize {
        self.rows.ncols()
    }

    /// All coordinates, point after point.
    #[inline(always)]
    pub fn coordinates(&self) -> &[f64] {
        &self.rows.as_slice().expect("rows are contiguous")[..self.len() * self.dim()]
    }

    /// All coordinates, point after point.
    #[inline(always)]
    pub fn coordinates_mut(&mut self) -> &mut [f64] {
        self.parts_mut().0
    }

    /// The points as an array, with a row for each member.
    pub fn view(&self) -> ArrayView2<'_, f64> {
        self.rows.slice_axis(Axis(0), Slice::from(..self.len()))
    }

    /// The points as an array, with a row for each member.
    pub fn view_mut(&mut self) -> ArrayViewMut2<'_, f64> {
        self.rows.slice_axis_mut(Axis(0), Slice::from(..self.values.len()))
    }

    #[inline(always)]
    pub(crate) fn parts_mut(&mut self) -> (&mut [f64], &mut [f64]) {
        let used = self.len() * self.dim();
        (&mut self.rows.as_slice_mut().expect("rows are contiguous")[..used], &mut self.values)
    }

    /// The point of one member.
    #[inline(always)]
    pub fn point(&self, member: usize) -> &[f64] {
        &self.coordinates()[member * self.dim()..][..self.dim()]
    }

    /// The point of one member.
    #[inline(always)]
    pub fn point_mut(&mut self, member: usize) -> &mut [f64] {
        let dim = self.dim();
        &mut self.coordinates_mut()[member * dim..][..dim]
    }

    /// Each member's point.
    #[inline(always)]
    pub fn points(&self) -> ChunksExact<'_, f64> {
        self.coordinates().chunks_exact(self.dim())
    }

    /// Each member's point.
    #[inline(always)]
    pub fn points_mut(&mut self) -> ChunksExactMut<'_, f64> {
        let dim = self.dim();
        self.coordinates_mut().chunks_exact_mut(dim)
    }

    /// The value of one member.
    #[inline]
    pub fn value(&self, member: usize) -> f64 {
        self.values[member]
    }

    /// Each member's value.
    #[inline]
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// Replaces one member.
    #[inline]
    pub fn set(&mut self, member: usize, point: &[f64], value: f64) {
        self.point_mut(member).copy_from_slice(point);
        self.values[member] = nan_last(value);
    }

    /// Adds a member at the end.
    #[inline]
    pub fn push(&mut self, point: &[f64], value: f64) {
        if self.len() == self.rows.nrows() {
            self.rows.push_row(ArrayView1::from(point)).expect("one coordinate per variable");
        }
        self.values.push(value);
        self.set(self.len() - 1, point, value);
    }

    /// Drops all members but the first `len`.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.values.truncate(len);
    }

    /// Removes a member. The last one takes its place.
    pub fn swap_remove(&mut self, member: usize) {
        let (dim, last) = (self.dim(), self.len() - 1);
        self.coordinates_mut().copy_within(last * dim.., member * dim);
        self.values.swap_remove(member);
    }

    /// Becomes a copy of the given members of `source`, in that order.
    pub fn gather(&mut self, source: &Self, members: impl IntoIterator<Item = usize>) {
        self.truncate(0);
        for member in members {
            self.push(source.point(member), source.value(member));
        }
    }

    /// The member with the lowest value.
    #[inline]
    pub fn best(&self) -> usize {
        self.first_extreme(|value, extreme| value < extreme)
    }

    /// The member with the highest value.
    #[inline]
    pub fn worst(&self) -> usize {
        self.first_extreme(|value, extreme| value > extreme)
    }

    #[inline]
    fn first_extreme(&self, beats: impl Fn(f64, f64) -> bool) -> usize {
        let (mut at, mut extreme) = (0, self.values[0]);
        for (member, &value) in self.values.iter().enumerate() {
            if beats(value, extreme) {
                (at, extreme) = (member, value);
            }
        }
        at
    }

    /// Fills `order` with the members' indices, best first.
    pub fn rank(&self, order: &mut Vec<usize>) {
        order.clear();
        order.extend(0..self.len());
        self.sort_members(order);
    }

    /// Puts the indices of some members in order, best first.
    pub fn sort_members(&self, order: &mut [usize]) {
        // The index breaks ties, so the sort that allocates nothing is stable too.
        order.sort_unstable_by_key(|&member| self.rank_key(member));
    }

    /// The value's bits, rearranged to order as the value does, and then the index. One integer
    /// compares without the branches that make a sort slow.
    #[inline(always)]
    fn rank_key(&self, member: usize) -> i128 {
        // Adding 0 makes the two zeros equal.
        let bits = (self.values[member] + 0.0).to_bits() as i64;
        let ordered = bits ^ ((bits >> 63) & i64::MAX);
        i128::from(ordered) << 64 | member as i128
    }
}

impl Clone for Population {
    fn clone(&self) -> Self {
        Self { rows: self.rows.clone(), values: self.values.clone() }
    }

    /// Reuses the allocation.
    fn clone_from(&mut self, source: &Self) {
        if self.dim() == source.dim() && self.rows.nrows() >= source.len() {
            self.values.clone_from(&source.values);
            self.coordinates_mut().copy_from_slice(source.coordinates());
        } else {
            *self = source.clone();
        }
    }
}

#[inline(always)]
pub(crate) fn nan_last(value: f64) -> f64 {
    if value.is_nan() { f64::INFINITY } else { value }
}
