//! Mean ranks, with a column for each suite and dimension.

use std::collections::HashMap;

use super::{Column, Entry, Table};
use crate::analysis::Group;
use crate::analysis::standings::Standings;
use crate::comparison::Algorithm;

/// The rows are in the order of `standings`.
pub(crate) fn table(groups: &[Group<'_>], standings: Option<&Standings<'_>>) -> Option<Table> {
    let ranked: Vec<_> =
        groups.iter().filter_map(|group| Some((group, group.ranking.as_ref()?))).collect();
    let [(first, _), _, ..] = ranked[..] else { return None };
    let mut columns = vec![Column::text("Algorithm")];
    columns.extend(ranked.iter().map(|(group, _)| Column::number(&group.title)));
    let mut table =
        Table::new("ranks-by-suite".into(), "Mean rank by suite and dimension".into(), columns);
    table.note = "Each column ranks the algorithms that it has; its best is in bold.".into();
    let blank = |algorithm: &Algorithm| {
        [Entry::Text(algorithm.name().into())]
            .into_iter()
            .chain(vec![Entry::Empty; ranked.len()])
            .collect()
    };
    table.rows = first.comparison.algorithms.iter().map(blank).collect();
    for (column, (_, ranking)) in ranked.iter().enumerate() {
        for place in &ranking.places {
            let is_best = place.mean_rank == ranking.places[0].mean_rank;
            table.rows[place.algorithm][column + 1] =
                Entry::Fixed(place.mean_rank, 2).bold_if(is_best);
        }
    }
    let leaders = standings.iter().flat_map(|standings| standings.group.in_order());
    let places: HashMap<&str, usize> =
        leaders.map(|algorithm| first.label(algorithm)).zip(0..).collect();
    table.rows.sort_by_cached_key(|row| {
        places.get(row[0].text().as_str()).copied().unwrap_or(usize::MAX)
    });
    Some(table)
}
