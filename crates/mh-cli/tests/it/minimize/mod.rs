//! `mh minimize` on real processes. The objectives are shell scripts of integer variables.

mod failures;
mod journal;
mod variables;

use std::{
    collections::BTreeSet,
    fs,
    path::Path,
    process::{Child, Command},
    thread,
    time::{Duration, Instant},
};

use serde_json::{Value, json};

use crate::support::{Ended, Scratch};

const BOX: &str = "--bounds=-50:50 --dim 2 --integer all --json";
const BOWL: &str = "$(( (a - 3) * (a - 3) + (b + 7) * (b + 7) ))";

fn serving(body: &str) -> String {
    format!("while read a b; do {body}; done")
}

fn start(scratch: &Scratch, flags: &str, script: &str) -> Child {
    scratch.prepare(&format!("minimize {flags} -- sh -c")).arg(script).spawn().unwrap()
}

fn finish(search: Child) -> Ended {
    search.wait_with_output().unwrap().into()
}

fn minimize(flags: &str, script: &str) -> Ended {
    finish(start(&Scratch::new(), flags, script))
}

#[track_caller]
fn answer(ended: &Ended, code: i32) -> Value {
    assert_eq!(ended.code, Some(code), "{ended:?}");
    serde_json::from_str(&ended.stdout).unwrap()
}

fn fields<const N: usize>(answer: &Value, names: [&str; N]) -> Value {
    names.iter().map(|&name| answer[name].clone()).collect()
}

#[track_caller]
fn wait_until(condition: impl Fn() -> bool) {
    let started = Instant::now();
    while !condition() {
        assert!(started.elapsed() < Duration::from_secs(60), "it never happened");
        thread::sleep(Duration::from_millis(5));
    }
}

fn lines_of(path: &Path) -> usize {
    fs::read_to_string(path).map_or(0, |text| text.lines().count())
}

fn has_ended(pid: &str) -> bool {
    let state = Command::new("ps").args(["-o", "stat=", "-p", pid]).output().unwrap().stdout;
    state.trim_ascii().first().is_none_or(|&state| state == b'Z')
}

fn send(signal: &str, search: &Child) {
    let kill = format!("kill -s {signal} {}", search.id());
    Command::new("sh").args(["-c", &kill]).status().unwrap();
}

#[test]
fn every_way_of_calling_the_command_gives_the_same_answer() {
    let flags = format!("{BOX} -a l-shade --evaluations 1500 --target 0");
    let plain = answer(&minimize(&flags, &serving(&format!("echo {BOWL}"))), 0);
    assert_eq!(fields(&plain, ["x", "value", "stop"]), json!([[3.0, -7.0], 0.0, "target"]));
    for (more, script) in [
        ("--workers 3", serving(&format!("printf '\\n%s\\r\\n' {BOWL}"))),
        ("--per-point --workers 2", format!("echo meshing; a={{x1}}; b={{x2}}; echo {BOWL}")),
        ("--per-point", format!("read a b; echo {BOWL}")),
        ("", serving(&format!("echo '[1]' {BOWL}.0D+00"))),
    ] {
        assert_eq!(answer(&minimize(&format!("{flags} {more}"), &script), 0), plain, "{more}");
    }
}

#[test]
fn constraints_follow_the_value_and_the_sign_is_the_users() {
    let flags =
        format!("{BOX} -a l-shade --evaluations 3000 --maximize --inequalities 1 --equalities 1");
    let best = minimize(&flags, &serving("echo $((a + b)) $((a - 10)) $((a - 2 * b))"));
    assert_eq!(fields(&answer(&best, 0), ["x", "value"]), json!([[10.0, 5.0], 15.0]));

    let infeasible = minimize(&flags, &serving("echo 1 $((60 - a)) 0"));
    assert_eq!(answer(&infeasible, 1)["violation"], 10.0);
    infeasible.said(1, "no feasible point in 3000 evaluations");
}

#[test]
fn a_misbehaving_command_is_shown_with_what_was_expected() {
    for (flags, script, shown) in [
        ("", "echo $((6 * 7)) >&2; exit 3".into(), ["exit status: 3", "error ends with: 42"]),
        ("", serving("echo Loading model"), ["printed `Loading model`", "not an answer"]),
        ("", serving("printf '1\\n2\\n'"), ["a line too many, `2`", "standard error"]),
        ("", "read a b; echo 1".into(), ["ended without an answer", "--per-point"]),
        ("", "yes 1".into(), ["a line too many", "`1`"]),
        ("--timeout 0.3", "sleep 600".into(), ["no answer within 300ms", "--timeout"]),
        ("--timeout 0.3", "cat > /dev/null; echo 7".into(), ["printed `7` once", "flush"]),
        ("--per-point", "echo diverged; exit 1".into(), ["exit status: 1", "`diverged`"]),
        ("--per-point --timeout 1", "echo 5; sleep 600".into(), ["no answer within", "`5`"]),
    ] {
        let ended = minimize(&format!("{BOX} {flags}"), &script);
        for text in shown.into_iter().chain(["expected: one number", "the point was: "]) {
            ended.said(1, text);
        }
    }
}

#[test]
fn a_failure_comes_with_the_best_point_so_far() {
    let script = serving(&format!("[ $a = 9 ] && exit 1; echo {BOWL}"));
    let best = answer(&minimize(&format!("{BOX} --guess 3,-5 --guess 9,0"), &script), 1);
    assert_eq!(fields(&best, ["value", "evaluations", "stop"]), json!([4.0, 1, "failed"]));
}

#[test]
fn a_lone_nan_stands_for_the_constraints_too() {
    let script = serving(&format!("if [ $a -gt 20 ]; then echo NA; else echo {BOWL} -1 0; fi"));
    let flags = format!("{BOX} -a l-shade -e 1500 --inequalities 1 --equalities 1");
    assert_eq!(answer(&minimize(&flags, &script), 0)["x"], json!([3.0, -7.0]));
    minimize(&flags, &serving("echo 1")).said(1, "expected: 3 numbers");
}

#[test]
fn workers_have_a_number_and_on_request_a_folder_each() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("mesh")).unwrap();
    fs::write(scratch.path("mesh/shift"), "7").unwrap();
    fs::write(scratch.path("deck"), "stale").unwrap();
    // It finds its library beside itself, and its data in the working folder.
    let script = format!(
        "echo $2 $3 > $1; . $(dirname $0)/lib.sh; echo $MH_WORKER $PWD >> $MH_FOLDER/log\n\
         [ $(cat mesh/shift) = 7 ] && read a b < $1 && echo {BOWL}"
    );
    fs::write(scratch.path("f.sh"), script).unwrap();
    fs::write(scratch.path("lib.sh"), "sleep 0.02").unwrap();
    let file = "command = 'sh f.sh deck {x1} {x2}'\nfiles = 'mesh'\nper-point = true";
    fs::write(scratch.path("p.toml"), file).unwrap();

    let search =
        |more: &str| answer(&scratch.mh(&format!("minimize p.toml {BOX} -a de -e 40 {more}")), 0);
    let together = search("--scratch --workers 3");
    assert_eq!(fs::read_to_string(scratch.path("deck")).unwrap(), "stale");
    let log = fs::read_to_string(scratch.path("log")).unwrap();
    let places: BTreeSet<_> = log.lines().map(|line| line.split_once(' ').unwrap()).collect();
    assert_eq!(Vec::from_iter(places.iter().map(|place| place.0)), ["1", "2", "3"]);
    assert_eq!(BTreeSet::from_iter(places.iter().map(|place| place.1)).len(), 3);
    assert!(places.iter().all(|place| !Path::new(place.1).exists()));
    assert_eq!(together, search(""));
}

#[test]
fn a_problem_file_stands_in_a_study_and_its_command_runs_beside_it() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("models")).unwrap();
    fs::write(scratch.path("models/f.sh"), serving(&format!("echo -{BOWL}"))).unwrap();
    let describe = |timeout: u32| {
        let head =
            format!("command = 'sh f.sh'\nmaximize = true\noptimum = 0\ntimeout = {timeout}\n");
        let [a, b] = ["a", "b"].map(|name| {
            format!("[[variable]]\nname = '{name}'\nbounds = [-9, 9]\ninteger = true\n")
        });
        fs::write(scratch.path("models/dome.toml"), head + &a + &b).unwrap();
    };
    describe(60);
    assert!(
        scratch
            .mh("minimize models/dome.toml -a l-shade -e 900")
            .succeeded()
            .ends_with("a = 3\nb = -7\n")
    );

    let study = "run -a l-shade,de -p models/dome.toml -e 900 -o out --no-report";
    scratch.mh(&format!("{study} --runs 1")).succeeded();
    // A longer time limit is the same problem, and the stored study alone can go on.
    describe(90);
    scratch.mh(&format!("{study} --runs 2")).succeeded();
    assert!(fs::read_to_string(scratch.path("out/study.toml")).unwrap().contains("timeout = 90"));
    scratch.mh("run out --runs 3").succeeded();
    let rows = scratch.rows("out");
    let solved = |row: &&String| row.starts_with("l-shade,dome,1,2,") && row.ends_with(",0.0");
    assert_eq!(rows.iter().filter(solved).count(), 3, "{rows:?}");
}
