//! The folders of IOHprofiler, and of COCO, on which its first format was modelled. An index file
//! names the algorithm and the function, and points to a `.dat` file of runs for each dimension.
//!
//! ```text
//! evaluations raw_y
//! 1 96.4
//! 140 0.52
//! ```

mod data;
mod info;
mod json;
mod scenario;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use mh_io::words::count;

use super::{Claim, Tool};
use crate::draft::{Draft, Label, NamedBy, Source};
use crate::error::Refusal;
use crate::file::File;
use crate::name;
use crate::notes::{Notes, quoted};
use crate::{Quantity, ReadOptions, Run, curve};
use data::Record;
use scenario::Scenario;

pub(super) const TOOL: Tool = Tool { name: "IOHprofiler's or COCO's format", read };

struct Reader<'a> {
    files: &'a [File],
    places: HashMap<&'a Path, usize>,
    /// The runs of each `.dat` file that no scenario has taken yet. Several may share a file.
    records: HashMap<PathBuf, std::vec::IntoIter<Record>>,
    /// The folder in which each algorithm was first met.
    folders: HashMap<String, &'a Path>,
    runs: usize,
    options: &'a ReadOptions,
}

fn read(
    files: &[File],
    claims: &mut [Claim],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<(), Refusal> {
    let places = files.iter().enumerate().map(|(i, file)| (file.path.as_path(), i)).collect();
    let mut reader = Reader {
        files,
        places,
        records: HashMap::new(),
        folders: HashMap::new(),
        runs: 0,
        options,
    };
    for (i, file) in files.iter().enumerate() {
        let scenarios = match file.extension().as_str() {
            "json" => json::scenarios(file, options, notes)?,
            "info" => info::scenarios(file, options, notes)?,
            _ => None,
        };
        let Some(scenarios) = scenarios else { continue };
        let source = Arc::new(file.source());
        let mut drafts = Vec::new();
        for scenario in scenarios {
            drafts.push(reader.draft(file, &source, scenario, claims, notes)?);
        }
        claims[i] = Some(drafts);
    }
    let mut unlisted: Vec<_> = reader.records.iter().filter(|(_, runs)| runs.len() > 0).collect();
    unlisted.sort_by_key(|(path, _)| *path);
    for (path, runs) in unlisted {
        let note = format!(
            "left out {} that the index does not list",
            count(runs.len(), "unfinished run")
        );
        notes.add(mh_io::words::printable(&path.to_string_lossy()), note);
    }
    for (file, claim) in files.iter().zip(claims).filter(|(_, claim)| claim.is_none()) {
        if ["IOHprofiler_f", "bbobexp_f"].iter().any(|start| file.name().starts_with(start)) {
            const PROBLEM: &str = "no `.json` or `.info` file lists this";
            if reader.runs == 0 {
                return Err(Refusal::at(
                    file.place(),
                    format!("{PROBLEM}; give the folder that has them"),
                ));
            }
            notes.add(file.place(), format!("{PROBLEM}, so it was skipped"));
            *claim = Some(Vec::new());
        }
    }
    Ok(())
}

impl<'a> Reader<'a> {
    fn draft(
        &mut self,
        index: &'a File,
        source: &Arc<Source>,
        scenario: Scenario,
        claims: &mut [Claim],
        notes: &mut Notes,
    ) -> Result<Draft, Refusal> {
        let mut draft = Draft {
            algorithm: self.algorithm(index, &scenario.algorithm, notes),
            named_by: NamedBy::Field,
            function: scenario.function,
            dim: Some(scenario.dim).filter(|&dim| dim > 0),
            suite: scenario.suite.as_deref().map(name::suite),
            quantity: scenario.quantity,
            maximize: scenario.maximize,
            ..Draft::new(source, scenario.line)
        };
        let Some(data) = self.data_file(index, &scenario.path, claims) else {
            let problem = format!(
                "its runs are in {}, which is missing; give the whole folder",
                quoted(&scenario.path)
            );
            return Err(Refusal::at(draft.place(), problem));
        };
        if !self.records.contains_key(&data.path) {
            let records = data::records(&data, self.options, notes)?;
            self.runs += records.len();
            if data.is_packed && self.runs > super::packed::MOST_PACKED_RUNS {
                return Err(super::packed::too_much_packed(&data));
            }
            self.records.insert(data.path.clone(), records.into_iter());
        }
        let records =
            self.records.get_mut(&data.path).into_iter().flatten().take(scenario.runs.len());
        let records: Vec<Record> = records.collect();
        if records.len() < scenario.runs.len() {
            let counts = format!(
                "{} here, but {} in {}",
                count(scenario.runs.len(), "run"),
                records.len(),
                data.place()
            );
            return Err(Refusal::at(draft.place(), format!("{counts}; copy the folder again")));
        }
        // The earliest versions had no word for the direction, but a column of the best so far.
        let rises = records.iter().any(Record::rises) && !records.iter().any(Record::falls);
        draft.maximize =
            draft.maximize.or(Some(rises && records.iter().all(|record| record.is_best_so_far)));
        for (record, (evaluations, best)) in records.into_iter().zip(scenario.runs) {
            draft.quantity = draft.quantity.or(record.is_error.then_some(Quantity::Error));
            let curve = record.curve(draft.maximize == Some(true), evaluations);
            let Some(value) =
                best.or(curve.as_ref().and_then(|curve| curve.values.last().copied()))
            else {
                notes.add(data.place(), "left out a run without any record");
                continue;
            };
            let evaluations =
                curve.as_ref().and_then(|curve| curve.evaluations.last().copied()).or(evaluations);
            // Runs have no labels of their own, and one experiment may be spread over many folders.
            let label = format!("{} in {}", draft.runs.len() + 1, draft.place());
            draft.push(
                Run { value, curve, evaluations, ..Run::default() },
                draft.line,
                Label::Run(label.into()),
            );
        }
        draft.budget = curve::budget(&draft.runs);
        Ok(draft)
    }

    /// `None` where the user left the name as it comes, so that the folder must tell.
    fn algorithm(&mut self, index: &'a File, name: &str, notes: &mut Notes) -> Option<String> {
        let is_default = ["", "algorithm_name", "algorithm", "ALG", "None"].contains(&name);
        let name =
            if is_default { index.folders.first().map_or(name, String::as_str) } else { name };
        let folder = index.path.parent().unwrap_or(&index.path);
        let first = *self.folders.entry(name.into()).or_insert(folder);
        if first != folder && first.parent() == folder.parent() {
            notes.assume(
                index.place(),
                format!("took the runs of {} in several folders as one algorithm's", quoted(name)),
            );
        }
        Some(name.into()).filter(|name: &String| !name.is_empty())
    }

    /// Finds and claims a scenario's runs. COCO's `.tdat` ends at the last evaluation, as its `.dat` need not.
    fn data_file(&self, index: &File, path: &str, claims: &mut [Claim]) -> Option<File> {
        // Some versions start the path with the index's own folder. Nothing may lead out of that.
        let parts: Vec<&str> =
            path.split(['/', '\\']).filter(|part| !["", ".", ".."].contains(part)).collect();
        let path = index.path.with_file_name(parts[parts.len().saturating_sub(2)..].join("/"));
        let mut find = |path: PathBuf| match self.places.get(path.as_path()) {
            Some(&i) => {
                claims[i].get_or_insert_default();
                Some(self.files[i].clone())
            }
            None => index.referred(path),
        };
        let (timed, plain) = (find(path.with_extension("tdat")), find(path));
        let is_coco = |file: &File| file.bytes().is_ok_and(|bytes| bytes.starts_with(b"%"));
        timed.filter(|timed| plain.is_none() || is_coco(timed)).or(plain)
    }
}
