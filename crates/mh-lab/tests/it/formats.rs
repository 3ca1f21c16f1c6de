//! A folder of each stored format still opens. Never rewrite a fixture: add one for a new format.

use std::{fs, path::Path};

use mh_lab::{ProblemId, Registry, Results, Runner, StudyFile, merge};
use tempfile::tempdir;

const VERSION_1: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/folder-v1");
const VERSION_2: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/project-v2");
const MCGWO: &str = "mcgwo:population=3";

#[test]
fn version_1_opens() {
    let results = Results::open(Path::new(VERSION_1)).unwrap();
    let count = results.count();
    assert_eq!((count.planned, count.done, count.failed, results.damage()), (5, 4, 1, &[][..]));
    assert_eq!(results.study().papers(), ["cgwo"]);
    assert_eq!(results.failures().next().unwrap().message, "the problem did not start: no licence");

    let record = &results.records(MCGWO, &ProblemId::new("classic", 1, 2)).unwrap()[0];
    assert!((record.x[0].powi(2) + record.x[1].powi(2) - record.value).abs() < 1e-9);
    assert_eq!(record.history.last(), Some(&(12, record.value)));
    assert_eq!((record.events[0].kind.as_str(), record.snapshots[0].positions.len()), ("map", 6));

    let void = results.study().problem(&ProblemId::new("void", 1, 2)).unwrap();
    assert_eq!((void.is_maximized(), void.optimum()), (true, Some(1.0)));
    assert!(results.records(MCGWO, void.id()).unwrap()[0].value.is_nan());
}

#[test]
fn version_1_gives_the_tables_that_it_gave_when_it_was_made() {
    let copy = tempdir().unwrap();
    merge(&[Results::open(Path::new(VERSION_1)).unwrap()], copy.path()).unwrap();
    Results::refresh(copy.path()).unwrap();
    for table in ["runs.csv", "verdicts.csv"] {
        let read = |folder: &Path| fs::read_to_string(folder.join(table)).unwrap();
        assert_eq!(read(copy.path()), read(Path::new(VERSION_1)));
    }
}

/// It was written in another place, so this is also a project that has moved.
#[test]
fn version_2_opens_and_still_knows_its_problems() {
    let (project, copy) = (Path::new(VERSION_2), tempdir().unwrap());
    let results = Results::open(&project.join("out")).unwrap();
    assert_eq!((results.count().done, results.damage(), results.notes()), (6, &[][..], vec![]));
    assert!(!results.study().algorithms()[0].is_own());

    let file = StudyFile::read(&project.join("models.toml"), &Registry::builtin()).unwrap();
    let outlook = Runner::new(&file.study().unwrap(), results.folder()).unwrap().outlook();
    assert_eq!((outlook.reused, outlook.total), (4, 0));

    merge(&[results], copy.path()).unwrap();
    Results::refresh(copy.path()).unwrap();
    let read = |folder: &Path| fs::read_to_string(folder.join("runs.csv")).unwrap();
    assert_eq!(read(copy.path()), read(&project.join("out")));
}
