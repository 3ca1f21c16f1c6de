//! A column for each run, and a row for each function. The runs may follow their mean and
//! deviation without titles.
//!
//! ```text
//! function,run1,run2
//! F1,0.52,0.47
//! F2,14.8,15.1
//! ```

use super::table::{Measure, Plan, Wide};
use super::{Drafts, Fit, Layout, Match, Page};
use crate::Columns;
use crate::grid::{Line, Precision, whole};
use crate::name::{self, Evidence, Role, evidence_of_function};
use crate::notes::Notes;

pub(super) const LAYOUT: Layout =
    Layout { name: "a column for each run", columns: Some(Columns::Runs), recognise };

fn recognise<'a>(page: &'a Page<'a>) -> Option<Match<'a>> {
    let header = &page.header;
    let wide = Wide::of(page).filter(|_| !header.has(Role::Run))?;
    if let Some(columns) = untitled_runs(page) {
        let measure = |(&column, run): (&usize, u32)| Measure {
            column,
            run: Some(run.to_string()),
            ..Measure::default()
        };
        let measures = columns.iter().zip(1..).map(measure).collect();
        return Match::new(Fit::Evident, move |notes| read(page, measures, true, notes));
    }
    let is_of_one_function = evidence_of_function(&page.sheet.source) == Evidence::Stated;
    let has_named_rows = header.has_labels() && header.mostly(0, |label| whole(label).is_none());
    let has_function =
        header.has(Role::Function) || header.has(Role::Algorithm) && is_of_one_function;
    let are_numbered = wide.count_up() && !wide.are_numbered_checkpoints();
    let fit = if has_function && are_numbered || wide.are_runs() && (has_function || has_named_rows)
    {
        Fit::Evident
    } else if !header.is_written || wide.are_runs() || are_numbered {
        Fit::Possible
    } else {
        Fit::IfAsked
    };
    Match::new(fit, move |notes| {
        if fit == Fit::Evident && are_numbered && page.options.columns.is_none() {
            notes.assume(page.sheet.at(header.line), "took the numbered columns as runs");
        }
        let measures = wide.measures(|measure, subject, place| {
            measure.run = Some(if subject.is_empty() { place.to_string() } else { subject.into() });
        })?;
        read(page, measures, wide.are_runs(), notes)
    })
}

/// The columns without titles whose mean, row by row, is the one under `mean`.
pub(super) fn untitled_runs(page: &Page<'_>) -> Option<Vec<usize>> {
    let header = &page.header;
    let mean = header.column(Role::Mean)?;
    let untitled = header.numeric().into_iter().filter(|&column| header.titles[column].is_empty());
    let untitled: Vec<usize> = untitled.collect();
    let columns =
        untitled.chunk_by(|a, b| a + 1 == *b).next().filter(|columns| columns.len() > 1)?;
    let precision =
        |c: usize| Precision::of(header.body.iter().filter_map(|line| line.cells.get(c)));
    let precisions = [precision(mean), precision(columns[0])];
    let agrees = |line: &Line| {
        let runs: Vec<f64> = columns.iter().filter_map(|&column| line.roughly(column)).collect();
        let (stated, own) = (line.roughly(mean)?, runs.iter().sum::<f64>() / runs.len() as f64);
        let rounding: f64 = precisions.iter().map(|precision| precision.rounding(stated)).sum();
        (!runs.is_empty())
            .then(|| (stated - own).abs() <= rounding + 1e-6 * stated.abs() + crate::curve::SOLVED)
    };
    let verdicts: Vec<bool> = header.body.iter().filter_map(agrees).collect();
    (2 * verdicts.iter().filter(|&&agrees| agrees).count() > verdicts.len())
        .then(|| columns.to_vec())
}

fn read<'a>(
    page: &'a Page<'a>,
    measures: Vec<Measure>,
    are_stated: bool,
    notes: &mut Notes,
) -> Drafts {
    let header = &page.header;
    let mut plan = Plan { assumes_runs: !are_stated, ..Plan::new(page, measures) };
    let is_of_one_function = evidence_of_function(&page.sheet.source) == Evidence::Stated;
    let has_checkpoints =
        [Role::Milestone, Role::Iteration, Role::Evaluations].iter().any(|&role| header.has(role));
    let has_words = header.mostly(0, |label| whole(label).is_none());
    if has_words
        && (is_of_one_function
            || header.has(Role::Function)
            || header.mostly(0, name::is_algorithm))
    {
        plan.label_rows(Role::Algorithm);
    } else if !is_of_one_function && !has_checkpoints {
        plan.label_rows(Role::Function);
    }
    let is_keyed = plan.header.has(Role::Function) || plan.header.has(Role::Algorithm);
    plan.counts_functions = !is_keyed && !is_of_one_function && !has_checkpoints;
    plan.check_rows_are_functions(page)?;
    plan.read(page, notes)
}
