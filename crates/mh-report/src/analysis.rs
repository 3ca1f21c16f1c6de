//! The statistics behind the tables and figures.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use mh_stats::{Friedman, RankSum, Score, SignedRank, Summary, order};

use crate::comparison::{Comparison, Problem, Quantity, Sample};

/// One algorithm on one problem. Its figures are losses: results signed so that less is better.
pub(crate) struct Cell<'a> {
    pub sample: &'a Sample,
    pub losses: Vec<f64>,
    pub summary: Summary,
}

impl Cell<'_> {
    pub(crate) fn has_runs(&self) -> bool {
        self.losses.len() > 1
    }

    pub(crate) fn deviation(&self) -> Option<f64> {
        self.summary.deviation.or(self.sample.stated_deviation)
    }

    /// The rank-sum test, unless one side is a single number.
    pub(crate) fn test(&self, other: &Cell<'_>) -> Option<RankSum> {
        let testable = self.has_runs() && other.has_runs();
        testable.then(|| mh_stats::rank_sum(&self.losses, &other.losses).ok())?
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
}

impl<'a> Row<'a> {
    /// A row for each problem with a result.
    pub(crate) fn all(comparison: &'a Comparison) -> Vec<Self> {
        comparison.problems.iter().map(Self::new).filter(|row| !row.cells.is_empty()).collect()
    }

    fn new(problem: &'a Problem) -> Self {
        let cell = |(&algorithm, sample): (&usize, &'a Sample)| {
            let losses: Vec<f64> =
                sample.runs.iter().map(|run| problem.signed(run.value)).collect();
            Some((algorithm, Cell { sample, summary: Summary::of(&losses).ok()?, losses }))
        };
        Self { problem, cells: problem.samples.iter().filter_map(cell).collect() }
    }

    /// The least of one figure, where there is a choice.
    pub(crate) fn least(&self, figure: impl Fn(&Summary) -> f64) -> Option<f64> {
        let figures = self.cells.values().map(|cell| figure(&cell.summary));
        figures.min_by(|&a, &b| order(a, b)).filter(|_| self.cells.len() > 1)
    }

    fn means(&self, algorithms: &[usize]) -> Option<Vec<f64>> {
        algorithms.iter().map(|a| Some(self.cells.get(a)?.summary.mean)).collect()
    }
}

/// Problems that are tabulated and ranked together, usually a suite at one dimension.
pub(crate) struct Group<'a> {
    pub comparison: &'a Comparison,
    pub title: String,
    pub rows: Vec<&'a Row<'a>>,
    /// Those with a result here, the control first.
    pub algorithms: Vec<usize>,
    pub alpha: f64,
    pub ranking: Option<Ranking>,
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
        let mut groups = Vec::new();
        for suite in rows.chunk_by(|a, b| a.problem.key.suite == b.problem.key.suite) {
            let functions: BTreeSet<_> =
                suite.iter().map(|row| &row.problem.key.function).collect();
            let whole = functions.len() == suite.len();
            for part in suite.chunk_by(|a, b| whole || a.problem.key.dim == b.problem.key.dim) {
                let key = &part[0].problem.key;
                let dim = key.dim.filter(|_| part.iter().all(|row| row.problem.key.dim == key.dim));
                let words = [key.suite_title(), dim.map(|dim| format!("D = {dim}"))];
                let title = words.into_iter().flatten().collect::<Vec<_>>().join(", ");
                let present: BTreeSet<_> =
                    part.iter().flat_map(|row| row.cells.keys().copied()).collect();
                let mut algorithms = Vec::from_iter(present);
                if let Some(&control) = controls.iter().find(|control| algorithms.contains(control))
                {
                    algorithms.sort_by_key(|&algorithm| algorithm != control);
                }
                groups.push(Self::new(comparison, title, part.iter().collect(), algorithms, alpha));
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
        let ranking = Ranking::of(&rows, &algorithms, alpha);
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
        if errors { Quantity::Error.noun() } else { Quantity::Value.noun() }
    }

    /// The algorithms from best to worst, if they could be ranked.
    pub(crate) fn in_order(&self) -> Vec<usize> {
        match &self.ranking {
            Some(ranking) => ranking.places.iter().map(|place| place.algorithm).collect(),
            None => self.algorithms.clone(),
        }
    }

    /// How `a` fares against `b` on the problems that both have.
    pub(crate) fn duel(&self, a: usize, b: usize) -> Duel {
        let mut duel = Duel::default();
        let (mut means_a, mut means_b, mut ratios) = (Vec::new(), Vec::new(), Vec::new());
        let mut ratios_mean_something = true;
        for row in &self.rows {
            let (Some(a), Some(b)) = (row.cells.get(&a), row.cells.get(&b)) else { continue };
            if let Some(test) = a.test(b) {
                duel.tests.count(test.decision(self.alpha));
            }
            let (a, b) = (a.summary.mean, b.summary.mean);
            duel.means.count(order(a, b));
            means_a.push(a);
            means_b.push(b);
            ratios.push(if a == b { 0.0 } else { b.ln() - a.ln() });
            ratios_mean_something &=
                row.problem.quantity == Quantity::Error && a >= 0.0 && b >= 0.0;
        }
        duel.signed_rank = mh_stats::signed_rank(&means_a, &means_b).ok();
        let median = mh_stats::quantiles(&ratios, [0.5]).ok().map(|[median]| median.exp());
        duel.error_ratio = median.filter(|ratio| ratios_mean_something && ratio.is_normal());
        duel
    }
}

#[derive(Default)]
pub(crate) struct Duel {
    /// By the rank-sum test, where both sides have runs.
    pub tests: Score,
    /// By the means alone.
    pub means: Score,
    /// On the means, paired by problem.
    pub signed_rank: Option<SignedRank>,
    /// The median over the problems of the second's mean error divided by the first's.
    pub error_ratio: Option<f64>,
}

/// Friedman's ranks of the mean results, on the problems that all the algorithms have.
pub(crate) struct Ranking {
    /// From best to worst.
    pub places: Vec<Place>,
    pub problems: usize,
    /// With the critical difference. It takes two problems.
    pub test: Option<(Friedman, f64)>,
}

pub(crate) struct Place {
    pub algorithm: usize,
    /// The algorithm's column in the test.
    pub column: usize,
    pub mean_rank: f64,
    /// The problems on which no mean is better.
    pub firsts: usize,
}

impl Ranking {
    pub(crate) fn of(rows: &[&Row<'_>], algorithms: &[usize], alpha: f64) -> Option<Self> {
        let table: Vec<Vec<f64>> = rows.iter().filter_map(|row| row.means(algorithms)).collect();
        let mean_ranks = mh_stats::mean_ranks(&table).ok().filter(|ranks| ranks.len() > 1)?;
        let least: Vec<f64> =
            table.iter().map(|row| row.iter().copied().fold(f64::NAN, f64::min)).collect();
        let place = |(column, &algorithm): (usize, &usize)| {
            let firsts =
                table.iter().zip(&least).filter(|(row, least)| row[column] == **least).count();
            Place { algorithm, column, mean_rank: mean_ranks[column], firsts }
        };
        let mut places: Vec<Place> = algorithms.iter().enumerate().map(place).collect();
        places.sort_by(|a, b| order(a.mean_rank, b.mean_rank));
        let difference = mh_stats::critical_difference(places.len(), table.len(), alpha);
        Some(Self {
            places,
            problems: table.len(),
            test: mh_stats::friedman(&table).ok().zip(difference.ok()),
        })
    }

    /// The longest runs of places that Nemenyi's test cannot tell apart; a place may stand alone.
    pub(crate) fn cliques(&self) -> Vec<Range<usize>> {
        let Some((_, difference)) = self.test else { return Vec::new() };
        let mut cliques: Vec<Range<usize>> = Vec::new();
        for (start, first) in self.places.iter().enumerate() {
            let end = self
                .places
                .partition_point(|place| place.mean_rank - first.mean_rank <= difference);
            if cliques.last().is_none_or(|last| last.end < end) {
                cliques.push(start..end);
            }
        }
        cliques
    }
}
