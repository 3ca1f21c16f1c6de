//! `cargo xtask findings`: the runs behind `docs/reproduction.md`, its tables and its data.
//!
//! A run's result depends on nothing else in its folder, so stages share one and reuse each
//! other's runs, and any stage can be repeated alone.

mod page;
mod stages;
mod tables;

use std::{fs, path::Path};

use clap::{Args, ValueEnum};
use mh_algos::Registry;
use mh_lab::{Results, Runner, Study, internal::write_atomically};

use self::stages::Stage;
use crate::Result;

/// Make the runs behind docs/reproduction.md, and rewrite its tables and data
#[derive(Args)]
#[command(after_help = "Example:\n  cargo xtask findings headline chaos")]
pub(crate) struct Findings {
    /// The stages to run [default: all]. Stored runs are reused.
    stages: Vec<Stage>,
}

impl Findings {
    pub(crate) fn run(self, root: &Path) -> Result<()> {
        let stages = if self.stages.is_empty() { Stage::value_variants() } else { &self.stages };
        let (folder, page) = (root.join("results/findings"), root.join("docs/reproduction.md"));
        for stage in stages {
            let name = stage.name();
            let studies = stage.studies(&Registry::builtin())?;
            let parts = studies.iter().map(|study| complete(&name, study, &folder));
            let parts = parts.collect::<Result<Vec<_>>>()?;

            let data = tables::data(&parts)?;
            let path = root.join(format!("docs/reproduction/{name}.csv"));
            write_atomically(&path, |file| file.write_all(&data))?;
            let mut text = fs::read_to_string(&page)?;
            for (kind, table) in stage.tables(&parts)? {
                text = page::replace(&text, &format!("{name} {kind}"), &table)?;
            }
            write_atomically(&page, |file| file.write_all(text.as_bytes()))?;
            println!("Rewrote the `{name}` tables, and {}", path.display());
        }
        Ok(())
    }
}

/// Makes the runs of `study` that the folder lacks, and returns that study's runs alone.
fn complete(stage: &str, study: &Study, folder: &Path) -> Result<Results> {
    let runner = Runner::new(study, folder)?;
    let outlook = runner.outlook();
    eprintln!("{stage}: {} runs are stored, {} to make", outlook.reused, outlook.total);
    match runner.run(|_| {})?.first_failure {
        Some(failure) => Err(format!("a run failed: {failure}").into()),
        None => Ok(Results::open(folder)?.restricted_to(study)),
    }
}
