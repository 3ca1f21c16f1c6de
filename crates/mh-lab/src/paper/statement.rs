//! Claims that a paper makes in its text, or in a table that is neither means nor tallies.

use std::cmp::Ordering;

use mh_core::Basis;
use mh_stats::{mean, rank_sum, signed_rank};

use super::{
    Column, Measure, SIGNIFICANCE,
    claims::{FEWEST_RUNS, Runs, lead},
    protocol::{ClaimKind, StatedClaim},
};
use crate::{Instance, Scope, parse_functions};

/// A claim in words, and what our runs say of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statement {
    /// Where the paper makes it, such as `Table 4`.
    pub source: &'static str,
    /// The suite and dimension.
    pub scope: Scope,
    /// What the paper says.
    pub claim: String,
    /// What we measured.
    pub ours: String,
    /// Whether ours points the same way. It is `None` if chance could explain ours, or if an
    /// algorithm is reconstructed.
    pub holds: Option<bool>,
}

/// The claim, our measurement, and whether they agree.
type Judged = (String, String, Option<bool>);

impl StatedClaim {
    /// Those of its claims for which `columns` have every problem.
    pub(super) fn judge(&'static self, columns: &[Column], runs: Runs<'_>) -> Vec<Statement> {
        let mut statements = Vec::new();
        for &dim in &self.dim.0 {
            let Some((control, problems)) = self.column(&self.control, dim, columns, runs) else {
                continue;
            };
            let mut add = |judged: Option<Judged>, opponent: &Column| {
                let Some((claim, mut ours, mut holds)) = judged else { return };
                if [control.basis, opponent.basis].contains(&Basis::Reconstructed) {
                    (ours, holds) = (ours + ", with a reconstruction", None);
                }
                let (source, scope) = (&self.source, control.scope.clone());
                statements.push(Statement { source, scope, claim, ours, holds });
            };
            if self.opponents.is_empty() {
                add(self.trend(control, problems[0], runs), control);
            }
            for (k, name) in self.opponents.iter().enumerate() {
                let Some((opponent, _)) = self.column(name, dim, columns, runs) else { continue };
                let pair = [control, opponent];
                let judged = match self.kind {
                    ClaimKind::WinsMost => wins_most(pair, runs),
                    ClaimKind::Time => {
                        time(pair, self.times[0] / self.times[k + 1], &problems, runs)
                    }
                    _ => more_diverse(pair, problems[0], runs),
                };
                add(judged, opponent);
            }
        }
        statements
    }

    /// The column of this name, and the entry's problems, if it has runs on all of them.
    fn column<'a>(
        &self,
        name: &str,
        dim: usize,
        columns: &'a [Column],
        runs: Runs<'a>,
    ) -> Option<(&'a Column, Vec<&'a Instance>)> {
        let functions = parse_functions(&self.problems).ok()?;
        let column = Column::find(columns, name, functions[0].suite().name(), Some(dim))?;
        let problem = |number: u32| {
            let cell = column.comparable_cells().find(|cell| cell.problem.function == number)?;
            runs.study.problem(&cell.problem)
        };
        let problems = functions.iter().map(|function| problem(function.number()));
        Some((column, problems.collect::<Option<_>>()?))
    }

    fn trend(&self, column: &Column, problem: &Instance, runs: Runs<'_>) -> Option<Judged> {
        let [middle, late] = [Measure::MiddleDiversity, Measure::LateDiversity]
            .map(|measure| runs.samples.measure(&column.label, problem, measure));
        let (verb, expected) = match self.kind {
            ClaimKind::DiversityFalls => ("keeps falling", Ordering::Less),
            _ => ("rises towards the end", Ordering::Greater),
        };
        Some((
            format!("{}'s diversity {verb} on F{}", column.name, problem.id().function),
            format!("{:.2} in the middle, {:.2} late", mean(&middle).ok()?, mean(&late).ok()?),
            points(rank_sum(&late, &middle).ok()?.decision(SIGNIFICANCE), expected),
        ))
    }
}

fn points(ours: Ordering, theirs: Ordering) -> Option<bool> {
    (ours != Ordering::Equal).then_some(ours == theirs)
}

fn wins_most(pair: [&Column; 2], runs: Runs<'_>) -> Option<Judged> {
    let (score, fewest) = runs.score(pair)?;
    let holds = match lead(score) {
        _ if fewest < FEWEST_RUNS => None,
        Ordering::Greater if 2 * score.wins > score.problems() => Some(true),
        Ordering::Less => Some(false),
        _ => None,
    };
    let claim = format!("{} beats {} on most functions", pair[0].name, pair[1].name);
    Some((claim, format!("{score} in {fewest} runs"), holds))
}

fn time(pair: [&Column; 2], theirs: f64, problems: &[&Instance], runs: Runs<'_>) -> Option<Judged> {
    let [own, other] = pair.map(|column| {
        // Other work on the machine only ever adds time, so the fastest run is the truest.
        let fastest = |problem: &&Instance| {
            let seconds = runs.samples.measure(&column.label, problem, Measure::Seconds);
            seconds.into_iter().reduce(f64::min)
        };
        problems.iter().map(fastest).collect::<Option<Vec<f64>>>()
    });
    let (own, other) = (own?, other?);
    let ours = own.iter().sum::<f64>() / other.iter().sum::<f64>();
    let is_significant = signed_rank(&own, &other).ok()?.p < SIGNIFICANCE;
    Some((
        format!("{} takes {theirs:.3} of {}'s time", pair[0].name, pair[1].name),
        format!("{ours:.2}"),
        is_significant.then_some((ours < 1.0) == (theirs < 1.0)),
    ))
}

fn more_diverse(pair: [&Column; 2], problem: &Instance, runs: Runs<'_>) -> Option<Judged> {
    let [own, other] =
        pair.map(|column| runs.samples.measure(&column.label, problem, Measure::LateDiversity));
    let (function, [a, b]) = (problem.id().function, pair.map(|column| &column.name));
    Some((
        format!("{a} ends more diverse than {b} on F{function}"),
        format!("{:.2} against {:.2}", mean(&own).ok()?, mean(&other).ok()?),
        points(rank_sum(&own, &other).ok()?.decision(SIGNIFICANCE), Ordering::Greater),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Paper;

    #[test]
    fn every_statement_has_what_its_kind_needs() {
        for entry in Paper::all().iter().flat_map(|paper| &paper.statements) {
            let is_trend =
                matches!(entry.kind, ClaimKind::DiversityFalls | ClaimKind::DiversityRises);
            let times = if entry.kind == ClaimKind::Time { entry.opponents.len() + 1 } else { 0 };
            let functions = parse_functions(&entry.problems).unwrap().len();
            assert_eq!((entry.opponents.is_empty(), entry.times.len()), (is_trend, times));
            assert_eq!(
                functions == 1,
                is_trend || entry.kind == ClaimKind::MoreDiverse,
                "{entry:?}"
            );
        }
    }
}
