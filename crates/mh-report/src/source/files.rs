//! Other people's files, and the result folders among them.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};

use mh_import::{Outline, Results as Imported, Table};
use mh_lab::Results;

use super::{Batch, Notes, Precision, folder, shown};
use crate::comparison::{Algorithm, Function, Key, Run, Sample, Trace};
use crate::page::holds_report;
use crate::words::count;
use crate::{Error, ReadOptions};

/// What a report writes. Beside its `report.html` these are never read as results.
const DERIVED: [&str; 5] = ["report.html", "tables", "figures", "methods", "ioh"];

/// The batches, and the account of how they were read. They come in the order of `paths`, since
/// the first algorithm is the control.
pub(super) fn batches(
    paths: &[impl AsRef<Path>],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<(Vec<Batch>, Vec<String>), Error> {
    let paths: Vec<&Path> = paths.iter().map(AsRef::as_ref).collect();
    let (mut table, folders) = import(&paths, options)?;
    let mut batches: Vec<(PathBuf, Batch)> = Vec::new();
    for path in &folders {
        let own = folder::batches(&Results::open(path)?, &shown(path), notes)?;
        batches.extend(own.into_iter().map(|batch| (path.clone(), batch)));
    }
    let suites: HashSet<_> = batches.iter().map(|(_, batch)| batch.key.suite.as_deref()).collect();
    if suites == [Some("cec2017")].into() && may_lack_f2(&table) {
        let mut options = options.clone();
        options.suite = Some("cec2017".into());
        table = import(&paths, &options)?.0;
        let note = "results that name no suite were taken to be on cec2017, like the others";
        notes.assume(&table.samples[0].place, note);
    }

    let mut account = Vec::new();
    if !folders.is_empty() {
        account.push(
            outline(batches.iter().map(|(_, batch)| batch))
                .account(&count(folders.len(), "result folder")),
        );
    }
    if !table.samples.is_empty() {
        account.push(table.account());
    }
    notes.adopt(table.notes);
    batches.extend(converted(table.samples));
    batches.sort_by_cached_key(|(own, _)| {
        (paths.iter().position(|path| own.starts_with(path)), own.clone())
    });
    Ok((batches.into_iter().map(|(_, batch)| batch).collect(), account))
}

/// The table of the files, and the result folders that were met, each once.
fn import(paths: &[&Path], options: &ReadOptions) -> Result<(Table, Vec<PathBuf>), Error> {
    let (mut folders, mut seen) = (Vec::new(), HashSet::new());
    let table = mh_import::read_except(paths, options, |path| {
        let is_study = path.is_dir() && path.join("study.toml").is_file();
        if is_study && seen.insert(path.canonicalize().unwrap_or_else(|_| path.into())) {
            folders.push(path.to_owned());
        }
        let is_derived = DERIVED.iter().any(|name| path.ends_with(name))
            && !paths.contains(&path)
            && path.parent().is_some_and(holds_report);
        is_study || is_derived
    })?;
    match paths.first().filter(|_| table.samples.is_empty() && folders.is_empty()) {
        Some(path) => Err(Error::input(shown(path), "this holds a report, but no results to read")),
        None => Ok((table, folders)),
    }
}

/// Whether an algorithm without a suite has F1 to F29, as entries on CEC2017 without its F2 may.
/// The reader renumbers those, once it knows the suite.
fn may_lack_f2(table: &Table) -> bool {
    let mut numbers: HashMap<&str, BTreeSet<u32>> = HashMap::new();
    for sample in table.samples.iter().filter(|sample| sample.problem.suite.is_none()) {
        if let mh_import::Function::Number(number) = sample.problem.function {
            numbers.entry(&sample.algorithm).or_default().insert(number);
        }
    }
    numbers.into_values().any(|numbers| numbers.into_iter().eq(1..=29))
}

fn outline<'a>(batches: impl Iterator<Item = &'a Batch>) -> Outline {
    let mut outline = Outline::default();
    for Batch { algorithm, key, sample, .. } in batches {
        let function = match &key.function {
            Function::Number(number) => mh_import::Function::Number(*number),
            Function::Name(name) => mh_import::Function::Name(name.clone()),
        };
        let problem = (key.suite.clone(), function, key.dim);
        outline.add(&algorithm.label, problem, Some(sample.runs.len()), sample.budget);
    }
    outline
}

/// Each sample as a batch, with its file.
fn converted(samples: Vec<mh_import::Sample>) -> Vec<(PathBuf, Batch)> {
    let mut columns: HashMap<String, Vec<(f64, f64)>> = HashMap::new();
    for sample in &samples {
        let column = columns.entry(sample.algorithm.clone()).or_default();
        match &sample.results {
            Imported::Runs(runs) => column.extend(runs.iter().map(|run| (run.value, run.rounding))),
            Imported::Summary(summary) => column.push((summary.mean, summary.rounding)),
        }
    }
    let precision =
        |(label, numbers): (String, Vec<_>)| (label, Precision::of(numbers.into_iter()));
    let precisions: HashMap<String, Precision> = columns.into_iter().map(precision).collect();
    let batch = |own: mh_import::Sample| {
        let function = match own.problem.function {
            mh_import::Function::Number(number) => Function::Number(number),
            mh_import::Function::Name(name) => Function::Name(name),
        };
        let batch = Batch {
            source: shown(&own.file),
            place: own.place,
            algorithm: Algorithm::new(&own.algorithm, None),
            key: Key { suite: own.problem.suite, function, dim: own.problem.dim },
            quantity: own.quantity,
            maximize: own.maximize,
            precision: precisions[&own.algorithm],
            instance: None,
            sample: Sample { budget: own.budget, ..sample(own.results) },
        };
        (own.file, batch)
    };
    samples.into_iter().map(batch).collect()
}

fn sample(results: Imported) -> Sample {
    let runs = match results {
        Imported::Runs(runs) => runs,
        Imported::Summary(summary) => {
            let runs = vec![Run { value: summary.mean, ..Run::default() }];
            return Sample { runs, stated_deviation: summary.deviation, ..Sample::default() };
        }
    };
    let mut seen = HashSet::new();
    let seeds = runs.iter().filter_map(|run| run.seed.as_deref());
    let repeated_seeds = seeds.filter(|&seed| !seen.insert(seed)).count();
    let run = |run: mh_import::Run| {
        let violation = run.violation.unwrap_or(0.0);
        Run {
            value: if violation > 0.0 { f64::NAN } else { run.value },
            violation,
            evaluations: run.evaluations,
            seconds: run.seconds,
            history: run
                .curve
                .map(|curve| Trace { evaluations: curve.evaluations, values: curve.values }),
            ..Run::default()
        }
    };
    Sample { runs: runs.into_iter().map(run).collect(), repeated_seeds, ..Sample::default() }
}
