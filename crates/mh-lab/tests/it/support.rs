//! Small studies, and folders to run them in.

use std::{
    fs,
    path::{Path, PathBuf},
};

use mh_algos::Registry;
use mh_lab::{Error, Group, Progress, Results, Runner, Study, StudyFile, parse_algorithms};
use proptest::test_runner::{Config, RngSeed};
use tempfile::tempdir;

pub(crate) fn group(algorithms: &str, problems: &str, runs: u32) -> Group {
    let mut group = Group::default();
    group.algorithms = parse_algorithms(algorithms, &Registry::builtin()).unwrap();
    group.functions = mh_lab::parse_functions(problems).unwrap();
    (group.dims, group.runs, group.evaluations) = (vec![10], runs, Some(250));
    group
}

pub(crate) fn study(algorithms: &str, problems: &str, runs: u32) -> Study {
    Study::new(0, &[group(algorithms, problems, runs)]).unwrap()
}

pub(crate) fn run(study: &Study, folder: &Path) -> Progress {
    Runner::new(study, folder).unwrap().run(|_| {}).unwrap()
}

/// The lines of a fresh `runs.csv`, without the `seconds` column.
pub(crate) fn rows(folder: &Path) -> Vec<String> {
    Results::refresh(folder).unwrap();
    let table = fs::read_to_string(folder.join("runs.csv")).unwrap();
    table.lines().skip(1).map(|line| line.rsplit_once(',').unwrap().0.to_owned()).collect()
}

/// The rows of an unbroken study.
pub(crate) fn plain_rows(study: &Study) -> Vec<String> {
    let folder = tempdir().unwrap();
    run(study, folder.path());
    rows(folder.path())
}

pub(crate) fn record_files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder.join("runs")).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
}

pub(crate) fn read_study(content: impl AsRef<[u8]>) -> Result<Study, Error> {
    let folder = tempdir().unwrap();
    let path = folder.path().join("mine.toml");
    fs::write(&path, content).unwrap();
    StudyFile::read(&path, &Registry::builtin())?.study()
}

#[track_caller]
pub(crate) fn assert_refused<T>(result: Result<T, impl std::error::Error>, expected: &str) {
    let Err(error) = result else { panic!("accepted, where `{expected}` was expected") };
    assert!(error.to_string().contains(expected), "`{error}` lacks `{expected}`");
}

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
