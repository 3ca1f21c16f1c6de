//! How the population is spread, over the course of a search.

use super::axis::Axis;
use super::curves::Curves;
use super::{Figure, Series, file_name, title};
use crate::Average;
use crate::analysis::Row;

/// The population's mean distance from its centroid.
pub(crate) fn spread(row: &Row<'_>, series: &[Series<'_>], average: Average) -> Option<Figure> {
    let curves = Curves::of(row, series, average, |run| run.spread.as_ref())?;
    let y = Axis::for_results("Mean distance from the centroid", &curves.values(), 20.0);
    let image = curves.chart(&title(row.problem), y);
    Some(Figure::new(file_name("spread", row.problem), "How far the population is spread.", image))
}

/// That distance over the population's diameter.
pub(crate) fn diversity(row: &Row<'_>, series: &[Series<'_>], average: Average) -> Option<Figure> {
    let curves = Curves::of(row, series, average, |run| run.diversity.as_ref())?;
    let y = Axis::around("Diversity (mean distance / diameter)", &curves.values());
    let image = curves.chart(&title(row.problem), y);
    let caption = "The population's diversity, whatever its size.";
    Some(Figure::new(file_name("diversity", row.problem), caption, image))
}
