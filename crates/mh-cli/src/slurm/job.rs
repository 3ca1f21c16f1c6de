//! One call of `sbatch`.

use std::{
    io::Write,
    process::{Command, Stdio},
};

use mh_io::excerpt;

use crate::terminal::{note, quote};

pub(super) struct Job {
    pub(super) options: Vec<String>,
    pub(super) script: String,
    /// Variables of the environment that `sbatch` must not see.
    pub(super) hidden: &'static [&'static str],
}

/// A job that Slurm has accepted.
pub(super) struct Accepted {
    pub(super) number: String,
    /// The cluster that took it, if there was a choice.
    pub(super) cluster: Option<String>,
    /// Whether `sbatch` waited for it, and it failed.
    pub(super) has_failed: bool,
}

pub(super) enum Trouble {
    /// There is no job.
    Refused(String),
    /// There may be one.
    Unclear(String),
}

impl Job {
    pub(super) fn submit(&self, more: &[String]) -> Result<Accepted, Trouble> {
        let mut command = Command::new("sbatch");
        command.args(&self.options).args(more);
        for name in self.hidden {
            command.env_remove(name);
        }
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        tracing::debug!("running {command:?}");
        let mut sbatch = command.spawn().map_err(|error| {
            Trouble::Refused(format!(
                "cannot start `sbatch` ({error}): submit from a login node of the cluster"
            ))
        })?;
        // If sbatch refuses its options before it reads the script, its own message says why.
        let _ = sbatch.stdin.take().map(|mut input| input.write_all(self.script.as_bytes()));
        let output = sbatch.wait_with_output();
        let output = output.map_err(|error| Trouble::Unclear(format!("`sbatch`: {error}")))?;
        let [printed, remarks] =
            [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        let (job, has_failed) = (job_in(&printed), !output.status.success());
        if job.is_none() && has_failed {
            return Err(Trouble::Refused(format!("Slurm refused: {}", remarks.trim())));
        }
        // A site's warnings come here, such as a time limit that it has cut.
        if !remarks.trim().is_empty() {
            note!("{}", remarks.trim_end());
        }
        let (number, cluster) = job.ok_or_else(|| {
            let printed = excerpt(printed.trim());
            Trouble::Unclear(format!("`sbatch` printed `{printed}`, not a job number"))
        })?;
        Ok(Accepted { number: number.into(), cluster: cluster.map(Into::into), has_failed })
    }

    /// The same call for a shell. `more` is added to the options as it is.
    pub(super) fn call(&self, more: &str) -> String {
        let options: String =
            self.options.iter().map(|option| format!(" \\\n    {}", quote(option))).collect();
        format!("sbatch{options}{more} <<'END_OF_JOB'\n{}END_OF_JOB\n", self.script)
    }
}

/// Reads `--parsable` output, `NUMBER` or `NUMBER;CLUSTER`, past any notices that a site adds.
fn job_in(printed: &str) -> Option<(&str, Option<&str>)> {
    let mut jobs = printed.lines().map(str::trim).map(|line| match line.split_once(';') {
        Some((number, cluster)) => (number, Some(cluster).filter(|name| !name.is_empty())),
        None => (line, None),
    });
    jobs.rfind(|(number, _)| !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit()))
}
