//! What a reader must know to trust the numbers: gaps, assumptions, bases and methods.

use std::collections::{BTreeMap, BTreeSet};

use maud::{Markup, html};

use crate::Comparison;

use crate::words::{count, grouped, list};

/// More notes than this start folded.
const FEW: usize = 3;

pub(super) struct Missing {
    pub summary: String,
    /// For each algorithm with gaps, where they are.
    by_algorithm: Vec<String>,
}

/// The planned runs that have no result.
pub(super) fn missing(comparison: &Comparison) -> Option<Missing> {
    let mut gaps: BTreeMap<usize, Vec<String>> = BTreeMap::new();
    let (mut planned, mut lacking) = (0, 0);
    for (problem, algorithm, sample) in comparison.samples() {
        planned += sample.planned;
        if sample.runs.len() < sample.planned {
            lacking += sample.planned - sample.runs.len();
            let key = problem.key.to_string().replace(", ", " at ");
            gaps.entry(algorithm).or_default().push(format!(
                "{key} ({} of {} done)",
                sample.runs.len(),
                sample.planned
            ));
        }
    }
    let describe = |(&algorithm, gaps): (&usize, &Vec<String>)| {
        format!(
            "{} lacks runs on {}: {}",
            comparison.label(algorithm),
            count(gaps.len(), "problem"),
            list(gaps, 30)
        )
    };
    (lacking > 0).then(|| Missing {
        summary: format!(
            "Unfinished: missing {} of {}.",
            grouped(lacking as u64),
            count(planned, "planned run")
        ),
        by_algorithm: gaps.iter().map(describe).collect(),
    })
}

/// The boxes above the conclusion.
pub(super) fn warnings(comparison: &Comparison) -> Markup {
    let notes = &comparison.notes;
    html! {
        @if let Some(missing) = missing(comparison) {
            details.warning #missing {
                summary { b { (missing.summary) } " Tables use the runs that exist, and ranks the problems that every algorithm has." }
                ul { @for line in &missing.by_algorithm { li { (line) } } }
            }
        }
        @if !notes.is_empty() {
            details.warning #notes open[notes.len() <= FEW] {
                summary { b { (count(notes.len(), "note")) } " on the input" }
                ul { @for note in notes { li { (note) } } }
            }
        }
    }
}

pub(super) fn section(comparison: &Comparison, alpha: f64) -> Markup {
    let problems = &comparison.problems;
    let budgets: BTreeSet<u64> = problems.iter().filter_map(|problem| problem.budget).collect();
    let entrants: Vec<_> = comparison
        .algorithms
        .iter()
        .filter_map(|a| Some((&a.label, a.entrant.as_ref()?)))
        .collect();
    let sizes: BTreeSet<usize> = comparison
        .samples()
        .map(|(.., sample)| sample.runs.len())
        .filter(|&runs| runs > 1)
        .collect();
    html! {
        @if !entrants.is_empty() {
            div.scroll { table #algorithms {
                thead { tr { @for title in ["Algorithm", "Basis", "Revision", "Parameters"] { th.text { (title) } } } }
                tbody {
                    @for (label, entrant) in entrants {
                        tr {
                            td.text { (label) }
                            td.text { (entrant.basis()) }
                            td.text { (entrant.revision()) }
                            td.text.wrap { (entrant.parameters().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(", ")) }
                        }
                    }
                }
            } }
            p.note {
                "The basis is what an implementation follows. " em { "Code" } ": its authors' program, or a copy of it. "
                em { "Text" } ": its published description. " em { "Inferred" } ": details were chosen to match a published table, "
                "so agreement with that table is weaker evidence. " em { "Reconstructed" } ": there was no source to follow."
            }
        }
        ul.methods {
            @if !comparison.sources.is_empty() { li { "Read from " (list(&comparison.sources, 12)) "." } }
            @if let Some(seed) = comparison.seed {
                li { "The study's seed is " (seed) ", and each run has its own seed derived from it. " code { "study.toml" } " repeats it." }
            }
            @if !budgets.is_empty() { li { "Budgets: " (list(budgets.iter().copied().map(grouped), 8)) " evaluations a run." } }
            li {
                @if problems.iter().all(|problem| problem.maximize) { "Larger values are better." }
                @else if problems.iter().any(|problem| problem.maximize) {
                    "Smaller values are better, except on " (list(problems.iter().filter(|p| p.maximize).map(|p| &p.key.function), 8)) "."
                }
                @else { "Smaller values are better." }
                " NaN counts as the worst result."
                @if problems.iter().any(|problem| problem.has_floor) { " An error is f − f*, and counts as 0 below 1E-08, as in the CEC competitions." }
            }
            li {
                "Every test is two-sided, at α = " (alpha) ". "
                @match sizes.first() {
                    None => "With one number for each algorithm and problem, only the tests across problems apply.",
                    Some(_) => {
                        "The rank-sum test is exact up to 500 pairs of runs; beyond that it is the normal approximation with tie and continuity corrections."

                    }
                }
            }
            li {
                "Friedman's ranks are of the mean results, on the problems that every algorithm has. The tests across problems treat "
                "those as independent, which is generous where one function appears at several dimensions."
            }
            li { "Written by mh " (env!("CARGO_PKG_VERSION")) ". " code { "tables/all.tex" } " compiles every table." }
        }
    }
}
