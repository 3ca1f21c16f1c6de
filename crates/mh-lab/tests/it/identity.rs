//! Two different problems or algorithms never share a sample, and one that has moved stays itself.

use std::{fs, path::Path};

use mh_algos::{RandomSearch, Registry};
use mh_core::{Algorithm, Bounds, Definition, Halt, Objective, Run};
use mh_lab::{CustomProblem, Entrant, Error, Results, Runner, Study, StudyFile, merge};
use tempfile::tempdir;

use crate::support::{assert_refused, group, record_files, rows, run};

fn bowl(name: &str, dim: usize, width: f64, floor: f64) -> CustomProblem {
    let bounds = Bounds::cube(dim, -width, width).unwrap();
    let objective = move |x: &[f64]| floor + x.iter().map(|x| x * x).sum::<f64>();
    let start = move || Ok(Box::new(Objective::new(bounds.clone(), objective)) as _);
    CustomProblem::new(name, dim, start).unwrap()
}

fn study_of(problems: &[CustomProblem], runs: u32) -> Result<Study, Error> {
    let mut group = group("random", "", runs);
    (group.custom, group.dims, group.evaluations) = (problems.to_vec(), Vec::new(), Some(5));
    Study::new(0, &[group])
}

fn join(problem: CustomProblem, folder: &Path) -> Result<u64, Error> {
    Ok(Runner::new(&study_of(&[problem], 3)?, folder)?.run(|_| {})?.finished)
}

#[test]
fn problems_that_share_only_a_name_keep_their_runs() {
    let [together, in_turn] = [(); 2].map(|()| tempdir().unwrap());
    let bowls = [2, 5, 10].map(|dim| bowl("bowl", dim, 1.0, 0.0).with_optimum(-(dim as f64)));
    run(&study_of(&bowls, 3).unwrap(), together.path());
    for one in &bowls {
        assert_eq!(join(one.clone(), in_turn.path()).unwrap(), 3);
    }
    assert_eq!((rows(together.path()).len(), rows(together.path())), (9, rows(in_turn.path())));
    let results = Results::open(in_turn.path()).unwrap();
    let optima: Vec<_> = results.study().problems().map(|problem| problem.optimum()).collect();
    assert_eq!(optima, [-2.0, -5.0, -10.0].map(Some));
}

#[test]
fn one_study_takes_a_problem_twice_but_not_two_under_one_name() {
    let usual = || bowl("bowl", 2, 1.0, 0.0);
    assert_eq!(study_of(&[usual(), usual()], 1).unwrap().total_runs(), 1);
    for other in [bowl("bowl", 2, 9.0, 0.0), bowl("bowl", 2, 1.0, 1000.0), usual().maximize()] {
        assert_refused(study_of(&[usual(), other], 1), "defines the problem `bowl` differently");
    }
}

#[test]
fn a_folder_refuses_other_bounds_arguments_or_values() {
    let folder = tempdir().unwrap();
    let version = |width, floor, argument: &str, code: &str| {
        let problem = bowl("bowl", 2, width, floor).with_part("args[0]", argument.as_bytes());
        problem.with_part("code", code.as_bytes())
    };
    run(&study_of(&[version(1.0, 0.0, "1", "a")], 2).unwrap(), folder.path());
    assert_refused(join(version(2.0, 0.0, "1", "a"), folder.path()), "in its bounds");
    assert_refused(join(version(1.0, 0.0, "2", "a"), folder.path()), "in its args[0]");
    assert_refused(join(version(1.0, 0.1, "1", "b"), folder.path()), "is another function");
    // An edit that leaves the values alone.
    assert_eq!(join(version(1.0, 0.0, "1", "b"), folder.path()).unwrap(), 1);
}

#[test]
fn another_problems_runs_are_neither_merged_nor_counted_when_copied_in() {
    let [a, b, out] = [(); 3].map(|()| tempdir().unwrap());
    run(&study_of(&[bowl("bowl", 2, 1.0, 0.0)], 3).unwrap(), a.path());
    run(&study_of(&[bowl("bowl", 2, 9.0, 0.0)], 3).unwrap(), b.path());
    let sources = [&a, &b].map(|folder| Results::open(folder.path()).unwrap());
    assert_refused(merge(&sources, out.path()), "in its bounds");

    fs::copy(&record_files(b.path())[0], &record_files(a.path())[0]).unwrap();
    let results = Results::open(a.path()).unwrap();
    assert_eq!((results.count().done, results.damage()[0].lines), (0, 3));
    assert!(results.damage()[0].flaw.contains("another problem of the same name"));
}

#[test]
fn a_problem_may_have_a_later_suites_name_but_not_beside_that_suite() {
    let later = mh_problems::Suite::iter()
        .filter(|suite| !["cec2011", "cec2013lsgo", "cec2017", "classic"].contains(&suite.name()));
    assert!(later.clone().count() > 0);
    for suite in later {
        let (name, folder) = (suite.name(), tempdir().unwrap());
        assert_eq!(join(bowl(name, 2, 1.0, 0.0), folder.path()).unwrap(), 3);
        let results = Results::open(folder.path()).unwrap();
        assert!(results.study().problems().all(|problem| problem.function().is_none()));
        assert_eq!(
            results.notes(),
            [format!("`{name}` is your own problem, not the suite of that name")]
        );

        let of_suite = Study::new(0, &[group("random", &format!("{name}:2"), 1)]).or_else(|_| {
            let mut fixed_size = group("random", &format!("{name}:2"), 1);
            fixed_size.dims.clear();
            Study::new(0, &[fixed_size])
        });
        assert_refused(Runner::new(&of_suite.unwrap(), folder.path()), "both a suite and");
    }
}

#[test]
fn a_users_algorithm_keeps_a_later_name_and_its_own_sample() {
    // Any later built-in algorithm is made in this way.
    let later = Definition::new("novel", RandomSearch::default());
    let with = |definition: Definition| {
        let mut group = group("", "classic:1", 1);
        group.algorithms = vec![Entrant::from(definition.configure([]).unwrap())];
        Study::new(0, &[group]).unwrap()
    };
    let [own, built_in] = [later.clone(), later.built_in()].map(with);
    let [ours, theirs] = [(); 2].map(|()| tempdir().unwrap());
    run(&own, ours.path());
    run(&built_in, theirs.path());
    assert_refused(
        Runner::new(&built_in, ours.path()),
        "is a user's own algorithm, not the built-in",
    );
    assert_refused(Runner::new(&own, theirs.path()), "is the built-in one, not a user's own");

    fs::copy(&record_files(theirs.path())[0], &record_files(ours.path())[0]).unwrap();
    assert!(Results::open(ours.path()).unwrap().damage()[0].flaw.contains("another algorithm"));

    // Format 1 did not say whose it was.
    let path = ours.path().join("study.toml");
    fs::write(&path, fs::read_to_string(&path).unwrap().replace("built-in = false", "")).unwrap();
    assert_refused(Runner::new(&built_in, ours.path()), "is a user's own algorithm");
    Runner::new(&own, ours.path()).map(drop).unwrap();
}

#[test]
fn every_name_since_the_release_gives_way_to_a_users_with_a_note() {
    let built_in = Registry::builtin();
    let (reserved, later): (Vec<_>, Vec<_>) = built_in
        .definitions()
        .iter()
        .map(Definition::name)
        .partition(|name| Registry::is_reserved(name));
    assert_eq!(reserved.len(), 47);
    for name in later {
        let mut registry = built_in.clone();
        let mut register = || registry.register(Definition::fixed(name, RandomSearch::default()));
        assert!(register().is_ok() && register().is_err());
        let mut group = group("", "classic:1", 1);
        group.algorithms = mh_lab::parse_algorithms(name, &registry).unwrap();
        let note = format!("`{name}` is your own algorithm, not the built-in one of that name");
        assert_eq!(Study::new(0, &[group]).unwrap().notes(), [note]);
    }
}

#[test]
fn a_folder_goes_on_under_its_own_rule_for_constraints() {
    let project = tempdir().unwrap();
    let study = |text: &str| {
        let path = project.path().join("mine.toml");
        let problem = "[custom.beam]\ncommand = 'none'\ndim = 1\nbounds = [0, 1]";
        fs::write(&path, format!("algorithms = 'de'\n{}", text.replace("BEAM", problem))).unwrap();
        StudyFile::read(&path, &Registry::builtin()).unwrap().study().unwrap()
    };
    let folder = |name: &str, text: &str| {
        let out = project.path().join(name);
        Runner::new(&study(text), &out).unwrap().enter().unwrap();
        Results::open(&out).unwrap()
    };
    let (new, old) =
        ("BEAM\ninequalities = 1", "constraint-rule = 'fixed-weight'\nBEAM\ninequalities = 1");
    let folders = [folder("old", old), folder("new", new)];
    let resumed = Runner::new(&study(new), folders[0].folder()).unwrap();
    assert!(resumed.study().to_toml().unwrap().contains("constraint-rule = \"fixed-weight\""));
    assert_refused(merge(&folders, &project.path().join("both")), "by the rule `fixed-weight`");

    // Without constraints the rule has changed nothing.
    let folders = [folder("c", "constraint-rule = 'fixed-weight'\nBEAM"), folder("d", "BEAM")];
    merge(&folders, &project.path().join("both")).unwrap();
}

#[test]
fn points_outside_the_bounds_are_counted_in_the_record() {
    struct Reckless;
    impl Algorithm for Reckless {
        fn search(&self, run: &mut Run) -> Result<(), Halt> {
            run.evaluate_batch(&mut [0.0, 0.0, 7.0, 0.0, -7.0, 7.0], &mut [0.0; 3])
        }
    }
    let (mut group, folder) = (group("", "", 1), tempdir().unwrap());
    group.algorithms = vec![Definition::fixed("reckless", Reckless).configure([]).unwrap().into()];
    (group.custom, group.dims) = (vec![bowl("bowl", 2, 1.0, 0.0)], Vec::new());
    run(&Study::new(0, &[group]).unwrap(), folder.path());
    let results = Results::open(folder.path()).unwrap();
    let run =
        results.runs("reckless", results.study().problems().next().unwrap().id()).next().unwrap();
    assert_eq!((run.evaluations, run.strays), (3, 2));
}
