//! The report: one HTML page, with its figures and tables beside it.

mod about;
mod assets;
mod contents;
mod details;
mod extras;
mod folder;
mod overview;
mod reproduction;
mod section;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use maud::{DOCTYPE, Markup, PreEscaped, html};
use mh_io::setting;

use crate::analysis::{Group, Row, budgets, caveats};
use crate::comparison::Sample;
use crate::methods::Methods;
use crate::table::latex;
use crate::words::{capitalised, count, list};
use crate::{Average, Comparison, Error, ReportOptions};
use assets::Assets;
pub(crate) use folder::holds_report;
use overview::Overview;

/// A report that has been written.
#[derive(Debug)]
pub struct Report {
    path: PathBuf,
    summary: String,
    standings: String,
    caveats: Vec<String>,
    notes: Vec<String>,
}

impl Report {
    /// The HTML file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What is missing, which algorithm won and by how much, and the caveats, a line each.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// What a reader must know before trusting the ranking, such as that runs failed or that an
    /// algorithm left its budget unspent.
    pub fn caveats(&self) -> &[String] {
        &self.caveats
    }

    /// What could not be written as it was asked for, such as a character that no font has.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The table of standings, for a terminal. It is empty if nothing could be ranked.
    pub fn standings(&self) -> &str {
        &self.standings
    }
}

impl Comparison {
    /// Writes `report.html`, `figures/`, `tables/` and `methods/` into `folder`, replacing an
    /// earlier report's.
    pub fn report(&self, folder: &Path, options: &ReportOptions) -> Result<Report, Error> {
        options.check()?;
        self.chosen(options)?.as_ref().unwrap_or(self).write(folder, options)
    }

    fn write(&self, folder: &Path, options: &ReportOptions) -> Result<Report, Error> {
        let controls = match &options.control {
            Some(name) => vec![self.algorithm_named("control", name)?],
            None => reproduction::proposed(self),
        };
        let rows = Row::all(self);
        let groups = Group::all(self, &rows, &controls, options.alpha);
        let pooled = Group::pooled(&groups);
        let overview = Overview::new(&groups, pooled.as_ref());
        let mut caveats = caveats::all(self, &rows);
        caveats.extend(crate::analysis::centre::caveat(&groups));
        caveats.extend(self.offer_common_budget(options.alpha));

        let mut assets = Assets::open(folder, &options.formats)?;
        let sections = self.sections(&groups, &overview, options, &mut assets);
        let page = self.page(&caveats, &sections);
        let (headline, margin) = overview.conclusion();
        let missing = about::missing(self).map(|missing| missing.summary);
        let lines = missing.into_iter().chain([headline + ".", margin]).chain(caveats.clone());
        let (path, undrawn) = assets.finish(&page.0)?;
        Ok(Report {
            path,
            notes: self.shortcomings(options, &undrawn),
            summary: lines.collect::<Vec<_>>().join("\n"),
            standings: overview.plain_standings(),
            caveats,
        })
    }

    fn shortcomings(&self, options: &ReportOptions, undrawn: &BTreeSet<char>) -> Vec<String> {
        let algorithms = self.algorithms.iter().map(|algorithm| algorithm.name().to_owned());
        let names: String =
            algorithms.chain(self.problems.iter().map(|problem| problem.key.to_string())).collect();
        let unset: BTreeSet<char> = names.chars().filter(|&c| latex::lacks(c)).collect();
        let listed = |characters: &BTreeSet<char>| {
            list(characters.iter().map(|&c| format!("{c} (U+{:04X})", u32::from(c))), 6)
        };
        let rename = setting("rename");
        let mut notes = Vec::new();
        if !undrawn.is_empty() {
            notes.push(format!(
                "PDF and PNG figures show a box for {}; install a font that has the whole name, or \
                 use {rename}",
                listed(undrawn)
            ));
        }
        if !unset.is_empty() {
            notes.push(format!(
                "pdflatex cannot set {}, so the LaTeX files show the code there; use {rename} to avoid that",
                listed(&unset)
            ));
        }
        let has_curves = |sample: &Sample| sample.runs.iter().any(|run| run.history.is_some());
        let mut in_grid = self.samples().filter(|(problem, ..)| problem.place_in_grid.is_some());
        if !options.grid.is_empty() && !in_grid.any(|(.., sample)| has_curves(sample)) {
            notes.push(format!(
                "no problem of {} has curves in this report, so there is no grid",
                setting("grid")
            ));
        }
        notes
    }

    /// Where budgets are unequal: the conclusion at a common one, or why there is none.
    fn offer_common_budget(&self, alpha: f64) -> Option<String> {
        self.problems.iter().find(|problem| budgets::has_unequal_budgets(problem))?;
        let Ok((cut, Some(common))) = self.at_common_budget() else {
            return Some(
                "Unequal budgets: the results have no curves that allow a comparison at a common one."
                    .into(),
            );
        };
        let rows = Row::all(&cut);
        let groups = Group::all(&cut, &rows, &[], alpha);
        let (headline, _) = Overview::new(&groups, Group::pooled(&groups).as_ref()).conclusion();
        Some(format!(
            "At the common budget of {} evaluations: {headline}. Set {} for that whole report.",
            budgets::span(common),
            setting("common_budget")
        ))
    }

    /// The titles and contents of the page's sections. The first holds the conclusion.
    fn sections(
        &self,
        groups: &[Group<'_>],
        overview: &Overview<'_>,
        options: &ReportOptions,
        assets: &mut Assets,
    ) -> Vec<(String, Markup)> {
        // The papers draw means.
        let usual = if self.reproductions.is_empty() { Average::Median } else { Average::Mean };
        let average = options.curves.unwrap_or(usual);
        let mut sections = reproduction::sections(self, groups, &overview.conclusion().0, assets);
        sections.push(("Standings".into(), overview.html(sections.is_empty(), assets)));
        for group in groups {
            sections.push((
                capitalised(&group.title),
                details::section(group, groups.len() == 1, (average, options.width), assets),
            ));
        }
        let manuscript = assets.manuscript(&Methods::of(self, groups, options.alpha));
        let about = html! { (about::section(self, options.alpha)) (manuscript) };
        sections.push(("Algorithms and methods".into(), about));
        sections
    }

    fn title(&self) -> String {
        let algorithms = self.algorithms.iter().map(|algorithm| algorithm.name());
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

    fn page(&self, caveats: &[String], sections: &[(String, Markup)]) -> Markup {
        html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    (PreEscaped(folder::SIGNATURE))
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
                        (about::warnings(self, caveats))
                        @for (i, (name, content)) in sections.iter().enumerate() {
                            section id={ "section-" (i) } { @if i > 0 { h2 { (name) } } (content) }
                        }
                    }
                }
            }
        }
    }
}
