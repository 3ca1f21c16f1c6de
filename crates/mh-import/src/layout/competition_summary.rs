//! The five statistics that the CEC competitions ask for, without a header: best, worst, median,
//! mean and deviation, in a row for each function.
//!
//! ```text
//! 0.00 9.95 2.98 3.41 2.10
//! 11.2 14.9 12.6 12.8 0.93
//! ```

use super::table::{Measure, Plan};
use super::{Fit, Layout, Match, Page};
use crate::grid::Line;
use crate::name::Role;

pub(super) const LAYOUT: Layout =
    Layout { name: "a competition's summary", columns: None, recognise };

/// Five independent numbers are in this order about once in 40 rows.
const FEWEST_ROWS: usize = 5;

fn recognise<'a>(page: &'a Page<'a>) -> Option<Match<'a>> {
    let header = &page.header;
    let columns: [usize; 5] = header.numeric().try_into().ok().filter(|_| !header.is_written)?;
    // `None` for a row of one value throughout, which shows nothing.
    let is_summary = |line: &Line| {
        let [Some(best), Some(worst), Some(median), Some(mean), Some(deviation)] =
            columns.map(|c| line.roughly(c))
        else {
            return Some(false);
        };
        let is_in_order = [median, mean].iter().all(|middle| (best..=worst).contains(middle));
        (best != worst || !is_in_order)
            .then_some(is_in_order && (0.0..=worst - best).contains(&deviation))
    };
    let verdicts: Vec<bool> = header.body.iter().filter_map(is_summary).collect();
    // Rounding puts the odd row out of order.
    let in_order = verdicts.iter().filter(|&&verdict| verdict).count();
    let are_curves = || header.trend_down(&columns, page.options.maximize).mostly_improves();
    if in_order < FEWEST_ROWS || 10 * in_order < 9 * verdicts.len() || are_curves() {
        return None;
    }
    Match::new(Fit::Evident, move |notes| {
        let note =
            "took the five columns as the best, worst, median, mean and deviation of each function";
        notes.assume(page.sheet.at(header.line), note);
        let mean = Measure {
            column: columns[3],
            is_mean: true,
            deviation: Some(columns[4]),
            ..Measure::default()
        };
        let mut plan = Plan::new(page, vec![mean]);
        plan.label_rows(Role::Function);
        plan.counts_functions = !plan.header.has(Role::Function);
        plan.read(page, notes)
    })
}
