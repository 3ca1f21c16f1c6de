//! The resolved study, as a result folder keeps it.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::Path,
};

use mh_core::ConstraintRule;
use serde::{Deserialize, Serialize};

use super::{
    CustomProblem, Detail, Entrant, Fingerprint, Group, Heading, Instance, Labels, Scope, Study,
    parse_functions,
};
use crate::{
    Error,
    error::refuse,
    input::{Whole, format_ranges, parse_toml},
    limits,
};

pub(super) const FILE_NAME: &str = "study.toml";
const FORMAT: u64 = 2;
const PREAMBLE: &str = "# Written by mh. Run this file to resume the study, or run it into another \
                        folder to repeat it.\n";

#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
struct File<'a> {
    format: u64,
    edition: Option<u64>,
    seed: toml::Value,
    constraint_rule: ConstraintRule,
    group: Vec<StoredGroup<'a>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    custom: BTreeMap<String, &'a toml::Table>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    fingerprint: BTreeMap<String, &'a Fingerprint>,
    resolved: &'a [Entrant],
    #[serde(skip_serializing_if = "Vec::is_empty")]
    column: Vec<Column>,
}

#[derive(Serialize, PartialEq, Eq, PartialOrd, Ord)]
struct StoredGroup<'a> {
    problems: String,
    dim: Option<usize>,
    algorithms: Vec<&'a str>,
    runs: u32,
    evaluations: u64,
    record: Detail,
    data: Option<&'a Path>,
}

/// A published column on some problems, and the label that is run for it.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Column {
    paper: String,
    name: String,
    guest: Option<String>,
    label: String,
    problems: String,
    dim: Option<usize>,
}

impl Column {
    pub(super) fn read(&self) -> Result<(Heading, Labels), Error> {
        let Self { paper, name, guest, label, problems, dim } = self;
        let (functions, dims) = (parse_functions(problems)?, Vec::from_iter(*dim));
        let problems = Group { functions, dims, ..Group::default() }.instances()?;
        Ok((
            Heading { paper: paper.clone(), name: name.clone(), guest: guest.clone() },
            problems.iter().map(|problem| (problem.id().clone(), label.clone())).collect(),
        ))
    }
}

/// Refuses a newer format by name, before its unknown keys are met.
pub(super) fn check_format(path: &Path, text: &str) -> Result<(), Error> {
    #[derive(Deserialize)]
    struct Head {
        format: Option<Whole<u64>>,
    }
    match parse_toml::<Head>(text).map_err(|error| error.in_file(path))?.format {
        Some(Whole(format)) if format > FORMAT => Err(Error::Failed(format!(
            "{} has format {format}, and this version of mh reads up to format {FORMAT}: upgrade mh",
            path.display()
        ))),
        _ => Ok(()),
    }
}

impl Study {
    pub(crate) const FILE_NAME: &str = FILE_NAME;

    /// The study as a file, with every parameter and the format's version.
    pub fn to_toml(&self) -> Result<String, Error> {
        self.to_edition(None)
    }

    pub(crate) fn to_edition(&self, edition: Option<u64>) -> Result<String, Error> {
        let custom = self.problems().filter_map(Instance::custom);
        let names = Names::of(self);
        let known = self.problems().filter(|problem| !problem.fingerprint.is_empty());
        let file = File {
            format: FORMAT,
            edition,
            // TOML's integers end at 2⁶³ − 1.
            seed: i64::try_from(self.seed()).map_or(self.seed().to_string().into(), Into::into),
            constraint_rule: self.rule,
            group: self.stored_groups(&names),
            custom: custom.map(|problem| (names.get(problem), problem.table())).collect(),
            fingerprint: known.map(|one| (fingerprint_key(one), &one.fingerprint)).collect(),
            resolved: self.algorithms(),
            column: self.stored_columns(),
        };
        match toml::to_string(&file) {
            // It must stay readable.
            Ok(text) if (text.len() + PREAMBLE.len()) as u64 > limits::FILE_BYTES => refuse!(
                "the study's description is over the limit of {} MiB: split it into smaller ones",
                limits::FILE_BYTES >> 20
            ),
            Ok(text) => Ok(format!("{PREAMBLE}{text}")),
            Err(error) => refuse!("the study cannot be stored: {error}"),
        }
    }

    /// Gathers the series into groups of problems that have the same algorithms and settings.
    fn stored_groups(&self, names: &Names<'_>) -> Vec<StoredGroup<'_>> {
        let mut labels = BTreeMap::<_, Vec<&str>>::new();
        for series in self.series() {
            let counts = series.wanted.0;
            for detail in Detail::ALL {
                let runs = counts[detail as usize];
                if runs > counts.get(detail as usize + 1).copied().unwrap_or(0) {
                    let key = (series.problem.id(), runs, detail);
                    labels.entry(key).or_default().push(series.algorithm.label());
                }
            }
        }
        let mut groups = BTreeMap::<_, Vec<&Instance>>::new();
        for ((id, runs, record), algorithms) in labels {
            let problem = self.problem(id).expect("a series has a problem");
            let Scope { suite, dim } = problem.scope();
            let problems = problem.custom().map_or(suite, |own| names.get(own));
            let (evaluations, data) = (problem.budget(), problem.data());
            let group = StoredGroup { problems, dim, algorithms, runs, evaluations, record, data };
            groups.entry(group).or_default().push(problem);
        }
        let named = |(group, problems): (_, Vec<&Instance>)| match problems[0].custom() {
            Some(_) => group,
            None => StoredGroup { problems: name_functions(&problems), ..group },
        };
        groups.into_iter().map(named).collect()
    }

    fn stored_columns(&self) -> Vec<Column> {
        let mut columns = Vec::new();
        for (Heading { paper, name, guest }, labels) in &self.columns {
            let mut parts = BTreeMap::<_, Vec<&Instance>>::new();
            for (id, label) in labels {
                let problem = self.problem(id).expect("a column has only planned problems");
                parts.entry((problem.scope(), label)).or_default().push(problem);
            }
            columns.extend(parts.into_iter().map(|((scope, label), problems)| Column {
                paper: paper.clone(),
                name: name.clone(),
                guest: guest.clone(),
                label: label.clone(),
                problems: name_functions(&problems),
                dim: scope.dim,
            }));
        }
        columns
    }
}

/// How many of a study's own problems have each name.
struct Names<'a>(BTreeMap<&'a str, usize>);

impl<'a> Names<'a> {
    fn of(study: &'a Study) -> Self {
        let mut counts = BTreeMap::new();
        for problem in study.problems().filter_map(Instance::custom) {
            *counts.entry(problem.name()).or_default() += 1;
        }
        Self(counts)
    }

    fn get(&self, problem: &CustomProblem) -> String {
        if self.0[problem.name()] > 1 { problem.name_with_dim() } else { problem.name().to_owned() }
    }
}

/// Names a problem's `[fingerprint]` table, as in `beam:1@4`.
pub(super) fn fingerprint_key(problem: &Instance) -> String {
    let id = problem.id();
    format!("{}:{}@{}", id.suite, id.function, id.dim)
}

/// Names one or more functions of one suite, as in `cec2017:1,3-30`.
fn name_functions(problems: &[&Instance]) -> String {
    let suite = &problems[0].id().suite;
    let numbers: BTreeSet<u32> = problems.iter().map(|problem| problem.id().function).collect();
    format!("{suite}:{}", format_ranges(numbers))
}
