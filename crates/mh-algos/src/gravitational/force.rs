//! The sum of pulls on each body (eqs. 3, 5 and 7), where a run spends most of its time.
//!
//! Each pair and coordinate has its own random weight: 460 million in a run at D = 30. So eight
//! bodies lie across the vector lanes, which leaves no horizontal sums, and they meet four
//! attractors at a time, which share each random 64-bit word as four 16-bit draws.

use mh_core::{Population, Rng};
use mh_simd::{Kernel, Lanes};

use crate::block::{BLOCK, Block};

/// The attractors that share a random word.
const GROUP: usize = 4;
const DRAW_BITS: usize = 64 / GROUP;

/// Room for the computation, kept between iterations.
pub(super) struct Force {
    dim: usize,
    /// For each group of attractors, each of their coordinates. Massless ones fill the last group.
    attractors: Vec<[f64; GROUP]>,
    /// G·M_j, for each group.
    strengths: Vec<[f64; GROUP]>,
    /// G·M_j/(R_ij + ε), for each group and the present block of bodies.
    weights: Vec<[Block; GROUP]>,
    /// Each coordinate of the present block of bodies, and of their accelerations.
    bodies: Vec<Block>,
    sums: Vec<Block>,
    /// A word for each coordinate and body, with slack to start them on a cache line.
    words: Vec<u64>,
}

impl Force {
    pub(super) fn new(dim: usize) -> Self {
        Self {
            dim,
            attractors: Vec::new(),
            strengths: Vec::new(),
            weights: Vec::new(),
            bodies: vec![Block::default(); dim],
            sums: vec![Block::default(); dim],
            words: vec![0; (dim + 1) * BLOCK],
        }
    }

    /// Chooses the `members` that attract. `strengths` holds G·M for the whole population.
    pub(super) fn set_attractors(
        &mut self,
        population: &Population,
        strengths: &[f64],
        members: &[usize],
    ) {
        let groups = members.len().div_ceil(GROUP);
        self.attractors.resize(groups * self.dim, [0.0; GROUP]);
        self.weights.resize(groups, Default::default());
        self.strengths.clear();
        self.strengths.resize(groups, [0.0; GROUP]);
        for (k, &member) in members.iter().enumerate() {
            let (group, j) = (k / GROUP, k % GROUP);
            self.strengths[group][j] = strengths[member];
            let coordinates = &mut self.attractors[group * self.dim..];
            for (coordinate, &x) in coordinates.iter_mut().zip(population.point(member)) {
                coordinate[j] = x;
            }
        }
    }

    /// Writes the acceleration of each of `members` to its row of `accelerations`.
    pub(super) fn accelerate(
        &mut self,
        population: &Population,
        members: &[usize],
        accelerations: &mut [f64],
        rng: &mut Rng,
    ) {
        for members in members.chunks(BLOCK) {
            for (lane, &member) in members.iter().enumerate() {
                for (block, &x) in self.bodies.iter_mut().zip(population.point(member)) {
                    block.0[lane] = x;
                }
            }
            mh_simd::dispatch(PullOnBlock { force: self, rng });
            for (lane, &member) in members.iter().enumerate() {
                for (a, block) in accelerations[member * self.dim..].iter_mut().zip(&self.sums) {
                    *a = block.0[lane];
                }
            }
        }
    }
}

struct PullOnBlock<'a> {
    force: &'a mut Force,
    rng: &'a mut Rng,
}

impl Kernel for PullOnBlock<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Force { dim, attractors, strengths, weights, bodies, sums, words } = self.force;
        let groups = attractors.chunks_exact(*dim);
        // A pass of its own lets the square roots and divisions overlap the next distances.
        for ((group, strengths), weights) in groups.clone().zip(&*strengths).zip(&mut *weights) {
            weigh::<V>(group, strengths, bodies, weights);
        }
        let slack = words.as_ptr().align_offset(align_of::<Block>()) % BLOCK;
        let words = &mut words[slack..][..*dim * BLOCK];
        sums.fill(Block::default());
        for (group, weights) in groups.zip(&*weights) {
            self.rng.fill_bits(words);
            add_pulls::<V>(group, weights, bodies, words.as_chunks().0, sums);
        }
    }
}

/// w_ij = G·M_j/(R_ij + ε).
///
/// Late in a run, bodies near 100 are 10⁻⁷ apart, so R cannot be expanded into dot products.
#[inline(always)]
fn weigh<V: Lanes>(
    group: &[[f64; GROUP]],
    strengths: &[f64; GROUP],
    bodies: &[Block],
    weights: &mut [Block; GROUP],
) {
    for offset in Block::offsets::<V>() {
        let mut squares = [V::from(0.0); GROUP];
        for (attractors, bodies) in group.iter().zip(bodies) {
            for j in 0..GROUP {
                let gap = bodies.load::<V>(offset) - attractors[j];
                squares[j] = gap.mul_add(gap, squares[j]);
            }
        }
        for j in 0..GROUP {
            weights[j].store(offset, V::from(strengths[j]) / (squares[j].sqrt() + f64::EPSILON));
        }
    }
}

/// a_id += u_ijd·w_ij·(x_jd − x_id). The term for j = i is 0, so it needs no test.
#[inline(always)]
fn add_pulls<V: Lanes>(
    group: &[[f64; GROUP]],
    weights: &[Block; GROUP],
    bodies: &[Block],
    words: &[[u64; BLOCK]],
    sums: &mut [Block],
) {
    for offset in Block::offsets::<V>() {
        for (((attractors, bodies), words), sums) in
            group.iter().zip(bodies).zip(words).zip(&mut *sums)
        {
            let (x, mut sum) = (bodies.load::<V>(offset), sums.load::<V>(offset));
            for j in 0..GROUP {
                let pull = weights[j].load::<V>(offset) * (V::from(attractors[j]) - x);
                sum = pull.mul_add(draws::<V>(&words[offset..], j), sum);
            }
            sums.store(offset, sum);
        }
    }
}

/// (k + ½)/2¹⁶, where k is the `j`-th 16 bits of each word.
///
/// Setting k into the mantissa of a power of two spares a conversion. With the right power, k needs
/// no shift either, unless it lies beyond the mantissa.
#[inline(always)]
fn draws<V: Lanes>(words: &[u64], j: usize) -> V {
    const HALF_STEP: f64 = 0.5 / (1u64 << DRAW_BITS) as f64;
    let (shift, place) = if j == GROUP - 1 { (DRAW_BITS * j, 0) } else { (0, DRAW_BITS * j) };
    let mask = ((1 << DRAW_BITS) - 1) << place;
    let power = (1u64 << (52 - DRAW_BITS - place)) as f64;
    let mut lanes = [0.0; BLOCK];
    for (lane, word) in lanes.iter_mut().zip(&words[..V::WIDTH]) {
        *lane = f64::from_bits(word >> shift & mask | power.to_bits());
    }
    V::load(&lanes) - (power - HALF_STEP)
}

#[cfg(test)]
mod tests {
    use mh_simd::Backend;

    use super::*;

    #[test]
    fn every_back_end_gives_the_plain_sum_with_ragged_blocks_and_groups() {
        let (dim, mut rng) = (5, Rng::new(3));
        let mut population = Population::empty(dim);
        for _ in 0..13 {
            population.push(&[(); 5].map(|()| rng.between(-9.0, 9.0)), 0.0);
        }
        let strengths = [(); 13].map(|()| rng.uniform());
        let (attractors, bodies) = ([4, 0, 12, 7, 1, 9], [12, 3, 5, 0, 1, 2, 8, 9, 10, 4, 6]);

        let (mut expected, mut twin) = ([0.0; 13 * 5], rng.clone());
        for block in bodies.chunks(8) {
            for group in attractors.chunks(4) {
                let mut words = [0; 5 * 8];
                twin.fill_bits(&mut words);
                for (lane, &i) in block.iter().enumerate() {
                    for (quarter, &j) in group.iter().enumerate() {
                        let gap = |d: usize| population.point(j)[d] - population.point(i)[d];
                        let distance = (0..dim).map(|d| gap(d) * gap(d)).sum::<f64>().sqrt();
                        for d in 0..dim {
                            let k = (words[8 * d + lane] >> (16 * quarter)) as u16;
                            let u = (f64::from(k) + 0.5) / 65536.0;
                            expected[i * dim + d] +=
                                u * strengths[j] * gap(d) / (distance + f64::EPSILON);
                        }
                    }
                }
            }
        }

        let results = Backend::available().map(|backend| {
            let (mut force, mut actual) = (Force::new(dim), [0.0; 13 * 5]);
            // What an earlier, larger set leaves in the last group must have no effect.
            force.set_attractors(&population, &strengths, &bodies);
            force.set_attractors(&population, &strengths, &attractors);
            backend.scope(|| force.accelerate(&population, &bodies, &mut actual, &mut rng.clone()));
            actual
        });
        let results: Vec<_> = results.collect();
        assert!(results.iter().all(|result| *result == results[0]));
        assert!(results[0].iter().zip(expected).all(|(a, e)| (a - e).abs() < 1e-14));
    }
}
