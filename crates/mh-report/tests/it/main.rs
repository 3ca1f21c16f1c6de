//! Files in, reports out.

mod choice;
mod competition;
mod folders;
#[cfg(all(feature = "office", feature = "print"))]
mod formats;
mod headline;
mod judging;
mod manuscript;
mod output;
mod reading;
mod studies;

use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;

use mh_report::{Comparison, Error, ReadOptions, ReportOptions};
use tempfile::TempDir;

/// A scratch folder of input files.
struct Inputs {
    folder: TempDir,
    paths: Vec<PathBuf>,
    options: ReadOptions,
}

impl Inputs {
    fn new(files: &[(&str, impl AsRef<[u8]>)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let paths: Vec<_> = files.iter().map(|(name, _)| folder.path().join(name)).collect();
        paths.iter().zip(files).for_each(|(path, (_, bytes))| fs::write(path, bytes).unwrap());
        Self { folder, paths, options: ReadOptions::default() }
    }

    fn one(content: impl AsRef<[u8]>) -> Self {
        Self::new(&[("in.csv", content)])
    }

    fn with(mut self, change: impl FnOnce(&mut ReadOptions)) -> Self {
        change(&mut self.options);
        self
    }

    fn read(&self) -> Result<Comparison, Error> {
        Comparison::read(&self.paths, &self.options)
    }

    /// The message without the scratch folder's name.
    fn plain(&self, message: &str) -> String {
        message
            .replace(&format!("{}{}", self.folder.path().display(), std::path::MAIN_SEPARATOR), "")
    }

    fn refusal(&self) -> String {
        self.plain(&self.read().expect_err("the input should be refused").to_string())
    }

    fn notes(&self) -> String {
        self.plain(&self.read().unwrap().notes().join("\n"))
    }

    #[track_caller]
    fn report(&self) -> Output {
        Output::of(&self.read().unwrap(), &ReportOptions::default())
    }

    #[track_caller]
    fn report_with(&self, change: impl FnOnce(&mut ReportOptions)) -> Output {
        Output::of(&self.read().unwrap(), &options(change))
    }
}

fn options(change: impl FnOnce(&mut ReportOptions)) -> ReportOptions {
    let mut options = ReportOptions::default();
    change(&mut options);
    options
}

/// A written report.
struct Output {
    folder: TempDir,
    summary: String,
}

impl Output {
    fn of(comparison: &Comparison, options: &ReportOptions) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let summary = comparison.report(folder.path(), options).unwrap().summary().into();
        Self { folder, summary }
    }

    fn headline(&self) -> &str {
        self.summary.lines().next().unwrap()
    }

    /// One column of a table.
    #[track_caller]
    fn column(&self, table: &str, header: &str) -> Vec<String> {
        self.table(table).iter().map(|row| row[header].clone()).collect()
    }

    #[track_caller]
    fn file(&self, name: &str) -> String {
        fs::read_to_string(self.folder.path().join(name)).expect(name)
    }

    #[track_caller]
    fn table(&self, name: &str) -> Vec<HashMap<String, String>> {
        let text = self.file(&format!("tables/{name}.csv"));
        csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
    }

    /// The text of every figure, each of which must be well-formed and have finite coordinates.
    fn figures(&self) -> Vec<String> {
        let text = |entry: std::io::Result<fs::DirEntry>| {
            let svg = fs::read_to_string(entry.unwrap().path()).unwrap();
            let image = roxmltree::Document::parse(&svg).unwrap();
            for data in image.descendants().filter_map(|node| node.attribute("d")) {
                assert!(!data.contains("NaN") && !data.contains("inf"), "{data}");
            }
            image
                .descendants()
                .filter(|node| node.is_text())
                .filter_map(|node| node.text())
                .collect::<Vec<_>>()
                .join("\n")
        };
        fs::read_dir(self.folder.path().join("figures")).unwrap().map(text).collect()
    }
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}

#[track_caller]
fn assert_lacks(text: &str, part: &str) {
    assert!(!text.contains(part), "`{part}` is in:\n{text}");
}
