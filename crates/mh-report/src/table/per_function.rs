//! What the tables with a row for each function share.

use std::collections::BTreeSet;

use super::{Column, Entry, Table};
use crate::analysis::{Group, Row};
use crate::words::count;

/// A table whose key columns are filled in, to which `entries` adds each row's rest.
pub(super) fn table(
    group: &Group<'_>,
    name: &str,
    subject: &str,
    rest: Vec<Column>,
    entries: impl Fn(&Row<'_>) -> Vec<Entry>,
) -> Table {
    let dims: BTreeSet<_> = group.rows.iter().map(|row| row.problem.key.dim).collect();
    let mut columns = vec![Column::text("Function")];
    columns.extend((dims.len() > 1).then(|| Column::number("D")));
    let keys = columns.len();
    columns.extend(rest);
    let row = |row: &&Row<'_>| {
        let key = &row.problem.key;
        let start = [Entry::Text(key.function.to_string()), key.dim.map(Entry::Count).into()];
        start.into_iter().take(keys).chain(entries(row)).collect()
    };
    let empty = Table::new(group.file_name(name), format!("{subject} on {}", group.title), columns);
    Table { keys, rows: group.rows.iter().map(row).collect(), ..empty }
}

pub(super) fn add_footer(table: &mut Table, title: &str, entries: impl Iterator<Item = Entry>) {
    let keys = [title, ""].into_iter().take(table.keys).map(Entry::from);
    table.footer.push(keys.chain(entries).collect());
}

/// `51 runs`, or `3 to 51 runs`.
pub(super) fn runs(group: &Group<'_>) -> String {
    let sizes: BTreeSet<usize> = group.cells().map(|cell| cell.losses.len()).collect();
    let most = count(sizes.last().copied().unwrap_or(0), "run");
    sizes
        .first()
        .filter(|_| sizes.len() > 1)
        .map_or(most.clone(), |fewest| format!("{fewest} to {most}"))
}
