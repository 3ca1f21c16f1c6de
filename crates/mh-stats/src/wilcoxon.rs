//! Wilcoxon's two tests, and the effect size that goes with the rank sum.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use crate::error::{at_least, same_length};
use crate::rank::Ranking;
use crate::{Error, order, tails};

/// The rank-sum test is exact up to this product of the sample sizes.
const EXACT_PAIRS: usize = 500;
/// The signed-rank test is exact up to this many non-zero differences.
const EXACT_DIFFERENCES: usize = 50;
/// Below this p-value its normal approximation is too large, soon by orders of magnitude.
const FAR_TAIL: f64 = 1e-4;
/// There it is exact up to this many, whose 2ⁿ subsets a float can still count.
const EXACT_DIFFERENCES_IN_TAIL: usize = 1000;

/// The result of [`rank_sum`].
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RankSum {
    /// Mann and Whitney's U: the pairs in which the first sample's value is larger, a tie counting half.
    pub u: f64,
    /// The [`vargha_delaney`] effect size. Below 0.5, the first sample tends to be smaller.
    pub a: f64,
    /// The two-sided p-value.
    pub p: f64,
    /// Whether `p` is exact, or from the normal approximation.
    pub exact: bool,
}

impl RankSum {
    /// `Less` or `Greater` if the first sample is significantly smaller or larger (p < `alpha`),
    /// and otherwise `Equal`.
    pub fn decision(&self, alpha: f64) -> Ordering {
        if self.p < alpha { order(self.a, 0.5) } else { Ordering::Equal }
    }
}

/// Wilcoxon's rank-sum test (the Mann–Whitney U test) of two independent samples.
///
/// It is exact, given the ties, where the product of the sizes is at most 500. Beyond that it is
/// the normal approximation with tie and continuity corrections, as in SciPy, R and MATLAB.
pub fn rank_sum(first: &[f64], second: &[f64]) -> Result<RankSum, Error> {
    let (ranking, u) = pool(first, second)?;
    let pairs = first.len() as f64 * second.len() as f64;
    let exact = pairs <= EXACT_PAIRS as f64;
    let p = if exact {
        let (of_first, of_second) = ranking.ranks.split_at(first.len());
        let smaller = if first.len() <= second.len() { of_first } else { of_second };
        let counts = sums_of_size(&ranking.ranks, smaller.len());
        two_sided(&counts, doubled(smaller.iter().sum()))
    } else if u == pairs / 2.0 {
        // This includes samples of one repeated value, whose variance is 0.
        1.0
    } else {
        let n = ranking.ranks.len() as f64;
        let variance = pairs / 12.0 * (n + 1.0 - ranking.tie_term() / (n * (n - 1.0)));
        tails::normal_two_sided(((u - pairs / 2.0).abs() - 0.5).max(0.0) / variance.sqrt())
    };
    Ok(RankSum { u, a: u / pairs, p, exact })
}

/// Vargha and Delaney's A: the probability that a value of `first` exceeds one of `second`, a tie
/// counting half. Its authors call 0.56 a small effect, 0.64 medium and 0.71 large.
pub fn vargha_delaney(first: &[f64], second: &[f64]) -> Result<f64, Error> {
    Ok(pool(first, second)?.1 / (first.len() as f64 * second.len() as f64))
}

/// Ranks both samples together, and gives the first one's U.
fn pool(first: &[f64], second: &[f64]) -> Result<(Ranking, f64), Error> {
    at_least(1, "values in a sample", first.len().min(second.len()))?;
    let ranking = Ranking::of(&[first, second].concat());
    let n = first.len() as f64;
    let u = ranking.ranks[..first.len()].iter().sum::<f64>() - n * (n + 1.0) / 2.0;
    Ok((ranking, u))
}

/// The result of [`signed_rank`].
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SignedRank {
    /// The sum of ranks over the pairs whose first value is larger.
    pub positive: f64,
    /// The sum of ranks over the pairs whose first value is smaller.
    pub negative: f64,
    /// The two-sided p-value.
    pub p: f64,
    /// Whether `p` is exact, or from the normal approximation.
    pub exact: bool,
}

/// Wilcoxon's signed-rank test of paired samples. Equal pairs are dropped.
///
/// It is exact, given the ties, for up to 50 unequal pairs. Beyond that it is the normal
/// approximation with a tie correction and, as in SciPy, no continuity correction. Where that
/// gives less than 10⁻⁴, it is exact again, for up to 1000 unequal pairs.
pub fn signed_rank(first: &[f64], second: &[f64]) -> Result<SignedRank, Error> {
    same_length(first.len(), second.len())?;
    at_least(1, "pairs", first.len())?;
    // A pair with one NaN has a NaN gap, which ranks as the largest.
    let (signs, gaps): (Vec<Ordering>, Vec<f64>) = (first.iter().zip(second))
        .map(|(&a, &b)| (order(a, b), (a - b).abs()))
        .filter(|(sign, _)| sign.is_ne())
        .unzip();
    let ranking = Ranking::of(&gaps);
    let n = gaps.len() as f64;
    let total = n * (n + 1.0) / 2.0;
    let larger = ranking.ranks.iter().zip(&signs).filter(|(_, sign)| sign.is_gt());
    let positive = larger.fold(0.0, |sum, (rank, _)| sum + rank);
    let negative = total - positive;
    let variance = (total * (2.0 * n + 1.0) - ranking.tie_term() / 4.0) / 12.0;
    let approximate = tails::normal_two_sided((positive - total / 2.0) / variance.sqrt());
    let most = if approximate < FAR_TAIL { EXACT_DIFFERENCES_IN_TAIL } else { EXACT_DIFFERENCES };
    let exact = gaps.len() <= most;
    let p = if exact {
        // The distribution is symmetric, so the smaller tail is the lower one of the smaller sum.
        let subsets = subsets_up_to(&ranking.ranks, positive.min(negative));
        libm::scalbn(2.0 * subsets, -(gaps.len() as i32)).min(1.0)
    } else {
        approximate
    };
    Ok(SignedRank { positive, negative, p, exact })
}

/// Ranks are multiples of a half, so twice a sum of them is an index.
fn doubled(rank: f64) -> usize {
    (2.0 * rank) as usize
}

/// For each doubled sum, the number of subsets of `size` ranks that have it.
fn sums_of_size(ranks: &[f64], size: usize) -> Vec<f64> {
    let mut ranks: Vec<usize> = ranks.iter().copied().map(doubled).collect();
    // In ascending order the rows stay short for longest.
    ranks.sort_unstable();
    let mut by_size = vec![Vec::new(); size + 1];
    by_size[0].push(1.0);
    for (seen, &rank) in ranks.iter().enumerate() {
        let still_needed = size.saturating_sub(ranks.len() - seen);
        for taken in (still_needed..size.min(seen + 1)).rev() {
            let (fewer, more) = by_size.split_at_mut(taken + 1);
            add_shifted(&mut more[0], &fewer[taken], rank);
        }
    }
    by_size.swap_remove(size)
}

/// The number of subsets of the ranks whose sum is at most `most`.
fn subsets_up_to(ranks: &[f64], most: f64) -> f64 {
    let mut counts = vec![1.0];
    for &rank in ranks {
        let without = counts.clone();
        add_shifted(&mut counts, &without, doubled(rank));
        counts.truncate(doubled(most) + 1);
    }
    counts.iter().sum()
}

fn add_shifted(counts: &mut Vec<f64>, added: &[f64], shift: usize) {
    counts.resize(counts.len().max(added.len() + shift), 0.0);
    for (count, added) in counts[shift..].iter_mut().zip(added) {
        *count += added;
    }
}

/// Twice the smaller tail at `observed`.
fn two_sided(counts: &[f64], observed: usize) -> f64 {
    let lower: f64 = counts[..=observed].iter().sum();
    let upper: f64 = counts[observed..].iter().sum();
    (2.0 * lower.min(upper) / (lower + upper - counts[observed])).min(1.0)
}
