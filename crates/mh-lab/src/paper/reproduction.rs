//! Our results beside a paper's.

use std::collections::BTreeMap;

use super::{
    Cell, Column, Errors, Extreme, Gain, Measure, Paper, Published, Ranking, Role, Samples,
    Statement, Tally, Verdict,
    claims::{self, Runs},
    gain::gains,
    protocol::table_scope,
    verdict::Side,
};
use crate::{
    Instance, Results, Study,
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
    /// Its gains over its base algorithm, where it prints the means of both.
    pub gains: Vec<Gain>,
    /// Its tallies of wins, ties and losses.
    pub tallies: Vec<Tally>,
    /// Its tables of Friedman ranks.
    pub rankings: Vec<Ranking>,
    /// Its other claims.
    pub statements: Vec<Statement>,
}

impl Reproduction {
    /// One for each paper in a folder's study, and so none for a plain study.
    pub fn of(results: &Results) -> Vec<Self> {
        Self::of_samples(results.study(), results)
    }

    /// The same for runs that are kept elsewhere.
    #[doc(hidden)]
    pub fn of_samples(study: &Study, samples: &dyn Samples) -> Vec<Self> {
        let papers = study.papers().into_iter().flat_map(Paper::named);
        papers.map(|paper| Self::of_paper(paper, Runs { study, samples })).collect()
    }

    fn of_paper(paper: &'static Paper, runs: Runs<'_>) -> Self {
        let mut columns: Vec<Column> = (runs.study.columns.iter())
            .filter(|(heading, _)| heading.paper == paper.name())
            .flat_map(|(heading, labels)| columns(paper, heading, labels, runs))
            .collect();
        columns.sort_by(|a, b| a.scope.cmp(&b.scope));
        hold_bases_against_headlines(&mut columns, runs);
        let statements = paper.statements.iter().flat_map(|entry| entry.judge(&columns, runs));
        Self {
            paper,
            gains: gains(&columns),
            tallies: claims::tallies(paper, &columns, runs),
            rankings: claims::rankings(paper, &columns, runs),
            statements: statements.collect(),
            columns,
        }
    }

    /// Why some of our runs get no verdict and enter no claim, if any do not.
    pub fn why_not_judged(&self) -> Option<String> {
        let cells = || self.columns.iter().flat_map(|column| &column.cells);
        let departures: Vec<&str> = cells().filter_map(|cell| cell.departure.as_deref()).collect();
        let (first, all) = (departures.first()?, cells().count());
        let which = match departures.len() {
            count if count == all => "These runs get".to_owned(),
            count => format!("{count} of our {all} means get"),
        };
        let example = if departures.iter().all(|one| one == first) { ":" } else { ". For one," };
        Some(format!(
            "{which} no verdict and enter no claim, because they do not follow the {} paper's \
             protocol{example} {first}.",
            self.paper.name()
        ))
    }
}

fn columns(paper: &Paper, heading: &Heading, labels: &Labels, runs: Runs<'_>) -> Vec<Column> {
    let mut columns = BTreeMap::new();
    for series in labels.iter().filter_map(|(id, label)| runs.study.find(label, id)) {
        let (label, problem) = (series.algorithm.label(), series.problem);
        let Some(cell) = cell(paper, &heading.name, label, problem, runs) else { continue };
        let scope = table_scope(problem);
        let column = columns.entry((scope.clone(), label)).or_insert_with(|| Column {
            name: heading.name.clone(),
            label: label.to_owned(),
            basis: series.algorithm.basis(),
            role: if heading.guest.is_some() { Role::Guest } else { paper.role(&heading.name) },
            finding: paper.finding(&heading.name, &scope),
            scope,
            cells: Vec::new(),
        });
        column.cells.push(cell);
    }
    for column in columns.values_mut() {
        column.cells.sort_by_key(|cell| cell.problem.function);
    }
    columns.into_values().collect()
}

fn cell(
    paper: &Paper,
    name: &str,
    label: &str,
    problem: &Instance,
    runs: Runs<'_>,
) -> Option<Cell> {
    let summary = runs.samples.errors(label, problem)?;
    let errors = runs.samples.measure(label, problem, Measure::Error);
    let departure = paper.departure(name, problem);
    let published = Published::find(paper.name(), name, problem).filter(|_| departure.is_none());
    let extreme = |side| Extreme::of(side, &errors, published.as_ref()?);
    Some(Cell {
        problem: problem.id().clone(),
        runs: summary.runs,
        mean: summary.mean,
        deviation: summary.deviation,
        verdict: published.as_ref().map(|published| Verdict::of(summary, &errors, published)),
        base_verdict: None,
        best: extreme(Side::Best),
        worst: extreme(Side::Worst),
        published,
        departure,
    })
}

/// The control: agreement that the base algorithm reaches too says nothing about the headline.
fn hold_bases_against_headlines(columns: &mut [Column], runs: Runs<'_>) {
    let bases: Vec<Column> = columns.iter().filter(|one| one.role == Role::Base).cloned().collect();
    for headline in columns.iter_mut().filter(|column| column.role == Role::Headline) {
        let Some(base) = headline.base(&bases) else { continue };
        let verdict = |cell: &Cell| {
            let &Cell { runs: count, mean, deviation, .. } = base.cell(&cell.problem)?;
            let problem = runs.study.problem(&cell.problem)?;
            let errors = runs.samples.measure(&base.label, problem, Measure::Error);
            let summary = Errors { runs: count, mean, deviation };
            Some(Verdict::of(summary, &errors, cell.published.as_ref()?))
        };
        for cell in &mut headline.cells {
            cell.base_verdict = verdict(cell);
        }
    }
}
