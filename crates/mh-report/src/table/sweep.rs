//! The settings of one algorithm, ranked among themselves.

use std::collections::{BTreeMap, BTreeSet};

use super::{Column, Entry, Table};
use crate::analysis::{Group, MeanRanks};
use crate::words::count;

/// A table for each algorithm that appears with several settings, as in `gwo:population=50`.
pub(crate) fn tables(group: &Group<'_>) -> Vec<Table> {
    let mut families: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for &algorithm in &group.algorithms {
        if let Some((name, _)) = settings(group, algorithm) {
            families.entry(name).or_default().push(algorithm);
        }
    }
    families.iter().filter_map(|(name, members)| sweep(group, name, members)).collect()
}

fn settings<'a>(
    group: &Group<'a>,
    algorithm: usize,
) -> Option<(&'a str, BTreeMap<&'a str, &'a str>)> {
    let mut parts = group.comparison.algorithms[algorithm].label.split(':');
    Some((parts.next()?, parts.map(|part| part.split_once('=')).collect::<Option<_>>()?))
}

fn sweep(group: &Group<'_>, name: &str, members: &[usize]) -> Option<Table> {
    let mut ranking = MeanRanks::of(&group.rows, members, group.alpha)?;
    let best = ranking.places[0].mean_rank;
    ranking.places.sort_by_key(|place| place.column);
    let settings: Vec<_> =
        members.iter().filter_map(|&member| Some(settings(group, member)?.1)).collect();
    let varies = |parameter: &&str| {
        settings.iter().any(|other| other.get(parameter) != settings[0].get(parameter))
    };
    let parameters: BTreeSet<&str> =
        settings.iter().flat_map(|setting| setting.keys().copied()).filter(varies).collect();

    let mut columns: Vec<Column> =
        parameters.iter().map(|&parameter| Column::text(parameter)).collect();
    columns.extend([
        Column::number("Mean rank"),
        Column::number("Best on"),
        Column::tally("W/T/L"),
    ]);
    let caption =
        format!("Settings of {name} on {} ({})", group.title, count(ranking.problems, "problem"));
    let mut table = Table::new(group.file_name(&format!("sweep {name}")), caption, columns);
    table.keys = parameters.len();
    table.note = "The ranks are among these settings alone. W/T/L gives the first row's wins, ties and losses against \
                  each setting, by the rank-sum test."
        .into();
    for (place, setting) in ranking.places.iter().zip(&settings) {
        let values = parameters
            .iter()
            .map(|parameter| setting.get(parameter).copied().unwrap_or("default").into());
        let tally = (place.column > 0)
            .then(|| Entry::tally(group.head_to_head(members[0], place.algorithm).tests));
        let figures = [
            Entry::Fixed(place.mean_rank, 2).bold_if(place.mean_rank == best),
            Entry::Count(place.firsts),
            tally.into(),
        ];
        table.rows.push(values.chain(figures).collect());
    }
    Some(table.without_empty_columns())
}
