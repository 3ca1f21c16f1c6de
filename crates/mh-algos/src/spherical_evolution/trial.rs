//! One trial: its donors, its coordinates and its spherical steps.

use mh_core::Rng;

use crate::steps::{Rows, Sphere};

/// Where donors come from, and when trials are judged.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Update {
    /// DWSE's program. Trials overwrite their rows as they are built, so a donor may be a trial
    /// that is unevaluated, or even outside the box. The first member is never a donor.
    InPlace,
    /// The paper's text. Donors are the other parents.
    Synchronous,
    /// SE's program. Each trial is clamped, evaluated and judged before the next is built.
    Immediate,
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
