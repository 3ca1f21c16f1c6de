//! The sheets of an Excel workbook.

mod content;
mod guard;
mod xls;
mod xlsx;

use content::{Grid, Hidden, Workbook, damaged};

use crate::draft::Source;
use crate::error::Refusal;
use crate::grid::{Line, Sheet};
use crate::notes::Notes;

type Read = fn(&str, &[u8], &mut Notes) -> Result<Workbook, Refusal>;

pub(super) fn sheets(
    source: &Source,
    bytes: &[u8],
    notes: &mut Notes,
) -> Result<(Vec<Sheet>, u64), Refusal> {
    let is_xlsx = bytes.starts_with(super::ZIP);
    let (read, kind) =
        if is_xlsx { (xlsx::read as Read, "xlsx") } else { (xls::read as Read, "xls") };
    let Workbook { mut grids, awaits_calculation, unpacked, .. } =
        guard::guarded(|| read(&source.place, bytes, notes))
            .ok_or_else(|| damaged(&source.place, kind, "a part of it is cut short"))??;
    grids.retain(|grid| !grid.rows.is_empty() || !grid.blank_formulas.is_empty());
    let are_several = grids.len() > 1;
    let has_results = grids.iter().any(|grid| grid.other_formulas > 0);
    let sheet = |mut grid: Grid| {
        let source = match are_several {
            true => Source {
                place: format!("{}[{}]", source.place, grid.name),
                ..source.part(&grid.name)
            },
            false => source.clone(),
        };
        grid.note_formulas(&source.place, awaits_calculation, has_results, notes);
        grid.note_hidden(&source.place, notes);
        let line = |(row, cells)| Line { number: u64::from(row) + 1, cells };
        Sheet::new(source, grid.rows.into_iter().map(line).collect(), None)
    };
    Ok((grids.into_iter().map(sheet).collect(), unpacked))
}
