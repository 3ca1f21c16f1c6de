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

/// The top of the page: one paper's verdicts, or a line for each of several papers.
pub(super) fn summary(comparison: &Comparison, assets: &mut Assets) -> Markup {
    let papers = &comparison.reproductions[..];
    if papers.iter().all(|paper| paper.columns.is_empty()) {
        return html! {};
    }
    html! {
        h1 { (headline(papers)) }
        p.lead { (claims(papers)) " " (runs(papers)) }
        @match papers {
            [paper] => (verdicts(paper, assets)),
            _ => (assets.table(published::papers(papers))),
        }
    }
}

/// A section for each paper, with its title.
pub(super) fn details(comparison: &Comparison, assets: &mut Assets) -> Vec<(String, Markup)> {
    let section = |paper: &Reproduction| {
        let alone = std::slice::from_ref(paper);
        let content = html! {
            @if comparison.reproductions.len() > 1 {
                p.lead { b { (headline(alone)) "." } " " (claims(alone)) " " (runs(alone)) }
                (verdicts(paper, assets))
            }
            div.row { @for ranking in &paper.rankings { (assets.table(published::ranks(paper, ranking))) } }
            @for columns in paper.columns.chunk_by(|a, b| a.scope == b.scope) {
                (assets.table(published::means(paper, columns)))
            }
        };
        (format!("Beside the {} paper", paper.paper.name()), content)
    };
    comparison.reproductions.iter().filter(|paper| !paper.columns.is_empty()).map(section).collect()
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
    let verb =
        |n: usize, one: &str, several: &str| format!("{n} {}", if n == 1 { one } else { several });
    let mut parts = vec![verb(agree, "agrees", "agree"), verb(near, "is near", "are near")];
    parts.extend((unsure > 0).then(|| verb(unsure, "is unsure", "are unsure")));
    parts.push(verb(better + worse, "differs", "differ"));
    match agree + near + unsure + better + worse {
        0 => "These runs have no published means to compare with".into(),
        all => format!("{subject}: of {}, {}", count(all, "published mean"), list(parts, 4)),
    }
}

fn claims(papers: &[Reproduction]) -> String {
    let tallies = || papers.iter().flat_map(|paper| &paper.tallies);
    let [held, reversed] = [true, false]
        .map(|outcome| tallies().filter(|tally| tally.holds() == Some(outcome)).count());
    let open = tallies().count() - held - reversed;
    match tallies().count() {
        0 => "No published win/tie/loss tally can be checked with these runs.".into(),
        all => format!(
            "Of {} of one algorithm against another, the same one leads in {held} and the other in {reversed}{}.",
            count(all, "published claim"),
            if open > 0 {
                format!(", with {open} undecided or not counted")
            } else {
                String::new()
            }
        ),
    }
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
    html! {
        p.note { (paper.paper.title()) ". " (paper.paper.reference()) "." }
        div.row { (assets.table(published::verdicts(paper))) (assets.table(published::claims(paper))) }
        @for (names, finding) in published::findings(&paper.columns) {
            p.finding { b { "† " (names) ". " } (finding) }
        }
    }
}
