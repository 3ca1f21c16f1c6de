//! Reads a table with a header, once a layout has said what its columns are.

mod lines;
mod runs;
mod wide;

use std::collections::HashMap;

pub(crate) use wide::{Wide, numbers_in};

use super::{Drafts, Page};
use crate::account::distinct;
use crate::draft::{Draft, NamedBy};
use crate::error::Refusal;
use crate::grid::{Header, Line, Measurement, Precision, is_absent, is_numeric};
use crate::name::{self, Role};
use crate::notes::{Notes, quoted};
use crate::{Decimal, Function, Quantity};

/// The columns whose blank cells repeat the one above, as merged cells do once exported.
const INHERITED: [Role; 4] = [Role::Algorithm, Role::Function, Role::Dim, Role::Suite];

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

/// One result.
#[derive(Clone, Copy)]
struct Entry<'a> {
    line: &'a Line,
    measure: &'a Measure,
    value: f64,
    deviation: Option<f64>,
    is_mean: bool,
}

/// The results of one algorithm on one problem.
struct Group<'a> {
    draft: Draft,
    entries: Vec<Entry<'a>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key<'a> {
    algorithm: Option<&'a str>,
    function: Option<Function>,
    dim: Option<usize>,
    suite: Option<&'a str>,
}

struct Reader<'a> {
    page: &'a Page<'a>,
    plan: &'a Plan<'a>,
    decimal: Decimal,
    precisions: HashMap<usize, Precision>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(page: &Page<'a>, measures: Vec<Measure>) -> Self {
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

    /// Of two columns for one thing, such as a function's number and its name, keeps one.
    fn settle_keys(&mut self, page: &Page<'_>) -> Result<(), Refusal> {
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
    fn ignored(&self) -> Vec<usize> {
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

    fn note_skipped(&self, page: &Page<'_>, notes: &mut Notes) {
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

impl<'a> Reader<'a> {
    fn groups(&self, lines: &[&'a Line], notes: &mut Notes) -> Result<Vec<Group<'a>>, Refusal> {
        let (plan, source) = (self.plan, &self.page.sheet.source);
        let columns = INHERITED.map(|role| plan.header.column(role));
        let statistics = plan.header.column(Role::Statistic);
        let mut inherited = [None; 4];
        let mut groups: Vec<Group<'a>> = Vec::new();
        let mut index: HashMap<Key<'a>, usize> = HashMap::new();
        for (&line, position) in lines.iter().zip(1..) {
            let row = self.key(line, columns, &mut inherited, notes)?;
            let statistic =
                statistics.map(|column| Role::of(line.cell(column))).or(source.statistic.map(Some));
            if statistic.is_some_and(|role| !matches!(role, Some(Role::Mean | Role::Deviation))) {
                continue;
            }
            let is_filled = |measure: &Measure| !is_absent(line.cell(measure.column));
            let first = plan.measures.iter().position(is_filled).unwrap_or(0);
            for measure in &plan.measures
                [if plan.takes_first { first..first + 1 } else { 0..plan.measures.len() }]
            {
                let function = measure.function.clone().or_else(|| row.function.clone());
                let key = Key {
                    algorithm: measure.algorithm.as_deref().or(row.algorithm),
                    function: function
                        .or(plan.counts_functions.then_some(Function::Number(position))),
                    dim: measure.dim.or(row.dim),
                    suite: row.suite,
                };
                let Some(result) = self.number(line, measure.column)? else {
                    self.note_gap(line, measure, &key, notes);
                    continue;
                };
                let place = *index.entry(key).or_insert_with_key(|key| {
                    groups.push(Group { draft: self.draft(line, key), entries: Vec::new() });
                    groups.len() - 1
                });
                if index.len() > mh_io::limits::SERIES {
                    return Err(crate::join::too_many(self.page.sheet.at(line)));
                } else if statistic == Some(Some(Role::Deviation)) {
                    groups[place].draft.deviation = Some(result.value);
                    continue;
                }
                let beside =
                    measure.deviation.map(|column| self.number(line, column)).transpose()?;
                groups[place].entries.push(Entry {
                    line,
                    measure,
                    value: result.value,
                    deviation: beside
                        .flatten()
                        .map(|deviation| deviation.value)
                        .or(result.deviation),
                    is_mean: measure.is_mean || statistic.is_some() || result.deviation.is_some(),
                });
            }
        }
        Ok(groups)
    }

    /// What the cells of a row say that it is about. `inherited` has those of the row above.
    fn key(
        &self,
        line: &'a Line,
        columns: [Option<usize>; 4],
        inherited: &mut [Option<&'a str>; 4],
        notes: &mut Notes,
    ) -> Result<Key<'a>, Refusal> {
        let sheet = self.page.sheet;
        for ((role, column), above) in INHERITED.into_iter().zip(columns).zip(inherited.iter_mut())
        {
            let Some(column) = column else { continue };
            let title = || quoted(&self.plan.header.titles[column]);
            match (line.cell(column), &above) {
                ("", None) if matches!(role, Role::Dim | Role::Suite) => {}
                ("", None) => {
                    return Err(sheet.refusal(
                        line,
                        format!("the cell under {} is empty; fill it in", title()),
                    ));
                }
                ("", Some(_)) => {
                    let note =
                        format!("took each empty cell under {} to repeat the one above", title());
                    notes.assume(sheet.at(line), note);
                }
                (cell, _) => *above = Some(cell),
            }
        }
        let [algorithm, function, dim, suite] = *inherited;
        let dimension = |cell| {
            let problem = || format!("{} is not a dimension; write a whole number", quoted(cell));
            name::dimension(cell).ok_or_else(|| sheet.refusal(line, problem()))
        };
        Ok(Key {
            algorithm: algorithm.map(name::unguarded),
            function: function.map(name::function),
            dim: dim.map(dimension).transpose()?,
            suite,
        })
    }

    fn draft(&self, line: &Line, key: &Key<'_>) -> Draft {
        Draft {
            algorithm: key.algorithm.map(String::from),
            named_by: if key.algorithm.is_some() { self.plan.named_by } else { NamedBy::File },
            function: key.function.clone(),
            dim: key.dim,
            suite: key.suite.map(name::suite),
            ..Draft::new(&self.page.sheet.source, line.number)
        }
    }

    fn note_gap(&self, line: &Line, measure: &Measure, key: &Key<'_>, notes: &mut Notes) {
        // A run that stopped early has no later checkpoints.
        if measure.checkpoint.is_none() {
            let algorithm = key.algorithm.map_or(String::new(), |name| format!(" for {name}"));
            let function =
                key.function.as_ref().map_or(String::new(), |name| format!(" on {name}"));
            let dim = key.dim.map_or(String::new(), |dim| format!(", D = {dim}"));
            notes.add(self.page.sheet.at(line), format!("no result{algorithm}{function}{dim}"));
        }
    }

    fn number(&self, line: &Line, column: usize) -> Result<Option<Measurement>, Refusal> {
        let Some(cell) = line.cells.get(column).filter(|cell| !is_absent(cell)) else {
            return Ok(None);
        };
        let problem = || {
            let place =
                format!("{} under {}", quoted(cell), quoted(&self.plan.header.titles[column]));
            let remedy = match is_numeric(cell) {
                true => "write it with the decimal mark of the others",
                false => "write NaN for a failed run, or nothing for a missing one",
            };
            self.page.sheet.refusal(line, format!("{place} is not a number; {remedy}"))
        };
        cell.measurement(self.decimal).map(Some).ok_or_else(problem)
    }
}
