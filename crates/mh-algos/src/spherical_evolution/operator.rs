//! The seven operators, and the trial on which they work.

use mh_core::Rng;
use serde::{Deserialize, Serialize};

use super::colony::Update;
use crate::steps::{Rows, Sphere};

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

/// One member's trial in the making. It starts as a copy of the parent.
pub(super) struct Trial<'a> {
    pub(super) member: usize,
    pub(super) point: &'a mut [f64],
    pub(super) parents: Rows<'a>,
    /// The trials that stand in for their parents as donors.
    pub(super) earlier: Rows<'a>,
    pub(super) size: usize,
    pub(super) update: Update,
    pub(super) best: &'a [f64],
    pub(super) sphere: &'a mut Sphere,
    pub(super) rng: &'a mut Rng,
}

impl<'a> Trial<'a> {
    /// Chooses the coordinates that change: at most `cap`, the paper's DSF.
    #[inline(always)]
    pub(super) fn choose_coordinates(&mut self, cap: usize) {
        self.sphere.choose(cap, self.rng);
    }

    #[inline(always)]
    pub(super) fn apply(&mut self, operator: Operator, scale: f64) {
        match operator {
            Operator::CurrentToBest1 => {
                let [p, q] = self.donors();
                self.step(scale, self.parents.at(self.member), self.best);
                self.step(scale, p, q);
            }
            Operator::Best1 | Operator::Current1 => {
                let [p, q] = self.donors();
                if operator == Operator::Best1 {
                    self.start_from(self.best);
                }
                self.step(scale, p, q);
            }
            Operator::Best2 | Operator::Current2 => {
                let [p, q, r, s] = self.donors();
                if operator == Operator::Best2 {
                    self.start_from(self.best);
                }
                self.step(scale, p, q);
                self.step(scale, r, s);
            }
            Operator::Rand1 => {
                let [base, p, q] = self.donors();
                self.start_from(base);
                self.step(scale, p, q);
            }
            Operator::Rand2 => {
                let [base, p, q, r, s] = self.donors();
                self.start_from(base);
                self.step(scale, p, q);
                self.step(scale, r, s);
            }
        }
    }

    /// The point that `member` offers as a donor.
    #[inline(always)]
    pub(super) fn donor(&self, member: usize) -> &'a [f64] {
        self.parents.overlaid_at(self.earlier, member)
    }

    /// `N` distinct random donors.
    #[inline(always)]
    pub(super) fn donors<const N: usize>(&mut self) -> [&'a [f64]; N] {
        let barred = match self.update {
            Update::InPlace => 0,
            Update::Synchronous => self.member,
            Update::Immediate => self.size,
        };
        let drawn: [usize; N] = self.rng.distinct(self.size - usize::from(barred < self.size));
        let mut donors = [self.best; N];
        for (donor, k) in donors.iter_mut().zip(drawn) {
            *donor = self.donor(k + usize::from(k >= barred));
        }
        donors
    }

    #[inline(always)]
    pub(super) fn start_from(&mut self, base: &[f64]) {
        for &d in self.sphere.chosen() {
            self.point[d] = base[d];
        }
    }

    #[inline(always)]
    pub(super) fn step(&mut self, scale: f64, p: &[f64], q: &[f64]) {
        self.sphere.step(self.point, scale, p, q, self.rng);
    }
}
