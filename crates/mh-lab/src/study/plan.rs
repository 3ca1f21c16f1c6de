//! The plan: a checked set of runs, and the rules for joining two.

use std::collections::{BTreeMap, HashMap};

use mh_core::ConstraintRule;
use mh_problems::Suite;
use serde::{Deserialize, Serialize};

use super::{Entrant, Heading, Instance, Labels, ProblemId, instance::Constrained};
use crate::{Error, error::refuse, limits};

/// How much a run records. Each level includes those before it, and none changes a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Detail {
    /// The best point, and the best value and the events at each checkpoint.
    #[default]
    Values,
    /// The population's diversity at each checkpoint.
    Diversity,
    /// The population's positions at each checkpoint.
    Positions,
}

impl Detail {
    pub(super) const ALL: [Self; 3] = [Self::Values, Self::Diversity, Self::Positions];
}

/// How many runs of one algorithm on one problem are wanted in at least each [`Detail`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Wanted(pub(super) [u32; 3]);

impl Wanted {
    pub(super) fn new(runs: u32, detail: Detail) -> Self {
        Self(Detail::ALL.map(|level| if level <= detail { runs } else { 0 }))
    }

    pub(crate) fn runs(self) -> u32 {
        self.0[0]
    }

    /// The detail wanted of a run, which counts from 1.
    pub(crate) fn detail(self, run: u32) -> Detail {
        Detail::ALL.into_iter().rfind(|&level| run <= self.0[level as usize]).unwrap_or_default()
    }
}

/// The runs of one algorithm on one problem.
#[derive(Clone, Copy)]
pub(crate) struct Series<'a> {
    pub(crate) algorithm: &'a Entrant,
    pub(crate) problem: &'a Instance,
    pub(crate) wanted: Wanted,
}

/// A checked plan of runs. Make one from [`Group`](crate::Group)s, a
/// [`StudyFile`](crate::StudyFile) or a [`Selection`](crate::Selection) of papers, and give it to a [`Runner`](crate::Runner).
#[derive(Clone, Debug)]
pub struct Study {
    seed: u64,
    /// How searches rank the points that break a constraint.
    pub(crate) rule: ConstraintRule,
    /// In the order in which they were first named.
    algorithms: Vec<Entrant>,
    positions: HashMap<String, usize>,
    problems: BTreeMap<ProblemId, Instance>,
    /// For each suite's name that is in use, whether it names a user's problem here.
    is_shadowed: HashMap<&'static str, bool>,
    /// For each algorithm, its problems.
    wanted: Vec<BTreeMap<ProblemId, Wanted>>,
    series_count: usize,
    run_count: u64,
    /// The published columns that the runs stand for.
    pub(crate) columns: Vec<(Heading, Labels)>,
}

impl Study {
    pub(crate) fn empty(seed: u64) -> Self {
        Self {
            seed,
            rule: ConstraintRule::default(),
            algorithms: Vec::new(),
            positions: HashMap::new(),
            problems: BTreeMap::new(),
            is_shadowed: HashMap::new(),
            wanted: Vec::new(),
            series_count: 0,
            run_count: 0,
            columns: Vec::new(),
        }
    }

    /// The seed from which each run's own is derived.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The algorithms, in the order in which they were first named.
    pub fn algorithms(&self) -> &[Entrant] {
        &self.algorithms
    }

    /// The algorithm with this label.
    pub fn algorithm(&self, label: &str) -> Option<&Entrant> {
        self.positions.get(label).map(|&at| &self.algorithms[at])
    }

    /// The problems, by suite, function and dimension.
    pub fn problems(&self) -> impl Iterator<Item = &Instance> {
        self.problems.values()
    }

    /// The problem with this identity.
    pub fn problem(&self, id: &ProblemId) -> Option<&Instance> {
        self.problems.get(id)
    }

    /// The number of runs planned for an algorithm on a problem, which may be 0.
    pub fn planned(&self, label: &str, problem: &ProblemId) -> u32 {
        self.find(label, problem).map_or(0, |series| series.wanted.runs())
    }

    /// The number of runs planned in all.
    pub fn total_runs(&self) -> u64 {
        self.run_count
    }

    /// The seed of one run, which counts from 1. It depends on nothing but the study's seed and
    /// these arguments, so samples are independent, and adding to a study changes nothing in it.
    pub fn run_seed(&self, label: &str, problem: &ProblemId, run: u32) -> u64 {
        let ProblemId { suite, function, dim } = problem;
        let key = format!("{}\n{label}\n{suite}\n{function}\n{dim}\n{run}", self.seed);
        // FNV-1a, then the finaliser of SplitMix64. This is part of the stored format.
        let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        let hash = key.bytes().fold(0xcbf2_9ce4_8422_2325, step);
        let hash = (hash ^ (hash >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let hash = (hash ^ (hash >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        // 53 bits survive a reader that takes every number for a double.
        (hash ^ (hash >> 31)) >> 11
    }

    /// Records what some of the study's runs stand for. Labels that it does not run are dropped.
    pub(crate) fn add_column(&mut self, heading: &Heading, mut labels: Labels) {
        labels.retain(|problem, label| self.planned(label, problem) > 0);
        match self.columns.iter_mut().find(|(known, _)| known == heading) {
            Some((_, known)) => known.append(&mut labels),
            None if labels.is_empty() => {}
            None => self.columns.push((heading.clone(), labels)),
        }
    }

    /// The names of the papers that the study reproduces.
    pub fn papers(&self) -> Vec<&str> {
        let mut papers = Vec::new();
        for (heading, _) in &self.columns {
            if !papers.contains(&heading.paper.as_str()) {
                papers.push(&heading.paper);
            }
        }
        papers
    }

    /// What a reader of its results must know: which of the user's names hide one of ours.
    pub fn notes(&self) -> Vec<String> {
        let algorithms = self.algorithms.iter().filter(|one| one.hides_a_built_in());
        let problems = self.problems().filter(|one| one.hides_a_suite());
        let mut notes: Vec<String> = algorithms
            .map(|one| (one.name(), "algorithm, not the built-in one"))
            .chain(problems.map(|one| (one.name(), "problem, not the suite")))
            .map(|(name, what)| format!("`{name}` is your own {what} of that name"))
            .collect();
        notes.sort();
        notes.dedup();
        notes
    }

    pub(crate) fn problems_mut(&mut self) -> impl Iterator<Item = &mut Instance> {
        self.problems.values_mut()
    }

    pub(crate) fn find(&self, label: &str, problem: &ProblemId) -> Option<Series<'_>> {
        let at = *self.positions.get(label)?;
        let wanted = *self.wanted[at].get(problem)?;
        Some(Series { algorithm: &self.algorithms[at], problem: &self.problems[problem], wanted })
    }

    /// Every series, algorithm by algorithm.
    pub(crate) fn series(&self) -> impl Iterator<Item = Series<'_>> {
        self.algorithms.iter().flat_map(|algorithm| self.series_of(algorithm))
    }

    pub(crate) fn series_of<'a>(
        &'a self,
        algorithm: &'a Entrant,
    ) -> impl Iterator<Item = Series<'a>> {
        let problems = self.wanted[self.positions[algorithm.label()]].iter();
        problems.map(move |(id, &wanted)| Series { algorithm, problem: &self.problems[id], wanted })
    }

    /// Adds another study's runs. It refuses any that could not be compared with those here.
    pub(crate) fn absorb(&mut self, other: &Self) -> Result<(), Error> {
        if other.seed != self.seed {
            refuse!("its seed is {}, not {}", self.seed, other.seed);
        }
        self.join_rules(other)?;
        other.series().try_for_each(|series| self.insert(series))?;
        for (heading, labels) in &other.columns {
            self.add_column(heading, labels.clone());
        }
        Ok(())
    }

    /// Goes on under the rule of the runs in a folder, if it can have affected them.
    pub(crate) fn follow_rule_of(&mut self, stored: &Self) {
        if stored.constrained() != Constrained::No {
            self.rule = stored.rule;
        }
    }

    /// Two rules conflict only where both can have affected a run, and one surely has.
    fn join_rules(&mut self, other: &Self) -> Result<(), Error> {
        let (ours, theirs) = (self.constrained(), other.constrained());
        let both_matter =
            ours.min(theirs) > Constrained::No && ours.max(theirs) == Constrained::Yes;
        if self.rule != other.rule && both_matter {
            refuse!("it treats constraints by the rule `{}`, not `{}`", self.rule, other.rule);
        }
        if theirs > ours {
            self.rule = other.rule;
        }
        Ok(())
    }

    fn constrained(&self) -> Constrained {
        self.problems().map(Instance::constrained).max().unwrap_or(Constrained::No)
    }

    pub(super) fn insert(&mut self, series: Series<'_>) -> Result<(), Error> {
        let Series { algorithm, problem, wanted } = series;
        let at = match self.positions.get(algorithm.label()) {
            Some(&at) => self.algorithms[at].join(algorithm).map(|()| at)?,
            None => {
                self.positions.insert(algorithm.label().to_owned(), self.algorithms.len());
                self.algorithms.push(algorithm.clone());
                self.wanted.push(BTreeMap::new());
                self.algorithms.len() - 1
            }
        };
        match self.problems.get_mut(problem.id()) {
            Some(known) => known.join(problem)?,
            None => {
                self.claim_name(problem)?;
                self.problems.insert(problem.id().clone(), problem.clone());
            }
        }
        let known = self.wanted[at].entry(problem.id().clone()).or_default();
        self.series_count += usize::from(known.runs() == 0);
        self.run_count += u64::from(wanted.runs().saturating_sub(known.runs()));
        *known = Wanted(std::array::from_fn(|level| known.0[level].max(wanted.0[level])));
        check_size(self.algorithms.len(), self.problems.len(), self.series_count, self.run_count)
    }

    /// Rows and tables know a problem only by its name, so a name has one meaning in a study.
    fn claim_name(&mut self, problem: &Instance) -> Result<(), Error> {
        let Ok(suite) = problem.id().suite.parse::<Suite>() else { return Ok(()) };
        let is_own = problem.custom().is_some();
        if *self.is_shadowed.entry(suite.name()).or_insert(is_own) != is_own {
            return Err(problem.name_clash());
        }
        Ok(())
    }
}

pub(super) fn check_size(
    algorithms: usize,
    problems: usize,
    series: usize,
    runs: u64,
) -> Result<(), Error> {
    let sizes = [
        ("algorithms", algorithms as u64, limits::ALGORITHMS as u64),
        ("problems", problems as u64, limits::PROBLEMS as u64),
        ("pairs of an algorithm and a problem", series as u64, limits::SERIES as u64),
        ("runs", runs, limits::STUDY_RUNS),
    ];
    match sizes.into_iter().find(|(_, size, limit)| size > limit) {
        Some((what, _, limit)) => {
            refuse!("the study is over the limit of {limit} {what}: split it into smaller ones")
        }
        None => Ok(()),
    }
}
