//! Joining result folders.

use std::path::Path;

use super::{
    Results, Writer,
    index::{Rereader, Slot},
    plan,
};
use crate::Error;

/// Copies into the folder `out` the plans of `sources`, and every run of theirs that it lacks.
/// It returns the number of runs copied.
///
/// `out` may be new, or one of the sources. If any two folders differ in a seed, a budget, an
/// algorithm or a problem, nothing is written.
pub fn merge(sources: &[Results], out: &Path) -> Result<u64, Error> {
    let (mut union, files) = plan::read_with_files(out)?;
    let mut joined: Vec<_> = union.iter().map(|_| out.display().to_string()).collect();
    for source in sources {
        let name = source.folder().display().to_string();
        union.get_or_insert_with(|| source.study().clone()).absorb(source.study()).map_err(|conflict| {
            Error::Invalid(format!(
                "{name} cannot be merged into the study of {}: {conflict}. Keep them apart, and \
                 use {}",
                joined.join(" and "),
                mh_io::command("compare")
            ))
        })?;
        joined.push(name);
    }
    let Some(union) = union else { return Ok(0) };
    let present = Results::scan(out, union, files)?;
    plan::enter(out, present.study(), &[])?;

    let mut writer = Writer::create(out)?;
    let mut readers: Vec<_> = sources.iter().map(|source| Rereader::new(&source.index)).collect();
    let mut copied = 0;
    for series in present.study().series() {
        let (label, id) = (series.algorithm.label(), series.problem.id());
        let known = present.slots(label, id);
        let offered: Vec<_> = sources.iter().map(|source| source.slots(label, id)).collect();
        for run in 0..series.wanted.runs() as usize {
            let offers = offered.iter().enumerate().filter_map(|(k, all)| Some((k, all.get(run)?)));
            if let Some((source, slot)) = offers.rev().max_by_key(|(_, slot)| slot.worth())
                && slot.worth() > known.get(run).map_or(0, Slot::worth)
                && let Slot::Failed(_, place) | Slot::Finished(.., place) = slot
            {
                writer.append(&[readers[source].line(*place)?, b"\n"].concat())?;
                copied += 1;
            }
        }
    }
    writer.sync()?;
    Ok(copied)
}
