//! What `--slurm` hands to `sbatch`, seen by a stand-in. `.ci/slurm.sh` tests a real cluster.

use std::{env, fs, process::Command};

use crate::support::{Ended, Scratch};

const STUDY: &str = "run -a gwo,random -p cec2017:1,5 -d 10 -r 3 -e 300";
const AWKWARD: &str = "Ann's \"$(first)\" runs";

/// Keeps each call's arguments and script, and answers as a cluster in a federation does.
const SBATCH: &str = r#"#!/bin/sh
job=$(($(ls | grep -c '^script') + 1))
printf '%s\n' "$@" > arguments$job
cat > script$job
env > environment$job
echo "Welcome to the cluster"
echo "$job;north"
"#;

fn install_sbatch(scratch: &Scratch, script: &str) {
    // A file that this process wrote could still be open in another test's child, and not start.
    let install = ["-c", "printf %s \"$0\" > sbatch && chmod +x sbatch", script];
    assert!(scratch.command("sh").args(install).status().unwrap().success());
}

fn with_sbatch(scratch: &Scratch, command: &mut Command) -> Ended {
    let path = format!("{}:{}", scratch.path("").display(), env::var("PATH").unwrap());
    command.env("PATH", path).output().unwrap().into()
}

fn submit(scratch: &Scratch, flags: &str) -> Ended {
    let mut command = scratch.prepare(&format!("{STUDY} --slurm 3 {flags}"));
    with_sbatch(scratch, command.args(["--out", AWKWARD]))
}

fn arguments(scratch: &Scratch, job: u32) -> Vec<String> {
    let text = fs::read_to_string(scratch.path(format!("arguments{job}"))).unwrap();
    text.lines().map(str::to_owned).collect()
}

fn run_task(scratch: &Scratch, job: u32, task: &str) {
    let arguments = arguments(scratch, job);
    let folder = arguments.iter().find_map(|one| one.strip_prefix("--chdir=")).unwrap();
    let mut shell = scratch.command("sh");
    shell.arg(scratch.path(format!("script{job}"))).current_dir(folder);
    Ended::from(shell.env("SLURM_ARRAY_TASK_ID", task).output().unwrap()).succeeded();
}

#[test]
fn submitting_again_does_only_what_is_missing() {
    let scratch = Scratch::new();
    install_sbatch(&scratch, SBATCH);
    let flags = "--threads 2 --partition short --account lab --time 5 --sbatch=--mem=1G";
    assert!(submit(&scratch, flags).succeeded().contains("job 1: shards 1-3 of 3"));
    let passed = "--array=1-3 --cpus-per-task=2 --partition=short --account=lab --time=5 --mem=1G";
    for option in passed.split(' ') {
        assert!(arguments(&scratch, 1).contains(&option.to_owned()), "no {option}");
    }
    assert!(arguments(&scratch, 2).contains(&"--dependency=afterany:1".to_owned()));

    run_task(&scratch, 1, "2");
    submit(&scratch, "").succeeded();
    assert!(arguments(&scratch, 3).contains(&"--array=1,3".to_owned()));
    ["1", "3"].into_iter().for_each(|task| run_task(&scratch, 3, task));
    submit(&scratch, "").said(0, "nothing to submit");
    assert_eq!(scratch.rows(AWKWARD), scratch.plain_rows(STUDY));
}

#[test]
fn the_printed_script_submits_the_same_jobs() {
    let scratch = Scratch::new();
    install_sbatch(&scratch, SBATCH);
    let script = submit(&scratch, "--time 5 --print-script").succeeded();
    assert!(!scratch.path("script1").exists());
    with_sbatch(&scratch, scratch.command("sh").args(["-c", &script])).succeeded();
    submit(&scratch, "--time 5").succeeded();

    let read = |name: &str| fs::read_to_string(scratch.path(name)).unwrap();
    assert_eq!(["arguments1", "script1"].map(read), ["arguments3", "script3"].map(read));
    assert_eq!(read("arguments2"), read("arguments4").replace("afterany:3", "afterany:1"));
}

#[test]
fn refusals_are_passed_on() {
    let scratch = Scratch::new();
    let mut without = scratch.prepare(&format!("{STUDY} --slurm 3 --out out"));
    Ended::from(without.env("PATH", "").output().unwrap()).said(1, "cannot start `sbatch`");
    install_sbatch(&scratch, "#!/bin/sh\necho Invalid job array specification >&2\nexit 1");
    submit(&scratch, "")
        .said(1, "Invalid job array specification. No job was submitted. Use fewer");
    submit(&scratch, "--sbatch=--array=1-9").said(2, "would break the submission");
    submit(&scratch, "--sbatch=mem").said(2, "write it as `--mem=4G`");
}

#[test]
fn the_report_follows_the_array_to_its_cluster_and_leaves_its_resources() {
    let scratch = Scratch::new();
    install_sbatch(&scratch, SBATCH);
    let kept = ["--partition=gpu", "-Alab", "--qos=low", "--res=ours"];
    let left = ["--clusters=north,south", "--exclusive", "--gres=gpu:4", "--mem=900G", "-c64"];
    let flags: String =
        kept.iter().chain(&left).map(|option| format!(" --sbatch={option}")).collect();
    let mut direct = scratch.prepare(&format!("{STUDY} --slurm 3 --out out{flags}"));
    let script = submit(&scratch, &format!("{flags} --print-script")).succeeded();
    for (command, job) in [(&mut direct, 1), (scratch.command("sh").args(["-c", &script]), 3)] {
        with_sbatch(&scratch, command.env("SBATCH_GRES", "gpu:1")).succeeded();
        let has = |job, option: &str| arguments(&scratch, job).iter().any(|one| one == option);
        assert!(kept.iter().chain(&left).all(|option| has(job, option)));
        assert!(kept.iter().chain(&["--clusters=north"]).all(|option| has(job + 1, option)));
        assert!(!left.iter().any(|option| has(job + 1, option)));
        let environment =
            |job| fs::read_to_string(scratch.path(format!("environment{job}"))).unwrap();
        assert_eq!(
            [job, job + 1].map(|job| environment(job).contains("SBATCH_GRES")),
            [true, false]
        );
    }
}

#[test]
fn what_sbatch_says_is_shown_when_it_succeeds() {
    let scratch = Scratch::new();
    install_sbatch(&scratch, &format!("{SBATCH}echo sbatch: time limit cut to 1:00 >&2"));
    submit(&scratch, "").said(0, "sbatch: time limit cut to 1:00");
}

#[test]
fn a_submitted_job_is_never_denied() {
    // As the manual has it: `--quiet` hides the number, and `--wait` gives the job's exit code.
    let manual = SBATCH
        .replace("echo \"$job;north\"", "grep -qxE -e '--quiet|-Q' arguments$job || echo $job")
        + "! grep -qx -e --wait arguments$job";
    let scratch = Scratch::new();
    install_sbatch(&scratch, &manual);
    assert!(
        submit(&scratch, "--sbatch=--quiet --sbatch=-Q").succeeded().contains("job 2: the report")
    );
    let waited = submit(&scratch, "--sbatch=--wait");
    waited.said(1, "job 4 ran and failed");
    assert!(waited.stdout.contains("job 3: shards") && waited.stdout.contains("job 4: the report"));

    install_sbatch(&scratch, "#!/bin/sh\nexit 0");
    submit(&scratch, "").said(1, "The runs may have been submitted");
}
