//! A random orthonormal basis, and projections in it.

use mh_core::Rng;
use mh_simd::{Kernel, Lanes};

use crate::block::{BLOCK, Block};

/// Gram–Schmidt loses accuracy on a vector whose remainder is shorter than this.
const SHORTEST: f64 = 1e-6;

/// Vectors padded with zeros to whole blocks.
struct Vectors {
    dim: usize,
    /// The blocks in a vector.
    stride: usize,
    blocks: Vec<Block>,
}

impl Vectors {
    fn zeros(count: usize, dim: usize) -> Self {
        let stride = dim.div_ceil(BLOCK);
        Self { dim, stride, blocks: vec![Block::default(); count * stride] }
    }

    /// Takes the first vectors from `coordinates`, where they follow one another.
    fn read(&mut self, coordinates: &[f64]) {
        for (row, vector) in
            self.blocks.chunks_exact_mut(self.stride).zip(coordinates.chunks_exact(self.dim))
        {
            let (whole, rest) = vector.as_chunks();
            for (block, whole) in row.iter_mut().zip(whole) {
                block.0 = *whole;
            }
            row[self.stride - 1].0[..rest.len()].copy_from_slice(rest);
        }
    }

    /// The inverse of [`read`](Self::read).
    fn write(&self, coordinates: &mut [f64]) {
        for (row, vector) in
            self.blocks.chunks_exact(self.stride).zip(coordinates.chunks_exact_mut(self.dim))
        {
            let (whole, rest) = vector.as_chunks_mut();
            for (block, whole) in row.iter().zip(whole) {
                *whole = block.0;
            }
            rest.copy_from_slice(&row[self.stride - 1].0[..rest.len()]);
        }
    }
}

pub(super) struct RandomBasis {
    axes: Vectors,
    normals: Vec<f64>,
    projected: Vectors,
}

impl RandomBasis {
    /// Room to project `count` vectors at a time.
    pub(super) fn new(count: usize, dim: usize) -> Self {
        Self {
            axes: Vectors::zeros(dim, dim),
            normals: vec![0.0; dim * dim],
            projected: Vectors::zeros(count, dim),
        }
    }

    /// Draws a basis uniformly, by Gram–Schmidt on standard normal vectors.
    pub(super) fn redraw(&mut self, rng: &mut Rng) {
        loop {
            rng.fill_normal(&mut self.normals);
            self.axes.read(&self.normals);
            if mh_simd::dispatch(GramSchmidt(&mut self.axes)) {
                return;
            }
        }
    }

    /// For each `[vector, axis]` in `dropped`, removes that vector's component along that axis.
    ///
    /// This is P·z of eq. 2.4. Few axes are dropped, so it is far cheaper than its two products.
    pub(super) fn project(&mut self, vectors: &mut [f64], dropped: &[[usize; 2]]) {
        self.projected.read(vectors);
        mh_simd::dispatch(Projection { vectors: &mut self.projected, axes: &self.axes, dropped });
        self.projected.write(vectors);
    }
}

/// Orthonormalises the vectors, unless they are too nearly dependent. Returns whether it did.
struct GramSchmidt<'a>(&'a mut Vectors);

impl Kernel for GramSchmidt<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Lanes>(self) -> bool {
        let (stride, mut rest) = (self.0.stride, &mut self.0.blocks[..]);
        // Each axis leaves all later vectors at once: those updates do not wait for each other.
        while let Some((axis, later)) = rest.split_at_mut_checked(stride) {
            let length = dot::<V>(axis, axis).sqrt();
            if length < SHORTEST {
                return false;
            }
            for block in &mut *axis {
                for offset in Block::offsets::<V>() {
                    block.store(offset, block.load::<V>(offset) * (1.0 / length));
                }
            }
            for vector in later.chunks_exact_mut(stride) {
                remove_component::<V>(vector, axis);
            }
            rest = later;
        }
        true
    }
}

struct Projection<'a> {
    vectors: &'a mut Vectors,
    axes: &'a Vectors,
    dropped: &'a [[usize; 2]],
}

impl Kernel for Projection<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let stride = self.axes.stride;
        for [vector, axis] in self.dropped {
            let vector = &mut self.vectors.blocks[vector * stride..][..stride];
            remove_component::<V>(vector, &self.axes.blocks[axis * stride..][..stride]);
        }
    }
}

/// z ← z − (z·e)e.
#[inline(always)]
fn remove_component<V: Lanes>(vector: &mut [Block], axis: &[Block]) {
    let component = dot::<V>(vector, axis);
    for (z, e) in vector.iter_mut().zip(axis) {
        for offset in Block::offsets::<V>() {
            z.store(offset, e.load::<V>(offset).mul_add(-component, z.load::<V>(offset)));
        }
    }
}

/// Sums in the same order at every vector width.
#[inline(always)]
fn dot<V: Lanes>(a: &[Block], b: &[Block]) -> f64 {
    let mut sums = Block::default();
    for offset in Block::offsets::<V>() {
        let mut sum = V::from(0.0);
        for (a, b) in a.iter().zip(b) {
            sum = a.load::<V>(offset).mul_add(b.load::<V>(offset), sum);
        }
        sums.store(offset, sum);
    }
    let Block(s) = sums;
    ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_axes_are_orthonormal_and_span_the_space() {
        for dim in [1, 7, 8, 30] {
            let mut basis = RandomBasis::new(1, dim);
            basis.redraw(&mut Rng::new(5));
            let mut axes = vec![0.0; dim * dim];
            basis.axes.write(&mut axes);
            for (j, a) in axes.chunks(dim).enumerate() {
                for (k, b) in axes.chunks(dim).enumerate() {
                    let product: f64 = a.iter().zip(b).map(|(a, b)| a * b).sum();
                    assert!((product - f64::from(j == k)).abs() < 1e-12, "{dim} {j} {k}");
                }
            }
            let mut vector = vec![3.0; dim];
            basis.project(&mut vector, &(0..dim).map(|axis| [0, axis]).collect::<Vec<_>>());
            assert!(vector.iter().all(|z| z.abs() < 1e-11), "{vector:?}");
        }
    }

    #[test]
    fn dependent_vectors_are_refused() {
        let mut vectors = Vectors::zeros(2, 2);
        vectors.read(&[1.0, 2.0, 2.0, 4.0 + 1e-9]);
        assert!(!mh_simd::dispatch(GramSchmidt(&mut vectors)));
    }
}
