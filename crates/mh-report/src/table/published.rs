//! Tables of our results beside a paper's.

use std::collections::BTreeSet;

use mh_lab::paper::{self, Cell, Ranking, Role};
use mh_lab::{Reproduction, Scope, Verdict};

use super::{Column, Entry, Table, Tone};
use crate::comparison::suite_title;
use crate::words::{capitalised, count, list};

const RULE: &str = "A mean agrees if it is within 10%, or within a factor of 2 and not distinct (Welch's test, p < 0.01). It is \
                    near if within a factor of 2 but distinct, and unsure if beyond it but not distinct, unless every run is ten times off. Better and worse are \
                    both failures to reproduce. A mean is met if it agrees or is near. As a control, our base algorithm is \
                    held against the proposed one's published means too.";

/// Each item once, in the order of first appearance.
pub(crate) fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut found = Vec::new();
    for item in items {
        if !found.contains(&item) {
            found.push(item);
        }
    }
    found
}

fn marked(column: &paper::Column, has_finding: bool) -> String {
    column.heading() + if has_finding { " †" } else { "" }
}

/// Each finding once, after the names of the columns that it is about.
pub(crate) fn findings(columns: &[paper::Column]) -> Vec<(String, String)> {
    let is_one_suite = columns.iter().all(|column| column.scope.suite == columns[0].scope.suite);
    let about = |finding: &str| {
        let own = || columns.iter().filter(|column| column.finding.as_deref() == Some(finding));
        let names = list(distinct(own().map(paper::Column::heading)), 8);
        let suites = list(distinct(own().map(|column| suite_title(&column.scope.suite))), 3);
        let subject = if is_one_suite { names } else { format!("{names} on {suites}") };
        (subject, finding.replace('`', ""))
    };
    distinct(columns.iter().filter_map(|column| column.finding.as_deref()))
        .into_iter()
        .map(about)
        .collect()
}

pub(super) fn title(scope: &Scope) -> String {
    suite_title(&scope.suite) + &scope.dim.map(|dim| format!(", D = {dim}")).unwrap_or_default()
}

fn file_name(subject: &str, paper: &Reproduction, scope: &Scope) -> String {
    format!("{subject} {} {}", paper.paper.name(), title(scope).replace("D = ", "D"))
}

fn tone(verdict: Verdict) -> Tone {
    match verdict {
        Verdict::Agrees => Tone::Good,
        Verdict::Near => Tone::Fair,
        Verdict::Unsure => Tone::Neutral,
        Verdict::Better | Verdict::Worse => Tone::Bad,
    }
}

pub(super) fn verdict_entry(verdict: Verdict) -> Entry {
    Entry::Badge(verdict.to_string(), tone(verdict))
}

pub(super) fn outcome(holds: Option<bool>) -> Entry {
    match holds {
        Some(true) => Entry::Badge("holds".into(), Tone::Good),
        Some(false) => Entry::Badge("reversed".into(), Tone::Bad),
        None => Entry::Badge("undecided".into(), Tone::Neutral),
    }
}

/// The means that the columns meet, and those that their base does, if it has runs on all.
fn met_counts(columns: &[&paper::Column]) -> [Entry; 2] {
    let judged = || columns.iter().filter(|column| column.met()[1] > 0);
    let by_base: Option<usize> = judged().map(|column| column.met_by_base()).sum();
    let counts = [Some(judged().map(|column| column.met()[0]).sum()), by_base];
    counts.map(|count| judged().next().and(count).map(Entry::Count).into())
}

fn met_columns() -> [Column; 2] {
    ["By it", "By its base"].map(|title| Column::number(title).under("Met"))
}

fn verdict_columns() -> [Column; 5] {
    Verdict::ALL.map(|verdict| Column::number(capitalised(&verdict.to_string())))
}

/// The count of each verdict, unless the columns have no published means.
fn verdict_counts(columns: &[&paper::Column]) -> [Entry; 5] {
    let total = |verdict| columns.iter().map(|column| column.count(verdict)).sum::<usize>();
    let is_judged = Verdict::ALL.into_iter().any(|verdict| total(verdict) > 0);
    Verdict::ALL.map(|verdict| match total(verdict) {
        _ if !is_judged => Entry::Empty,
        0 => Entry::Count(0),
        count => Entry::Badge(count.to_string(), tone(verdict)),
    })
}

/// A row for each paper.
pub(crate) fn papers(papers: &[Reproduction]) -> Table {
    let mut columns = vec![Column::text("Paper"), Column::text("Proposes"), Column::text("Basis")];
    columns.extend(verdict_columns().map(|column| column.under("Its published means")));
    columns.extend(met_columns());
    columns.extend(["Hold", "Reversed", "Open"].map(|title| Column::number(title).under("Claims")));
    let row = |paper: &Reproduction| {
        let proposed: Vec<_> =
            paper.columns.iter().filter(|column| column.role == Role::Headline).collect();
        let names =
            distinct(proposed.iter().map(|column| marked(column, column.finding.is_some())));
        let bases = distinct(proposed.iter().map(|column| column.basis));
        let mut row = vec![
            paper.paper.name().into(),
            Entry::Text(list(names, 4)),
            Entry::Text(list(bases, 4)),
        ];
        row.extend(verdict_counts(&proposed));
        row.extend(met_counts(&proposed));
        let claims = |outcome| {
            Entry::Count(paper.tallies.iter().filter(|tally| tally.holds() == outcome).count())
        };
        row.extend([Some(true), Some(false), None].map(claims));
        row
    };
    let note = format!("{RULE} † marks a finding, given in that paper's section.");
    Table {
        note,
        rows: papers.iter().map(row).collect(),
        ..Table::new("papers".into(), "Verdicts by paper".into(), columns)
    }
}

/// A row for each of a paper's algorithms, over all suites and dimensions.
pub(crate) fn verdicts(paper: &Reproduction) -> Table {
    let mut columns = vec![Column::text("Algorithm"), Column::text("Basis")];
    columns.extend(verdict_columns());
    columns.extend(met_columns());
    let row = |wanted: String| {
        let own: Vec<_> =
            paper.columns.iter().filter(|column| column.heading() == wanted).collect();
        let label = Entry::Text(marked(own[0], own.iter().any(|column| column.finding.is_some())));
        let bases = list(distinct(own.iter().map(|column| column.basis)), 4);
        [label.bold_if(own[0].role == Role::Headline), Entry::Text(bases)]
            .into_iter()
            .chain(verdict_counts(&own))
            .chain(met_counts(&own))
            .collect()
    };
    let name_of_paper = paper.paper.name();
    let mut table = Table::new(
        format!("verdicts {name_of_paper}"),
        format!("Our mean errors against those of the {name_of_paper} paper"),
        columns,
    );
    table.rows =
        distinct(paper.columns.iter().map(paper::Column::heading)).into_iter().map(row).collect();
    table.note =
        format!("{RULE} The proposed algorithms are in bold; a dash means no published mean.");
    table
}

pub(crate) fn claims(paper: &Reproduction) -> Option<Table> {
    paper.tallies.first()?;
    let mut columns = vec![Column::text("Claim"), Column::text("On")];
    columns.extend([Column::tally("Ours"), Column::tally("Published"), Column::text("Outcome")]);
    let name = paper.paper.name();
    let mut table = Table::new(
        format!("claims {name}"),
        format!("Wins, ties and losses claimed in the {name} paper"),
        columns,
    );
    table.keys = 2;
    table.note = "A claim holds if the same algorithm leads, and is undecided if only one tally is level, with a lead under three. One over fewer \
                  functions than the paper's, with too few runs, or against a reconstructed algorithm is not counted."
        .into();
    for tally in &paper.tallies {
        let outcome = match tally.why_not_counted() {
            Some(reason) => Entry::Badge(reason.into(), Tone::Neutral),
            None => outcome(tally.holds()),
        };
        let claim = format!("{} against {}", tally.control, tally.opponent);
        table.rows.push(vec![
            Entry::Text(claim),
            Entry::Text(title(&tally.scope)),
            Entry::Tally(tally.ours),
            Entry::Tally(tally.published),
            outcome,
        ]);
    }
    Some(table)
}

pub(crate) fn ranks(paper: &Reproduction, ranking: &Ranking) -> Table {
    let mut columns = vec![Column::text("Algorithm")];
    for side in ["Ours", "Published"] {
        columns.extend(["Mean rank", "Place"].map(|title| Column::number(title).under(side)));
    }
    let has_tests = ranking.ranks.iter().any(|rank| rank.post_hoc.is_some());
    if has_tests {
        let tests =
            [Column::number("Our p"), Column::number("Published p"), Column::text("Outcome")];
        columns.extend(tests.map(|column| column.under("Against the paper's best")));
    }
    let caption = format!("Ranks of Table {}: {}", ranking.table, title(&ranking.scope));
    let mut table =
        Table::new(file_name("published-ranks", paper, &ranking.scope), caption, columns);
    if !ranking.is_complete {
        table.note = format!(
            "Ours ranks {} of the paper's {} on {}, so compare only the places.",
            ranking.ranks.len(),
            count(ranking.published_columns, "column"),
            count(ranking.problems, "problem")
        );
    }
    for rank in &ranking.ranks {
        let side = |of: fn(&paper::Rank) -> f64| {
            let place = 1 + ranking.ranks.iter().filter(|other| of(other) < of(rank)).count();
            [Entry::Fixed(of(rank), 2), Entry::Count(place)].map(|entry| entry.bold_if(place == 1))
        };
        let mut row = vec![rank.name.as_str().into()];
        row.extend([side(|rank| rank.ours), side(|rank| rank.published)].concat());
        if has_tests {
            let test = rank.post_hoc.map(|test| {
                [Entry::P(test.ours), Entry::Fixed(test.published, 6), outcome(test.holds())]
            });
            row.extend(test.unwrap_or([const { Entry::Empty }; 3]));
        }
        table.rows.push(row);
    }
    table
}

/// Function by function, for those of one suite and dimension's columns that have published means.
pub(crate) fn means(paper: &Reproduction, all: &[paper::Column]) -> Option<Table> {
    let shown: Vec<_> = all
        .iter()
        .filter(|column| column.cells.iter().any(|cell| cell.published.is_some()))
        .collect();
    let scope = &shown.first()?.scope;
    let mut columns = vec![Column::text("Function")];
    for column in &shown {
        let heading = format!("{} ({})", marked(column, column.finding.is_some()), column.basis);
        columns.extend(
            [Column::mean("Ours"), Column::mean("Published"), Column::text("Verdict")]
                .map(|one| one.under(&heading)),
        );
    }
    let caption = format!(
        "Mean error ± standard deviation on {}, ours beside the {} paper's",
        title(scope),
        paper.paper.name()
    );
    let mut table = Table::new(file_name("published-means", paper, scope), caption, columns);

    let cells = || shown.iter().flat_map(|column| &column.cells);
    for function in cells().map(|cell| cell.problem.function).collect::<BTreeSet<_>>() {
        let entries = shown.iter().flat_map(|column| {
            match column.cells.iter().find(|cell| cell.problem.function == function) {
                Some(cell) => entries(cell),
                None => [Entry::Empty, Entry::Empty, Entry::Empty],
            }
        });
        table.rows.push([Entry::Text(format!("F{function}"))].into_iter().chain(entries).collect());
    }
    let mut notes = vec!["Errors are measured from the best known value.".to_string()];
    if cells().any(|cell| cell.verdict != cell.counted_verdict()) {
        notes.push(
            "A verdict in brackets is not counted, as the printed number is in doubt.".into(),
        );
    }
    notes.extend(findings(all).iter().map(|(names, finding)| format!("† {names}: {finding}")));
    table.note = notes.join(" ");
    Some(table)
}

fn entries(cell: &Cell) -> [Entry; 3] {
    let verdict = cell.verdict.map(|verdict| match cell.counted_verdict() {
        Some(_) => verdict_entry(verdict),
        None => Entry::Badge(format!("({verdict})"), Tone::Neutral),
    });
    let published =
        cell.published.as_ref().map(|published| Entry::Mean(published.mean, published.deviation));
    [Entry::Mean(cell.mean, cell.deviation), published.into(), verdict.into()]
}
