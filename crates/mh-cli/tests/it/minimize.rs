//! `mh minimize` on real processes. The objectives are shell scripts of integer variables.

use std::{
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

#[test]
fn every_way_of_calling_the_command_gives_the_same_answer() {
    let flags = format!("{BOX} --evaluations 1500 --target 0");
    let plain = answer(&minimize(&flags, &serving(&format!("echo {BOWL}"))), 0);
    assert_eq!(fields(&plain, ["x", "value", "stop"]), json!([[3.0, -7.0], 0.0, "target"]));
    for (more, script) in [
        ("--workers 3", serving(&format!("printf '\\n%s\\r\\n' {BOWL}"))),
        ("--per-point --workers 2", format!("echo meshing; a={{x1}}; b={{x2}}; echo {BOWL}")),
        ("--per-point", format!("read a b; echo {BOWL}")),
    ] {
        assert_eq!(answer(&minimize(&format!("{flags} {more}"), &script), 0), plain, "{more}");
    }
}

#[test]
fn constraints_follow_the_value_and_the_sign_is_the_users() {
    let flags = format!("{BOX} --evaluations 3000 --maximize --inequalities 1 --equalities 1");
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

fn has_ended(pid: &str) -> bool {
    let state = Command::new("ps").args(["-o", "stat=", "-p", pid]).output().unwrap().stdout;
    state.trim_ascii().first().is_none_or(|&state| state == b'Z')
}

#[test]
fn after_any_signal_no_child_is_left_and_no_evaluation_is_repeated() {
    let flags = format!("{BOX} --evaluations 300 --out run");
    let unbroken = answer(&minimize(&flags, &serving(&format!("echo {BOWL}"))), 0);
    // The first time, it hangs at its 100th point, with a child of its own.
    let script = serving(&format!(
        "n=$((n + 1)); if [ $n = 100 ] && [ ! -e pids ]; then sleep 600 & echo $$ $! > pids; wait; \
         fi; echo $a $b >> log; echo {BOWL}"
    ));
    for (signal, code) in [("KILL", None), ("INT", Some(130)), ("TERM", Some(143))] {
        let scratch = Scratch::new();
        let search = start(&scratch, &flags, &script);
        wait_until(|| lines_of(&scratch.path("pids")) == 1);
        finish(start(&scratch, &flags, &script)).said(2, "another `mh minimize` is using");

        let kill = format!("kill -s {signal} {}", search.id());
        Command::new("sh").args(["-c", &kill]).status().unwrap();
        let stopped = finish(search);
        code.inspect(|&code| stopped.said(code, "The same command resumes"));
        let pids = fs::read_to_string(scratch.path("pids")).unwrap();
        wait_until(|| pids.split_whitespace().all(has_ended));

        let resumed = finish(start(&scratch, &format!("{flags} --workers 2"), &script));
        assert_eq!(answer(&resumed, 0), unbroken);
        assert_eq!(lines_of(&scratch.path("log")), 300, "{signal}");
    }
}

const FIXTURE: &str = include_str!("../fixtures/journal-1.jsonl");
const FIXTURE_FLAGS: &str = "--bounds=-5:5 --dim 2 -a random --evaluations 5 --json --out .";

/// Resumes from `journal` with a command that answers 1000, and counts its calls.
fn resume(journal: &str, flags: &str) -> (Ended, usize) {
    let scratch = Scratch::new();
    fs::write(scratch.path("journal.jsonl"), journal).unwrap();
    fs::write(scratch.path("f.sh"), serving("echo >> log; echo 1000")).unwrap();
    let ended = finish(start(&scratch, &format!("{FIXTURE_FLAGS} {flags}"), ". ./f.sh"));
    (ended, lines_of(&scratch.path("log")))
}

#[test]
fn a_journal_of_format_1_resumes_wherever_it_is_cut() {
    let header = FIXTURE.find('\n').unwrap() + 1;
    for cut in (header..FIXTURE.len()).step_by(17).chain([FIXTURE.len() - 1, FIXTURE.len()]) {
        let kept = FIXTURE[header..cut].matches('\n').count();
        let (ended, calls) = resume(&FIXTURE[..cut], "");
        assert_eq!(calls, 5 - kept);
        assert_eq!(answer(&ended, 0)["value"] == 1000.0, kept == 0);
    }
}

#[test]
fn a_journal_that_does_not_fit_is_refused_with_the_remedy() {
    for (journal, flags, remedy) in [
        (FIXTURE.to_owned(), "--seed 9", "another `seed`, `0` and not `9`"),
        (FIXTURE.replace("\"revision\":1", "\"revision\":0"), "", "another `revision`"),
        (FIXTURE.replace("\"mh-journal\":1", "\"mh-journal\":2"), "", "upgrade mh"),
        (FIXTURE.replace("\"evaluation\":2", "?"), "", "line 3 is damaged: delete it"),
        ("my notes\n".to_owned(), "", "not a journal"),
    ] {
        let (ended, calls) = resume(&journal, flags);
        ended.said(2, remedy);
        assert_eq!(calls, 0);
    }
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
        scratch.mh("minimize models/dome.toml -e 900").succeeded().ends_with("a = 3\nb = -7\n")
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
