//! What a reader must know before trusting a ranking. Each check gives a sentence or nothing.

use std::collections::BTreeMap;

use super::{Cell, Row};
use crate::Comparison;
use crate::comparison::{Problem, Run};
use crate::words::{count, grouped, list};

/// A run that spends less than this share of its budget, and has not solved its problem, stopped early.
const FULL_SHARE: f64 = 0.9;
/// A sentence names at most this many algorithms.
const MOST_NAMED: usize = 5;

/// One algorithm's results.
type Results<'a> = [(&'a Problem, &'a Cell<'a>)];

pub(crate) fn all(comparison: &Comparison, rows: &[Row<'_>]) -> Vec<String> {
    let mut by_algorithm: BTreeMap<usize, Vec<_>> = BTreeMap::new();
    for row in rows {
        for (&algorithm, cell) in &row.cells {
            by_algorithm.entry(algorithm).or_default().push((row.problem, cell));
        }
    }
    let sentence = |topic: &str, check: fn(&Results<'_>) -> Option<String>, meaning: &str| {
        let found = by_algorithm.iter().filter_map(|(&algorithm, results)| {
            Some(format!("{} {}", comparison.label(algorithm), check(results)?))
        });
        let found: Vec<String> = found.collect();
        let mut shown = found[..found.len().min(MOST_NAMED)].join("; ");
        if found.len() > MOST_NAMED {
            shown += &format!("; and so for {} more", found.len() - MOST_NAMED);
        }
        (!found.is_empty()).then(|| format!("{topic}: {shown}. {meaning}"))
    };
    let by_median = count(rows.iter().filter(|row| row.is_by_median).count(), "problem");
    let failures = match rows.iter().any(|row| row.is_by_median) {
        true => format!(
            "A failed run is one that is infeasible, NaN or infinite, and counts as the worst. So \
             ranks on {by_median} are by the median, not the mean."
        ),
        false => "A result that is infeasible, NaN or infinite counts as the worst.".into(),
    };
    let caveats = [
        sentence("Impossible results", impossible, "They are ranked as they are, not as solved."),
        sentence("Failed runs", failed, &failures),
        sentence("Unspent budget", unspent, "It is ranked on what it had found by then."),
        sentence("Outside the bounds", strays, "Each was moved to the nearest bound."),
        sentence(
            "Runs that are not independent",
            dependent,
            "The tests count them as if they were.",
        ),
        rounding(rows),
    ];
    caveats.into_iter().flatten().collect()
}

fn total(results: &Results<'_>, of: impl Fn(&Cell<'_>) -> usize) -> usize {
    results.iter().map(|(_, cell)| of(cell)).sum()
}

fn runs(results: &Results<'_>) -> String {
    let noun = if results.iter().any(|(_, cell)| cell.has_runs()) { "run" } else { "result" };
    count(total(results, |cell| cell.losses.len()), noun)
}

fn impossible(results: &Results<'_>) -> Option<String> {
    let problems = results.iter().filter(|(_, cell)| cell.sample.impossible > 0);
    let problems: Vec<String> = problems.map(|(problem, _)| problem.key.in_list()).collect();
    let found = count(total(results, |cell| cell.sample.impossible), "result");
    (!problems.is_empty())
        .then(|| format!("has {found} below the known minimum, on {}", list(problems, 2)))
}

fn failed(results: &Results<'_>) -> Option<String> {
    let failed = total(results, |cell| cell.failed);
    let percent = 100.0 * failed as f64 / total(results, |cell| cell.losses.len()) as f64;
    let share = if percent < 1.0 { "under 1".into() } else { format!("{percent:.0}") };
    let is_infeasible = |run: &&Run| run.value.is_nan() && run.violation > 0.0;
    let cause = match total(results, |cell| cell.sample.runs.iter().filter(is_infeasible).count()) {
        0 => String::new(),
        infeasible => format!(", {infeasible} of them with no feasible point"),
    };
    (failed > 0).then(|| format!("failed in {failed} of {} ({share}%){cause}", runs(results)))
}

fn unspent(results: &Results<'_>) -> Option<String> {
    let mut early = Vec::new();
    for (problem, cell) in results {
        for run in cell.sample.runs.iter().filter(|run| !problem.is_solved(run.value)) {
            let spending = run.evaluations.zip(cell.sample.budget);
            early.extend(
                spending.filter(|&(spent, budget)| (spent as f64) < FULL_SHARE * budget as f64),
            );
        }
    }
    let share = |&(spent, budget): &(u64, u64)| spent as f64 / budget as f64;
    early.sort_by(|a, b| share(a).total_cmp(&share(b)));
    let &(spent, budget) = early.get(early.len().checked_sub(1)? / 2)?;
    let typically =
        if early.iter().all(|&other| other == (spent, budget)) { "" } else { "typically " };
    Some(format!(
        "stopped early in {} of {}, {typically}after {} of its {} evaluations",
        early.len(),
        runs(results),
        grouped(spent),
        grouped(budget)
    ))
}

fn strays(results: &Results<'_>) -> Option<String> {
    let strays = total(results, |cell| cell.sample.strays as usize);
    (strays > 0).then(|| format!("asked for {} outside the bounds", count(strays, "point")))
}

fn dependent(results: &Results<'_>) -> Option<String> {
    let repeats = total(results, |cell| cell.sample.repeated_seeds);
    if repeats > 0 {
        return Some(format!("repeats a seed in {repeats} of {}", runs(results)));
    }
    let repeated = || results.iter().filter(|(_, cell)| cell.has_runs());
    // Runs that reach the same end by different ways are independent.
    let is_same = |a: &Run, b: &Run| a.value == b.value && same_history(a, b);
    let are_identical =
        |cell: &Cell<'_>| cell.sample.runs.windows(2).all(|w| is_same(&w[0], &w[1]));
    let is_explained = |(problem, cell): &(&Problem, &Cell<'_>)| {
        let run = &cell.sample.runs[0];
        let may_be_solved = problem.best_possible.is_none() && run.value == 0.0;
        run.history.is_none() && (problem.is_solved(run.value) || may_be_solved)
    };
    (repeated().all(|(_, cell)| are_identical(cell)) && !repeated().all(is_explained)).then(|| {
        "gave the same result for every seed: its runs are identical on every problem".into()
    })
}

/// Unlike `==`, this takes two stretches without a feasible point as the same.
fn same_history(a: &Run, b: &Run) -> bool {
    let (Some(a), Some(b)) = (&a.history, &b.history) else { return true };
    a.evaluations == b.evaluations
        && a.values.iter().zip(&b.values).all(|(&a, &b)| mh_stats::order(a, b).is_eq())
}

fn rounding(rows: &[Row<'_>]) -> Option<String> {
    let problems = rows.iter().filter(|row| row.has_rounding_tie()).count();
    (problems > 0).then(|| {
        format!(
            "Rounded means: some are given to only a few digits. On {}, another result lies inside \
             that rounding, and counts as a tie.",
            count(problems, "problem")
        )
    })
}
