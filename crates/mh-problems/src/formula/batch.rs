//! Cuts a batch into blocks of points, and lays each on the lanes.

use std::sync::Arc;

use mh_core::Bounds;
use mh_simd::{Kernel, Lanes, MAX_WIDTH};

use super::{
    Formula,
    layout::{Block, Coordinates, Layout, SLACK, Single, lanes},
};
use crate::{benchmark::Evaluator, suite::Built};

/// Fewer points than this are faster one at a time than in a block with idle lanes.
const FEWEST_IN_BLOCK: usize = 3;
/// With more variables a block no longer fits in the cache, and points go one at a time.
const MOST_VARIABLES_IN_BLOCK: usize = 8192;
const CACHE_LINE: usize = 64;

#[derive(Clone)]
struct Interpreter {
    formula: Arc<Formula>,
    dim: usize,
    scratch: Vec<f64>,
}

impl Formula {
    /// The problem of minimising this over [−`reach`, `reach`] in each of `dim` variables.
    pub(crate) fn over_cube(self, dim: usize, reach: f64) -> Built {
        let bounds = Bounds::cube(dim, -reach, reach).expect("the dimension has been checked");
        let points = if dim <= MOST_VARIABLES_IN_BLOCK { MAX_WIDTH } else { 1 };
        // The points and the list each have slack, and each is moved up to a cache line's start.
        let scratch = vec![0.0; (dim + self.coordinates()) * points + 4 * SLACK];
        (bounds, Box::new(Interpreter { formula: Arc::new(self), dim, scratch }))
    }
}

impl Evaluator for Interpreter {
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) {
        mh_simd::dispatch(Batch { interpreter: self, points, values });
    }
}

struct Batch<'a> {
    interpreter: &'a mut Interpreter,
    points: &'a [f64],
    values: &'a mut [f64],
}

impl Kernel for Batch<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self { interpreter, points, values } = self;
        let (dim, count) = (interpreter.dim, values.len());
        let mut done = 0;
        while done < count {
            let left = count - done;
            if V::WIDTH == 1 || (left >= FEWEST_IN_BLOCK && dim <= MOST_VARIABLES_IN_BLOCK) {
                // The last block overlaps the one before, because a full block is laid out faster.
                let end = count.min(done + V::WIDTH);
                let start = end.saturating_sub(V::WIDTH);
                let block = lanes(interpreter.value::<Block<V>>(&points[start * dim..end * dim]));
                match values[start..end].first_chunk_mut() {
                    Some(whole) => *whole = block,
                    None => values[start..end].copy_from_slice(&block[..end - start]),
                }
                done = end;
            } else {
                values[done] =
                    lanes(interpreter.value::<Single<V>>(&points[done * dim..][..dim]))[0];
                done += 1;
            }
        }
    }
}

impl Interpreter {
    /// The values of up to `L::POINTS` points.
    #[inline(always)]
    fn value<L: Layout>(&mut self, points: &[f64]) -> L::V {
        let skip = self.scratch.as_ptr().align_offset(CACHE_LINE).min(SLACK);
        let size = (self.dim * L::POINTS).next_multiple_of(MAX_WIDTH) + SLACK;
        let (x, list) = self.scratch[skip..].split_at_mut(size);
        lay_out::<L>(points, self.dim, x);
        self.formula.value(Coordinates::<L>::new(x, 0..self.dim), list)
    }
}

#[inline(always)]
fn lay_out<L: Layout>(points: &[f64], dim: usize, x: &mut [f64]) {
    let width = L::POINTS;
    if width == 1 {
        x[..dim].copy_from_slice(points);
    } else if dim >= width && points.len() == width * dim {
        for square in 0..dim.div_ceil(width) {
            let k = (square * width).min(dim - width);
            L::V::transpose(&points[k..], dim, &mut x[k * width..]);
        }
    } else {
        for (lane, point) in points.chunks_exact(dim).enumerate() {
            for (coordinate, &value) in x.chunks_exact_mut(width).zip(point) {
                coordinate[lane] = value;
            }
        }
    }
}
