//! The layout of the section on one suite at one dimension.

use maud::{Markup, html};

use super::assets::Assets;
use super::contents;
use super::section::{Area, Section};
use crate::analysis::Group;
use crate::figure::Series;
use crate::words::count;
use crate::{Average, Width};

/// The figures of each function start folded unless the group is the only one, so that the page
/// opens quickly.
pub(super) fn section(
    group: &Group<'_>,
    is_alone: bool,
    (average, width): (Average, Width),
    assets: &mut Assets,
) -> Markup {
    let series = Series::shown(group);
    let mut section = Section::new(assets, average, width);
    contents::of_group(group, &series, &mut section);
    for row in &group.rows {
        contents::of_row(group, row, &series, average, &mut section);
    }
    let curves = match average {
        Average::Median => "medians over the runs, in a band between the quartiles",
        Average::Mean => "means over the runs",
    };
    html! {
        @if let Some(results) = section.content(Area::Results) { (results) }
        @if let Some(ranks) = section.content(Area::Ranks) { div.row { (ranks) } }
        @if let Some(tests) = section.content(Area::Tests) { div.row { (tests) } }
        @if series.len() < group.algorithms.len() {
            p.note {
                "The figures show the control and the best ranked: "
                (series.len()) " of " (count(group.algorithms.len(), "algorithm")) "."
            }
        }
        @if let Some(figures) = section.content(Area::Figures) { div.figures { (figures) } }
        @for (area, content) in &section.areas {
            @if let Area::Folded(title) = area { details { summary { (title) } (content) } }
        }
        @if let Some(figures) = section.content(Area::Problems) {
            details open[is_alone] {
                summary { "Figures for each function" }
                p.note {
                    "Curves are " (curves) ", from 1% of the budget on. Boxes span the quartiles, "
                    "and whiskers reach the last run within 1.5 box lengths. On a logarithmic axis, "
                    "0 stands beyond a break."
                }
                div.figures { (figures) }
            }
        }
    }
}
