//! The page's tables, and the data behind them.

use std::{cmp::Ordering, collections::BTreeSet};

use mh_lab::{
    Instance, Reproduction, Results, SOLVED, Verdict,
    internal::CentreBias,
    paper::{Column, Role},
};
use mh_stats::{Summary, critical_difference, mean, mean_ranks, rank_sum, signed_rank};

use crate::{Result, markdown::table};

const SIGNIFICANCE: f64 = 0.05;

pub(super) fn is_principal(column: &Column) -> bool {
    matches!(column.role, Role::Headline | Role::Base)
}

fn reproductions(parts: &[Results]) -> impl Iterator<Item = Reproduction> {
    parts.iter().flat_map(Reproduction::of)
}

fn code(name: &str) -> String {
    format!("`{name}`")
}

/// How many cells of each column that has published means got each verdict.
pub(super) fn verdicts(parts: &[Results], is_wanted: fn(&Column) -> bool) -> String {
    let mut rows = Vec::new();
    for Reproduction { paper, columns, .. } in reproductions(parts) {
        for column in columns.iter().filter(|column| is_wanted(column)) {
            let counts = Verdict::ALL.map(|verdict| column.count(verdict));
            let Some(percent) = (100 * (counts[0] + counts[1])).checked_div(counts.iter().sum())
            else {
                continue;
            };
            let name = if column.is_guest() { &column.label } else { &column.name };
            let (basis, runs) = (column.basis.to_string(), column.cells[0].runs.to_string());
            let heading = [paper.name().into(), code(name), basis, column.scope.to_string(), runs];
            let counts = counts.iter().map(usize::to_string).chain([format!("{percent}%")]);
            rows.push(heading.into_iter().chain(counts).collect());
        }
    }
    let counts = ["agrees", "near", "unsure", "better", "worse", "agrees or near"];
    table(&[&["Paper", "Column", "Basis", "On", "Runs"], &counts[..]].concat(), rows)
}

/// Every cell that is neither `agrees` nor `near`.
pub(super) fn misses(parts: &[Results]) -> String {
    let spell = |mean: f64, deviation: Option<f64>| {
        format!("{mean:.2e}{}", deviation.map_or(String::new(), |d| format!(" ± {d:.1e}")))
    };
    let mut rows = Vec::new();
    for column in reproductions(parts).flat_map(|reproduction| reproduction.columns) {
        for cell in &column.cells {
            if let (Some(verdict), Some(theirs)) = (cell.counted_verdict(), &cell.published)
                && verdict > Verdict::Near
            {
                rows.push(vec![
                    code(&column.name),
                    format!("F{}", cell.problem.function),
                    spell(cell.mean, cell.deviation),
                    spell(theirs.mean, theirs.deviation),
                    verdict.to_string(),
                ]);
            }
        }
    }
    table(&["Column", "Function", "Ours", "Published", "Verdict"], rows)
}

/// The papers' wins, ties and losses beside ours.
pub(super) fn tallies(parts: &[Results]) -> String {
    let rows = reproductions(parts).flat_map(|reproduction| reproduction.tallies).map(|tally| {
        let claim = match (tally.holds(), tally.why_not_counted()) {
            (Some(true), _) => "holds".to_owned(),
            (Some(false), _) => "**reversed**".to_owned(),
            (None, Some(reason)) => format!("not counted: {reason}"),
            (None, None) => "undecided".to_owned(),
        };
        let (scope, runs) = (tally.scope.to_string(), tally.runs.to_string());
        let (theirs, ours) = (tally.published.to_string(), tally.ours.to_string());
        vec![code(tally.control), code(tally.opponent), scope, runs, theirs, ours, claim]
    });
    table(&["Algorithm", "Against", "On", "Runs", "Published", "Ours", "Claim"], rows)
}

/// The papers' Friedman ranks beside ours, where we ran all of a table's columns.
pub(super) fn ranks(parts: &[Results]) -> String {
    let mut rows = Vec::new();
    for Reproduction { paper, rankings, .. } in reproductions(parts) {
        for mut ranking in rankings.into_iter().filter(|ranking| ranking.is_complete) {
            ranking.ranks.sort_by(|a, b| a.published.total_cmp(&b.published));
            rows.extend(ranking.ranks.iter().map(|rank| {
                let [theirs, ours] = [rank.published, rank.ours].map(|rank| format!("{rank:.2}"));
                vec![paper.name().into(), code(&rank.name), theirs, ours]
            }));
        }
    }
    table(&["Paper", "Column", "Published rank", "Ours"], rows)
}

/// The errors of one algorithm on one problem, with the solved ones as 0.
fn errors(results: &Results, label: &str, problem: &Instance) -> Vec<f64> {
    let all = results.runs(label, problem.id()).filter_map(|run| problem.error(run.value));
    all.map(|error| if error < SOLVED { 0.0 } else { error }).collect()
}

/// Every algorithm by its mean rank.
pub(super) fn ranking(results: &Results) -> Result<String> {
    let (study, algorithms) = (results.study(), results.study().algorithms());
    let means = |problem| {
        algorithms.iter().map(|one| mean(&errors(results, one.label(), problem))).collect()
    };
    let means: Vec<Vec<f64>> = study.problems().map(means).collect::<Result<_, _>>()?;
    let mut ranked: Vec<_> = mean_ranks(&means)?.into_iter().zip(algorithms).collect();
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    let rows = (1..).zip(ranked).map(|(place, (rank, one))| {
        vec![format!("{place}"), code(one.label()), one.basis().to_string(), format!("{rank:.1}")]
    });
    let difference = critical_difference(algorithms.len(), means.len(), SIGNIFICANCE)?;
    let table = table(&["Place", "Algorithm", "Basis", "Mean rank"], rows);
    Ok(format!("{table}\nNemenyi's critical difference at 5% is {difference:.1}.\n"))
}

/// Each study's first algorithm against its second.
pub(super) fn duels(parts: &[Results]) -> Result<String> {
    let mut rows = Vec::new();
    for results in parts {
        let [first, second] = [0, 1].map(|k| results.study().algorithms()[k].label());
        let (mut decisions, mut effects) = (Vec::new(), Vec::new());
        for problem in results.study().problems() {
            let test =
                rank_sum(&errors(results, first, problem), &errors(results, second, problem))?;
            decisions.push(test.decision(SIGNIFICANCE));
            effects.push(test.a);
        }
        let count = |wanted: Ordering| decisions.iter().filter(|&&one| one == wanted).count();
        let [wins, ties, losses] = [Ordering::Less, Ordering::Equal, Ordering::Greater].map(count);
        let p = signed_rank(&effects, &vec![0.5; effects.len()])?.p;
        let (tally, effect) = (format!("{wins}/{ties}/{losses}"), mean(&effects)?);
        rows.push(vec![
            code(first),
            code(second),
            tally,
            format!("{effect:.3}"),
            format!("{p:.2}"),
        ]);
    }
    Ok(table(&["Algorithm", "Against", "Wins/ties/losses", "Mean A", "p"], rows))
}

/// Every algorithm by its centre bias, the strongest first.
pub(super) fn bias(results: &Results, dim: usize) -> String {
    let labels = results.study().algorithms().iter().map(|one| one.label());
    let mut biases: Vec<_> =
        labels.filter_map(|label| Some((label, CentreBias::of(results, label, dim)?))).collect();
    biases.sort_by(|a, b| b.1.factor.total_cmp(&a.1.factor));
    let rows = biases.iter().map(|(label, bias)| {
        let CentreBias { factor, p, .. } = *bias;
        let factor = if factor < 1000.0 { format!("{factor:.1}") } else { format!("{factor:.1e}") };
        vec![code(label), factor, format!("{p:.0e}"), bias.verdict().into()]
    });
    table(&["Algorithm", "Factor", "p", "Bias"], rows)
}

/// A CSV row for each algorithm and problem. Errors are measured from the best known value.
pub(super) fn data(parts: &[Results]) -> Result<Vec<u8>> {
    let mut csv = csv::Writer::from_writer(Vec::new());
    csv.write_record([
        "algorithm",
        "revision",
        "suite",
        "function",
        "dim",
        "runs",
        "mean",
        "std",
        "median",
    ])?;
    let mut written = BTreeSet::new();
    for results in parts {
        for algorithm in results.study().algorithms() {
            for problem in results.study().problems() {
                let (label, id, best) = (algorithm.label(), problem.id(), problem.best_known());
                let errors = results.runs(label, id).map(|run| run.value - best.unwrap_or(0.0));
                let Ok(sample) = Summary::of(&errors.collect::<Vec<_>>()) else { continue };
                if written.insert((label, id)) {
                    let numbers =
                        [sample.mean, sample.deviation.unwrap_or(f64::NAN), sample.median];
                    let [mean, deviation, median] = numbers.map(|x| format!("{x:.5e}"));
                    let (revision, runs) = (algorithm.revision(), sample.count);
                    csv.serialize((
                        label,
                        revision,
                        &id.suite,
                        id.function,
                        id.dim,
                        runs,
                        mean,
                        deviation,
                        median,
                    ))?;
                }
            }
        }
    }
    Ok(csv.into_inner()?)
}
