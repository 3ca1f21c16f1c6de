//! What a reader must know to trust the numbers: gaps, assumptions, bases and methods.

use std::collections::{BTreeMap, BTreeSet};

use maud::{Markup, html};
use mh_lab::Entrant;

use crate::Comparison;
use crate::Quantity;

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
            let key = problem.key.in_list();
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
pub(super) fn warnings(comparison: &Comparison, caveats: &[String]) -> Markup {
    let notes = &comparison.notes;
    html! {
        @if let Some(missing) = missing(comparison) {
            details.warning #missing {
                summary {
                    b { (missing.summary) }
                    " Tables use the runs that exist; ranks, the problems that every algorithm has."
                }
                ul { @for line in &missing.by_algorithm { li { (line) } } }
            }
        }
        @for caveat in caveats { p.warning { (caveat) } }
        @if !notes.is_empty() {
            details.warning #notes open[notes.len() <= FEW] {
                summary { b { (count(notes.len(), "note")) } " on the input" }
                ul { @for note in notes { li { (note) } } }
            }
        }
    }
}

pub(super) fn section(comparison: &Comparison, alpha: f64) -> Markup {
    html! {
        (algorithms(comparison))
        ul.methods { @for line in methods(comparison, alpha) { li { (line) } } }
    }
}

/// The basis and parameters of each algorithm that came from a result folder.
fn algorithms(comparison: &Comparison) -> Markup {
    let known = comparison.algorithms.iter().filter_map(|a| Some((a.name(), a.entrant.as_ref()?)));
    let known: Vec<_> = known.collect();
    let parameters = |entrant: &Entrant| {
        let settings = entrant.parameters().map(|(name, value)| format!("{name}={value}"));
        settings.collect::<Vec<_>>().join(", ")
    };
    html! {
        @if !known.is_empty() {
            div.scroll { table #algorithms {
                thead { tr {
                    @for title in ["Algorithm", "Basis", "Revision", "Parameters"] {
                        th.text { (title) }
                    }
                } }
                tbody {
                    @for (label, entrant) in known {
                        tr {
                            td.text { (label) }
                            td.text { (entrant.basis()) }
                            td.text { (entrant.revision()) }
                            td.text.wrap { (parameters(entrant)) }
                        }
                    }
                }
            } }
            p.note {
                "The basis is what an implementation follows. "
                em { "Code" } ": its authors' program, or a copy of it. "
                em { "Text" } ": its published description. "
                em { "Inferred" } ": details were chosen to match a published table, so agreement "
                "with that table is weaker evidence. "
                em { "Reconstructed" } ": there was no source to follow."
            }
        }
    }
}

fn methods(comparison: &Comparison, alpha: f64) -> Vec<String> {
    let problems = &comparison.problems;
    let mut lines = Vec::new();
    if !comparison.sources.is_empty() {
        lines.push(format!("Read from {}.", list(&comparison.sources, 12)));
    }
    if let Some(seed) = comparison.seed {
        lines.push(format!(
            "Each run's seed is derived from the study's, {seed}; study.toml repeats it."
        ));
    }
    let budgets: BTreeSet<u64> =
        comparison.samples().filter_map(|(.., sample)| sample.budget).collect();
    if !budgets.is_empty() {
        let budgets = list(budgets.into_iter().map(grouped), 8);
        lines.push(format!("Evaluations in a run: {budgets}."));
    }
    let maximized = problems.iter().filter(|problem| problem.maximize);
    let maximized: Vec<_> = maximized.map(|problem| &problem.key.function).collect();
    let sense = match maximized.len() {
        0 => "Smaller values are better".into(),
        all if all == problems.len() => "Larger values are better".into(),
        _ => format!("Smaller values are better, except on {}", list(maximized, 8)),
    };
    lines.push(format!("{sense}. NaN, as for a run with no feasible point, is the worst result."));
    let tolerances = |quantity: Quantity| {
        let alike = problems.iter().filter(move |problem| problem.quantity == quantity);
        alike.filter_map(|problem| problem.tolerance)
    };
    if tolerances(Quantity::Error).next().is_some() {
        let is_finer = tolerances(Quantity::Error).any(|tolerance| tolerance < mh_stats::SOLVED);
        let finer = if is_finer { " (1E-09 on CEC2019)" } else { "" };
        lines.push(format!(
            "An error is f − f*. Below 1E-08{finer} it counts as 0, as in the CEC rules."
        ));
    }
    if tolerances(Quantity::Value).next().is_some() {
        lines.push(
            "A value within 1E-08 of the best known one counts as equal to it, so that no test ranks \
             mere rounding. On engineering designs that distance is relative."
                .into(),
        );
    }
    let tests = match comparison.samples().any(|(.., sample)| sample.runs.len() > 1) {
        true => {
            "The rank-sum test is exact up to 500 pairs of runs; beyond that it is the normal \
             approximation with tie and continuity corrections."
        }
        false => "With one number for each problem, only the tests across problems apply.",
    };
    lines.push(format!("Every test is two-sided, at α = {alpha}. {tests}"));
    lines.push(
        "Friedman's ranks are of the mean results, or of the medians on a problem where a run failed, \
         on the problems that every algorithm has. The \
         tests across problems treat those as independent, which is generous where one function \
         appears at several dimensions."
            .into(),
    );
    let version = env!("CARGO_PKG_VERSION");
    lines.push(format!("Written by mh {version}."));
    lines
}
