//! The layout of the section on one suite at one dimension.

use maud::{Markup, PreEscaped, html};

use super::assets::{Assets, Exhibit};
use super::contents;
use crate::analysis::Group;
use crate::figure::Series;
use crate::words::count;
use crate::{Average, Width};

/// The parts of a section, from the top down.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Area {
    /// Wide tables, one under another.
    Results,
    Ranks,
    /// Narrow tables, side by side.
    Tests,
    Figures,
    /// Hidden at first, under this title.
    Folded(&'static str),
    /// The figures of each problem.
    Problems,
}

pub(super) struct Section<'a> {
    assets: &'a mut Assets,
    /// What curves show.
    pub average: Average,
    /// That of a grid of figures.
    pub width: Width,
    /// Those that have any content.
    areas: Vec<(Area, Markup)>,
}

impl Section<'_> {
    /// Saves a table, a figure, or an `Option` or `Vec` of either, and puts it on the page.
    pub(super) fn add(&mut self, area: Area, exhibit: impl Exhibit) {
        let markup = exhibit.show(self.assets);
        match self.areas.iter_mut().find(|(known, _)| *known == area) {
            Some((_, content)) => content.0 += &markup.0,
            None if markup.0.is_empty() => {}
            None => self.areas.push((area, markup)),
        }
    }

    fn content(&self, area: Area) -> Option<PreEscaped<&str>> {
        let (_, content) = self.areas.iter().find(|(known, _)| *known == area)?;
        Some(PreEscaped(&content.0))
    }
}

/// The figures of each function start folded unless the group is the only one, so that the page
/// opens quickly.
pub(super) fn section(
    group: &Group<'_>,
    is_alone: bool,
    (average, width): (Average, Width),
    assets: &mut Assets,
) -> Markup {
    let series = Series::shown(group);
    let mut section = Section { assets, average, width, areas: Vec::new() };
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
