//! The best result so far, over the course of a search.

use super::axis::Axis;
use super::curves::Curves;
use super::{Figure, Series, file_name, title};
use crate::analysis::Row;
use crate::{Average, Quantity};

pub(crate) fn figure(row: &Row<'_>, series: &[Series<'_>], average: Average) -> Option<Figure> {
    let image = chart(row, series, average)?;
    Some(Figure::new(file_name("convergence", row.problem), "Convergence.", image))
}

pub(crate) fn chart(row: &Row<'_>, series: &[Series<'_>], average: Average) -> Option<String> {
    let curves = curves(row, series, average)?;
    let y = axis(&axis_title(row.problem.noun(), average), row, &curves);
    Some(curves.chart(&title(row.problem), y))
}

pub(super) fn curves<'a>(
    row: &'a Row<'a>,
    series: &'a [Series<'a>],
    average: Average,
) -> Option<Curves<'a>> {
    Curves::of(row, series, average, |run| run.history.as_ref())
}

pub(super) fn axis_title(noun: &str, average: Average) -> String {
    format!("Best {noun} so far ({average})")
}

/// Errors are always on a logarithmic axis, and values only if they span a wide range.
pub(super) fn axis(title: &str, row: &Row<'_>, curves: &Curves<'_>) -> Axis {
    let least_ratio = if row.problem.quantity == Quantity::Error { 1.0 } else { 20.0 };
    Axis::for_results(title, &curves.values(), least_ratio)
}
