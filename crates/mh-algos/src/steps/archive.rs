//! Parents that have been replaced, kept as far ends of difference vectors.

use mh_core::{Population, Rng};

use crate::steps::Duplicates;

pub(super) struct Archive {
    pub(super) points: Population,
    capacity: usize,
}

impl Archive {
    pub(super) fn new(dim: usize, capacity: usize) -> Self {
        Self { points: Population::empty(dim), capacity }
    }

    /// Adds a point, over a random one if the archive is full.
    #[inline]
    pub(super) fn admit(&mut self, point: &[f64], value: f64, rng: &mut Rng) {
        if self.points.len() < self.capacity {
            self.points.push(point, value);
        } else if self.capacity > 0 {
            self.points.set(rng.index(self.capacity), point, value);
        }
    }

    pub(super) fn remove_duplicates(&mut self, duplicates: &mut Duplicates) {
        let repeats = duplicates.find(self.points.len(), |row| self.points.point(row));
        repeats.iter().rev().for_each(|&row| self.points.swap_remove(row));
    }

    /// Sets the capacity, and drops random points to meet it.
    pub(super) fn trim(&mut self, capacity: usize, rng: &mut Rng) {
        self.capacity = capacity;
        while self.points.len() > capacity {
            self.points.swap_remove(rng.index(self.points.len()));
        }
    }
}
