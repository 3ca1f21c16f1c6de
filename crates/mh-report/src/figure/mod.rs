//! The figures of a report, as SVG.
//!
//! They are drawn directly, since print needs what the plotting crates lack: fractional
//! coordinates, exponents in labels, and layout without font files.

// What figures are made of.
pub(crate) mod axis;
pub(crate) mod chart;
mod curves;
pub(crate) mod style;
pub(crate) mod svg;

// The figures.
pub(crate) mod agreement;
pub(crate) mod boxes;
pub(crate) mod choices;
pub(crate) mod convergence;
pub(crate) mod critical_difference;
pub(crate) mod fitted_curve;
pub(crate) mod grid;
pub(crate) mod population;
pub(crate) mod published;
pub(crate) mod running_times;
pub(crate) mod targets;
pub(crate) mod times;

use crate::analysis::{Cell, Group, Row};
use crate::comparison::{Key, Problem};
use style::Style;

/// More series than this in one figure cannot be read.
pub(crate) const MOST_SERIES: usize = 18;

pub(crate) struct Figure {
    /// The start of its file names.
    pub name: String,
    pub caption: String,
    pub svg: String,
}

impl Figure {
    pub(crate) fn new(name: impl Into<String>, caption: impl Into<String>, svg: String) -> Self {
        Self { name: name.into(), caption: caption.into(), svg }
    }
}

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
            name: &group.comparison.algorithms[algorithm].short_name,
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

/// Such as `boxes cec2017 D30 F5`, of which a slug is made.
fn file_name(subject: &str, problem: &Problem) -> String {
    let Key { suite, function, dim } = &problem.key;
    let dim = dim.map(|dim| format!("D{dim}")).unwrap_or_default();
    format!("{subject} {} {dim} {function}", suite.as_deref().unwrap_or(""))
}
