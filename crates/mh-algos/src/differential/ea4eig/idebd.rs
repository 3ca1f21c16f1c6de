//! IDEbd: differential evolution whose controls follow from the members' ranks.

use mh_core::{Halt, Rng, Run};

use super::state::State;
use crate::steps::keep_if_no_worse;

pub(super) struct Idebd {
    /// This method's own past generations k, and the planned generations G of all methods.
    generation: u64,
    planned: u64,
    /// k*, after which the base of a mutant is a random member.
    switch: u64,
    /// The generations in a row without a success.
    stalled: u64,
}

impl Idebd {
    pub(super) fn new(budget: u64, size: usize) -> Self {
        let planned = ((budget as f64 / size as f64).round() as u64).max(1);
        Self { generation: 0, planned, switch: planned / 2, stalled: 0 }
    }

    /// One generation. Returns the number of trials that were no worse than their parents.
    pub(super) fn evolve(&mut self, state: &mut State, run: &mut Run) -> Result<usize, Halt> {
        state.sort();
        let size = state.members.len();
        self.mutate(state, run.rng());
        if !state.sometimes_cross_rotated(run.rng()) {
            state.trials.build(
                &state.members,
                run.rng(),
                #[inline(always)]
                |trial| {
                    let rate = draw_by_rank(trial.member(), size, trial.rng());
                    trial.cross_binomial(rate);
                },
            );
            state.bounds.redraw(state.trials.coordinates_mut(), run.rng());
        }
        run.evaluate(&mut state.trials)?;

        let successes = (0..size).filter(|&member| state.is_no_worse(member)).count();
        keep_if_no_worse(&mut state.members, &state.trials, |_| {});
        if self.generation < self.switch {
            self.stalled = if successes == 0 { self.stalled + 1 } else { 0 };
            if 10 * self.stalled >= self.planned {
                self.switch = self.generation;
            }
        }
        state.sort();
        self.generation += 1;
        Ok(successes)
    }

    /// y + F(r₁ − o + r₂ − z), for a base o and a donor z with a few coordinates drawn anew.
    fn mutate(&self, state: &mut State, rng: &mut Rng) {
        let State { members, trials, bounds, .. } = state;
        let (size, is_late) = (members.len(), self.generation > self.switch);
        let share = self.generation as f64 / self.planned as f64;
        let superior_share = 0.1 + 0.9 * libm::pow(10.0, 5.0 * (share - 1.0));
        let superior = (superior_share * size as f64) as usize;
        let mut z = vec![0.0; members.dim()];
        trials.build(
            members,
            rng,
            #[inline(always)]
            |trial| {
                let (i, rng) = (trial.member(), trial.rng());
                let drawn = rng.distinct(size - 1).map(|k| k + usize::from(k >= i));
                let [other, mut r1, r2, r3] = drawn;
                let base = if is_late { other } else { i };
                for (d, (z, &x)) in z.iter_mut().zip(members.point(r3)).enumerate() {
                    let is_redrawn = rng.chance(0.1 * superior_share);
                    *z = if is_redrawn {
                        rng.between(bounds.lower()[d], bounds.upper()[d])
                    } else {
                        x
                    };
                }
                let scale = draw_by_rank(base, size, rng);
                if base >= superior && r1 >= superior {
                    // The program means to draw a superior member that is not yet taken, but uses its
                    // place in the list of those.
                    let taken =
                        drawn.iter().chain([&i]).filter(|&&member| member < superior).count();
                    r1 = rng.index((superior - taken).max(1));
                }
                let start = if is_late && rng.chance(0.5) { i } else { base };
                let [y, o, r1, r2] = [start, base, r1, r2].map(|member| members.point(member));
                trial.mutate([y, o, r1, r2, &z], |[y, o, r1, r2, z]| y + scale * (r1 - o + r2 - z));
            },
        );
    }
}

/// A normal draw around rank/N, repeated until it lies in (0, 1]. The best member has rank 1.
#[inline(always)]
fn draw_by_rank(member: usize, size: usize, rng: &mut Rng) -> f64 {
    loop {
        let drawn = (member + 1) as f64 / size as f64 + 0.1 * rng.normal();
        if drawn > 0.0 && drawn <= 1.0 {
            return drawn;
        }
    }
}
