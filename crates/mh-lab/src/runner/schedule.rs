//! The order of a study's runs, and their division into shards.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{Shard, cost};
use crate::{ProblemId, Results, Study, study::Series};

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
        let costs = study.problems().map(|one| (cost::nominal_cost(one), one.id().clone()));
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

    /// The shard's next run that `present` lacks.
    pub(super) fn next_missing<'a>(
        &mut self,
        study: &'a Study,
        shard: Shard,
        present: &Results,
    ) -> Option<Job<'a>> {
        std::iter::from_fn(|| self.next_of(study, shard))
            .find(|job| !present.is_done(job.series, job.run))
    }
}
