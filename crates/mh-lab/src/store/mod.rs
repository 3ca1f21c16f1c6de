//! The result folder. `docs/formats.md` describes its files.
//!
//! No lock is ever taken. Each process appends to a file of its own, every other file is replaced
//! by renaming, and a reader counts a run once however many processes made it.

pub(crate) mod folder;
mod line;
mod merge;
mod number;
mod record;
mod results;
mod scan;
mod tables;
mod writer;

pub(crate) use self::{line::encode, record::Ending, writer::Writer};
pub use self::{
    merge::merge,
    record::{Event, Record, Snapshot},
    results::{Count, Damage, Failure, Finished, Results},
};
