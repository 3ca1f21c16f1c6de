//! The summary data behind a section's tables.

use std::collections::{BTreeSet, HashMap};

use mh_lab::{Reproduction, Results};
use mh_stats::Summary;

use crate::Result;

const COLUMNS: &str = "algorithm,revision,suite,function,dim,runs,mean,std,median,published_mean,published_std,verdict";

/// A row for each algorithm and problem, from the first of `parts` that has them. Errors are
/// measured from the best known value.
pub(super) fn csv(parts: &[Results]) -> Result<Vec<u8>> {
    let mut csv = csv::Writer::from_writer(Vec::new());
    csv.write_record(COLUMNS.split(','))?;
    let mut written = BTreeSet::new();
    for results in parts {
        let (study, papers) = (results.study(), Reproduction::of(results));
        let cells: HashMap<_, _> = (papers.iter().flat_map(|paper| &paper.columns))
            .flat_map(|column| {
                column.cells.iter().map(|cell| ((&*column.label, &cell.problem), cell))
            })
            .collect();
        for algorithm in study.algorithms() {
            for problem in study.problems() {
                let (label, id, best) = (algorithm.label(), problem.id(), problem.best_known());
                let errors = results.runs(label, id).map(|run| run.value - best.unwrap_or(0.0));
                let Ok(ours) = Summary::of(&errors.collect::<Vec<_>>()) else { continue };
                if !written.insert((label, id)) {
                    continue;
                }
                let cell = cells.get(&(label, id));
                let theirs = cell.and_then(|cell| cell.published.as_ref());
                let verdict = cell.and_then(|cell| cell.counted_verdict());
                csv.serialize((
                    (label, algorithm.revision(), &id.suite, id.function, id.dim, ours.count),
                    [Some(ours.mean), ours.deviation, Some(ours.median)].map(number),
                    [theirs.map(|one| one.mean), theirs.and_then(|one| one.deviation)].map(number),
                    verdict.map(|verdict| verdict.to_string()),
                ))?;
            }
        }
    }
    Ok(csv.into_inner()?)
}

fn number(value: Option<f64>) -> Option<String> {
    value.map(|value| format!("{value:.5e}"))
}
