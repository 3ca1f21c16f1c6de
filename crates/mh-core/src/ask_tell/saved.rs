//! An ask/tell search as data.
//!
//! A search is deterministic, so its settings and the answers so far bring a new one to the same
//! state, and no algorithm has to store its own.

use serde::{Deserialize, Serialize};

use super::AskTell;
use crate::{Algorithm, Answers, Bounds, Error, Search, Violation, number::Number};

const FORMAT: u32 = 1;

/// All that an [`AskTell`] needs to go on later, but for its algorithm. Store it with serde.
///
/// The format must keep floats exact: give `serde_json` its feature `float_roundtrip`.
///
/// ```
/// # use mh_core::*;
/// # fn pause(session: AskTell, algorithm: impl Algorithm + 'static) -> Result<AskTell, Box<dyn std::error::Error>> {
/// let text = serde_json::to_string(&session.save())?;
/// let session = serde_json::from_str::<SavedSearch>(&text)?.resume(algorithm)?;
/// # Ok(session)
/// # }
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SavedSearch {
    format: u32,
    search: Search,
    bounds: Bounds,
    /// Whether points were waiting for their values.
    is_waiting: bool,
    /// Of the points that were told, in hexadecimal, since not every format holds 64 bits.
    fingerprint: String,
    values: Vec<Number>,
    /// Empty if every point was feasible.
    violations: Vec<Violation>,
    /// Each point's inequalities and equalities, as far as any were told.
    constraints: Vec<[Vec<Number>; 2]>,
    tolerance: Number,
}

impl SavedSearch {
    pub(super) fn of(session: &AskTell) -> Self {
        let told = &session.told;
        let numbers = |values: &[f64]| values.iter().copied().map(Number).collect::<Vec<_>>();
        let row = |point| [told.inequalities(point), told.equalities(point)];
        let shown = (0..told.len()).rfind(|&point| row(point).iter().any(|part| !part.is_empty()));
        let is_constrained = told.violations().iter().any(|&miss| miss != Violation::NONE);
        Self {
            format: FORMAT,
            search: session.search.clone(),
            bounds: session.bounds.clone(),
            is_waiting: session.asked.is_some(),
            fingerprint: session.fingerprint.to_string(),
            values: numbers(told.values()),
            violations: if is_constrained { told.violations().to_vec() } else { Vec::new() },
            constraints: (0..shown.map_or(0, |last| last + 1))
                .map(|k| row(k).map(numbers))
                .collect(),
            tolerance: Number(told.tolerance()),
        }
    }

    /// Goes on with the search. `algorithm` must have the parameters that it had before.
    ///
    /// Nothing is evaluated again: the algorithm is told the saved answers. A time limit counts
    /// from this call.
    pub fn resume(&self, algorithm: impl Algorithm + 'static) -> Result<AskTell, Error> {
        if self.format > FORMAT {
            return Err(Error::Invalid(format!(
                "the saved search has format {}, and this version reads up to {FORMAT}: upgrade mh",
                self.format
            )));
        }
        let mut session = self.search.ask_tell(algorithm, self.bounds.clone())?;
        let mut batch = Answers::new();
        while session.told.len() < self.values.len() {
            let count = session.ask().map_or(0, |points| points.len());
            let points = session.told.len()..session.told.len() + count;
            if count == 0 || points.end > self.values.len() {
                break;
            }
            batch.clear();
            points.for_each(|point| self.recall(point, &mut batch));
            session.tell_answers(&batch)?;
        }
        if session.fingerprint.to_string() != self.fingerprint {
            return Err(Error::Invalid(
                "the algorithm does not ask for the points of the saved search: give the same \
                 algorithm and parameters as before, in the same revision"
                    .into(),
            ));
        }
        if self.is_waiting {
            session.ask();
        }
        Ok(session)
    }

    fn recall(&self, point: usize, answers: &mut Answers) {
        let value = self.values[point].0;
        match self.constraints.get(point) {
            Some([g, h]) if g.len() + h.len() > 0 => {
                answers.push(value, g.iter().map(|g| g.0), h.iter().map(|h| h.0), self.tolerance.0);
            }
            _ => {
                let violation = self.violations.get(point).copied().unwrap_or_default();
                answers.push_violation(value, violation);
            }
        }
    }
}

/// A hash of a sequence of points: FNV-1a on whole words, rotated so that high bits mix too.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fingerprint(u64);

impl Fingerprint {
    pub(super) const EMPTY: Self = Self(0xcbf2_9ce4_8422_2325);

    pub(super) fn add(&mut self, points: &[f64]) {
        for x in points {
            self.0 = (self.0 ^ x.to_bits()).wrapping_mul(0x100_0000_01b3).rotate_left(29);
        }
    }
}

impl std::fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}
