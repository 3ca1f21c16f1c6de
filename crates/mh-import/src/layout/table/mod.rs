//! Reads a table with a header, once a layout has said what its columns are.

mod lines;
mod plan;
mod reader;
mod runs;
mod wide;

use std::collections::HashMap;

pub(crate) use plan::{Measure, Plan};
use reader::{Entry, Group, Reader};
pub(crate) use wide::{Wide, numbers_in};

use super::{Drafts, Page};
use crate::Function;
use crate::distinct::distinct;
use crate::draft::Draft;
use crate::grid::Precision;
use crate::name;
use crate::notes::{Notes, quoted};

impl<'a> Plan<'a> {
    pub(super) fn read(mut self, page: &Page<'a>, notes: &mut Notes) -> Drafts {
        self.settle_keys(page)?;
        self.note_skipped(page, notes);
        let (lines, indicator) = lines::with_results(page, &self, notes)?;
        let columns =
            || self.measures.iter().flat_map(|own| [Some(own.column), own.deviation]).flatten();
        let cells = |column: usize| {
            lines.iter().filter_map(move |&line| Some((line, line.cells.get(column)?)))
        };
        let reader = Reader {
            page,
            plan: &self,
            decimal: page.sheet.decimal(columns().flat_map(cells), page.options, notes)?,
            precisions: columns()
                .map(|c| (c, Precision::of(cells(c).map(|(_, cell)| cell))))
                .collect(),
        };
        let mut groups = reader.groups(&lines, notes)?;
        // The first column is the control, even if its first cell is empty.
        let algorithms = distinct(self.measures.iter().filter_map(|own| own.algorithm.as_deref()));
        let places: HashMap<&str, usize> = algorithms.into_iter().zip(0..).collect();
        groups.sort_by_key(|group| places.get(group.draft.algorithm.as_deref()?).copied());
        note_odd_function(&groups, notes);

        let mut drafts = runs::drafts(&reader, groups, notes)?;
        let titles = self
            .measures
            .iter()
            .filter(|_| self.takes_first)
            .map(|own| &*self.header.titles[own.column]);
        if let Some(name) = titles.chain(indicator).find(|name| is_maximized(name)) {
            notes.assume(
                page.sheet.at(self.header.line),
                format!("took a larger {} as better", quoted(name)),
            );
            drafts.iter_mut().for_each(|draft| draft.maximize = Some(true));
        }
        match drafts.is_empty() {
            true => Err(page.refusal("there are no results under this header")),
            false => Ok(drafts),
        }
    }
}

/// The indicators of which more is better, whatever the problem.
fn is_maximized(name: &str) -> bool {
    ["hv", "hypervolume"].contains(&name::bare(name).as_str())
}

/// A row such as `Score` under `F1` to `F30` may be a total that nothing recognised.
fn note_odd_function(groups: &[Group<'_>], notes: &mut Notes) {
    let is_numbered = |group: &&Group<'_>| match &group.draft.function {
        Some(Function::Name(name)) => name::is_numbered_function(name),
        _ => true,
    };
    let odd = groups.iter().find(|group| !is_numbered(group));
    if let Some(Draft { function: Some(function), .. }) = odd.map(|group| &group.draft)
        && let Some(odd) = odd.filter(|_| groups.iter().any(|group| is_numbered(&group)))
    {
        notes.add(
            odd.draft.place(),
            format!("took `{function}` as a function, like the numbered ones"),
        );
    }
}
