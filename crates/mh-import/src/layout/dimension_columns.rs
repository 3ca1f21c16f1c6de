//! A column for each dimension, or for each statistic at each dimension.
//!
//! ```text
//! algorithm,function,D10 mean,D10 std,D30 mean,D30 std
//! GWO,F1,0.52,0.04,3.71,0.35
//! GWO,F2,14.8,1.12,96.3,8.04
//! ```

use super::table::{Plan, Wide};
use super::{Fit, Layout, Match, Page};
use crate::Columns;
use crate::name::Role;

pub(super) const LAYOUT: Layout =
    Layout { name: "a column for each dimension", columns: None, recognise };

fn recognise<'a>(page: &'a Page<'a>) -> Option<Match<'a>> {
    // Algorithms may be called `D2` and `D5`, but then no column names another.
    let are_algorithms =
        page.options.columns == Some(Columns::Algorithms) && !page.header.has(Role::Algorithm);
    let wide = Wide::of(page).filter(|wide| wide.are_dimensions() && !are_algorithms)?;
    Match::new(Fit::Evident, move |notes| {
        let mut plan = Plan::new(page, wide.measures(|_, _, _| {})?);
        plan.label_rows(Role::Function);
        plan.read(page, notes)
    })
}
