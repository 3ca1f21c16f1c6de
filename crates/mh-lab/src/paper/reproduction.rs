//! Our results beside a paper's.

use std::collections::BTreeMap;

use mh_core::Basis;
use mh_stats::Summary;

use super::{Paper, Published, Ranking, Role, Tally, Verdict, claims};
use crate::{
    ProblemId, Results, Scope,
    study::{Heading, Labels},
};

/// One paper's numbers beside ours, as far as a result folder has runs for them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reproduction {
    /// The paper.
    pub paper: &'static Paper,
    /// Its columns, scope by scope.
    pub columns: Vec<Column>,
    /// Its tallies of wins, ties and losses.
    pub tallies: Vec<Tally>,
    /// Its tables of Friedman ranks.
    pub rankings: Vec<Ranking>,
}

/// One algorithm on one suite and dimension.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Column {
    /// The published name: an algorithm, and after a space its variant, if any.
    pub name: String,
    /// The label that we ran for it.
    pub label: String,
    /// What our implementation was written from.
    pub basis: Basis,
    /// What it is to the paper.
    pub role: Role,
    /// The suite and dimension.
    pub scope: Scope,
    /// Why the column does not reproduce, or must be read with care.
    pub finding: Option<String>,
    /// The problems that have a finished run, in order.
    pub cells: Vec<Cell>,
}

/// One algorithm on one problem. Errors are measured from the best known value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cell {
    /// The problem.
    pub problem: ProblemId,
    /// The number of our runs.
    pub runs: usize,
    /// Our mean error.
    pub mean: f64,
    /// Our standard deviation, unless there is one run only.
    pub deviation: Option<f64>,
    /// The paper's numbers, if it prints them.
    pub published: Option<Published>,
    /// The verdict on them, even if they are suspect.
    pub verdict: Option<Verdict>,
}

impl Cell {
    /// The verdict, unless the published number is suspect.
    pub fn counted_verdict(&self) -> Option<Verdict> {
        self.verdict.filter(|_| !self.published.as_ref().is_some_and(Published::is_suspect))
    }
}

impl Column {
    /// The number of cells with this verdict, without the suspect ones.
    pub fn count(&self, verdict: Verdict) -> usize {
        self.cells.iter().filter(|cell| cell.counted_verdict() == Some(verdict)).count()
    }

    /// Whether the user put this algorithm in place of the paper's.
    pub fn is_guest(&self) -> bool {
        self.role == Role::Guest
    }
}

impl Reproduction {
    /// One for each paper in a folder's study, and so none for a plain study.
    pub fn of(results: &Results) -> Vec<Self> {
        let papers = results.study().papers().into_iter().flat_map(Paper::named);
        papers.map(|paper| Self::of_paper(paper, results)).collect()
    }

    fn of_paper(paper: &'static Paper, results: &Results) -> Self {
        let planned = results.study().columns.iter();
        let mut columns: Vec<Column> = planned
            .filter(|(heading, _)| heading.paper == paper.name())
            .flat_map(|(heading, labels)| columns(paper, heading, labels, results))
            .collect();
        columns.sort_by(|a, b| a.scope.cmp(&b.scope));
        let tallies = claims::tallies(paper, &columns, results);
        let rankings = claims::rankings(paper, &columns, results);
        Self { paper, columns, tallies, rankings }
    }
}

fn columns(paper: &Paper, heading: &Heading, labels: &Labels, results: &Results) -> Vec<Column> {
    let study = results.study();
    let mut columns = BTreeMap::new();
    for series in labels.iter().filter_map(|(id, label)| study.find(label, id)) {
        let (label, problem) = (series.algorithm.label(), series.problem);
        let origin = problem.best_known().unwrap_or(0.0);
        let errors: Vec<f64> =
            results.runs(label, problem.id()).map(|r| r.value - origin).collect();
        let Ok(errors) = Summary::of(&errors) else { continue };
        let published = Published::find(paper.name(), &heading.name, problem);
        let column = columns.entry((problem.scope(), label)).or_insert_with(|| Column {
            name: heading.name.clone(),
            label: label.to_owned(),
            basis: series.algorithm.basis(),
            role: if heading.guest.is_some() { Role::Guest } else { paper.role(&heading.name) },
            scope: problem.scope(),
            finding: paper.finding(&heading.name, &problem.scope()),
            cells: Vec::new(),
        });
        column.cells.push(Cell {
            problem: problem.id().clone(),
            runs: errors.count,
            mean: errors.mean,
            deviation: errors.deviation,
            verdict: published.as_ref().map(|published| Verdict::of(&errors, published)),
            published,
        });
    }
    columns.into_values().collect()
}
