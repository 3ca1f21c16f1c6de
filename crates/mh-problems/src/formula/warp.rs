//! Distortions of each coordinate that break smoothness and symmetry, from BBOB.

use mh_simd::{Lanes, Twin, exp, ln, sin};

use super::{
    basic::progress,
    layout::{Layout, Table},
};

/// Which distortions apply. Each includes those before it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Distortion {
    /// osz(z) = sign(z)·exp(h + 0.049(sin c₁h + sin c₂h)), where h = ln |z|.
    Oscillating,
    /// asy(z) = z^(1 + 0.2·t·√z) for z > 0, where t goes from 0 to 1 along a group.
    Asymmetric,
    /// Λ(z) = z·10^(t/2).
    IllConditioned,
}

pub(crate) struct Warp {
    distortion: Distortion,
    asymmetry: Table,
    stretch: Table,
}

impl Warp {
    /// For consecutive groups of coordinates with these sizes.
    pub(crate) fn new(distortion: Distortion, groups: &[usize]) -> Self {
        let t = groups.iter().flat_map(|&n| (0..n).map(move |k| progress(k, n)));
        let condition = if distortion == Distortion::IllConditioned { 10.0 } else { 1.0 };
        Self {
            distortion,
            asymmetry: t.clone().map(|t| 0.2 * t).collect(),
            stretch: t.map(|t| libm::pow(condition, 0.5 * t)).collect(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.stretch.len()
    }

    /// Distorts the start of `buffer` in place, and may spoil the slack after it.
    #[inline(always)]
    pub(crate) fn apply<L: Layout>(&self, buffer: &mut [f64]) {
        // This is one long chain of steps, so it pays to take two vectors through it together.
        let twins = buffer.chunks_exact_mut(2 * L::V::WIDTH);
        for (k, twin) in (0..self.len()).step_by(2 * L::STEP).zip(twins) {
            let z = Twin::<L::V>::load(twin);
            let h = ln(z.abs());
            let waves = sin(h * z.if_less(0.0, 5.5, 10.0)) + sin(h * z.if_less(0.0, 3.1, 7.9));
            // ln |osz(z)|, which spares asy a logarithm of its own.
            let mut logarithm = waves.mul_add(0.049, h);
            if self.distortion != Distortion::Oscillating {
                let asymmetry = z.if_less(0.0, 0.0, entries::<L>(&self.asymmetry, k));
                logarithm = logarithm * exp(logarithm * 0.5).mul_add(asymmetry, 1.0);
            }
            let size = exp(logarithm) * entries::<L>(&self.stretch, k);
            z.if_equal(0.0, 0.0, z.if_less(0.0, -size, size)).store(twin);
        }
    }
}

#[inline(always)]
fn entries<L: Layout>(table: &Table, k: usize) -> Twin<L::V> {
    let entries = &table.padded()[k..k + 2 * L::STEP];
    Twin(L::per_coordinate(entries), L::per_coordinate(&entries[L::STEP..]))
}
