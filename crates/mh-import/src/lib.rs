#![doc = include_str!("../README.md")]

// A reading has five steps:
//
// 1. `file` finds the files and turns each into sheets of cells, which `grid` defines.
// 2. `layout` recognises what a sheet holds, and drafts a sample for each algorithm and problem.
// 3. `name` takes what the cells leave open from the names of sheets, files and folders.
// 4. `join` makes one sample of the drafts that belong together, and `check` tests the whole.
// 5. `suggest` tries each setting that might settle a refusal, and suggests those that do.

mod account;
mod advice;
mod check;
mod curve;
mod distinct;
mod draft;
mod error;
mod file;
mod grid;
mod join;
mod layout;
mod name;
mod notes;
mod options;
mod suggest;
mod table;

use std::path::Path;

#[doc(hidden)]
pub use account::Outline;
pub use error::Error;
pub use options::{Columns, Decimal, ReadOptions};
pub use table::{Curve, Function, Problem, Quantity, Results, Run, Sample, Summary, Table};

use error::Refusal;
use file::File;
use notes::Notes;

/// Reads files, archives and folders of results.
pub fn read(paths: &[impl AsRef<Path>], options: &ReadOptions) -> Result<Table, Error> {
    read_except(paths, options, |_| false)
}

/// Reads as [`read`] does, but leaves out each file or folder for which `is_claimed` is true.
///
/// A caller with a format of its own claims those folders, and reads them itself. The table is
/// empty if everything was claimed.
pub fn read_except(
    paths: &[impl AsRef<Path>],
    options: &ReadOptions,
    mut is_claimed: impl FnMut(&Path) -> bool,
) -> Result<Table, Error> {
    let paths: Vec<&Path> = paths.iter().map(AsRef::as_ref).collect();
    let mut notes = Notes::default();
    let (files, unclaimed) = file::find(&paths, &mut is_claimed, &mut notes)?;
    let attempt = |options: &ReadOptions| attempt(&files, &unclaimed, options, notes.clone());
    attempt(options).map_err(|refusal| suggest::advise(refusal, options, &attempt))
}

/// Reads the files once. Each of `paths` must give some results.
fn attempt(
    files: &[File],
    paths: &[&Path],
    options: &ReadOptions,
    mut notes: Notes,
) -> Result<Table, Refusal> {
    let drafts = layout::drafts(files, options, &mut notes)?;
    check::has_results(paths, files, &drafts)?;
    let mut drafts = name::complete(drafts, options, &mut notes)?;
    check::functions(&mut drafts, &mut notes);
    let layouts = account::layouts(&drafts);
    let drafts = join::join(drafts, &mut notes)?;
    check::whole(&drafts, &mut notes)?;
    let samples = drafts.into_iter().map(|draft| draft.into_sample(options)).collect();
    Ok(Table { samples, notes: notes.finish(), layouts })
}
