//! Reports on files of results: `cargo run --example compare_files -- OUT FILE...`

use std::path::PathBuf;

use mh_report::{Comparison, ReadOptions, ReportOptions};

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut paths = std::env::args_os().skip(1).map(PathBuf::from);
    let out = paths.next().ok_or("give a folder for the report, then the files of results")?;

    let comparison = Comparison::read(&paths.collect::<Vec<_>>(), &ReadOptions::default())?;
    for note in comparison.notes() {
        eprintln!("note: {note}");
    }
    let report = comparison.report(&out, &ReportOptions::default())?;
    println!("{}\n\n{}\n{}", report.summary(), report.standings(), report.path().display());
    Ok(())
}
