//! Chaotic points of the unit cube, and the boxes into which points are placed.

use mh_chaos::Map;
use mh_core::{Bounds, Rng};

use crate::steps::update;

/// An orbit for each coordinate. The logistic map's points crowd towards the faces of the cube,
/// which makes them the outer sample.
pub(super) struct Orbits {
    map: Map,
    next: Vec<f64>,
}

impl Orbits {
    pub(super) fn new(map: Map, dim: usize) -> Self {
        Self { map, next: vec![0.0; dim] }
    }

    /// Draws fresh seeds, which are the block's first point.
    pub(super) fn start_block(&mut self, rng: &mut Rng) {
        match self.map {
            // These two are safe from any seed.
            Map::Logistic | Map::Uniform => self.next.fill_with(|| rng.uniform()),
            map => self.next.fill_with(|| map.random_seed(rng)),
        }
    }

    /// Writes the next points of the unit cube.
    pub(super) fn fill(&mut self, points: &mut [f64], rng: &mut Rng) {
        match self.map {
            // Naming the usual map lets its formula be inlined.
            Map::Logistic => advance(&mut self.next, points, |z| Map::Logistic.step(z, rng)),
            map => advance(&mut self.next, points, |z| map.step(z, rng)),
        }
    }
}

#[inline(always)]
fn advance(next: &mut [f64], points: &mut [f64], mut step: impl FnMut(f64) -> f64) {
    for point in points.chunks_exact_mut(next.len()) {
        for (u, z) in point.iter_mut().zip(&mut *next) {
            (*u, *z) = (*z, step(*z));
        }
    }
}

/// Moves each point u of the unit cube to centre + (2u − 1)·Δ (eqs. 14–15).
pub(super) fn place_around(points: &mut [f64], centre: &[f64], step: &[f64]) {
    mh_simd::vectorized(
        #[inline(always)]
        || {
            for point in points.chunks_exact_mut(centre.len()) {
                update(point, [centre, step], |u, [x, step]| x + (2.0 * u - 1.0) * step);
            }
        },
    );
}

/// The fewest nodes a side, N₀, with which a grid has at least `points` nodes.
pub(super) fn grid_side(points: usize, dim: usize) -> usize {
    (1..points).find(|side| side.saturating_pow(dim as u32) >= points).unwrap_or(points)
}

/// The width of the box over N₀, in each coordinate (eq. 2).
pub(super) fn grid_step(bounds: &Bounds, side: usize) -> Vec<f64> {
    bounds
        .lower()
        .iter()
        .zip(bounds.upper())
        .map(|(low, high)| (high - low) / side as f64)
        .collect()
}
