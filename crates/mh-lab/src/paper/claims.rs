//! A paper's claims, which are tallies and ranks, worked out again from our runs.

use std::{cmp::Ordering, collections::BTreeMap};

use mh_core::Basis;
use mh_stats::{Score, mean, mean_ranks, rank_sum};

use super::{
    Column, Paper,
    published::{CLAIMS, ClaimRow, RANKS, RankRow, is_in},
};
use crate::{ProblemId, Results, Scope, parse_functions};

/// The level of every paper's rank-sum tests.
const SIGNIFICANCE: f64 = 0.05;
/// With three runs a side, the smallest two-sided p-value is 0.1.
const FEWEST_RUNS: usize = 4;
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

fn lead(score: Score) -> Ordering {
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
}

pub(super) fn tallies(paper: &Paper, columns: &[Column], results: &Results) -> Vec<Tally> {
    let tally = |claim: &'static ClaimRow| {
        let control = find(columns, &claim.control, &claim.suite, claim.dim)?;
        let opponent = find(columns, &claim.opponent, &claim.suite, claim.dim)?;
        let (mut ours, mut runs) = (Score::default(), None::<usize>);
        for problem in shared_problems(&[control, opponent]) {
            let [a, b] = [control, opponent].map(|column| results.sample(&column.label, problem));
            runs = Some(a.len().min(b.len()).min(runs.unwrap_or(usize::MAX)));
            ours.count(rank_sum(&a, &b).ok()?.decision(SIGNIFICANCE));
        }
        Some(Tally {
            table: &claim.table,
            scope: control.scope.clone(),
            control: &claim.control,
            opponent: &claim.opponent,
            ours,
            published: Score { wins: claim.wins, ties: claim.ties, losses: claim.losses },
            runs: runs?,
            reconstructed: [control.basis, opponent.basis].contains(&Basis::Reconstructed),
        })
    };
    CLAIMS.iter().filter(|claim| claim.paper == paper.name()).filter_map(tally).collect()
}

pub(super) fn rankings(paper: &Paper, columns: &[Column], results: &Results) -> Vec<Ranking> {
    let mut tables = BTreeMap::<_, Vec<&'static RankRow>>::new();
    for row in RANKS.iter().filter(|row| row.paper == paper.name()) {
        tables.entry((&row.suite, row.dim, &row.table)).or_default().push(row);
    }
    let ranking = |published: Vec<&'static RankRow>| -> Option<Ranking> {
        let (rows, columns): (Vec<&RankRow>, Vec<&Column>) = (published.iter())
            .filter_map(|&row| Some((row, find(columns, &row.column(), &row.suite, row.dim)?)))
            .unzip();
        let scope = columns.get(1)?.scope.clone();
        let means = |problem: &ProblemId| {
            let of = |column: &&Column| {
                mean(&results.sample(&column.label, problem)).unwrap_or(f64::NAN)
            };
            columns.iter().map(of).collect::<Vec<f64>>()
        };
        let table: Vec<Vec<f64>> = shared_problems(&columns).into_iter().map(means).collect();
        let ranks = rows.iter().zip(mean_ranks(&table).ok()?);
        let rank = |(row, ours): (&&RankRow, f64)| Rank {
            name: row.column(),
            ours,
            published: row.mean_rank,
        };
        Some(Ranking {
            table: &published[0].table,
            problems: table.len(),
            published_columns: published.len(),
            is_complete: rows.len() == published.len()
                && Some(table.len()) == planned_problems(paper, &columns[0].name, &scope),
            ranks: ranks.map(rank).collect(),
            scope,
        })
    };
    tables.into_values().filter_map(ranking).collect()
}

fn find<'a>(all: &'a [Column], name: &str, suite: &str, dim: Option<usize>) -> Option<&'a Column> {
    all.iter().find(|one| one.name == name && !one.is_guest() && is_in(&one.scope, suite, dim))
}

fn shared_problems<'a>(columns: &[&'a Column]) -> Vec<&'a ProblemId> {
    let has = |column: &Column, problem: &ProblemId| {
        column.cells.iter().any(|cell| cell.problem == *problem)
    };
    let problems = columns.iter().take(1).flat_map(|first| &first.cells).map(|cell| &cell.problem);
    problems.filter(|&problem| columns.iter().all(|column| has(column, problem))).collect()
}

/// How many problems the protocol gives a column in a scope.
fn planned_problems(paper: &Paper, column: &str, scope: &Scope) -> Option<usize> {
    let experiments = paper.experiments.iter().filter(|experiment| {
        experiment.algorithms.iter().any(|name| name == column)
            && scope.dim.is_none_or(|dim| experiment.dim.counts().contains(&dim))
    });
    let problems: Vec<&str> = experiments.map(|experiment| experiment.problems.as_str()).collect();
    let functions = parse_functions(&problems.join(",")).ok()?;
    Some(functions.iter().filter(|function| function.suite().name() == scope.suite).count())
}

#[cfg(test)]
mod tests {
    use super::*;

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
