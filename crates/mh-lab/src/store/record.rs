//! All that is kept of one run.

use mh_core::Outcome;

/// The result of a finished run.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finished {
    /// The run's number, from 1.
    pub run: u32,
    /// The best value, or NaN if no feasible point was found.
    pub value: f64,
    /// The evaluations spent.
    pub evaluations: u64,
    /// The time that it took, by the clock.
    pub seconds: f64,
    /// How many points the algorithm left outside the bounds. Version 0.1.0 did not record it.
    pub strays: u64,
}

/// A finished run in full. Values have the objective's own sign.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// The run's number, from 1.
    pub run: u32,
    /// The best value, or NaN if no feasible point was found.
    pub value: f64,
    /// The total constraint violation at `x`.
    pub violation: f64,
    /// The best point.
    pub x: Vec<f64>,
    /// The evaluations spent, and the best value by then, at each checkpoint.
    pub history: Vec<(u64, f64)>,
    /// The evaluations spent when each of its suite's [targets](mh_problems::Suite::targets) was
    /// first reached, as far as the run got.
    pub hits: Vec<u64>,
    /// What the algorithm noted, such as the chaotic maps that it chose.
    pub events: Vec<Event>,
    /// The population at checkpoints, if the study's [`Detail`](crate::Detail) asks for it.
    pub snapshots: Vec<Snapshot>,
}

/// How often an algorithm noted one thing; see [`mh_core::Event`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Event {
    /// What was being decided, such as `map`.
    pub kind: String,
    /// The choice made, such as `tent`.
    pub name: String,
    /// For each entry of [`Record::history`], the count since the entry before.
    pub counts: Vec<u64>,
}

/// The population at a checkpoint; see [`mh_core::Snapshot`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Snapshot {
    /// The evaluations spent.
    pub evaluations: u64,
    /// The mean distance from the centroid.
    pub spread: f64,
    /// `spread` over the largest distance between two members.
    pub diversity: f64,
    /// The coordinates, point after point. Empty unless positions were asked for.
    pub positions: Vec<f64>,
}

/// A run's outcome, or why it has none.
pub(crate) type Ending = Result<Outcome, String>;
