//! The data behind a section's tables, in `docs/reproduction/SECTION.csv`.
//!
//! A row ends with the result of each of its runs, with every digit. So the tests between two
//! algorithms can be made again without the runs themselves.

use std::{collections::BTreeMap, fs, io, path::Path};

use mh_io::files::write_atomically;
use mh_lab::{
    Instance, ProblemId, Reproduction,
    paper::{Errors, Measure, Samples},
};
use mh_stats::Summary;
use serde::{Deserialize, Serialize};

use crate::Result;

/// How the name of each measure's file ends.
const FILES: [(Measure, &str); 4] = [
    (Measure::Error, ".csv"),
    (Measure::Seconds, "-seconds.csv"),
    (Measure::MiddleDiversity, "-middle-diversity.csv"),
    (Measure::LateDiversity, "-late-diversity.csv"),
];

/// A measure, an algorithm's label and a problem.
pub(super) type Key = (Measure, String, ProblemId);

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Sample {
    pub(super) revision: u32,
    pub(super) summary: Errors,
    median: f64,
    /// Of each run, in order. Empty where only the summary was kept.
    pub(super) values: Vec<f64>,
}

impl Sample {
    pub(super) fn of(revision: u32, values: Vec<f64>) -> Option<Self> {
        let (summary, median) = (Errors::of(&values)?, Summary::of(&values).ok()?.median);
        Some(Self { revision, summary, median, values })
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Data(pub(super) BTreeMap<Key, Sample>);

#[derive(Serialize, Deserialize)]
struct Row {
    algorithm: String,
    revision: u32,
    suite: String,
    function: u32,
    dim: usize,
    runs: usize,
    mean: String,
    std: String,
    median: String,
    published_mean: String,
    published_std: String,
    verdict: String,
    #[serde(default)]
    values: String,
}

impl Samples for Data {
    fn measure(&self, label: &str, problem: &Instance, measure: Measure) -> Vec<f64> {
        self.get(measure, label, problem.id()).map(|one| one.values.clone()).unwrap_or_default()
    }

    fn errors(&self, label: &str, problem: &Instance) -> Option<Errors> {
        self.get(Measure::Error, label, problem.id()).map(|sample| sample.summary)
    }
}

impl Data {
    pub(super) fn get(&self, measure: Measure, label: &str, id: &ProblemId) -> Option<&Sample> {
        self.0.get(&(measure, label.to_owned(), id.clone()))
    }

    /// A section that has no files yet has no data.
    pub(super) fn read(folder: &Path, section: &str) -> Result<Self> {
        let mut data = Self::default();
        for (measure, ending) in FILES {
            let path = folder.join(format!("{section}{ending}"));
            let read = match fs::read(&path) {
                Ok(bytes) => data.add_rows(measure, &bytes),
                Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
                Err(error) => Err(error.into()),
            };
            read.map_err(|error| {
                format!("cannot read {}: {error}. Restore it, or delete it", path.display())
            })?;
        }
        Ok(data)
    }

    fn add_rows(&mut self, measure: Measure, bytes: &[u8]) -> Result<()> {
        for row in csv::Reader::from_reader(bytes).deserialize() {
            let row: Row = row?;
            let values: Vec<f64> =
                row.values.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
            let deviation = (!row.std.is_empty()).then(|| row.std.parse()).transpose()?;
            let summary = Errors { runs: row.runs, mean: row.mean.parse()?, deviation };
            let (revision, median) = (row.revision, row.median.parse()?);
            let only_summary = Sample { revision, summary, median, values: Vec::new() };
            let key = (measure, row.algorithm, ProblemId::new(&row.suite, row.function, row.dim));
            self.0.insert(key, Sample::of(revision, values).unwrap_or(only_summary));
        }
        Ok(())
    }

    /// Writes a file for each measure, with the published numbers and verdicts of `papers`.
    pub(super) fn write(
        &self,
        folder: &Path,
        section: &str,
        papers: &[Reproduction],
    ) -> Result<()> {
        let mut cells = BTreeMap::new();
        for column in papers.iter().flat_map(|paper| &paper.columns) {
            for cell in &column.cells {
                // A parameter study repeats the headline's label, and comes after it.
                cells.entry((&column.label, &cell.problem)).or_insert(cell);
            }
        }
        for (measure, ending) in FILES {
            let mut csv = csv::Writer::from_writer(Vec::new());
            for ((_, label, id), sample) in self.0.iter().filter(|(key, _)| key.0 == measure) {
                let cell = cells.get(&(label, id)).filter(|_| measure == Measure::Error);
                let theirs = cell.and_then(|cell| cell.published.as_ref());
                let verdict = cell.and_then(|cell| cell.counted_verdict());
                let values: Vec<String> = sample.values.iter().map(|x| format!("{x:?}")).collect();
                csv.serialize(Row {
                    algorithm: label.clone(),
                    revision: sample.revision,
                    suite: id.suite.clone(),
                    function: id.function,
                    dim: id.dim,
                    runs: sample.summary.runs,
                    mean: number(Some(sample.summary.mean)),
                    std: number(sample.summary.deviation),
                    median: number(Some(sample.median)),
                    published_mean: number(theirs.map(|one| one.mean)),
                    published_std: number(theirs.and_then(|one| one.deviation)),
                    verdict: verdict.map(|verdict| verdict.to_string()).unwrap_or_default(),
                    values: values.join(" "),
                })?;
            }
            let (bytes, path) = (csv.into_inner()?, folder.join(format!("{section}{ending}")));
            if !bytes.is_empty() {
                write_atomically(&path, |file| file.write_all(&bytes))?;
            }
        }
        Ok(())
    }
}

fn number(value: Option<f64>) -> String {
    value.map(|value| format!("{value:.5e}")).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_digit_of_every_run_comes_back() {
        let (folder, mut data) = (tempfile::tempdir().unwrap(), Data::default());
        for measure in [Measure::Error, Measure::Seconds] {
            let key = (measure, "de:scale=0.7".into(), ProblemId::new("cec2017", 22, 10));
            let values = vec![100.000_000_000_000_45, 0.0, 1.0 / 3.0, 4e-300, 7e120];
            data.0.insert(key, Sample::of(2, values).unwrap());
        }
        data.write(folder.path(), "mine", &[]).unwrap();
        assert_eq!(Data::read(folder.path(), "mine").unwrap(), data);
        assert_eq!(Data::read(folder.path(), "other").unwrap(), Data::default());

        fs::write(folder.path().join("mine.csv"), "algorithm\n<<<<<<< HEAD\n").unwrap();
        let refusal = Data::read(folder.path(), "mine").unwrap_err().to_string();
        assert!(refusal.contains("mine.csv") && refusal.contains("Restore"), "{refusal}");
    }
}
