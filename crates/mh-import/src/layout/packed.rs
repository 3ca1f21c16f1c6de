//! The limits on what is read from archives.

use mh_io::words::grouped;

use crate::error::Refusal;
use crate::file::File;

/// What the files in archives may cost, all together: a small archive can hold a great deal.
const MOST_PACKED_CELLS: usize = 30_000_000;
pub(super) const MOST_PACKED_RUNS: usize = 2_000_000;
/// A workbook or a MATLAB file counts one more cell for so many of the bytes that it unpacks to.
pub(super) const BYTES_A_CELL: usize = 32;

/// The cells and the runs that came from archives.
#[derive(Default)]
pub(super) struct Packed {
    pub cells: usize,
    pub runs: usize,
}

impl Packed {
    pub(super) fn check(&self, file: &File) -> Result<(), Refusal> {
        let is_within = self.cells <= MOST_PACKED_CELLS && self.runs <= MOST_PACKED_RUNS;
        if is_within { Ok(()) } else { Err(too_much_packed(file)) }
    }
}

pub(super) fn too_much_packed(file: &File) -> Refusal {
    let [cells, runs] = [MOST_PACKED_CELLS, MOST_PACKED_RUNS].map(|most| grouped(most as u64));
    let problem = format!("the archives hold more than {cells} cells or {runs} runs; unpack them");
    Refusal::at(file.place(), problem)
}
