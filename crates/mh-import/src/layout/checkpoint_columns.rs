//! A row for each run, and a column for each iteration or count of evaluations, as EvoloPy writes.
//!
//! ```text
//! Optimizer,objfname,Iter1,Iter2,Iter3
//! GWO,F1,96.4,8.89,0.52
//! GWO,F1,88.1,7.02,0.47
//! ```

use super::table::{Measure, Plan, Wide, numbers_in};
use super::{Fit, Layout, Match, Page};
use crate::Columns;
use crate::curve::{ascends, counts_up};
use crate::name::{Role, checkpoint};

pub(super) const LAYOUT: Layout =
    Layout { name: "a column for each checkpoint", columns: None, recognise };

fn recognise<'a>(page: &'a Page<'a>) -> Option<Match<'a>> {
    let header = &page.header;
    // Beside a mean and a deviation, `25%` and `75%` are quartiles.
    let is_summary = header.has(Role::Mean) && header.has(Role::Deviation);
    let wide = Wide::of(page).filter(|_| header.is_written && !is_summary)?;
    let titled = wide
        .columns
        .iter()
        .filter_map(|&column| Some((column, checkpoint(&header.titles[column])?)));
    let (mut columns, titled): (Vec<usize>, Vec<(Role, f64)>) = titled.unzip();
    let (role, numbers) = if let [(role, _), _, ..] = titled[..] {
        (role, titled.iter().map(|&(_, number)| number).collect())
    } else {
        // Without a column that says what the rows are, numbered columns make a matrix.
        let has_keys =
            [Role::Algorithm, Role::Function, Role::Run].iter().any(|&role| header.has(role));
        let numbers =
            numbers_in(wide.subjects()).filter(|_| has_keys && wide.are_numbered_checkpoints())?;
        columns.clone_from(&wide.columns);
        let is_share = numbers.last().is_some_and(|&last| last == 1.0 || last == 100.0)
            && !counts_up(&numbers);
        (if is_share { Role::Milestone } else { Role::Iteration }, numbers)
    };
    // Some people call a run an iteration, and say so with the setting.
    let trend = || header.trend_across(&columns, page.options.maximize);
    if !ascends(&numbers)
        || page.options.columns == Some(Columns::Runs) && !trend().mostly_improves()
    {
        return None;
    }
    Match::new(Fit::Evident, move |notes| {
        let measure =
            |(column, number)| Measure { column, checkpoint: Some(number), ..Measure::default() };
        let mut plan = Plan {
            axis: Some(role),
            ..Plan::new(page, columns.into_iter().zip(numbers).map(measure).collect())
        };
        if !header.mostly(0, crate::grid::is_numeric) {
            plan.label_rows(Role::Algorithm);
        }
        plan.read(page, notes)
    })
}
