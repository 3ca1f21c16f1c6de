//! The last screen of a reproduction: the gains, the claims, and the verdicts on the means.

use std::io::{self, Write};

use mh_lab::{
    Reproduction, Verdict,
    paper::{Column, Role},
};

use super::tables::{runs, short};
use crate::terminal::{Table, counted, paragraph};

pub(super) fn print(papers: &[Reproduction], out: &mut dyn Write) -> io::Result<()> {
    print_gains(papers, out)?;
    print_claims(papers, out)?;
    print_verdicts(papers, out)
}

fn print_gains(papers: &[Reproduction], out: &mut dyn Write) -> io::Result<()> {
    let mut gains = papers.iter().flat_map(|paper| &paper.gains).peekable();
    if gains.peek().is_none() {
        return Ok(());
    }
    let mut table = Table::new("<<<>>><");
    table.row(["gain of", "over", "problems", "same sign", "published", "ours", "verdict"]);
    for gain in gains {
        let signs = format!("{} of {}", gain.same_sign(), gain.ratios.len());
        let factors = gain.factors().map(|both| both.map(|factor| format!("x{factor:.2}")));
        let row = [gain.headline.clone(), gain.base.clone(), gain.scope.to_string(), signs];
        table.row(
            row.into_iter().chain(factors.unwrap_or_default()).chain([gain.verdict().to_string()]),
        );
    }
    writeln!(out, "\n== Gains: the base's error over the headline's, where the paper's differ\n")?;
    table.write(out, 0)
}

/// One paper's tallies are printed in full, so this is for several.
fn print_claims(papers: &[Reproduction], out: &mut dyn Write) -> io::Result<()> {
    let tallies = || papers.iter().flat_map(|paper| &paper.tallies);
    if papers.len() < 2 || tallies().next().is_none() {
        return Ok(());
    }
    let with = |outcome| tallies().filter(move |tally| tally.holds() == outcome);
    let mut text = format!(
        "Of {} of wins and losses: {} held, {} undecided or not counted, {} reversed",
        counted(tallies().count(), "published claim"),
        with(Some(true)).count(),
        with(None).count(),
        with(Some(false)).count()
    );
    for tally in with(Some(false)) {
        text += &format!("; {} against {} on {}", tally.control, tally.opponent, tally.scope);
    }
    writeln!(out, "\n{}", paragraph(&(text + "."), 0))
}

fn print_verdicts(papers: &[Reproduction], out: &mut dyn Write) -> io::Result<()> {
    let mut table = Table::new("<<<>>>>>>>");
    let titles = ["paper", "algorithm", "problems", "runs"].map(String::from);
    let verdicts = Verdict::ALL.map(|verdict| verdict.to_string());
    let columns = || papers.iter().flat_map(|paper| &paper.columns);
    let has_control = columns().any(|column| column.met_by_base().is_some());
    table.row(titles.into_iter().chain(verdicts).chain(has_control.then(|| "base".into())));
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
            let name =
                if column.is_guest() { column.heading() } else { short(&column.name).into() };
            let name = name + if column.finding.is_some() { "*" } else { "" };
            let names = [paper.paper.name().into(), name, column.scope.to_string(), runs(column)];
            let counts = counts.into_iter().chain(column.met_by_base());
            table.row(names.into_iter().chain(counts.map(|count| count.to_string())));
        }
    }
    if rows > 1 {
        let names = ["total", "", "", ""].map(String::from);
        table.row(names.into_iter().chain(totals.map(|count| count.to_string())));
    }
    let mut cells = columns().flat_map(|column| &column.cells);
    if cells.all(|cell| cell.verdict.is_none()) {
        return writeln!(out, "\nThere are no verdicts: no published mean matches these runs.");
    }
    writeln!(
        out,
        "\n== Summary: functions by verdict; `better` and `worse` both fail to reproduce"
    )?;
    if has_control {
        writeln!(
            out,
            "   (base: how many of a headline's means our base algorithm meets as well)"
        )?;
    }
    if has_finding {
        writeln!(out, "   (* has a finding in the report)")?;
    }
    writeln!(out)?;
    table.write(out, 0)
}
