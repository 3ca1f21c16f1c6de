//! Works out what each column of a table holds, or says why that cannot be known.

use std::collections::HashSet;

use super::header::Header;
use super::names::{self, Role, bare};
use super::number::{is_numeric, whole};
use super::sheet::{Sheet, quoted};
use super::{Columns, Notes, ReadOptions};
use crate::words::list;
use crate::{Error, Quantity};

/// A column of results.
pub(super) struct Measure {
    pub column: usize,
    /// In a wide table, the algorithm, function or run that the column is for.
    pub title: String,
    pub is_mean: bool,
    pub deviation: Option<usize>,
    pub quantity: Option<Quantity>,
}

pub(super) struct Layout {
    roles: Vec<Option<Role>>,
    /// What the measures are in a wide table. In a long one, a row's first filled measure counts.
    pub wide: Option<Columns>,
    pub measures: Vec<Measure>,
}

impl Layout {
    pub(super) fn of(
        sheet: &Sheet,
        header: &Header<'_>,
        options: &ReadOptions,
        notes: &mut Notes,
    ) -> Result<Self, Error> {
        let roles = (0..header.titles.len()).map(|column| role(header, column, options)).collect();
        let layout = Self { roles, wide: None, measures: Vec::new() };
        let mut reader = LayoutReader { layout, sheet, header, options, notes };
        reader.read()?;
        Ok(reader.layout)
    }

    pub(super) fn column(&self, role: Role) -> Option<usize> {
        self.columns(Some(role)).next()
    }

    fn columns(&self, role: Option<Role>) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |&column| self.roles[column] == role)
    }

    fn has(&self, role: Role) -> bool {
        self.column(role).is_some()
    }
}

fn cells<'a>(header: &Header<'a>, column: usize) -> impl Iterator<Item = &'a str> {
    header.body.iter().map(move |line| line.cell(column)).filter(|cell| !cell.is_empty())
}

/// Whether the column has cells and most of them pass; totals and notes below a table may not.
fn mostly(header: &Header<'_>, column: usize, test: impl Fn(&str) -> bool) -> bool {
    let sample: Vec<&str> = cells(header, column).take(500).collect();
    2 * sample.iter().filter(|cell| test(cell)).count() > sample.len()
}

fn role(header: &Header<'_>, column: usize, options: &ReadOptions) -> Option<Role> {
    let title = &header.titles[column];
    let is_chosen =
        options.value_column.as_ref().is_some_and(|chosen| chosen.eq_ignore_ascii_case(title));
    let follows =
        |letter: &str| column > 0 && header.titles[column - 1].eq_ignore_ascii_case(letter);
    match Role::of(title) {
        Some(role @ (Role::Error | Role::Mean)) if is_chosen => Some(role),
        _ if is_chosen => Some(Role::Value),
        _ if mostly(header, column, names::is_summary)
            && cells(header, column).any(|cell| Role::of(cell) == Some(Role::Mean)) =>
        {
            Some(Role::Statistic)
        }
        Some(Role::Statistic) => None,
        role @ (Some(Role::Other) | None)
            if mostly(header, column, |cell| names::function_number(cell).is_some()) =>
        {
            let named_elsewhere =
                header.titles.iter().any(|title| Role::of(title) == Some(Role::Function));
            if named_elsewhere { role } else { Some(Role::Function) }
        }
        // These letters may also be the names of algorithms A, B, C, D and so on.
        None if bare(title) == "d"
            && !follows("c")
            && mostly(header, column, |cell| whole(cell).is_some()) =>
        {
            Some(Role::Dim)
        }
        None if bare(title) == "f" && column == 0 => Some(Role::Function),
        role => role,
    }
}

struct LayoutReader<'a> {
    layout: Layout,
    sheet: &'a Sheet,
    header: &'a Header<'a>,
    options: &'a ReadOptions,
    notes: &'a mut Notes,
}

impl LayoutReader<'_> {
    fn read(&mut self) -> Result<(), Error> {
        for role in [Role::Algorithm, Role::Function, Role::Run, Role::Dim, Role::Suite] {
            let columns: Vec<usize> = self.layout.columns(Some(role)).collect();
            if columns.len() > 1 {
                return Err(self.error(format!(
                    "{} say the same thing; keep one, or rename the others",
                    self.titles(&columns)
                )));
            }
        }
        let (mut numeric, mut words): (Vec<usize>, Vec<usize>) = (self.layout.columns(None))
            .filter(|&column| {
                cells(self.header, column).next().is_some()
                    || !self.header.titles[column].is_empty()
            })
            .partition(|&column| cells(self.header, column).any(is_numeric));
        // An untitled first column of numbers labels the rows.
        if numeric.first() == Some(&0)
            && matches!(bare(&self.header.titles[0]).as_str(), "" | "unnamed0")
        {
            words.insert(0, numeric.remove(0));
        }
        let has_result = [Role::Error, Role::Value, Role::Mean, Role::Best]
            .into_iter()
            .any(|role| self.layout.has(role));
        let named_result = self.layout.has(Role::Error) || self.layout.has(Role::Value);
        let both_keys = self.layout.has(Role::Algorithm) && self.layout.has(Role::Function);
        let has_runs =
            numeric.iter().any(|&column| names::run_number(&self.header.titles[column]).is_some());
        if let (true, false, &[only]) = (both_keys, has_result || has_runs, &numeric[..]) {
            self.layout.roles[only] = Some(Role::Value);
            self.long(words)
        } else if has_result && (numeric.is_empty() || named_result || both_keys && !has_runs) {
            words.extend(numeric);
            self.long(words)
        } else {
            self.wide(&numeric, words)
        }
    }

    fn long(&mut self, ignored: Vec<usize>) -> Result<(), Error> {
        let of = |role| self.layout.columns(Some(role)).collect::<Vec<_>>();
        let (errors, values, means) = (of(Role::Error), of(Role::Value), of(Role::Mean));
        let titles = &self.header.titles;
        let chosen = self.options.value_column.as_ref();
        let chosen = chosen
            .and_then(|chosen| titles.iter().position(|title| title.eq_ignore_ascii_case(chosen)));
        let columns = match (chosen, errors.len(), values.len(), means.len()) {
            (Some(chosen), ..) => vec![chosen],
            (_, 0, 0, 0) if of(Role::Best).len() == 1 => of(Role::Best),
            // Where no minimum is known, the error is empty and the value counts.
            (_, 1, 0 | 1, 0) | (_, 0, 1, 0) | (_, 0, 0, 1) => [errors, values, means].concat(),
            _ => {
                let candidates = self.titles(&[errors, values, means, of(Role::Best)].concat());
                return Err(self.error(format!(
                    "any of {candidates} could hold the results; name one with --value-column"
                )));
            }
        };
        if let (Some(wanted), None) = (&self.options.value_column, chosen) {
            self.notes.add(
                self.sheet.at(self.header.line),
                format!("no column is {}; read {}", quoted(wanted), self.titles(&columns)),
            );
        }
        for &column in &columns {
            let is_mean = self.layout.roles[column] == Some(Role::Mean);
            let quantity = match bare(&titles[column]).contains("err") {
                true => Some(Quantity::Error),
                false => (columns.len() > 1).then_some(Quantity::Value),
            };
            let deviation = self.layout.column(Role::Deviation).filter(|_| is_mean);
            self.layout.measures.push(Measure {
                column,
                title: titles[column].clone(),
                is_mean,
                deviation,
                quantity,
            });
        }
        if !self.layout.has(Role::Function) && !ignored.is_empty() {
            let candidates = self.titles(&ignored);
            return Err(self
                .error(format!("no column is headed `function`; rename or remove {candidates}")));
        }
        self.note_ignored(ignored);
        Ok(())
    }

    fn wide(&mut self, numeric: &[usize], mut ignored: Vec<usize>) -> Result<(), Error> {
        self.add_wide_measures(numeric)?;
        let mut seen = HashSet::new();
        if let Some(twice) =
            self.layout.measures.iter().find(|measure| !seen.insert(&measure.title))
        {
            return Err(
                self.error(format!("two columns are headed {}; rename one", quoted(&twice.title)))
            );
        }
        let Some(columns) = self.wide_columns() else {
            let titles = self.titles(
                &self.layout.measures.iter().map(|measure| measure.column).collect::<Vec<_>>(),
            );
            let remedy = match self.layout.has(Role::Algorithm) && self.layout.has(Role::Function) {
                true => "name the one with the results with --value-column, or pass --columns runs",
                false => "pass --columns algorithms, --columns functions or --columns runs",
            };
            return Err(self.error(format!("cannot tell what the columns {titles} are; {remedy}")));
        };
        let (own, rows) = match columns {
            Columns::Algorithms => (Role::Algorithm, Role::Function),
            Columns::Functions => (Role::Function, Role::Algorithm),
            Columns::Runs => (Role::Run, Role::Function),
        };
        if let Some(column) = self.layout.column(own) {
            return Err(self.error(format!(
                "--columns contradicts the column {}; leave it out",
                self.titles(&[column])
            )));
        }
        if ignored.first() == Some(&0) && !self.layout.has(rows) {
            ignored.remove(0);
            let numbers_runs = |cell: &str| {
                names::run_number(cell)
                    .or(whole(cell).filter(|_| rows == Role::Algorithm))
                    .is_some()
            };
            self.layout.roles[0] =
                Some(if mostly(self.header, 0, numbers_runs) { Role::Run } else { rows });
        }
        self.layout.wide = Some(columns);
        let summaries = [Role::Mean, Role::Deviation, Role::Best, Role::Seconds, Role::Other];
        ignored.extend(summaries.into_iter().flat_map(|role| self.layout.columns(Some(role))));
        self.note_ignored(ignored);
        Ok(())
    }

    /// One measure for each column, or for each pair such as `GWO mean` and `GWO std`.
    fn add_wide_measures(&mut self, numeric: &[usize]) -> Result<(), Error> {
        let titles = &self.header.titles;
        let statistic = |column: usize| names::with_statistic(&titles[column]);
        let deviations: Vec<_> = numeric
            .iter()
            .filter_map(|&c| Some((statistic(c).filter(|s| s.1 == Role::Deviation)?.0, c)))
            .collect();
        let all_summaries = numeric.iter().all(|&column| statistic(column).is_some());
        for &column in numeric {
            let (title, is_mean) =
                match statistic(column).filter(|_| all_summaries || !deviations.is_empty()) {
                    Some((name, Role::Mean)) => (name, true),
                    Some(_) => continue,
                    None => (titles[column].as_str(), false),
                };
            if title.is_empty() {
                return Err(self.error(format!(
                    "column {} has numbers but no header; give it one",
                    column + 1
                )));
            }
            let deviation =
                deviations.iter().find(|(name, _)| *name == title).map(|&(_, column)| column);
            self.layout.measures.push(Measure {
                column,
                title: title.into(),
                is_mean,
                deviation,
                quantity: None,
            });
        }
        match self.layout.measures.is_empty() {
            true => Err(self.error(
                "found no column of results under this header; head it `value`, `error` or `mean`",
            )),
            false => Ok(()),
        }
    }

    fn wide_columns(&mut self) -> Option<Columns> {
        let titles: Vec<&str> =
            self.layout.measures.iter().map(|measure| measure.title.as_str()).collect();
        let all =
            |number: fn(&str) -> Option<u32>| titles.iter().all(|title| number(title).is_some());
        let [algorithm, function, run] =
            [Role::Algorithm, Role::Function, Role::Run].map(|role| self.layout.has(role));
        let counting = titles
            .windows(2)
            .all(|pair| whole(pair[0]).and_then(|n| n.checked_add(1)) == whole(pair[1]));
        let (columns, assumed) = match (algorithm, function) {
            _ if self.options.columns.is_some() => return self.options.columns,
            (_, false) if all(names::function_number) => (Columns::Functions, None),
            (_, true) if all(names::run_number) && !run => (Columns::Runs, None),
            (_, true) if all(whole) && counting && !run => (Columns::Runs, Some("runs")),
            (_, false) if all(whole) && (run || algorithm) => {
                (Columns::Functions, Some("functions"))
            }
            _ if all(whole) || all(names::run_number) => return None,
            (false, true) => (Columns::Algorithms, None),
            (true, false) => (Columns::Functions, None),
            _ => return None,
        };
        if let Some(assumed) = assumed {
            self.notes.assume(
                self.sheet.at(self.header.line),
                format!("took the numbered columns as {assumed}; if they are not, pass --columns"),
            );
        }
        Some(columns)
    }

    fn note_ignored(&mut self, mut columns: Vec<usize>) {
        columns.retain(|&column| !self.header.titles[column].is_empty());
        if !columns.is_empty() {
            self.notes
                .add(self.sheet.at(self.header.line), format!("ignored {}", self.titles(&columns)));
        }
    }

    fn titles(&self, columns: &[usize]) -> String {
        list(columns.iter().map(|&column| quoted(&self.header.titles[column])), 6)
    }

    fn error(&self, problem: impl Into<String>) -> Error {
        self.sheet.error(self.header.line, problem)
    }
}
