//! The report: one HTML page, with its figures and tables beside it.

mod about;
mod assets;
mod details;
mod overview;
mod reproduction;

use std::path::{Path, PathBuf};

use maud::{DOCTYPE, Markup, PreEscaped, html};
use mh_core::UnknownName;

use crate::analysis::{Group, Row};
use crate::words::{capitalised, count, list};
use crate::{Comparison, Error};
use assets::Assets;
pub(crate) use assets::holds_report;
use overview::Overview;

/// How algorithms are tested against each other.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ReportOptions {
    /// The algorithm that the others are tested against. By default it is the one that a
    /// reproduced paper proposes, or else the first.
    pub control: Option<String>,
    /// The significance level, 0.05 by default.
    pub alpha: f64,
}

impl Default for ReportOptions {
    fn default() -> Self {
        Self { control: None, alpha: 0.05 }
    }
}

/// A report that has been written.
#[derive(Debug)]
pub struct Report {
    path: PathBuf,
    summary: String,
    standings: String,
}

impl Report {
    /// The HTML file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What is missing, which algorithm won and by how much, a line each.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// The table of standings, for a terminal. It is empty if nothing could be ranked.
    pub fn standings(&self) -> &str {
        &self.standings
    }
}

impl Comparison {
    /// Writes `report.html`, `figures/` and `tables/` into `folder`, replacing an earlier report's.
    pub fn report(&self, folder: &Path, options: &ReportOptions) -> Result<Report, Error> {
        if !(options.alpha > 0.0 && options.alpha < 1.0) {
            return Err(Error::Usage(format!(
                "the significance level is {}; give one between 0 and 1, such as 0.05",
                options.alpha
            )));
        }
        let controls = match &options.control {
            Some(name) => vec![self.algorithm_named(name)?],
            None => reproduction::proposed(self),
        };
        let rows = Row::all(self);
        let groups = Group::all(self, &rows, &controls, options.alpha);
        let pooled = Group::pooled(&groups);
        let overview = Overview::new(&groups, pooled.as_ref());

        let mut assets = Assets::open(folder)?;
        let page = self.page(&self.sections(&groups, &overview, options.alpha, &mut assets));
        let missing = about::missing(self).map(|missing| missing.summary + "\n");
        let (headline, margin) = overview.conclusion();
        let summary = format!("{}{headline}.\n{margin}", missing.unwrap_or_default());
        Ok(Report { path: assets.finish(&page.0)?, summary, standings: overview.plain_standings() })
    }

    fn algorithm_named(&self, name: &str) -> Result<usize, UnknownName> {
        let labels = || self.algorithms.iter().map(|algorithm| algorithm.label.as_str());
        let found = labels()
            .position(|label| label == name)
            .or_else(|| labels().position(|label| label.eq_ignore_ascii_case(name)));
        found.ok_or_else(|| UnknownName::new("control", name, labels()))
    }

    /// The titles and contents of the page's sections. The first holds the conclusion.
    fn sections(
        &self,
        groups: &[Group<'_>],
        overview: &Overview<'_>,
        alpha: f64,
        assets: &mut Assets,
    ) -> Vec<(String, Markup)> {
        let mut sections = reproduction::sections(self, &overview.conclusion().0, assets);
        sections.push(("Standings".into(), overview.html(sections.is_empty(), assets)));
        for group in groups {
            sections.push((
                capitalised(&group.title),
                details::section(group, groups.len() == 1, assets),
            ));
        }
        sections.push(("Algorithms and methods".into(), about::section(self, alpha)));
        sections
    }

    fn title(&self) -> String {
        let algorithms = self.algorithms.iter().map(|algorithm| &algorithm.label);
        let papers = self.reproductions.iter().map(|paper| paper.paper.name());
        match self.reproductions.is_empty() {
            true => format!("Comparison of {}", list(algorithms, 3)),
            false => format!("Reproduction of {}", list(papers, 6)),
        }
    }

    /// Such as `3 algorithms · 29 problems · 4,437 runs`.
    fn extent(&self) -> String {
        let sizes = || self.samples().map(|(.., sample)| sample.runs.len());
        let are_runs = self.seed.is_some() || sizes().any(|size| size > 1);
        let results = count(sizes().sum(), if are_runs { "run" } else { "result" });
        [count(self.algorithms.len(), "algorithm"), count(self.problems.len(), "problem"), results]
            .join(" · ")
    }

    fn page(&self, sections: &[(String, Markup)]) -> Markup {
        html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    (PreEscaped(assets::SIGNATURE))
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'";
                    title { (self.title()) }
                    style { (PreEscaped(include_str!("style.css"))) }
                }
                body {
                    header {
                        p { b { (self.title()) } " · " (self.extent()) }
                        nav {
                            @for (i, (name, _)) in sections.iter().enumerate() {
                                a href={ "#section-" (i) } { (name) }
                            }
                        }
                    }
                    main {
                        (about::warnings(self))
                        @for (i, (name, content)) in sections.iter().enumerate() {
                            section id={ "section-" (i) } { @if i > 0 { h2 { (name) } } (content) }
                        }
                    }
                }
            }
        }
    }
}
