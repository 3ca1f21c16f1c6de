//! Reads the cells of a table, and groups its results by algorithm and problem.

use std::collections::HashMap;

use super::plan::{INHERITED, Measure, Plan};
use crate::draft::{Draft, NamedBy};
use crate::error::Refusal;
use crate::grid::{Line, Measurement, Precision, is_absent, is_numeric};
use crate::layout::Page;
use crate::name::{self, Role};
use crate::notes::{Notes, quoted};
use crate::{Decimal, Function};

/// One result.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub line: &'a Line,
    pub measure: &'a Measure,
    pub value: f64,
    pub deviation: Option<f64>,
    pub is_mean: bool,
}

/// The results of one algorithm on one problem.
pub(super) struct Group<'a> {
    pub draft: Draft,
    pub entries: Vec<Entry<'a>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key<'a> {
    algorithm: Option<&'a str>,
    function: Option<Function>,
    dim: Option<usize>,
    suite: Option<&'a str>,
}

pub(super) struct Reader<'a> {
    pub page: &'a Page<'a>,
    pub plan: &'a Plan<'a>,
    pub decimal: Decimal,
    pub precisions: HashMap<usize, Precision>,
}

impl<'a> Reader<'a> {
    pub(super) fn groups(
        &self,
        lines: &[&'a Line],
        notes: &mut Notes,
    ) -> Result<Vec<Group<'a>>, Refusal> {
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
