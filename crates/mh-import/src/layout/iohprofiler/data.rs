//! A `.dat` file, in which each repeat of the header starts a run.

use crate::error::Refusal;
use crate::file::File;
use crate::grid::{MOST_CELLS, too_many_cells};
use crate::notes::{Notes, quoted};
use crate::{Curve, ReadOptions};

/// The columns that may hold the result, the most wanted first.
const COLUMNS: [&str; 6] = [
    "best-so-far f(x)",
    "raw_y_best",
    "raw_y",
    "current f(x)",
    "transformed_y_best",
    "transformed_y",
];
/// COCO's third column is the best value so far, less the optimum.
const COCO_COLUMN: usize = 2;

/// One run's lines.
#[derive(Default)]
pub(super) struct Record {
    points: Vec<(u64, f64)>,
    pub is_best_so_far: bool,
    pub is_error: bool,
}

impl Record {
    pub(super) fn rises(&self) -> bool {
        self.points.windows(2).any(|pair| pair[1].1 > pair[0].1)
    }

    pub(super) fn falls(&self) -> bool {
        self.points.windows(2).any(|pair| pair[1].1 < pair[0].1)
    }

    /// The best so far, up to the run's `end`. A run's last line is its last point, not its best.
    pub(super) fn curve(&self, maximize: bool, end: Option<u64>) -> Option<Curve> {
        let (mut evaluations, mut values): (Vec<u64>, Vec<f64>) = Default::default();
        let mut best = f64::NAN;
        for (count, value) in self.points.iter().copied().chain(end.map(|end| (end, f64::NAN))) {
            best = if maximize { best.max(value) } else { best.min(value) };
            match values.last_mut().filter(|_| evaluations.last() >= Some(&count)) {
                Some(last) => *last = best,
                None => {
                    evaluations.push(count);
                    values.push(best);
                }
            }
        }
        (!self.points.is_empty())
            .then(|| Curve { evaluations: evaluations.into(), values: values.into() })
    }
}

/// The format has no word for infinity, so the largest numbers stand for it.
pub(super) fn unclamped(value: f64) -> f64 {
    if value.abs() == f64::MAX { value * f64::INFINITY } else { value }
}

pub(super) fn records(
    file: &File,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Vec<Record>, Refusal> {
    let text = file.text(options, notes)?;
    let mut records: Vec<Record> = Vec::new();
    let mut column = 0;
    for (line, number) in text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty())
    {
        let refusal = |problem: String| Refusal::at(format!("{}:{number}", file.place()), problem);
        if number > MOST_CELLS || records.len() > MOST_CELLS / 10 {
            return Err(too_many_cells(&file.place()));
        } else if line.starts_with('%') {
            column = COCO_COLUMN;
            records.push(Record { is_best_so_far: true, is_error: true, ..Record::default() });
        } else if line.starts_with(|c: char| c == '"' || c.is_alphabetic()) {
            let titles: Vec<&str> = match line.contains('"') {
                true => line.split('"').skip(1).step_by(2).collect(),
                false => line.split_whitespace().collect(),
            };
            let found =
                COLUMNS.iter().find_map(|known| titles.iter().position(|title| title == known));
            column = found.ok_or_else(|| {
                refusal("no column is headed `raw_y` or `best-so-far f(x)`; log one".into())
            })?;
            records.push(Record {
                is_best_so_far: titles[column].contains("best"),
                ..Record::default()
            });
        } else {
            let field = |i: usize| line.split_whitespace().nth(i)?.parse::<f64>().ok();
            let point = field(0).filter(|count| *count >= 0.0).zip(field(column));
            let (Some((count, value)), Some(record)) = (point, records.last_mut()) else {
                let problem =
                    format!("{} is not a record of a run; copy the file again", quoted(line));
                return Err(refusal(problem));
            };
            record.points.push((count as u64, unclamped(value)));
        }
    }
    Ok(records)
}
