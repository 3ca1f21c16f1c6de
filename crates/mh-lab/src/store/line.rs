//! One line of the record: a JSON object that ends in a checksum of itself.

use std::borrow::Cow;

use mh_core::Outcome;
use serde::{Deserialize, Serialize, de::DeserializeOwned, de::IgnoredAny};

use super::{
    Ending, Event, Record, Snapshot,
    number::{Number, unwrap, wrap},
};
use crate::{
    Detail, Study, limits,
    study::{Fingerprint, Series},
};

pub(super) const FORMAT: u32 = 1;
const LONGEST_FAILURE: usize = 2000;
/// The length of `,"crc32":"00000000"}`.
const SEAL_BYTES: usize = 20;

/// A run and its result. `T` is the [`Trace`], or `IgnoredAny` to skip over it.
#[derive(Serialize, Deserialize)]
pub(super) struct Line<'a, T> {
    format: u32,
    pub(super) algorithm: Cow<'a, str>,
    pub(super) revision: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) built_in: Option<bool>,
    pub(super) suite: Cow<'a, str>,
    pub(super) function: u32,
    pub(super) dim: usize,
    #[serde(default, skip_serializing_if = "Fingerprint::is_empty")]
    pub(super) fingerprint: Fingerprint,
    pub(super) run: u32,
    pub(super) seed: u64,
    pub(super) budget: u64,
    pub(super) record: Detail,
    pub(super) seconds: f64,
    pub(super) evaluations: u64,
    #[serde(default)]
    pub(super) strays: u64,
    pub(super) value: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) failure: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<T>,
}

pub(super) type Head = Line<'static, IgnoredAny>;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Trace {
    violation: Number,
    x: Vec<Number>,
    checkpoints: Vec<u64>,
    best: Vec<Number>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    hits: Vec<u64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    events: Vec<(String, String, Vec<u64>)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    snapshots: Vec<(u64, Number, Number, Vec<Number>)>,
}

/// Why a line cannot be used.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    Corrupt(&'static str),
    Newer(u32),
}

/// The line for a run, with its `\n`, and the failure that it records, if any.
pub(crate) fn encode(
    study: &Study,
    series: Series<'_>,
    run: u32,
    seconds: f64,
    ending: Ending,
) -> (Vec<u8>, Option<String>) {
    let (label, id) = (series.algorithm.label(), series.problem.id());
    let mut line = Line {
        format: FORMAT,
        algorithm: label.into(),
        revision: series.algorithm.revision(),
        built_in: series.algorithm.built_in(),
        suite: id.suite.as_str().into(),
        function: id.function,
        dim: id.dim,
        fingerprint: series.problem.fingerprint.clone(),
        run,
        seed: study.run_seed(label, id, run),
        budget: series.problem.budget(),
        record: series.wanted.detail(run),
        seconds,
        evaluations: 0,
        strays: 0,
        value: Number(f64::NAN),
        failure: None,
        trace: None,
    };
    match ending {
        Ok(outcome) => {
            (line.evaluations, line.strays) = (outcome.evaluations, outcome.strays);
            // An infeasible point's value must not pass for a result.
            line.value = Number(if outcome.is_feasible() { outcome.value } else { f64::NAN });
            line.trace = Some(Trace::from(outcome));
        }
        Err(message) => line.failure = Some(message.chars().take(LONGEST_FAILURE).collect()),
    }
    let mut bytes = serde_json::to_vec(&line).expect("a line holds only numbers, text and lists");
    bytes.pop();
    if bytes.len() + SEAL_BYTES >= limits::LINE_BYTES {
        let limit = limits::LINE_BYTES >> 20;
        let message = format!("its record is over the limit of {limit} MiB: record less");
        return encode(study, series, run, seconds, Err(message));
    }
    bytes.extend(seal(&bytes).bytes().chain([b'\n']));
    (bytes, line.failure)
}

fn seal(body: &[u8]) -> String {
    format!(r#","crc32":"{:08x}"}}"#, crc32fast::hash(body))
}

/// Checks and reads a line that has been trimmed.
pub(super) fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<Line<'static, T>, Flaw> {
    #[derive(Deserialize)]
    struct Version {
        format: u32,
    }
    let (body, end) = bytes.split_at(bytes.len().saturating_sub(SEAL_BYTES));
    let is_intact = end == seal(body).as_bytes();
    if is_intact
        && let Ok(line) = serde_json::from_slice::<Line<'_, T>>(bytes)
        && line.format <= FORMAT
    {
        return Ok(line);
    }
    // A later format may end otherwise, but starts in the same way.
    Err(match serde_json::from_slice(bytes) {
        Ok(Version { format }) if format > FORMAT => Flaw::Newer(format),
        Ok(_) if !is_intact => Flaw::Corrupt("does not match its checksum"),
        _ => Flaw::Corrupt("is not the record of a run"),
    })
}

/// Reads a finished run in full.
pub(super) fn decode_record(bytes: &[u8]) -> Option<Record> {
    let line = decode::<Trace>(bytes).ok()?;
    let Trace { violation, x, checkpoints, best, hits, events, snapshots } = line.trace?;
    let snapshot = |(evaluations, Number(spread), Number(diversity), positions)| Snapshot {
        evaluations,
        spread,
        diversity,
        positions: unwrap(positions),
    };
    Some(Record {
        run: line.run,
        value: line.value.0,
        violation: violation.0,
        x: unwrap(x),
        history: checkpoints.into_iter().zip(unwrap(best)).collect(),
        hits,
        events: events
            .into_iter()
            .map(|(kind, name, counts)| Event { kind, name, counts })
            .collect(),
        snapshots: snapshots.into_iter().map(snapshot).collect(),
    })
}

impl From<Outcome> for Trace {
    fn from(outcome: Outcome) -> Self {
        let event = |event: mh_core::Event| (event.kind.into(), event.name.into(), event.counts);
        let snapshot = |shot: mh_core::Snapshot| {
            (shot.evaluations, Number(shot.spread), Number(shot.diversity), wrap(shot.positions))
        };
        Self {
            violation: Number(outcome.violation),
            x: wrap(outcome.x),
            checkpoints: outcome.history.iter().map(|point| point.evaluations).collect(),
            best: outcome.history.iter().map(|point| Number(point.value)).collect(),
            hits: outcome.hits,
            events: outcome.events.into_iter().map(event).collect(),
            snapshots: outcome.snapshots.into_iter().map(snapshot).collect(),
        }
    }
}
