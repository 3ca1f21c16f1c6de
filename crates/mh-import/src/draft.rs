//! A sample while it is being read.

use std::path::PathBuf;
use std::sync::Arc;

use crate::name::Role;
use crate::{Function, Problem, Quantity, ReadOptions, Results, Run, Sample, Summary};

/// Where a sheet is, and every name that may say what it holds.
#[derive(Debug, Clone, Default)]
pub(crate) struct Source {
    pub file: PathBuf,
    /// The file, and the sheet if it has several, for messages.
    pub place: String,
    /// The caption of one table among several, then the name of one sheet among several.
    pub inner: Vec<String>,
    /// The file's name without its extension.
    pub stem: String,
    /// The nearest first.
    pub folders: Vec<String>,
    /// Whether it is one of several sheets, or of several files in its folder.
    pub has_siblings: bool,
    /// Set where the means are in one sheet or file, and the deviations in another.
    pub statistic: Option<Role>,
}

impl Source {
    /// The names of the sheet and the file, the innermost first.
    pub(crate) fn own_names(&self) -> impl Iterator<Item = &str> {
        self.inner.iter().chain([&self.stem]).map(String::as_str)
    }

    /// The names of the sheet, the file and its folders, the innermost first.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.own_names().chain(self.folders.iter().map(String::as_str))
    }

    /// A sheet of this file, or a table of this sheet.
    pub(crate) fn part(&self, name: &str) -> Self {
        let mut part = Self { has_siblings: true, ..self.clone() };
        part.inner.insert(0, name.into());
        part
    }
}

/// What tells one result of a sample from the others.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Label {
    /// Nothing: repeats in one table are runs.
    None,
    /// It is the mean, of which there can be only one.
    Mean,
    /// Runs that repeat a seed are still runs, though not independent ones.
    Seed(Box<str>),
    Run(Box<str>),
}

impl Label {
    pub(crate) fn is_given(&self) -> bool {
        matches!(self, Self::Run(_) | Self::Seed(_))
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Origin {
    pub line: u64,
    pub label: Label,
}

/// What gave the algorithm's name.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum NamedBy {
    /// A cell or a field that is meant for it.
    Field,
    /// The header of its column.
    Header,
    /// The header of the only column, which may instead be a word for the quantity.
    LoneHeader,
    #[default]
    File,
}

/// The evaluations at a competition's checkpoints, from the dimension and the suite.
pub(crate) type Schedule = fn(usize, Option<&str>) -> Option<(Vec<u64>, &'static str)>;

/// What one sheet says of one algorithm on one problem.
#[derive(Debug, Default)]
pub(crate) struct Draft {
    pub source: Arc<Source>,
    pub line: u64,
    pub layout: &'static str,
    pub algorithm: Option<String>,
    pub named_by: NamedBy,
    pub function: Option<Function>,
    pub dim: Option<usize>,
    pub suite: Option<String>,
    pub quantity: Option<Quantity>,
    pub maximize: Option<bool>,
    pub budget: Option<u64>,
    /// A mean is one run, labelled as such.
    pub runs: Vec<Run>,
    /// One for each run.
    pub origins: Vec<Origin>,
    /// The deviation and the number of runs behind a mean.
    pub deviation: Option<f64>,
    pub count: Option<usize>,
    /// Set where the runs' curves have values, but no evaluations until the dimension is known.
    pub schedule: Option<Schedule>,
    /// The last iteration, where a file counts those.
    pub iterations: Option<u64>,
    /// Whether it has the 1,000 checkpoints of the competitions since 2024.
    pub is_recent_entry: bool,
}

impl Draft {
    pub(crate) fn new(source: &Arc<Source>, line: u64) -> Self {
        Self { source: source.clone(), line, ..Self::default() }
    }

    pub(crate) fn push(&mut self, run: Run, line: u64, label: Label) {
        self.runs.push(run);
        self.origins.push(Origin { line, label });
    }

    pub(crate) fn place(&self) -> String {
        self.at(self.line)
    }

    /// Line 0 stands for a file without lines.
    pub(crate) fn at(&self, line: u64) -> String {
        if line == 0 { self.source.place.clone() } else { format!("{}:{line}", self.source.place) }
    }

    pub(crate) fn is_mean(&self) -> bool {
        matches!(&self.origins[..], [Origin { label: Label::Mean, .. }])
    }
}

/// A draft whose algorithm and problem are settled.
#[derive(Debug)]
pub(crate) struct Named {
    pub algorithm: String,
    pub problem: Problem,
    pub draft: Draft,
}

impl Named {
    pub(crate) fn into_sample(self, options: &ReadOptions) -> Sample {
        let Self { algorithm, problem, draft } = self;
        Sample {
            algorithm,
            problem,
            file: draft.source.file.clone(),
            place: draft.place(),
            quantity: draft.quantity.or(options.quantity),
            maximize: draft.maximize,
            budget: draft.budget,
            results: match &draft.runs[..] {
                [mean] if draft.is_mean() => Results::Summary(Summary {
                    mean: mean.value,
                    rounding: mean.rounding,
                    deviation: draft.deviation,
                    runs: draft.count,
                }),
                _ => Results::Runs(draft.runs),
            },
        }
    }
}
