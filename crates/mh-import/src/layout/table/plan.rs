//! What a layout says of a table's columns.

use std::collections::HashMap;

use crate::draft::NamedBy;
use crate::error::Refusal;
use crate::grid::{Header, Line};
use crate::layout::Page;
use crate::name::{self, Role};
use crate::notes::Notes;
use crate::{Function, Quantity};

/// The columns whose blank cells repeat the one above, as merged cells do once exported.
pub(super) const INHERITED: [Role; 4] = [Role::Algorithm, Role::Function, Role::Dim, Role::Suite];

/// A column of results, and what its title says of them.
#[derive(Debug, Clone, Default)]
pub(crate) struct Measure {
    pub column: usize,
    pub algorithm: Option<String>,
    pub function: Option<Function>,
    pub dim: Option<usize>,
    pub run: Option<String>,
    pub checkpoint: Option<f64>,
    pub is_mean: bool,
    pub deviation: Option<usize>,
    pub quantity: Option<Quantity>,
}

/// What a layout makes of a table.
pub(crate) struct Plan<'a> {
    /// With the roles as the layout has settled them.
    pub header: Header<'a>,
    pub measures: Vec<Measure>,
    /// Whether the measures are alternatives, of which a row's first filled one counts.
    pub takes_first: bool,
    /// Whether the first row is of function 1, and so on.
    pub counts_functions: bool,
    /// Whether only their order numbers the runs, which may then be checkpoints instead.
    pub assumes_runs: bool,
    /// What the measures' checkpoints count.
    pub axis: Option<Role>,
    pub named_by: NamedBy,
}

impl<'a> Plan<'a> {
    pub(crate) fn new(page: &Page<'a>, measures: Vec<Measure>) -> Self {
        Self {
            header: page.header.clone(),
            measures,
            takes_first: false,
            counts_functions: false,
            assumes_runs: !page.header.has(Role::Run) && !page.header.has(Role::Seed),
            axis: None,
            named_by: NamedBy::Field,
        }
    }

    /// Of two columns for one thing, such as a function's number and its name, keeps one.
    pub(super) fn settle_keys(&mut self, page: &Page<'_>) -> Result<(), Refusal> {
        for role in INHERITED {
            let mut columns: Vec<usize> = self.header.columns(role).collect();
            if columns.len() < 2 {
                continue;
            }
            // The numbers of functions are surer than their names, but algorithms go by name.
            let is_number = |cell: &str| matches!(name::function(cell), Function::Number(_));
            columns.sort_by_key(|&c| self.header.mostly(c, is_number) == (role == Role::Algorithm));
            let determines = |column: usize, other: usize| {
                let mut seen = HashMap::new();
                let pairs =
                    self.header.body.iter().map(|line| (line.cell(column), line.cell(other)));
                let mut pairs = pairs.filter(|(a, b)| !a.is_empty() && !b.is_empty());
                pairs.all(|(own, others)| *seen.entry(own).or_insert(others) == others)
            };
            let is_finest =
                |&&column: &&usize| columns.iter().all(|&other| determines(column, other));
            let Some(&kept) = columns.iter().take(4).find(is_finest) else {
                let listed = self.header.listed(&columns);
                return Err(page.refusal(format!(
                    "{listed} say the same thing; keep one, or rename the others"
                )));
            };
            for column in columns.into_iter().filter(|&column| column != kept) {
                self.header.roles[column] = Some(Role::Other);
            }
        }
        Ok(())
    }

    /// The columns with titles that nothing reads.
    pub(super) fn ignored(&self) -> Vec<usize> {
        let mut is_read = vec![false; self.header.titles.len()];
        for column in
            self.measures.iter().flat_map(|own| [Some(own.column), own.deviation]).flatten()
        {
            is_read[column] = true;
        }
        let is_ignored = |&column: &usize| {
            let is_idle =
                |role: Role| role.is_summary() || matches!(role, Role::Value | Role::Error);
            !is_read[column]
                && self.header.roles[column].is_none_or(is_idle)
                && !self.header.titles[column].is_empty()
        };
        (0..is_read.len()).filter(is_ignored).collect()
    }

    pub(super) fn note_skipped(&self, page: &Page<'_>, notes: &mut Notes) {
        let is_row =
            |line: &&Line| line.has_numbers() && line.cells.len() + 1 >= self.header.titles.len();
        if let Some(skipped) = self.header.above.iter().find(is_row) {
            let note = format!(
                "skipped this, as it is above the header on line {}",
                self.header.line.number
            );
            notes.add(page.sheet.at(skipped), note);
        }
        let ignored = self.ignored();
        if !ignored.is_empty() {
            notes.add_once(
                page.sheet.at(self.header.line),
                format!("ignored {}", self.header.listed(&ignored)),
            );
        }
    }
}
