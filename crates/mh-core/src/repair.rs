//! Ways to bring a point back inside the bounds.

use serde::{Deserialize, Serialize};

use crate::{Bounds, Rng};

/// What happens to a coordinate that has left its interval. The others are left alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Repair {
    /// It moves to the nearer bound; NaN moves to the lower one.
    Clamp,
    /// It is drawn anew from the interval, as is NaN.
    Redraw,
}

impl Repair {
    /// Repairs one point, or many that follow one another.
    pub fn apply(self, points: &mut [f64], bounds: &Bounds, rng: &mut Rng) {
        match self {
            Self::Clamp => bounds.clamp(points),
            Self::Redraw => bounds.redraw(points, rng),
        }
    }
}

impl Bounds {
    /// Applies [`Repair::Clamp`] to one point, or to many that follow one another.
    pub fn clamp(&self, points: &mut [f64]) {
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for point in points.chunks_exact_mut(self.dim()) {
                    for ((x, &low), &high) in point.iter_mut().zip(self.lower()).zip(self.upper()) {
                        // `f64::max` leaves the sign of a zero to the platform.
                        let raised = if *x >= low { *x } else { low };
                        *x = if raised <= high { raised } else { high };
                    }
                }
            },
        );
    }

    /// Applies [`Repair::Redraw`] to one point, or to many that follow one another.
    pub fn redraw(&self, points: &mut [f64], rng: &mut Rng) {
        self.replace_outside(points, |_, _, low, high| rng.between(low, high));
    }

    /// Moves each coordinate outside its interval halfway from the parent's to the bound that it
    /// crossed. `parents` has the layout of `points`, and lies inside the bounds.
    pub fn midpoint(&self, points: &mut [f64], parents: &[f64]) {
        self.replace_outside(points, |at, x, low, high| {
            0.5 * (parents[at] + if x > high { high } else { low })
        });
    }

    /// Replaces each coordinate that is NaN or outside its interval by
    /// `replacement(position in points, coordinate, lower, upper)`.
    #[inline]
    pub fn replace_outside(
        &self,
        points: &mut [f64],
        mut replacement: impl FnMut(usize, f64, f64, f64) -> f64,
    ) {
        const WORD: usize = u64::BITS as usize;
        let dim = self.dim();
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for (row, point) in points.chunks_exact_mut(dim).enumerate() {
                    if self.contains(point) {
                        continue;
                    }
                    // A bit per stray coordinate spares the branch predictor the others.
                    for (word, part) in point.chunks_mut(WORD).enumerate() {
                        let first = word * WORD;
                        let (lower, upper) = (&self.lower()[first..], &self.upper()[first..]);
                        let mut strays = 0u64;
                        for (k, ((x, low), high)) in part.iter().zip(lower).zip(upper).enumerate() {
                            strays |= u64::from(!((x >= low) & (x <= high))) << k;
                        }
                        while strays != 0 {
                            let k = strays.trailing_zeros() as usize;
                            let at = row * dim + first + k;
                            part[k] = replacement(at, part[k], lower[k], upper[k]);
                            strays &= strays - 1;
                        }
                    }
                }
            },
        );
    }

    /// Maps points of the unit cube onto the box, in place.
    pub fn scale_from_unit(&self, points: &mut [f64]) {
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for point in points.chunks_exact_mut(self.dim()) {
                    for ((u, &low), &high) in point.iter_mut().zip(self.lower()).zip(self.upper()) {
                        let x = low + *u * (high - low);
                        *u = if x <= high { x } else { high };
                    }
                }
            },
        );
    }
}
