//! Which of a paper's numbers and claims held.

use maud::{Markup, html};
use mh_lab::paper::{Column, FigureKind, GainVerdict, Role};
use mh_lab::{Reproduction, Verdict};

use super::assets::{Assets, Exhibit};
use crate::Comparison;
use crate::analysis::Group;
use crate::figure::{self, agreement};
use crate::table::{claims as claim_tables, published};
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
    groups: &[Group<'_>],
    winner: &str,
    assets: &mut Assets,
) -> Vec<(String, Markup)> {
    let papers = &comparison.reproductions[..];
    let started: Vec<_> = papers.iter().filter(|paper| !paper.columns.is_empty()).collect();
    if started.is_empty() {
        return Vec::new();
    }
    let unjudged = papers.iter().filter_map(Reproduction::why_not_judged);
    let top = html! {
        @if let Some(gains) = gains(papers) {
            h1 { (gains) }
            p.lead { (signs(papers)) " " (means(papers)) ". " (control(papers)) }
        } @else {
            h1 { (means(papers)) }
            p.lead { (control(papers)) }
        }
        @for reason in unjudged { p.lead { b { (reason) } } }
        p.lead {
            (claims(papers)) " "
            @if papers.len() == 1 { "In our runs: " (winner) ". " }
            (runs(papers))
        }
        div.row {
            (agreement::gains(papers).show(assets))
            (agreement::means(papers).show(assets))
        }
        (assets.table(claim_tables::gains(papers)))
        @match papers {
            [paper] => (verdicts(paper, assets)),
            _ => (assets.table(published::papers(papers))),
        }
    };
    let section = |paper: &Reproduction| {
        (
            format!("The {} paper", paper.paper.name()),
            details(paper, papers.len() > 1, groups, assets),
        )
    };
    [("Verdicts".into(), top)].into_iter().chain(started.into_iter().map(section)).collect()
}

fn details(
    paper: &Reproduction,
    with_verdicts: bool,
    groups: &[Group<'_>],
    assets: &mut Assets,
) -> Markup {
    let alone = std::slice::from_ref(paper);
    html! {
        @if with_verdicts {
            p.lead { b { (means(alone)) "." } " " (claims(alone)) }
            (verdicts(paper, assets))
        }
        @for columns in paper.columns.chunk_by(|a, b| a.scope == b.scope) {
            (assets.table(published::means(paper, columns)))
        }
        (assets.table(claim_tables::extremes(paper)))
        div.row { @for ranking in &paper.rankings { (assets.table(published::ranks(paper, ranking))) } }
        (figures(paper, groups, assets))
    }
}

/// The paper's data figures, and how to get those for which runs are missing.
fn figures(paper: &Reproduction, groups: &[Group<'_>], assets: &mut Assets) -> Markup {
    let (mut drawn, mut missing) = (Vec::new(), Vec::new());
    for parts in paper.paper.figures().chunk_by(|a, b| a.number == b.number) {
        let panels = parts.iter().flat_map(|part| figure::published::panels(paper, part, groups));
        let notes = published::distinct(parts.iter().map(|part| part.note.as_str())).join(" ");
        match Vec::from_iter(panels) {
            // Running times need the whole protocol, not the runs of the other figures.
            panels if panels.is_empty() && parts[0].kind == FigureKind::Times => {}
            panels if panels.is_empty() => missing.push(&parts[0].number),
            panels => drawn.push((&parts[0].number, notes, panels)),
        }
    }
    html! {
        @for (number, notes, panels) in drawn {
            h3 { "The paper's Fig. " (number) ", from our runs" }
            @if !notes.trim().is_empty() { p.note { (notes) } }
            div.figures { (panels.show(assets)) }
        }
        @if !missing.is_empty() {
            p.note {
                "These runs do not cover the paper's Fig. " (list(missing, usize::MAX)) ". Reproduce it with "
                (mh_io::setting("figures").to_string().replace('`', "")) " to make their runs."
            }
        }
    }
}

/// What became of the published gains, where enough functions were run to tell.
fn gains(papers: &[Reproduction]) -> Option<String> {
    let gains = papers.iter().flat_map(|paper| &paper.gains);
    let gains: Vec<_> =
        gains.filter(|gain| gain.verdict() != GainVerdict::TooFewFunctions).collect();
    let outcomes = [
        (GainVerdict::Reproduced, "is reproduced", "are reproduced"),
        (GainVerdict::Larger, "is larger here", "are larger here"),
        (GainVerdict::Smaller, "is smaller here", "are smaller here"),
        (GainVerdict::NotShown, "is not shown by these runs", "are not shown by these runs"),
        (GainVerdict::Reversed, "is reversed", "are reversed"),
    ];
    let with = |verdict| gains.iter().filter(|gain| gain.verdict() == verdict).count();
    let outcomes = outcomes.map(|(verdict, one, several)| (with(verdict), one, several));
    let &(alike, one, several) = outcomes.iter().find(|outcome| outcome.0 > 0)?;
    if alike < gains.len() || papers.len() > 1 {
        return breakdown(&outcomes, "published gain").map(|all| format!("Of {all}"));
    }
    let names = list(published::distinct(gains.iter().map(|gain| &gain.headline)), 4);
    let (noun, verb) = if alike == 1 { ("gain", one) } else { ("gains", several) };
    Some(format!("The published {noun} of {names} over {} {verb}", gains[0].base))
}

fn signs(papers: &[Reproduction]) -> String {
    let gains = || papers.iter().flat_map(|paper| &paper.gains);
    let same: usize = gains().map(|gain| gain.same_sign()).sum();
    let all = count(gains().map(|gain| gain.ratios.len()).sum(), "published difference");
    format!("These runs cover {all} from the base, and {same} of ours point the same way.")
}

/// How little agreement it would take: what the base algorithms meet of the same means.
fn control(papers: &[Reproduction]) -> String {
    let judged = agreement::judged(papers);
    let by_base: Option<usize> = judged.iter().map(|column| column.met_by_base()).sum();
    let met: usize = judged.iter().map(|column| column.met()[0]).sum();
    let sentence = by_base.filter(|_| !judged.is_empty()).map(|by_base| {
        format!(
            "That is {met} within a factor of 2; our base algorithm alone would meet {by_base}."
        )
    });
    sentence.unwrap_or_default()
}

/// Judges the proposed algorithms if they have published means, and otherwise whatever has.
fn means(papers: &[Reproduction]) -> String {
    let judged = agreement::judged(papers);
    let subject = match (papers, judged.first()) {
        ([_, _, ..], Some(first)) if first.role == Role::Headline => {
            "The proposed algorithms".into()
        }
        _ => list(published::distinct(judged.iter().map(|column| column.heading())), 4),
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
            (assets.table(claim_tables::statements(paper)))
        }
    }
}
