//! EA4eig's CMA-ES, which takes its mean from the shared population in every generation.

use mh_core::{Bounds, Halt, Population, Run};

use super::state::State;
use crate::differential::distribution::{
    Distribution, HALF_WIDTH, Rates, effective_number, log_weights,
};

/// Beyond this ratio of its axes, the condition of C is 10¹⁴.
const MOST_ELONGATION: f64 = 1e7;

pub(super) struct CmaEs {
    distribution: Distribution,
    /// This method's last samples, towards which the next are repaired. At first, the members.
    previous: Population,
    order: Vec<usize>,
    scratch: Vec<f64>,
}

impl CmaEs {
    /// The learning rates are those of the first population, and never change.
    pub(super) fn new(state: &State) -> Self {
        let State { members, bounds, .. } = state;
        let rates = Rates::new(members.dim(), effective_number(&weights(members.len())));
        Self {
            distribution: fresh(bounds, rates),
            previous: members.clone(),
            order: Vec::new(),
            scratch: vec![0.0; 2 * members.dim()],
        }
    }

    /// One generation. Returns the number of samples that replaced the worst member.
    pub(super) fn evolve(&mut self, state: &mut State, run: &mut Run) -> Result<usize, Halt> {
        state.sort();
        let Self { distribution, previous, order, scratch } = self;
        let State { members, trials: samples, bounds, .. } = state;
        let weights = weights(members.len());
        members.rank(order);
        distribution.mean = distribution.mean_of(members, order, &weights);
        samples.build(
            members,
            run.rng(),
            #[inline(always)]
            |trial| {
                let (point, rng) = trial.point_and_rng();
                distribution.sample(point, scratch, rng);
            },
        );
        bounds.midpoint(samples.coordinates_mut(), previous.coordinates());
        run.evaluate(samples)?;

        let (mut successes, mut worst) = (0, members.worst());
        for (sample, &value) in samples.points().zip(samples.values()) {
            if value < members.value(worst) {
                members.set(worst, sample, value);
                (successes, worst) = (successes + 1, members.worst());
            }
        }
        previous.clone_from(samples);

        samples.rank(order);
        let learnt = distribution.learn(samples, order, &weights, run.evaluations());
        let (shortest, longest) = distribution.covariance.extent();
        if learnt.is_err() || longest > MOST_ELONGATION * shortest {
            *distribution = fresh(bounds, distribution.rates);
        } else if !distribution.has_step_size() {
            distribution.set_step_size(HALF_WIDTH);
        }
        Ok(successes)
    }
}

fn fresh(bounds: &Bounds, rates: Rates) -> Distribution {
    Distribution::new(bounds, HALF_WIDTH, rates)
}

/// The weights of the better half of `size` points.
fn weights(size: usize) -> Vec<f64> {
    log_weights((size / 2) as f64, size / 2)
}
