//! Tables with a row for each algorithm.

use std::collections::{BTreeMap, BTreeSet};

use mh_stats::{Adjustment, adjust};

use super::{Column, Entry, Table};
use crate::analysis::{Group, Ranking};
use crate::words::{count, p_equals, short};

pub(crate) fn adjusted(p: &[f64], method: Adjustment) -> Vec<f64> {
    adjust(p, method).expect("the tests give probabilities")
}

/// The table beside the critical-difference diagram, with the same groups.
pub(crate) fn ranks(group: &Group<'_>) -> Option<Table> {
    let ranking = group.ranking.as_ref()?;
    let (test, difference) = ranking.test.as_ref()?;
    let columns = vec![
        Column::text("Algorithm"),
        Column::number("Mean rank"),
        Column::text("Groups"),
        Column::number("Nemenyi p"),
    ];
    let caption =
        format!("Friedman ranks on {} ({})", group.title, count(ranking.problems, "problem"));
    let mut table = Table::new(group.file_name("ranks"), caption, columns);
    table.note = format!(
        "Friedman's χ² = {} ({}); Iman and Davenport's F = {} ({}). Algorithms that share a letter are within the \
         critical difference of {difference:.2} (Nemenyi's test, α = {}); p is against the first row.",
        short(test.chi_squared),
        p_equals(test.p),
        short(test.iman_davenport),
        p_equals(test.iman_davenport_p),
        group.alpha
    );
    let cliques = ranking.cliques();
    for (i, place) in ranking.places.iter().enumerate() {
        let own: Vec<usize> =
            (0..cliques.len()).filter(|&clique| cliques[clique].contains(&i)).collect();
        let groups = match own[..] {
            [first, _, _, _, _, .., last] => format!("{} to {}", letters(first), letters(last)),
            _ => own.into_iter().map(letters).collect::<Vec<_>>().join(" "),
        };
        let p = test.nemenyi(ranking.places[0].column, place.column).ok().filter(|_| i > 0);
        table.rows.push(vec![
            group.label(place.algorithm).into(),
            Entry::Fixed(place.mean_rank, 2),
            Entry::Text(groups),
            p.map(|p| Entry::tested(p, group.alpha)).into(),
        ]);
    }
    Some(table)
}

/// a, b, … z, aa, ab, …
fn letters(index: usize) -> String {
    let last = char::from(b'a' + (index % 26) as u8);
    if index < 26 { last.into() } else { format!("{}{last}", letters(index / 26 - 1)) }
}

pub(crate) fn post_hoc(group: &Group<'_>) -> Option<Table> {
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

pub(crate) fn tallies(group: &Group<'_>) -> Option<Table> {
    let duel = |&other: &usize| {
        let duel = group.duel(group.control(), other);
        Some((other, duel.signed_rank?, duel))
    };
    let duels: Vec<_> = group.algorithms[1..].iter().filter_map(duel).collect();
    duels.first()?;
    let holm =
        adjusted(&duels.iter().map(|(_, test, _)| test.p).collect::<Vec<_>>(), Adjustment::Holm);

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
        "Means counts the problems by their means, with no test. Wilcoxon's signed-rank test pairs the means by \
         problem; R+ sums the ranks where {control} is better."
    );
    for ((other, test, duel), holm) in duels.iter().zip(holm) {
        table.rows.push(vec![
            group.label(*other).into(),
            Entry::tally(duel.tests),
            Entry::tally(duel.means),
            Entry::Fixed(test.negative, 1),
            Entry::Fixed(test.positive, 1),
            Entry::P(test.p),
            Entry::tested(holm, group.alpha),
        ]);
    }
    Some(table.without_empty_columns())
}

/// A table for each algorithm that appears with several settings, as in `gwo:population=50`.
pub(crate) fn sweeps(group: &Group<'_>) -> Vec<Table> {
    let mut families: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for &algorithm in &group.algorithms {
        if let Some((name, _)) = settings(group.label(algorithm)) {
            families.entry(name).or_default().push(algorithm);
        }
    }
    families.iter().filter_map(|(name, members)| sweep(group, name, members)).collect()
}

fn settings(label: &str) -> Option<(&str, BTreeMap<&str, &str>)> {
    let mut parts = label.split(':');
    Some((parts.next()?, parts.map(|part| part.split_once('=')).collect::<Option<_>>()?))
}

fn sweep(group: &Group<'_>, name: &str, members: &[usize]) -> Option<Table> {
    let mut ranking = Ranking::of(&group.rows, members, group.alpha)?;
    let best = ranking.places[0].mean_rank;
    ranking.places.sort_by_key(|place| place.column);
    let settings: Vec<_> =
        members.iter().filter_map(|&member| Some(settings(group.label(member))?.1)).collect();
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
        let tally =
            (place.column > 0).then(|| Entry::tally(group.duel(members[0], place.algorithm).tests));
        let figures = [
            Entry::Fixed(place.mean_rank, 2).bold_if(place.mean_rank == best),
            Entry::Count(place.firsts),
            tally.into(),
        ];
        table.rows.push(values.chain(figures).collect());
    }
    Some(table.without_empty_columns())
}
