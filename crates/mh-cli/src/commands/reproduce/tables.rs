//! One paper's cells and claims on the terminal.

use std::{
    collections::BTreeMap,
    io::{self, Write},
};

use mh_lab::{
    Reproduction,
    paper::{Cell, Column, Extreme, Rank, Ranking, Statement, Tally},
};

use crate::terminal::{Table, counted, paragraph, scientific};

pub(super) fn print_papers(
    papers: &[Reproduction],
    per_function: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    for reproduction in papers {
        let Reproduction { paper, columns, tallies, rankings, statements, .. } = reproduction;
        // Several papers leave room for the summary alone.
        let is_detailed = papers.len() == 1 || per_function;
        if is_detailed {
            let title = format!("== {}: {}", paper.name(), paper.title());
            writeln!(out, "\n{}", paragraph(&title, 0))?;
            for column in columns.iter().filter(|_| per_function) {
                print_cells(column, out)?;
            }
            print_tallies(tallies, out)?;
            rankings.iter().try_for_each(|ranking| print_ranking(ranking, out))?;
            print_statements(statements, out)?;
            print_findings(columns, out)?;
        }
        if let Some(reason) = reproduction.why_not_judged() {
            writeln!(out, "\n{}", paragraph(&reason, 0))?;
        }
    }
    Ok(())
}

/// A parameter study is of the paper's own algorithm, so its variant names a column well enough.
pub(super) fn short(name: &str) -> &str {
    name.split_once(' ').map_or(name, |(_, variant)| variant)
}

/// The number of runs, or their range if cells differ.
pub(super) fn runs(column: &Column) -> String {
    let counts = || column.cells.iter().map(|cell| cell.runs);
    match (counts().min().unwrap_or(0), counts().max().unwrap_or(0)) {
        (fewest, most) if fewest == most => most.to_string(),
        (fewest, most) => format!("{fewest}-{most}"),
    }
}

fn print_cells(column: &Column, out: &mut dyn Write) -> io::Result<()> {
    let spell = |mean, deviation: Option<f64>| match deviation {
        Some(deviation) => format!("{:>9} ± {}", scientific(mean), scientific(deviation)),
        None => format!("{:>9}", scientific(mean)),
    };
    let mut table = Table::new("><<<");
    table.row(["F", " our error", " published", "verdict"]);
    for cell in &column.cells {
        let published = cell.published.as_ref().map(|theirs| spell(theirs.mean, theirs.deviation));
        let (function, ours) =
            (cell.problem.function.to_string(), spell(cell.mean, cell.deviation));
        table.row([function, ours, published.unwrap_or_else(|| " none".into()), verdict(cell)]);
        for (name, extreme) in [("best", cell.best), ("worst", cell.worst)] {
            let Some(Extreme { ours, published, verdict, .. }) = extreme else { continue };
            let verdict = verdict.map_or("suspect".into(), |verdict| verdict.to_string());
            table.row([name.into(), spell(ours, None), spell(published, None), verdict]);
        }
    }
    let Column { scope, basis, label, name, .. } = column;
    let mut title =
        format!("{} on {scope} (runs: {}, basis: {basis})", column.heading(), runs(column));
    if label != name && !column.is_guest() {
        title += &format!(", run as {label}");
    }
    writeln!(out, "\n{}", paragraph(&title, 0))?;
    table.write(out, 2)
}

fn verdict(cell: &Cell) -> String {
    match (cell.verdict, cell.counted_verdict()) {
        (Some(verdict), None) => format!("{verdict} (suspect, not counted)"),
        (_, verdict) => verdict.map(|verdict| verdict.to_string()).unwrap_or_default(),
    }
}

fn print_tallies(tallies: &[Tally], out: &mut dyn Write) -> io::Result<()> {
    let mut scopes = BTreeMap::<_, Vec<&Tally>>::new();
    tallies.iter().for_each(|tally| scopes.entry(&tally.scope).or_default().push(tally));
    for (scope, tallies) in scopes {
        let mut table = Table::new("<<>><");
        table.row(["of", "against", "ours", "published", "the claim"]);
        for tally in tallies {
            let claim = match tally.why_not_counted() {
                Some(reason) => format!("not counted: {reason}"),
                None => outcome(tally.holds()).to_owned(),
            };
            let names = [tally.control, tally.opponent].map(|name| short(name).to_owned());
            let scores = [tally.ours, tally.published].map(|score| score.to_string());
            table.row(names.into_iter().chain(scores).chain([claim]));
        }
        writeln!(out, "\nWins/ties/losses on {scope}")?;
        table.write(out, 2)?;
    }
    Ok(())
}

fn outcome(holds: Option<bool>) -> &'static str {
    holds.map_or("is undecided", |holds| if holds { "holds" } else { "is reversed" })
}

fn print_statements(statements: &[Statement], out: &mut dyn Write) -> io::Result<()> {
    if !statements.is_empty() {
        writeln!(out, "\nOther claims")?;
    }
    statements.iter().try_for_each(|Statement { source, scope, claim, ours, holds, .. }| {
        let text = format!("{source}, {scope}: {claim}. Ours: {ours}. It {}.", outcome(*holds));
        writeln!(out, "{}", paragraph(&text, 2))
    })
}

fn print_ranking(ranking: &Ranking, out: &mut dyn Write) -> io::Result<()> {
    let Ranking { table: source, scope, ranks, problems, published_columns, .. } = ranking;
    let placed = |rank: &Rank, of: fn(&Rank) -> f64| {
        let place = 1 + ranks.iter().filter(|other| of(other) < of(rank)).count();
        [format!("{:.2}", of(rank)), format!("({place})")]
    };
    let mut table = Table::new("<><><<");
    let has_tests = ranks.iter().any(|rank| rank.post_hoc.is_some());
    let tests = if has_tests { "p against the paper's best" } else { "" };
    table.row(["algorithm", "ours", "", "published", "", tests]);
    for rank in ranks {
        let (ours, theirs) = (placed(rank, |one| one.ours), placed(rank, |one| one.published));
        let test = rank.post_hoc.map(|test| {
            format!("{:.3} for {:.3}, {}", test.ours, test.published, outcome(test.holds()))
        });
        table.row([rank.name.clone()].into_iter().chain(ours).chain(theirs).chain(test));
    }
    writeln!(out, "\nFriedman mean ranks (and places) on {scope} (Table {source})")?;
    table.write(out, 2)?;
    if !ranking.is_complete {
        let (ours, problems) = (ranks.len(), counted(*problems, "problem"));
        let caveat = format!(
            "Ours rank {ours} of its {published_columns} algorithms on {problems}: compare the \
             places only."
        );
        writeln!(out, "{}", paragraph(&caveat, 2))?;
    }
    Ok(())
}

fn print_findings(columns: &[Column], out: &mut dyn Write) -> io::Result<()> {
    let mut shown = Vec::new();
    for column in columns {
        let Some(finding) = &column.finding else { continue };
        let text = format!("* {}: {finding}", column.name);
        if !shown.contains(&text) {
            writeln!(out, "\n{}", paragraph(&text, 0))?;
            shown.push(text);
        }
    }
    Ok(())
}
