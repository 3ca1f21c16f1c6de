//! Studies under signals, full disks, panics and each other.

use std::{
    env, fs,
    os::unix::{
        fs::{MetadataExt, PermissionsExt},
        process::{CommandExt, ExitStatusExt},
    },
    path::Path,
    process::{self, Child},
    thread,
    time::Duration,
};

use mh_algos::Registry;
use mh_core::{Algorithm, Definition, Halt, Rng, Run};

use crate::support::{Ended, MH, Scratch};

const SHORT: &str = "run -a gwo,mcgwo -p cec2017:1,5 -d 10 -r 20 -e 500";
const AWKWARD: &str = "Ann's \"first\" runs";

fn record_bytes(folder: &Path) -> u64 {
    let files = fs::read_dir(folder.join("runs")).into_iter().flatten().flatten();
    files.flat_map(|file| file.metadata()).map(|file| file.len()).sum()
}

fn wait_for_more_than(bytes: u64, folder: &Path, child: &mut Child) {
    while record_bytes(folder) <= bytes && child.try_wait().unwrap().is_none() {
        thread::sleep(Duration::from_millis(2));
    }
}

/// `mh` under a limit of the shell's, such as `-f 16`.
fn limited(scratch: &Scratch, limit: &str, arguments: &str) -> Ended {
    let script = format!("ulimit {limit} && exec \"$0\" {arguments}");
    scratch.command("sh").args(["-c", &script, MH]).output().unwrap().into()
}

#[test]
fn twenty_kills_change_nothing() {
    let (scratch, mut rng) = (Scratch::new(), Rng::new(1));
    let study = "run -a gwo,mcgwo -p cec2017:1,5 -d 10 -r 150 -e 12000 -j 2";
    let start = || {
        let mut command = scratch.prepare(study);
        command.args(["--no-report", "--out", AWKWARD]).spawn().unwrap()
    };
    for round in 0..20 {
        let (before, mut child) = (record_bytes(&scratch.path(AWKWARD)), start());
        // The first kills come while the folder is being made, and the rest among the runs.
        if round >= 6 {
            wait_for_more_than(before, &scratch.path(AWKWARD), &mut child);
        }
        thread::sleep(Duration::from_secs_f64(0.012 * rng.uniform()));
        child.kill().unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(9), "the study ended before kill {round}");
    }
    Ended::from(start().wait_with_output().unwrap()).succeeded();
    assert_eq!(scratch.rebuilt_rows(AWKWARD), scratch.plain_rows(study));
}

#[test]
fn a_signal_stops_an_endless_run_and_says_how_to_resume() {
    for (signal, code) in [("INT", 130), ("TERM", 143)] {
        let scratch = Scratch::new();
        // One thread starts on the endless run, and the other makes the short one.
        let file = "algorithms = 'gwo'\ndim = 10\nruns = 1\ngroup = [\
                    { problems = 'cec2017:1', evaluations = 1e14 },\
                    { problems = 'cec2017:3', evaluations = 100 }]";
        fs::write(scratch.path("long.toml"), file).unwrap();
        let mut child = scratch.prepare("run long.toml --threads 2 --out out").spawn().unwrap();
        wait_for_more_than(0, &scratch.path("out"), &mut child);
        let kill = format!("kill -s {signal} {}", child.id());
        assert!(scratch.command("sh").args(["-c", &kill]).status().unwrap().success());

        let ended = Ended::from(child.wait_with_output().unwrap());
        ended.said(code, "1 of 2 runs stored in out. Run the same command to resume.");
        assert!(scratch.mh("status out").succeeded().contains("1 done, 0 failed, 1 missing"));
    }
}

#[test]
fn a_full_disk_damages_no_finished_run() {
    let scratch = Scratch::new();
    let study = format!("{SHORT} --out out --no-report");
    limited(&scratch, "-f 32", &study).said(1, "Finished runs are safe: make room");
    let kept = scratch.rebuilt_rows("out").len() - 1;
    assert!((1..80).contains(&kept));
    let resumed = scratch.mh(&study);
    resumed.said(0, &format!("{kept} done already"));
    assert!(!resumed.stderr.contains("warning"));
    let expected = scratch.plain_rows(SHORT);
    assert_eq!(scratch.rebuilt_rows("out"), expected);

    limited(&scratch, "-f 2", "run out").said(1, "runs.csv");
    assert_eq!(scratch.rows("out"), expected);
}

#[test]
fn an_unwritable_folder_is_a_clear_error() {
    const NOBODY: u32 = 65_534;
    let scratch = Scratch::new();
    // Root may write anywhere, so there the program runs as another user, from a copy in reach.
    assert!(scratch.command("cp").args([MH, "mh"]).status().unwrap().success());
    let permit = |mode| fs::set_permissions(scratch.path(""), PermissionsExt::from_mode(mode));
    let mut command = scratch.command(scratch.path("mh"));
    if fs::metadata(scratch.path("")).unwrap().uid() == 0 {
        command.uid(NOBODY);
    }
    permit(0o555).unwrap();
    let output = command.args(SHORT.split(' ')).args(["--out", "out"]).output();
    permit(0o755).unwrap();
    Ended::from(output.unwrap()).said(1, "Choose a folder that you can write to");
}

#[test]
fn a_corrupt_line_is_reported_with_its_place() {
    let scratch = Scratch::new();
    let expected = scratch.plain_rows(SHORT);
    let file = fs::read_dir(scratch.path("plain/runs")).unwrap().next().unwrap().unwrap();
    let text = fs::read_to_string(file.path()).unwrap();
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    lines[4] = lines[4].replace("\"value\":", "\"value\":1");
    fs::write(file.path(), lines.join("\n")).unwrap();

    let ended = scratch.mh(&format!("{SHORT} --out plain --no-report"));
    ended.said(0, &format!("{}: line 5 does not match its checksum", file.file_name().display()));
    ended.said(0, "79 done already, 1 to make");
    assert_eq!(scratch.rebuilt_rows("plain"), expected);
}

#[test]
fn processes_on_one_folder_count_each_run_once() {
    let scratch = Scratch::new();
    let start = |more: &str| scratch.prepare(&format!("{SHORT} --out out {more}")).spawn().unwrap();
    for child in ["", "", "--shard 2/3"].map(start) {
        Ended::from(child.wait_with_output().unwrap()).succeeded();
    }
    assert_eq!(scratch.rows("out"), scratch.plain_rows(SHORT));
}

#[test]
fn of_two_seeds_started_together_only_one_gets_the_folder() {
    let scratch = Scratch::new();
    for round in 0..5 {
        let study = format!("run -a gwo -p classic:1 -d 2 -r 1 -e 9 --no-report --out out{round}");
        let children = [1, 2].map(|seed| scratch.prepare(&format!("{study} -s {seed}")).spawn());
        let mut codes = children.map(|child| child.unwrap().wait().unwrap().code());
        codes.sort();
        assert_eq!(codes, [Some(0), Some(2)]);
    }
}

#[test]
fn a_panic_in_one_algorithm_leaves_the_others() {
    const IS_CHILD: &str = "MH_TEST_AS_CONTRIBUTOR";
    struct Faulty;
    impl Algorithm for Faulty {
        fn search(&self, _: &mut Run) -> Result<(), Halt> {
            panic!("index out of range")
        }
    }
    // The test starts itself again, as a contributor's program.
    if env::var_os(IS_CHILD).is_some() {
        let mut registry = Registry::builtin();
        registry.register(Definition::fixed("faulty", Faulty)).unwrap();
        let arguments = "mine run -a faulty,gwo -p cec2017:1 -d 10 -r 2 -e 200 -o out".split(' ');
        process::exit(mh_cli::run(&registry, arguments).into());
    }
    let scratch = Scratch::new();
    let mut child = scratch.command(env::current_exe().unwrap());
    child.args(["a_panic_in_one_algorithm", "--nocapture"]).env(IS_CHILD, "1");
    Ended::from(child.output().unwrap()).said(1, "2 runs failed, and the others are stored");
    assert_eq!(scratch.rows("out").len(), 1 + 2);
    let failure = "failed: faulty on cec2017:1 at D = 10, run 2: panicked: index out of range";
    assert!(scratch.mh("status out").succeeded().contains(failure));
}

#[test]
#[cfg(target_os = "linux")]
fn input_past_a_limit_is_refused_in_little_memory() {
    let scratch = Scratch::new();
    let cases = [
        ("run -a gwo -p cec2017:1-4000000000 -d 10 -o out", "choose from 1 to 30"),
        ("run -a gwo:population=1e12 -p cec2017:1 -d 10 -o out", "at most 1000000"),
        ("run -a gwo:population=1e6 -p classic:1 -d 1e6 -o out", "lower `population`"),
        ("run -a gwo -p classic:1 -d 1e12 -o out", "1 to 1000000"),
        ("run -a gwo -p cec2017 -d 10 -r 4e9 -o out", "at most 1000000"),
        ("run -a gwo -p cec2017 -d 10 -r 1e6 -o out", "limit of 10000000 runs"),
        ("run -a gwo -p cec2017 -d 10 --shard 1/4000000000 -o out", "1 to 100000 shards"),
        ("run /dev/zero", "limit of 16 MiB"),
        ("eval cec2011:1 < /dev/zero", "limit of 64 MiB"),
    ];
    for (arguments, expected) in cases {
        limited(&scratch, "-v 400000", arguments).said(2, expected);
    }
    assert!(!scratch.path("out").exists());
}

#[test]
fn a_closed_pipe_loses_nothing() {
    let scratch = Scratch::new();
    let mut child = scratch.prepare(&format!("{SHORT} --out out")).spawn().unwrap();
    drop((child.stdout.take(), child.stderr.take()));
    assert!(child.wait().unwrap().success());
    assert_eq!(scratch.rows("out").len(), 1 + 80);
}
