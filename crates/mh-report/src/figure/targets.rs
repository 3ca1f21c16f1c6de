//! The share of targets reached over the course of a search.

use std::collections::BTreeSet;

use mh_lab::mh_problems::Suite;

use super::axis::{Axis, extent};
use super::chart::Chart;
use super::curves::EVALUATIONS;
use super::{Figure, Series};
use crate::Quantity;
use crate::analysis::{Group, Row};
use crate::comparison::Trace;
use crate::words::capitalised;

/// Targets run from 10^TARGET_DECADES down to its inverse.
const TARGET_DECADES: f64 = 8.0;
const TARGETS_PER_DECADE: f64 = 5.0;

/// The share of all targets, runs and problems reached within a count of evaluations.
pub(crate) fn figure(group: &Group<'_>, series: &[Series<'_>]) -> Option<Figure> {
    fn histories<'a>(row: &'a Row<'_>, algorithm: usize) -> impl Iterator<Item = &'a Trace> {
        let runs = row.cells.get(&algorithm).into_iter().flat_map(|cell| &cell.sample.runs);
        runs.filter_map(|run| run.history.as_ref())
    }
    // BBOB has targets of its own, and its own figure.
    if group.suite() == Some(Suite::Bbob) {
        return None;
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
    let origin = match group.rows.iter().all(|row| row.problem.quantity == Quantity::Error) {
        true => "errors",
        false => "distances from the minimum or, where that is unknown, from the best run here",
    };
    let caption = format!(
        "Over all functions and runs. The 81 targets are {origin}, from 1E+08 down to 1E-08."
    );
    Some(Figure::new(group.file_name("targets"), caption, chart.finish()))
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
