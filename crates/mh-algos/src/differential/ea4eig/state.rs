//! The population that EA4eig's methods share, and their common steps.

use mh_core::{Bounds, Halt, Population, Rng, Run};

use crate::{
    differential::eigenbasis::Eigenbasis,
    steps::{Control, Trials},
};

pub(super) struct State {
    pub(super) members: Population,
    pub(super) trials: Trials,
    /// CoBiDE's controls of each member. They stay in place when its point is replaced.
    pub(super) own_controls: Vec<Control>,
    pub(super) bounds: Bounds,
    rotation: f64,
    basis: Eigenbasis,
    order: Vec<usize>,
}

impl State {
    pub(super) fn new(run: &mut Run, size: usize, rotation: f64) -> Result<Self, Halt> {
        let members = run.first_population(size)?;
        Ok(Self {
            trials: Trials::like(&members),
            members,
            own_controls: (0..size).map(|_| draw_bimodal(run.rng())).collect(),
            bounds: run.bounds(),
            rotation,
            basis: Eigenbasis::new(run.dim()),
            order: Vec::new(),
        })
    }

    /// Puts the members in order, best first.
    pub(super) fn sort(&mut self) {
        self.keep_best(self.members.len());
    }

    /// Sorts the members, and keeps the first `size`.
    pub(super) fn keep_best(&mut self, size: usize) {
        self.members.rank(&mut self.order);
        let kept = &self.order[..size];
        self.trials.gather(&self.members, kept.iter().copied());
        self.members.clone_from(&self.trials);
        self.own_controls = kept.iter().map(|&member| self.own_controls[member]).collect();
    }

    /// Now and then, crosses the mutants along the axes of the better half, each at its member's own
    /// rate, and mirrors them. Returns whether it did.
    pub(super) fn sometimes_cross_rotated(&mut self, rng: &mut Rng) -> bool {
        if !rng.chance(self.rotation) {
            return false;
        }
        let Self { members, trials, own_controls, basis, order, .. } = self;
        members.rank(order);
        basis.fit(members, &order[..members.len().div_ceil(2)]);
        trials.build(
            members,
            rng,
            #[inline(always)]
            |trial| {
                let rate = own_controls[trial.member()].rate;
                basis.cross(
                    trial,
                    #[inline(always)]
                    |trial, parent| trial.cross_sparsely_with(parent, rate),
                );
            },
        );
        self.mirror_trials();
        true
    }

    /// Reflects each stray coordinate in the bounds, as often as it takes.
    pub(super) fn mirror_trials(&mut self) {
        self.bounds.replace_outside(self.trials.coordinates_mut(), |_, x, low, high| {
            let width = high - low;
            let offset = (x - low).rem_euclid(2.0 * width);
            // A fixed variable has no image.
            if offset.is_nan() { low } else { (low + offset.min(2.0 * width - offset)).min(high) }
        });
    }

    /// Whether the member's trial is no worse than it.
    pub(super) fn is_no_worse(&self, member: usize) -> bool {
        self.trials.value(member) <= self.members.value(member)
    }
}

/// CoBiDE's controls: Cauchy draws around one of two centres each.
pub(super) fn draw_bimodal(rng: &mut Rng) -> Control {
    let mut around =
        |low: f64, high: f64| (if rng.chance(0.5) { low } else { high }) + 0.1 * rng.cauchy();
    let mut scale = around(0.65, 1.0);
    while scale < 0.0 {
        scale = around(0.65, 1.0);
    }
    Control::new(scale.min(1.0), around(0.1, 0.95).clamp(0.0, 1.0))
}
