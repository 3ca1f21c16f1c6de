//! The folders of a jMetal or jMetalPy experiment. Their `QualityIndicatorSummary.csv` is an
//! ordinary table; this passes over the files around it, and reads the runs where it is missing.
//!
//! ```text
//! data/GWO/Sphere/FUN.0.tsv      the objectives of run 0
//! data/GWO/Sphere/VAR.0.tsv      its variables
//! ```

use std::path::Path;
use std::sync::Arc;

use super::{Claim, Tool};
use crate::draft::{Draft, Label, NamedBy};
use crate::error::Refusal;
use crate::file::File;
use crate::name;
use crate::notes::Notes;
use crate::{ReadOptions, Run};

pub(super) const TOOL: Tool = Tool { name: "jMetal's output", read };

/// Files of the best and the median run, and tables derived from the summary.
const DERIVED: [&str; 7] = ["BEST_", "MEDIAN_", "Mean-", "Median-", "Std-", "IQR-", "Wilcoxon-"];

/// The run of a file such as `FUN3.csv` or `FUN.3.tsv`.
fn run_of(file: &File, kind: &str) -> Option<u32> {
    let name = file.name();
    name.strip_prefix(kind)?.trim_start_matches('.').split('.').next()?.parse().ok()
}

fn read(
    files: &[File],
    claims: &mut [Claim],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<(), Refusal> {
    let is_summary = |file: &&File| file.stem() == "QualityIndicatorSummary";
    let summaries: Vec<&Path> =
        files.iter().filter(is_summary).filter_map(|file| file.path.parent()).collect();
    let folders: std::collections::HashSet<_> = files
        .iter()
        .filter(|file| run_of(file, "VAR").is_some())
        .map(|file| file.path.parent())
        .collect();
    for (file, claim) in files.iter().zip(claims).filter(|(file, _)| !is_summary(file)) {
        let is_in_run_folder = folders.contains(&file.path.parent());
        let is_summed_up = summaries.iter().any(|folder| file.path.starts_with(folder));
        let is_derived = DERIVED.iter().any(|start| file.name().starts_with(start));
        match run_of(file, "FUN").filter(|_| is_in_run_folder && !is_summed_up) {
            Some(run) => *claim = Some(vec![draft(file, run, options, notes)?]),
            None if is_in_run_folder || is_summed_up && is_derived => {
                let note = "skipped jMetal's files of solutions and statistics".to_string();
                notes.add_once(file.place(), note);
                *claim = Some(Vec::new());
            }
            None => {}
        }
    }
    Ok(())
}

fn draft(
    file: &File,
    run: u32,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Draft, Refusal> {
    let text = file.text(options, notes)?;
    let Ok(value) = text.trim().parse() else {
        let problem = "this holds more than one objective value; have jMetal write its \
                       `QualityIndicatorSummary.csv`, and give that";
        return Err(Refusal::at(file.place(), problem));
    };
    let mut folders = file
        .path
        .ancestors()
        .skip(1)
        .filter_map(|folder| Some(folder.file_name()?.to_string_lossy()));
    let Some((function, algorithm)) = folders.next().zip(folders.next()) else {
        return Err(Refusal::at(file.place(), "give the folder that has one for each algorithm"));
    };
    // The file's name is only the run, which is labelled here.
    let source = crate::draft::Source { stem: String::new(), ..file.source() };
    let mut draft = Draft {
        algorithm: Some(algorithm.into()),
        named_by: NamedBy::Field,
        function: Some(name::function(&function)),
        ..Draft::new(&Arc::new(source), 0)
    };
    draft.push(Run { value, ..Run::default() }, 0, Label::Run(run.to_string().into()));
    Ok(draft)
}
