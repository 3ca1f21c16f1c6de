//! The share of runs that found a feasible engineering design.

use mh_lab::mh_problems::Suite;

use super::{Column, Entry, Table, per_function};
use crate::analysis::{Cell, Group, Row};

pub(crate) fn table(group: &Group<'_>) -> Option<Table> {
    group.suite().filter(|&suite| suite == Suite::Engineering)?;
    let columns = |&algorithm: &usize| {
        ["Feasible %", "At best %"].map(|title| Column::number(title).under(group.label(algorithm)))
    };
    let entries = |row: &Row<'_>| {
        let percents = |cell: &Cell<'_>| {
            let best = row.problem.best_possible;
            let at_best = cell.losses.iter().filter(|&&loss| Some(loss) == best).count();
            [1.0 - cell.failed_share(), at_best as f64 / cell.losses.len() as f64]
                .map(|share| Entry::Fixed(100.0 * share, 1))
        };
        let entries =
            |algorithm| row.cells.get(algorithm).map_or([const { Entry::Empty }; 2], percents);
        group.algorithms.iter().flat_map(entries).collect()
    };
    let columns = group.algorithms.iter().flat_map(columns).collect();
    let table = per_function::table(group, "feasible-runs", "Feasible runs", columns, entries);
    let note = "A feasible run found a design that meets every constraint, with no tolerance. A run \
                is at the best if it came within a relative 1E-08 of the best known value.";
    Some(Table { note: note.into(), ..table })
}
