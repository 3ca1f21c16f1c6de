//! Tables with a row for each function.

use std::collections::BTreeSet;

use mh_stats::Summary;

use super::{Column, Entry, Table};
use crate::analysis::{Cell, Group, Row};
use crate::words::count;

/// A table whose key columns are filled in, to which `entries` adds each row's rest.
fn table(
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

fn add_footer(table: &mut Table, title: &str, entries: impl Iterator<Item = Entry>) {
    let keys = [title, ""].into_iter().take(table.keys).map(Entry::from);
    table.footer.push(keys.chain(entries).collect());
}

/// `51 runs`, or `3 to 51 runs`.
fn runs(group: &Group<'_>) -> String {
    let sizes: BTreeSet<usize> = group.cells().map(|cell| cell.losses.len()).collect();
    let most = count(sizes.last().copied().unwrap_or(0), "run");
    sizes
        .first()
        .filter(|_| sizes.len() > 1)
        .map_or(most.clone(), |fewest| format!("{fewest} to {most}"))
}

pub(crate) fn means(group: &Group<'_>) -> Table {
    let (control, noun) = (group.control(), group.noun());
    let tested = group.has_runs() && group.algorithms.len() > 1;
    let column = |&algorithm: &usize| match tested && algorithm != control {
        true => Column::tested_mean(group.label(algorithm)),
        false => Column::mean(group.label(algorithm)),
    };
    let entries = |row: &Row<'_>| {
        let least = row.least(|summary| summary.mean);
        let entry = |algorithm: &usize| {
            let cell = row.cells.get(algorithm)?;
            let mean = Entry::Mean(row.problem.signed(cell.summary.mean), cell.deviation());
            let mean = mean.bold_if(Some(cell.summary.mean) == least);
            let control = row.cells.get(&control).filter(|_| *algorithm != control);
            Some(match control.and_then(|control| control.test(cell)) {
                Some(test) => Entry::Signed(Box::new(mean), test.decision(group.alpha)),
                None => mean,
            })
        };
        group.algorithms.iter().map(|algorithm| entry(algorithm).into()).collect()
    };
    let subject = match (group.has_runs(), group.cells().any(|cell| cell.deviation().is_some())) {
        (true, _) => format!("Mean {noun} ± standard deviation over {}", runs(group)),
        (false, true) => format!("Mean {noun} ± standard deviation"),
        (false, false) => format!("The {noun} of each algorithm"),
    };
    let mut table =
        table(group, "means", &subject, group.algorithms.iter().map(column).collect(), entries);
    if group.algorithms.len() > 1 {
        table.note = "The best mean is in bold.".into();
    }
    if tested {
        table.note += &format!(
            " +, ≈ and − say that {} is significantly better than, not significantly different from, or significantly \
             worse than that column (two-sided Wilcoxon rank-sum test, α = {}).",
            group.label(control),
            group.alpha
        );
        let tallies = group.algorithms[1..]
            .iter()
            .map(|&other| Entry::tally(group.duel(control, other).tests));
        add_footer(&mut table, "+/≈/−", [Entry::Empty].into_iter().chain(tallies));
    }
    if let Some(ranking) = &group.ranking {
        let mut ranks = vec![Entry::Empty; ranking.places.len()];
        for place in &ranking.places {
            ranks[place.column] = Entry::Fixed(place.mean_rank, 2)
                .bold_if(place.mean_rank == ranking.places[0].mean_rank);
        }
        add_footer(&mut table, "Mean rank", ranks.into_iter());
    }
    table
}

pub(crate) fn extremes(group: &Group<'_>) -> Option<Table> {
    const FIGURES: [fn(&Summary) -> f64; 3] = [|s| s.min, |s| s.median, |s| s.max];
    let columns = |&algorithm: &usize| {
        ["Best", "Median", "Worst"].map(|title| Column::number(title).under(group.label(algorithm)))
    };
    let entries = |row: &Row<'_>| {
        let least = FIGURES.map(|figure| row.least(figure));
        let entries = |algorithm: &usize| {
            [0, 1, 2].map(|i| {
                let loss = row
                    .cells
                    .get(algorithm)
                    .filter(|cell| cell.has_runs())
                    .map(|cell| FIGURES[i](&cell.summary));
                loss.map(|loss| {
                    Entry::Scientific(row.problem.signed(loss)).bold_if(Some(loss) == least[i])
                })
                .into()
            })
        };
        group.algorithms.iter().flat_map(entries).collect()
    };
    let subject = format!("Best, median and worst {} over {}", group.noun(), runs(group));
    let table = table(
        group,
        "best-median-worst",
        &subject,
        group.algorithms.iter().flat_map(columns).collect(),
        entries,
    );
    group.has_runs().then(|| Table { note: "The best of each figure is in bold.".into(), ..table })
}

/// The p-value and effect size behind each sign of the table of means.
pub(crate) fn effects(group: &Group<'_>) -> Option<Table> {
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
    let table =
        table(group, "effect-sizes", &subject, others.iter().flat_map(columns).collect(), entries);
    group.has_runs().then_some(Table { note, ..table })
}

/// Each timed algorithm's seconds for one run of every function on which all of them were timed.
pub(crate) fn total_seconds(group: &Group<'_>) -> Vec<(usize, f64)> {
    let seconds =
        |row: &Row<'_>, algorithm: &usize| row.cells.get(algorithm).and_then(Cell::mean_seconds);
    let is_timed =
        |algorithm: &&usize| group.rows.iter().any(|row| seconds(row, algorithm).is_some());
    let timed: Vec<usize> = group.algorithms.iter().filter(is_timed).copied().collect();
    let complete = group
        .rows
        .iter()
        .filter_map(|row| timed.iter().map(|a| seconds(row, a)).collect::<Option<Vec<_>>>());
    let totals = complete
        .reduce(|sums, row| sums.iter().zip(row).map(|(sum, seconds)| sum + seconds).collect());
    timed.into_iter().zip(totals.unwrap_or_default()).collect()
}

pub(crate) fn times(group: &Group<'_>, totals: &[(usize, f64)]) -> Option<Table> {
    totals.first()?;
    let columns =
        totals.iter().map(|&(algorithm, _)| Column::number(group.label(algorithm))).collect();
    let entries = |row: &Row<'_>| {
        let seconds =
            |(algorithm, _): &(usize, f64)| row.cells.get(algorithm).and_then(Cell::mean_seconds);
        totals.iter().map(|total| seconds(total).map(Entry::Short).into()).collect()
    };
    let mut table = table(group, "times", "Mean seconds per run", columns, entries);
    table.note =
        "These are wall-clock times. The total covers the functions that every column has.".into();
    add_footer(&mut table, "Total", totals.iter().map(|&(_, seconds)| Entry::Short(seconds)));
    Some(table)
}
