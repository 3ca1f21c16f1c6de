//! A quantity over the course of a search, averaged over the runs.

use super::axis::{Axis, extent};
use super::chart::Chart;
use super::{Series, cells};
use crate::Average;
use crate::analysis::{Cell, Row};
use crate::comparison::{Run, Trace};

pub(super) const EVALUATIONS: &str = "Evaluations";

/// The average at a count of evaluations, between the ends of its band.
type Stage = (f64, [f64; 3]);

/// A curve for each algorithm on one problem.
pub(super) struct Curves<'a> {
    curves: Vec<(Series<'a>, Vec<Stage>)>,
    average: Average,
    /// The evaluations at the end of the axis.
    end: f64,
}

impl<'a> Curves<'a> {
    pub(super) fn of(
        row: &'a Row<'a>,
        series: &'a [Series<'a>],
        average: Average,
        trace: fn(&Run) -> Option<&Trace>,
    ) -> Option<Self> {
        let curve = |(series, cell)| (series, stages(cell, trace, average, row.problem.maximize));
        let mut curves: Vec<_> = cells(row, series).map(curve).collect();
        let last =
            extent(curves.iter().flat_map(|(_, curve)| curve.iter().map(|stage| stage.0)))?.1;
        let most = row.problem.budgets().map_or(last, |(_, most)| most as f64);
        // The last generation may end just short of the budget.
        let end = if last > 0.9 * most { most.max(last) } else { last };
        // The first few random points are often decades worse than the rest, and would flatten it.
        for (_, curve) in &mut curves {
            // A run that is much shorter than the others still keeps its last half.
            let start = curve.last().map_or(0.0, |stage| stage.0 / 2.0).min(end / 100.0);
            curve.retain(|stage| stage.0 >= start);
        }
        curves.retain(|(_, curve)| !curve.is_empty());
        Some(Self { curves, average, end })
    }

    /// All that the upright axis must hold.
    pub(super) fn values(&self) -> Vec<f64> {
        self.curves.iter().flat_map(|(_, curve)| curve).flat_map(|stage| stage.1).collect()
    }

    pub(super) fn end(&self) -> f64 {
        self.end
    }

    pub(super) fn evaluations(&self, title: &str, unit: f64) -> Axis {
        Axis::in_units(title, self.end, unit)
    }

    pub(super) fn has(&self, algorithm: usize) -> bool {
        self.curves.iter().any(|(series, _)| series.algorithm == algorithm)
    }

    pub(super) fn draw(&self, chart: &mut Chart) {
        let opacity = if self.curves.len() > 6 { 0.09 } else { 0.18 };
        for (series, curve) in self.curves.iter().filter(|_| self.average == Average::Median) {
            let band: Vec<_> = curve.iter().map(|&(x, [low, _, high])| (x, low, high)).collect();
            chart.band(series.style.colour(), opacity, &band);
        }
        for (series, curve) in &self.curves {
            let line: Vec<_> = curve.iter().map(|&(x, [_, average, _])| (x, average)).collect();
            chart.line(series.name, series.style, &line);
        }
    }

    pub(super) fn chart(&self, title: &str, y: Axis) -> String {
        let mut chart = Chart::new(title, self.evaluations(EVALUATIONS, 1.0), y);
        self.draw(&mut chart);
        chart.finish()
    }
}

/// The average over the runs, wherever the longest run has a record and the average is finite.
/// A median comes between the quartiles, and a mean has no band.
fn stages(
    cell: &Cell<'_>,
    trace: fn(&Run) -> Option<&Trace>,
    average: Average,
    maximize: bool,
) -> Vec<Stage> {
    let signed = |value: f64| if maximize { 0.0 - value } else { value };
    let traces: Vec<&Trace> = cell.sample.runs.iter().filter_map(trace).collect();
    let longest = traces.iter().max_by_key(|trace| trace.end());
    let stage = |&evaluations: &u64| {
        // A run without a feasible point yet is worse than any other.
        let loss = |value: f64| if value.is_nan() { f64::INFINITY } else { signed(value) };
        let losses: Vec<f64> =
            traces.iter().filter_map(|trace| trace.at(evaluations)).map(loss).collect();
        let figures = match average {
            Average::Median => mh_stats::quantiles(&losses, [0.25, 0.5, 0.75]).ok()?,
            Average::Mean => [mh_stats::mean(&losses).ok()?; 3],
        };
        figures[1].is_finite().then(|| (evaluations as f64, figures.map(signed)))
    };
    longest.iter().flat_map(|trace| trace.evaluations.iter()).filter_map(stage).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Comparison;

    #[test]
    fn a_mean_waits_for_every_run_to_be_feasible_and_a_median_for_most() {
        let runs = [[f64::NAN, 9.0], [4.0, 2.0], [1.0, 1.0]].map(|values| Run {
            value: values[1],
            history: Some(Trace { evaluations: [10, 20].into(), values: values.into() }),
            ..Run::default()
        });
        let comparison = Comparison::of_runs(runs.into());
        let rows = Row::all(&comparison);
        let curve =
            |average| stages(&rows[0].cells[&0], |run| run.history.as_ref(), average, false);
        assert_eq!(curve(Average::Mean), [(20.0, [4.0; 3])]);
        assert_eq!(
            curve(Average::Median),
            [(10.0, [2.5, 4.0, f64::INFINITY]), (20.0, [1.5, 2.0, 5.5])]
        );
    }
}
