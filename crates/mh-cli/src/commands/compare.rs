//! `mh compare`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use mh_io::input::parse_count;
use mh_report::{Comparison, ReadOptions};

use super::report::Reporting;
use crate::{
    failure::Failure,
    terminal::{note, quoted},
};

const EXAMPLES: &str = "\
Layouts:
  algorithm,function,run,value    a row for each run
  function,GWO,PSO                a column for each algorithm: runs, or one mean each
  run,F1,F2                       a file or sheet for each algorithm, named after it
  GWO_5_30.txt                    a CEC competition matrix: function 5 at D = 30
  and the folders of IOHprofiler, COCO, jMetal, mealpy and EvoloPy

Examples:
  mh compare results.xlsx
  mh compare results/first theirs.csv --quantity error --out results/both";

const OPEN: &str = "For what a file leaves open";

/// Report on result folders and anyone's text, Excel, MATLAB or zip files
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Compare {
    /// Files, folders of files, and result folders
    #[arg(value_name = "FILE_OR_DIR", required = true)]
    sources: Vec<PathBuf>,
    /// The folder for the report
    #[arg(short, long, value_name = "DIR", default_value = "comparison")]
    out: PathBuf,
    #[command(flatten)]
    reporting: Reporting,
    /// Larger values are better
    #[arg(long, alias = "maximise", help_heading = OPEN)]
    maximize: bool,
    /// What the columns of a wide table are
    #[arg(long, value_name = "WHAT", ignore_case = true, help_heading = OPEN)]
    columns: Option<Columns>,
    /// The column of a long table, or the MATLAB variable, that holds the results
    #[arg(long, value_name = "NAME", help_heading = OPEN)]
    value_column: Option<String>,
    /// The indicator to compare, such as HV, in a table that lists several
    #[arg(long, value_name = "NAME", help_heading = OPEN)]
    indicator: Option<String>,
    /// The decimal mark
    #[arg(long, value_name = "MARK", ignore_case = true, help_heading = OPEN)]
    decimal: Option<Decimal>,
    /// The encoding of files that are not Unicode, such as shift_jis [default: windows-1252]
    #[arg(long, value_name = "NAME", help_heading = OPEN)]
    encoding: Option<String>,
    /// Whether the results are errors, f - f*, or raw values
    #[arg(long, value_name = "WHAT", ignore_case = true, help_heading = OPEN)]
    quantity: Option<Quantity>,
    /// The suite of results that name none
    #[arg(long, value_name = "NAME", help_heading = OPEN)]
    suite: Option<String>,
    /// The dimension of results that give none
    #[arg(short, long, value_name = "D", value_parser = parse_count::<usize>, help_heading = OPEN)]
    dim: Option<usize>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Columns {
    Algorithms,
    Functions,
    Runs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Decimal {
    Point,
    Comma,
}

#[derive(Clone, Copy, ValueEnum)]
enum Quantity {
    Error,
    Value,
}

impl Compare {
    pub(crate) fn run(self) -> Result<(), Failure> {
        if self.out.join("study.toml").exists() {
            return Err(Failure::wrong_call(format!(
                "{} is a result folder, with a report of its own: name another with `--out`",
                quoted(&self.out)
            )));
        }
        let mut options = ReadOptions::default();
        options.maximize = self.maximize;
        options.columns = self.columns.map(|columns| match columns {
            Columns::Algorithms => mh_report::Columns::Algorithms,
            Columns::Functions => mh_report::Columns::Functions,
            Columns::Runs => mh_report::Columns::Runs,
        });
        options.decimal = self.decimal.map(|decimal| match decimal {
            Decimal::Point => mh_report::Decimal::Point,
            Decimal::Comma => mh_report::Decimal::Comma,
        });
        options.quantity = self.quantity.map(|quantity| match quantity {
            Quantity::Error => mh_report::Quantity::Error,
            Quantity::Value => mh_report::Quantity::Value,
        });
        (options.value_column, options.encoding) = (self.value_column, self.encoding);
        (options.suite, options.dim) = (self.suite, self.dim);
        options.indicator = self.indicator;
        let comparison = Comparison::read(&self.sources, &options)?;
        for sentence in comparison.account() {
            note!("{sentence}");
        }
        self.reporting.write(&comparison, &self.out)
    }
}
