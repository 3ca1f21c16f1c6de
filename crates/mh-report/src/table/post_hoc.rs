//! The control's mean rank against each other algorithm's.

use mh_stats::Adjustment;

use super::{Column, Entry, Table};
use crate::analysis::{Group, adjusted};

pub(crate) fn table(group: &Group<'_>) -> Option<Table> {
    let (test, _) = group.ranking.as_ref()?.test.as_ref()?;
    let others = test.against(0).ok()?;
    let p: Vec<f64> = others.iter().map(|other| other.p).collect();
    let adjusted = [Adjustment::Bonferroni, Adjustment::Holm, Adjustment::Hochberg]
        .map(|method| adjusted(&p, method));

    let mut columns = vec![Column::text("Algorithm")];
    columns.extend(["Mean rank", "z", "p"].map(Column::number));
    columns.extend(
        ["Bonferroni", "Holm", "Hochberg"].map(|title| Column::number(title).under("Adjusted p")),
    );
    let control = group.label(group.control());
    let caption = format!("Post hoc tests of {control} against each algorithm on {}", group.title);
    let mut table = Table::new(group.file_name("post-hoc"), caption, columns);
    table.note = format!(
        "The mean rank of {control} is {:.2}, and z is positive where that is the better one. Adjusted p-values below {} \
         are in bold. With fewer comparisons to allow for, these tests can find differences that Nemenyi's does not.",
        test.mean_ranks[0], group.alpha
    );
    for (i, other) in others.iter().enumerate() {
        let label = group.label(group.algorithms[other.algorithm]);
        let mut row = vec![
            label.into(),
            Entry::Fixed(test.mean_ranks[other.algorithm], 2),
            Entry::Fixed(other.z, 2),
            Entry::P(other.p),
        ];
        row.extend(adjusted.iter().map(|p| Entry::tested(p[i], group.alpha)));
        table.rows.push(row);
    }
    Some(table)
}
