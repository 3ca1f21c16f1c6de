//! The large-scale suite's distortions of each coordinate, which break smoothness and symmetry.

use mh_simd::{Lanes, exp, ln, sin};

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
    pub(super) fn apply<L: Layout>(&self, buffer: &mut [f64]) {
        let vectors = buffer.chunks_exact_mut(L::V::WIDTH);
        for (k, vector) in (0..self.len()).step_by(L::STEP).zip(vectors) {
            let z = L::V::load(vector);
            let h = ln(z.abs());
            let waves = sin(h * z.if_less(0.0, 5.5, 10.0)) + sin(h * z.if_less(0.0, 3.1, 7.9));
            // ln |osz(z)|, which spares asy a logarithm of its own.
            let mut logarithm = waves.mul_add(0.049, h);
            if self.distortion != Distortion::Oscillating {
                let asymmetry =
                    z.if_less(0.0, 0.0, L::per_coordinate(&self.asymmetry.padded()[k..]));
                logarithm = logarithm * exp(logarithm * 0.5).mul_add(asymmetry, 1.0);
            }
            let size = exp(logarithm) * L::per_coordinate(&self.stretch.padded()[k..]);
            z.if_equal(0.0, 0.0, z.if_less(0.0, -size, size)).store(vector);
        }
    }
}
