//! Joins what several sources say into one set of results.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use mh_lab::internal::{ALGORITHMS, PROBLEMS, SERIES};

use super::{Notes, ReadOptions, names};
use crate::comparison::{Algorithm, Comparison, Function, Key, Problem, Sample, is_cec};
use crate::words::{count, list, printable};
use crate::{Error, Quantity};

/// One source's results for one algorithm on one problem.
pub(super) struct Batch {
    pub source: String,
    pub algorithm: Algorithm,
    pub key: Key,
    pub quantity: Option<Quantity>,
    pub sample: Sample,
    /// For each run read from a file.
    pub origins: Vec<Origin>,
    /// Only a result folder knows these.
    pub facts: Option<Facts>,
}

pub(super) struct Origin {
    pub line: u64,
    /// The run's own label; empty for a mean, of which there can be only one.
    pub run: Option<String>,
}

#[derive(Clone)]
pub(super) struct Facts {
    pub name: String,
    pub minimum: Option<f64>,
    pub maximize: bool,
    /// Whether it belongs to a built-in suite.
    pub is_benchmark: bool,
    pub budget: u64,
}

impl Batch {
    pub(super) fn new(source: &str, algorithm: &str, key: Key) -> Self {
        let algorithm = Algorithm { label: printable(algorithm), entrant: None };
        Self {
            source: source.into(),
            algorithm,
            key,
            quantity: None,
            sample: Sample::default(),
            origins: Vec::new(),
            facts: None,
        }
    }

    pub(super) fn place(&self) -> String {
        self.origins
            .first()
            .map_or(self.source.clone(), |origin| format!("{}:{}", self.source, origin.line))
    }
}

pub(super) fn join(
    mut batches: Vec<Batch>,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Comparison, Error> {
    unify_names(&mut batches, notes);
    fill_suites(&mut batches, options, notes)?;
    fill_dims(&mut batches, options, notes)?;
    tell_folders_apart(&mut batches);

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
        if too_large && batch.facts.is_none() {
            let limits =
                [count(ALGORITHMS, "algorithm"), count(PROBLEMS, "problem"), count(SERIES, "pair")]
                    .join(" or ");
            return Err(Error::input(
                batch.place(),
                format!("more than {limits} of them; compare fewer at a time"),
            ));
        }
        problems[problem].push((algorithm, batch));
    }
    // Functions with names keep the order in which they came.
    problems.sort_by_cached_key(|batches| {
        let key = &batches[0].1.key;
        let number = if let Function::Number(number) = key.function { number } else { u32::MAX };
        (key.suite.clone(), key.dim, number)
    });
    note_gaps(&comparison, &problems, notes);
    for batches in problems {
        comparison.problems.push(problem(batches, options, notes)?);
    }
    Ok(comparison)
}

/// `sphere` and `Sphere` are one function. Algorithms keep their case: a paper's `GWO` is not our `gwo`.
fn unify_names(batches: &mut [Batch], notes: &mut Notes) {
    let (mut spellings, mut labels) = (HashMap::new(), HashMap::new());
    for batch in batches {
        let label = &batch.algorithm.label;
        let first = labels.entry(label.to_lowercase()).or_insert_with(|| label.clone());
        if first != label {
            notes.assume(batch.place(), format!("took `{label}` and `{first}` as two algorithms"));
        }
        if let Function::Name(name) = &mut batch.key.function {
            *name = spellings.entry(name.to_lowercase()).or_insert_with(|| name.clone()).clone();
        }
    }
}

fn fill_suites(
    batches: &mut [Batch],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<(), Error> {
    let suites: BTreeSet<String> =
        batches.iter().filter_map(|batch| batch.key.suite.clone()).collect();
    for batch in batches.iter_mut().filter(|batch| batch.key.suite.is_none()) {
        batch.key.suite = match (&options.suite, suites.first()) {
            (Some(suite), _) => Some(names::suite(&printable(suite))),
            (None, None) => None,
            (None, Some(only)) if suites.len() == 1 => {
                notes.assume(
                    batch.place(),
                    format!(
                        "results that name no suite were taken to be on {only}, like the others"
                    ),
                );
                Some(only.clone())
            }
            _ => {
                return Err(Error::input(
                    batch.place(),
                    format!(
                        "these results name no suite, and the others are on {}; pass --suite",
                        list(&suites, 5)
                    ),
                ));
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
    for batch in batches.iter_mut().filter(|batch| batch.key.dim.is_none()) {
        let of = |function| dims.get(&(batch.key.suite.clone(), function));
        let others =
            of(Some(batch.key.function.clone())).or(of(None).filter(|dims| dims.len() == 1));
        batch.key.dim = match (options.dim, others) {
            (None, Some(dims)) if dims.len() > 1 => {
                let problem = format!(
                    "these results give no dimension, and the others have D = {}; pass --dim",
                    list(dims, 5)
                );
                return Err(Error::input(batch.place(), problem));
            }
            (None, Some(dims)) => {
                notes.assume(
                    batch.place(),
                    "results that give no dimension were taken to have that of the others",
                );
                dims.first().copied()
            }
            (dim, _) => dim,
        };
    }
    Ok(())
}

/// Where a folder and another source both have an algorithm on a problem, the folder's label gains its path.
fn tell_folders_apart(batches: &mut [Batch]) {
    let mut seen = HashSet::new();
    let repeated =
        batches.iter().filter(|batch| !seen.insert((&batch.algorithm.label, &batch.key)));
    let repeated: HashSet<String> = repeated.map(|batch| batch.algorithm.label.clone()).collect();
    for batch in batches
        .iter_mut()
        .filter(|batch| batch.facts.is_some() && repeated.contains(&batch.algorithm.label))
    {
        batch.algorithm.label += &format!(" ({})", batch.source);
    }
}

/// Says which problems each algorithm lacks, and where another has the first of them.
fn note_gaps(comparison: &Comparison, problems: &[Vec<(usize, Batch)>], notes: &mut Notes) {
    if problems
        .iter()
        .flatten()
        .all(|(_, batch)| batch.facts.is_some() && batch.source == problems[0][0].1.source)
    {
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
            let keys =
                list(lacking.iter().map(|batch| batch.key.to_string().replace(", ", " at ")), 8);
            notes.assume(
                first.place(),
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
    check_repeats(&batches, notes)?;
    let key = batches[0].1.key.clone();
    let facts = batches.iter().find_map(|(_, batch)| batch.facts.clone());
    let minimum = facts.as_ref().and_then(|facts| facts.minimum);
    let stated =
        batches.iter().find_map(|(_, batch)| batch.quantity.filter(|_| batch.facts.is_some()));
    let stated = stated.or(batches.iter().find_map(|(_, batch)| batch.quantity));
    let quantity = stated.or(options.quantity).unwrap_or(Quantity::Value);
    let maximize = facts.as_ref().map_or(options.maximize, |facts| facts.maximize);
    let has_floor = quantity == Quantity::Error
        && facts
            .as_ref()
            .map_or(key.suite.as_deref().is_some_and(is_cec), |facts| facts.is_benchmark);

    let mut samples: BTreeMap<usize, Sample> = BTreeMap::new();
    for (algorithm, mut batch) in batches {
        let fail = |problem: String| Err(Error::input(batch.place(), problem));
        if batch.facts.as_ref().map_or(options.maximize, |own| own.maximize) != maximize {
            return fail(format!(
                "{key} is maximised in one source and minimised in another; check --maximize"
            ));
        }
        if batch
            .facts
            .as_ref()
            .zip(facts.as_ref())
            .is_some_and(|(own, first)| own.budget != first.budget)
        {
            notes.assume(&batch.source, "its budget differs from that of another folder");
        }
        match (batch.quantity.or(options.quantity), quantity, minimum) {
            (None, Quantity::Error, _) => {
                return fail(format!(
                    "the others give errors (f − f*) on {key}, and this source does not \
                     say; pass --quantity error or --quantity value"
                ));
            }
            (Some(Quantity::Value), Quantity::Error, Some(minimum)) => {
                batch.sample.convert(|value| value - minimum)
            }
            (Some(own), _, _) if own != quantity => {
                return fail(format!(
                    "this gives {}s on {key}, and another source {}s; convert one of them",
                    own.noun(),
                    quantity.noun()
                ));
            }
            _ => {}
        }
        if has_floor {
            batch.sample.convert(|error| if error < mh_lab::SOLVED { 0.0 } else { error });
        }
        match samples.get_mut(&algorithm) {
            Some(sample) => sample.runs.append(&mut batch.sample.runs),
            None => drop(samples.insert(algorithm, batch.sample)),
        }
    }
    let budget = facts.as_ref().map(|facts| facts.budget);
    Ok(Problem {
        key,
        name: facts.map(|facts| facts.name),
        budget,
        quantity,
        maximize,
        has_floor,
        samples,
    })
}

/// No run may come twice, and unlabelled runs of one algorithm may not come from two places.
fn check_repeats(batches: &[(usize, Batch)], notes: &mut Notes) -> Result<(), Error> {
    let mut seen: HashMap<(usize, Option<&str>), (&Batch, u64)> = HashMap::new();
    for (algorithm, batch) in batches {
        for Origin { line, run } in &batch.origins {
            let (earlier, earlier_line) =
                *seen.entry((*algorithm, run.as_deref())).or_insert((batch, *line));
            let same_batch = std::ptr::eq(earlier, batch);
            let what = match run.as_deref() {
                _ if same_batch && earlier_line == *line => continue,
                None if same_batch => {
                    notes.assume(
                        format_args!("{}:{line}", batch.source),
                        "no column numbers the runs, so repeats of a function are its runs",
                    );
                    continue;
                }
                None => "a result".into(),
                Some("") => "the mean".into(),
                Some(run) => format!("run {run}"),
            };
            let problem = format!(
                "{what} of {} on {} is also at {}:{earlier_line}; remove one, or tell them apart by `algorithm`, `dim` or `run`",
                batch.algorithm.label, batch.key, earlier.source
            );
            return Err(Error::input(format!("{}:{line}", batch.source), problem));
        }
    }
    Ok(())
}
