//! Algorithms that had different budgets, and their results at a common one.

use std::collections::BTreeMap;

use super::Group;
use crate::Comparison;
use crate::comparison::{Problem, Run, Sample, Trace};
use crate::words::{grouped, list};

/// Budgets within this factor count as equal, since many programs finish their last generation.
const ALIKE: f64 = 1.01;

/// The least and the greatest of some budgets.
type Span = (u64, u64);

fn are_unequal((least, most): Span) -> bool {
    most as f64 > ALIKE * least as f64
}

pub(crate) fn has_unequal_budgets(problem: &Problem) -> bool {
    problem.budgets().is_some_and(are_unequal)
}

/// Such as `1,000 evaluations for de and pso; 50,000 for gwo`, over the problems where they differ.
pub(crate) fn unequal(groups: &[Group<'_>]) -> Option<String> {
    let rows = groups.iter().flat_map(|group| &group.rows);
    let mut ranges: BTreeMap<usize, Span> = BTreeMap::new();
    for row in rows.filter(|row| has_unequal_budgets(row.problem)) {
        for (&algorithm, sample) in &row.problem.samples {
            let Some(budget) = sample.budget else { continue };
            let (least, most) = ranges.entry(algorithm).or_insert((budget, budget));
            (*least, *most) = (budget.min(*least), budget.max(*most));
        }
    }
    let mut holders: BTreeMap<Span, Vec<&str>> = BTreeMap::new();
    for (algorithm, range) in ranges {
        holders.entry(range).or_default().push(groups[0].label(algorithm));
    }
    let describe = |(i, (range, names)): (usize, (_, Vec<&str>))| {
        let unit = if i == 0 { " evaluations" } else { "" };
        format!("{}{unit} for {}", span(range), list(names, 3))
    };
    let count = holders.len();
    // The extremes say the most.
    let shown = holders.into_iter().enumerate().filter(|&(i, _)| i < 4 || i + 1 == count);
    (count > 0).then(|| shown.map(describe).collect::<Vec<_>>().join("; "))
}

/// `1,000`, or `1,000 to 3,000`.
pub(crate) fn span((least, most): Span) -> String {
    if least == most { grouped(least) } else { format!("{} to {}", grouped(least), grouped(most)) }
}

/// The count of evaluations at which every algorithm's result on the problem is on record.
///
/// That is the least budget if the longer runs have a checkpoint there, and otherwise their last
/// one before it, so that the short runs gain nothing.
fn common_budget(problem: &Problem) -> Option<u64> {
    let (least, _) = problem.budgets()?;
    let samples = || problem.samples.values().filter(|sample| !sample.runs.is_empty());
    let longer = samples().filter(|sample| is_longer(sample, least));
    let checkpoint = longer.map(|sample| last_checkpoint(sample, least)).min().unwrap_or(least);
    let common = if are_unequal((checkpoint, least)) { checkpoint } else { least };
    let is_on_record = |sample: &Sample| {
        let has_result = |run: &Run| run.history.as_ref().is_some_and(|h| h.at(common).is_some());
        sample.budget.is_some()
            && (!is_longer(sample, common) || sample.runs.iter().all(has_result))
    };
    // An earlier checkpoint would leave out most of the short runs.
    (2 * common >= least && samples().all(is_on_record)).then_some(common)
}

fn is_longer(sample: &Sample, evaluations: u64) -> bool {
    sample.budget.is_some_and(|budget| are_unequal((evaluations, budget)))
}

fn last_checkpoint(sample: &Sample, limit: u64) -> u64 {
    let histories = sample.runs.iter().filter_map(|run| run.history.as_ref());
    // A run that ended sooner is known up to the limit.
    let last = |history: &Trace| match history.end() <= limit {
        true => Some(limit),
        false => history.evaluations.iter().copied().take_while(|&count| count <= limit).last(),
    };
    histories.filter_map(last).max().unwrap_or(0)
}

impl Comparison {
    /// The results with every run cut at its problem's common budget, and the range of the budgets
    /// so set. It fails with the first problem whose curves do not allow that.
    pub(crate) fn at_common_budget(&self) -> Result<(Self, Option<Span>), &Problem> {
        let common = |problem| match has_unequal_budgets(problem) {
            true => common_budget(problem).map(Some).ok_or(problem),
            false => Ok(None),
        };
        let budgets: Vec<Option<u64>> =
            self.problems.iter().map(common).collect::<Result<_, _>>()?;
        let mut comparison = self.with_problems(self.problems.clone());
        for (problem, &budget) in comparison.problems.iter_mut().zip(&budgets) {
            let Some(budget) = budget else { continue };
            let longer = problem.samples.values_mut().filter(|sample| is_longer(sample, budget));
            longer.for_each(|sample| cut(sample, budget));
        }
        comparison.is_cut = budgets.iter().any(Option::is_some);
        let set = || budgets.iter().flatten().copied();
        Ok((comparison, set().min().zip(set().max())))
    }
}

/// Keeps only what is known of the runs' first `budget` evaluations.
fn cut(sample: &mut Sample, budget: u64) {
    let start = |trace: &Trace| {
        let kept = trace.evaluations.partition_point(|&count| count <= budget);
        Trace { evaluations: trace.evaluations[..kept].into(), values: trace.values[..kept].into() }
    };
    for run in &mut sample.runs {
        *run = Run {
            value: run.history.as_ref().and_then(|history| history.at(budget)).unwrap_or(f64::NAN),
            evaluations: run.evaluations.map(|spent| spent.min(budget)),
            history: run.history.as_ref().map(start),
            spread: run.spread.as_ref().map(start),
            diversity: run.diversity.as_ref().map(start),
            ..Run::default()
        };
    }
    (sample.budget, sample.best_point, sample.printed) = (Some(budget), None, None);
    sample.events.clear();
}
