//! The sentences on how the experiment was set up. Each says only what the results record.

use std::collections::{BTreeMap, BTreeSet};

use mh_io::input::format_ranges;

use crate::Quantity;
use crate::analysis::{Group, budgets};
use crate::comparison::{Algorithm, Comparison, Function, Problem};
use crate::words::{count, grouped, list};

/// Such as `29 functions (F1, F3–F30)`, for the problems of one suite.
pub(super) fn functions(problems: &[Problem]) -> String {
    let all: BTreeSet<&Function> = problems.iter().map(|problem| &problem.key.function).collect();
    let (mut numbers, mut names) = (Vec::new(), Vec::new());
    for function in &all {
        match function {
            Function::Number(number) => numbers.push(*number),
            Function::Name(name) => names.push(name.clone()),
        }
    }
    let ranges = format_ranges(numbers);
    let ranges = ranges.split_terminator(',').map(|range| format!("F{}", range.replace('-', "–F")));
    let noun = if problems[0].key.suite.is_some() { "function" } else { "problem" };
    format!("{} ({})", count(all.len(), noun), list(ranges.chain(names), 30))
}

/// Such as ` at D = 10 and 30`.
pub(super) fn dimensions(problems: &[Problem]) -> String {
    let dims: BTreeSet<usize> = problems.iter().filter_map(|problem| problem.key.dim).collect();
    let functions: BTreeSet<&Function> =
        problems.iter().map(|problem| &problem.key.function).collect();
    match dims.first().zip(dims.last()) {
        None => String::new(),
        Some((least, most)) if least < most && functions.len() == problems.len() => {
            format!(", each at its own dimension from D = {least} to {most}")
        }
        Some(_) => format!(" at D = {}", list(&dims, 12)),
    }
}

pub(super) fn runs(comparison: &Comparison) -> Option<String> {
    let are_runs = |algorithm: usize, size: usize| {
        size > usize::from(comparison.algorithms[algorithm].entrant.is_none())
    };
    let sizes = comparison.samples().map(|(_, algorithm, sample)| (algorithm, sample.runs.len()));
    let sizes: BTreeSet<usize> =
        sizes.filter(|&(a, size)| are_runs(a, size)).map(|(_, size)| size).collect();
    let runs = sizes.first().zip(sizes.last()).map(|(&fewest, &most)| {
        let runs =
            if fewest < most { format!("{fewest} to {most} runs") } else { count(most, "run") };
        let has_means =
            comparison.samples().any(|(_, a, sample)| sample.runs.len() == 1 && !are_runs(a, 1));
        let except =
            if has_means { ", except where only a single figure was available" } else { "" };
        format!("The results are of {runs} of each algorithm on each problem{except}.")
    });
    let results = comparison.samples().filter(|(.., sample)| !sample.runs.is_empty()).count();
    let has_gaps = results < comparison.algorithms.len() * comparison.problems.len();
    let gaps = has_gaps.then(|| "Some algorithms have no results on some problems.".into());
    runs.into_iter().chain(gaps).chain(budget(comparison)).reduce(|a, b| format!("{a} {b}"))
}

fn budget(comparison: &Comparison) -> Option<String> {
    let known = || {
        comparison.samples().filter_map(|(problem, a, sample)| Some((problem, a, sample.budget?)))
    };
    let span = |budgets: &BTreeSet<u64>| Some(budgets::span((*budgets.first()?, *budgets.last()?)));
    let all: BTreeSet<u64> = known().map(|(.., budget)| budget).collect();
    let overall = span(&all)?;
    let mut by_key: BTreeMap<_, BTreeSet<u64>> = BTreeMap::new();
    let are_unequal = comparison.problems.iter().any(budgets::has_unequal_budgets);
    for (problem, algorithm, budget) in known() {
        let key = if are_unequal { Some(algorithm) } else { problem.key.dim };
        by_key.entry(key).or_default().insert(budget);
    }
    let is_by_dimension =
        by_key.len() <= 6 && by_key.iter().all(|(dim, own)| dim.is_some() && own.len() == 1);
    let parts = by_key.iter().filter_map(|(&key, own)| match are_unequal {
        true => Some(format!("{} for {}", span(own)?, comparison.label(key?))),
        false => Some(format!("{} at D = {}", span(own)?, key?)),
    });
    let budget = match all.len() {
        1 => format!("{overall} evaluations"),
        _ if are_unequal => format!("unequal, in evaluations: {}", list(parts, 40)),
        _ if is_by_dimension => format!("a number of evaluations: {}", list(parts, 6)),
        _ => format!("{overall} evaluations, depending on the problem"),
    };
    let is_partly_known = comparison.samples().any(|(.., sample)| sample.budget.is_none());
    let start = if is_partly_known { "Where it is known, the" } else { "The" };
    let cut = if comparison.is_cut { " Longer runs were cut at that budget." } else { "" };
    Some(format!("{start} budget of a run was {budget}.{cut}"))
}

pub(super) fn seeds(comparison: &Comparison) -> Option<String> {
    let seeds: BTreeSet<u64> =
        comparison.algorithms.iter().filter_map(|algorithm| algorithm.seed).collect();
    (!seeds.is_empty()).then(|| {
        format!(
            "Each run made with mh had a seed of its own, derived from the study's seed ({}), the \
             algorithm, the problem and the run's number.",
            list(&seeds, 8)
        )
    })
}

pub(super) fn foreign_results(comparison: &Comparison) -> Option<String> {
    let foreign = comparison.algorithms.iter().filter(|algorithm| algorithm.entrant.is_none());
    let names = list(foreign.map(Algorithm::name), 12);
    (!names.is_empty()).then(|| format!("The results of {names} were read from existing files."))
}

pub(super) fn results(comparison: &Comparison, groups: &[Group<'_>]) -> Option<String> {
    let problems = &comparison.problems;
    let errors = problems.iter().filter(|problem| problem.quantity == Quantity::Error).count();
    let mut text = String::from(match errors {
        0 => "We report the best value that a run found.",
        all if all == problems.len() => {
            "We report the error, the distance of a run's best value from the optimum."
        }
        _ => {
            "We report a run's best value or, where the tables say so, its distance from the optimum (the error)."
        }
    });
    let tolerances = || problems.iter().filter_map(|problem| problem.tolerance);
    if let Some((least, most)) = tolerances().reduce(f64::min).zip(tolerances().reduce(f64::max)) {
        let span = match least == most {
            true => format!("{least:.0e}"),
            false => format!("{least:.0e} to {most:.0e}, depending on the function,"),
        };
        text +=
            &format!(" A result within {span} of a suite's best known value counts as that value.");
    }
    let maximized = problems.iter().filter(|problem| problem.maximize);
    match maximized.clone().count() {
        0 => {}
        all if all == problems.len() => text += " Larger values are better.",
        _ => {
            text += &format!(
                " Larger values are better on {}.",
                list(maximized.map(|p| p.key.in_list()), 8)
            )
        }
    }
    let failed: usize = groups.iter().flat_map(Group::cells).map(|cell| cell.failed).sum();
    if failed > 0 {
        let failed = grouped(failed as u64);
        text += &format!(
            " Runs with no feasible or finite result, {failed} in all, count as the worst."
        );
    }
    Some(text)
}
