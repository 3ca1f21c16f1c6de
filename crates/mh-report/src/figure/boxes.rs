//! Box plots of the final results.

use super::axis::{Axis, extent};
use super::chart::Chart;
use super::style::marker;
use super::svg::{INK, path, rectangle};
use super::{Figure, Series, cells, file_name, title};
use crate::analysis::Row;

/// Tukey's box plots of the final results: whiskers reach the last run within 1.5 box lengths.
pub(crate) fn figure(row: &Row<'_>, series: &[Series<'_>]) -> Option<Figure> {
    cells(row, series).find(|(_, cell)| cell.has_runs())?;
    let (mut names, mut samples) = (Vec::new(), Vec::new());
    for (series, cell) in cells(row, series) {
        let values: Vec<f64> =
            cell.sample.runs.iter().map(|run| run.value).filter(|x| x.is_finite()).collect();
        names.push(match cell.losses.len() - values.len() {
            0 => series.name.to_string(),
            left_out => format!("{} ({left_out} failed)", series.name),
        });
        samples.push((series.style, values));
    }
    let all: Vec<f64> = samples.iter().flat_map(|(_, values)| values).copied().collect();
    let axis = Axis::for_results(&format!("Final {}", row.problem.noun()), &all, 50.0);
    let mut chart = Chart::with_rows(&title(row.problem), axis, &names);
    for (i, (style, values)) in samples.iter().enumerate() {
        let Ok([lower, median, upper]) = mh_stats::quantiles(values, [0.25, 0.5, 0.75]) else {
            continue;
        };
        let fences = lower - 1.5 * (upper - lower)..=upper + 1.5 * (upper - lower);
        let inside = values.iter().copied().filter(|value| fences.contains(value));
        let (low, high) = extent(inside.chain([lower, upper])).unwrap_or((lower, upper));

        let at = |value: f64, offset: f64| chart.at(value, i as f64 + offset);
        let across = |value: f64, reach: f64| path([at(value, -reach), at(value, reach)]);
        let along = |from: f64, to: f64| path([at(from, 0.0), at(to, 0.0)]);
        let whiskers =
            [across(low, 0.14), along(low, lower), along(upper, high), across(high, 0.14)].concat();
        let (body, median) = (rectangle(at(lower, -0.3), at(upper, 0.3)), across(median, 0.3));
        let mut outliers: Vec<_> =
            values.iter().filter(|x| !fences.contains(x)).map(|&x| at(x, 0.0)).collect();
        outliers.sort_by(|a, b| a.0.total_cmp(&b.0));
        outliers.dedup_by(|a, b| a.0 - b.0 < 0.5);
        let outliers: String = outliers.into_iter().map(|point| marker(0, point, 2.2)).collect();

        chart.canvas.fill(&body, style.colour(), 0.35);
        chart.canvas.stroke(&(body + &whiskers + &outliers), style.colour(), 1.0);
        chart.canvas.stroke(&median, INK, 1.8);
    }
    Some(Figure::new(file_name("boxes", row.problem), "Final results.", chart.finish()))
}
