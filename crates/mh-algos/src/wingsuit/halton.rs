//! The Halton sequence with Kocis and Whiten's reverse-radix scrambling (MATLAB's `RR2`).

use mh_core::Rng;

/// A block starts at an index below this.
const STARTS: usize = 1_000_000;
/// The most entries in one coordinate's table. Larger bases work each digit out when it is needed.
const LARGEST_TABLE: usize = 2048;
/// Points are written a coordinate at a time, so many of them that they stay in the nearest cache.
const TILE: usize = 64;

/// Consecutive points of the sequence, at about one addition a coordinate.
pub(super) struct Halton {
    axes: Vec<Axis>,
}

impl Halton {
    pub(super) fn new(dim: usize) -> Self {
        Self { axes: primes(dim).into_iter().map(Axis::new).collect() }
    }

    /// Moves to a random index.
    pub(super) fn start_block(&mut self, rng: &mut Rng) {
        self.seek(rng.index(STARTS));
    }

    fn seek(&mut self, index: usize) {
        for axis in &mut self.axes {
            axis.low = index % axis.radix;
            axis.set_high(index / axis.radix);
        }
    }

    /// Writes the next points of the unit cube.
    pub(super) fn fill(&mut self, points: &mut [f64]) {
        let dim = self.axes.len();
        for tile in points.chunks_mut(TILE * dim) {
            let count = tile.len() / dim;
            for (d, axis) in self.axes.iter_mut().enumerate() {
                axis.fill(&mut tile[d..], dim, count);
            }
        }
    }
}

/// One coordinate. Its index is counted in a `radix` that is a power of its prime, so that the
/// digits above the lowest seldom change.
struct Axis {
    radix: usize,
    /// The coordinate for each index below `radix`; empty if that is a large prime.
    table: Vec<f64>,
    low: usize,
    high: usize,
    /// What `high` adds to the coordinate.
    offset: f64,
}

impl Axis {
    fn new(prime: usize) -> Self {
        let mut axis = Self { radix: prime, table: Vec::new(), low: 0, high: 0, offset: 0.0 };
        if prime <= LARGEST_TABLE {
            let radix = prime.pow(LARGEST_TABLE.ilog(prime));
            axis.table = (0..prime).map(|digit| axis.fraction(digit)).collect();
            for index in prime..radix {
                axis.table
                    .push(axis.table[index % prime] + axis.table[index / prime] / prime as f64);
            }
            axis.radix = radix;
        }
        axis
    }

    fn fraction(&self, digit: usize) -> f64 {
        let direct = || scramble(digit, self.radix) as f64 / self.radix as f64;
        self.table.get(digit).copied().unwrap_or_else(direct)
    }

    fn set_high(&mut self, high: usize) {
        (self.high, self.offset) = (high, 0.0);
        let (mut left, mut place) = (high, 1.0);
        while left > 0 {
            place /= self.radix as f64;
            self.offset += place * self.fraction(left % self.radix);
            left /= self.radix;
        }
    }

    /// Writes `count` coordinates, `stride` apart.
    fn fill(&mut self, column: &mut [f64], stride: usize, count: usize) {
        let mut done = 0;
        while done < count {
            let digits = self.low..self.radix.min(self.low + count - done);
            let places = (done * stride..).step_by(stride);
            if let Some(fractions) = self.table.get(digits.clone()) {
                for (fraction, at) in fractions.iter().zip(places) {
                    column[at] = fraction + self.offset;
                }
            } else {
                let entries = scrambled_from(self.low, self.radix).take(digits.len());
                for (entry, at) in entries.zip(places) {
                    column[at] = f64::from(entry) / self.radix as f64 + self.offset;
                }
            }
            done += digits.len();
            self.low = digits.end;
            if self.low == self.radix {
                self.low = 0;
                self.set_high(self.high + 1);
            }
        }
    }
}

/// The entry at `position` when the numbers below `base` are ordered by their reversed bits.
fn scramble(mut position: usize, mut base: usize) -> usize {
    let (mut entry, mut bit) = (0, 1);
    while position > 0 {
        // The even numbers come first, and each half is ordered in the same way by its other bits.
        let evens = base.div_ceil(2);
        let odd = usize::from(position >= evens);
        entry += odd * bit;
        position -= odd * evens;
        base = evens - odd * (base % 2);
        bit *= 2;
    }
    entry
}

/// [`scramble`] of `position` and of those after it, by counting with reversed bits.
fn scrambled_from(position: usize, base: usize) -> impl Iterator<Item = u32> {
    let unused = (base as u32).leading_zeros();
    let reversed = move |number: u32| number.reverse_bits() >> unused;
    let first = reversed(scramble(position, base) as u32);
    // An even count reverses to less than half the range, so at most one is skipped.
    let next = move |count: &u32| Some(count + 1 + u32::from(reversed(count + 1) >= base as u32));
    std::iter::successors(Some(first), next).map(reversed)
}

fn primes(count: usize) -> Vec<usize> {
    let mut primes: Vec<usize> = Vec::with_capacity(count);
    let mut candidate = 2;
    while primes.len() < count {
        if primes.iter().take_while(|&&p| p * p <= candidate).all(|p| candidate % p != 0) {
            primes.push(candidate);
        }
        candidate += 1;
    }
    primes
}

#[cfg(test)]
mod tests {
    use super::*;

    fn points(dim: usize, first: usize, count: usize) -> Vec<f64> {
        let (mut halton, mut points) = (Halton::new(dim), vec![0.0; count * dim]);
        halton.seek(first);
        // In two parts, since a block continues from one call to the next.
        let (head, tail) = points.split_at_mut(count / 3 * dim);
        halton.fill(head);
        halton.fill(tail);
        points
    }

    #[test]
    fn known_permutations_and_points() {
        assert_eq!([0, 1, 2, 3, 4, 5, 6].map(|digit| scramble(digit, 7)), [0, 4, 2, 6, 1, 5, 3]);
        assert_eq!(points(4, 1, 1), [1.0 / 2.0, 2.0 / 3.0, 4.0 / 5.0, 4.0 / 7.0]);
        let expected = [0.0927734, 0.6950160, 0.0028800, 0.4789671];
        assert!(points(4, 1000, 1).iter().zip(expected).all(|(u, e)| (u - e).abs() < 1e-7));
    }

    #[test]
    fn blocks_follow_the_definition_with_and_without_tables() {
        let (dim, first, count) = (320, 987_000, 2300);
        let points = points(dim, first, count);
        for (d, base) in primes(dim).into_iter().enumerate() {
            let bits = base.next_power_of_two().ilog2();
            let reversed = (0..1usize << bits).map(|k| k.reverse_bits() >> (usize::BITS - bits));
            let permutation: Vec<usize> = reversed.filter(|&k| k < base).collect();
            for k in 0..count {
                let (mut left, mut place, mut expected) = (first + k, 1.0, 0.0);
                while left > 0 {
                    place /= base as f64;
                    expected += permutation[left % base] as f64 * place;
                    left /= base;
                }
                assert!((points[k * dim + d] - expected).abs() < 1e-14, "base {base}, point {k}");
            }
        }
    }
}
