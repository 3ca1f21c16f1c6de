//! Finding identical points in time proportional to their number.

const EMPTY: usize = usize::MAX;
/// 2⁶⁴ over the golden ratio, which spreads a fingerprint's bits into the top ones.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

/// A hash table of row numbers. The points themselves stay where they are.
#[derive(Clone, Debug, Default)]
pub(crate) struct Duplicates {
    slots: Vec<usize>,
    fingerprints: Vec<u64>,
    repeats: Vec<usize>,
}

impl Duplicates {
    /// Those of the rows `0..count` whose point has the same bits as an earlier one, ascending.
    pub(crate) fn find<'a>(
        &mut self,
        count: usize,
        point: impl Fn(usize) -> &'a [f64],
    ) -> &[usize] {
        let Self { slots, fingerprints, repeats } = self;
        fingerprints.resize(count, 0);
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for (row, print) in fingerprints.iter_mut().enumerate() {
                    *print = fingerprint(point(row));
                }
            },
        );

        // A sparse table keeps collisions, and so mispredicted branches, rare.
        let size = (8 * count).next_power_of_two().max(2);
        slots.clear();
        slots.resize(size, EMPTY);
        repeats.clear();
        for (row, &print) in fingerprints.iter().enumerate() {
            let mut slot = (print.wrapping_mul(SPREAD) >> (u64::BITS - size.ilog2())) as usize;
            loop {
                let earlier = slots[slot];
                if earlier == EMPTY {
                    slots[slot] = row;
                    break;
                }
                if fingerprints[earlier] == print && point(earlier) == point(row) {
                    repeats.push(row);
                    break;
                }
                slot = (slot + 1) & (size - 1);
            }
        }
        repeats
    }
}

/// Each position is rotated by its own amount, so that points made of the same few numbers, such
/// as the corners of a cube, still differ.
#[inline(always)]
fn fingerprint(point: &[f64]) -> u64 {
    let (blocks, rest) = point.as_chunks::<8>();
    let mut padded = [0.0; 8];
    let last = point.last_chunk().unwrap_or_else(|| {
        padded[..rest.len()].copy_from_slice(rest);
        &padded
    });
    let mut lanes = last.map(f64::to_bits);
    for block in blocks {
        for lane in 0..8 {
            lanes[lane] = lanes[lane].rotate_left(1).wrapping_add(block[lane].to_bits());
        }
    }
    (0..8).fold(0, |sum: u64, lane| sum.wrapping_add(lanes[lane].rotate_left(8 * lane as u32)))
}

#[cfg(test)]
mod tests {
    use mh_core::Rng;

    use super::*;

    #[test]
    fn agrees_with_comparing_every_pair() {
        let (mut rng, mut duplicates) = (Rng::new(1), Duplicates::default());
        for dim in [1, 3, 8, 11] {
            let corner = |_| (0..dim).map(|_| rng.index(2) as f64).collect();
            let points: Vec<Vec<f64>> = (0..300).map(corner).collect();
            let repeats: Vec<_> = (0..300).filter(|&k| points[..k].contains(&points[k])).collect();
            assert!(!repeats.is_empty());
            assert_eq!(duplicates.find(300, |row| &points[row]), repeats);
        }
    }
}
