//! EA4eig's jSO, which draws CR more widely than jSO does, and lets any leader serve.

use mh_core::{Halt, Rng, Run};

use super::state::State;
use crate::{
    differential::jso::{FIRST_CENTRE, FIXED_CENTRE, move_halfway, mutate, restrain},
    steps::{Archive, Control, Elite, SuccessMemory, cauchy_scale, keep_if_no_worse, share_of},
};

const ARCHIVE_PER_MEMBER: f64 = 2.6;
/// The slots that learn. One more is fixed.
const SLOTS: usize = 4;

pub(super) struct Jso {
    memory: SuccessMemory,
    archive: Archive,
    elite: Elite,
}

impl Jso {
    pub(super) fn new(state: &State) -> Self {
        let capacity = share_of(state.members.len(), ARCHIVE_PER_MEMBER, 0);
        Self {
            memory: SuccessMemory::new(SLOTS, FIRST_CENTRE),
            archive: Archive::new(state.members.dim(), capacity),
            elite: Elite::new(),
        }
    }

    /// One generation. Returns the number of trials that were strictly better than their parents.
    pub(super) fn evolve(&mut self, state: &mut State, run: &mut Run) -> Result<usize, Halt> {
        let (size, progress) = (state.members.len(), run.progress());
        let controls: Vec<_> =
            (0..size).map(|_| restrain(self.draw(run.rng()), progress)).collect();
        let elite_size = ((0.25 - 0.125 * progress) * size as f64).ceil() as usize;
        let leaders = self.elite.of(&state.members, elite_size.max(2));
        state.trials.build(
            &state.members,
            run.rng(),
            #[inline(always)]
            |trial| {
                let (scale, leader) = (controls[trial.member()].scale, trial.leader(leaders));
                mutate(trial, scale, leader, &self.archive, progress);
            },
        );
        if !state.sometimes_cross_rotated(run.rng()) {
            state.trials.build(
                &state.members,
                run.rng(),
                #[inline(always)]
                |trial| {
                    trial.cross_sparsely_with(trial.parent(), controls[trial.member()].rate);
                },
            );
            state.mirror_trials();
        }
        run.evaluate(&mut state.trials)?;

        let mut successes = 0;
        keep_if_no_worse(&mut state.members, &state.trials, |success| {
            self.memory.record(controls[success.member], success.improvement);
            self.archive.admit(success.parent, run.rng());
            successes += 1;
        });
        self.memory.learn_by(move_halfway);
        Ok(successes)
    }

    pub(super) fn shrink(&mut self, size: usize, rng: &mut Rng) {
        self.archive.trim(share_of(size, ARCHIVE_PER_MEMBER, 0), rng);
    }

    /// The program takes 0.1 for the variance of CR, where jSO takes it for the deviation.
    fn draw(&self, rng: &mut Rng) -> Control {
        let centre = *self.memory.slots().get(rng.index(SLOTS + 1)).unwrap_or(&FIXED_CENTRE);
        let rate = centre.rate + 0.1f64.sqrt() * rng.normal();
        Control::new(cauchy_scale(centre.scale, rng), rate.clamp(0.0, 1.0))
    }
}
