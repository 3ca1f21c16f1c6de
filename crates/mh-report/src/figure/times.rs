//! Running times.

use super::axis::{Axis, extent};
use super::chart::Chart;
use super::svg::{Anchor, rectangle, text_width};
use super::{Figure, Series};
use crate::analysis::Group;
use crate::words::{capitalised, short};

/// A bar for each algorithm's seconds.
pub(crate) fn figure(group: &Group<'_>, series: &[Series<'_>]) -> Option<Figure> {
    let totals = group.total_seconds();
    let total = |algorithm| Some(totals.iter().find(|total| total.0 == algorithm)?.1);
    let seconds: Vec<(Series<'_>, f64)> =
        series.iter().filter_map(|&series| Some((series, total(series.algorithm)?))).collect();
    let longest =
        extent(seconds.iter().map(|&(_, seconds)| seconds)).filter(|range| range.1 > 0.0)?.1;
    let names: Vec<String> = seconds.iter().map(|(series, _)| series.name.to_string()).collect();
    let room_for_figure = 1.0 - (text_width(&short(longest)) + 16.0) / 150.0;
    let axis =
        Axis::linear("Seconds for one run of every function", 0.0, longest / room_for_figure);
    let mut chart = Chart::with_rows(&capitalised(&group.title), axis, &names);
    for (i, &(series, seconds)) in seconds.iter().enumerate() {
        let row = i as f64;
        let bar = rectangle(chart.at(0.0, row - 0.3), chart.at(seconds, row + 0.3));
        chart.canvas.fill(&bar, series.style.colour(), 0.85);
        let (x, y) = chart.at(seconds, row);
        chart.canvas.text((x + 5.0, y), Anchor::Start, short(seconds));
    }
    Some(Figure::new(group.file_name("time"), "Wall-clock time.", chart.finish()))
}
