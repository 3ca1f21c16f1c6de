//! The result folder. `docs/formats.md` describes its files.
//!
//! No lock is ever taken. Each process appends to a file of its own, every other file is made or
//! replaced by renaming, and a reader counts a run once however many processes made it.

pub(crate) mod folder;
mod index;
mod line;
mod merge;
mod number;
pub(crate) mod plan;
mod record;
mod results;
mod writer;

pub use self::{
    index::Damage,
    merge::merge,
    record::{Event, Finished, Record, Snapshot},
    results::{Count, Failure, Results},
};
pub(crate) use self::{line::encode, record::Ending, writer::Writer};
