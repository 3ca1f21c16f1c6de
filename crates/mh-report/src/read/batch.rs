//! What a sheet says of one algorithm on one problem.

use std::collections::HashMap;

use super::Notes;
use crate::comparison::{Algorithm, Key, Sample};
use crate::{Error, Quantity};

pub(crate) struct Batch {
    pub source: String,
    pub algorithm: Algorithm,
    pub key: Key,
    pub quantity: Option<Quantity>,
    pub sample: Sample,
    /// For each run.
    pub origins: Vec<Origin>,
}

pub(crate) struct Origin {
    pub line: u64,
    /// The run's own label; empty for a mean, of which there can be only one.
    pub run: Option<String>,
}

impl Batch {
    pub(super) fn new(source: &str, algorithm: &str, key: Key) -> Self {
        let algorithm = Algorithm::new(algorithm, None);
        Self {
            source: source.into(),
            algorithm,
            key,
            quantity: None,
            sample: Sample::default(),
            origins: Vec::new(),
        }
    }

    pub(crate) fn place(&self) -> String {
        self.origins
            .first()
            .map_or(self.source.clone(), |origin| format!("{}:{}", self.source, origin.line))
    }
}

/// No run may come twice, and unlabelled runs of one algorithm may not come from two places.
pub(crate) fn check_repeats(batches: &[Batch], notes: &mut Notes) -> Result<(), Error> {
    let mut seen: HashMap<(&str, &Key, Option<&str>), (&Batch, u64)> = HashMap::new();
    for batch in batches {
        for Origin { line, run } in &batch.origins {
            let (earlier, earlier_line) = *seen
                .entry((&batch.algorithm.label, &batch.key, run.as_deref()))
                .or_insert((batch, *line));
            let same_batch = std::ptr::eq(earlier, batch);
            let what = match run.as_deref() {
                _ if same_batch && earlier_line == *line => continue,
                None if same_batch => {
                    notes.assume(
                        format_args!("{}:{line}", batch.source),
                        "no column numbers the runs, so repeats of a function are its runs",
                    );
                    continue;
                }
                None => "a result".into(),
                Some("") => "the mean".into(),
                Some(run) => format!("run {run}"),
            };
            let problem = format!(
                "{what} of {} on {} is also at {}:{earlier_line}; remove one, or tell them apart by `algorithm`, `dim` or `run`",
                batch.algorithm.label, batch.key, earlier.source
            );
            return Err(Error::input(format!("{}:{line}", batch.source), problem));
        }
    }
    Ok(())
}
