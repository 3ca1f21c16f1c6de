//! `mh report`.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
};

use clap::Args;
use mh_lab::Results;
use mh_report::{Comparison, ReportOptions};

use super::presentation::Presentation;
use crate::{
    failure::Failure,
    terminal::{counted, note, paragraph, quoted},
};

const EXAMPLES: &str = "\
Examples:
  mh report results/first
  mh report results/first --control dwse --ioh
  mh report results/first --algorithm dwse,gwo --problem cec2017:1,3-10 \\
         --rename dwse=DWSE --format pdf,docx --out paper";

/// Write a result folder's report, figures and tables, even while it runs
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Report {
    /// The result folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The folder for the report [default: the result folder]
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    reporting: Reporting,
}

impl Report {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let out = self.out.as_ref().unwrap_or(&self.folder);
        if out.join("study.toml").exists()
            && out.canonicalize().ok() != self.folder.canonicalize().ok()
        {
            return Err(Failure::wrong_call(format!(
                "{} is another result folder, with a report of its own: name a new one with `--out`",
                quoted(out)
            )));
        }
        let comparison = Comparison::of_study(&Results::refresh(&self.folder)?)?;
        self.reporting.write(&comparison, out)
    }
}

/// The options that `report` and `compare` share.
#[derive(Args)]
pub(super) struct Reporting {
    /// The algorithm to test the others against [default: the paper's own, or the first]
    #[arg(short, long, value_name = "A")]
    control: Option<String>,
    /// The significance level
    #[arg(long, value_name = "LEVEL", default_value_t = ReportOptions::default().alpha)]
    alpha: f64,
    /// Only these algorithms, in this order; ranks and tests are among them
    #[arg(short, long, value_name = "A", alias = "algorithms")]
    algorithm: Vec<String>,
    /// Only these problems, in this order: cec2017:1,3-10, F5, a name, or a dimension as in D30
    #[arg(short, long, value_name = "P", alias = "problems")]
    problem: Vec<String>,
    /// Where budgets differ, cut every run at the least
    #[arg(long)]
    common_budget: bool,
    /// Also export the runs in IOHprofiler's format, for IOHanalyzer, into the subfolder `ioh`
    #[arg(long)]
    ioh: bool,
    #[command(flatten)]
    presentation: Presentation,
}

impl Reporting {
    pub(super) fn write(self, comparison: &Comparison, folder: &Path) -> Result<(), Failure> {
        for note in comparison.notes() {
            note!("note: {note}");
        }
        let mut options = self.presentation.options(comparison)?;
        (options.control, options.alpha) = (self.control, self.alpha);
        (options.algorithms, options.problems) = (self.algorithm, self.problem);
        options.common_budget = self.common_budget;
        let report = comparison.report(folder, &options)?;
        for note in report.notes() {
            note!("note: {note}");
        }
        let ioh = folder.join("ioh");
        let exported = self.ioh.then(|| comparison.export_ioh(&ioh)).transpose()?;

        let mut out = io::stdout().lock();
        writeln!(out, "{}\n\n{}", paragraph(report.summary(), 0), report.standings())?;
        if let Some(runs) = exported {
            writeln!(out, "IOHprofiler export of {}: {}", counted(runs, "run"), ioh.display())?;
        }
        Ok(writeln!(out, "Report: {}", report.path().display())?)
    }
}
