//! `mh report`.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
};

use clap::Args;
use mh_lab::Results;
use mh_report::{Comparison, ReportOptions};

use crate::{
    failure::Failure,
    terminal::{counted, note, paragraph},
};

const EXAMPLES: &str = "\
Examples:
  mh report results/first
  mh report results/first --control dwse --ioh";

/// Write a result folder's report, figures and tables, even while it runs
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Report {
    /// The result folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    #[command(flatten)]
    reporting: Reporting,
}

impl Report {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let comparison = Comparison::of_study(&Results::refresh(&self.folder)?)?;
        self.reporting.write(&comparison, &self.folder)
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
    /// Also export the runs in IOHprofiler's format, for IOHanalyzer, into the subfolder `ioh`
    #[arg(long)]
    ioh: bool,
}

impl Reporting {
    pub(super) fn write(self, comparison: &Comparison, folder: &Path) -> Result<(), Failure> {
        for note in comparison.notes() {
            note!("note: {note}");
        }
        let mut options = ReportOptions::default();
        (options.control, options.alpha) = (self.control, self.alpha);
        let report = comparison.report(folder, &options)?;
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
