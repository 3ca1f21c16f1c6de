//! Problems that are tabulated and ranked together.

use std::collections::BTreeSet;

use mh_lab::mh_problems::Suite;

use super::{Cell, HeadToHead, MeanRanks, Row};
use crate::Quantity;
use crate::comparison::{Comparison, noun};

/// Usually a suite at one dimension.
pub(crate) struct Group<'a> {
    pub comparison: &'a Comparison,
    pub title: String,
    pub rows: Vec<&'a Row<'a>>,
    /// Those with a result here, the control first.
    pub algorithms: Vec<usize>,
    pub alpha: f64,
    pub ranking: Option<MeanRanks>,
}

impl<'a> Group<'a> {
    /// Splits the rows by suite, and by dimension unless each function has its own.
    /// A group's control is the first of `controls` that it has, or else its first algorithm.
    pub(crate) fn all(
        comparison: &'a Comparison,
        rows: &'a [Row<'a>],
        controls: &[usize],
        alpha: f64,
    ) -> Vec<Self> {
        let has_suites = rows.iter().any(|row| row.problem.key.suite.is_some());
        let mut groups = Vec::new();
        for suite in rows.chunk_by(|a, b| a.problem.key.suite == b.problem.key.suite) {
            let functions: BTreeSet<_> =
                suite.iter().map(|row| &row.problem.key.function).collect();
            let whole = functions.len() == suite.len();
            let size = |row: &Row<'_>| row.problem.key.shared_dim(row.problem.built_in());
            let mut suite = Vec::from_iter(suite);
            if !whole {
                suite.sort_by_key(|row| size(row));
            }
            for part in suite.chunk_by(|a, b| whole || size(a) == size(b)) {
                let key = &part[0].problem.key;
                let dim = key.dim.filter(|_| part.iter().all(|row| row.problem.key.dim == key.dim));
                let suite = key.suite_title().or(has_suites.then(|| "own problems".into()));
                let words = [suite, dim.map(|dim| format!("D = {dim}"))];
                let title = words.into_iter().flatten().collect::<Vec<_>>().join(", ");
                let present: BTreeSet<_> =
                    part.iter().flat_map(|row| row.cells.keys().copied()).collect();
                let mut algorithms = Vec::from_iter(present);
                if let Some(&control) = controls.iter().find(|control| algorithms.contains(control))
                {
                    algorithms.sort_by_key(|&algorithm| algorithm != control);
                }
                groups.push(Self::new(comparison, title, part.to_vec(), algorithms, alpha));
            }
        }
        groups
    }

    fn new(
        comparison: &'a Comparison,
        title: String,
        rows: Vec<&'a Row<'a>>,
        algorithms: Vec<usize>,
        alpha: f64,
    ) -> Self {
        let ranking = MeanRanks::of(&rows, &algorithms, alpha);
        let title = if title.is_empty() { "all functions".into() } else { title };
        Self { comparison, title, rows, algorithms, alpha, ranking }
    }

    /// All groups as one, for the algorithms that are in every one of them.
    pub(crate) fn pooled(groups: &[Self]) -> Option<Self> {
        let [first, _, ..] = groups else { return None };
        let mut algorithms = first.algorithms.clone();
        algorithms
            .retain(|algorithm| groups.iter().all(|group| group.algorithms.contains(algorithm)));
        let rows = groups.iter().flat_map(|group| group.rows.iter().copied()).collect();
        let pooled =
            Self::new(first.comparison, "all problems".into(), rows, algorithms, first.alpha);
        pooled.ranking.is_some().then_some(pooled)
    }

    /// Such as `means cec2017, D30`, of which a slug is made.
    pub(crate) fn file_name(&self, subject: &str) -> String {
        format!("{subject} {}", self.title.replace("D = ", "D").replace("all functions", ""))
    }

    /// The built-in suite that all its problems belong to, if there is one.
    pub(crate) fn suite(&self) -> Option<Suite> {
        let mut suites = self.rows.iter().map(|row| Some(row.problem.built_in()?.suite()));
        let first = suites.next()?;
        first.filter(|_| suites.all(|suite| suite == first))
    }

    pub(crate) fn control(&self) -> usize {
        self.algorithms[0]
    }

    pub(crate) fn label(&self, algorithm: usize) -> &'a str {
        self.comparison.label(algorithm)
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &'a Cell<'a>> {
        self.rows.iter().flat_map(|row| row.cells.values())
    }

    /// Whether any result is more than a single number.
    pub(crate) fn has_runs(&self) -> bool {
        self.cells().any(Cell::has_runs)
    }

    /// `error` if every row is one, and otherwise `value`.
    pub(crate) fn noun(&self) -> &'static str {
        let errors = self.rows.iter().all(|row| row.problem.quantity == Quantity::Error);
        noun(if errors { Quantity::Error } else { Quantity::Value })
    }

    /// The algorithms from best to worst, if they could be ranked.
    pub(crate) fn in_order(&self) -> Vec<usize> {
        match &self.ranking {
            Some(ranking) => ranking.places.iter().map(|place| place.algorithm).collect(),
            None => self.algorithms.clone(),
        }
    }

    /// How `first` fares against `second` on the problems that both have.
    pub(crate) fn head_to_head(&self, first: usize, second: usize) -> HeadToHead {
        HeadToHead::of(&self.rows, first, second, self.alpha)
    }

    /// Each timed algorithm's seconds for one run of every function on which all of them were timed.
    pub(crate) fn total_seconds(&self) -> Vec<(usize, f64)> {
        let seconds = |row: &Row<'_>, algorithm: &usize| {
            row.cells.get(algorithm).and_then(Cell::mean_seconds)
        };
        let is_timed =
            |algorithm: &&usize| self.rows.iter().any(|row| seconds(row, algorithm).is_some());
        let timed: Vec<usize> = self.algorithms.iter().filter(is_timed).copied().collect();
        let complete = self
            .rows
            .iter()
            .filter_map(|row| timed.iter().map(|a| seconds(row, a)).collect::<Option<Vec<_>>>());
        let totals = complete
            .reduce(|sums, row| sums.iter().zip(row).map(|(sum, seconds)| sum + seconds).collect());
        timed.into_iter().zip(totals.unwrap_or_default()).collect()
    }

    /// Such as `means`, or `means (medians where a run failed)`.
    pub(crate) fn averages(&self) -> &'static str {
        match self.rows.iter().filter(|row| row.is_by_median).count() {
            0 => "means",
            all if all == self.rows.len() => "medians",
            _ => "means (medians where a run failed)",
        }
    }
}
