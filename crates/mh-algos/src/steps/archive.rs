//! Parents that have been replaced, kept as far ends of difference vectors.

use mh_core::Rng;

use super::{duplicates::Duplicates, rows::Rows};

/// Points that have left the population, which [`Trial::difference`](super::Trial::difference)
/// draws on (Zhang and Sanderson, 2009).
///
/// Tanabe's C++ programs [`admit`](Self::admit) one point at a time. The MATLAB programs
/// [`push`](Self::push) a generation's points, [remove duplicates](Self::remove_duplicates), and
/// then [`trim`](Self::trim). Methods panic on a point of another dimension.
#[derive(Clone, Debug)]
pub struct Archive {
    coordinates: Vec<f64>,
    dim: usize,
    len: usize,
    capacity: usize,
    duplicates: Duplicates,
}

impl Archive {
    /// An empty archive for `capacity` points of `dim` variables. With a capacity of 0 it admits none.
    pub fn new(dim: usize, capacity: usize) -> Self {
        Self { coordinates: Vec::new(), dim, len: 0, capacity, duplicates: Duplicates::default() }
    }

    /// The number of points.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The point at `index`, which must be below [`len`](Self::len).
    #[inline]
    pub fn point(&self, index: usize) -> &[f64] {
        self.rows().at(index)
    }

    /// Adds a point, over a random one if the archive is full.
    #[inline]
    pub fn admit(&mut self, point: &[f64], rng: &mut Rng) {
        if self.len < self.capacity {
            self.push(point);
        } else if self.capacity > 0 {
            let first = rng.index(self.capacity) * self.dim;
            self.coordinates[first..][..self.dim].copy_from_slice(point);
        }
    }

    /// Adds a point, even beyond the capacity.
    #[inline]
    pub fn push(&mut self, point: &[f64]) {
        assert_eq!(point.len(), self.dim, "a point needs one coordinate for each variable");
        self.coordinates.extend_from_slice(point);
        self.len += 1;
    }

    /// Keeps one of each set of identical points.
    pub fn remove_duplicates(&mut self) {
        let mut duplicates = std::mem::take(&mut self.duplicates);
        for &index in duplicates.find(self.len, |index| self.point(index)).iter().rev() {
            self.swap_remove(index);
        }
        self.duplicates = duplicates;
    }

    /// Sets the capacity, and drops random points to meet it.
    pub fn trim(&mut self, capacity: usize, rng: &mut Rng) {
        self.capacity = capacity;
        while self.len > capacity {
            self.swap_remove(rng.index(self.len));
        }
    }

    /// Sets the capacity, and drops the last points to meet it.
    pub fn truncate(&mut self, capacity: usize) {
        self.capacity = capacity;
        self.len = self.len.min(capacity);
        self.coordinates.truncate(self.len * self.dim);
    }

    #[inline(always)]
    pub(super) fn rows(&self) -> Rows<'_> {
        Rows::new(&self.coordinates, self.dim)
    }

    fn swap_remove(&mut self, index: usize) {
        self.len -= 1;
        self.coordinates.copy_within(self.len * self.dim.., index * self.dim);
        self.coordinates.truncate(self.len * self.dim);
    }
}
