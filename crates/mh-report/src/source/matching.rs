//! Decides which results of different sources are on the same problem, or of the same algorithm.

use std::collections::{BTreeSet, HashMap, HashSet};

use mh_io::setting;
use mh_lab::Instance;

use super::{Batch, Notes};
use crate::comparison::{Function, Key, suite_name};
use crate::words::{list, printable};
use crate::{Error, ReadOptions};

/// Where folders have different problems under one name, each name gains a folder's path.
pub(super) fn tell_problems_apart(batches: &mut [Batch], notes: &mut Notes) {
    let mut versions: HashMap<Key, Vec<(Instance, String)>> = HashMap::new();
    for batch in batches.iter() {
        let Some(instance) = &batch.instance else { continue };
        let known = versions.entry(batch.key.clone()).or_default();
        if !known.iter().any(|(other, _)| other.is_same_problem(instance)) {
            known.push((instance.clone(), batch.source.clone()));
        }
    }
    versions.retain(|_, known| known.len() > 1);
    for batch in batches {
        let (Some(instance), Some(known)) = (&batch.instance, versions.get(&batch.key)) else {
            continue;
        };
        let sources = list(known.iter().map(|(_, source)| source), 4);
        let note =
            format!("{} is not the same problem in {sources}, so each is kept apart", batch.key);
        notes.assume(&batch.source, note);
        if let Some((_, source)) = known.iter().find(|(other, _)| other.is_same_problem(instance)) {
            batch.key.function = Function::Name(format!("{} ({source})", batch.key.function));
        }
    }
}

/// Gives the results of files the suite and dimension that they leave out.
pub(super) fn complete_keys(
    batches: &mut [Batch],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<(), Error> {
    unify_function_names(batches);
    let own = match_own_problems(batches);
    fill_suites(batches, &own, options, notes)?;
    fill_dims(batches, options, notes)
}

fn of_files(batches: &mut [Batch]) -> impl Iterator<Item = &mut Batch> {
    batches.iter_mut().filter(|batch| !batch.is_from_folder())
}

/// In files, `sphere` and `Sphere` are one function. A folder's spelling wins.
fn unify_function_names(batches: &mut [Batch]) {
    let (mut exact, mut spellings) = (HashSet::new(), HashMap::new());
    for batch in batches.iter().filter(|batch| batch.is_from_folder()) {
        if let Function::Name(name) = &batch.key.function {
            exact.insert(name.clone());
            spellings.entry(name.to_lowercase()).or_insert_with(|| name.clone());
        }
    }
    for batch in of_files(batches) {
        if let Function::Name(name) = &mut batch.key.function
            && !exact.contains(name)
        {
            *name = spellings.entry(name.to_lowercase()).or_insert_with(|| name.clone()).clone();
        }
    }
}

/// Finds the users' own problems of the folders in the files too, and returns them.
///
/// A file names one as a function or, as `runs.csv` does, as a suite of one function.
fn match_own_problems(batches: &mut [Batch]) -> HashSet<Function> {
    let of_folders = || batches.iter().filter(|batch| batch.is_from_folder());
    let suites: HashSet<String> =
        of_folders().filter_map(|batch| batch.key.suite.clone()).collect();
    let own = of_folders().filter(|batch| batch.key.suite.is_none());
    let own: HashSet<Function> = own.map(|batch| batch.key.function.clone()).collect();
    let by_name: HashMap<String, &Function> =
        own.iter().map(|function| (function.to_string().to_lowercase(), function)).collect();
    for Batch { key, .. } in of_files(batches) {
        let name = match (&key.suite, &key.function) {
            (Some(suite), Function::Number(1)) if !suites.contains(suite) => suite.to_lowercase(),
            (None, function) if !own.contains(function) => function.to_string().to_lowercase(),
            _ => continue,
        };
        if let Some(&function) = by_name.get(&name) {
            (key.suite, key.function) = (None, function.clone());
        }
    }
    own
}

fn fill_suites(
    batches: &mut [Batch],
    own: &HashSet<Function>,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<(), Error> {
    let suites: BTreeSet<String> =
        batches.iter().filter_map(|batch| batch.key.suite.clone()).collect();
    let lacks_suite = |key: &Key| key.suite.is_none() && !own.contains(&key.function);
    for batch in of_files(batches).filter(|batch| lacks_suite(&batch.key)) {
        batch.key.suite = match (&options.suite, suites.first()) {
            (Some(suite), _) => Some(suite_name(&printable(suite))),
            (None, None) => None,
            (None, Some(only)) if suites.len() == 1 => {
                let note = format!(
                    "results that name no suite were taken to be on {only}, like the others"
                );
                notes.assume(&batch.place, note);
                Some(only.clone())
            }
            _ => {
                return Err(batch.refusal(format!(
                    "these results name no suite, and the others are on {}; set {}",
                    list(&suites, 5),
                    setting("suite")
                )));
            }
        };
    }
    Ok(())
}

fn fill_dims(batches: &mut [Batch], options: &ReadOptions, notes: &mut Notes) -> Result<(), Error> {
    let mut dims: HashMap<(Option<String>, Option<Function>), BTreeSet<usize>> = HashMap::new();
    for Key { suite, function, dim } in
        batches.iter().map(|batch| &batch.key).filter(|key| key.dim.is_some())
    {
        for function in [Some(function.clone()), None] {
            dims.entry((suite.clone(), function)).or_default().extend(dim);
        }
    }
    for batch in of_files(batches).filter(|batch| batch.key.dim.is_none()) {
        let of = |function| dims.get(&(batch.key.suite.clone(), function));
        let others =
            of(Some(batch.key.function.clone())).or(of(None).filter(|dims| dims.len() == 1));
        batch.key.dim = match (options.dim, others) {
            (None, Some(dims)) if dims.len() > 1 => {
                return Err(batch.refusal(format!(
                    "these results give no dimension, and the others have D = {}; set {}",
                    list(dims, 5),
                    setting("dim")
                )));
            }
            (None, Some(dims)) => {
                notes.assume(
                    &batch.place,
                    "results that give no dimension were taken to have that of the others",
                );
                dims.first().copied()
            }
            (dim, _) => dim,
        };
    }
    Ok(())
}

/// A folder's label gains its path where another source has that label on the same problem, or
/// where another folder has it for another algorithm.
pub(super) fn tell_algorithms_apart(batches: &mut [Batch], notes: &mut Notes) {
    let (mut seen, mut entrants, mut spellings) = (HashSet::new(), HashMap::new(), HashMap::new());
    let mut shared = HashSet::new();
    for batch in batches.iter() {
        let label = &batch.algorithm.label;
        let is_another = batch.algorithm.entrant.as_ref().is_some_and(|entrant| {
            let first = *entrants.entry(label).or_insert(entrant);
            (first.revision(), first.is_own()) != (entrant.revision(), entrant.is_own())
        });
        if !seen.insert((label, &batch.key)) || is_another {
            shared.insert(label.clone());
        }
        // Case matters: a paper's `GWO` is not our `gwo`.
        let first = *spellings.entry(label.to_lowercase()).or_insert(label);
        // The reader of files has said so of two files.
        if first != label && (batch.is_from_folder() || entrants.contains_key(first)) {
            notes.assume(&batch.place, format!("took `{label}` and `{first}` as two algorithms"));
        }
    }
    for batch in batches {
        if batch.is_from_folder() && shared.contains(&batch.algorithm.label) {
            batch.algorithm.label += &format!(" ({})", batch.source);
        }
    }
}
