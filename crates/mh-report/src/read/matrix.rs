//! The CEC competitions' `Name_function_dim.txt` files: errors at checkpoints, for each run.

use std::sync::Arc;

use super::batch::{Batch, Origin};
use super::number::{is_numeric, measurement, whole};
use super::sheet::{Line, Sheet, quoted};
use super::{Notes, ReadOptions, names};
use crate::comparison::{Function, Key, Run, Trace};
use crate::{Error, Quantity};

/// The checkpoints of CEC2014 to CEC2018, in percent of the budget. CEC2013's lack the 2, 3 and 5.
const CHECKPOINTS: [u64; 14] = [1, 2, 3, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100];
const EVALUATIONS_PER_DIMENSION: u64 = 10_000;

/// `None` unless the sheet has such a name and, under any title, nothing but numbers.
pub(super) fn batch(
    sheet: &Sheet,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Option<Result<Batch, Error>> {
    let [stem] = &sheet.names[..] else { return None };
    let mut parts = stem.rsplitn(3, '_');
    let (dim, function, algorithm) =
        (parts.next()?, parts.next()?, parts.next().filter(|name| !name.is_empty())?);
    let dim =
        whole(dim).map(|dim| dim as usize).or(names::dimension(dim)).filter(|&dim| dim > 0)?;
    let function = Function::Number(whole(function).or(names::function_number(function))?);
    let start = sheet.lines.iter().position(|line| line.filled().all(is_numeric))?;
    let is_header =
        |line: &Line| line.cells.len() > 1 && line.cells.len() == sheet.lines[start].cells.len();
    if options.columns.is_some() || sheet.lines[..start].iter().any(is_header) {
        return None;
    }
    let batch = Batch::new(&sheet.place, algorithm, Key { suite: None, function, dim: Some(dim) });
    Some(read(batch, sheet, &sheet.lines[start..], options, notes))
}

fn read(
    mut batch: Batch,
    sheet: &Sheet,
    lines: &[Line],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Batch, Error> {
    let mut rows = numbers(sheet, lines, options, notes)?;
    let worsens =
        |before: f64, after: f64| if options.maximize { after < before } else { after > before };
    let setback = |rows: &[Vec<f64>]| {
        rows.windows(2).position(|pair| pair[0].iter().zip(&pair[1]).any(|(&a, &b)| worsens(a, b)))
    };
    if rows.len() == 17
        && setback(&rows) == Some(15)
        && rows[16].iter().all(|count| count.fract() == 0.0)
    {
        notes.assume(
            &sheet.place,
            "took the 17th row of each competition file as its count of evaluations, as in CEC2022",
        );
        rows.pop();
    }
    let (height, width) = (rows.len(), rows[0].len());
    let columns: Vec<Vec<f64>> =
        (0..width).map(|column| rows.iter().map(|row| row[column]).collect()).collect();
    let is_schedule = |length: usize| [11, 14, 16].contains(&length);
    let checkpoints = match (setback(&rows), setback(&columns)) {
        _ if height == 1 => rows,
        (None, _) if is_schedule(height) => rows,
        _ if width == 1 => columns,
        (_, None) if is_schedule(width) => columns,
        (None, Some(_)) => rows,
        (Some(_), None) => columns,
        (Some(row), Some(_)) => {
            let problem = "a run is worse here than on the line above, so the rows are not checkpoints of the best error; \
                           check the file, or add a header to have it read as a table";
            return Err(sheet.error(&lines[row + 1], problem));
        }
        (None, None) => {
            let problem = format!(
                "cannot tell whether the {height} rows or the {width} columns are the runs; keep only the final errors, on one line"
            );
            return Err(sheet.error(&lines[0], problem));
        }
    };

    let budget = EVALUATIONS_PER_DIMENSION * batch.key.dim.unwrap_or(1) as u64;
    let percents = CHECKPOINTS
        .iter()
        .filter(|&&percent| checkpoints.len() == 14 || percent == 1 || percent >= 10);
    let evaluations: Arc<[u64]> = percents.map(|percent| budget * percent / 100).collect();
    let has_history = evaluations.len() == checkpoints.len();
    if has_history {
        notes.assume(
            &sheet.place,
            "the curves of competition files assume 10,000 evaluations per dimension",
        );
    }
    for (run, &value) in checkpoints[checkpoints.len() - 1].iter().enumerate() {
        let history = || Trace {
            evaluations: evaluations.clone(),
            values: checkpoints.iter().map(|row| row[run]).collect(),
        };
        batch.sample.runs.push(Run { value, history: has_history.then(history), ..Run::default() });
        batch.origins.push(Origin { line: lines[0].number, run: Some((run + 1).to_string()) });
    }
    batch.quantity = options.quantity.or((!options.maximize).then_some(Quantity::Error));
    Ok(batch)
}

fn numbers(
    sheet: &Sheet,
    lines: &[Line],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Vec<Vec<f64>>, Error> {
    let cells = lines.iter().flat_map(|line| line.filled().map(move |cell| (line, cell)));
    let decimal = sheet.decimal(cells, options, notes)?;
    let row = |line: &Line| {
        let (found, expected) = (line.cells.len(), lines[0].cells.len());
        let number = |cell: &String| {
            let value = measurement(cell, decimal).map(|measurement| measurement.value);
            value.ok_or_else(|| {
                sheet.error(
                    line,
                    format!(
                        "{} is not a number; a competition file holds only errors",
                        quoted(cell)
                    ),
                )
            })
        };
        let row = line.cells.iter().map(number).collect::<Result<Vec<f64>, Error>>()?;
        match found == expected {
            true => Ok(row),
            false => Err(sheet.error(
                line,
                format!("{found} numbers, where the first row has {expected}; complete the matrix"),
            )),
        }
    };
    lines.iter().map(row).collect()
}
