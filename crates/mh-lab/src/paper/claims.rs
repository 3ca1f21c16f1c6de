//! A paper's claims, which are tallies and ranks, worked out again from our runs.

use std::{cmp::Ordering, collections::BTreeMap};

use mh_core::Basis;
use mh_stats::{Score, friedman, mean, mean_ranks, zero_if_solved};

use super::{
    Column, Measure, Paper, SIGNIFICANCE, Samples,
    protocol::named_suite,
    published::{CLAIMS, ClaimRow, RANKS, RankRow},
};
use crate::{Instance, Scope, Study, parse_functions};

/// With three runs a side, the smallest two-sided p-value is 0.1.
pub(super) const FEWEST_RUNS: usize = 4;
/// Thirty tests at 5% find a difference or two between equal algorithms.
const SMALLEST_LEAD: usize = 3;

/// A published tally of one column against another, and ours.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tally {
    /// The table that it stands in.
    pub table: &'static str,
    /// The suite and dimension.
    pub scope: Scope,
    /// The published name of the column whose wins are counted.
    pub control: &'static str,
    /// The published name of the other.
    pub opponent: &'static str,
    /// Ours, over the problems that both have runs on.
    pub ours: Score,
    /// The paper's.
    pub published: Score,
    /// The fewest runs that either has on a problem. Few runs find fewer differences.
    pub runs: usize,
    /// Whether either is reconstructed, so that the tally says nothing about the paper.
    pub reconstructed: bool,
}

impl Tally {
    /// Whether the same algorithm leads in ours as in the paper's. It is `None` if the tally is
    /// not counted, or if only one of the two is level, with a lead of under three problems.
    pub fn holds(&self) -> Option<bool> {
        let (ours, theirs) = (lead(self.ours), lead(self.published));
        let is_decided = ours == theirs || ours == theirs.reverse();
        (self.why_not_counted().is_none() && is_decided).then_some(ours == theirs)
    }

    /// Why the tally counts neither for nor against the paper, if it does not.
    pub fn why_not_counted(&self) -> Option<&'static str> {
        if self.reconstructed {
            Some("reconstructed")
        } else if self.ours.problems() < self.published.problems() {
            Some("partial")
        } else {
            (self.runs < FEWEST_RUNS).then_some("too few runs")
        }
    }
}

/// Whether the wins outnumber the losses, or the losses the wins, beyond chance.
pub(super) fn lead(score: Score) -> Ordering {
    let is_level = score.wins.abs_diff(score.losses) < SMALLEST_LEAD;
    if is_level { Ordering::Equal } else { score.wins.cmp(&score.losses) }
}

/// A published table of Friedman ranks, and ours for those of its columns that have runs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ranking {
    /// The table.
    pub table: &'static str,
    /// The suite and dimension.
    pub scope: Scope,
    /// The number of problems that all our columns have runs on.
    pub problems: usize,
    /// The number of columns that the paper ranks. If we have fewer, compare only the order.
    pub published_columns: usize,
    /// Whether ours has all the paper's columns and problems.
    pub is_complete: bool,
    /// The columns, in the paper's order.
    pub ranks: Vec<Rank>,
}

/// A column's mean rank by mean error. The best is 1.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rank {
    /// The column's published name.
    pub name: String,
    /// Ours.
    pub ours: f64,
    /// The paper's.
    pub published: f64,
    /// The test against the paper's best column, if it prints one and our table is complete.
    pub post_hoc: Option<PostHoc>,
}

/// The test of one column's mean rank against that of the paper's best, without adjustment.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PostHoc {
    /// Our p-value.
    pub ours: f64,
    /// The paper's.
    pub published: f64,
    /// Whether the paper's best column ranks better than this one in our runs too.
    pub is_behind: bool,
}

impl PostHoc {
    /// It holds if both tests find the paper's best ahead at 5%, or neither finds a difference. It
    /// is reversed if ours finds that column behind, and is `None` otherwise.
    pub fn holds(&self) -> Option<bool> {
        let (ours, theirs) = (self.ours < SIGNIFICANCE, self.published < SIGNIFICANCE);
        if ours && !self.is_behind { Some(false) } else { (ours == theirs).then_some(true) }
    }
}

/// A study, and what its runs gave.
#[derive(Clone, Copy)]
pub(super) struct Runs<'a> {
    pub(super) study: &'a Study,
    pub(super) samples: &'a dyn Samples,
}

impl<'a> Runs<'a> {
    /// The first column's tally against the second, and the fewest runs behind it.
    pub(super) fn score(self, pair: [&Column; 2]) -> Option<(Score, usize)> {
        let of_both = |problem| pair.map(|column| self.sample(column, problem)).into();
        let samples: Vec<(Vec<f64>, Vec<f64>)> = self.shared_problems(&pair).map(of_both).collect();
        let fewest = samples.iter().map(|(a, b)| a.len().min(b.len())).min()?;
        Some((Score::by_rank_sum(samples, SIGNIFICANCE).ok()?, fewest))
    }

    /// The errors as tests compare them. One below the best value on record stays as it is.
    fn sample(self, column: &Column, problem: &Instance) -> Vec<f64> {
        let errors = self.samples.measure(&column.label, problem, Measure::Error);
        errors.into_iter().map(|error| comparable(error, problem)).collect()
    }

    fn mean(self, column: &Column, problem: &Instance) -> f64 {
        let of_summary = column.cell(problem.id()).map_or(f64::NAN, |cell| cell.mean);
        mean(&self.sample(column, problem)).unwrap_or(comparable(of_summary, problem))
    }

    fn shared_problems(self, columns: &[&Column]) -> impl Iterator<Item = &'a Instance> {
        let is_shared = |one: &&Instance| columns.iter().all(|own| own.cell(one.id()).is_some());
        self.study.problems().filter(is_shared)
    }
}

fn comparable(error: f64, problem: &Instance) -> f64 {
    if problem.optimum().is_some() { zero_if_solved(error) } else { error }
}

pub(super) fn tallies(paper: &Paper, columns: &[Column], runs: Runs<'_>) -> Vec<Tally> {
    let tally = |claim: &'static ClaimRow| {
        let control = Column::find(columns, &claim.control, &claim.suite, claim.dim)?;
        let opponent = Column::find(columns, &claim.opponent, &claim.suite, claim.dim)?;
        let (ours, runs) = runs.score([control, opponent])?;
        Some(Tally {
            table: &claim.table,
            scope: control.scope.clone(),
            control: &claim.control,
            opponent: &claim.opponent,
            ours,
            published: Score { wins: claim.wins, ties: claim.ties, losses: claim.losses },
            runs,
            reconstructed: [control.basis, opponent.basis].contains(&Basis::Reconstructed),
        })
    };
    CLAIMS.iter().filter(|claim| claim.paper == paper.name()).filter_map(tally).collect()
}

pub(super) fn rankings(paper: &Paper, columns: &[Column], runs: Runs<'_>) -> Vec<Ranking> {
    let mut tables = BTreeMap::<_, Vec<&'static RankRow>>::new();
    for row in RANKS.iter().filter(|row| row.paper == paper.name()) {
        tables.entry((&row.suite, row.dim, &row.table)).or_default().push(row);
    }
    tables.into_values().filter_map(|rows| ranking(paper, &rows, columns, runs)).collect()
}

fn ranking(
    paper: &Paper,
    published: &[&'static RankRow],
    columns: &[Column],
    runs: Runs<'_>,
) -> Option<Ranking> {
    let (rows, columns): (Vec<&RankRow>, Vec<&Column>) = (published.iter())
        .filter_map(|&row| Some((row, Column::find(columns, &row.column(), &row.suite, row.dim)?)))
        .unzip();
    let scope = columns.get(1)?.scope.clone();
    let means = |problem| columns.iter().map(|column| runs.mean(column, problem)).collect();
    let table: Vec<Vec<f64>> = runs.shared_problems(&columns).map(means).collect();
    let is_complete = rows.len() == published.len()
        && Some(table.len()) == planned_problems(paper, &columns[0].name, &scope);

    // The control is the paper's best, whichever column is best in our runs.
    let control =
        (0..rows.len()).min_by(|&a, &b| rows[a].mean_rank.total_cmp(&rows[b].mean_rank))?;
    let tests = friedman(&table).and_then(|test| test.against(control)).unwrap_or_default();
    let rank = |(k, (row, ours)): (usize, (&&RankRow, f64))| {
        let test = tests.iter().find(|test| is_complete && test.algorithm == k);
        let post_hoc = (test.zip(row.p)).map(|(test, published)| PostHoc {
            ours: test.p,
            published,
            is_behind: test.z > 0.0,
        });
        Rank { name: row.column(), ours, published: row.mean_rank, post_hoc }
    };
    Some(Ranking {
        table: &published[0].table,
        problems: table.len(),
        published_columns: published.len(),
        is_complete,
        ranks: rows.iter().zip(mean_ranks(&table).ok()?).enumerate().map(rank).collect(),
        scope,
    })
}

/// How many problems the protocol gives a column in a scope.
fn planned_problems(paper: &Paper, column: &str, scope: &Scope) -> Option<usize> {
    let experiments = paper.experiments.iter().filter(|experiment| {
        experiment.algorithms.iter().any(|name| name == column)
            && scope.dim.is_none_or(|dim| experiment.dim.counts().contains(&dim))
    });
    let problems: Vec<&str> = experiments.map(|experiment| experiment.problems.as_str()).collect();
    let functions = parse_functions(&problems.join(",")).ok()?;
    Some(
        functions
            .iter()
            .filter(|function| named_suite(function.suite()).name() == scope.suite)
            .count(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_post_hoc_test_holds_if_it_decides_alike() {
        let holds = |ours, published, is_behind| PostHoc { ours, published, is_behind }.holds();
        assert_eq!([holds(0.01, 0.001, true), holds(0.5, 0.1, false)], [Some(true); 2]);
        assert_eq!([holds(0.5, 0.001, true), holds(0.01, 0.1, true)], [None; 2]);
        assert_eq!([holds(0.01, 0.001, false), holds(0.01, 0.1, false)], [Some(false); 2]);
    }

    #[test]
    fn a_lead_within_chance_decides_nothing() {
        let holds = |ours: [usize; 3], published: [usize; 3]| {
            let [ours, published] =
                [ours, published].map(|[wins, ties, losses]| Score { wins, ties, losses });
            let scope = Scope { suite: "cec2017".into(), dim: Some(30) };
            let (table, control, opponent) = ("1", "a", "b");
            Tally {
                table,
                scope,
                control,
                opponent,
                ours,
                published,
                runs: 51,
                reconstructed: false,
            }
            .holds()
        };
        assert_eq!(holds([3, 27, 0], [20, 9, 1]), Some(true));
        assert_eq!(holds([2, 28, 0], [20, 9, 1]), None);
        assert_eq!(holds([1, 26, 3], [20, 9, 1]), None);
        assert_eq!(holds([1, 25, 4], [20, 9, 1]), Some(false));
        assert_eq!(holds([15, 1, 14], [14, 0, 16]), Some(true));
    }
}
