//! Making runs: threads, shards, detail, failures and users' own problems.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    thread,
};

use mh_algos::Registry;
use mh_core::{Bounds, Objective, ProblemError, Search};
use mh_lab::{CustomProblem, Detail, ProblemId, Results, Runner, Shard, Study, StudyFile};
use mh_problems::Suite;
use tempfile::tempdir;

use crate::support::{assert_refused, group, plain_rows, rows, run, study};

fn own_problem(name: &str, objective: fn(&[f64]) -> f64) -> CustomProblem {
    let bounds = Bounds::cube(2, -1.0, 1.0).unwrap();
    CustomProblem::new(name, 2, move || Ok(Box::new(Objective::new(bounds.clone(), objective))))
        .unwrap()
}

fn study_of(problems: impl IntoIterator<Item = CustomProblem>) -> Study {
    let mut group = group("gwo", "", 2);
    (group.custom, group.dims) = (problems.into_iter().collect(), Vec::new());
    Study::new(0, &[group]).unwrap()
}

#[test]
fn a_stored_run_is_the_search_with_its_seed() {
    let (study, folder) = (study("mcgwo:population=9", "cec2017:5", 2), tempdir().unwrap());
    run(&study, folder.path());
    let (label, id) = ("mcgwo:population=9", ProblemId::new("cec2017", 5, 10));
    let stored = &Results::open(folder.path()).unwrap().records(label, &id).unwrap()[1];

    let search = Search::new().evaluations(250).seed(study.run_seed(label, &id, 2));
    let mut problem = Suite::Cec2017.problem(5, 10).unwrap();
    let direct = search.run(&Registry::builtin().parse(label).unwrap(), &mut problem).unwrap();
    assert_eq!((stored.run, stored.value, &stored.x), (2, direct.value, &direct.x));
    let history: Vec<_> = direct.history.iter().map(|at| (at.evaluations, at.value)).collect();
    assert_eq!(stored.history, history);
    assert_eq!(stored.events[0].counts, direct.events[0].counts);
}

#[test]
fn threads_and_shards_change_nothing() {
    let study = study("gwo,mcgwo", "cec2017:1,21,cec2011:1", 3);
    let [one, four, sharded] = [(); 3].map(|()| tempdir().unwrap());
    for (folder, threads) in [(&one, 1), (&four, 4)] {
        Runner::new(&study, folder.path()).unwrap().threads(threads).run(|_| {}).unwrap();
    }
    let shard = |index| {
        let runner = Runner::new(&study, sharded.path()).unwrap();
        runner.shard(Shard::new(index, 4).unwrap()).run(|_| {}).unwrap()
    };
    let made = [3, 1, 4, 2].map(shard);
    assert_eq!(made.iter().map(|one| one.finished).sum::<u64>(), 18);
    assert!(made.iter().all(|one| one.reused == 0));

    let expected = rows(one.path());
    assert!(expected.len() == 18 && expected.iter().all(|row| row.contains(",250,")));
    assert_eq!(rows(four.path()), expected);
    assert_eq!(rows(sharded.path()), expected);
}

#[test]
fn shards_share_the_costly_runs_evenly() {
    let mut costly = group("gwo,random", "cec2017:30", 3);
    (costly.dims, costly.evaluations) = (vec![100], Some(2000));
    let study = Study::new(0, &[group("gwo,random", "cec2017:1", 6), costly]).unwrap();
    for index in 1..=3 {
        let folder = tempdir().unwrap();
        let runner = Runner::new(&study, folder.path()).unwrap();
        runner.shard(Shard::new(index, 3).unwrap()).run(|_| {}).unwrap();
        let rows = rows(folder.path());
        let count = |start| rows.iter().filter(|row| row.starts_with(start)).count();
        let counts = ["gwo,cec2017,30,", "random,cec2017,30,", "gwo,cec2017,1,"].map(count);
        assert_eq!(counts, [1, 1, 2]);
    }
}

#[test]
fn more_detail_repeats_only_the_runs_that_lack_it() {
    let (plain, folder) = (study("gwo:population=5", "cec2017:5", 3), tempdir().unwrap());
    run(&plain, folder.path());
    let mut watched = group("gwo:population=5", "cec2017:5", 1);
    watched.detail = Detail::Positions;
    assert_eq!(run(&Study::new(0, &[watched]).unwrap(), folder.path()).finished, 1);
    assert_eq!(run(&plain, folder.path()).finished, 0);

    let results = Results::open(folder.path()).unwrap();
    let records = results.records("gwo:population=5", &ProblemId::new("cec2017", 5, 10)).unwrap();
    assert_eq!(records[0].snapshots[0].positions.len(), 5 * 10);
    assert!(records[1].snapshots.is_empty());
    assert_eq!(rows(folder.path()), plain_rows(&plain));
}

#[test]
fn an_own_problem_keeps_its_sign_and_its_odd_values() {
    let dome = own_problem("dome", |x| 3.0 - x[0].hypot(x[1])).maximize().with_optimum(3.0);
    let odd = [own_problem("void", |_| f64::NAN), own_problem("pit", |_| f64::NEG_INFINITY)];
    let folder = tempdir().unwrap();
    run(&study_of(odd.into_iter().chain([dome.clone()])), folder.path());

    let rows = rows(folder.path());
    let last = |row: &str, back| row.rsplit(',').nth(back).unwrap().parse::<f64>().unwrap();
    assert!(rows[0].starts_with("gwo,dome,1,2,1,") && last(&rows[0], 1) > 2.8);
    assert_eq!(last(&rows[0], 0), 3.0 - last(&rows[0], 1));
    assert!(rows[2].ends_with(",-inf,") && rows[4].ends_with(",NaN,"), "{rows:?}");

    let changed = study_of([dome.with_version("2")]);
    assert_refused(Runner::new(&changed, folder.path()), "defines the problem `dome` differently");
    let stored = StudyFile::read(&folder.path().join("study.toml"), &Registry::builtin()).unwrap();
    assert_refused(Runner::new(&stored.study().unwrap(), folder.path()), "run that program");
}

#[test]
fn a_problem_cannot_be_named_like_a_path_a_formula_or_a_suite() {
    for name in ["../up", "/root", "a/b", "=1+1", "a,b", "", "CEC2017"] {
        assert_refused(CustomProblem::new(name, 1, || Err(ProblemError::new("unused"))), "name");
    }
}

#[test]
fn failures_are_recorded_and_tried_again() {
    let (works, folder) = (own_problem("fine", |x| x[0]), tempdir().unwrap());
    let absent = CustomProblem::new("absent", 2, || Err(ProblemError::new("no licence"))).unwrap();
    let broken = study_of([works.clone(), absent, own_problem("wild", |_| panic!("at sea"))]);
    let progress = run(&broken, folder.path());
    assert_eq!((progress.finished, progress.failed), (2, 4));

    let results = Results::open(folder.path()).unwrap();
    let messages: Vec<_> = results.failures().map(|failure| failure.message).collect();
    assert_eq!(messages[1..3], ["the problem did not start: no licence", "panicked: at sea"]);

    let mended = study_of([works, own_problem("absent", |x| x[0]), own_problem("wild", |x| x[1])]);
    assert_eq!(run(&mended, folder.path()).finished, 4);
    assert_eq!(Results::open(folder.path()).unwrap().failures().count(), 0);
    assert_eq!(rows(folder.path()), plain_rows(&mended));
}

#[test]
fn an_interrupt_does_not_wait_for_a_run_that_hangs() {
    static IS_STUCK: AtomicBool = AtomicBool::new(false);
    let stuck = own_problem("stuck", |_| {
        IS_STUCK.store(true, Ordering::SeqCst);
        loop {
            thread::park();
        }
    });
    let (flag, folder) = (Arc::new(AtomicBool::new(false)), tempdir().unwrap());
    let runner = Runner::new(&study_of([stuck]), folder.path()).unwrap().interrupt(flag.clone());
    let ended = runner.run(|_| flag.store(IS_STUCK.load(Ordering::SeqCst), Ordering::SeqCst));
    assert!(ended.unwrap().interrupted);
    assert_eq!(Results::open(folder.path()).unwrap().count().missing(), 2);
}

#[test]
fn time_left_follows_the_finished_runs() {
    let folder = tempdir().unwrap();
    run(&study("gwo", "cec2017:5", 2), folder.path());
    let results = Results::open(folder.path()).unwrap();
    let spent: f64 =
        results.runs("gwo", &ProblemId::new("cec2017", 5, 10)).map(|run| run.seconds).sum();
    let left = results.time_left(&study("gwo", "cec2017:5", 12)).unwrap();
    assert!((left.as_secs_f64() - 5.0 * spent).abs() < 1e-8);
    assert_eq!(results.time_left(&study_of([own_problem("new", |x| x[0])])), None);
}
