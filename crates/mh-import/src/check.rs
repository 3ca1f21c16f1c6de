//! Tests a reading as a whole, for what no single file shows.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::Path;

use mh_io::setting;
use mh_io::words::{count, list};

use crate::distinct::distinct;
use crate::draft::{Draft, Named, NamedBy};
use crate::error::Refusal;
use crate::file::{File, no_results};
use crate::name::{bare, titled_function};
use crate::notes::{Notes, quoted};
use crate::{Function, Problem};

/// Names are compared in pairs only up to this many.
const MOST_COMPARED: usize = 300;

/// A folder in which every file was skipped is not the one that the user meant.
pub(crate) fn has_results(
    paths: &[&Path],
    files: &[File],
    drafts: &[Draft],
) -> Result<(), Refusal> {
    let read = distinct(drafts.iter().map(|draft| draft.source.file.as_path()));
    let read: HashSet<&Path> = read.iter().flat_map(|file| file.ancestors()).collect();
    // A file that was named may have been left out for a reason, and then has a note.
    let is_searched =
        |path: &Path| files.iter().any(|file| !file.is_named && file.path.starts_with(path));
    let is_barren =
        |path: &&&Path| !read.contains(**path) && (drafts.is_empty() || is_searched(path));
    paths.iter().find(is_barren).map_or(Ok(()), |path| Err(no_results(path)))
}

/// Gives each function one name, however the files write it.
pub(crate) fn functions(drafts: &mut [Named], notes: &mut Notes) {
    number_titled_functions(drafts);
    let mut spellings = HashMap::new();
    for Named { problem, draft, .. } in drafts.iter_mut() {
        let Function::Name(name) = &mut problem.function else { continue };
        let first = spellings.entry(name.to_lowercase()).or_insert_with(|| name.clone());
        if first != name {
            let note = format!("took {} and {} as one function", quoted(name), quoted(first));
            notes.add_once(draft.place(), note);
            name.clone_from(first);
        }
    }
    align_recent_entries(drafts, notes);
}

/// `F1: Sphere` is F1, unless F1 has another title too, such as `F1 (rotated)`.
fn number_titled_functions(drafts: &mut [Named]) {
    let mut titles: HashMap<(Option<String>, u32), HashSet<String>> = HashMap::new();
    let mut plain = HashSet::new();
    for Named { algorithm, problem, .. } in drafts.iter() {
        match &problem.function {
            Function::Number(number) => drop(plain.insert((algorithm, *number, problem.dim))),
            Function::Name(name) => {
                let Some((number, title)) = titled_function(name) else { continue };
                let title = bare(title).replace("function", "");
                titles.entry((problem.suite.clone(), number)).or_default().insert(title);
            }
        }
    }
    // One algorithm on both `F1` and `F1 shifted` shows that they are two functions.
    for Named { algorithm, problem, .. } in drafts.iter() {
        if let Function::Name(name) = &problem.function
            && let Some((number, _)) = titled_function(name)
            && plain.contains(&(algorithm, number, problem.dim))
        {
            titles.remove(&(problem.suite.clone(), number));
        }
    }
    for Named { problem, .. } in drafts {
        if let Function::Name(name) = &problem.function
            && let Some((number, _)) = titled_function(name)
            && titles.get(&(problem.suite.clone(), number)).is_some_and(|all| all.len() == 1)
        {
            problem.function = Function::Number(number);
        }
    }
}

/// The competitions since 2024 use CEC2017 without F2. Some entrants number their files 1 to 29,
/// and others 1 and 3 to 30, so that equal numbers are different functions.
fn align_recent_entries(drafts: &mut [Named], notes: &mut Notes) {
    let mut numbers: HashMap<String, BTreeSet<u32>> = HashMap::new();
    for Named { algorithm, problem, .. } in drafts.iter() {
        if let Function::Number(number) = problem.function {
            numbers.entry(algorithm.clone()).or_default().insert(number);
        }
    }
    let recent = drafts.iter().filter(|named| named.draft.is_recent_entry);
    let recent: HashSet<String> = recent.map(|named| named.algorithm.clone()).collect();
    let has_30 = numbers.values().any(|numbers| numbers.contains(&30));
    let skips_2 = numbers.values().any(|own| own.iter().copied().eq([1].into_iter().chain(3..=30)));
    for Named { algorithm, problem, draft } in drafts {
        let Function::Number(number) = &mut problem.function else { continue };
        if !numbers[algorithm].iter().copied().eq(1..=29) {
            continue;
        }
        let is_cec2017 = problem.suite.as_deref().map_or(has_30, |suite| suite == "cec2017");
        let note = if recent.contains(algorithm) && is_cec2017 {
            *number += u32::from(*number >= 2);
            format!("took F2 to F29 of {algorithm} as F3 to F30 of CEC2017, which has lost its F2")
        } else if recent.contains(algorithm) && problem.suite.is_none() {
            let remedy = setting("suite").to("cec2017");
            format!("if F2 to F29 of these files are F3 to F30 of CEC2017, set {remedy}")
        } else if skips_2 {
            format!(
                "{algorithm} has F1 to F29, and another algorithm F1 and F3 to F30; check that \
                 equal numbers mean the same function"
            )
        } else {
            continue;
        };
        notes.assume(draft.place(), note);
    }
}

pub(crate) fn whole(samples: &[Named], notes: &mut Notes) -> Result<(), Refusal> {
    let mut of_problem: HashMap<&Problem, Vec<&Named>> = HashMap::new();
    for sample in samples {
        of_problem.entry(&sample.problem).or_default().push(sample);
    }
    check_algorithms(samples, of_problem.len())?;
    for problem in distinct(samples.iter().map(|sample| &sample.problem)) {
        note_unequal_iterations(&of_problem[problem], notes);
    }
    let by_function = |sample: &Named| match &sample.problem.function {
        Function::Name(name) => Some((name.clone(), sample.algorithm.clone())),
        Function::Number(_) => None,
    };
    let by_algorithm =
        |sample: &Named| Some((sample.algorithm.clone(), sample.problem.to_string()));
    note_near_names(samples, by_algorithm, "algorithms", notes);
    note_near_names(samples, by_function, "functions", notes);
    Ok(())
}

/// Names that were taken for algorithms, but behave like those of problems or of runs.
fn check_algorithms(samples: &[Named], problems: usize) -> Result<(), Refusal> {
    let guessed = || samples.iter().filter(|sample| sample.draft.named_by != NamedBy::Field);
    let names = distinct(guessed().map(|sample| sample.algorithm.as_str()));
    let has_one_problem_each = names.len() == guessed().count();
    let without_digits = |name: &&str| name.replace(|c: char| c.is_ascii_digit(), "");
    let stems: HashSet<String> = names.iter().map(without_digits).collect();
    let fault = if names.len() >= 5 && has_one_problem_each && problems == samples.len() {
        "each on a problem of its own"
    } else if names.len() >= 30 && has_one_problem_each && 10 * stems.len() <= names.len() {
        "each on a single problem"
    } else {
        return Ok(());
    };
    let problem = format!(
        "this would give {} ({}), {fault}, which must be a misreading; name files as in \
         `GWO_F5_D30.csv`, or add the columns `algorithm` and `function`",
        count(names.len(), "algorithm"),
        list(names.iter().map(|name| quoted(name)), 3),
    );
    Err(Refusal::at(guessed().next().map_or(String::new(), |first| first.draft.place()), problem))
}

fn note_unequal_iterations(samples: &[&Named], notes: &mut Notes) {
    let mut counted = samples.iter().filter_map(|sample| Some((sample.draft.iterations?, sample)));
    let Some((most, first)) = counted.next() else { return };
    if let Some((other, second)) = counted.find(|(other, _)| *other != most) {
        let note = format!(
            "the runs of {} end at iteration {other}, and those of {} at {most}",
            second.algorithm, first.algorithm
        );
        notes.add_once(second.draft.place(), note);
    }
}

/// Points out two names that may be one. `key` gives a sample's name, and what that is paired with.
fn note_near_names(
    samples: &[Named],
    key: impl Fn(&Named) -> Option<(String, String)>,
    kind: &str,
    notes: &mut Notes,
) {
    struct Use<'a> {
        first: &'a Named,
        partners: HashSet<String>,
        results: usize,
    }
    let mut order = Vec::new();
    let mut uses: BTreeMap<String, Use<'_>> = BTreeMap::new();
    for sample in samples {
        let Some((name, partner)) = key(sample) else { continue };
        let entry = uses.entry(name).or_insert_with_key(|name| {
            order.push((name.clone(), bare(name)));
            Use { first: sample, partners: HashSet::new(), results: 0 }
        });
        entry.partners.insert(partner);
        entry.results += sample.draft.runs.len();
    }
    order.truncate(MOST_COMPARED);
    for (i, (name, letters)) in order.iter().enumerate() {
        let near = order[..i].iter().find_map(|(other, other_letters)| {
            let (own, others) = (&uses[name], &uses[other]);
            // `CGWO` and `GWO` have results alike; a slip of the hand has few, or fills a gap.
            let is_stray = 5 * own.results.min(others.results) <= own.results.max(others.results)
                || own.partners.is_disjoint(&others.partners)
                || name.is_ascii() != other.is_ascii();
            if name.to_lowercase() == other.to_lowercase() {
                Some((other, "case"))
            } else if letters == other_letters && !has_other_numbers(name, other) {
                Some((other, "punctuation or spaces"))
            } else {
                let is_near =
                    is_stray && letters.len() > 2 && strsim::osa_distance(name, other) == 1;
                (is_near && !has_other_numbers(name, other)).then_some((other, "one character"))
            }
        });
        if let Some((other, difference)) = near {
            let note = format!(
                "took {} and {} as two {kind}, though they differ only by {difference}",
                quoted(name),
                quoted(other)
            );
            notes.assume(uses[name].first.draft.place(), note);
        }
    }
}

/// Whether both have numbers, and these differ, as in `ZDT1` and `ZDT2` or `w=1.5` and `w=15`.
fn has_other_numbers(a: &str, b: &str) -> bool {
    let numbers = |name: &str| {
        let parts = name.split(|c: char| !c.is_ascii_digit());
        parts.filter(|part| !part.is_empty()).map(String::from).collect::<Vec<_>>()
    };
    let (a, b) = (numbers(a), numbers(b));
    !a.is_empty() && !b.is_empty() && a != b
}
