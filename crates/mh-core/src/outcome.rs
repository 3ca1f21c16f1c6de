//! What a search found.

use std::{
    collections::BTreeSet,
    fmt,
    sync::{Mutex, PoisonError},
};

use serde::{Deserialize, Deserializer, Serialize};

use crate::{Warning, number};

/// The result of a search. Values have the objective's own sign, and carry no penalty.
///
/// With serde, a text format gets NaN and the infinities as the strings `NaN`, `inf` and `-inf`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The best feasible point evaluated or, if there was none, the least infeasible.
    pub x: Vec<f64>,
    /// The objective's value at `x`. It is NaN only if every value was.
    #[serde(with = "number")]
    pub value: f64,
    /// The total constraint violation at `x`: 0 if it is feasible.
    #[serde(with = "number")]
    pub violation: f64,
    /// How many points were evaluated.
    pub evaluations: u64,
    /// The rule that ended the search.
    pub stop: Stop,
    /// The best value at each of the [`checkpoints`](crate::checkpoints) reached, and at the end.
    pub history: Vec<Checkpoint>,
    /// What the algorithm noted, such as the chaotic maps that it chose.
    pub events: Vec<Event>,
    /// The population at checkpoints, if diversity or positions were asked for.
    pub snapshots: Vec<Snapshot>,
    /// How many points the algorithm left outside the bounds. They were clamped before evaluation.
    pub strays: u64,
    /// The last population, if it was [asked for](crate::Search::record_population): `x`, and
    /// then the other members from best to worst.
    pub population: Vec<Vec<f64>>,
    /// For each of the [recorded targets](crate::Search::record_targets) that was reached, the
    /// evaluation that first reached it.
    pub hits: Vec<u64>,
    /// Reasons to distrust the search.
    pub warnings: Vec<Warning>,
}

impl Outcome {
    /// Whether `x` meets every constraint.
    pub fn is_feasible(&self) -> bool {
        self.violation == 0.0
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_feasible() {
            write!(f, "no feasible point; the nearest misses by {:?} and has ", self.violation)?;
        }
        let Self { value, x, evaluations, stop, .. } = self;
        write!(f, "value {value:?} at {x:?} after {evaluations} evaluations ({stop})")
    }
}

/// The rule that ended a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Stop {
    /// Every evaluation was spent.
    Budget,
    /// A feasible point reached the target.
    Target,
    /// The time limit passed.
    Time,
    /// The best point did not improve for the given number of evaluations.
    Stagnation,
    /// The callback asked to stop.
    Callback,
    /// The interrupt flag was raised, or an ask/tell session was finished early.
    Interrupted,
    /// The algorithm returned by itself.
    Finished,
    /// The objective failed; see [`Error::Objective`](crate::Error::Objective).
    Failed,
}

impl fmt::Display for Stop {
    /// One lower-case word, such as `budget`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// The best value after a number of evaluations.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Checkpoint {
    /// The evaluations spent.
    pub evaluations: u64,
    /// The best feasible value among them, or NaN if none was feasible.
    #[serde(with = "number")]
    pub value: f64,
}

/// How often an algorithm noted one thing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Event {
    /// What was being decided, such as `map`.
    pub kind: &'static str,
    /// The choice made, such as `tent`.
    pub name: &'static str,
    /// For each entry of [`Outcome::history`], the count since the entry before.
    pub counts: Vec<u64>,
}

impl<'de> Deserialize<'de> for Event {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(rename = "Event")]
        struct Owned {
            kind: String,
            name: String,
            counts: Vec<u64>,
        }

        let Owned { kind, name, counts } = Owned::deserialize(deserializer)?;
        Ok(Self { kind: intern(kind), name: intern(name), counts })
    }
}

/// Keeps one copy of each word for the life of the program. Algorithms have only a few.
fn intern(word: String) -> &'static str {
    static WORDS: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut words = WORDS.lock().unwrap_or_else(PoisonError::into_inner);
    words.get(word.as_str()).copied().unwrap_or_else(|| {
        let word: &str = word.leak();
        words.insert(word);
        word
    })
}

/// The population at the end of the first generation that reached a checkpoint.
///
/// A population above 1000 is represented by at most 1000 evenly spaced members.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Snapshot {
    /// The evaluations spent.
    pub evaluations: u64,
    /// The mean distance from the centroid, which shows convergence.
    #[serde(with = "number")]
    pub spread: f64,
    /// `spread` over the largest distance between two members (Liu et al., 2025, eqs. 22–23).
    /// It measures the population's shape, not its size.
    #[serde(with = "number")]
    pub diversity: f64,
    /// The coordinates, point after point. Empty unless positions were asked for.
    ///
    /// They lie in [the box that was searched](crate::Run::bounds): a logarithmic variable has its
    /// logarithm, and a stepped one its number of steps.
    pub positions: Vec<f64>,
}
