//! CoBiDE: rand/1, with controls that a member keeps for as long as they succeed.

use mh_core::{Halt, Run};

use super::state::{State, draw_bimodal};
use crate::steps::keep_if_no_worse;

/// One generation. Returns the number of trials that were no worse than their parents.
pub(super) fn evolve(state: &mut State, run: &mut Run) -> Result<usize, Halt> {
    state.trials.build(
        &state.members,
        run.rng(),
        #[inline(always)]
        |trial| {
            trial.rand_1(state.own_controls[trial.member()].scale);
        },
    );
    state.mirror_trials();
    if !state.sometimes_cross_rotated(run.rng()) {
        state.trials.build(
            &state.members,
            run.rng(),
            #[inline(always)]
            |trial| {
                trial.cross_sparsely_with(trial.parent(), state.own_controls[trial.member()].rate);
            },
        );
    }
    run.evaluate(&mut state.trials)?;

    let mut successes = 0;
    for member in 0..state.members.len() {
        if state.is_no_worse(member) {
            successes += 1;
        } else {
            state.own_controls[member] = draw_bimodal(run.rng());
        }
    }
    keep_if_no_worse(&mut state.members, &state.trials, |_| {});
    Ok(successes)
}
