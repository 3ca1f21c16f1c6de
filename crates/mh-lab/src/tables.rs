//! The files that are derived from the record: `runs.csv` and `verdicts.csv`.

use std::{
    io::{self, Write},
    path::Path,
};

use crate::{Entrant, Error, Reproduction, Results, files::write_atomically, store::folder};

const RUN_COLUMNS: &str = "algorithm,suite,function,dim,run,seed,evaluations,value,error,seconds";
const VERDICT_COLUMNS: &str =
    "paper,algorithm,variant,suite,function,dim,runs,mean,std,published_mean,published_std,verdict";

/// While another process keeps adding runs, it will write the tables later itself.
const MOST_REFRESHES: usize = 3;

impl Results {
    /// Reads a result folder, and rewrites `runs.csv` and, for a reproduction, `verdicts.csv`.
    pub fn refresh(folder: &Path) -> Result<Self, Error> {
        let mut refreshes = 0;
        loop {
            let results = Self::open(folder)?;
            write_atomically(&folder.join("runs.csv"), |file| results.write_runs(file))?;
            if !results.study().columns.is_empty() {
                let papers = Reproduction::of(&results);
                write_atomically(&folder.join("verdicts.csv"), |file| {
                    write_verdicts(&papers, file)
                })?;
            }
            refreshes += 1;
            // A process that ended meanwhile may have written fuller tables, which these replaced.
            if refreshes == MOST_REFRESHES || folder::record_files(folder)? == *results.files() {
                return Ok(results);
            }
        }
    }

    fn write_runs(&self, file: &mut dyn Write) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(file);
        write_row(&mut table, RUN_COLUMNS.split(','))?;
        let mut algorithms: Vec<&Entrant> = self.study().algorithms().iter().collect();
        algorithms.sort_by_key(|algorithm| algorithm.label());
        for series in algorithms.into_iter().flat_map(|algorithm| self.study().series_of(algorithm))
        {
            let (label, id) = (series.algorithm.label(), series.problem.id());
            for run in self.runs(label, id) {
                let row = [
                    text(label),
                    id.suite.clone(),
                    id.function.to_string(),
                    id.dim.to_string(),
                    run.run.to_string(),
                    self.study().run_seed(label, id, run.run).to_string(),
                    run.evaluations.to_string(),
                    number(run.value),
                    number(series.problem.error_of_run(run.run, run.value)),
                    number(run.seconds),
                ];
                write_row(&mut table, row)?;
            }
        }
        table.flush()
    }
}

fn write_verdicts(papers: &[Reproduction], file: &mut dyn Write) -> io::Result<()> {
    let mut table = csv::Writer::from_writer(file);
    write_row(&mut table, VERDICT_COLUMNS.split(','))?;
    for paper in papers {
        for column in &paper.columns {
            let (algorithm, variant) = match column.name.split_once(' ') {
                _ if column.is_guest() => (&*column.label, format!("against={}", column.name)),
                Some((algorithm, variant)) => (algorithm, variant.to_owned()),
                None => (&*column.name, String::new()),
            };
            for cell in &column.cells {
                let Some(published) = &cell.published else { continue };
                let row = [
                    paper.paper.name().to_owned(),
                    text(algorithm),
                    variant.clone(),
                    cell.problem.suite.clone(),
                    cell.problem.function.to_string(),
                    cell.problem.dim.to_string(),
                    cell.runs.to_string(),
                    number(cell.mean),
                    number(cell.deviation),
                    number(published.mean),
                    number(published.deviation),
                    cell.counted_verdict().map_or("suspect".into(), |verdict| verdict.to_string()),
                ];
                write_row(&mut table, row)?;
            }
        }
    }
    table.flush()
}

/// Keeps the kind of an I/O error, which decides the remedy that is offered.
fn write_row(
    table: &mut csv::Writer<&mut dyn Write>,
    row: impl IntoIterator<Item: AsRef<[u8]>>,
) -> io::Result<()> {
    table.write_record(row).map_err(|error| match error.into_kind() {
        csv::ErrorKind::Io(cause) => cause,
        other => io::Error::other(format!("{other:?}")),
    })
}

/// The shortest digits that read back exactly, or nothing.
fn number(value: impl Into<Option<f64>>) -> String {
    value.into().map(|value| format!("{value:?}")).unwrap_or_default()
}

/// A spreadsheet must not take a name for a formula.
fn text(name: &str) -> String {
    let is_formula = name.starts_with(['=', '+', '-', '@', '\t', '\r']);
    if is_formula { format!("'{name}") } else { name.to_owned() }
}
