//! The order of a study's runs, and their division into shards.

use std::{cmp::Reverse, collections::BinaryHeap, fmt, str::FromStr};

use super::estimate;
use crate::{
    Error, ProblemId, Study,
    error::{excerpt, refuse},
    limits,
    study::Series,
};

/// One of several parts of a study, of about equal cost. Parts count from 1.
///
/// The division depends on the study alone, so machines that share nothing agree on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    /// The whole study.
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// Part `index` of `count`.
    pub fn new(index: u32, count: u32) -> Result<Self, Error> {
        if !(1..=limits::SHARDS).contains(&count) {
            refuse!("a study has 1 to {} shards, not {count}", limits::SHARDS);
        }
        if !(1..=count).contains(&index) {
            refuse!("there is no shard {index} of {count}: shards count from 1 to {count}");
        }
        Ok(Self { index, count })
    }

    /// The number of parts.
    pub fn count(self) -> u32 {
        self.count
    }
}

impl FromStr for Shard {
    type Err = Error;

    /// Reads `I/N`, such as `2/8`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let (index, count) = text.split_once('/').unwrap_or_default();
        match (index.trim().parse(), count.trim().parse()) {
            (Ok(index), Ok(count)) => Self::new(index, count),
            _ => refuse!("`{}` is not a shard: write part 2 of 8 as `2/8`", excerpt(text)),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

pub(super) struct Job<'a> {
    pub(super) series: Series<'a>,
    pub(super) run: u32,
    pub(super) shard: u32,
    /// Expected nanoseconds.
    pub(super) cost: u128,
}

/// Deals out a study's runs, longest first, each to the shard with the least work so far.
///
/// A problem's runs follow one another, so its data is prepared once. An algorithm's runs on it go
/// round the shards, which evens out what the cost model cannot know about the algorithm.
pub(super) struct Schedule {
    /// Those still to come, with the cost of a run; the current one is last.
    problems: Vec<(u128, ProblemId)>,
    /// The study's algorithms by label, so that the order of naming them does not matter.
    labels: Vec<String>,
    algorithm: usize,
    run: u32,
    loads: BinaryHeap<Reverse<(u128, u32)>>,
}

impl Schedule {
    pub(super) fn new(study: &Study, shards: u32) -> Self {
        let costs = study.problems().map(|one| (estimate::nominal_cost(one), one.id().clone()));
        let mut problems: Vec<_> = costs.collect();
        problems.sort();
        let mut labels: Vec<_> = study.algorithms().iter().map(|one| one.label().into()).collect();
        labels.sort();
        let loads = (1..=shards).map(|shard| Reverse((0, shard))).collect();
        Self { problems, labels, algorithm: 0, run: 0, loads }
    }

    pub(super) fn next<'a>(&mut self, study: &'a Study) -> Option<Job<'a>> {
        loop {
            let (cost, problem) = self.problems.last()?;
            let Some(label) = self.labels.get(self.algorithm) else {
                self.problems.pop();
                self.algorithm = 0;
                continue;
            };
            match study.find(label, problem).filter(|series| self.run < series.wanted.runs()) {
                Some(series) => {
                    self.run += 1;
                    let Reverse((load, shard)) = &mut *self.loads.peek_mut()?;
                    *load += cost;
                    return Some(Job { series, run: self.run, shard: *shard, cost: *cost });
                }
                None => (self.algorithm, self.run) = (self.algorithm + 1, 0),
            }
        }
    }

    pub(super) fn next_of<'a>(&mut self, study: &'a Study, shard: Shard) -> Option<Job<'a>> {
        std::iter::from_fn(|| self.next(study)).find(|job| job.shard == shard.index)
    }
}
