//! One column of results, and a row for each run, mean or checkpoint.
//!
//! ```text
//! algorithm,function,run,value
//! GWO,F1,1,0.52
//! GWO,F1,2,0.47
//! ```

use super::table::{Measure, Plan, Wide};
use super::{Drafts, Fit, Layout, Match, Page, run_columns};
use crate::advice::Advice;
use crate::name::{Evidence, Heading, Role, bare, evidence_of_function};
use crate::notes::{Notes, quoted};
use crate::{Columns, Quantity};

pub(super) const LAYOUT: Layout =
    Layout { name: "a row for each result", columns: None, recognise };

fn recognise<'a>(page: &'a Page<'a>) -> Option<Match<'a>> {
    let header = &page.header;
    let is_named = header.has(Role::Error) || header.has(Role::Value);
    let has_result = is_named || header.has(Role::Mean) || header.has(Role::Best);
    let has_keys = header.has(Role::Algorithm) && header.has(Role::Function);
    let fits = match Wide::of(page) {
        None => has_result,
        _ if is_named => page.options.value_column.is_some() || !has_curves(page),
        Some(_) if run_columns::untitled_runs(page).is_some() => false,
        Some(wide) if wide.are_no_names() => {
            has_keys && !has_result && wide.columns.len() == 1 && wide.are_whole()
        }
        Some(wide) if has_keys => {
            let has_runs = wide.subjects().any(|title| crate::name::run_number(title).is_some());
            let are_asked = page.options.columns == Some(Columns::Runs)
                && !has_result
                && wide.columns.len() > 1;
            !has_runs && !are_asked
        }
        // In `function,GWO,PSO,mean,std` the last two sum up the others.
        Some(wide) => {
            let comes_first = header.column(Role::Mean).is_some_and(|mean| mean < wide.columns[0]);
            header.has(Role::Deviation) && comes_first && !wide.are_functions()
        }
    };
    Match::new(Fit::Evident, |notes| read(page, notes)).filter(|_| fits)
}

/// EvoloPy writes `Best` beside a column for each iteration.
fn has_curves(page: &Page<'_>) -> bool {
    (super::checkpoint_columns::LAYOUT.recognise)(page)
        .is_some_and(|found| found.fit == Fit::Evident)
}

fn read<'a>(page: &'a Page<'a>, notes: &mut Notes) -> Drafts {
    let (header, options) = (&page.header, page.options);
    let of = |role| header.columns(role).collect::<Vec<_>>();
    let (errors, values, means) = (of(Role::Error), of(Role::Value), of(Role::Mean));
    let is_chosen = |title: &String| {
        options.value_column.as_ref().is_some_and(|own| own.eq_ignore_ascii_case(title))
    };
    let chosen = header.titles.iter().position(is_chosen);
    let is_beyond =
        |&column: &usize| column >= header.line.cells.len() && header.titles[column].is_empty();
    if let Some(column) = header.numeric().into_iter().find(is_beyond) {
        let problem = "has numbers but no header, and these are not the runs behind the mean";
        return Err(page.refusal(format!("column {} {problem}; give it one", column + 1)));
    }
    let mut candidates = [&errors[..], &values, &means, &of(Role::Best)].concat();
    if candidates.is_empty() {
        candidates = header.numeric();
        candidates
            .retain(|&column| Heading::of(&header.titles[column]).role != Some(Role::Deviation));
    }
    let columns = match (chosen, errors.len(), values.len(), means.len()) {
        (Some(chosen), ..) => vec![chosen],
        _ if candidates.len() == 1 => candidates,
        // An error is small when it is good, whichever way its problem goes.
        (_, 1, 1, 0) if options.maximize => values,
        // Where no minimum is known, the error is empty and the value counts.
        (_, 1, 0 | 1, 0) | (_, 0, 1, 0) | (_, 0, 0, 1) => [errors, values, means].concat(),
        _ => {
            let problem = format!(
                "any of {} could hold the results; remove all but one",
                header.listed(&candidates)
            );
            let advice =
                candidates.iter().map(|&column| Advice::ValueColumn(header.titles[column].clone()));
            return Err(page.refusal(problem).trying(advice));
        }
    };
    if let (Some(wanted), None) = (&options.value_column, chosen) {
        let note = format!("no column is {}; read {}", quoted(wanted), header.listed(&columns));
        notes.add(page.sheet.at(header.line), note);
    }
    let has_both = header.has(Role::Error) && header.has(Role::Value);
    let measures = columns.iter().map(|&column| measure(page, column, has_both)).collect();
    let mut plan = Plan { takes_first: true, ..Plan::new(page, measures) };
    if header.has_labels()
        && !header.mostly(0, crate::grid::is_numeric)
        && header.titles[0].is_empty()
    {
        plan.label_rows(if header.has(Role::Function) { Role::Algorithm } else { Role::Function });
    }
    // An unknown column may well be the one that names the problem.
    let unknown = (0..header.titles.len()).filter(|&column| {
        let varies = || crate::distinct::distinct(header.cells(column)).len() > 1;
        plan.header.roles[column].is_none()
            && !columns.contains(&column)
            && !header.titles[column].is_empty()
            && varies()
    });
    let unknown: Vec<usize> = unknown.collect();
    let is_in_name = evidence_of_function(&page.sheet.source) >= Evidence::Numbered;
    if !plan.header.has(Role::Function) && !is_in_name && !unknown.is_empty() {
        let problem =
            format!("no column is headed `function`; rename or remove {}", header.listed(&unknown));
        return Err(page.refusal(problem));
    }
    plan.read(page, notes)
}

fn measure(page: &Page<'_>, column: usize, has_both: bool) -> Measure {
    let header = &page.header;
    let heading = Heading::of(&header.titles[column]);
    let is_mean = header.roles[column] == Some(Role::Mean) || heading.role == Some(Role::Mean);
    let deviations: Vec<(usize, Heading)> =
        (header.titles.iter().map(|title| Heading::of(title)).enumerate())
            .filter(|(c, own)| {
                header.roles[*c] == Some(Role::Deviation)
                    || own.role == Some(Role::Deviation) && own.subject == heading.subject
            })
            .collect();
    // Of `std_error` and `std_value`, the one that goes with this mean.
    let alike = deviations
        .iter()
        .find(|(_, own)| own.subject == heading.subject && own.is_error == heading.is_error);
    let only = deviations.first().filter(|_| deviations.len() == 1);
    // `value,std` is a mean too, unless the rows are runs.
    let is_mean = is_mean
        || only.is_some_and(|(c, _)| *c == column + 1)
            && !header.has(Role::Run)
            && !header.has(Role::Seed);
    let is_error =
        header.roles[column] == Some(Role::Error) || bare(&header.titles[column]).contains("err");
    Measure {
        column,
        is_mean,
        deviation: alike.or(only).map(|&(column, _)| column).filter(|_| is_mean),
        quantity: if is_error {
            Some(Quantity::Error)
        } else {
            has_both.then_some(Quantity::Value)
        },
        ..Measure::default()
    }
}
