//! The scores by which the CEC competitions place their entrants.
//!
//! All are relative: adding an entrant changes everybody's score. Results come in the order of the
//! entrants, and a higher score is better. An error that is NaN counts as +∞.
//!
//! | Year | Function | Needs |
//! |---|---|---|
//! | 2017 | [`cec2017`] | Each entrant's mean errors |
//! | 2022 | [`cec2022`], summed over the functions | Each run's final error, and when it was solved |
//! | 2024 to 2026 | [`u_score_2024`], [`u_score_2025`] or [`u_score_2026`], then [`sum_of_ranks`] | Each run's curve |
//!
//! CEC2020 has none, because its rule could not be confirmed.

use crate::{
    Error, SOLVED,
    error::{at_least, require, same_length},
    order, ranks, zero_if_solved,
};

/// One entrant's recomputed score of CEC2017.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cec2017Score {
    /// SE: the mean errors, weighted by dimension and summed.
    pub error_sum: f64,
    /// SR: the ranks of those means, weighted and summed.
    pub rank_sum: f64,
    /// Score 1: 50 times the least SE of all entrants, over this one's.
    pub by_errors: f64,
    /// Score 2: the same of SR.
    pub by_ranks: f64,
}

impl Cec2017Score {
    /// The sum of both parts, which is at most 100.
    pub fn total(&self) -> f64 {
        self.by_errors + self.by_ranks
    }
}

/// The score of CEC2017, **recomputed**. A case is a dimension (10, 30, 50 or 100) and each
/// entrant's mean error on one function. The competition has all four dimensions, and omits F2.
///
/// Score 1 is the official one. Score 2 is not, because the organisers do not say how they ranked
/// ties. Here means that agree to six significant digits share their ranks.
pub fn cec2017(cases: &[(usize, impl AsRef<[f64]>)]) -> Result<Vec<Cec2017Score>, Error> {
    at_least(1, "functions", cases.len())?;
    let entrants = cases[0].1.as_ref().len();
    at_least(2, "entrants", entrants)?;
    let (mut error_sums, mut rank_sums) = (vec![0.0; entrants], vec![0.0; entrants]);
    for (dim, means) in cases {
        let place = [10, 30, 50, 100].iter().position(|known| known == dim);
        require(place.is_some(), "a dimension", "10, 30, 50 or 100", *dim as f64)?;
        let weight = 0.1 * place.map_or(0, |place| place + 1) as f64;
        let means: Vec<f64> = means.as_ref().iter().copied().map(nan_last).collect();
        same_length(means.len(), entrants)?;
        means
            .iter()
            .try_for_each(|&mean| require(mean >= 0.0, "a mean error", "at least 0", mean))?;
        let rounded: Vec<f64> =
            means.iter().map(|mean| format!("{mean:.5e}").parse().unwrap_or(*mean)).collect();
        for (entrant, rank) in ranks(&rounded).into_iter().enumerate() {
            error_sums[entrant] += weight * means[entrant];
            rank_sums[entrant] += weight * rank;
        }
    }
    let half = |own: f64, all: &[f64]| {
        let least = all.iter().copied().fold(own, f64::min);
        if own == least { 50.0 } else { 50.0 * (least / own) }
    };
    let score = |(&error_sum, &rank_sum)| Cec2017Score {
        error_sum,
        rank_sum,
        by_errors: half(error_sum, &error_sums),
        by_ranks: half(rank_sum, &rank_sums),
    };
    Ok(error_sums.iter().zip(&rank_sums).map(score).collect())
}

/// The points of CEC2022 on one function and dimension. A run is its final error, and the
/// evaluations that it had spent when it was solved or stopped.
///
/// Each run meets each run of every other entrant. The smaller error wins, where errors up to 10⁻⁸
/// count as 0, and then the fewer evaluations. A win gives 1 point, and a tie ½.
pub fn cec2022(entrants: &[impl AsRef<[(f64, u64)]>]) -> Result<Vec<f64>, Error> {
    let key = |&(error, evaluations): &(f64, u64)| {
        (if error <= SOLVED { 0.0 } else { nan_last(error) }, evaluations as f64)
    };
    let count = runs_of_each(entrants)?;
    let keys: Vec<_> = entrants.iter().flat_map(|runs| runs.as_ref()).map(key).collect();
    Ok(wins(&keys, count, Ties::Shared))
}

/// What happens between equals in the U-scores.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ties {
    /// They share their ranks, as in 2022 and 2026.
    #[default]
    Shared,
    /// As in the organisers' scripts of 2024 and 2025: of two runs, the one listed first wins, and
    /// of two entrants the one listed last. Use this only to reproduce their tables.
    ByOrder,
}

/// The U-score of 2024 on one function: that of [2025](u_score_2025), with errors under 10⁻⁸ as 0.
pub fn u_score_2024<C: AsRef<[f64]>>(
    entrants: &[impl AsRef<[C]>],
    ties: Ties,
) -> Result<Vec<f64>, Error> {
    let (curves, count) = curves(entrants, zero_if_solved)?;
    Ok(race_to_the_mean(&curves, count, ties))
}

/// The U-score of 2025 on one function. A run is its best error at each checkpoint. The competition
/// has 1,000 of them, evenly spaced.
///
/// The target is the mean of all final errors. Runs that reach it before the last checkpoint are
/// ordered by when they do, and the others after them by their final errors. An entrant gets a point
/// for each pair in which its run comes before another entrant's.
pub fn u_score_2025<C: AsRef<[f64]>>(
    entrants: &[impl AsRef<[C]>],
    ties: Ties,
) -> Result<Vec<f64>, Error> {
    let (curves, count) = curves(entrants, |error| error)?;
    Ok(race_to_the_mean(&curves, count, ties))
}

/// One entrant's U-score of 2026 on one function.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct UScore {
    /// The points for ending lower.
    pub accuracy: f64,
    /// The points for being first at the level that both runs of a pair reach.
    pub speed: f64,
}

impl UScore {
    /// The sum of both kinds of points.
    pub fn total(&self) -> f64 {
        self.accuracy + self.speed
    }
}

/// The U-score of 2026 on one function. A run is its best error at each checkpoint.
///
/// Every pair of runs, even of one entrant, shares a point for accuracy and a point for speed. Errors
/// within `tolerance` count as equal. The published table has a tolerance of 0, and its errors under
/// 10⁻⁸ were written as 0.
pub fn u_score_2026<C: AsRef<[f64]>>(
    entrants: &[impl AsRef<[C]>],
    tolerance: f64,
) -> Result<Vec<UScore>, Error> {
    require(
        (0.0..f64::INFINITY).contains(&tolerance),
        "the tolerance",
        "finite and at least 0",
        tolerance,
    )?;
    let (curves, count) =
        curves(entrants, |error| if error.abs() < tolerance { 0.0 } else { error })?;
    let mut scores = vec![UScore::default(); entrants.len()];
    for (i, a) in curves.iter().enumerate() {
        for (j, b) in curves[..i].iter().enumerate() {
            let (end_a, end_b) = (a[a.len() - 1], b[b.len() - 1]);
            let is_level = end_a == end_b || (end_a - end_b).abs() <= tolerance;
            let accuracy = if is_level { 0.5 } else { f64::from(end_a < end_b) };
            let level = end_a.max(end_b) + tolerance;
            let (time_a, time_b) = (first_at(a, level), first_at(b, level));
            let speed = if time_a == time_b { 0.5 } else { f64::from(time_a < time_b) };
            scores[i / count].accuracy += accuracy;
            scores[i / count].speed += speed;
            scores[j / count].accuracy += 1.0 - accuracy;
            scores[j / count].speed += 1.0 - speed;
        }
    }
    Ok(scores)
}

/// Ranks the entrants by their scores on each function, 1 for the highest, and sums their ranks.
/// Since 2024 the **lowest** sum wins.
pub fn sum_of_ranks(functions: &[impl AsRef<[f64]>], ties: Ties) -> Result<Vec<f64>, Error> {
    at_least(1, "functions", functions.len())?;
    let mut sums = vec![0.0; functions[0].as_ref().len()];
    for scores in functions.iter().map(AsRef::as_ref) {
        same_length(scores.len(), sums.len())?;
        // Backwards, so that an entrant listed later comes first among equals.
        let keys: Vec<_> = scores.iter().rev().map(|score| (-score, 0.0)).collect();
        sums.iter_mut().rev().zip(places(&keys, ties)).for_each(|(sum, place)| *sum += place);
    }
    Ok(sums)
}

fn nan_last(error: f64) -> f64 {
    if error.is_nan() { f64::INFINITY } else { error }
}

fn runs_of_each<T>(entrants: &[impl AsRef<[T]>]) -> Result<usize, Error> {
    at_least(2, "entrants", entrants.len())?;
    let count = entrants[0].as_ref().len();
    at_least(1, "runs", count)?;
    entrants.iter().try_for_each(|runs| same_length(runs.as_ref().len(), count))?;
    Ok(count)
}

/// All runs' curves, entrant after entrant, and the number of runs that each has.
fn curves<C: AsRef<[f64]>>(
    entrants: &[impl AsRef<[C]>],
    floor: impl Fn(f64) -> f64,
) -> Result<(Vec<Vec<f64>>, usize), Error> {
    let count = runs_of_each(entrants)?;
    let read = |curve: &C| curve.as_ref().iter().map(|&error| floor(nan_last(error))).collect();
    let curves: Vec<Vec<f64>> = entrants.iter().flat_map(|runs| runs.as_ref()).map(read).collect();
    at_least(2, "checkpoints", curves[0].len())?;
    curves.iter().try_for_each(|curve| same_length(curve.len(), curves[0].len()))?;
    Ok((curves, count))
}

/// The first checkpoint with an error of at most `level`, or else the number of checkpoints.
fn first_at(curve: &[f64], level: f64) -> usize {
    curve.iter().position(|&error| error <= level).unwrap_or(curve.len())
}

fn race_to_the_mean(curves: &[Vec<f64>], count: usize, ties: Ties) -> Vec<f64> {
    let last = curves[0].len() - 1;
    let finals = || curves.iter().map(|curve| curve[last]);
    // Rounding must not put the mean of equal errors below them.
    let target =
        (finals().sum::<f64>() / curves.len() as f64).max(finals().fold(f64::INFINITY, f64::min));
    let key = |curve: &Vec<f64>| match first_at(curve, target) {
        time if time < last => (0.0, time as f64),
        _ => (1.0, curve[last]),
    };
    wins(&curves.iter().map(key).collect::<Vec<_>>(), count, ties)
}

/// The place of each key in ascending order, from 1.
fn places(keys: &[(f64, f64)], ties: Ties) -> Vec<f64> {
    let compare =
        |a: usize, b: usize| order(keys[a].0, keys[b].0).then(order(keys[a].1, keys[b].1));
    let mut sorted: Vec<usize> = (0..keys.len()).collect();
    sorted.sort_by(|&a, &b| compare(a, b));
    let (mut places, mut before) = (vec![0.0; keys.len()], 0);
    for equals in sorted.chunk_by(|&a, &b| ties == Ties::Shared && compare(a, b).is_eq()) {
        equals.iter().for_each(|&k| places[k] = before as f64 + 0.5 * (equals.len() + 1) as f64);
        before += equals.len();
    }
    places
}

/// For each entrant's `count` runs, the pairs in which they come before a run of another entrant.
fn wins(keys: &[(f64, f64)], count: usize, ties: Ties) -> Vec<f64> {
    let own_pairs = (count * (count - 1) / 2) as f64;
    let beaten = |places: &[f64]| places.iter().map(|place| keys.len() as f64 - place).sum::<f64>();
    places(keys, ties).chunks(count).map(|places| beaten(places) - own_pairs).collect()
}
