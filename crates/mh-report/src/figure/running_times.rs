//! BBOB's usual plot: the share of its targets that are reached within a number of evaluations.

use std::ops::RangeInclusive;

use mh_lab::mh_problems::Suite;

use super::axis::Axis;
use super::chart::Chart;
use super::{Figure, Series};
use crate::analysis::hits::{self, Targets};
use crate::analysis::{Group, Row};
use crate::words::count;

/// The steps of a curve.
const POINTS: usize = 200;

const CLASSES: [(&str, RangeInclusive<u32>); 5] = [
    ("separable", 1..=5),
    ("moderately conditioned", 6..=9),
    ("ill-conditioned", 10..=14),
    ("multimodal, global structure", 15..=19),
    ("multimodal, weak structure", 20..=24),
];

/// One figure for all the functions, and one for each class of them if there are several.
pub(crate) fn figures(group: &Group<'_>, series: &[Series<'_>]) -> Vec<Figure> {
    let Some(targets) = Targets::of(group).filter(|_| group.suite() == Some(Suite::Bbob)) else {
        return Vec::new();
    };
    let is_timed = |row: &Row<'_>, series: &Series<'_>| {
        row.cells.get(&series.algorithm).is_some_and(hits::is_timed)
    };
    let mut series = series.to_vec();
    series.retain(|series| group.rows.iter().any(|row| is_timed(row, series)));
    // The curves can be compared only over the same functions.
    let mut rows = group.rows.clone();
    rows.retain(|row| series.iter().all(|series| is_timed(row, series)));

    let figure = |name: &str, title: &str, rows: &[&Row<'_>]| {
        let caption = format!(
            "Over {} and all their runs. The {} targets are errors from 100 down to 1E-08.{}",
            count(rows.len(), "function"),
            targets.0.len(),
            hits::note(group)
        );
        Some(Figure::new(group.file_name(name), caption, chart(title, rows, &series, &targets)?))
    };
    let mut figures = Vec::from_iter(figure("targets", &group.title, &rows));
    for (class, numbers) in CLASSES {
        let mut members = rows.clone();
        members.retain(|row| row.problem.built_in().is_some_and(|f| numbers.contains(&f.number())));
        if members.len() < rows.len() {
            let name = format!("targets F{}-F{}", numbers.start(), numbers.end());
            figures.extend(figure(&name, &format!("{}: {class}", group.title), &members));
        }
    }
    figures
}

fn chart(
    title: &str,
    rows: &[&Row<'_>],
    series: &[Series<'_>],
    targets: &Targets,
) -> Option<String> {
    let curves: Vec<Curve> = series.iter().map(|s| Curve::of(rows, s.algorithm, targets)).collect();
    let end = curves.iter().map(|curve| curve.end).reduce(f64::max).filter(|&end| end > 1.0)?;
    let x = Axis::logarithmic("Evaluations per variable", 1.0, end);
    let mut chart = Chart::new(title, x, Axis::linear("Fraction of targets reached", 0.0, 1.0));
    for (series, curve) in series.iter().zip(curves) {
        // Each curve stops at its own algorithm's budget.
        let places = (0..=POINTS).map(|step| curve.end.powf(step as f64 / POINTS as f64));
        let points: Vec<_> = places.map(|time| (time, curve.reached_by(time))).collect();
        chart.line(series.name, series.style, &points);
    }
    Some(chart.finish())
}

/// One algorithm's hits. Times are in evaluations per variable.
struct Curve {
    /// Each hit's time, and the share of all targets reached by then. They ascend.
    steps: Vec<(f64, f64)>,
    end: f64,
}

impl Curve {
    fn of(rows: &[&Row<'_>], algorithm: usize, targets: &Targets) -> Self {
        let (mut steps, mut end) = (Vec::new(), 1f64);
        for row in rows {
            let dim = row.problem.key.dim.unwrap_or(1) as f64;
            let sample = row.cells[&algorithm].sample;
            // Every function counts the same, however many runs it has.
            let weight = 1.0 / (rows.len() * sample.runs.len() * targets.0.len()) as f64;
            for run in &sample.runs {
                let hits = (0..targets.0.len()).map_while(|index| targets.hit(run, index));
                steps.extend(hits.map(|hit| (hit as f64 / dim, weight)));
                end = end.max(sample.budget.unwrap_or_else(|| hits::length(run)) as f64 / dim);
            }
        }
        steps.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut reached = 0.0;
        for (_, share) in &mut steps {
            reached += *share;
            *share = reached;
        }
        Self { steps, end }
    }

    fn reached_by(&self, time: f64) -> f64 {
        let count = self.steps.partition_point(|step| step.0 <= time);
        count.checked_sub(1).map_or(0.0, |last| self.steps[last].1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::comparison::{Comparison, Run};

    #[test]
    fn the_curve_counts_every_run_and_target_per_variable() {
        let run =
            |hits: &[u64]| Run { hits: Some(hits.into()), evaluations: Some(80), ..Run::default() };
        let mut comparison = Comparison::of_runs(vec![run(&[8, 40]), run(&[20])]);
        comparison.problems[0].key.dim = Some(4);
        let rows = Row::all(&comparison);
        let curve = Curve::of(&[&rows[0]], 0, &Targets(vec![1.0, 0.1]));
        let shares = [1.9, 2.0, 5.0, 10.0, 20.0].map(|time| curve.reached_by(time));
        assert_eq!((shares, curve.end), ([0.0, 0.25, 0.5, 0.75, 0.75], 20.0));
    }
}
