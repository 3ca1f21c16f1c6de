//! The best, median and worst run.

use mh_stats::Summary;

use super::{Column, Entry, Table, per_function};
use crate::analysis::{Group, Row};

pub(crate) fn table(group: &Group<'_>) -> Option<Table> {
    const FIGURES: [fn(&Summary) -> f64; 3] = [|s| s.min, |s| s.median, |s| s.max];
    let columns = |&algorithm: &usize| {
        ["Best", "Median", "Worst"].map(|title| Column::number(title).under(group.label(algorithm)))
    };
    let entries = |row: &Row<'_>| {
        let least = FIGURES.map(|figure| row.least(figure));
        let entries = |algorithm: &usize| {
            [0, 1, 2].map(|i| {
                let loss = row
                    .cells
                    .get(algorithm)
                    .filter(|cell| cell.has_runs())
                    .map(|cell| FIGURES[i](&cell.summary));
                loss.map(|loss| {
                    Entry::Scientific(row.problem.signed(loss)).bold_if(Some(loss) == least[i])
                })
                .into()
            })
        };
        group.algorithms.iter().flat_map(entries).collect()
    };
    let subject =
        format!("Best, median and worst {} over {}", group.noun(), per_function::runs(group));
    let table = per_function::table(
        group,
        "best-median-worst",
        &subject,
        group.algorithms.iter().flat_map(columns).collect(),
        entries,
    );
    group.has_runs().then(|| Table { note: "The best of each figure is in bold.".into(), ..table })
}
