//! Commands that crash, stall, or print what nobody asked for.

use super::*;

/// Crashes, stalls or prints rubbish on one point in ten. It logs each point as it begins it.
fn fragile() -> String {
    serving(&format!(
        "echo $$ >> pids; echo $a $b >> log; [ -e slow ] && sleep 0.03; \
         case $(( (a + 7 * b + 8000) % 30 )) in \
         0) exit 3;; 10) sleep 600 & echo $! >> pids; wait;; 20) echo 'Segmentation fault';; \
         *) echo {BOWL};; esac"
    ))
}

#[test]
fn a_fragile_search_that_is_killed_five_times_ends_as_the_unbroken_one() {
    let flags = "--bounds=-999:999 --dim 2 --integer all --json -a de:population=20 -e 200 \
                 --on-failure nan --timeout 2 --workers 4 --out run";
    let (calm, scratch) = (Scratch::new(), Scratch::new());
    let unbroken = start(&calm, flags, &fragile());

    fs::write(scratch.path("slow"), "").unwrap();
    let journal = scratch.path("run/journal.jsonl");
    let finished = || -> Vec<String> {
        let text = fs::read_to_string(&journal).unwrap_or_default();
        let entries = text.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
        entries.filter_map(|entry| Some(entry["point"].as_str()?.to_owned())).collect()
    };
    let all_have_ended = |scratch: &Scratch| {
        let pids = fs::read_to_string(scratch.path("pids")).unwrap();
        BTreeSet::from_iter(pids.lines()).into_iter().all(has_ended)
    };
    for life in 1..=6 {
        let (before, begun) = (finished(), lines_of(&scratch.path("log")));
        let search = start(&scratch, flags, &fragile());
        if life <= 5 {
            wait_until(|| lines_of(&journal) > 25 * life);
            send("KILL", &search);
        }
        assert_eq!(finish(search).code, (life == 6).then_some(0));
        wait_until(|| all_have_ended(&scratch));
        // The algorithm itself may come back to a point, and the journal then has it once more.
        let (log, after) = (fs::read_to_string(scratch.path("log")).unwrap(), finished());
        let unfinished = log.lines().count() - begun - (after.len() - before.len());
        assert!(unfinished <= if life == 6 { 0 } else { 4 }, "{unfinished} in life {life}");
        assert!(after.starts_with(&before));
    }
    assert_eq!(finished().len(), 200);

    let unbroken = answer(&finish(unbroken), 0);
    assert!(unbroken["failures"].as_u64().unwrap() >= 10, "{unbroken}");
    assert_eq!(answer(&finish(start(&scratch, flags, &fragile())), 0), unbroken);
    let causes = fs::read_to_string(&journal).unwrap();
    assert!(["status: 3", "within 2s", "Segmentation"].iter().all(|cause| causes.contains(cause)));
    wait_until(|| all_have_ended(&calm));
}

#[test]
fn a_retry_heals_a_passing_failure() {
    let flags = format!("{BOX} -a de -e 60");
    let sound = answer(&minimize(&flags, &serving(&format!("echo {BOWL}"))), 0);
    let tiring = serving(&format!("n=$((n + 1)); [ $n = 15 ] && exit 1; echo {BOWL}"));
    minimize(&flags, &tiring).said(1, "set `--on-failure nan`");
    assert_eq!(answer(&minimize(&format!("{flags} --retries 1 -j 2"), &tiring), 0), sound);
}

#[test]
fn a_command_that_never_works_stops_early_and_can_be_mended() {
    let scratch = Scratch::new();
    let script = "echo >> log; cat licence && echo {x1}";
    let flags = format!("{BOX} -a de -e 50 --per-point --on-failure nan --out run");
    let ended = finish(start(&scratch, &flags, script));
    ended.said(1, "every evaluation so far has failed (20)");
    ended.said(1, "licence: No such file");
    assert_eq!((ended.stdout.as_str(), lines_of(&scratch.path("log"))), ("", 20));

    fs::write(scratch.path("licence"), "").unwrap();
    assert_eq!(answer(&finish(start(&scratch, &flags, script)), 0)["failures"], 0);
}

#[test]
fn a_program_that_cannot_start_is_no_failed_point() {
    let ended = Scratch::new().mh(&format!("minimize {BOX} --on-failure nan -- ./missing"));
    ended.said(1, "error: cannot start `./missing`");
}

#[test]
fn a_stray_number_never_gives_a_point_the_value_of_another() {
    let flags = format!("{BOX} -a de:population=10 -e 30 --on-failure nan --out run");
    let clean = answer(&minimize(&flags, &serving(&format!("echo {BOWL}"))), 0);
    let stray_at = |n: u32| {
        serving(&format!(
            "n=$((n + 1)); [ $n = {n} ] && [ ! -e mended ] && echo 0; sleep 0.06; echo {BOWL}"
        ))
    };
    // Through `cat`, no point lies unread, and only the line left over at the end tells.
    let cases = [
        (stray_at(1), 1),
        (stray_at(6), 1),
        (stray_at(30), 1),
        (stray_at(4), 3),
        (format!("cat | {{ {}; }}", stray_at(6)), 1),
        (format!("cat | {{ {}; echo $n; }}", stray_at(6)), 1),
        (format!("[ -e mended ] || echo 0; sleep 0.2; cat | {{ {}; }}", stray_at(0)), 1),
    ];
    let check = |(script, workers): &(String, u32)| {
        let (scratch, flags) = (Scratch::new(), format!("{flags} --workers {workers}"));
        let ended = finish(start(&scratch, &flags, script));
        ended.said(1, "a line too many");
        assert_eq!(ended.stdout, "", "{script}");
        fs::write(scratch.path("mended"), "").unwrap();
        assert_eq!(answer(&finish(start(&scratch, &flags, script)), 0), clean, "{script}");
    };
    thread::scope(|scope| cases.iter().for_each(|case| drop(scope.spawn(|| check(case)))));
}

#[cfg(target_os = "linux")]
#[test]
fn a_stray_number_is_caught_long_before_the_budget_is_spent() {
    let scratch = Scratch::new();
    let script = serving("echo >> log; n=$((n + 1)); [ $n = 3 ] && echo 0; sleep 0.2; echo 1");
    finish(start(&scratch, &format!("{BOX} -a de -e 100"), &script)).said(1, "a line too many");
    assert!(lines_of(&scratch.path("log")) < 20);
}

#[test]
fn a_command_may_print_as_it_ends() {
    let flags = format!("{BOX} -a de -e 30");
    let bowl = serving(&format!("echo {BOWL} | tee -a seen"));
    let plain = answer(&minimize(&flags, &bowl), 0);
    for ending in ["echo done", "echo 42", "cat seen; rm seen", "yes 1"] {
        assert_eq!(answer(&minimize(&flags, &format!("{bowl}; {ending}")), 0), plain, "{ending}");
    }
}

#[test]
fn a_study_catches_a_stray_number_and_passes_failed_points() {
    let scratch = Scratch::new();
    let study = |name: &str, script: String| {
        fs::write(scratch.path(format!("{name}.sh")), script).unwrap();
        let keys =
            format!("command = 'sh {name}.sh'\ndim = 2\nbounds = [0, 1]\non-failure = 'nan'");
        fs::write(scratch.path(format!("{name}.toml")), keys).unwrap();
        scratch.mh(&format!("run -a de -p {name}.toml -e 12 -r 1 -o {name} --no-report"))
    };
    let stray = serving("n=$((n + 1)); [ $n = 5 ] && echo 0; sleep 0.06; echo $a");
    study("stray", format!("cat | {{ {stray}; }}")).said(1, "a line too many");
    study("crash", serving("n=$((n + 1)); [ $n = 5 ] && exit 1; echo $a")).succeeded();
}
