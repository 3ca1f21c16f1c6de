//! `cargo xtask findings`: the runs behind `docs/reproduction.md`, its tables and its data.
//!
//! The work goes column by column, and each is saved to the section's data as it ends. A column
//! that the data has in full is not run again, so the raw runs need not be kept.

mod across;
mod column;
mod data;
mod overview;
mod page;
mod papers;
mod plan;

use std::{
    fs,
    path::{Path, PathBuf},
};

use clap::{Args, ValueEnum};
use mh_lab::Results;

use self::{column::Column, data::Data, plan::Section};
use crate::Result;

const OVERVIEW: &str = "docs/reproduction.md";
const DATA: &str = "docs/reproduction";

/// Make the runs behind docs/reproduction.md, and rewrite its tables and data
#[derive(Args)]
#[command(after_help = "Example:\n  cargo xtask findings ssgsa chaos")]
pub(crate) struct Findings {
    /// The sections [default: all]. Columns that the data has in full are skipped.
    sections: Vec<Section>,
    /// The folder for the raw runs [default: results/findings]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Make no runs: take the finished columns from that folder, and list the others
    #[arg(long)]
    no_runs: bool,
}

impl Findings {
    pub(crate) fn run(self, root: &Path) -> Result<()> {
        let sections =
            if self.sections.is_empty() { Section::value_variants() } else { &self.sections };
        let folder = self.out.clone().unwrap_or_else(|| root.join("results/findings"));
        fs::create_dir_all(root.join(DATA))?;
        for &section in sections {
            let columns = section.columns()?;
            let mut data = gather(section, &columns, root, &folder)?;
            save(section, &columns, &data, root)?;
            for column in &columns {
                if column.is_complete(&data) {
                    continue;
                }
                let verb = if self.no_runs { "lacks" } else { "runs" };
                eprintln!("{} {verb} {column}", section.name());
                if !self.no_runs {
                    column.run(&folder, &mut data)?;
                    save(section, &columns, &data, root)?;
                }
            }
        }
        let papers = Section::value_variants().iter().filter(|section| section.is_paper());
        let read =
            |paper: &Section| paper.reproductions(&Data::read(&root.join(DATA), &paper.name())?);
        let papers: Vec<_> = papers.map(read).collect::<Result<_>>()?;
        let papers: Vec<_> = papers.into_iter().filter_map(|all| all.into_iter().next()).collect();
        page::rewrite(&root.join(OVERVIEW), &[("gains", overview::gains(&papers))])
    }
}

/// The section's data that is still planned and current, with what others or the folder add to it.
fn gather(section: Section, columns: &[Column], root: &Path, folder: &Path) -> Result<Data> {
    let (mut old, mut data) = (Data::read(&root.join(DATA), &section.name())?, Data::default());
    for column in columns {
        let kept = column.keys().filter_map(|(key, _)| old.0.remove_entry(&key));
        data.0.extend(kept.filter(|(_, sample)| sample.revision == column.algorithm.revision()));
    }
    for other in Section::value_variants() {
        let other = Data::read(&root.join(DATA), &other.name())?;
        columns.iter().for_each(|column| column.copy(&other, &mut data));
    }
    if folder.exists() {
        let results = Results::open(folder)?;
        columns.iter().for_each(|column| column.collect(&results, &mut data));
    }
    Ok(data)
}

/// Writes the data, and the tables. Those that need every column wait until all are complete.
fn save(section: Section, columns: &[Column], data: &Data, root: &Path) -> Result<()> {
    let (name, papers) = (section.name(), section.reproductions(data)?);
    data.write(&root.join(DATA), &name, &papers)?;
    let mut tables = Vec::new();
    if section.is_paper() {
        tables.extend([("gain", papers::gains(&papers)), ("means", papers::means(&papers))]);
    }
    if columns.iter().all(|column| column.is_complete(data)) {
        let studies: Vec<_> = section.studies()?.into_iter().map(|(study, _)| study).collect();
        match (section, &studies[..]) {
            (Section::Ranking, [all, _audit, leaders @ ..]) => tables.extend([
                ("all", across::ranking(all, data)?),
                ("leaders", across::ranks(leaders, data)?),
            ]),
            (Section::Chaos, _) => tables.push(("tallies", across::duels(&studies, data)?)),
            _ => tables.push(("claims", papers::claims(&papers))),
        }
    }
    page::rewrite(&root.join(DATA).join(name + ".md"), &tables)
}
