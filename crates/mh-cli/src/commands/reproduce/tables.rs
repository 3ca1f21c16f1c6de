//! A reproduction on the terminal.

use std::{
    collections::BTreeMap,
    io::{self, Write},
};

use mh_lab::{
    Reproduction, Verdict,
    paper::{Cell, Column, Rank, Ranking, Role, Tally},
};

use crate::terminal::{Table, counted, paragraph, scientific};

pub(super) fn print_papers(
    papers: &[Reproduction],
    brief: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    for Reproduction { paper, columns, tallies, rankings, .. } in papers {
        writeln!(out, "\n{}", paragraph(&format!("== {}: {}", paper.name(), paper.title()), 0))?;
        for column in columns.iter().filter(|_| !brief) {
            print_cells(column, out)?;
        }
        print_tallies(tallies, out)?;
        rankings.iter().try_for_each(|ranking| print_ranking(ranking, out))?;
        print_findings(columns, out)?;
    }
    Ok(())
}

/// A parameter study is of the paper's own algorithm, so its variant names a column well enough.
fn short(name: &str) -> &str {
    name.split_once(' ').map_or(name, |(_, variant)| variant)
}

fn heading(column: &Column) -> String {
    if column.is_guest() {
        format!("{} as {}", column.label, column.name)
    } else {
        column.name.clone()
    }
}

/// The number of runs, or their range if cells differ.
fn runs(column: &Column) -> String {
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
    }
    let Column { scope, basis, label, name, .. } = column;
    let mut title =
        format!("{} on {scope} (runs: {}, basis: {basis})", heading(column), runs(column));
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
            let claim = match (tally.why_not_counted(), tally.holds()) {
                (Some(reason), _) => format!("not counted: {reason}"),
                (_, Some(true)) => "holds".to_owned(),
                (_, Some(false)) => "is reversed".to_owned(),
                (_, None) => "is undecided".to_owned(),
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

fn print_ranking(ranking: &Ranking, out: &mut dyn Write) -> io::Result<()> {
    let Ranking { table: source, scope, ranks, problems, published_columns, .. } = ranking;
    let placed = |rank: &Rank, of: fn(&Rank) -> f64| {
        let place = 1 + ranks.iter().filter(|other| of(other) < of(rank)).count();
        [format!("{:.2}", of(rank)), format!("({place})")]
    };
    let mut table = Table::new("<><><");
    table.row(["algorithm", "ours", "", "published", ""]);
    for rank in ranks {
        let (ours, theirs) = (placed(rank, |one| one.ours), placed(rank, |one| one.published));
        table.row([rank.name.clone()].into_iter().chain(ours).chain(theirs));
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

pub(super) fn print_summary(papers: &[Reproduction], out: &mut dyn Write) -> io::Result<()> {
    let mut table = Table::new("<<<>>>>>>");
    let titles = ["paper", "algorithm", "problems", "runs"].map(String::from);
    table.row(titles.into_iter().chain(Verdict::ALL.map(|verdict| verdict.to_string())));
    let (mut totals, mut rows, mut has_finding) = ([0; 5], 0, false);
    for paper in papers {
        let has_verdicts =
            |column: &&Column| column.cells.iter().any(|cell| cell.verdict.is_some());
        for column in paper.columns.iter().filter(has_verdicts) {
            let counts = Verdict::ALL.map(|verdict| column.count(verdict));
            // A parameter study repeats the headline's runs, and a guest is not the paper's.
            if !matches!(column.role, Role::Variant | Role::Guest) {
                totals.iter_mut().zip(counts).for_each(|(total, count)| *total += count);
                rows += 1;
            }
            has_finding |= column.finding.is_some();
            let name = if column.is_guest() { heading(column) } else { short(&column.name).into() };
            let name = name + if column.finding.is_some() { "*" } else { "" };
            let names = [paper.paper.name().into(), name, column.scope.to_string(), runs(column)];
            table.row(names.into_iter().chain(counts.map(|count| count.to_string())));
        }
    }
    if rows > 1 {
        let names = ["total", "", "", ""].map(String::from);
        table.row(names.into_iter().chain(totals.map(|count| count.to_string())));
    }
    let mut cells = papers.iter().flat_map(|paper| &paper.columns).flat_map(|column| &column.cells);
    if cells.all(|cell| cell.verdict.is_none()) {
        return writeln!(out, "\nThere are no verdicts: no published mean matches these runs.");
    }
    writeln!(
        out,
        "\n== Summary: functions by verdict; `better` and `worse` both fail to reproduce"
    )?;
    if has_finding {
        writeln!(out, "   (* has a finding above)")?;
    }
    writeln!(out)?;
    table.write(out, 0)
}
