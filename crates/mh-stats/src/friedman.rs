//! Friedman's test of several algorithms over several problems, and its post hoc tests.

use std::f64::consts::SQRT_2;

use serde::{Deserialize, Serialize};

use crate::error::{at_least, require, same_length};
use crate::rank::Ranking;
use crate::{Error, tails};

/// The result of [`friedman`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Friedman {
    /// Each algorithm's mean rank; 1 is the smallest value on every problem.
    pub mean_ranks: Vec<f64>,
    /// The number of problems.
    pub problems: usize,
    /// Friedman's statistic, corrected for ties.
    pub chi_squared: f64,
    /// The p-value of `chi_squared`.
    pub p: f64,
    /// Iman and Davenport's less conservative F; infinite if all problems rank the algorithms alike.
    #[serde(with = "crate::number")]
    pub iman_davenport: f64,
    /// The p-value of `iman_davenport`. Where that is infinite, the exact chance of such agreement.
    pub iman_davenport_p: f64,
}

/// One algorithm's mean rank against a control's.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PostHoc {
    /// The algorithm's column.
    pub algorithm: usize,
    /// The difference in standard errors: positive where the control ranks better.
    pub z: f64,
    /// The two-sided p-value, before [`adjust`](crate::adjust).
    pub p: f64,
}

/// Each column's mean rank in a table with a row for each problem and a column for each algorithm.
pub fn mean_ranks(table: &[impl AsRef<[f64]>]) -> Result<Vec<f64>, Error> {
    let rows = rank_rows(table)?;
    Ok(rank_sums(&rows).iter().map(|sum| sum / rows.len() as f64).collect())
}

/// Friedman's test on a table with a row for each problem and a column for each algorithm, at
/// least two of each.
///
/// ```
/// let test = mh_stats::friedman(&[[1.0, 2.0, 3.0], [0.1, 0.5, 0.4], [7.0, 8.0, 9.0], [0.0, 1.0, 2.0]])?;
/// assert_eq!(test.mean_ranks, [1.0, 2.25, 2.75]);
/// assert!(test.p < 0.05);
/// # Ok::<(), mh_stats::Error>(())
/// ```
pub fn friedman(table: &[impl AsRef<[f64]>]) -> Result<Friedman, Error> {
    at_least(2, "problems", table.len())?;
    let rows = rank_rows(table)?;
    let sums = rank_sums(&rows);
    at_least(2, "algorithms", sums.len())?;
    let (n, k) = (rows.len() as f64, sums.len() as f64);

    // Sums of squared halves are exact, so the comparisons below need no tolerance.
    let between: f64 = sums.iter().map(|sum| sum - n * (k + 1.0) / 2.0).map(|d| d * d).sum();
    let total: f64 = rows.iter().map(|row| (k * k * k - k - row.tie_term()) / 12.0).sum();
    let residual = n * total - between;
    let (chi_squared, iman_davenport) = if between == 0.0 {
        (0.0, 0.0)
    } else {
        ((k - 1.0) * between / total, (n - 1.0) * between / residual)
    };
    let iman_davenport_p = if iman_davenport.is_finite() {
        tails::fisher(iman_davenport, k - 1.0, (k - 1.0) * (n - 1.0))
    } else {
        libm::exp((1.0 - n) * log_arrangements(&rows[0]))
    };
    Ok(Friedman {
        mean_ranks: sums.iter().map(|sum| sum / n).collect(),
        problems: rows.len(),
        chi_squared,
        p: tails::chi_squared(chi_squared, k - 1.0),
        iman_davenport,
        iman_davenport_p,
    })
}

impl Friedman {
    /// Tests every other algorithm's mean rank against that of column `control`.
    pub fn against(&self, control: usize) -> Result<Vec<PostHoc>, Error> {
        self.check_column(control)?;
        let others = (0..self.mean_ranks.len()).filter(|&algorithm| algorithm != control);
        let test = |algorithm| {
            let z = self.z(algorithm, control);
            PostHoc { algorithm, z, p: tails::normal_two_sided(z) }
        };
        Ok(others.map(test).collect())
    }

    /// The p-value of Nemenyi's test for two columns, which already allows for all pairs being tested.
    pub fn nemenyi(&self, a: usize, b: usize) -> Result<f64, Error> {
        self.check_column(a.max(b))?;
        Ok(tails::normal_range(self.z(a, b).abs() * SQRT_2, self.mean_ranks.len()))
    }

    fn z(&self, a: usize, b: usize) -> f64 {
        let error = standard_error(self.mean_ranks.len(), self.problems);
        (self.mean_ranks[a] - self.mean_ranks[b]) / error
    }

    fn check_column(&self, column: usize) -> Result<(), Error> {
        let exists = column < self.mean_ranks.len();
        require(exists, "the column", "below the number of algorithms", column as f64)
    }
}

/// Nemenyi's critical difference: two mean ranks further apart than this differ at level `alpha`.
pub fn critical_difference(algorithms: usize, problems: usize, alpha: f64) -> Result<f64, Error> {
    at_least(2, "algorithms", algorithms)?;
    at_least(1, "problems", problems)?;
    require(alpha > 0.0 && alpha < 1.0, "the significance level", "between 0 and 1", alpha)?;
    let (mut low, mut high) = (0.0, 60.0);
    while high - low > 1e-13 {
        let middle = (low + high) / 2.0;
        if tails::normal_range(middle, algorithms) > alpha {
            low = middle;
        } else {
            high = middle;
        }
    }
    Ok(high / SQRT_2 * standard_error(algorithms, problems))
}

/// The standard error of the difference between two mean ranks.
fn standard_error(algorithms: usize, problems: usize) -> f64 {
    let k = algorithms as f64;
    (k * (k + 1.0) / (6.0 * problems as f64)).sqrt()
}

fn rank_rows(table: &[impl AsRef<[f64]>]) -> Result<Vec<Ranking>, Error> {
    at_least(1, "problems", table.len())?;
    let columns = table[0].as_ref().len();
    at_least(1, "algorithms", columns)?;
    let rank = |row: &[f64]| same_length(columns, row.len()).map(|()| Ranking::of(row));
    table.iter().map(|row| rank(row.as_ref())).collect()
}

fn rank_sums(rows: &[Ranking]) -> Vec<f64> {
    (0..rows[0].ranks.len()).map(|column| rows.iter().map(|row| row.ranks[column]).sum()).collect()
}

/// The logarithm of the number of distinct orders of a row's ranks.
fn log_arrangements(row: &Ranking) -> f64 {
    let log_factorial = |n: usize| libm::lgamma(n as f64 + 1.0);
    log_factorial(row.ranks.len()) - row.ties.iter().copied().map(log_factorial).sum::<f64>()
}
