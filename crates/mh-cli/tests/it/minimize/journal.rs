//! Resuming, and going on with a larger budget.

use super::*;

#[test]
fn after_any_signal_no_child_is_left_and_no_evaluation_is_repeated() {
    let flags = format!("{BOX} -a l-shade --evaluations 300 --out run");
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

        send(signal, &search);
        let stopped = finish(search);
        code.inspect(|&code| stopped.said(code, "The same command resumes"));
        let pids = fs::read_to_string(scratch.path("pids")).unwrap();
        wait_until(|| pids.split_whitespace().all(has_ended));

        let resumed = finish(start(&scratch, &format!("{flags} --workers 2"), &script));
        assert_eq!(answer(&resumed, 0), unbroken);
        assert_eq!(lines_of(&scratch.path("log")), 300, "{signal}");
    }
}

const FIXTURE: &str = include_str!("../../fixtures/journal-1.jsonl");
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
        (FIXTURE.to_owned(), "--seed 9", "another `--seed`, `0` and not `9`"),
        (FIXTURE.to_owned(), "--maximize", "another `--maximize`"),
        (FIXTURE.replace("\"evaluations\":5", "\"evaluations\":6"), "", "another `--evaluations`"),
        (FIXTURE.replace("\"mh-journal\":1", "\"mh-journal\":3"), "", "upgrade mh"),
        (FIXTURE.replace("\"evaluation\":2", "?"), "", "line 3 is damaged: delete it"),
        ("my notes\n".to_owned(), "", "not a journal"),
    ] {
        let (ended, calls) = resume(&journal, flags);
        ended.said(2, remedy);
        assert_eq!(calls, 0);
    }
}

#[test]
fn a_journal_of_a_corrected_algorithm_gives_its_best_point_and_can_go_on() {
    let old = FIXTURE.replace("\"revision\":1", "\"revision\":0");
    let (finished, calls) = resume(&old, "");
    assert_eq!((&answer(&finished, 0)["value"], calls), (&json!(-4.231422477962415), 0));

    let unfinished: String = old.split_inclusive('\n').take(4).collect();
    let (stuck, calls) = resume(&unfinished, "");
    stuck.said(1, "another revision of `random`, so it cannot be replayed");
    assert!(stuck.stderr.ends_with("add `--warm-start`\n"), "{stuck:?}");
    let best = json!([0.10281720379066783, 3]);
    assert_eq!((fields(&answer(&stuck, 1), ["value", "evaluations"]), calls), (best, 0));

    let (went_on, calls) = resume(&unfinished, "--warm-start");
    let best = json!([0.10281720379066783, 5]);
    assert_eq!((fields(&answer(&went_on, 0), ["value", "evaluations"]), calls), (best, 2));
}

#[test]
fn a_journal_of_format_2_resumes_wherever_it_is_cut() {
    let journal = include_str!("../../fixtures/journal-2.jsonl");
    let script =
        serving("echo >> log; [ $a -gt 30 ] && exit 1; echo $((a * a + b * b)) $((5 - b))");
    let flags = format!("{BOX} --inequalities 1 --on-failure nan -e 24 --out .");
    let lines: Vec<&str> = journal.split_inclusive('\n').collect();
    let stage = lines.iter().position(|line| line.contains("\"stage\"")).unwrap();
    let mut answers = Vec::new();
    for kept in stage + 1..=lines.len() {
        let scratch = Scratch::new();
        fs::write(scratch.path("journal.jsonl"), lines[..kept].concat()).unwrap();
        fs::write(scratch.path("f.sh"), &script).unwrap();
        answers.push(answer(&finish(start(&scratch, &flags, ". ./f.sh")), 0));
        assert!(lines_of(&scratch.path("log")) <= lines.len() - kept);
    }
    answers.dedup();
    let failures = journal.matches("\"failure\"").count();
    assert!(failures > 0 && answers.len() == 1, "{answers:?}");
    assert_eq!(fields(&answers[0], ["evaluations", "failures"]), json!([24, failures]));
}

#[test]
fn a_mistake_before_the_first_answer_does_not_spoil_the_folder() {
    let scratch = Scratch::new();
    let flags = format!("{BOX} -a de -e 10 --out run");
    finish(start(&scratch, &flags, "exit 1")).said(1, "exit status: 1");
    answer(&finish(start(&scratch, &flags, &serving("echo 1"))), 0);
    finish(start(&scratch, &flags, &serving("echo 2"))).said(2, "another `command`");
}

#[test]
fn an_edited_script_resumes_with_a_warning() {
    let scratch = Scratch::new();
    let search = |script: &str| {
        fs::write(scratch.path("f.sh"), serving(script)).unwrap();
        scratch
            .mh(&format!("minimize {BOX} -a de -e 10 --guess 1,1 --guess 9,9 --out run -- sh f.sh"))
    };
    search("[ $a = 9 ] && exit 1; echo 1").said(1, "The same command resumes");
    search("echo 1").said(0, "f.sh has changed since the journal began");
}
