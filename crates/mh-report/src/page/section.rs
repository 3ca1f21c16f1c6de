//! The tables and figures of one section, gathered by the area in which each stands.

use maud::{Markup, PreEscaped};

use super::assets::{Assets, Exhibit};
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
    pub areas: Vec<(Area, Markup)>,
}

impl<'a> Section<'a> {
    pub(super) fn new(assets: &'a mut Assets, average: Average, width: Width) -> Self {
        Self { assets, average, width, areas: Vec::new() }
    }

    /// Saves a table, a figure, or an `Option` or `Vec` of either, and puts it on the page.
    pub(super) fn add(&mut self, area: Area, exhibit: impl Exhibit) {
        let markup = exhibit.show(self.assets);
        match self.areas.iter_mut().find(|(known, _)| *known == area) {
            Some((_, content)) => content.0 += &markup.0,
            None if markup.0.is_empty() => {}
            None => self.areas.push((area, markup)),
        }
    }

    pub(super) fn content(&self, area: Area) -> Option<PreEscaped<&str>> {
        let (_, content) = self.areas.iter().find(|(known, _)| *known == area)?;
        Some(PreEscaped(&content.0))
    }
}
