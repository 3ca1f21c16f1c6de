//! The seven operators.

use serde::{Deserialize, Serialize};

use super::trial::Trial;

/// How a trial is built from its parent x, the best member b, and distinct random donors y.
///
/// S(p, q) is a step in a random direction, F times as long as the distance from p to q. Only a
/// few random coordinates take part; the others stay the parent's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Operator {
    /// `current-to-best/1`: x + S(x, b) + S(y₁, y₂), eq. 5.
    #[serde(rename = "current-to-best/1")]
    CurrentToBest1,
    /// `best/1`: b + S(y₁, y₂), eq. 6.
    #[serde(rename = "best/1")]
    Best1,
    /// `best/2`: b + S(y₁, y₂) + S(y₃, y₄), eq. 7.
    #[serde(rename = "best/2")]
    Best2,
    /// `rand/1`: y₁ + S(y₂, y₃), eq. 8.
    #[default]
    #[serde(rename = "rand/1")]
    Rand1,
    /// `rand/2`: y₁ + S(y₂, y₃) + S(y₄, y₅). Eq. 9 uses one donor twice; SE's program does not.
    #[serde(rename = "rand/2")]
    Rand2,
    /// `current/1`: x + S(y₁, y₂), eq. 10.
    #[serde(rename = "current/1")]
    Current1,
    /// `current/2`: x + S(y₁, y₂) + S(y₃, y₄), eq. 11.
    #[serde(rename = "current/2")]
    Current2,
}

impl Operator {
    #[inline(always)]
    pub(super) fn apply(self, trial: &mut Trial, scale: f64) {
        match self {
            Self::CurrentToBest1 => {
                let [p, q] = trial.donors();
                trial.step(scale, trial.parents.at(trial.member), trial.best);
                trial.step(scale, p, q);
            }
            Self::Best1 | Self::Current1 => {
                let [p, q] = trial.donors();
                if self == Self::Best1 {
                    trial.start_from(trial.best);
                }
                trial.step(scale, p, q);
            }
            Self::Best2 | Self::Current2 => {
                let [p, q, r, s] = trial.donors();
                if self == Self::Best2 {
                    trial.start_from(trial.best);
                }
                trial.step(scale, p, q);
                trial.step(scale, r, s);
            }
            Self::Rand1 => {
                let [base, p, q] = trial.donors();
                trial.start_from(base);
                trial.step(scale, p, q);
            }
            Self::Rand2 => {
                let [base, p, q, r, s] = trial.donors();
                trial.start_from(base);
                trial.step(scale, p, q);
                trial.step(scale, r, s);
            }
        }
    }
}
