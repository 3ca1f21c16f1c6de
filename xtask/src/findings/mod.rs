//! `cargo xtask findings`: the runs behind `docs/reproduction.md`, its tables and its data.
//!
//! A run's result depends on nothing else in its folder, so the page's sections share one and reuse
//! each other's runs, and any section can be repeated alone.

mod across;
mod data;
mod page;
mod papers;
mod plan;

use std::{
    fs,
    path::Path,
    time::{Duration, Instant},
};

use clap::{Args, ValueEnum};
use mh_algos::Registry;
use mh_lab::{Progress, Results, Runner, Study, internal::write_atomically};

use self::plan::Section;
use crate::Result;

const PROGRESS_INTERVAL: Duration = Duration::from_secs(60);

/// Make the runs behind docs/reproduction.md, and rewrite its tables and data
#[derive(Args)]
#[command(after_help = "Example:\n  cargo xtask findings ssgsa chaos")]
pub(crate) struct Findings {
    /// The sections of the page [default: all]. Stored runs are reused.
    sections: Vec<Section>,
}

impl Findings {
    pub(crate) fn run(self, root: &Path) -> Result<()> {
        let sections =
            if self.sections.is_empty() { Section::value_variants() } else { &self.sections };
        let (folder, page) = (root.join("results/findings"), root.join("docs/reproduction.md"));
        let data_folder = root.join("docs/reproduction");
        fs::create_dir_all(&data_folder)?;
        for &section in sections {
            let name = section.name();
            let studies = section.studies(&Registry::builtin())?;
            for study in &studies {
                complete(&name, study, &folder)?;
            }
            let stored = Results::open(&folder)?;
            let parts: Vec<_> = studies.iter().map(|study| stored.restricted_to(study)).collect();

            let (data, path) = (data::csv(&parts)?, data_folder.join(format!("{name}.csv")));
            write_atomically(&path, |file| file.write_all(&data))?;
            let mut text = fs::read_to_string(&page)?;
            for (kind, table) in tables(section, &parts)? {
                text = page::replace(&text, &format!("{name} {kind}"), &table)?;
            }
            write_atomically(&page, |file| file.write_all(text.as_bytes()))?;
            println!("Rewrote the `{name}` tables, and {}", path.display());
        }
        Ok(())
    }
}

/// Makes the runs of `study` that the folder lacks.
fn complete(section: &str, study: &Study, folder: &Path) -> Result<()> {
    let mut shown = Instant::now();
    let show = |Progress { finished, total, .. }: &Progress| {
        if shown.elapsed() > PROGRESS_INTERVAL {
            eprintln!("{section}: {finished} of this study's {total} runs");
            shown = Instant::now();
        }
    };
    match Runner::new(study, folder)?.run(show)?.first_failure {
        Some(failure) => Err(format!("a run failed: {failure}").into()),
        None => Ok(()),
    }
}

/// Each table with its name on the page. `parts` has the runs of each of the section's studies.
fn tables(section: Section, parts: &[Results]) -> Result<Vec<(&'static str, String)>> {
    Ok(match (section, parts) {
        (Section::Ranking, [all, audit, leaders @ ..]) => {
            vec![("all", across::ranking(all, audit)?), ("leaders", across::ranks(leaders)?)]
        }
        (Section::Chaos, _) => vec![("tallies", across::duels(parts)?)],
        _ => vec![("tables", papers::tables(parts))],
    })
}
