//! Reports on a result folder, or on anyone's files.

use std::{
    path::{Path, PathBuf},
    str::FromStr,
};

use mh_lab::{Results, Runner};
use mh_report::{Columns, Comparison, Decimal, Quantity, ReadOptions, ReportOptions};
use pyo3::prelude::*;

use super::Study;
use crate::error::{choice, from_report};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Reporting {
    control: Option<String>,
    alpha: Option<f64>,
    algorithms: Vec<String>,
    problems: Vec<String>,
    rename: Vec<(String, String)>,
    common_budget: bool,
    curves: Option<String>,
    format: Vec<String>,
    grid: Vec<String>,
    width: Option<String>,
}

impl Reporting {
    fn options(self) -> PyResult<ReportOptions> {
        let mut options = ReportOptions::default();
        (options.control, options.alpha) = (self.control, self.alpha.unwrap_or(options.alpha));
        (options.algorithms, options.problems) = (self.algorithms, self.problems);
        (options.renames, options.common_budget) = (self.rename, self.common_budget);
        options.curves = self.curves.as_deref().map(parsed).transpose()?;
        options.width = self.width.as_deref().map_or(Ok(options.width), parsed)?;
        let formats = self.format.iter().flat_map(|list| list.split(','));
        options.formats = formats.map(parsed).collect::<PyResult<_>>()?;
        options.grid = self.grid;
        Ok(options)
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Reading {
    maximize: bool,
    columns: Option<String>,
    value_column: Option<String>,
    indicator: Option<String>,
    decimal: Option<String>,
    encoding: Option<String>,
    quantity: Option<String>,
    suite: Option<String>,
    dim: Option<usize>,
}

impl Reading {
    fn options(self) -> PyResult<ReadOptions> {
        let columns = [
            ("algorithms", Columns::Algorithms),
            ("functions", Columns::Functions),
            ("runs", Columns::Runs),
        ];
        let marks = [("point", Decimal::Point), ("comma", Decimal::Comma)];
        let quantities = [("error", Quantity::Error), ("value", Quantity::Value)];
        let mut options = ReadOptions::default();
        options.columns = optional("columns", self.columns, &columns)?;
        options.decimal = optional("decimal", self.decimal, &marks)?;
        options.quantity = optional("quantity", self.quantity, &quantities)?;
        (options.value_column, options.encoding) = (self.value_column, self.encoding);
        options.indicator = self.indicator;
        (options.maximize, options.suite, options.dim) = (self.maximize, self.suite, self.dim);
        Ok(options)
    }
}

fn parsed<T: FromStr<Err = mh_report::Error>>(name: &str) -> PyResult<T> {
    name.parse().map_err(from_report)
}

fn optional<T: Copy>(
    kind: &str,
    given: Option<String>,
    known: &[(&str, T)],
) -> PyResult<Option<T>> {
    given.map(|name| choice(kind, &name, known)).transpose()
}

/// A report's path, its conclusion, its standings, and the notes on its sources and files.
type Written = (PathBuf, String, String, Vec<String>);

fn write(
    comparison: &Comparison,
    folder: &Path,
    options: &ReportOptions,
) -> Result<Written, mh_report::Error> {
    let report = comparison.report(folder, options)?;
    let notes = comparison.notes().iter().chain(report.notes()).map(ToString::to_string).collect();
    let [summary, standings] = [report.summary().trim_end(), report.standings()].map(str::to_owned);
    Ok((report.path().to_owned(), summary, standings, notes))
}

/// Rebuilds a result folder's tables and report.
///
/// A folder without a finished run, as a shard may leave it, has no report.
#[pyfunction]
pub(crate) fn report(
    py: Python<'_>,
    folder: PathBuf,
    reporting: Reporting,
) -> PyResult<Option<Written>> {
    let options = reporting.options()?;
    let rebuild = || {
        let results = Results::refresh(&folder)?;
        let has_runs = results.count().done > 0;
        has_runs.then(|| write(&Comparison::of_study(&results)?, &folder, &options)).transpose()
    };
    py.detach(rebuild).map_err(from_report)
}

/// Refuses a mistake in the options of a study's report, before its runs are made.
#[pyfunction]
pub(crate) fn check_report(
    py: Python<'_>,
    study: &Study,
    folder: PathBuf,
    reporting: Reporting,
) -> PyResult<()> {
    let (study, options) = (&study.study, reporting.options()?);
    // Only names need the folder's results, which take time to read.
    let check = || match options.renames.is_empty() && options.grid.is_empty() {
        true => Comparison::default().check(&options),
        false => Comparison::of_study(Runner::new(study, &folder)?.present())?.check(&options),
    };
    py.detach(check).map_err(from_report)
}

/// Writes a report on files and result folders.
#[pyfunction]
pub(crate) fn compare(
    py: Python<'_>,
    sources: Vec<PathBuf>,
    out: PathBuf,
    reading: Reading,
    reporting: Reporting,
) -> PyResult<Written> {
    let (reading, options) = (reading.options()?, reporting.options()?);
    py.detach(|| write(&Comparison::read(&sources, &reading)?, &out, &options)).map_err(from_report)
}
