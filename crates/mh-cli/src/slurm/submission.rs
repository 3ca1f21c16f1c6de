//! A job array with a task for each unfinished shard, and a job after it that writes the report.

use std::{
    fs,
    io::{self, Write},
    path::{self, Path},
};

use mh_io::{Error, files::write_atomically, input::format_ranges};
use mh_lab::{Runner, Shard};

use super::{
    job::{Accepted, Job, Trouble},
    options::{Options, RESOURCE_VARIABLES},
    program,
};
use crate::{
    failure::Failure,
    terminal::{note, quote},
};

/// The subfolder of a result folder for submitted studies and the jobs' logs.
const SUBFOLDER: &str = "slurm";

pub(crate) struct Submission {
    /// Which shards have runs to make, in words.
    shards: String,
    array: Job,
    report: Job,
}

impl Submission {
    /// Enters the runner's study in its folder, and plans `shards` tasks that each have the
    /// runner's threads. It returns `None` if no run is missing.
    pub(crate) fn prepare(
        runner: &Runner,
        shards: u32,
        options: &Options,
        report_flags: &str,
    ) -> Result<Option<Self>, Failure> {
        Shard::new(1, shards)?;
        let program = program::own().map_err(|error| {
            Failure::failed(format!("cannot find this program's own path for the jobs: {error}"))
        })?;
        let out = runner.present().folder();
        let absolute = path::absolute(out).map_err(Error::io("read", out))?;
        let (workdir, program) = (plain_text(&absolute)?, quote(plain_text(&program)?));

        runner.enter()?;
        let unfinished = format_ranges(runner.unfinished_shards(shards));
        if unfinished.is_empty() {
            return Ok(None);
        }
        // With `exec`, Slurm's SIGTERM reaches the program itself.
        let script = |command: &str| format!("#!/bin/sh\nexec {program} {command}\n");
        let task = format!(
            "run {} --out . --no-report \\\n    --shard \"$SLURM_ARRAY_TASK_ID/{shards}\" \
             --threads \"${{SLURM_CPUS_PER_TASK:-1}}\"",
            freeze(runner)?
        );
        let threads = runner.thread_count();
        let mut array = all_options("mh-run", "run-%A_%a", threads, options.for_array(), workdir);
        array.push(format!("--array={unfinished}"));
        let report = all_options("mh-report", "report-%j", 1, options.for_report(), workdir);
        Ok(Some(Self {
            shards: format!("shards {unfinished} of {shards}"),
            array: Job { options: array, script: script(&task), hidden: &[] },
            report: Job {
                options: report,
                script: script(&format!("report .{report_flags}")),
                hidden: &RESOURCE_VARIABLES,
            },
        }))
    }

    /// A shell script that does what [`submit`](Self::submit) does.
    pub(crate) fn script(&self) -> String {
        let after = " \\\n    --dependency=\"afterany:$array\" ${cluster:+\"--clusters=$cluster\"}";
        format!(
            r#"#!/bin/sh
# Run this with sh, not sbatch: it submits two jobs.
set -eu

printed=$({})
job=$(printf '%s\n' "$printed" | grep -E '^[0-9]+(;.*)?$' | tail -n 1)
array=${{job%%;*}}
cluster=${{job#"$array"}}
cluster=${{cluster#;}}
echo "${{array:?sbatch printed no job number}}"

unset {}
{}"#,
            self.array.call(""),
            self.report.hidden.join(" \\\n    "),
            self.report.call(after)
        )
    }

    /// Submits both jobs, and prints their numbers.
    pub(crate) fn submit(&self) -> Result<(), Failure> {
        let array = self.array.submit(&[]).map_err(|trouble| match trouble {
            Trouble::Refused(cause) => {
                Failure::failed(format!("{cause}. No job was submitted{}", array_hint(&cause)))
            }
            Trouble::Unclear(cause) => Failure::failed(format!(
                "{cause}. The runs may have been submitted, but not their report: look in `squeue`, \
                 and run `mh report` when they end"
            )),
        })?;
        announce(&array, &self.shards);

        // `afterany`: a study with a cancelled or failed task still gets its report.
        let mut after = vec![format!("--dependency=afterany:{}", array.number)];
        // A job's number means nothing to another cluster, which would start the report at once.
        after.extend(array.cluster.iter().map(|cluster| format!("--clusters={cluster}")));
        let report = self.report.submit(&after).map_err(|trouble| {
            let (cause, outcome) = match trouble {
                Trouble::Refused(cause) => (cause, "but not their report"),
                Trouble::Unclear(cause) => (cause, "but perhaps not their report"),
            };
            Failure::failed(format!(
                "{cause}. The runs were submitted as job {}, {outcome}: run `mh report` when they end",
                array.number
            ))
        })?;
        announce(&report, "the report");
        match [array, report].iter().find(|job| job.has_failed) {
            Some(job) => Err(Failure::failed(format!(
                "job {} ran and failed: see its log in the result folder's `{SUBFOLDER}`",
                job.number
            ))),
            None => Ok(()),
        }
    }
}

fn announce(job: &Accepted, what: &str) {
    // A closed pipe must not come between the two jobs.
    let _ = writeln!(io::stdout(), "Submitted job {}: {what}", job.number);
    if let Some(cluster) = &job.cluster {
        note!("Job {} is on the cluster {cluster}.", job.number);
    }
}

/// Stores the study as it is now, and returns its path in the result folder. The tasks must agree
/// on the shards, even if the folder's study grows while they wait.
fn freeze(runner: &Runner) -> Result<String, Failure> {
    let (out, study) = (runner.present().folder(), runner.study().to_toml()?);
    let frozen = format!("{SUBFOLDER}/study-{:08x}.toml", crc32fast::hash(study.as_bytes()));
    fs::create_dir_all(out.join(SUBFOLDER)).map_err(Error::io("write in", out))?;
    write_atomically(&out.join(&frozen), |file| file.write_all(study.as_bytes()))?;
    Ok(frozen)
}

/// A later option overrides an earlier one, so the user's come after the defaults.
fn all_options<'a>(
    name: &str,
    log: &str,
    threads: usize,
    users: impl Iterator<Item = &'a String>,
    workdir: &str,
) -> Vec<String> {
    let mut all =
        Vec::from(["--nodes=1", "--ntasks=1", "--requeue", "--open-mode=append"].map(String::from));
    all.extend([
        format!("--job-name={name}"),
        // Slurm expands `%` anywhere in a log's path, even in the part that `--chdir` gives.
        format!("--output={}/{SUBFOLDER}/{log}.log", workdir.replace('%', "%%")),
        format!("--cpus-per-task={threads}"),
    ]);
    all.extend(users.cloned());
    all.extend(["--parsable".to_owned(), format!("--chdir={workdir}")]);
    all
}

fn array_hint(cause: &str) -> &str {
    let is_about_array = cause.contains("job array specification");
    if is_about_array {
        ". Use fewer tasks than MaxArraySize in `scontrol show config`"
    } else {
        ""
    }
}

fn plain_text(path: &Path) -> Result<&str, Failure> {
    // Slurm drops a backslash from a log's path.
    let text = path.to_str().filter(|text| !text.contains(|c: char| c.is_control() || c == '\\'));
    text.ok_or_else(|| {
        Failure::wrong_call(format!(
            "{path:?} cannot go to Slurm: use a path of printable text, without `\\`"
        ))
    })
}
