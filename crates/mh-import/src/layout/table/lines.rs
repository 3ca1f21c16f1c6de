//! Picks the lines with results out of a table's body.

use mh_io::words::list;

use super::Plan;
use crate::advice::Advice;
use crate::distinct::distinct;
use crate::error::Refusal;
use crate::grid::{Line, is_numeric, whole};
use crate::layout::Page;
use crate::name::{self, Role};
use crate::notes::{Notes, quoted};

/// The body without repeats of the header, rows of totals, notes at the end, and rows of other
/// indicators; and the indicator, if a column names one.
pub(super) fn with_results<'a>(
    page: &Page<'a>,
    plan: &Plan<'a>,
    notes: &mut Notes,
) -> Result<(Vec<&'a Line>, Option<&'a str>), Refusal> {
    let (sheet, header) = (page.sheet, &plan.header);
    let has_number =
        |line: &Line| plan.measures.iter().any(|own| is_numeric(line.cell(own.column)));
    let end = header.body.iter().rposition(has_number).map_or(0, |last| last + 1);
    let totals = Totals::of(plan);
    let is_blanks = sheet.delimiter == Some(b' ');
    let mut lines = Vec::new();
    for (position, line) in header.body.iter().enumerate() {
        let is_text = (line.filled().count() == 1 || is_blanks) && !has_number(line);
        let counts =
            || format!("{} fields under a header of {}", line.cells.len(), header.titles.len());
        if header.is_written && line.cells == header.line.cells {
            continue;
        } else if let Some(label) = totals.label(line, position) {
            notes.add(sheet.at(line), format!("skipped the row of {}", quoted(label)));
        } else if is_text && position >= end {
            notes.add(sheet.at(line), "skipped this line, which has no results");
        } else if is_text && !is_number(line.cell(0)) {
            let remedy = "remove it or, if it starts another table, put that in a file of its own";
            let problem =
                format!("{} stands alone among the results; {remedy}", quoted(&line.joined()));
            return Err(sheet.refusal(line, problem));
        } else if line.cells.len() > header.titles.len() {
            let remedy = "head every column, and quote what holds the delimiter";
            return Err(sheet.refusal(line, format!("{}; {remedy}", counts())));
        } else if is_blanks && line.cells.len() < header.titles.len() {
            let remedy = "and blanks do not show which is missing; write NA there";
            return Err(sheet.refusal(line, format!("{}, {remedy}", counts())));
        } else {
            lines.push(line);
        }
    }
    let mut indicator = None;
    for column in header.columns(Role::Indicator) {
        indicator = of_one_indicator(page, column, &mut lines)?.or(indicator);
    }
    Ok((lines, indicator))
}

/// Whether a label numbers a function or a run.
fn is_number(label: &str) -> bool {
    name::is_numbered_function(label) || name::run_number(label).or(whole(label)).is_some()
}

/// Tells the rows that sum up others, such as `Mean` and `p`, from problems with such names.
struct Totals<'a> {
    plan: &'a Plan<'a>,
    /// Each column of labels, and the first row from which a doubtful label is a total.
    columns: Vec<(usize, usize)>,
}

impl<'a> Totals<'a> {
    fn of(plan: &'a Plan<'a>) -> Self {
        let header = &plan.header;
        let labels = [Role::Function, Role::Run].into_iter().filter_map(|role| header.column(role));
        let is_label = |&column: &usize| {
            !matches!(header.roles[column], Some(Role::Statistic | Role::Indicator))
        };
        let start = |column: usize| {
            let is_ordinary =
                |line: &Line| line.has_numbers() && !name::may_be_summary(line.cell(column));
            if header.mostly(column, is_number) {
                0
            } else if header.mostly(column, |label| label.chars().count() == 1) {
                usize::MAX
            } else {
                header.body.iter().rposition(is_ordinary).map_or(usize::MAX, |last| last + 1)
            }
        };
        let columns = distinct(labels.chain([0]).filter(is_label));
        Self { plan, columns: columns.into_iter().map(|column| (column, start(column))).collect() }
    }

    fn label<'l>(&self, line: &'l Line, position: usize) -> Option<&'l str> {
        let header = &self.plan.header;
        // An algorithm may be called `Best`, but then its row names a function.
        let is_algorithm = |column: usize| {
            header.roles[column] == Some(Role::Algorithm)
                && header.column(Role::Function).is_none_or(|own| !line.cell(own).is_empty())
        };
        self.columns.iter().find_map(|&(column, start)| {
            let label = line.cell(column);
            let is_total =
                || name::is_summary(label) || position >= start && name::may_be_summary(label);
            (!is_numeric(label) && !is_algorithm(column) && is_total()).then_some(label)
        })
    }
}

/// Keeps the lines of the chosen indicator. A distance and a time are never runs of one sample.
fn of_one_indicator<'a>(
    page: &Page<'a>,
    column: usize,
    lines: &mut Vec<&'a Line>,
) -> Result<Option<&'a str>, Refusal> {
    let names =
        distinct(lines.iter().map(|line| line.cell(column)).filter(|name| !name.is_empty()));
    let title = quoted(&page.header.titles[column]);
    let listed = list(names.iter().map(|name| quoted(name)), 6);
    let chosen = page.options.indicator.as_ref();
    let problem = match (chosen, &names[..]) {
        (_, []) => return Ok(None),
        (None, [only]) => return Ok(Some(only)),
        (None, _) => {
            format!("the column {title} names several indicators, {listed}; keep the rows of one")
        }
        (Some(chosen), _) => match names
            .iter()
            .find(|name| name.to_lowercase() == chosen.to_lowercase())
        {
            Some(&name) => {
                let mut above = "";
                lines.retain(|line| {
                    above = Some(line.cell(column)).filter(|own| !own.is_empty()).unwrap_or(above);
                    above == name
                });
                return Ok(Some(name));
            }
            None => format!("the column {title} has no indicator {}, but {listed}", quoted(chosen)),
        },
    };
    Err(page.refusal(problem).trying(names.iter().map(|&name| Advice::Indicator(name.into()))))
}
