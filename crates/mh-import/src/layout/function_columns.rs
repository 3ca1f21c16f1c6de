//! A column for each function, and a row for each run, algorithm or checkpoint.
//!
//! ```text
//! run,F1,F2
//! 1,0.52,14.8
//! 2,0.47,15.1
//! ```

use super::table::{Plan, Wide};
use super::{Drafts, Fit, Layout, Match, Page};
use crate::grid::whole;
use crate::name::{self, Evidence, Role, evidence_of_function};
use crate::notes::Notes;
use crate::{Columns, Function};

pub(super) const LAYOUT: Layout =
    Layout { name: "a column for each function", columns: Some(Columns::Functions), recognise };

fn recognise<'a>(page: &'a Page<'a>) -> Option<Match<'a>> {
    let header = &page.header;
    let wide = Wide::of(page).filter(|_| !header.has(Role::Function))?;
    let is_of_one_function = evidence_of_function(&page.sheet.source) == Evidence::Stated;
    let has_keys = header.has(Role::Algorithm) || header.has(Role::Run);
    let fit = if wide.are_functions() {
        Fit::Evident
    } else if is_of_one_function
        || wide.are_numbered_checkpoints()
        || wide.subjects().any(name::is_algorithm)
    {
        Fit::IfAsked
    } else if wide.are_whole() {
        if has_keys { Fit::Evident } else { Fit::Possible }
    } else if wide.are_no_names() {
        Fit::IfAsked
    } else if header.has(Role::Algorithm) {
        Fit::Evident
    } else {
        Fit::Possible
    };
    Match::new(fit, move |notes| read(page, &wide, notes))
}

pub(super) fn read<'a>(page: &'a Page<'a>, wide: &Wide<'a>, notes: &mut Notes) -> Drafts {
    let header = &page.header;
    let are_numbered = !header.is_written || wide.are_whole();
    if are_numbered && header.trend_across(&wide.columns, page.options.maximize).converges() {
        return Err(page.refusal(
            "the columns only ever improve, so they are checkpoints and not functions; head them \
             `Iter1`, `Iter2` and so on, or keep only the last",
        ));
    }
    if wide.are_whole() && page.options.columns.is_none() {
        notes.assume(page.sheet.at(header.line), "took the numbered columns as functions");
    }
    let measures = wide.measures(|measure, subject, place| {
        measure.function = Some(if subject.is_empty() {
            Function::Number(place)
        } else {
            name::function(subject)
        });
    })?;
    let mut plan = Plan::new(page, measures);
    // An index from pandas says nothing, and may be 0 in every row.
    if !header.mostly(0, |label| whole(label).is_some()) {
        plan.label_rows(Role::Algorithm);
    }
    plan.read(page, notes)
}
