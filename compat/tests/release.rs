//! What a user made with version 0.1.0 still works. Never rewrite a fixture to make a test pass.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use serde_json::Value;
use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_users-program");
const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/0.1.0");
/// The study of which the folders `half` and `other-half` each hold a shard.
const STUDY: &str = "run -a jade,de:population=5 -p photovoltaic.toml,cec2017:1 -d 10 -r 2 -e 60";

/// A copy of the user's project, in another place than where it was made.
struct Project(TempDir);

impl Project {
    fn new() -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        copy(&Path::new(FIXTURES).join("project"), project.0.path());
        project
    }

    /// Checks the exit code, and returns standard output and standard error.
    #[track_caller]
    fn call(&self, variables: &[(&str, &str)], arguments: &str, code: i32) -> [String; 2] {
        let own = Path::new(PROGRAM).parent().unwrap().to_owned();
        let others = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths([own].into_iter().chain(env::split_paths(&others))).unwrap();
        let mut command = Command::new(PROGRAM);
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.env("PATH", path).env("TMPDIR", self.0.path()).envs(variables.iter().copied());
        let output = command.output().unwrap();
        let printed = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(code), "{variables:?} {arguments}: {}", printed[1]);
        printed
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to): (PathBuf, _) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() { copy(&from, &to) } else { fs::copy(from, to).map(drop).unwrap() }
    }
}

fn fixture(name: &str) -> String {
    fs::read_to_string(Path::new(FIXTURES).join(name)).unwrap()
}

/// The first columns of a table. Later versions may add others after them.
fn columns(table: &str, count: usize) -> Vec<Vec<&str>> {
    table.lines().map(|row| row.split(',').take(count).collect()).collect()
}

#[track_caller]
fn assert_has_the_releases_runs(project: &Project, folder: &str) {
    let [ours, theirs] =
        [project.read(&format!("{folder}/runs.csv")), fixture("expected/runs.csv")];
    // The tenth column holds the seconds.
    assert_eq!(columns(&ours, 9), columns(&theirs, 9));
    assert_eq!(columns(&ours, 10)[0], columns(&theirs, 10)[0]);
}

#[test]
fn the_examples_print_what_they_printed() {
    let project = Project::new();
    let example = |name, arguments| project.call(&[("EXAMPLE", name)], arguments, 0)[0].clone();
    for name in ["fit_model", "map_statistics", "one_plus_one", "origin", "rank_algorithms"] {
        let [ours, _] = project.call(&[("EXAMPLE", name)], "", 0);
        let theirs = fixture(&format!("expected/{name}.txt"));
        let lost: Vec<_> =
            theirs.lines().filter(|&line| !ours.lines().any(|one| one == line)).collect();
        assert_eq!(lost, [""; 0], "{name} prints {ours}");
    }
    assert!(example("kernel", "").contains("portable: [1.0, 0.48888574340060287"));
    assert!(example("pressure_vessel", "").contains("value"));
    assert_eq!(example("compare_with_paper", "").lines().count(), 2);
    example("own_algorithm", "run -a shrink,random -p cec2017:1,5 -d 10 -r 3 -e 200 -o shrink");
    assert!(example("compare_files", "compared shrink/runs.csv").contains("shrink"));
}

#[test]
fn every_flag_is_still_accepted() {
    let project = Project::new();
    // What comes before `--help` is checked first.
    project.call(&[], "run --novelty --help", 2);
    project.call(&[], "run --record novelty --help", 2);
    for call in fixture("flags.txt").lines() {
        project.call(&[], &format!("{call} --help"), 0);
    }
}

#[test]
fn a_half_finished_study_resumes_to_the_releases_results() {
    let project = Project::new();
    let [_, said] = project.call(&[], &format!("{STUDY} -o half"), 0);
    assert!(said.contains("4 done already, 4 to make"), "{said}");
    assert!(said.contains("`photovoltaic` is your own problem"), "{said}");
    assert_has_the_releases_runs(&project, "half");
    assert!(project.call(&[], "run half --no-report", 0)[1].contains("8 done already"));
}

#[test]
fn the_releases_shards_merge() {
    let project = Project::new();
    project.call(&[], "merge half other-half -o both", 0);
    assert_has_the_releases_runs(&project, "both");
    assert_eq!(project.read("half/study.toml"), fixture("project/half/study.toml"));
}

#[test]
fn the_users_names_never_take_the_runs_of_built_in_ones() {
    let project = Project::new();
    let plain = |arguments| project.call(&[("WITHOUT_JADE", "1")], arguments, 2)[1].clone();
    assert!(plain("run -a jade -p cec2017:1 -d 10 -r 3 -e 60 -o half").contains("jade"));
    assert!(plain("run half").contains("jade"));
    assert!(plain("run -a de -p photovoltaic:1 -r 1 -e 60 -o half").contains("both a suite and"));
    assert_eq!(project.read("half/study.toml"), fixture("project/half/study.toml"));
}

#[test]
fn a_reproduction_keeps_its_verdicts_and_its_plan() {
    let project = Project::new();
    let [_, said] = project.call(&[], "run paper", 0);
    assert!(said.contains("2 done already, 0 to make"), "{said}");
    let [ours, theirs] = [project.read("paper/verdicts.csv"), fixture("expected/verdicts.csv")];
    assert_eq!(columns(&ours, 12), columns(&theirs, 12));
    assert_eq!(project.read("paper/study.toml"), fixture("project/paper/study.toml"));
}

#[test]
fn a_half_finished_journal_resumes_to_the_releases_result() {
    let project = Project::new();
    // The model ends after the 110 answers that are missing, so none can be asked for twice.
    let search = "minimize photovoltaic.toml -e 200 --json -o journal";
    let [printed, _] = project.call(&[("ANSWERS", "110")], search, 0);
    let [ours, theirs] = [printed, fixture("expected/minimum.json")]
        .map(|text| serde_json::from_str::<Value>(&text).unwrap());
    for (key, value) in theirs.as_object().unwrap() {
        assert_eq!(&ours[key], value, "{key}");
    }
}
