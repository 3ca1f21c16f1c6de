//! Figures over the course of a search.

use std::collections::{BTreeMap, BTreeSet};

use super::axis::{Axis, extent};
use super::chart::{Chart, Swatch};
use super::style::Style;
use super::{Series, cells, title};
use crate::analysis::{Cell, Group, Row};
use crate::comparison::{PHASES, Quantity, Run, Trace};
use crate::words::capitalised;

const EVALUATIONS: &str = "Evaluations";
/// Targets run from 10^TARGET_DECADES down to its inverse.
const TARGET_DECADES: f64 = 8.0;
const TARGETS_PER_DECADE: f64 = 5.0;

/// The median and quartiles of each run's best result so far.
pub(crate) fn convergence(row: &Row<'_>, series: &[Series<'_>]) -> Option<String> {
    let axis_title = format!("Best {} so far", row.problem.quantity.noun());
    let least_ratio = if row.problem.quantity == Quantity::Error { 1.0 } else { 20.0 };
    let axis = |values: &[f64]| Axis::for_results(&axis_title, values, least_ratio);
    quartile_chart(row, series, |run| run.history.as_ref(), axis)
}

/// The population's mean distance from its centroid.
pub(crate) fn spread(row: &Row<'_>, series: &[Series<'_>]) -> Option<String> {
    let axis = |values: &[f64]| Axis::for_results("Mean distance from the centroid", values, 20.0);
    quartile_chart(row, series, |run| run.spread.as_ref(), axis)
}

/// That distance over the population's diameter.
pub(crate) fn diversity(row: &Row<'_>, series: &[Series<'_>]) -> Option<String> {
    let axis = |values: &[f64]| Axis::around("Diversity (mean distance / diameter)", values);
    quartile_chart(row, series, |run| run.diversity.as_ref(), axis)
}

fn quartile_chart(
    row: &Row<'_>,
    series: &[Series<'_>],
    trace: fn(&Run) -> Option<&Trace>,
    axis: impl Fn(&[f64]) -> Axis,
) -> Option<String> {
    let curve =
        |(series, cell)| (series, quartiles(cell, trace, |value| row.problem.signed(value)));
    let mut curves: Vec<_> = cells(row, series).map(curve).collect();
    let end = extent(curves.iter().flat_map(|(_, curve)| curve.iter().map(|point| point.0)))?.1;
    // The last generation may end just short of the budget.
    let end = row
        .problem
        .budget
        .map(|budget| budget as f64)
        .filter(|budget| end > 0.9 * budget)
        .unwrap_or(end);
    // The first few random points are often decades worse than the rest, and would flatten it.
    for (_, curve) in &mut curves {
        curve.retain(|point| point.0 >= end / 100.0);
    }
    curves.retain(|(_, curve)| !curve.is_empty());
    let values: Vec<f64> =
        curves.iter().flat_map(|(_, curve)| curve).flat_map(|point| point.1).collect();

    let mut chart =
        Chart::new(&title(row.problem), Axis::linear(EVALUATIONS, 0.0, end), axis(&values));
    let opacity = if curves.len() > 6 { 0.09 } else { 0.18 };
    for (series, curve) in &curves {
        let band: Vec<_> = curve.iter().map(|&(x, [low, _, high])| (x, low, high)).collect();
        chart.band(series.style.colour(), opacity, &band);
    }
    for (series, curve) in &curves {
        let medians: Vec<_> = curve.iter().map(|&(x, [_, median, _])| (x, median)).collect();
        chart.line(series.name, series.style, &medians);
    }
    Some(chart.finish())
}

/// The three quartiles over the runs, wherever the longest run has a record and the median is finite.
fn quartiles(
    cell: &Cell<'_>,
    trace: fn(&Run) -> Option<&Trace>,
    signed: impl Fn(f64) -> f64,
) -> Vec<(f64, [f64; 3])> {
    let traces: Vec<&Trace> = cell.sample.runs.iter().filter_map(trace).collect();
    let longest = traces.iter().max_by_key(|trace| trace.end());
    let point = |&evaluations: &u64| {
        // A run without a feasible point yet is worse than any other.
        let loss = |value: f64| if value.is_nan() { f64::INFINITY } else { signed(value) };
        let losses: Vec<f64> =
            traces.iter().filter_map(|trace| trace.at(evaluations)).map(loss).collect();
        let quartiles = mh_stats::quantiles(&losses, [0.25, 0.5, 0.75]).ok()?;
        quartiles[1].is_finite().then(|| (evaluations as f64, quartiles.map(&signed)))
    };
    longest.iter().flat_map(|trace| trace.evaluations.iter()).filter_map(point).collect()
}

/// The share of all targets, runs and problems reached within a count of evaluations.
pub(crate) fn targets(group: &Group<'_>, series: &[Series<'_>]) -> Option<String> {
    fn histories<'a>(row: &'a Row<'_>, algorithm: usize) -> impl Iterator<Item = &'a Trace> {
        let runs = row.cells.get(&algorithm).into_iter().flat_map(|cell| &cell.sample.runs);
        runs.filter_map(|run| run.history.as_ref())
    }
    let recorded =
        |row: &Row<'_>, series: &Series<'_>| histories(row, series.algorithm).next().is_some();
    let series: Vec<_> =
        series.iter().filter(|series| group.rows.iter().any(|row| recorded(row, series))).collect();
    let rows: Vec<_> =
        group.rows.iter().filter(|row| series.iter().all(|series| recorded(row, series))).collect();

    let firsts = rows.iter().flat_map(|row| {
        series.iter().filter_map(|s| histories(row, s.algorithm).max_by_key(|t| t.end()))
    });
    let counts: BTreeSet<u64> =
        firsts.flat_map(|trace| trace.evaluations.iter().copied().filter(|&n| n > 1)).collect();
    let (start, end) =
        extent(counts.iter().map(|&count| count as f64)).filter(|(start, end)| start < end)?;
    // Problems with different budgets have thousands of checkpoints between them.
    let mut counts = Vec::from_iter(counts.into_iter().rev());
    counts.dedup_by(|earlier, kept| *earlier as f64 > *kept as f64 / 1.04);
    counts.reverse();

    let mut curves = Vec::new();
    for series in &series {
        let mut points: Vec<(f64, f64)> = counts.iter().map(|&count| (count as f64, 0.0)).collect();
        for row in &rows {
            let best = row.cells.values().map(|cell| cell.summary.min).fold(f64::NAN, f64::min);
            let origin = if row.problem.quantity == Quantity::Error { 0.0 } else { best };
            let weight = 1.0 / (rows.len() * histories(row, series.algorithm).count()) as f64;
            for history in histories(row, series.algorithm) {
                for (point, &count) in points.iter_mut().zip(&counts) {
                    let reached = history
                        .at(count)
                        .map(|value| share_reached(row.problem.signed(value) - origin));
                    point.1 += weight * reached.unwrap_or(0.0);
                }
            }
        }
        curves.push(points);
    }

    let (x, y) = (
        Axis::logarithmic(EVALUATIONS, start, end),
        Axis::linear("Fraction of targets reached", 0.0, 1.0),
    );
    let mut chart = Chart::new(&capitalised(&group.title), x, y);
    for (series, points) in series.iter().zip(&curves) {
        chart.line(series.name, series.style, points);
    }
    Some(chart.finish())
}

/// The share of the targets that are at or above `gap`.
fn share_reached(gap: f64) -> f64 {
    if gap.is_nan() {
        return 0.0;
    }
    let targets = 2.0 * TARGET_DECADES * TARGETS_PER_DECADE + 1.0;
    let reached = ((TARGET_DECADES - gap.max(0.0).log10()) * TARGETS_PER_DECADE).floor() + 1.0;
    reached.clamp(0.0, targets) / targets
}

/// For each kind of event with several choices, how an algorithm shared them out over the budget.
pub(crate) fn choices(rows: &[&Row<'_>], series: Series<'_>, place: &str) -> Vec<(String, String)> {
    let mut kinds: BTreeMap<&str, BTreeMap<&str, [u64; PHASES]>> = BTreeMap::new();
    for cell in rows.iter().filter_map(|row| row.cells.get(&series.algorithm)) {
        for (kind, choices) in &cell.sample.events {
            for (choice, counts) in choices {
                let sums = kinds.entry(kind).or_default().entry(choice).or_default();
                sums.iter_mut()
                    .zip(counts)
                    .for_each(|(sum, count)| *sum = sum.saturating_add(*count));
            }
        }
    }
    let figure = |(kind, choices): (&str, BTreeMap<&str, [u64; PHASES]>)| {
        let x = Axis::linear("Evaluations (% of the budget)", 0.0, 100.0);
        let y = Axis::linear(&format!("Share of {kind} choices (%)"), 0.0, 100.0);
        let mut chart = Chart::new(&format!("{} on {place}", series.name), x, y);
        let total = |phase: usize| {
            choices.values().map(|counts| counts[phase] as f64).sum::<f64>().max(1.0)
        };
        let mut below = [0.0; PHASES];
        for (i, (choice, counts)) in choices.iter().enumerate() {
            let mut steps = Vec::new();
            for (phase, below) in below.iter_mut().enumerate() {
                let above = *below + 100.0 * counts[phase] as f64 / total(phase);
                steps.extend(
                    [phase, phase + 1]
                        .map(|edge| (100.0 * edge as f64 / PHASES as f64, *below, above)),
                );
                *below = above;
            }
            chart.band(Style(i).area_colour(), 1.0, &steps);
            chart.explain(choice, Swatch::Area(Style(i)));
        }
        (kind.to_string(), chart.finish())
    };
    kinds.into_iter().filter(|(_, choices)| choices.len() > 1).map(figure).collect()
}

#[cfg(test)]
mod tests {
    use super::share_reached;

    #[test]
    fn targets_are_counted_from_the_easiest() {
        let reached = [f64::NAN, 2e8, 1e8, 1.0, 1.1e-8, 0.0, -1.0]
            .map(|gap| (share_reached(gap) * 81.0).round());
        assert_eq!(reached, [0.0, 0.0, 1.0, 41.0, 80.0, 81.0, 81.0]);
    }
}
