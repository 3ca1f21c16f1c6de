//! Spreading a study over a Slurm job array. `docs/clusters.md` shows how it is used.

use std::{
    fs,
    io::Write,
    path::{self, Path},
    process::{Command, Stdio},
};

use crate::{
    Error, Runner, Shard,
    error::{excerpt, refuse},
    files,
    input::format_ranges,
    store::folder,
};

/// The subfolder of a result folder for submitted studies and the jobs' logs.
const SUBFOLDER: &str = "slurm";
/// Options of `sbatch` that the submission depends on.
const RESERVED: [&str; 4] = ["--array", "--chdir", "--wrap", "--test-only"];

/// A job array with a task for each unfinished shard, and a job after it that writes the report.
#[derive(Clone, Debug)]
pub struct Submission {
    shards: Vec<u32>,
    array: Job,
    report: Job,
}

/// The numbers that Slurm gave to a [`Submission`]'s jobs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Submitted {
    /// The job array.
    pub array: String,
    /// The job that writes the report.
    pub report: String,
}

#[derive(Clone, Debug)]
struct Job {
    options: Vec<String>,
    script: String,
}

impl Submission {
    /// Enters the runner's study in its folder, and plans `shards` tasks of `threads` threads that
    /// run `program`, which is `mh` or another binary with its commands. Each of `options` is
    /// passed to `sbatch`, such as `--partition=long`.
    ///
    /// It returns `None` if no run is missing.
    pub fn prepare(
        runner: &Runner,
        program: &Path,
        shards: u32,
        threads: usize,
        options: &[String],
    ) -> Result<Option<Self>, Error> {
        Shard::new(1, shards)?;
        mh_core::check::within("threads", threads, 1..=crate::limits::THREADS)?;
        options.iter().try_for_each(|option| check_option(option))?;
        let out = runner.present().folder();
        let absolute = path::absolute(out).map_err(Error::io("read", out))?;
        let (workdir, program) = (plain_text(&absolute)?, quote(plain_text(program)?));

        folder::enter(out, runner.study())?;
        let unfinished = runner.unfinished_shards(shards);
        if unfinished.is_empty() {
            return Ok(None);
        }
        // The tasks must agree on the shards, even if the folder's study grows while they wait.
        let study = runner.study().to_toml()?;
        let frozen = format!("{SUBFOLDER}/study-{:08x}.toml", crc32fast::hash(study.as_bytes()));
        fs::create_dir_all(out.join(SUBFOLDER)).map_err(Error::io("write in", out))?;
        files::write_atomically(&out.join(&frozen), |file| file.write_all(study.as_bytes()))?;

        // Slurm expands `%` anywhere in a log's path, even in the part that `--chdir` gives.
        let logs = format!("{}/{SUBFOLDER}", workdir.replace('%', "%%"));
        // A later option overrides an earlier one, so the user's come after the defaults.
        let job = |name: &str, log: &str, threads: usize, command: String| {
            let defaults = [
                format!("--job-name={name}"),
                format!("--output={logs}/{log}.log"),
                format!("--cpus-per-task={threads}"),
            ];
            let fixed = ["--nodes=1", "--ntasks=1", "--requeue", "--open-mode=append"];
            let mut all: Vec<String> =
                fixed.map(String::from).into_iter().chain(defaults).collect();
            all.extend_from_slice(options);
            all.extend(["--parsable".to_owned(), format!("--chdir={workdir}")]);
            // With `exec`, Slurm's SIGTERM reaches the program itself.
            Job { options: all, script: format!("#!/bin/sh\nexec {program} {command}\n") }
        };
        let task = format!(
            "run {frozen} --out . --no-report \\\n    --shard \"$SLURM_ARRAY_TASK_ID/{shards}\" \
             --threads \"${{SLURM_CPUS_PER_TASK:-1}}\""
        );
        let mut array = job("mh-run", "run-%A_%a", threads, task);
        array.options.push(format!("--array={}", format_ranges(unfinished.iter().copied())));
        let report = job("mh-report", "report-%j", 1, "report .".into());
        Ok(Some(Self { shards: unfinished, array, report }))
    }

    /// The shards that have runs to make.
    pub fn shards(&self) -> &[u32] {
        &self.shards
    }

    /// A shell script that does what [`submit`](Self::submit) does.
    pub fn script(&self) -> String {
        let call = |job: &Job, more: &str| {
            let options: String =
                job.options.iter().map(|o| format!(" \\\n    {}", quote(o))).collect();
            format!("sbatch{options}{more} <<'END_OF_JOB'\n{}END_OF_JOB\n", job.script)
        };
        format!(
            "#!/bin/sh\n# Run this with sh, not sbatch: it submits two jobs.\nset -eu\n\n\
             array=$({})\narray=${{array%%;*}}\necho \"$array\"\n\n{}",
            call(&self.array, ""),
            call(&self.report, " \\\n    --dependency=\"afterany:$array\"")
        )
    }

    /// Submits both jobs with `sbatch`.
    pub fn submit(&self) -> Result<Submitted, Error> {
        let array = self.array.submit(&[]).map_err(|cause| {
            Error::Failed(format!("{cause}. No job was submitted{}", array_hint(&cause)))
        })?;
        // `afterany`: a study with a cancelled or failed task still gets its report.
        let report = self.report.submit(&[format!("--dependency=afterany:{array}")]);
        let report = report.map_err(|cause| {
            Error::Failed(format!(
                "{cause}. The runs were submitted as job {array}, but not their report: run \
                 `mh report` when they end"
            ))
        })?;
        Ok(Submitted { array, report })
    }
}

impl Job {
    fn submit(&self, more: &[String]) -> Result<String, String> {
        let mut command = Command::new("sbatch");
        command.args(&self.options).args(more);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        tracing::debug!("running {command:?}");
        let mut sbatch = command.spawn().map_err(|error| {
            format!("cannot start `sbatch` ({error}): submit from a login node of the cluster")
        })?;
        // If sbatch refuses its options before it reads the script, its own message says why.
        let _ = sbatch.stdin.take().map(|mut input| input.write_all(self.script.as_bytes()));
        let output = sbatch.wait_with_output().map_err(|error| format!("`sbatch`: {error}"))?;
        let [printed, complaint] =
            [&output.stdout, &output.stderr].map(|b| String::from_utf8_lossy(b));
        match job_number(&printed) {
            _ if !output.status.success() => Err(format!("Slurm refused: {}", complaint.trim())),
            Some(number) => Ok(number.to_owned()),
            None => {
                Err(format!("`sbatch` printed `{}`, not a job number", excerpt(printed.trim())))
            }
        }
    }
}

/// Reads `--parsable` output, `NUMBER` or `NUMBER;CLUSTER`, past any notices that a site adds.
fn job_number(printed: &str) -> Option<&str> {
    let firsts = printed.lines().filter_map(|line| line.trim().split(';').next());
    firsts.rev().find(|first| !first.is_empty() && first.bytes().all(|byte| byte.is_ascii_digit()))
}

fn array_hint(cause: &str) -> &str {
    let is_about_array = cause.contains("job array specification");
    if is_about_array {
        ". Use fewer tasks than MaxArraySize in `scontrol show config`"
    } else {
        ""
    }
}

fn check_option(option: &str) -> Result<(), Error> {
    let name = option.split(['=', ' ']).next().unwrap_or_default();
    if !name.starts_with('-') || (name.starts_with("--") && option[name.len()..].starts_with(' ')) {
        refuse!("`{}` is not one option of sbatch: write it as `--mem=4G`", excerpt(option));
    }
    if RESERVED.contains(&name) || name.starts_with("-a") || name.starts_with("-D") {
        refuse!(
            "`{}` would break the submission: edit what `--print-script` prints",
            excerpt(name)
        );
    }
    Ok(())
}

fn plain_text(path: &Path) -> Result<&str, Error> {
    // Slurm drops a backslash from a log's path.
    match path.to_str().filter(|text| !text.contains(|c: char| c.is_control() || c == '\\')) {
        Some(text) => Ok(text),
        None => refuse!("{path:?} cannot go to Slurm: use a path of printable text, without `\\`"),
    }
}

/// Makes `text` one word for a POSIX shell.
///
/// ```
/// assert_eq!(mh_lab::internal::quote("Ann's runs"), r"'Ann'\''s runs'");
/// ```
pub fn quote(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "%+,-./:=@_".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.to_owned();
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}
