//! One paper's tables: its means, tallies and ranks beside ours.

use std::collections::BTreeSet;

use mh_lab::{
    Reproduction, Results, Scope, Verdict,
    paper::{Column, Ranking, Tally},
};

use crate::markdown::{code, table};

/// More misses than this are a whole column's, and are not listed.
const MOST_LISTED: usize = 6;

/// Each figure comes from the first of `parts` that has it.
pub(super) fn tables(parts: &[Results]) -> String {
    let all: Vec<Reproduction> = parts.iter().flat_map(Reproduction::of).collect();
    let tables = [verdicts(&all), tallies(&all)].into_iter().chain(ranks(&all));
    tables.collect::<Vec<_>>().join("\n")
}

/// The first item with each key.
fn firsts<T, K: Ord>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> Vec<T> {
    let mut seen = BTreeSet::new();
    items.filter(|item| seen.insert(key(item))).collect()
}

/// CEC2017 needs no name, being the usual suite.
pub(super) fn place(scope: &Scope) -> String {
    match scope.dim {
        Some(dim) if scope.suite == "cec2017" => format!("D={dim}"),
        _ => scope.suite.clone(),
    }
}

fn place_order(scope: &Scope) -> (bool, &Scope) {
    (scope.suite != "cec2017", scope)
}

/// How many cells of each column that has published means got each verdict.
fn verdicts(all: &[Reproduction]) -> String {
    let name = |column: &Column| code(if column.is_guest() { &column.label } else { &column.name });
    let columns = all.iter().flat_map(|one| &one.columns);
    let mut columns = firsts(columns, |column| (name(column), &column.scope));
    let names: Vec<_> = columns.iter().map(|column| name(column)).collect();
    columns.sort_by_key(|&column| {
        (names.iter().position(|first| *first == name(column)), place_order(&column.scope))
    });
    let rows = columns.into_iter().filter_map(|column| {
        let counts = Verdict::ALL.map(|verdict| column.count(verdict));
        let met = column.count(Verdict::Agrees) + column.count(Verdict::Near);
        let percent = (100.0 * met as f64 / counts.iter().sum::<usize>() as f64).round();
        let heading = [name(column), place(&column.scope), column.cells[0].runs.to_string()];
        let row = heading.into_iter().chain(counts.map(|count| count.to_string()));
        percent.is_finite().then(|| row.chain([format!("{percent}%"), misses(column)]).collect())
    });
    let counts = ["agrees", "near", "unsure", "better", "worse", "Met", "Missed"];
    table(&[&["Column", "On", "Runs"], &counts[..]].concat(), rows)
}

fn misses(column: &Column) -> String {
    let misses = column.cells.iter().filter_map(|cell| match cell.counted_verdict()? {
        Verdict::Better => Some(format!("F{}↓", cell.problem.function)),
        Verdict::Worse => Some(format!("F{}↑", cell.problem.function)),
        _ => None,
    });
    let misses: Vec<_> = misses.collect();
    if misses.len() > MOST_LISTED { "many".into() } else { misses.join(" ") }
}

/// A row for each pair of columns, and for each place the paper's tally and ours.
fn tallies(all: &[Reproduction]) -> String {
    let tallies = all.iter().flat_map(|one| &one.tallies);
    let tallies = firsts(tallies, |tally| (tally.control, tally.opponent, &tally.scope));
    let mut scopes = firsts(tallies.iter().map(|tally| &tally.scope), |&scope| scope);
    scopes.sort_by_key(|scope| place_order(scope));
    let pair = |tally: &Tally| (tally.control, tally.opponent);
    let rows = firsts(tallies.iter(), |tally| pair(tally)).into_iter().map(|first| {
        let cells = scopes.iter().map(|&scope| {
            let found = tallies.iter().find(|one| pair(one) == pair(first) && one.scope == *scope);
            found.map(|tally| claim(tally)).unwrap_or_default()
        });
        let heading = format!("{} against {}", code(first.control), code(first.opponent));
        [heading].into_iter().chain(cells).collect()
    });
    let places = scopes.iter().map(|scope| place(scope));
    table(&["Claim".to_owned()].into_iter().chain(places).collect::<Vec<_>>(), rows)
}

fn claim(tally: &Tally) -> String {
    let outcome = match tally.holds() {
        Some(true) => "holds",
        Some(false) => "**reversed**",
        None if tally.why_not_counted().is_some() => "not counted",
        None => "undecided",
    };
    format!("{} → {} ({}) {outcome}", tally.published, tally.ours, tally.runs)
}

/// The Friedman ranks of each published table whose columns were all run.
fn ranks(all: &[Reproduction]) -> Option<String> {
    let rankings = all.iter().flat_map(|one| {
        let complete = one.rankings.iter().filter(|ranking| ranking.is_complete);
        complete.map(|ranking| (ranking, one.columns[0].cells[0].runs))
    });
    let mut rankings = firsts(rankings, |(ranking, _)| &ranking.scope);
    rankings.sort_by_key(|(ranking, _)| place_order(&ranking.scope));
    let rows = rankings.first()?.0.ranks.iter().map(|first| {
        let cell = |(ranking, _): &(&Ranking, usize)| {
            let rank = ranking.ranks.iter().find(|rank| rank.name == first.name);
            rank.map(|rank| format!("{:.2} → {:.2}", rank.published, rank.ours)).unwrap_or_default()
        };
        [code(&first.name)].into_iter().chain(rankings.iter().map(cell)).collect()
    });
    let places =
        rankings.iter().map(|(ranking, runs)| format!("{} ({runs})", place(&ranking.scope)));
    let header: Vec<_> = ["Mean rank".to_owned()].into_iter().chain(places).collect();
    Some(table(&header, rows))
}
