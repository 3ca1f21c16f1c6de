//! Algorithms behind a command. They are shell scripts here; `.ci/languages.sh` tests C and Octave.

use std::{fs, process::Command, thread, time::Duration};

use mh_core::{Algorithm, Definition, Halt, Run};
use mh_lab::{Group, ProblemId, Results, Runner, Study, parse_functions};

use crate::support::{Ended, Scratch};

const POINTS: &str = include_str!("../fixtures/fixed-list/points.txt");
const VALUES: &str = include_str!("../fixtures/fixed-list/values.txt");
const STUDY: &str = "-p cec2017:5 -d 10 -o out --no-report";
const ORIGIN: &str = "0 0 0 0 0 0 0 0 0 0";

fn numbers(text: &str) -> Vec<f64> {
    text.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

/// Writes `own/mine.toml`, whose script reads the task and goes on with `body`.
fn enter(scratch: &Scratch, body: &str, keys: &str) {
    fs::create_dir_all(scratch.path("own")).unwrap();
    let script = format!("read greeting; read dim budget seed; read lower; read upper\n{body}");
    fs::write(scratch.path("own/mine.sh"), script).unwrap();
    fs::write(scratch.path("own/mine.toml"), format!("command = 'sh mine.sh'\n{keys}")).unwrap();
}

fn run(scratch: &Scratch, flags: &str) -> Ended {
    scratch.mh(&format!("run -a own/mine.toml {STUDY} {flags}"))
}

/// The best value after each evaluation, and the count of points outside the bounds.
fn recorded(scratch: &Scratch) -> (Vec<f64>, u64) {
    let (results, id) =
        (Results::open(&scratch.path("out")).unwrap(), ProblemId::new("cec2017", 5, 10));
    let history = results.records("mine", &id).unwrap().remove(0).history;
    let strays = results.runs("mine", &id).next().unwrap().strays;
    (history.into_iter().map(|(_, value)| value).collect(), strays)
}

struct FixedList;

impl Algorithm for FixedList {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        POINTS.lines().try_for_each(|line| run.evaluate_point(&mut numbers(line)).map(drop))
    }
}

#[test]
fn a_fixed_list_is_recorded_alike_from_rust_and_from_a_command() {
    let (scratch, mut group) = (Scratch::new(), Group::default());
    group.algorithms = vec![Definition::fixed("mine", FixedList).configure([]).unwrap().into()];
    group.functions = parse_functions("cec2017:5").unwrap();
    (group.dims, group.runs, group.evaluations) = (vec![10], 1, Some(12));
    let study = Study::new(0, &[group]).unwrap();
    Runner::new(&study, &scratch.path("out")).unwrap().run(|_| {}).unwrap();
    assert_eq!(recorded(&scratch), (numbers(VALUES), 1));

    for body in [
        "exec 3< points; while read x <&3; do echo $x; read value; echo $value >> seen; done",
        "echo batch 12; cat points; cat > seen",
        "echo batch 0; echo batch 99; cat points points; cat > seen",
    ] {
        let scratch = Scratch::new();
        enter(&scratch, &format!("echo $greeting/$dim/$budget/$lower/$upper > task; {body}"), "");
        fs::write(scratch.path("own/points"), POINTS).unwrap();
        run(&scratch, "-r 1 -e 12").succeeded();
        assert_eq!(recorded(&scratch), (numbers(VALUES), 1), "{body}");
        let read = |name: &str| fs::read_to_string(scratch.path("own").join(name)).unwrap();
        assert_eq!(numbers(&read("seen")), numbers(VALUES), "{body}");
        let [lower, upper] = ["-100", "100"].map(|end| [end; 10].join(" "));
        assert_eq!(read("task"), format!("mh-algorithm 1/10/12/{lower}/{upper}\n"));
    }
}

#[test]
fn no_size_of_batch_blocks_both_sides() {
    // Each prints far more than a pipe holds before it reads anything.
    for (announcement, count) in [("echo batch 120000", 120_000), ("true", 10_000)] {
        let scratch = Scratch::new();
        enter(
            &scratch,
            &format!("{announcement}; yes {ORIGIN} | head -n $budget; wc -l > count"),
            "",
        );
        run(&scratch, &format!("-r 1 -e {count}")).succeeded();
        assert_eq!(
            numbers(&fs::read_to_string(scratch.path("own/count")).unwrap()),
            [f64::from(count)]
        );
    }
}

#[test]
fn a_misbehaving_algorithm_fails_its_own_runs_alone() {
    for (body, shown) in [
        (format!("echo {ORIGIN}; echo lost >&2; exit 3"), "exit status: 3"),
        ("echo 'Iteration 1'".into(), "printed `Iteration 1`, which is not a point"),
        ("echo 1 2".into(), "a point as 10 numbers"),
        (format!("echo batch 2; echo {ORIGIN}"), "ended within a batch of 2"),
        ("true".into(), "ended without printing a point"),
        (format!("echo {ORIGIN}; sleep 600"), "raise `timeout` in its file"),
        (format!("cat; echo {ORIGIN}"), "flush"),
    ] {
        let scratch = Scratch::new();
        enter(&scratch, &body, "timeout = 1");
        run(&scratch, "-a random -r 1 -e 12").said(1, shown);
        assert_eq!(scratch.rebuilt_rows("out").len(), 2, "{body}");
    }
}

#[test]
fn a_study_resumes_from_its_folder_and_never_mixes_two_versions() {
    let body = "echo 0 0 0 0 0 0 0 0 0 $((seed % 100)); read value";
    let [scratch, direct] = [Scratch::new(), Scratch::new()];
    enter(&direct, body, "");
    run(&direct, "-r 4 -e 9 -j 1").succeeded();
    enter(&scratch, body, "");
    run(&scratch, "-r 2 -e 9").succeeded();
    scratch.mh("run out -r 3 --no-report").succeeded();
    fs::rename(scratch.path("own"), scratch.path("moved")).unwrap();
    scratch.mh("run out -r 4 --no-report").said(2, "is missing");
    scratch.mh(&format!("run -a moved/mine.toml {STUDY} -r 3 -e 9")).succeeded();
    scratch.mh("run out -r 4 --no-report").succeeded();
    assert_eq!(scratch.rebuilt_rows("out"), direct.rebuilt_rows("out"));

    let edited = format!("# A comment.\n{body}");
    enter(&direct, &edited, "");
    let refused = run(&direct, "-r 5 -e 9");
    refused.said(2, "its `mine` ran another command or other files");
    let advice = refused.stderr.split('`').find(|part| part.starts_with("revision")).unwrap();
    enter(&direct, &edited, advice);
    run(&direct, "-r 5 -e 9").succeeded();
}

#[test]
fn a_study_file_finds_the_algorithm_beside_it_and_minimize_takes_it_too() {
    let scratch = Scratch::new();
    enter(&scratch, "echo $lower; read value; echo $upper; read value", "name = 'corners'");
    let study = "algorithms = 'mine.toml'\nproblems = 'cec2017:5'\ndim = 10\nruns = 1";
    fs::write(scratch.path("own/study.toml"), study).unwrap();
    scratch.mh("run own/study.toml -o out --no-report").succeeded();
    assert!(scratch.rebuilt_rows("out")[1].starts_with("corners,cec2017,5,10,1,"));

    let best = scratch.mh("minimize -a own/mine.toml -b 2:7 --maximize --per-point -- echo {x1}");
    assert!(best.succeeded().ends_with("corners, seed 0\n\nx1 = 7.0\n"));

    enter(&scratch, "", "comand = 'x'");
    run(&scratch, "").said(2, "line 2 (`comand = 'x'`): unknown key `comand`; did you mean");
}

#[test]
fn an_interrupt_does_not_wait_for_a_slow_algorithm() {
    let scratch = Scratch::new();
    enter(&scratch, &format!("echo {ORIGIN}; read value; touch waiting; sleep 600"), "");
    let study = scratch.prepare(&format!("run -a own/mine.toml {STUDY} -r 1")).spawn().unwrap();
    for _ in (0..6000).take_while(|_| !scratch.path("own/waiting").exists()) {
        thread::sleep(Duration::from_millis(10));
    }
    Command::new("sh").args(["-c", &format!("kill -s INT {}", study.id())]).status().unwrap();
    assert_eq!(Ended::from(study.wait_with_output().unwrap()).code, Some(130));
    assert_eq!(Results::open(&scratch.path("out")).unwrap().count().missing(), 1);
}
