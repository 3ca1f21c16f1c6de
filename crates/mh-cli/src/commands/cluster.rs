//! The flags that hand a study to Slurm.

use std::{
    io::{self, Write},
    path::Path,
};

use clap::Args;
use mh_lab::{
    Runner,
    internal::{Submission, format_ranges, parse_count},
};

use crate::{
    failure::Failure,
    terminal::{note, quoted},
};

#[derive(Args)]
#[command(next_help_heading = "Slurm")]
pub(super) struct Cluster {
    /// Submit the study as an array of N tasks, then a job that writes the report
    #[arg(long, value_name = "N", value_parser = parse_count::<u32>)]
    pub(super) slurm: Option<u32>,
    /// The partition to submit to
    #[arg(long, value_name = "NAME", requires = "slurm")]
    partition: Option<String>,
    /// The account to charge
    #[arg(long, value_name = "NAME", requires = "slurm")]
    account: Option<String>,
    /// The time limit of each task, such as 2:00:00
    #[arg(long, value_name = "TIME", requires = "slurm")]
    time: Option<String>,
    /// Another option for sbatch, as in --sbatch=--mem=1G; may be repeated
    #[arg(long, value_name = "OPTION", requires = "slurm", allow_hyphen_values = true)]
    sbatch: Vec<String>,
    /// Print a shell script that submits the jobs, instead of submitting them
    #[arg(long, requires = "slurm")]
    print_script: bool,
}

impl Cluster {
    /// Submits or prints the jobs, and says whether that settles the command. If no run is
    /// missing, the report is written here instead.
    pub(super) fn submit(&self, runner: &Runner, tasks: u32) -> Result<bool, Failure> {
        let named =
            [("partition", &self.partition), ("account", &self.account), ("time", &self.time)];
        let named =
            named.iter().filter_map(|(name, value)| Some(format!("--{name}={}", value.as_ref()?)));
        let options: Vec<String> = named.chain(self.sbatch.iter().cloned()).collect();
        let program = program().map_err(|error| {
            Failure::failed(format!("cannot find this program's own path for the jobs: {error}"))
        })?;
        let threads = runner.thread_count();
        let Some(jobs) = Submission::prepare(runner, &program, tasks, threads, &options)? else {
            note!("No run is missing, so there is nothing to submit.");
            return Ok(self.print_script);
        };
        if self.print_script {
            io::stdout().write_all(jobs.script().as_bytes())?;
            return Ok(true);
        }
        let submitted = jobs.submit()?;
        let (array, shards) = (submitted.array, format_ranges(jobs.shards().iter().copied()));
        let mut out = io::stdout().lock();
        writeln!(out, "Submitted job {array}: shards {shards} of {tasks}")?;
        writeln!(out, "Submitted job {}: the report", submitted.report)?;
        note!("Follow them with `mh status {}`.", quoted(runner.present().folder()));
        Ok(true)
    }
}

/// The program that a job must start to get these same commands and algorithms.
fn program() -> io::Result<std::path::PathBuf> {
    let executable = std::env::current_exe()?;
    // Under an interpreter, such as Python's, it is the script that the interpreter was given.
    let name = executable.file_name().unwrap_or_default().to_string_lossy();
    match std::env::args_os().nth(1).filter(|_| name.starts_with("python")) {
        Some(script) if Path::new(&script).is_file() => std::path::absolute(script),
        Some(_) => Err(io::Error::other("start it as `mh`, not through `python`")),
        None => Ok(executable),
    }
}
