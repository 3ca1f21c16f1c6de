//! One paper's tables: its gains, means and claims beside ours.

use std::collections::BTreeSet;

use mh_lab::{
    Reproduction, Scope, Verdict,
    paper::{Column, Extreme, Gain, Rank, Ranking, Tally},
};

use crate::markdown::{code, table};

/// More misses than this are a whole column's, and are not listed.
const MOST_LISTED: usize = 6;

/// A row for each headline algorithm and place.
pub(super) fn gains(all: &[Reproduction]) -> String {
    let mut gains: Vec<&Gain> = all.iter().take(1).flat_map(|one| &one.gains).collect();
    if gains.is_empty() {
        return "The paper prints no means of its base, so the size of its gain is unknown.\n"
            .into();
    }
    gains.sort_by_key(|gain| (&gain.headline, place_order(&gain.scope)));
    let row = |gain: &Gain| {
        let [same, opposite] = gain.significant();
        vec![
            format!("{} over {}", code(&gain.headline), code(&gain.base)),
            place(&gain.scope),
            gain.runs.to_string(),
            gain.verdict().to_string(),
            same_sign(gain),
            format!("{same}, {opposite}"),
            gain.p().map(p_value).unwrap_or_default(),
            factors(gain),
            gain.share().map(|share| format!("{:.0}%", 100.0 * share)).unwrap_or_default(),
        ]
    };
    let header =
        ["Gain", "On", "Runs", "Verdict", "Same sign", "Significant", "p", "Size", "Share"];
    table(&header, gains.into_iter().map(row))
}

pub(super) fn same_sign(gain: &Gain) -> String {
    format!("{} of {}", gain.same_sign(), gain.ratios.len())
}

pub(super) fn factors(gain: &Gain) -> String {
    let factor = |x: f64| format!("×{x:.0$}", if x < 10.0 { 2 } else { 0 });
    let factors = gain.factors().map(|both| both.map(factor).join(" → "));
    factors.unwrap_or_default()
}

/// The published means that a column meets, and those that its base does.
pub(super) fn met(column: &Column) -> [String; 2] {
    let [met, all] = column.met();
    [format!("{met} of {all}"), column.met_by_base().map(|n| n.to_string()).unwrap_or_default()]
}

fn p_value(p: f64) -> String {
    if p < 0.001 { "<0.001".into() } else { format!("{p:.3}") }
}

pub(super) fn means(all: &[Reproduction]) -> String {
    [verdicts(all)].into_iter().chain(extremes(all)).collect::<Vec<_>>().join("\n")
}

pub(super) fn claims(all: &[Reproduction]) -> String {
    let tables = [Some(tallies(all)), ranks(all), statements(all)];
    tables.into_iter().flatten().collect::<Vec<_>>().join("\n")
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
        let heading = [name(column), place(&column.scope), column.cells[0].runs.to_string()];
        let row = heading.into_iter().chain(counts.map(|count| count.to_string()));
        (column.met()[1] > 0).then(|| row.chain(met(column)).chain([misses(column)]).collect())
    });
    let counts = ["agrees", "near", "unsure", "better", "worse", "Met", "By its base", "Missed"];
    table(&[&["Column", "On", "Runs"], &counts[..]].concat(), rows)
}

/// The best and the worst run, where the paper prints them.
fn extremes(all: &[Reproduction]) -> Option<String> {
    let spell = |Extreme { ours, published, verdict, .. }| {
        let verdict = verdict.map_or("suspect".into(), |verdict| verdict.to_string());
        format!("{published:.2} → {ours:.2} {verdict}")
    };
    let rows = all.iter().flat_map(|one| &one.columns).flat_map(|column| {
        column.cells.iter().filter_map(move |cell| {
            let problem = format!("{} F{}", cell.problem.suite, cell.problem.function);
            let heading = [code(&column.name), problem, cell.runs.to_string()];
            Some(heading.into_iter().chain([cell.best?, cell.worst?].map(spell)).collect())
        })
    });
    let rows: Vec<Vec<String>> = rows.collect();
    (!rows.is_empty()).then(|| table(&["Column", "On", "Runs", "Best error", "Worst error"], rows))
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
    let outcome = tally.why_not_counted().map_or(outcome(tally.holds()), |_| "not counted");
    format!("{} → {} ({}) {outcome}", tally.published, tally.ours, tally.runs)
}

fn outcome(holds: Option<bool>) -> &'static str {
    holds.map_or("undecided", |holds| if holds { "holds" } else { "**reversed**" })
}

fn statements(all: &[Reproduction]) -> Option<String> {
    let statements = &all.first()?.statements;
    let rows = statements.iter().map(|one| {
        let texts = [one.source, &one.claim, &place(&one.scope), &one.ours, outcome(one.holds)];
        texts.map(str::to_owned).into()
    });
    (!statements.is_empty()).then(|| table(&["Source", "Claim", "On", "Ours", "Outcome"], rows))
}

/// The Friedman ranks of each published table whose columns were all run.
fn ranks(all: &[Reproduction]) -> Option<String> {
    let rankings = all.iter().flat_map(|one| {
        let complete = one.rankings.iter().filter(|ranking| ranking.is_complete);
        let fewest_runs = |ranking: &Ranking| {
            let is_ranked = |column: &&Column| {
                column.scope == ranking.scope && ranking.ranks.iter().any(|r| r.name == column.name)
            };
            one.columns.iter().filter(is_ranked).map(|column| column.cells[0].runs).min()
        };
        complete.filter_map(move |ranking| Some((ranking, fewest_runs(ranking)?)))
    });
    let mut rankings = firsts(rankings, |(ranking, _)| &ranking.scope);
    rankings.sort_by_key(|(ranking, _)| place_order(&ranking.scope));
    let rows = rankings.first()?.0.ranks.iter().map(|first| {
        let cell = |(ranking, _): &(&Ranking, usize)| {
            let rank = ranking.ranks.iter().find(|rank| rank.name == first.name);
            rank.map(rank_and_test).unwrap_or_default()
        };
        [code(&first.name)].into_iter().chain(rankings.iter().map(cell)).collect()
    });
    let places =
        rankings.iter().map(|(ranking, runs)| format!("{} ({runs})", place(&ranking.scope)));
    let header: Vec<_> = ["Mean rank".to_owned()].into_iter().chain(places).collect();
    Some(table(&header, rows))
}

fn rank_and_test(rank: &Rank) -> String {
    let test = rank.post_hoc.map(|test| {
        let [published, ours] = [test.published, test.ours].map(p_value);
        format!("; p {published} → {ours} {}", outcome(test.holds()))
    });
    format!("{:.2} → {:.2}{}", rank.published, rank.ours, test.unwrap_or_default())
}
