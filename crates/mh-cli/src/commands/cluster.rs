//! The flags that hand a study to Slurm.

use std::io::{self, Write};

use clap::Args;
use mh_io::input::parse_count;
use mh_lab::Runner;

use crate::{
    failure::Failure,
    slurm::{Options, Submission},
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
    pub(super) fn submit(
        &self,
        runner: &Runner,
        tasks: u32,
        report_flags: &str,
    ) -> Result<bool, Failure> {
        let named =
            [("partition", &self.partition), ("account", &self.account), ("time", &self.time)];
        let named =
            named.iter().filter_map(|(name, value)| Some(format!("--{name}={}", value.as_ref()?)));
        let options = Options::new(named.chain(self.sbatch.iter().cloned()).collect())?;
        let Some(jobs) = Submission::prepare(runner, tasks, &options, report_flags)? else {
            note!("No run is missing, so there is nothing to submit.");
            return Ok(self.print_script);
        };
        if self.print_script {
            io::stdout().write_all(jobs.script().as_bytes())?;
            return Ok(true);
        }
        jobs.submit()?;
        note!("Follow them with `mh status {}`.", quoted(runner.present().folder()));
        Ok(true)
    }
}
