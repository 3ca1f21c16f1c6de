//! The figures of a report, as SVG.
//!
//! They are drawn directly, since print needs what the plotting crates lack: fractional
//! coordinates, exponents in labels, and layout without font files.

pub(crate) mod axis;
pub(crate) mod chart;
pub(crate) mod curves;
pub(crate) mod ranks;
pub(crate) mod spread;
pub(crate) mod style;
pub(crate) mod svg;

use crate::analysis::{Cell, Group, Row};
use crate::comparison::Problem;
use style::Style;

/// More series than this in one figure cannot be read.
pub(crate) const MOST_SERIES: usize = 18;

/// An algorithm as a figure shows it.
#[derive(Clone, Copy)]
pub(crate) struct Series<'a> {
    pub algorithm: usize,
    pub name: &'a str,
    pub style: Style,
}

impl<'a> Series<'a> {
    /// The group's algorithms or, if they are too many, the control and the best ranked.
    pub(crate) fn shown(group: &Group<'a>) -> Vec<Self> {
        let others = group.in_order().into_iter().filter(|&algorithm| algorithm != group.control());
        let mut shown: Vec<usize> = others.take(MOST_SERIES - 1).collect();
        shown.sort_unstable();
        shown.insert(0, group.control());
        let few = group.comparison.algorithms.len() <= MOST_SERIES;
        let series = |(i, algorithm)| Self {
            algorithm,
            name: group.label(algorithm),
            style: Style(if few { algorithm } else { i }),
        };
        shown.into_iter().enumerate().map(series).collect()
    }
}

/// The series that have a result in this row.
fn cells<'a>(
    row: &'a Row<'a>,
    series: &'a [Series<'a>],
) -> impl Iterator<Item = (Series<'a>, &'a Cell<'a>)> {
    series.iter().filter_map(|&series| Some((series, row.cells.get(&series.algorithm)?)))
}

/// Such as `CEC2017 F5, D = 30: Rastrigin`, without the name where that would not fit.
fn title(problem: &Problem) -> String {
    let named = problem.name.as_ref().map(|name| format!("{}: {name}", problem.key));
    named
        .filter(|named| svg::text_width(named) < chart::WIDTH - 10.0)
        .unwrap_or_else(|| problem.key.to_string())
}
