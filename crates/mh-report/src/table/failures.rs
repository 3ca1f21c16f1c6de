//! The share of failed runs, and the averages that survive them.

use super::{Column, Entry, Table, per_function};
use crate::analysis::{Group, Row};

pub(crate) fn table(group: &Group<'_>) -> Option<Table> {
    group.rows.iter().find(|row| row.is_by_median)?;
    let columns = |&algorithm: &usize| {
        ["Failed %", "Median", "Mean of rest"]
            .map(|title| Column::number(title).under(group.label(algorithm)))
    };
    let entries = |row: &Row<'_>| {
        let best = row.best().filter(|_| row.is_by_median);
        let entries = |algorithm: &usize| {
            let Some(cell) = row.cells.get(algorithm) else { return [const { Entry::Empty }; 3] };
            let result = |loss: f64| Entry::Scientific(row.problem.signed(loss));
            let rest: Vec<f64> = cell.losses.iter().copied().filter(|x| x.is_finite()).collect();
            let median = Some(cell.summary.median).filter(|median| median.is_finite());
            let is_best = best.is_some_and(|best| cell.compare(best).is_eq());
            [
                Entry::Fixed(100.0 * cell.failed_share(), 1),
                median.map(|median| result(median).bold_if(is_best)).into(),
                mh_stats::mean(&rest).ok().map(result).into(),
            ]
        };
        group.algorithms.iter().flat_map(entries).collect()
    };
    let columns = group.algorithms.iter().flat_map(columns).collect();
    let table = per_function::table(group, "failed-runs", "Failed runs", columns, entries);
    let note = "A failed run is infeasible, NaN or infinite. The median counts it as the worst, and \
                is in bold where it decides the best. Where half the runs or more failed there is \
                none, and the share that failed decides.";
    Some(Table { note: note.into(), ..table })
}
