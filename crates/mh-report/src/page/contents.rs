//! Which tables and figures a report has, and where. A new one needs one line here.

use super::section::{Area, Section};
use crate::Average;
use crate::analysis::{Group, Row};
use crate::figure::{self, Series};
use crate::table;

/// For each suite and dimension. What does not apply to a group gives `None` or an empty list.
pub(super) fn of_group(group: &Group<'_>, series: &[Series<'_>], page: &mut Section<'_>) {
    page.add(Area::Results, table::means::table(group));
    page.add(Area::Results, table::failures::table(group));
    page.add(Area::Results, table::feasible::table(group));
    page.add(Area::Results, table::digits::table(group));
    page.add(Area::Results, table::competition::places(group));
    page.add(Area::Ranks, table::ranks::table(group));
    page.add(Area::Ranks, figure::critical_difference::figure(group));
    page.add(Area::Tests, table::win_tie_loss::table(group));
    page.add(Area::Tests, table::post_hoc::table(group));
    page.add(Area::Figures, figure::grid::figures(group, series, page.average, page.width));
    page.add(Area::Tests, table::sweep::tables(group));
    page.add(Area::Figures, figure::targets::figure(group, series));
    page.add(Area::Figures, figure::running_times::figures(group, series));
    page.add(Area::Figures, figure::times::figure(group, series));
    page.add(Area::Figures, figure::choices::of_group(group, series));
    page.add(Area::Folded("Best points found"), table::best_design::tables(group));
    page.add(Area::Folded("Expected running times"), table::running_times::table(group));
    page.add(Area::Folded("Best, median and worst"), table::extremes::table(group));
    page.add(Area::Folded("p-values and effect sizes"), table::effects::table(group));
    page.add(Area::Folded("Official results"), table::competition::means(group));
    page.add(Area::Folded("Running times"), table::times::table(group));
}

/// For each problem.
pub(super) fn of_row(
    group: &Group<'_>,
    row: &Row<'_>,
    series: &[Series<'_>],
    average: Average,
    page: &mut Section<'_>,
) {
    page.add(Area::Problems, figure::convergence::figure(row, series, average));
    page.add(Area::Problems, figure::fitted_curve::figure(row, series));
    page.add(Area::Problems, figure::boxes::figure(row, series));
    page.add(Area::Problems, figure::population::spread(row, series, average));
    page.add(Area::Problems, figure::population::diversity(row, series, average));
    page.add(Area::Problems, figure::choices::of_row(group, row, series));
}
