//! Reads a file of one sheet in a way that the caller has chosen.

use super::{Drafts, Page};
use crate::ReadOptions;
use crate::error::Refusal;
use crate::file::File;
use crate::grid::Line;
use crate::notes::Notes;

/// Reads a file that a tool has recognised by its name.
pub(super) fn read_as(
    file: &File,
    options: &ReadOptions,
    notes: &mut Notes,
    read: impl Fn(&Page<'_>, &mut Notes) -> Drafts,
) -> Drafts {
    match &file.sheets(file.source(), options, notes)?.0[..] {
        [sheet] if sheet.lines.iter().any(Line::has_numbers) => {
            read(&Page::new(sheet, options), notes)
        }
        _ => Err(no_numbers(file)),
    }
}

pub(super) fn no_numbers(file: &File) -> Refusal {
    Refusal::at(
        file.place(),
        "found no numbers; expected a table such as `algorithm,function,run,value`",
    )
}
