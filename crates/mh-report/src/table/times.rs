//! Seconds per run.

use super::{Column, Entry, Table, per_function};
use crate::analysis::{Cell, Group, Row};

pub(crate) fn table(group: &Group<'_>) -> Option<Table> {
    let totals = group.total_seconds();
    totals.first()?;
    let columns =
        totals.iter().map(|&(algorithm, _)| Column::number(group.label(algorithm))).collect();
    let entries = |row: &Row<'_>| {
        let seconds =
            |(algorithm, _): &(usize, f64)| row.cells.get(algorithm).and_then(Cell::mean_seconds);
        totals.iter().map(|total| seconds(total).map(Entry::Short).into()).collect()
    };
    let mut table = per_function::table(group, "times", "Mean seconds per run", columns, entries);
    table.note =
        "These are wall-clock times. The total covers the functions that every column has.".into();
    per_function::add_footer(
        &mut table,
        "Total",
        totals.iter().map(|&(_, seconds)| Entry::Short(seconds)),
    );
    Some(table)
}
