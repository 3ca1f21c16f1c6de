//! Lists the samples in files of results: `cargo run --example list_samples -- FILE...`

use std::process::ExitCode;

use mh_import::{ReadOptions, Results};

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).collect();
    let table = match mh_import::read(&paths, &ReadOptions::default()) {
        Ok(table) => table,
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    };
    eprintln!("{}", table.account());
    for note in &table.notes {
        eprintln!("note: {note}");
    }
    for sample in &table.samples {
        let values: Vec<f64> = match &sample.results {
            Results::Runs(runs) => runs.iter().map(|run| run.value).collect(),
            Results::Summary(summary) => {
                [summary.mean].into_iter().chain(summary.deviation).collect()
            }
        };
        println!("{} on {}: {values:?}", sample.algorithm, sample.problem);
    }
    ExitCode::SUCCESS
}
