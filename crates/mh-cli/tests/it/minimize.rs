//! `mh minimize` on real processes. The objectives are shell scripts of integer variables.

use std::{
    fs,
    path::Path,
    process::{Child, Command, Output, Stdio},
    thread,
    time::{Duration, Instant},
};

use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

const BOX: &str = "--bounds=-50:50 --dim 2 --integer all --json";
const BOWL: &str = "$(( (a - 3) * (a - 3) + (b + 7) * (b + 7) ))";

fn serving(body: &str) -> String {
    format!("while read a b; do {body}; done")
}

fn command(folder: &Path, flags: &str, script: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mh"));
    command.current_dir(folder).arg("minimize").args(flags.split_whitespace());
    command.args(["--", "sh", "-c", script]).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn minimize(flags: &str, script: &str) -> Output {
    command(tempdir().unwrap().path(), flags, script).output().unwrap()
}

#[track_caller]
fn answer(output: &Output, code: i32) -> Value {
    assert_eq!(output.status.code(), Some(code), "{}", message(output));
    serde_json::from_slice(&output.stdout).unwrap()
}

fn message(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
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
    assert_eq!([&plain["x"], &plain["value"], &plain["stop"]], [&json!([3.0, -7.0]), &json!(0.0), &json!("target")]);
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
    let best = answer(&minimize(&flags, &serving("echo $((a + b)) $((a - 10)) $((a - 2 * b))")), 0);
    assert_eq!([&best["x"], &best["value"]], [&json!([10.0, 5.0]), &json!(15.0)]);

    let output = minimize(&flags, &serving("echo 1 $((60 - a)) 0"));
    assert_eq!(answer(&output, 1)["violation"], 10.0);
    assert!(message(&output).contains("no feasible point in 3000 evaluations"));
}

#[test]
fn a_misbehaving_command_is_shown_with_what_was_expected() {
    for (flags, script, shown) in [
        ("", "echo 'Traceback: boom' >&2; exit 3".to_owned(), ["exit status: 3", "Traceback: boom"]),
        ("", serving("echo Loading model"), ["printed `Loading model`", "not an answer"]),
        ("", serving("echo 1; echo 2"), ["a line too many, `2`", "standard error"]),
        ("", "read a b; echo 1".to_owned(), ["ended without an answer", "--per-point"]),
        ("", "yes 1".to_owned(), ["a line too many", "`1`"]),
        ("--timeout 0.3", "sleep 600".to_owned(), ["no answer within 300ms", "--timeout"]),
        ("--timeout 0.3", "cat > /dev/null; echo 7".to_owned(), ["printed `7` once", "flush"]),
        ("--per-point", "echo diverged; exit 1".to_owned(), ["exit status: 1", "`diverged`"]),
        ("--per-point --timeout 0.3", "echo 5; sleep 600".to_owned(), ["no answer within", "`5`"]),
    ] {
        let output = minimize(&format!("{BOX} {flags}"), &script);
        let message = message(&output);
        assert_eq!(output.status.code(), Some(1), "{script}: {message}");
        let wanted = shown.iter().chain(&["expected: one number", "the point was: "]);
        wanted.for_each(|text| assert!(message.contains(text), "{script}: {message}"));
    }
}

#[test]
fn a_failure_comes_with_the_best_point_so_far() {
    let script = serving(&format!("[ $a = 9 ] && exit 1; echo {BOWL}"));
    let best = answer(&minimize(&format!("{BOX} --guess 3,-5 --guess 9,0"), &script), 1);
    assert_eq!([&best["value"], &best["evaluations"], &best["stop"]], [&json!(4.0), &json!(1), &json!("failed")]);
}

/// Starts a search whose command hangs, with a child of its own, at its 100th point.
fn stuck_search(folder: &TempDir, flags: &str) -> (Child, String) {
    let script = serving(&format!(
        "n=$((n + 1)); if [ $n = 100 ] && [ ! -e pids ]; then sleep 600 & echo $$ $! > pids; wait; fi; \
         echo $a $b >> log; echo {BOWL}"
    ));
    let search = command(folder.path(), flags, &script).spawn().unwrap();
    wait_until(|| lines_of(&folder.path().join("pids")) == 1);
    (search, script)
}

fn assert_children_end(folder: &TempDir) {
    for pid in fs::read_to_string(folder.path().join("pids")).unwrap().split_whitespace() {
        wait_until(|| {
            let state = Command::new("ps").args(["-o", "stat=", "-p", pid]).output().unwrap().stdout;
            state.trim_ascii().first().is_none_or(|&state| state == b'Z')
        });
    }
}

#[test]
fn after_any_signal_no_child_is_left_and_no_evaluation_is_repeated() {
    let flags = format!("{BOX} --evaluations 300 --out run");
    let unbroken = answer(&minimize(&flags, &serving(&format!("echo {BOWL}"))), 0);
    for signal in ["KILL", "INT", "TERM"] {
        let folder = tempdir().unwrap();
        let (search, script) = stuck_search(&folder, &flags);
        let rival = command(folder.path(), &flags, &script).output().unwrap();
        assert!(message(&rival).contains("another `mh minimize` is using"));

        Command::new("sh").args(["-c", &format!("kill -s {signal} {}", search.id())]).status().unwrap();
        let stopped = search.wait_with_output().unwrap();
        assert!(signal == "KILL" || message(&stopped).contains("The same command resumes"));
        assert_children_end(&folder);

        let resumed = command(folder.path(), &format!("{flags} --workers 2"), &script).output();
        assert_eq!(answer(&resumed.unwrap(), 0), unbroken);
        assert_eq!(lines_of(&folder.path().join("log")), 300, "{signal}");
    }
}

const FIXTURE: &str = include_str!("../fixtures/journal-1.jsonl");
const FIXTURE_FLAGS: &str = "--bounds=-5:5 --dim 2 --algorithm random --evaluations 5 --json --out .";

/// Resumes from `journal`, with a command that answers 1000 and logs its calls.
fn resume(journal: &str, flags: &str) -> (Output, usize) {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("journal.jsonl"), journal).unwrap();
    fs::write(folder.path().join("f.sh"), serving("echo >> log; echo 1000")).unwrap();
    let output = command(folder.path(), &format!("{FIXTURE_FLAGS} {flags}"), ". ./f.sh").output();
    (output.unwrap(), lines_of(&folder.path().join("log")))
}

#[test]
fn a_journal_of_format_1_resumes_wherever_it_is_cut() {
    let header = FIXTURE.find('\n').unwrap() + 1;
    for cut in (header..FIXTURE.len()).step_by(17).chain([FIXTURE.len() - 1, FIXTURE.len()]) {
        let kept = FIXTURE[header..cut].matches('\n').count();
        let (output, calls) = resume(&FIXTURE[..cut], "");
        assert_eq!(calls, 5 - kept);
        assert_eq!(answer(&output, 0)["value"] == 1000.0, kept == 0);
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
        let (output, calls) = resume(&journal, flags);
        assert!(!output.status.success() && calls == 0);
        assert!(message(&output).contains(remedy), "{}", message(&output));
    }
}

#[test]
fn a_problem_file_stands_in_a_study_and_its_command_runs_beside_it() {
    let folder = tempdir().unwrap();
    let models = folder.path().join("my models");
    fs::create_dir(&models).unwrap();
    fs::write(models.join("f.sh"), serving(&format!("echo -{BOWL}"))).unwrap();
    let variable = |name| format!("[[variable]]\nname = '{name}'\nbounds = [-9, 9]\ninteger = true\n");
    let run = |timeout: u32, arguments: &[&str]| {
        let head = format!("command = 'sh f.sh'\nmaximize = true\noptimum = 0\ntimeout = {timeout}\n");
        fs::write(models.join("dome.toml"), head + &variable("a") + &variable("b")).unwrap();
        let mut mh = Command::new(env!("CARGO_BIN_EXE_mh"));
        let output = mh.current_dir(folder.path()).args(arguments).output().unwrap();
        assert!(output.status.success(), "{}", message(&output));
        String::from_utf8(output.stdout).unwrap()
    };
    assert!(run(60, &["minimize", "my models/dome.toml", "-e", "900"]).ends_with("a = 3\nb = -7\n"));

    let study = |runs| ["run", "-a", "l-shade,de", "-p", "my models/dome.toml", "-e", "1500", "-r", runs, "-o", "out"];
    run(60, &study("1"));
    // A longer time limit is the same problem, and the stored study alone can go on.
    run(90, &study("2"));
    run(90, &["run", "out", "--runs", "3"]);
    let rows = fs::read_to_string(folder.path().join("out/runs.csv")).unwrap();
    assert_eq!(rows.lines().filter(|row| row.starts_with("l-shade,dome,1,2,")).count(), 3, "{rows}");
}
