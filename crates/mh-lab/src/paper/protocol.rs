//! Protocols: what each paper ran. They are the data files in `papers/`.

use std::{collections::BTreeMap, sync::LazyLock};

use mh_core::UnknownName;
use mh_problems::Suite;
use serde::Deserialize;

use super::Figure;
use crate::{Instance, parse_functions};
use crate::{
    Scope,
    input::{List, Whole, parse_toml},
};

const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/papers.rs"));

/// The papers, and then the competitions.
static PAPERS: LazyLock<Vec<Paper>> = LazyLock::new(|| {
    let read = |&(name, text)| match parse_toml(text) {
        Ok(paper) => Paper { name, ..paper },
        Err(error) => panic!("the embedded protocol papers/{name}.toml is invalid: {error}"),
    };
    let mut papers: Vec<Paper> = FILES.iter().map(read).collect();
    papers.sort_by_key(|paper| paper.competition);
    papers
});

/// A paper whose experiments can be repeated.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Paper {
    #[serde(skip)]
    name: &'static str,
    title: String,
    reference: String,
    /// Whether its published numbers are a competition's official results.
    #[serde(default)]
    competition: bool,
    pub(super) headline: List<String>,
    pub(super) base: List<String>,
    pub(super) slice: Slice,
    #[serde(default)]
    settings: BTreeMap<String, String>,
    #[serde(rename = "experiment")]
    pub(super) experiments: Vec<Experiment>,
    #[serde(default, rename = "finding")]
    findings: Vec<Finding>,
    #[serde(default, rename = "statement")]
    pub(super) statements: Vec<StatedClaim>,
    #[serde(default, rename = "figure")]
    figures: Vec<Figure>,
}

/// What is run unless the whole protocol is asked for: the headline and the base, on these.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Slice {
    pub(super) problems: String,
    pub(super) dim: usize,
    pub(super) runs: u32,
    /// More columns, for when the paper is asked for by name.
    #[serde(default)]
    pub(super) also: List<String>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Experiment {
    pub(super) problems: String,
    #[serde(default)]
    pub(super) dim: List<Whole<usize>>,
    pub(super) runs: u32,
    pub(super) evaluations: Option<Whole<u64>>,
    /// Published names: an algorithm, and after a space its variant, if any.
    pub(super) algorithms: Vec<String>,
    #[serde(default)]
    settings: BTreeMap<String, String>,
}

/// A `[[statement]]` of a protocol: one claim for each dimension and opponent.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StatedClaim {
    pub(super) source: String,
    pub(super) kind: ClaimKind,
    pub(super) control: String,
    #[serde(default)]
    pub(super) opponents: Vec<String>,
    pub(super) problems: String,
    pub(super) dim: List<usize>,
    /// The published running times, in any unit: the control's, then each opponent's.
    #[serde(default)]
    pub(super) times: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum ClaimKind {
    /// The control is better on most functions.
    WinsMost,
    /// The running times are in the ratio of `times`.
    Time,
    /// The control's diversity is lower late in a run than in its middle.
    DiversityFalls,
    /// It is higher.
    DiversityRises,
    /// It is higher than the opponent's, late in a run.
    MoreDiverse,
}

/// What is known about a column that does not reproduce, or must be read with care.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Finding {
    algorithm: List<String>,
    suite: Option<String>,
    #[serde(default)]
    dim: List<usize>,
    text: String,
}

/// What a column is to its paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The algorithm that the paper proposes.
    Headline,
    /// The algorithm that it builds on.
    Base,
    /// Any other algorithm in its tables.
    Opponent,
    /// A setting in one of its parameter studies.
    Variant,
    /// An algorithm or setting that the user holds against one of its columns.
    Guest,
}

impl Paper {
    /// Every paper, by name.
    pub fn all() -> &'static [Self] {
        &PAPERS[..PAPERS.partition_point(|paper| !paper.competition)]
    }

    /// Every competition, by name. Each serves as one more paper, but only when it is named.
    pub fn competitions() -> &'static [Self] {
        &PAPERS[Self::all().len()..]
    }

    /// The paper or competition of this name, in any letter case.
    pub fn named(name: &str) -> Result<&'static Self, UnknownName> {
        let found = PAPERS.iter().find(|paper| paper.name.eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| UnknownName::new("paper", name, PAPERS.iter().map(Self::name)))
    }

    /// The short name, such as `cgwo`.
    pub fn name(&self) -> &str {
        self.name
    }

    /// What it is about.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// Its authors, and where it appeared.
    pub fn reference(&self) -> &str {
        &self.reference
    }

    /// Its data figures, in its own order.
    #[doc(hidden)]
    pub fn figures(&self) -> &[Figure] {
        &self.figures
    }

    /// How runs on `problem` differ from those behind a column, if they do.
    pub(super) fn departure(&self, column: &str, problem: &Instance) -> Option<String> {
        let id = problem.id();
        let has_both = |experiment: &&Experiment| {
            let (dims, functions) =
                (experiment.dim.counts(), parse_functions(&experiment.problems));
            experiment.algorithms.iter().any(|name| name == column)
                && (dims.is_empty() || dims.contains(&id.dim))
                && functions.is_ok_and(|all| problem.function().is_some_and(|f| all.contains(&f)))
        };
        let Some(experiment) = self.experiments.iter().find(has_both) else {
            return Some(format!("the paper did not run {column} on this form of {id}"));
        };
        let usual = problem.function()?.budget(id.dim);
        let (ours, theirs) = (problem.budget(), experiment.evaluations.map_or(usual, |n| n.0));
        if ours != theirs {
            return Some(format!("a run has {ours} evaluations here, and {theirs} in the paper"));
        }
        let folder = problem.data()?.display();
        Some(format!("the functions' numbers come from {folder}, and may not be the paper's"))
    }

    pub(super) fn role(&self, column: &str) -> Role {
        let is_in = |names: &List<String>| names.0.iter().any(|name| name == column);
        match () {
            () if is_in(&self.headline) => Role::Headline,
            () if is_in(&self.base) => Role::Base,
            () if column.contains(' ') => Role::Variant,
            () => Role::Opponent,
        }
    }

    /// Our label for a published column.
    pub(super) fn label<'a>(&'a self, experiment: &'a Experiment, column: &'a str) -> &'a str {
        let setting = experiment.settings.get(column).or(self.settings.get(column));
        setting.map_or(column, String::as_str)
    }

    pub(super) fn finding(&self, column: &str, scope: &Scope) -> Option<String> {
        let applies = |Finding { algorithm, suite, dim, .. }: &&Finding| {
            algorithm.0.iter().any(|name| name == column)
                && suite.as_ref().is_none_or(|suite| *suite == scope.suite)
                && (dim.0.is_empty() || scope.dim.is_some_and(|own| dim.0.contains(&own)))
        };
        let texts =
            self.findings.iter().filter(applies).flat_map(|one| one.text.split_whitespace());
        Some(texts.collect::<Vec<_>>().join(" ")).filter(|text| !text.is_empty())
    }
}

/// The suite that a paper names when it ran `suite`, which may be a copy with other functions.
pub(super) fn named_suite(suite: Suite) -> Suite {
    if suite == Suite::Cec2013LsgoPlain { Suite::Cec2013Lsgo } else { suite }
}

/// The published table that a problem belongs in.
pub(super) fn table_scope(problem: &Instance) -> Scope {
    let mut scope = problem.scope();
    if let Some(function) = problem.function() {
        scope.suite = named_suite(function.suite()).name().to_owned();
    }
    scope
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_in_a_protocol_is_one_of_its_columns() {
        for paper in PAPERS.iter() {
            let columns: Vec<_> =
                paper.experiments.iter().flat_map(|one| &one.algorithms).collect();
            let named = (paper.headline.0.iter().chain(&paper.base.0).chain(&paper.slice.also.0))
                .chain(paper.settings.keys())
                .chain(paper.experiments.iter().flat_map(|one| one.settings.keys()))
                .chain(paper.findings.iter().flat_map(|finding| &finding.algorithm.0))
                .chain(paper.statements.iter().map(|entry| &entry.control))
                .chain(paper.statements.iter().flat_map(|entry| &entry.opponents))
                .chain(paper.figures.iter().flat_map(|figure| &figure.algorithms));
            for name in named {
                assert!(columns.contains(&name), "{} has no column `{name}`", paper.name);
            }
        }
    }
}
