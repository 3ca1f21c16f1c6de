//! The pool of earlier points from which DWSE's program subtracts.

use mh_core::{Population, Rng};

use crate::steps::{Duplicates, Rows};

pub(super) struct Pool {
    parents: Population,
    /// Where this is not empty, it stands in for the parents.
    numbers: Vec<f64>,
    duplicates: Duplicates,
}

/// An entry of the pool.
pub(super) enum Entry<'a> {
    Point(&'a [f64]),
    /// One number, which serves for every coordinate.
    Number(f64),
}

impl Pool {
    pub(super) fn new(parents: &Population) -> Self {
        Self { parents: parents.clone(), numbers: Vec::new(), duplicates: Duplicates::default() }
    }

    /// Becomes the parents, before selection.
    ///
    /// If any two of the parents and trials are identical, an indexing slip in the program leaves
    /// only the first coordinates of the distinct ones, ascending.
    pub(super) fn renew(&mut self, parents: &Population, trials: &Population) {
        self.parents.clone_from(parents);
        self.numbers.clear();
        let (count, parents, trials) = (2 * parents.len(), Rows::of(parents), Rows::of(trials));
        let point = |row| parents.chained_at(trials, row);
        let repeats = self.duplicates.find(count, point);
        if !repeats.is_empty() {
            let distinct = (0..count).filter(|row| repeats.binary_search(row).is_err());
            self.numbers.extend(distinct.map(|row| point(row)[0]));
            self.numbers.sort_unstable_by(f64::total_cmp);
        }
    }

    /// A random entry. As in the program, it is never the first, unless there is no other.
    #[inline(always)]
    pub(super) fn draw(&self, rng: &mut Rng) -> Entry<'_> {
        match self.numbers[..] {
            [] => Entry::Point(self.parents.point(1 + rng.index(self.parents.len() - 1))),
            [only] => Entry::Number(only),
            [_, ref rest @ ..] => Entry::Number(rest[rng.index(rest.len())]),
        }
    }
}

impl Entry<'_> {
    #[inline(always)]
    pub(super) fn coordinate(&self, d: usize) -> f64 {
        match *self {
            Self::Point(point) => point[d],
            Self::Number(number) => number,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn population(points: &[[f64; 2]]) -> Population {
        let mut population = Population::empty(2);
        points.iter().for_each(|point| population.push(point, 0.0));
        population
    }

    #[test]
    fn a_repeated_point_collapses_the_pool_for_one_generation() {
        let parents = population(&[[3.0, 10.0], [1.0, 20.0]]);
        let (mut pool, mut rng) = (Pool::new(&parents), Rng::new(1));
        pool.renew(&parents, &population(&[[2.0, 30.0], [3.0, 10.0]]));
        assert_eq!(pool.numbers, [1.0, 2.0, 3.0]);
        assert!((0..20).all(|_| [2.0, 3.0].contains(&pool.draw(&mut rng).coordinate(1))));

        pool.renew(&parents, &population(&[[2.0, 30.0], [3.0, 40.0]]));
        assert!((0..20).all(|_| pool.draw(&mut rng).coordinate(1) == 20.0));
    }
}
