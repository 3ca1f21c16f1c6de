//! One algorithm against another, over the problems that both have.

use std::cmp::Ordering;

use mh_stats::{Score, SignedRank};

use super::{Cell, Row};
use crate::{Quantity, decimal};

pub(crate) struct HeadToHead {
    /// By the rank-sum test, where both sides have runs.
    pub tests: Score,
    /// By the averages alone.
    pub means: Score,
    /// On the averages, paired by problem.
    pub signed_rank: Option<SignedRank>,
    /// The median over the problems of the second's average error divided by the first's.
    pub error_ratio: Option<f64>,
}

impl HeadToHead {
    pub(crate) fn of(rows: &[&Row<'_>], first: usize, second: usize, alpha: f64) -> Self {
        let shared = rows
            .iter()
            .filter_map(|row| Some((row.problem, row.cells.get(&first)?, row.cells.get(&second)?)));
        let pairs = || shared.clone().map(|(_, a, b)| (a, b));
        let differences: Vec<f64> = pairs().map(|(a, b)| difference(a, b)).collect();
        let are_errors = shared.clone().all(|(problem, a, b)| {
            problem.quantity == Quantity::Error && a.average >= 0.0 && b.average >= 0.0
        });
        let log_ratio = |(a, b): (&Cell<'_>, &Cell<'_>)| match a.compare(b) {
            Ordering::Equal => 0.0,
            _ => b.average.ln() - a.average.ln(),
        };
        let median = mh_stats::quantiles(&pairs().map(log_ratio).collect::<Vec<_>>(), [0.5]).ok();
        let with_runs = pairs().filter(|(a, b)| a.has_runs() && b.has_runs());
        let samples = with_runs.map(|(a, b)| (&a.losses, &b.losses));
        Self {
            tests: Score::by_rank_sum(samples, alpha).expect("each sample has runs"),
            means: pairs().map(|(a, b)| a.compare(b)).collect(),
            signed_rank: mh_stats::signed_rank(&differences, &vec![0.0; differences.len()]).ok(),
            error_ratio: median
                .map(|[log]| log.exp())
                .filter(|ratio| are_errors && ratio.is_normal()),
        }
    }

    pub(crate) fn is_tested(&self) -> bool {
        self.tests.problems() > 0
    }

    /// The tally of the tests if there were any, and otherwise that of the averages.
    pub(crate) fn tally(&self) -> Score {
        if self.is_tested() { self.tests } else { self.means }
    }
}

/// Negative where `a` is better. To have failed is the largest difference of all.
fn difference(a: &Cell<'_>, b: &Cell<'_>) -> f64 {
    match a.compare(b) {
        Ordering::Equal => 0.0,
        _ if a.average.is_finite() && b.average.is_finite() => {
            decimal::difference(a.average, b.average)
        }
        Ordering::Less => f64::NEG_INFINITY,
        Ordering::Greater => f64::INFINITY,
    }
}
