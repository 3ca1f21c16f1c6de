//! Other people's files, and the result folders among them.

use std::collections::HashMap;
use std::path::Path;

use mh_lab::Results;

use super::{Batch, Notes, Precision, folder, shown};
use crate::{Error, ReadOptions, read};

/// The batches come in the order of `paths`, since the first algorithm is the control.
pub(super) fn batches(
    paths: &[impl AsRef<Path>],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Vec<Batch>, Error> {
    let mut batches = Vec::new();
    for source in read::sources(paths, notes)? {
        if source.is_dir() {
            batches.extend(folder::batches(&Results::open(&source)?, &shown(&source), notes)?);
            continue;
        }
        let of_file = read::file(&source, options, notes)?;
        read::batch::check_repeats(&of_file, notes)?;
        let mut columns: HashMap<&str, Vec<(f64, f64)>> = HashMap::new();
        for batch in &of_file {
            let numbers = batch.sample.runs.iter().map(|run| (run.value, 0.0));
            columns.entry(&batch.algorithm.label).or_default().extend(numbers);
        }
        let precisions: HashMap<String, Precision> = columns
            .into_iter()
            .map(|(label, numbers)| (label.into(), Precision::of(numbers.into_iter())))
            .collect();
        batches.extend(of_file.into_iter().map(|batch| Batch {
            place: batch.place(),
            precision: precisions[&batch.algorithm.label],
            source: batch.source,
            algorithm: batch.algorithm,
            key: batch.key,
            quantity: batch.quantity,
            maximize: None,
            instance: None,
            sample: batch.sample,
        }));
    }
    Ok(batches)
}
