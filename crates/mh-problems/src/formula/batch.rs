//! Cuts a batch into blocks of points, and lays each on the lanes.

use std::{ops::Range, sync::Arc};

use mh_core::Bounds;
use mh_simd::{Kernel, Lanes, MAX_WIDTH, Twin};

use super::layout::{Block, Coordinates, Layout, MOST_POINTS, SLACK, Single, lanes};
use crate::definition::{Built, Evaluator};

/// Fewer points than this are faster one at a time than in a block with idle lanes.
const FEWEST_IN_BLOCK: usize = 3;
/// With more variables a block no longer fits in the cache, and points go one at a time.
const MOST_VARIABLES_IN_BLOCK: usize = 8192;
const CACHE_LINE: usize = 64;

/// A function that is written once, for every instruction set and [`Layout`].
pub(crate) trait OnLanes: Send + Sync + Sized + 'static {
    /// How many coordinates of scratch space it needs.
    fn workspace(&self) -> usize {
        0
    }

    /// The value of each point in `x`. Mark this, and all that it calls, `#[inline(always)]`.
    fn value<L: Layout>(&self, x: Coordinates<L>, workspace: &mut [f64]) -> L::V;

    /// The problem of minimising this within `bounds`.
    fn over(self, bounds: Bounds) -> Built {
        let dim = bounds.dim();
        let points = if dim <= MOST_VARIABLES_IN_BLOCK { MOST_POINTS } else { 1 };
        // The points and the workspace each have slack, and each is moved up to a cache line's start.
        let scratch = vec![0.0; (dim + self.workspace()) * points + 4 * SLACK];
        (bounds, Box::new(Interpreter { formula: Arc::new(self), dim, scratch }))
    }
}

struct Interpreter<F> {
    formula: Arc<F>,
    dim: usize,
    scratch: Vec<f64>,
}

impl<F> Clone for Interpreter<F> {
    fn clone(&self) -> Self {
        Self { formula: Arc::clone(&self.formula), dim: self.dim, scratch: self.scratch.clone() }
    }
}

impl<F: OnLanes> Evaluator for Interpreter<F> {
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) {
        mh_simd::dispatch(Batch { interpreter: self, points, values });
    }
}

struct Batch<'a, F> {
    interpreter: &'a mut Interpreter<F>,
    points: &'a [f64],
    values: &'a mut [f64],
}

impl<F: OnLanes> Kernel for Batch<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self { interpreter, points, values } = self;
        let (dim, count) = (interpreter.dim, values.len());
        let fits = dim <= MOST_VARIABLES_IN_BLOCK;
        let mut done = 0;
        while done < count {
            let left = count - done;
            // A last block overlaps the one before, because a full block is laid out faster.
            let block = |width: usize| {
                let end = count.min(done + width);
                end.saturating_sub(width)..end
            };
            // Twins pay only where they leave registers for a tile of the rotation.
            done = if const { V::REGISTERS >= 32 } && fits && left >= V::WIDTH + FEWEST_IN_BLOCK {
                interpreter.run::<V, Block<Twin<V>>>(points, values, block(2 * V::WIDTH))
            } else if const { V::WIDTH == 1 } || (fits && left >= FEWEST_IN_BLOCK) {
                interpreter.run::<V, Block<V>>(points, values, block(V::WIDTH))
            } else {
                interpreter.run::<V, Single<V>>(points, values, block(1))
            };
        }
    }
}

impl<F: OnLanes> Interpreter<F> {
    /// Evaluates the points in `block`, which are at most `L::POINTS`, and returns its end.
    #[inline(always)]
    fn run<V: Lanes, L: Layout>(
        &mut self,
        points: &[f64],
        values: &mut [f64],
        block: Range<usize>,
    ) -> usize {
        let dim = self.dim;
        let skip = self.scratch.as_ptr().align_offset(CACHE_LINE).min(SLACK);
        let size = (dim * L::POINTS).next_multiple_of(MAX_WIDTH) + SLACK;
        let (x, list) = self.scratch[skip..].split_at_mut(size);
        lay_out::<V>(&points[block.start * dim..block.end * dim], dim, x, L::POINTS);
        let found = self.formula.value(Coordinates::<L>::new(x, 0..dim), list);
        if block.len() == L::V::WIDTH {
            found.store(&mut values[block.start..]);
        } else {
            values[block.clone()].copy_from_slice(&lanes(found)[..block.len()]);
        }
        block.end
    }
}

/// Copies `points` to `x` coordinate by coordinate, with room for `width` points in each.
#[inline(always)]
fn lay_out<V: Lanes>(points: &[f64], dim: usize, x: &mut [f64], width: usize) {
    let side = V::WIDTH;
    if width == 1 {
        x[..dim].copy_from_slice(points);
    } else if dim >= side && points.len() == width * dim {
        let mut square = [0.0; MAX_WIDTH * MAX_WIDTH];
        for lane in (0..width).step_by(side) {
            for k in (0..dim).step_by(side).map(|k| k.min(dim - side)) {
                V::transpose(&points[lane * dim + k..], dim, &mut square);
                let rows = &mut x[k * width..][..side * width];
                for row in 0..side {
                    V::load(&square[row * side..]).store(&mut rows[row * width + lane..]);
                }
            }
        }
    } else {
        for (lane, point) in points.chunks_exact(dim).enumerate() {
            for (coordinate, &value) in x.chunks_exact_mut(width).zip(point) {
                coordinate[lane] = value;
            }
        }
    }
}
