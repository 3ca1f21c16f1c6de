//! Drawing a rank, counted from 0, with more weight on the better ones.

/// Rank k of N, with a weight of e^(−pk/N) for the selection pressure p.
#[derive(Clone, Copy)]
pub(super) struct ExponentialRanks {
    pressure: f64,
    /// 1 − e^(−p).
    mass: f64,
}

impl ExponentialRanks {
    pub(super) const PRESSURE_3: Self = Self { pressure: 3.0, mass: 0.950212931632136 };
    pub(super) const PRESSURE_4: Self = Self { pressure: 4.0, mass: 0.9816843611112658 };

    /// The inverse of the distribution at the uniform draw u.
    #[inline]
    pub(super) fn at(self, size: usize, u: f64) -> usize {
        ((-libm::log(1.0 - u * self.mass) / self.pressure * size as f64) as usize).min(size - 1)
    }
}

/// Rank k among the first `count` of N, with a weight of N − k: the inverse of the distribution at u.
#[inline]
pub(super) fn linear_rank(size: usize, count: usize, u: f64) -> usize {
    // The first k weights sum to k(b − k)/2.
    let (b, most) = (2.0 * size as f64 + 1.0, count as f64);
    let root = 0.5 * (b - (b * b - 4.0 * u * most * (b - most)).sqrt());
    (root as usize).min(count - 1)
}

/// Repeats `draw` until it gives none of `taken`.
#[inline(always)]
pub(super) fn draw_except(taken: &[usize], mut draw: impl FnMut() -> usize) -> usize {
    loop {
        let drawn = draw();
        if !taken.contains(&drawn) {
            return drawn;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `rank_at` must change from one rank to the next where the running sum of `weights` does.
    fn assert_inverts(weights: &[f64], rank_at: impl Fn(f64) -> usize) {
        let mut below = 0.0;
        for (rank, weight) in weights.iter().enumerate() {
            assert_eq!(rank_at(below + 1e-9), rank);
            below += weight / weights.iter().sum::<f64>();
            assert_eq!(rank_at(below - 1e-9), rank);
        }
    }

    #[test]
    fn ranks_are_drawn_by_their_weights() {
        let weights = |p: f64| [0.0, 1.0, 2.0, 3.0, 4.0].map(|k| libm::exp(-p * k / 5.0));
        assert_inverts(&weights(3.0), |u| ExponentialRanks::PRESSURE_3.at(5, u));
        assert_inverts(&weights(4.0), |u| ExponentialRanks::PRESSURE_4.at(5, u));
        assert_inverts(&[5.0, 4.0, 3.0, 2.0, 1.0], |u| linear_rank(5, 5, u));
        assert_inverts(&[9.0, 8.0, 7.0], |u| linear_rank(9, 3, u));
    }
}
