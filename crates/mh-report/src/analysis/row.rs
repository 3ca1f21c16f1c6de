//! The algorithms' results on one problem, and which of two is better.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use mh_stats::{RankSum, Summary, order};

use crate::comparison::{Comparison, Problem, Sample};

/// One algorithm on one problem. Its figures are losses: results signed so that less is better.
pub(crate) struct Cell<'a> {
    pub sample: &'a Sample,
    /// NaN for a failed run, which is one whose result is not finite.
    pub losses: Vec<f64>,
    pub summary: Summary,
    pub failed: usize,
    /// What it is ranked by: the mean or, if the row has a failed run, the median.
    pub average: f64,
    /// The losses that a rounded mean may stand for.
    printed: Option<[f64; 2]>,
}

impl<'a> Cell<'a> {
    fn new(problem: &Problem, sample: &'a Sample) -> Option<Self> {
        // An infinitely good result is a failure too.
        let loss = |value: f64| if value.is_finite() { problem.signed(value) } else { value.abs() };
        let mut losses: Vec<f64> = sample.runs.iter().map(|run| loss(run.value)).collect();
        let summary = Summary::of(&losses).ok()?;
        losses.iter_mut().filter(|loss| loss.is_infinite()).for_each(|loss| *loss = f64::NAN);
        let printed = sample.printed.map(|ends| ends.map(|end| problem.signed(end)));
        Some(Self {
            sample,
            failed: losses.iter().filter(|loss| loss.is_nan()).count(),
            losses,
            summary,
            average: summary.mean,
            printed: printed.map(|[a, b]| [a.min(b), a.max(b)]),
        })
    }

    pub(crate) fn has_runs(&self) -> bool {
        self.losses.len() > 1
    }

    pub(crate) fn deviation(&self) -> Option<f64> {
        self.summary.deviation.or(self.sample.stated_deviation)
    }

    pub(crate) fn failed_share(&self) -> f64 {
        self.failed as f64 / self.losses.len() as f64
    }

    /// The rank-sum test, unless one side is a single number.
    pub(crate) fn test(&self, other: &Cell<'_>) -> Option<RankSum> {
        let testable = self.has_runs() && other.has_runs();
        testable.then(|| mh_stats::rank_sum(&self.losses, &other.losses).ok())?
    }

    /// `Less` if this average is the better. A rounded one ties with any inside its rounding.
    pub(crate) fn compare(&self, other: &Cell<'_>) -> Ordering {
        match self.covers(other) || other.covers(self) {
            true => Ordering::Equal,
            false => self.compare_exactly(other),
        }
    }

    /// Where most runs of both failed, the one that failed less often is better.
    fn compare_exactly(&self, other: &Cell<'_>) -> Ordering {
        match (self.average.is_finite(), other.average.is_finite()) {
            (false, false) => order(self.failed_share(), other.failed_share()),
            _ => order(self.average, other.average),
        }
    }

    fn covers(&self, other: &Cell<'_>) -> bool {
        self.printed.is_some_and(|[low, high]| (low..=high).contains(&other.average))
    }

    pub(crate) fn mean_seconds(&self) -> Option<f64> {
        let seconds: Vec<f64> = self.sample.runs.iter().filter_map(|run| run.seconds).collect();
        mh_stats::mean(&seconds).ok()
    }
}

/// The algorithms that have results on one problem.
pub(crate) struct Row<'a> {
    pub problem: &'a Problem,
    pub cells: BTreeMap<usize, Cell<'a>>,
    /// Whether a run failed, which would spoil a mean.
    pub is_by_median: bool,
}

impl<'a> Row<'a> {
    /// A row for each problem with a result.
    pub(crate) fn all(comparison: &'a Comparison) -> Vec<Self> {
        comparison.problems.iter().map(Self::new).filter(|row| !row.cells.is_empty()).collect()
    }

    fn new(problem: &'a Problem) -> Self {
        let cell = |(&algorithm, sample)| Some((algorithm, Cell::new(problem, sample)?));
        let mut cells: BTreeMap<_, _> = problem.samples.iter().filter_map(cell).collect();
        let is_by_median = cells.values().any(|cell| cell.has_runs() && cell.failed > 0);
        if is_by_median {
            cells.values_mut().for_each(|cell| cell.average = cell.summary.median);
        }
        Self { problem, cells, is_by_median }
    }

    /// The least of one figure, where there is a choice.
    pub(crate) fn least(&self, figure: impl Fn(&Summary) -> f64) -> Option<f64> {
        let figures = self.cells.values().map(|cell| figure(&cell.summary));
        figures.min_by(|&a, &b| order(a, b)).filter(|_| self.cells.len() > 1)
    }

    /// The cell with the best average, where there is a choice.
    pub(crate) fn best(&self) -> Option<&Cell<'a>> {
        best(self.cells.values()).filter(|_| self.cells.len() > 1)
    }

    /// The cells of these algorithms, if all have one.
    pub(crate) fn cells_of(&self, algorithms: &[usize]) -> Option<Vec<&Cell<'a>>> {
        algorithms.iter().map(|algorithm| self.cells.get(algorithm)).collect()
    }

    /// Whether two averages differ, but tie because one is rounded.
    pub(crate) fn has_rounding_tie(&self) -> bool {
        let mut sorted: Vec<&Cell<'_>> = self.cells.values().collect();
        sorted.sort_by(|a, b| a.compare_exactly(b));
        (0..sorted.len()).any(|i| covered(&sorted, i).next().is_some())
    }
}

pub(super) fn best<'c, 'a>(cells: impl Iterator<Item = &'c Cell<'a>>) -> Option<&'c Cell<'a>> {
    cells.min_by(|a, b| a.compare_exactly(b))
}

/// Each cell's rank: 1, plus the number that are better, plus half the number that tie with it.
///
/// That is the usual rank. A rounded mean that ties with two that differ comes between them.
pub(super) fn ranks(cells: &[&Cell<'_>]) -> Vec<f64> {
    let mut places: Vec<usize> = (0..cells.len()).collect();
    places.sort_by(|&a, &b| cells[a].compare_exactly(cells[b]));
    let sorted: Vec<&Cell<'_>> = places.iter().map(|&i| cells[i]).collect();
    let mut ranks = vec![0.0; cells.len()];
    for (i, cell) in sorted.iter().enumerate() {
        let better = sorted.partition_point(|other| other.compare_exactly(cell).is_lt());
        let not_worse = sorted.partition_point(|other| other.compare_exactly(cell).is_le());
        ranks[places[i]] += (1 + better + not_worse) as f64 / 2.0;
        // A pair that cover each other is counted from its better side only.
        for j in covered(&sorted, i).filter(|&j| i < j || !sorted[j].covers(cell)) {
            ranks[places[i.min(j)]] += 0.5;
            ranks[places[i.max(j)]] -= 0.5;
        }
    }
    ranks
}

/// The places of the other averages that lie inside the rounding of the one at place `i`.
fn covered(sorted: &[&Cell<'_>], i: usize) -> impl Iterator<Item = usize> + use<> {
    let average = sorted[i].average;
    let below = |limit: f64| sorted.partition_point(|cell| cell.average < limit);
    let up_to = |limit: f64| sorted.partition_point(|cell| cell.average <= limit);
    let sides = sorted[i]
        .printed
        .map(|[low, high]| [below(low)..below(average), up_to(average)..up_to(high)]);
    sides.into_iter().flatten().flatten()
}
