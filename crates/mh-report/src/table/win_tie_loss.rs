//! The control's wins, ties and losses, and the signed-rank test.

use mh_stats::Adjustment;

use super::{Column, Entry, Table};
use crate::analysis::{Group, adjusted};

pub(crate) fn table(group: &Group<'_>) -> Option<Table> {
    let against = |&other: &usize| {
        let result = group.head_to_head(group.control(), other);
        Some((other, result.signed_rank?, result))
    };
    let results: Vec<_> = group.algorithms[1..].iter().filter_map(against).collect();
    results.first()?;
    let holm =
        adjusted(&results.iter().map(|(_, test, _)| test.p).collect::<Vec<_>>(), Adjustment::Holm);

    let mut columns = vec![Column::text("Opponent")];
    columns.extend(["Rank-sum", "Means"].map(|title| Column::tally(title).under("W/T/L")));
    columns
        .extend(["R+", "R−", "p", "Holm"].map(|title| Column::number(title).under("Signed-rank")));
    let control = group.label(group.control());
    let caption = format!("Wins, ties and losses of {control} on {}", group.title);
    let mut table = Table::new(group.file_name("win-tie-loss"), caption, columns);
    if group.has_runs() {
        table.note =
            format!("Rank-sum counts the problems by a test of the runs (α = {}). ", group.alpha);
    }
    table.note += &format!(
        "Means counts the problems by their {}, with no test. Wilcoxon's signed-rank test pairs those by \
         problem; R+ sums the ranks where {control} is better.",
        group.averages()
    );
    for ((other, test, result), holm) in results.iter().zip(holm) {
        table.rows.push(vec![
            group.label(*other).into(),
            Entry::tally(result.tests),
            Entry::tally(result.means),
            Entry::Fixed(test.negative, 1),
            Entry::Fixed(test.positive, 1),
            Entry::P(test.p),
            Entry::tested(holm, group.alpha),
        ]);
    }
    Some(table.without_empty_columns())
}
