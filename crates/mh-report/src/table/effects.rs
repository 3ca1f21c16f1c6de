//! The p-value and effect size behind each sign of the table of means.

use super::{Column, Entry, Table, per_function};
use crate::analysis::{Group, Row};

pub(crate) fn table(group: &Group<'_>) -> Option<Table> {
    let (&control, others) =
        group.algorithms.split_first().filter(|(_, others)| !others.is_empty())?;
    let columns =
        |&other: &usize| ["p", "A"].map(|title| Column::number(title).under(group.label(other)));
    let entries = |row: &Row<'_>| {
        let test = |other: &usize| row.cells.get(other)?.test(row.cells.get(&control)?);
        let entries = |other| match test(other) {
            Some(test) => [Entry::tested(test.p, group.alpha), Entry::Fixed(test.a, 2)],
            None => [Entry::Empty, Entry::Empty],
        };
        others.iter().flat_map(entries).collect()
    };
    let control = group.label(control);
    let subject = format!("Rank-sum tests and effect sizes of {control} against each algorithm");
    let note = format!(
        "p is two-sided, not adjusted, and in bold below {}. Vargha and Delaney's A is the probability that a run of \
         {control} beats a run of the other, a tie counting half: 0.56 is a small effect, 0.64 medium and 0.71 large.",
        group.alpha
    );
    let table = per_function::table(
        group,
        "effect-sizes",
        &subject,
        others.iter().flat_map(columns).collect(),
        entries,
    );
    group.has_runs().then_some(Table { note, ..table })
}
