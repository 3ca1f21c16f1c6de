//! Joins batches into one set of results.

use std::collections::{BTreeMap, HashMap, HashSet};

use mh_io::limits::{ALGORITHMS, PROBLEMS, SERIES};

use super::scale::Scale;
use super::{Batch, Notes};
use crate::comparison::{Algorithm, Comparison, Key, Problem, Sample};
use crate::words::{count, list, printable};
use crate::{Error, ReadOptions};

pub(super) fn join(
    batches: Vec<Batch>,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Comparison, Error> {
    let mut comparison = Comparison::default();
    let mut algorithms: HashMap<String, usize> = HashMap::new();
    let mut index: HashMap<Key, usize> = HashMap::new();
    let mut problems: Vec<Vec<(usize, Batch)>> = Vec::new();
    for batch in batches {
        let algorithm = *algorithms.entry(batch.algorithm.label.clone()).or_insert_with(|| {
            comparison.algorithms.push(batch.algorithm.clone());
            comparison.algorithms.len() - 1
        });
        let problem = *index.entry(batch.key.clone()).or_insert(problems.len());
        problems.resize_with(problems.len().max(problem + 1), Vec::new);
        let too_large = algorithms.len() > ALGORITHMS
            || problems.len() > PROBLEMS
            || algorithms.len() * problems.len() > SERIES;
        if too_large && !batch.is_from_folder() {
            let limits =
                [count(ALGORITHMS, "algorithm"), count(PROBLEMS, "problem"), count(SERIES, "pair")]
                    .join(" or ");
            return Err(Error::input(
                &batch.place,
                format!("more than {limits} of them; compare fewer at a time"),
            ));
        }
        problems[problem].push((algorithm, batch));
    }
    // Functions with names keep the order in which they came.
    problems.sort_by_cached_key(|batches| {
        let Batch { key, instance, .. } = &batches[0].1;
        let function = instance.as_ref().map_or_else(|| key.built_in(), |known| known.function());
        (key.suite.clone(), key.shared_dim(function), key.number().unwrap_or(u32::MAX))
    });
    note_gaps(&comparison, &problems, notes);
    for batches in problems {
        comparison.problems.push(problem(batches, options, notes)?);
    }
    comparison.shorten_names();
    Ok(comparison)
}

/// Says which problems each algorithm lacks, and where another has the first of them.
fn note_gaps(comparison: &Comparison, problems: &[Vec<(usize, Batch)>], notes: &mut Notes) {
    let mut all = problems.iter().flatten().map(|(_, batch)| batch);
    if all.all(|batch| batch.is_from_folder() && batch.source == problems[0][0].1.source) {
        return;
    }
    let present: Vec<HashSet<usize>> =
        problems.iter().map(|batches| batches.iter().map(|batch| batch.0).collect()).collect();
    for (algorithm, Algorithm { label, .. }) in comparison.algorithms.iter().enumerate() {
        let lacking =
            problems.iter().zip(&present).filter(|(_, present)| !present.contains(&algorithm));
        let lacking: Vec<&Batch> = lacking.map(|(batches, _)| &batches[0].1).collect();
        if let Some(first) = lacking.first() {
            let own = problems.iter().flatten().find(|(owner, _)| *owner == algorithm);
            let label = match own.filter(|(_, own)| own.source != first.source) {
                Some((_, own)) => format!("{label} in {}", own.source),
                None => label.clone(),
            };
            let keys = list(lacking.iter().map(|batch| batch.key.in_list()), 8);
            notes.assume(
                &first.place,
                format!(
                    "{} has {} here, but {label} lacks {keys}",
                    first.algorithm.label, first.key
                ),
            );
        }
    }
}

fn problem(
    batches: Vec<(usize, Batch)>,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Problem, Error> {
    let sources: Vec<&Batch> = batches.iter().map(|(_, batch)| batch).collect();
    let scale = Scale::of(&sources, options);
    let instance = sources.iter().find_map(|batch| batch.instance.clone());
    // A user's problem is named in its key already.
    let function = instance.as_ref().and_then(|instance| instance.function());
    let mut problem = Problem {
        key: sources[0].key.clone(),
        place_in_grid: None,
        name: function.map(|function| printable(function.name())),
        instance,
        quantity: scale.quantity,
        maximize: scale.maximizes(),
        best_possible: scale.best_possible(),
        tolerance: scale.tolerance,
        samples: BTreeMap::new(),
    };
    let mut places = HashMap::new();
    for (algorithm, mut batch) in batches {
        scale.apply(&mut batch, options, notes)?;
        if let Some(earlier) = places.insert(algorithm, batch.place.clone()) {
            return Err(batch.refusal(format!(
                "a result of {} on {} is also at {earlier}; remove one, or tell them apart by \
                 `algorithm`, `suite` or `dim`",
                batch.algorithm.label, batch.key
            )));
        }
        batch.sample.budget = batch.sample.budget.or_else(|| longest_run(&problem, &batch.sample));
        problem.samples.insert(algorithm, batch.sample);
    }
    Ok(problem)
}

/// It stands for the budget where a file gives only the evaluations spent. A run that solved its
/// problem may have stopped there, so it says nothing.
fn longest_run(problem: &Problem, sample: &Sample) -> Option<u64> {
    let unsolved = sample.runs.iter().filter(|run| !problem.is_solved(run.value));
    unsolved.filter_map(|run| run.evaluations).max()
}
