//! Which of a paper's numbers and claims held.

use maud::{Markup, html};
use mh_lab::paper::{Column, Role};
use mh_lab::{Reproduction, Verdict};

use super::assets::Assets;
use crate::Comparison;
use crate::table::published;
use crate::words::{count, list};

/// The algorithms that the papers propose.
pub(super) fn proposed(comparison: &Comparison) -> Vec<usize> {
    let columns = comparison.reproductions.iter().flat_map(|paper| &paper.columns);
    let index = |column: &Column| {
        comparison.algorithms.iter().position(|algorithm| algorithm.label == column.label)
    };
    columns.filter(|column| column.role == Role::Headline).filter_map(index).collect()
}

/// The verdicts, then a section for each paper; nothing unless a paper's column has a run.
/// `winner` is the conclusion of our own ranking.
pub(super) fn sections(
    comparison: &Comparison,
    winner: &str,
    assets: &mut Assets,
) -> Vec<(String, Markup)> {
    let papers = &comparison.reproductions[..];
    let started: Vec<_> = papers.iter().filter(|paper| !paper.columns.is_empty()).collect();
    if started.is_empty() {
        return Vec::new();
    }
    let top = html! {
        h1 { (headline(papers)) }
        @match papers {
            [paper] => {
                p.lead { (claims(papers)) " In our runs: " (winner) ". " (runs(papers)) }
                (verdicts(paper, assets))
            },
            _ => {
                p.lead { (claims(papers)) " " (runs(papers)) }
                (assets.table(published::papers(papers)))
            },
        }
    };
    let section = |paper: &Reproduction| {
        (format!("The {} paper", paper.paper.name()), details(paper, papers.len() > 1, assets))
    };
    [("Verdicts".into(), top)].into_iter().chain(started.into_iter().map(section)).collect()
}

fn details(paper: &Reproduction, with_verdicts: bool, assets: &mut Assets) -> Markup {
    let alone = std::slice::from_ref(paper);
    html! {
        @if with_verdicts {
            p.lead { b { (headline(alone)) "." } " " (claims(alone)) }
            (verdicts(paper, assets))
        }
        @for columns in paper.columns.chunk_by(|a, b| a.scope == b.scope) {
            (assets.table(published::means(paper, columns)))
        }
        div.row { @for ranking in &paper.rankings { (assets.table(published::ranks(paper, ranking))) } }
    }
}

/// Judges the proposed algorithms if they have published means, and otherwise whatever has.
fn headline(papers: &[Reproduction]) -> String {
    let is_judged =
        |column: &&Column| column.cells.iter().any(|cell| cell.counted_verdict().is_some());
    let mut judged: Vec<&Column> =
        papers.iter().flat_map(|paper| &paper.columns).filter(is_judged).collect();
    let has_proposed = judged.iter().any(|column| column.role == Role::Headline);
    judged.retain(|column| column.role == Role::Headline || !has_proposed);
    let subject = match papers {
        [_, _, ..] if has_proposed => "The proposed algorithms".into(),
        _ => list(published::distinct(judged.iter().map(|column| published::name(column))), 4),
    };
    let total = |verdict| judged.iter().map(|column| column.count(verdict)).sum::<usize>();
    let [agree, near, unsure, better, worse] = Verdict::ALL.map(total);
    let outcomes = [
        (agree, "agrees", "agree"),
        (near, "is near", "are near"),
        (unsure, "is unsure", "are unsure"),
        (better + worse, "differs", "differ"),
    ];
    match breakdown(&outcomes, "published mean") {
        Some(breakdown) => format!("{subject}: of {breakdown}"),
        None => "These runs have no published means to compare with".into(),
    }
}

fn claims(papers: &[Reproduction]) -> String {
    let tallies = || papers.iter().flat_map(|paper| &paper.tallies);
    let total = |outcome| tallies().filter(|tally| tally.holds() == outcome).count();
    let outcomes = [
        (total(Some(true)), "holds", "hold"),
        (total(Some(false)), "is reversed", "are reversed"),
        (total(None), "is not settled by these runs", "are not settled by these runs"),
    ];
    match breakdown(&outcomes, "published claim") {
        Some(_) if total(None) == tallies().count() => {
            "These runs settle none of the published claims.".into()
        }
        Some(breakdown) => format!("Of {breakdown}."),
        None => "These runs test no published claim of one algorithm against another.".into(),
    }
}

/// Such as `5 claims, 4 hold and 1 is reversed`, from each count with its singular and plural verb.
fn breakdown(outcomes: &[(usize, &str, &str)], noun: &str) -> Option<String> {
    let total = outcomes.iter().map(|outcome| outcome.0).sum();
    let parts = outcomes.iter().filter(|outcome| outcome.0 > 0);
    let parts =
        parts.map(|&(n, one, several)| format!("{n} {}", if n == 1 { one } else { several }));
    (total > 0).then(|| format!("{}, {}", count(total, noun), list(parts, outcomes.len())))
}

fn runs(papers: &[Reproduction]) -> String {
    let cells = papers.iter().flat_map(|paper| &paper.columns).flat_map(|column| &column.cells);
    let fewest = cells.filter_map(|cell| Some((cell.runs, cell.published.as_ref()?.runs))).min();
    match fewest {
        Some((ours, theirs)) if ours < theirs => {
            format!(
                "Our means rest on as few as {} against the published {theirs}, and fewer runs find fewer differences.",
                count(ours, "run")
            )
        }
        _ => String::new(),
    }
}

fn verdicts(paper: &Reproduction, assets: &mut Assets) -> Markup {
    let findings = published::findings(&paper.columns);
    html! {
        p.note { (paper.paper.title()) ". " (paper.paper.reference()) "." }
        div.row {
            (assets.table(published::verdicts(paper)))
            @if !findings.is_empty() {
                aside { @for (names, finding) in findings { p { b { "† " (names) ". " } (finding) } } }
            }
            (assets.table(published::claims(paper)))
        }
    }
}
