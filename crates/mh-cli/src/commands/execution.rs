//! What `run` and `reproduce` share: making a study's runs, here or on a cluster.

use std::{
    io::{self, Write},
    path::Path,
};

use clap::{Args, ValueEnum};
use mh_io::input::parse_count;
use mh_lab::{Detail, Progress, Results, Runner, Shard, Study, internal::THREADS};
use mh_report::Comparison;

use super::{cluster::Cluster, presentation::Presentation};
use crate::{
    failure::Failure,
    logging,
    progress::Meter,
    signals::Watch,
    terminal::{counted, duration, note, paragraph, quoted},
};

/// How a study is run. None of this changes its results.
#[derive(Args)]
#[command(next_help_heading = "Execution")]
pub(super) struct Execution {
    /// Runs made at a time [default: one for each processor, or 1 under --slurm]
    #[arg(short = 'j', long, value_name = "T", value_parser = parse_threads)]
    threads: Option<usize>,
    /// Make only part I of N, counting from 1
    #[arg(long, value_name = "I/N", conflicts_with = "slurm")]
    shard: Option<Shard>,
    /// Show the plan and its cost, and write nothing
    #[arg(long, conflicts_with = "print_script")]
    dry_run: bool,
    /// Only store the runs, and leave the tables and the report to `mh report`
    #[arg(long, conflicts_with_all = ["slurm", "format", "rename", "curves", "grid"])]
    no_report: bool,
    #[command(flatten)]
    cluster: Cluster,
    #[command(flatten)]
    presentation: Presentation,
}

/// The values of `--record`.
#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Record {
    Values,
    Diversity,
    Positions,
}

impl From<Record> for Detail {
    fn from(record: Record) -> Self {
        match record {
            Record::Values => Self::Values,
            Record::Diversity => Self::Diversity,
            Record::Positions => Self::Positions,
        }
    }
}

pub(super) fn parse_threads(text: &str) -> Result<usize, mh_lab::Error> {
    let threads = parse_count(text)?;
    mh_core::check::within("threads", threads, 1..=THREADS)?;
    Ok(threads)
}

impl Execution {
    /// Makes the runs, rewrites the folder's derived files, and has `show` print the results.
    pub(super) fn carry_out(
        &self,
        study: &Study,
        out: &Path,
        shows_cost: bool,
        show: impl FnOnce(&Results) -> io::Result<()>,
    ) -> Result<(), Failure> {
        logging::log_panics_of_runs();
        let watch = Watch::start();
        let mut runner = Runner::new(study, out)?.shard(self.shard.unwrap_or(Shard::WHOLE));
        if let Some(threads) = self.threads.or(self.cluster.slurm.map(|_| 1)) {
            runner = runner.threads(threads);
        }
        self.presentation.check(runner.present())?;
        print_remarks(runner.present());
        self.announce(&runner, shows_cost || self.dry_run || self.cluster.slurm.is_some());
        if let Some(signal) = watch.signal() {
            return Err(Failure::interrupted(signal, "Stopped. Run the same command to resume."));
        } else if self.dry_run {
            return Ok(());
        } else if let Some(tasks) = self.cluster.slurm
            && self.cluster.submit(&runner, tasks, &self.presentation.in_shell())?
        {
            return Ok(());
        }

        let (progress, results) = make_runs(runner, watch, !self.no_report)?;
        let mut shown = Ok(());
        if let Some(results) = results {
            shown = show(&results.restricted_to(study));
            finish(&results, &self.presentation)?;
        }
        match progress.first_failure {
            Some(first) => Err(Failure::failed(format!(
                "{} failed, and the others are stored. The first was {first}\n\
                 `mh status {}` lists the failures, and the same command tries them again.",
                counted(progress.failed, "run"),
                quoted(out)
            ))),
            None => Ok(shown?),
        }
    }

    fn announce(&self, runner: &Runner, shows_cost: bool) {
        let (study, Progress { total, reused, .. }) = (runner.study(), runner.outlook());
        let mut plan = format!(
            "{} of {} on {}",
            counted(study.total_runs(), "run"),
            counted(study.algorithms().len(), "algorithm"),
            counted(study.problems().count(), "problem"),
        );
        if let Some(shard) = self.shard {
            plan += &format!("; shard {shard} has {}", total + reused);
        }
        plan += &format!(": {reused} done already, {total} to make.");
        let left = (shows_cost && total > 0).then(|| runner.present().time_left(study)).flatten();
        if let Some(left) = left.map(|left| left / self.shard.map_or(1, Shard::count)) {
            let threads = runner.thread_count() as u64 * u64::from(self.cluster.slurm.unwrap_or(1));
            let threads = threads.clamp(1, total);
            plan += &format!(" Estimated cost: {} of processor time", duration(left));
            // What is left of a submitted study may lie with a few of its tasks.
            if threads > 1 && (reused == 0 || self.cluster.slurm.is_none()) {
                plan += &format!(", or {} on {threads} threads", duration(left / threads as u32));
            }
            plan += ".";
        }
        note!("{}", paragraph(&plan, 0));
    }
}

/// Makes the runs under a progress bar. With `wants_tables`, it also returns the folder's results.
pub(super) fn make_runs(
    runner: Runner,
    watch: Watch,
    wants_tables: bool,
) -> Result<(Progress, Option<Results>), Failure> {
    let out = quoted(runner.present().folder());
    let mut meter = Meter::start();
    let (runner, show) = (runner.interrupt(watch.flag()), |now: &Progress| meter.show(now));
    let (progress, results) = match wants_tables {
        true => runner.complete(show).map(|end| (end.progress, Some(end.results)))?,
        false => (runner.run(show)?, None),
    };
    let elapsed = meter.elapsed();
    drop(meter);
    let Progress { finished, reused, total, .. } = progress;
    if let Some(signal) = watch.signal() {
        let stored = format!("{} of {} runs stored in {out}", reused + finished, reused + total);
        let message = format!("Stopped with {stored}.\nRun the same command to resume.");
        return Err(Failure::interrupted(signal, message));
    }
    if finished > 0 {
        note!("Made {} in {}.", counted(finished, "run"), duration(elapsed));
    }
    Ok((progress, results))
}

/// The last step of every command that adds runs to a folder: writes its report.
pub(super) fn finish(results: &Results, presentation: &Presentation) -> Result<(), Failure> {
    note!("\nResults are in {}", results.folder().display());
    let comparison = Comparison::of_study(results)?;
    let report = comparison.report(results.folder(), &presentation.options(&comparison)?)?;
    for note in report.caveats().iter().chain(report.notes()) {
        note!("{}", paragraph(&format!("note: {note}"), 0));
    }
    // A closed pipe must not hide that runs failed.
    let _ = writeln!(io::stdout(), "Report: {}", report.path().display());
    Ok(())
}

/// Shows a folder's notes, and warns of any damage in it.
pub(super) fn print_remarks(results: &Results) {
    const MOST_SHOWN: usize = 10;
    for remark in results.notes() {
        note!("note: {remark}");
    }
    for damage in results.damage().iter().take(MOST_SHOWN) {
        note!("warning: {damage}");
    }
    if let Some(others @ 1..) = results.damage().len().checked_sub(MOST_SHOWN) {
        note!("warning: there is damage in {} more", counted(others, "file"));
    }
}
