//! Result folders: growing, damaged, foreign and merged.

use std::{fs, io, path::Path, sync::Barrier, thread};

use mh_algos::RandomSearch;
use mh_core::Definition;
use mh_io::files::write_atomically;
use mh_lab::{Results, Runner, Shard, Study, merge};
use proptest::prelude::*;
use tempfile::tempdir;

use crate::support::{assert_refused, group, plain_rows, record_files, rows, run, seeded, study};

fn done(folder: &Path) -> u64 {
    Results::open(folder).unwrap().count().done
}

/// Three runs with short lines, on one thread.
fn tiny(folder: &Path) -> Study {
    let mut group = group("random", "classic:1", 3);
    (group.dims, group.evaluations) = (vec![1], Some(2));
    let study = Study::new(0, &[group]).unwrap();
    Runner::new(&study, folder).unwrap().threads(1).run(|_| {}).unwrap();
    study
}

#[test]
fn a_larger_study_reuses_what_is_there() {
    let folder = tempdir().unwrap();
    run(&study("gwo", "cec2017:1", 2), folder.path());
    let larger = study("random,gwo", "cec2017:1,3", 3);
    let progress = run(&larger, folder.path());
    assert_eq!((progress.reused, progress.finished), (2, 10));
    assert_eq!(run(&study("gwo", "cec2017:3", 1), folder.path()).total, 0);
    assert_eq!(rows(folder.path()), plain_rows(&larger));
}

#[test]
fn other_seeds_budgets_and_revisions_are_refused() {
    let folder = tempdir().unwrap();
    let usual = group("random", "cec2017:1", 1);
    run(&Study::new(0, std::slice::from_ref(&usual)).unwrap(), folder.path());
    let (mut longer, mut revised) = (group("gwo", "cec2017:1", 1), usual.clone());
    longer.evaluations = Some(251);
    let later = Definition::new("random", RandomSearch::default()).with_revision(99);
    revised.algorithms = vec![later.configure([]).unwrap().into()];
    let cases = [
        (1, usual, "its seed is 0, not 1. Choose another folder"),
        (0, longer, "250 evaluations, not 251"),
        (0, revised, "differ from revision 99's"),
    ];
    for (seed, group, expected) in cases {
        assert_refused(Runner::new(&Study::new(seed, &[group]).unwrap(), folder.path()), expected);
    }
}

#[test]
fn records_copied_in_from_another_seed_are_reported_and_not_counted() {
    let [ours, theirs] = [(); 2].map(|()| tempdir().unwrap());
    for (seed, folder) in [(0, &ours), (1, &theirs)] {
        run(&Study::new(seed, &[group("gwo", "cec2017:1", 2)]).unwrap(), folder.path());
    }
    fs::copy(&record_files(theirs.path())[0], &record_files(ours.path())[0]).unwrap();
    let results = Results::open(ours.path()).unwrap();
    assert_eq!((results.count().done, results.damage()[0].lines), (0, 2));
    assert!(results.damage()[0].flaw.contains("another seed"));
}

#[test]
fn a_strangers_folder_is_left_alone() {
    let study = study("gwo", "cec2017:1", 1);
    let cases = [
        ("runs.csv", "mine", "holds `runs.csv` but no study.toml"),
        ("study.toml", "format = 1\nalgorithms = 'gwo'", "was not written by mh"),
        ("study.toml", "format = 3\n[novelty]", "has format 3"),
    ];
    for (name, content, expected) in cases {
        let folder = tempdir().unwrap();
        fs::write(folder.path().join(name), content).unwrap();
        assert_refused(Runner::new(&study, folder.path()), expected);
        assert_refused(Runner::new(&study, &folder.path().join(name)), "is not a folder");
    }
}

#[test]
fn a_record_cut_at_any_byte_loses_only_its_torn_line() {
    let folder = tempdir().unwrap();
    let study = tiny(folder.path());
    let (expected, file) = (rows(folder.path()), record_files(folder.path()).remove(0));
    let whole = fs::read(&file).unwrap();
    for length in 0..whole.len() {
        fs::write(&file, &whole[..length]).unwrap();
        let results = Results::open(folder.path()).unwrap();
        // A line that lacks only its line end is complete.
        let complete = whole[..=length].iter().filter(|&&byte| byte == b'\n').count();
        assert_eq!((results.count().done, results.damage()), (complete as u64, &[][..]));
        if length % 97 == 0 {
            run(&study, folder.path());
            assert_eq!(rows(folder.path()), expected);
            record_files(folder.path()).iter().for_each(|file| fs::remove_file(file).unwrap());
        }
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_changed_byte_is_reported_and_its_run_repeated(at: prop::sample::Index, change in 1..=255u8) {
        let folder = tempdir().unwrap();
        let study = tiny(folder.path());
        let (expected, file) = (rows(folder.path()), record_files(folder.path()).remove(0));
        let mut lines: Vec<Vec<u8>> =
            fs::read_to_string(&file).unwrap().lines().map(Vec::from).collect();
        // Past the format's number, which has a refusal of its own.
        *at.get_mut(&mut lines[1][12..]) ^= change;
        fs::write(&file, lines.join(&b'\n')).unwrap();

        let results = Results::open(folder.path()).unwrap();
        prop_assert_eq!((&results.damage()[0].path, results.damage()[0].line), (&file, 2));
        prop_assert_eq!(run(&study, folder.path()).finished, 1);
        prop_assert_eq!(rows(folder.path()), expected);
    }
}

#[test]
fn a_record_survives_windows_line_ends_copies_and_a_vast_line() {
    let folder = tempdir().unwrap();
    tiny(folder.path());
    let (expected, file) = (rows(folder.path()), record_files(folder.path()).remove(0));
    let text = fs::read_to_string(&file).unwrap().replace('\n', "\r\n\r\n");
    fs::write(&file, format!("\u{feff}{text}")).unwrap();
    fs::write(file.with_file_name("0.jsonl"), "x".repeat((64 << 20) + 9) + "\n" + &text).unwrap();

    let results = Results::open(folder.path()).unwrap();
    assert!(matches!(results.damage(), [one] if one.lines == 1 && one.flaw.contains("too long")));
    let problem = results.study().problems().next().unwrap().id();
    assert_eq!(results.records("random", problem).unwrap().len(), 3);
    fs::remove_file(file.with_file_name("0.jsonl")).unwrap();
    fs::write(file.with_file_name("copy.jsonl"), text).unwrap();
    assert_eq!(rows(folder.path()), expected);
}

#[test]
fn a_newer_record_is_refused_by_name() {
    let folder = tempdir().unwrap();
    tiny(folder.path());
    fs::write(folder.path().join("runs/new.jsonl"), "{\"format\":2,\"novelty\":[]}\n").unwrap();
    assert_refused(Results::open(folder.path()), "new.jsonl: line 1 has format 2");
}

#[test]
fn a_name_is_neither_a_path_nor_a_formula() {
    let parent = tempdir().unwrap();
    let (mut group, folder) = (group("", "cec2017:1", 1), parent.path().join("out"));
    let named =
        |name| Definition::fixed(name, RandomSearch::default()).configure([]).unwrap().into();
    group.algorithms = ["../../up", "@SUM(\"1\")"].map(named).into();
    run(&Study::new(0, &[group]).unwrap(), &folder);
    let rows = rows(&folder);
    assert!(rows[0].starts_with("../../up,") && rows[1].starts_with(r#""'@SUM(""1"")","#));
    assert_eq!([parent.path(), &folder].map(|path| fs::read_dir(path).unwrap().count()), [1, 3]);
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("table.csv");
    fs::write(&path, "old").unwrap();
    let torn = write_atomically(&path, |file| {
        file.write_all(&[b'x'; 1 << 17])?;
        Err(io::ErrorKind::StorageFull.into())
    });
    assert_refused(torn, "make room");
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn merged_shards_equal_the_whole() {
    let whole = study("gwo,random", "cec2017:1,3", 3);
    let [a, b, out, other] = [(); 4].map(|()| tempdir().unwrap());
    for (index, folder) in [(1, &a), (2, &b)] {
        let runner = Runner::new(&whole, folder.path()).unwrap();
        runner.shard(Shard::new(index, 2).unwrap()).run(|_| {}).unwrap();
    }
    run(&Study::new(5, &[group("gwo", "cec2017:1", 1)]).unwrap(), other.path());
    let sources = [&a, &b, &a, &other].map(|folder| Results::open(folder.path()).unwrap());

    assert_refused(merge(&sources, out.path()), "its seed is 0, not 5");
    assert_eq!(fs::read_dir(out.path()).unwrap().count(), 0);
    assert_eq!([(); 2].map(|()| merge(&sources[..3], out.path()).unwrap()), [12, 0]);
    assert_eq!(rows(out.path()), plain_rows(&whole));
    merge(&sources[..2], a.path()).unwrap();
    assert_eq!([done(a.path()), done(b.path())], [12, 6]);
}

/// Starts each study at the same moment, and says which were admitted.
fn race(studies: &[Study], folder: &Path) -> Vec<bool> {
    let barrier = Barrier::new(studies.len());
    thread::scope(|scope| {
        let start = |study| {
            let (runner, barrier) = (Runner::new(study, folder).unwrap().threads(1), &barrier);
            scope.spawn(move || {
                barrier.wait();
                runner.run(|_| {}).is_ok()
            })
        };
        let running: Vec<_> = studies.iter().map(start).collect();
        running.into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

#[test]
fn studies_that_start_together_all_stay_in_the_plan() {
    let studies: Vec<_> =
        (1..=12).map(|k| study(&format!("de:population={}", 4 + k), "classic:1", 2)).collect();
    for is_new in [true, false] {
        let folder = tempdir().unwrap();
        if !is_new {
            run(&studies[0], folder.path());
        }
        assert_eq!(race(&studies, folder.path()), [true; 12]);
        let results = Results::open(folder.path()).unwrap();
        assert_eq!(
            (results.count().planned, results.count().done, results.notes()),
            (24, 24, vec![])
        );
        // `study.toml` alone is what a user copies, or runs again.
        fs::remove_dir_all(folder.path().join("plans")).unwrap();
        assert_eq!(done(folder.path()), 24);
    }
}

#[test]
fn of_conflicting_studies_that_start_together_one_runs() {
    let with_budget = |budget| {
        let mut group = group("de", "classic:2", 2);
        group.evaluations = Some(budget);
        Study::new(0, &[group]).unwrap()
    };
    let folder = tempdir().unwrap();
    tiny(folder.path());
    let admitted = race(&(100..108).map(with_budget).collect::<Vec<_>>(), folder.path());
    assert_eq!(admitted.iter().filter(|&&ran| ran).count(), 1);
    let results = Results::open(folder.path()).unwrap();
    assert_eq!((results.count().done, results.damage()), (5, &[][..]));
}

#[test]
fn a_process_killed_before_it_copies_its_edition_loses_nothing() {
    let folder = tempdir().unwrap();
    let (first, copy) = (tiny(folder.path()), folder.path().join("study.toml"));
    let stale = fs::read(&copy).unwrap();
    for label in ["de", "gwo", "pso"] {
        run(&study(label, "classic:1", 1), folder.path());
    }
    let latest = fs::read(&copy).unwrap();
    fs::write(&copy, stale).unwrap();
    assert_eq!(done(folder.path()), 6);
    run(&first, folder.path());
    assert_eq!(fs::read(&copy).unwrap(), latest);
}

#[test]
fn finished_runs_that_the_plan_lacks_are_named_and_can_be_claimed() {
    let [ours, theirs] = [(); 2].map(|()| tempdir().unwrap());
    let more = study("gwo,de", "cec2017:1", 3);
    run(&study("gwo", "cec2017:1", 2), ours.path());
    Runner::new(&more, theirs.path()).unwrap().threads(1).run(|_| {}).unwrap();
    fs::copy(&record_files(theirs.path())[0], ours.path().join("runs/copied.jsonl")).unwrap();

    let [note] = &Results::open(ours.path()).unwrap().notes()[..] else { panic!("no single note") };
    assert!(note.contains("4 in all, and the first is de on cec2017:1 at D = 10, run 1"), "{note}");
    let end = Runner::new(&more, ours.path()).unwrap().complete(|_| {}).unwrap();
    assert_eq!((end.progress.reused, end.progress.total, end.results.notes()), (6, 0, vec![]));
    assert_eq!(fs::read_to_string(ours.path().join("runs.csv")).unwrap().lines().count(), 7);
}
