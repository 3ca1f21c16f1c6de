//! Files in, tables out.

mod advice;
mod containers;
mod damage;
mod matrices;
mod names;
mod refusals;
mod round_trip;
mod tables;
mod tools;
mod write;

use std::fs;
use std::path::PathBuf;

use mh_import::{Error, ReadOptions, Results, Run, Sample, Table};
use tempfile::TempDir;

/// A scratch folder of input files, called `results`.
struct Inputs {
    scratch: TempDir,
    paths: Vec<PathBuf>,
    options: ReadOptions,
}

impl Inputs {
    /// Each file is named to the reader.
    fn new(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Self {
        let scratch = tempfile::tempdir().unwrap();
        let write = |(name, bytes): &(_, _)| {
            let path = scratch.path().join("results").join(AsRef::<str>::as_ref(name));
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(&path, bytes).unwrap();
            path
        };
        let paths = files.iter().map(write).collect();
        Self { scratch, paths, options: ReadOptions::default() }
    }

    /// Only their folder is named.
    fn folder(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Self {
        let inputs = Self::new(files);
        Self { paths: vec![inputs.scratch.path().join("results")], ..inputs }
    }

    fn one(content: impl AsRef<[u8]>) -> Self {
        Self::new(&[("in.csv", content)])
    }

    fn with(mut self, change: impl FnOnce(&mut ReadOptions)) -> Self {
        change(&mut self.options);
        self
    }

    fn read(&self) -> Result<Table, Error> {
        mh_import::read(&self.paths, &self.options)
    }

    /// The message without the scratch folder's name.
    fn plain(&self, message: &str) -> String {
        let folder = self.scratch.path().join("results").join("");
        message.replace(&folder.display().to_string(), "").replace('\\', "/")
    }

    #[track_caller]
    fn refusal(&self) -> String {
        match self.read() {
            Ok(table) => panic!("this should be refused: {}", listed(&table)),
            Err(error) => self.plain(&error.to_string()),
        }
    }

    #[track_caller]
    fn table(&self) -> Table {
        match self.read() {
            Ok(table) => table,
            Err(error) => panic!("{error}"),
        }
    }

    #[track_caller]
    fn notes(&self) -> String {
        self.plain(&self.table().notes.join("\n"))
    }

    /// Such as `A F1: 1.5 2.5 | B F1: 2±0.5`, sorted.
    #[track_caller]
    fn listed(&self) -> String {
        listed(&self.table())
    }
}

fn listed(table: &Table) -> String {
    let sample = |sample: &Sample| {
        let results = match &sample.results {
            Results::Runs(runs) => {
                runs.iter().map(|run| run.value.to_string()).collect::<Vec<_>>().join(" ")
            }
            Results::Summary(own) => {
                format!("{}±{}", own.mean, own.deviation.map_or("?".into(), |d| d.to_string()))
            }
        };
        format!("{} {}: {results}", sample.algorithm, sample.problem)
    };
    let mut samples: Vec<String> = table.samples.iter().map(sample).collect();
    samples.sort();
    samples.join(" | ")
}

#[track_caller]
fn runs(sample: &Sample) -> &[Run] {
    let Results::Runs(runs) = &sample.results else { panic!("{sample:?} has no runs") };
    runs
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}
