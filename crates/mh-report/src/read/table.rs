//! Reads the results out of a long or wide table.

use std::collections::HashMap;

use super::batch::{Batch, Origin};
use super::header::Header;
use super::layout::{Layout, Measure};
use super::names::{self, Role};
use super::number::{Measurement, is_absent, is_numeric, measurement, whole};
use super::sheet::{Line, Sheet, quoted};
use super::{Columns, Decimal, Notes, ReadOptions};
use crate::Error;
use crate::comparison::{Function, Key, Run};

/// The columns whose blank cells repeat the one above, as merged cells do once exported.
const INHERITED: [Role; 4] = [Role::Algorithm, Role::Function, Role::Dim, Role::Suite];
const LONGEST_NAME: usize = 200;

pub(super) fn batches(
    sheet: &Sheet,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Vec<Batch>, Error> {
    let header = Header::find(sheet, options, notes)?;
    if header.body.is_empty() {
        return Err(sheet.error(header.line, "there are no results under this header"));
    }
    let layout = Layout::of(sheet, &header, options, notes)?;
    let lines = result_lines(sheet, &header, &layout, notes)?;
    let columns = layout
        .measures
        .iter()
        .flat_map(|measure| [Some(measure.column), measure.deviation])
        .flatten();
    let cells = columns.flat_map(|column| lines.iter().map(move |&line| (line, line.cell(column))));
    let decimal = sheet.decimal(cells, options, notes)?;

    let mut reader = TableReader {
        sheet,
        header: &header,
        layout: &layout,
        decimal,
        notes,
        inherited: [None; 4],
        batches: Vec::new(),
        index: HashMap::new(),
    };
    for (position, line) in lines.into_iter().enumerate() {
        reader.read_line(line, position + 1)?;
    }
    let (numbered, named): (Vec<&Batch>, Vec<&Batch>) =
        reader.batches.iter().partition(|batch| matches!(batch.key.function, Function::Number(_)));
    if let Some(odd) = named.first().filter(|_| !numbered.is_empty()) {
        reader.notes.add(
            odd.place(),
            format!("took `{}` as a function, like the numbered ones", odd.key.function),
        );
    }
    if layout.wide == Some(Columns::Algorithms) {
        // The first column is the control, even if its first cell is empty.
        let columns: HashMap<&str, usize> = layout
            .measures
            .iter()
            .map(|measure| (names::name(&measure.title), measure.column))
            .collect();
        reader.batches.sort_by_key(|batch| columns.get(batch.algorithm.label.as_str()).copied());
    }
    match reader.batches.is_empty() {
        true => Err(sheet.error(header.line, "there are no results under this header")),
        false => Ok(reader.batches),
    }
}

/// The body without repeats of the header, rows of totals, and notes at the end.
fn result_lines<'a>(
    sheet: &Sheet,
    header: &Header<'a>,
    layout: &Layout,
    notes: &mut Notes,
) -> Result<Vec<&'a Line>, Error> {
    let has_number =
        |line: &Line| layout.measures.iter().any(|measure| is_numeric(line.cell(measure.column)));
    let end = header.body.iter().rposition(has_number).map_or(0, |last| last + 1);
    let labels = [Role::Function, Role::Run].map(|role| layout.column(role));
    let mut lines = Vec::new();
    for (position, line) in header.body.iter().enumerate() {
        // An algorithm may be called `Best`, but then its row names a function.
        let names_function = labels[0].is_none_or(|column| !line.cell(column).is_empty());
        let first_is_label = layout.column(Role::Statistic) != Some(0)
            && !(layout.column(Role::Algorithm) == Some(0) && names_function);
        let mut labels = labels
            .into_iter()
            .flatten()
            .chain(first_is_label.then_some(0))
            .map(|column| line.cell(column));
        let is_text = line.filled().count() == 1 && !has_number(line)
            || sheet.delimiter == Some(b' ') && !has_number(line);
        if line.cells == header.line.cells && line.number != header.line.number {
            continue;
        } else if let Some(label) = labels.find(|label| names::is_summary(label)) {
            notes.add(sheet.at(line), format!("skipped the row of {}", quoted(label)));
        } else if is_text && position >= end {
            notes.add(sheet.at(line), "skipped this line, which has no results");
        } else if is_text && names::function_number(line.cell(0)).or(whole(line.cell(0))).is_none()
        {
            let remedy = "remove it or, if it starts another table, put that in a file of its own";
            return Err(sheet.error(
                line,
                format!(
                    "{} stands alone among the results; {remedy}",
                    quoted(&line.cells.join(" "))
                ),
            ));
        } else if line.cells.len() > header.titles.len() {
            let counts =
                format!("{} fields under a header of {}", line.cells.len(), header.titles.len());
            return Err(sheet.error(
                line,
                format!("{counts}; head every column, and quote what holds the delimiter"),
            ));
        } else if sheet.delimiter == Some(b' ') && line.cells.len() < header.titles.len() {
            let counts =
                format!("{} fields under a header of {}", line.cells.len(), header.titles.len());
            return Err(sheet.error(
                line,
                format!("{counts}, and blanks do not show which is missing; write NA there"),
            ));
        } else {
            lines.push(line);
        }
    }
    Ok(lines)
}

struct TableReader<'a> {
    sheet: &'a Sheet,
    header: &'a Header<'a>,
    layout: &'a Layout,
    decimal: Decimal,
    notes: &'a mut Notes,
    inherited: [Option<&'a str>; 4],
    batches: Vec<Batch>,
    index: HashMap<(String, Key), usize>,
}

impl<'a> TableReader<'a> {
    fn read_line(&mut self, line: &'a Line, position: usize) -> Result<(), Error> {
        self.inherit(line)?;
        let statistic = self.cell(line, Role::Statistic).map(Role::of);
        if statistic.is_some_and(|role| !matches!(role, Some(Role::Mean | Role::Deviation))) {
            return Ok(());
        }
        let measures = &self.layout.measures[..];
        let first_filled =
            measures.iter().position(|measure| !is_absent(line.cell(measure.column))).unwrap_or(0);
        for measure in if self.layout.wide.is_some() {
            measures
        } else {
            &measures[first_filled..=first_filled]
        } {
            let (algorithm, key) = self.identify(line, measure, position)?;
            let Some(result) = self.number(line, measure.column)? else {
                self.notes.add(self.sheet.at(line), format!("no result for {algorithm} on {key}"));
                continue;
            };
            let deviation =
                measure.deviation.map(|column| self.number(line, column)).transpose()?.flatten();
            let seconds =
                self.cell(line, Role::Seconds).and_then(|cell| measurement(cell, self.decimal));
            let is_mean = measure.is_mean || statistic.is_some() || result.deviation.is_some();
            let run = match self.layout.wide {
                Some(Columns::Runs) => Some(measure.title.as_str()),
                _ => self
                    .cell(line, Role::Run)
                    .or(self.cell(line, Role::Seed))
                    .filter(|run| !run.is_empty()),
            };
            let run = run.map(|run| {
                names::run_number(run)
                    .or(whole(run))
                    .map_or(run.into(), |number| number.to_string())
            });
            let origin = Origin { line: line.number, run: run.or(is_mean.then(String::new)) };
            let is_long = self.layout.wide.is_none();

            let batch = self.batch(algorithm, key, measure);
            if statistic == Some(Some(Role::Deviation)) {
                batch.sample.stated_deviation = Some(result.value);
                continue;
            }
            if origin.run.as_deref() == Some("") {
                batch.sample.stated_deviation = deviation
                    .map(|d| d.value)
                    .or(result.deviation)
                    .or(batch.sample.stated_deviation);
            }
            let seconds = seconds
                .map(|seconds| seconds.value)
                .filter(|seconds| is_long && (0.0..f64::INFINITY).contains(seconds));
            batch.sample.runs.push(Run { value: result.value, seconds, ..Run::default() });
            batch.origins.push(origin);
        }
        Ok(())
    }

    fn cell(&self, line: &'a Line, role: Role) -> Option<&'a str> {
        self.layout.column(role).map(|column| line.cell(column))
    }

    fn inherit(&mut self, line: &'a Line) -> Result<(), Error> {
        for (slot, role) in INHERITED.into_iter().enumerate() {
            let Some(column) = self.layout.column(role) else { continue };
            let title = quoted(&self.header.titles[column]);
            match (line.cell(column), self.inherited[slot]) {
                ("", None) if matches!(role, Role::Dim | Role::Suite) => {}
                ("", None) => {
                    return Err(self
                        .sheet
                        .error(line, format!("the cell under {title} is empty; fill it in")));
                }
                ("", Some(_)) => self.notes.assume(
                    self.sheet.at(line),
                    format!("took each empty cell under {title} to repeat the one above"),
                ),
                (cell, _) => self.inherited[slot] = Some(cell),
            }
        }
        Ok(())
    }

    /// The algorithm and problem of one cell. What the table leaves out comes from its name.
    fn identify(
        &mut self,
        line: &Line,
        measure: &Measure,
        position: usize,
    ) -> Result<(String, Key), Error> {
        let [algorithm, function, dim, suite] = self.inherited;
        let titled =
            |columns| (self.layout.wide == Some(columns)).then_some(measure.title.as_str());
        let parts: Vec<_> =
            self.sheet.names.iter().rev().map(|name| names::without_dimension(name)).collect();
        let mut spare = parts.iter().map(|part| part.0).filter(|name| !name.is_empty());
        let function = match titled(Columns::Functions).or(function) {
            Some(function) => names::function(function),
            None if self.layout.wide == Some(Columns::Runs) => {
                names::function(&position.to_string())
            }
            None => {
                self.notes.assume(
                    self.sheet.at(self.header.line),
                    "no column names the function, so it is named after the file or sheet",
                );
                names::function(spare.next().unwrap_or("1"))
            }
        };
        let algorithm = titled(Columns::Algorithms).or(algorithm).or(spare.next()).map(names::name);
        let algorithm = algorithm.ok_or_else(|| {
            self.sheet.error(line, "nothing names the algorithm; add a column `algorithm`")
        })?;
        if algorithm.len().max(function.to_string().len()).max(suite.map_or(0, str::len))
            > LONGEST_NAME
        {
            return Err(self.sheet.error(
                line,
                format!(
                    "a name is longer than {LONGEST_NAME} bytes; shorten it, or close its quotes"
                ),
            ));
        }
        let dim = match dim {
            Some(cell) => {
                let dim = whole(cell)
                    .map(|dim| dim as usize)
                    .or(names::dimension(cell))
                    .filter(|&dim| dim > 0);
                Some(dim.ok_or_else(|| {
                    self.sheet.error(
                        line,
                        format!("{} is not a dimension; write a whole number", quoted(cell)),
                    )
                })?)
            }
            None => parts.iter().find_map(|part| part.1),
        };
        Ok((algorithm.into(), Key { suite: suite.map(names::suite), function, dim }))
    }

    fn number(&self, line: &Line, column: usize) -> Result<Option<Measurement>, Error> {
        let cell = line.cell(column);
        let problem = || {
            let place = format!("{} under {}", quoted(cell), quoted(&self.header.titles[column]));
            self.sheet.error(line, format!("{place} is not a number; write NaN for a failed run, or nothing for a missing one"))
        };
        (!is_absent(cell)).then(|| measurement(cell, self.decimal).ok_or_else(problem)).transpose()
    }

    fn batch(&mut self, algorithm: String, key: Key, measure: &Measure) -> &mut Batch {
        let index = self.index.entry((algorithm, key)).or_insert_with_key(|(algorithm, key)| {
            let batch = Batch::new(&self.sheet.place, algorithm, key.clone());
            self.batches.push(Batch { quantity: measure.quantity, ..batch });
            self.batches.len() - 1
        });
        &mut self.batches[*index]
    }
}
