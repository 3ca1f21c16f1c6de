//! The one order that every test uses.

use std::cmp::Ordering;

/// Ascending order in which NaN comes last and equals NaN, and `-0.0` equals `0.0`.
pub fn order(a: f64, b: f64) -> Ordering {
    a.partial_cmp(&b).unwrap_or_else(|| a.is_nan().cmp(&b.is_nan()))
}

/// The rank of each value, from 1 for the smallest. Tied values share the mean of their ranks.
///
/// ```
/// assert_eq!(mh_stats::ranks(&[5.0, f64::NAN, 2.0, 5.0]), [2.5, 4.0, 1.0, 2.5]);
/// ```
pub fn ranks(values: &[f64]) -> Vec<f64> {
    Ranking::of(values).ranks
}

pub(crate) struct Ranking {
    pub ranks: Vec<f64>,
    /// The size of each group of two or more equal values.
    pub ties: Vec<usize>,
}

impl Ranking {
    pub(crate) fn of(values: &[f64]) -> Self {
        let mut sorted: Vec<(f64, usize)> = values.iter().copied().zip(0..).collect();
        sorted.sort_unstable_by(|a, b| order(a.0, b.0));
        let mut ranking = Self { ranks: vec![0.0; values.len()], ties: Vec::new() };
        let mut below = 0;
        for group in sorted.chunk_by(|a, b| order(a.0, b.0).is_eq()) {
            for &(_, index) in group {
                ranking.ranks[index] = below as f64 + (group.len() + 1) as f64 / 2.0;
            }
            if group.len() > 1 {
                ranking.ties.push(group.len());
            }
            below += group.len();
        }
        ranking
    }

    /// Σ(t³ − t) over the ties, by which they shrink the variance of a sum of ranks.
    pub(crate) fn tie_term(&self) -> f64 {
        self.ties.iter().map(|&t| t as f64).map(|t| t * t * t - t).sum()
    }
}
