//! The leader against each other algorithm.

use super::{Column, Entry, Table};
use crate::analysis::standings::Standings;
use crate::words::list;

pub(crate) fn table(standings: &Standings<'_>) -> Table {
    let Standings { group, ranking, opponents } = standings;
    let mut columns = vec![
        Column::text("Algorithm"),
        Column::text("Basis"),
        Column::number("Mean rank"),
        Column::number("Best on"),
    ];
    let against = [Column::tally("W/T/L"), Column::number("Error ratio"), Column::number("Holm p")];
    columns.extend(against.map(|column| column.under("The leader against it")));
    let mut table =
        Table::new("standings".into(), format!("Standings on {}", group.title), columns);
    for (i, place) in ranking.places.iter().enumerate() {
        let entrant = group.comparison.algorithms[place.algorithm].entrant.as_ref();
        let opponent = i.checked_sub(1).map(|i| &opponents[i]);
        let test = opponent.and_then(|opponent| opponent.test.as_ref());
        table.rows.push(vec![
            Entry::from(standings.label(i)).bold_if(place.mean_rank == ranking.places[0].mean_rank),
            entrant.map(|entrant| Entry::Text(entrant.basis().to_string())).into(),
            Entry::Fixed(place.mean_rank, 2),
            Entry::Count(place.firsts),
            opponent.map(|opponent| Entry::tally(opponent.result.tally())).into(),
            opponent.and_then(|opponent| opponent.result.error_ratio).map(Entry::Short).into(),
            test.map(|test| Entry::tested(test.adjusted_p, group.alpha)).into(),
        ]);
    }
    table.note = note(standings);
    table.without_empty_columns()
}

fn note(standings: &Standings<'_>) -> String {
    let Standings { group, opponents, .. } = standings;
    let averages = group.averages();
    let untested = (0..opponents.len()).filter(|&i| !opponents[i].result.is_tested());
    let untested: Vec<&str> = untested.map(|i| standings.label(i + 1)).collect();
    let mut note = match untested.len() {
        0 => "W/T/L counts the problems by the rank-sum test.".into(),
        all if all == opponents.len() => format!("W/T/L compares the {averages}, with no test."),
        _ => format!(
            "W/T/L counts the problems by the rank-sum test, but for {} by the {averages}.",
            list(untested, 4)
        ),
    };
    if opponents.iter().any(|opponent| opponent.result.error_ratio.is_some()) {
        note += " The ratio is its mean error over the leader's, on the median problem.";
    }
    if opponents.iter().any(|opponent| opponent.test.is_some()) {
        note += &match group.rows.len() {
            1 => " p is from the rank-sum test.".into(),
            _ => format!(" p is from the signed-rank test of the {averages}."),
        };
    }
    note
}
