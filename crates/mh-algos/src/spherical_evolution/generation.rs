//! The population and its generation, which every variant shares.

use mh_core::{Bounds, Halt, Population, Rng, Run};

use super::trial::{Trial, Update};
use crate::steps::{Rows, Sphere, Success, keep_if_better};

/// Five distinct donors, and one member that cannot be among them.
pub(super) const SMALLEST: usize = 6;

pub(super) struct Generation {
    pub(super) members: Population,
    pub(super) trials: Population,
    /// The best member at the start of the generation.
    best: Vec<f64>,
    update: Update,
    sphere: Sphere,
    bounds: Bounds,
}

impl Generation {
    pub(super) fn new(run: &mut Run, size: usize, update: Update) -> Result<Self, Halt> {
        let members = run.first_population(size)?;
        Ok(Self {
            trials: members.clone(),
            best: members.point(0).to_vec(),
            members,
            update,
            sphere: Sphere::new(run.dim()),
            bounds: run.bounds(),
        })
    }

    /// Lets `vary` build a trial from each member, and evaluates them.
    #[inline(always)]
    pub(super) fn evaluate_trials(
        &mut self,
        run: &mut Run,
        mut vary: impl FnMut(&mut Trial),
    ) -> Result<(), Halt> {
        self.best.copy_from_slice(self.members.point(self.members.best()));
        self.trials.clone_from(&self.members);
        let immediate = self.update == Update::Immediate;
        for member in 0..self.members.len() {
            vary(&mut self.trial(member, run.rng()));
            if immediate {
                let trial = self.trials.point_mut(member);
                self.bounds.clamp(trial);
                let value = run.evaluate_point(trial)?;
                if value < self.members.value(member) {
                    self.members.set(member, trial, value);
                }
            }
        }
        if !immediate {
            self.bounds.redraw(self.trials.coordinates_mut(), run.rng());
            run.evaluate(&mut self.trials)?;
        }
        Ok(())
    }

    /// Lets strictly better trials replace their parents. An immediate generation leaves nothing
    /// to replace.
    pub(super) fn select(&mut self, on_success: impl FnMut(Success)) {
        keep_if_better(&mut self.members, &self.trials, on_success);
    }

    #[inline(always)]
    fn trial<'a>(&'a mut self, member: usize, rng: &'a mut Rng) -> Trial<'a> {
        let dim = self.best.len();
        let (earlier, rest) = self.trials.coordinates_mut().split_at_mut(member * dim);
        Trial {
            member,
            point: &mut rest[..dim],
            parents: Rows::of(&self.members),
            earlier: Rows::new(if self.update == Update::InPlace { earlier } else { &[] }, dim),
            size: self.members.len(),
            update: self.update,
            best: &self.best,
            sphere: &mut self.sphere,
            rng,
        }
    }
}
