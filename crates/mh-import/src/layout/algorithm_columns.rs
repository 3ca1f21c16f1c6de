//! A column for each algorithm, and a row for each function or run.
//!
//! ```text
//! function,GWO,PSO
//! F1,0.52,1.31
//! F2,14.8,12.6
//! ```

use super::table::{Plan, Wide};
use super::{Drafts, Fit, Layout, Match, Page};
use crate::Columns;
use crate::draft::NamedBy;
use crate::grid::whole;
use crate::name::{self, Evidence, Role, evidence_of_function};
use crate::notes::Notes;

pub(super) const LAYOUT: Layout =
    Layout { name: "a column for each algorithm", columns: Some(Columns::Algorithms), recognise };

fn recognise<'a>(page: &'a Page<'a>) -> Option<Match<'a>> {
    let header = &page.header;
    let wide = Wide::of(page).filter(|_| header.is_written && !header.has(Role::Algorithm))?;
    let is_of_one_function = evidence_of_function(&page.sheet.source) == Evidence::Stated;
    let has_named_rows = header.has_labels()
        && header.mostly(0, |label| whole(label).is_none() && name::run_number(label).is_none());
    let is_known =
        || wide.subjects().any(name::is_algorithm) || header.cells(0).any(name::is_function);
    let fit = if wide.are_no_names() || super::run_columns::untitled_runs(page).is_some() {
        Fit::IfAsked
    } else if header.has(Role::Function) {
        Fit::Evident
    } else if wide.are_functions() || wide.subjects().any(name::is_function) {
        Fit::IfAsked
    } else if is_of_one_function
        || has_named_rows && is_known()
        || page.sheet.source.statistic.is_some()
    {
        Fit::Evident
    } else {
        Fit::Possible
    };
    Match::new(fit, move |notes| read(page, &wide, is_of_one_function, notes))
}

fn read<'a>(
    page: &'a Page<'a>,
    wide: &Wide<'a>,
    is_of_one_function: bool,
    notes: &mut Notes,
) -> Drafts {
    let (header, source) = (&page.header, &page.sheet.source);
    let measures = wide.measures(|measure, subject, _| {
        if subject.is_empty() {
            (measure.algorithm, measure.dim) = (Some(header.titles[measure.column].clone()), None);
        } else {
            measure.algorithm = Some(subject.into());
        }
    })?;
    let is_word =
        |title: &String| title.chars().all(|c| !c.is_uppercase()) && !name::is_algorithm(title);
    let named_by = match &measures[..] {
        [only] if only.deviation.is_some() || only.algorithm.as_ref().is_some_and(is_word) => {
            NamedBy::LoneHeader
        }
        _ => NamedBy::Header,
    };
    let mut plan = Plan { named_by, ..Plan::new(page, measures) };
    // pandas numbers rows from 0, as no suite numbers its functions.
    let has_index = header.has_labels() && header.mostly(0, |label| whole(label).is_some());
    let has_own_name = || {
        source
            .own_names()
            .take(1)
            .any(|own| !name::is_generic(own) && name::dimension(own).is_none())
    };
    let is_one_of_many =
        source.has_siblings && header.cells(0).next() == Some("0") && has_own_name();
    if !(has_index && (is_of_one_function || is_one_of_many)) {
        plan.label_rows(Role::Function);
    }
    plan.counts_functions = !plan.header.has(Role::Function) && source.statistic.is_some();
    if plan.counts_functions || has_index && plan.header.roles[0] == Some(Role::Function) {
        notes.assume(
            page.sheet.at(header.line),
            "no column is headed `function`, so each row was taken as one",
        );
    }
    plan.check_rows_are_functions(page)?;
    plan.read(page, notes)
}
