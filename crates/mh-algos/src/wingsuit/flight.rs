//! The descent that WFS and its variants share: how far to look, and from which parents.

use std::ops::Bound;

use mh_core::{Error, Run, check};

use super::sampling::{grid_side, grid_step};

const FASTEST: f64 = 1e12;

pub(super) fn check_velocity(velocity: Option<f64>) -> Result<(), Error> {
    let range = (Bound::Excluded(1.0), Bound::Included(FASTEST));
    velocity.map_or(Ok(()), |velocity| check::within("velocity", velocity, range))
}

pub(super) struct Flight {
    /// The children of one iteration, n.
    offspring: usize,
    velocity: f64,
    /// t − 1, and its planned last value T − 1.
    descents: u64,
    planned: u64,
    /// Δ¹.
    first_step: Vec<f64>,
}

impl Flight {
    /// An iteration is planned to cost `offspring + extra` evaluations.
    pub(super) fn new(
        run: &mut Run,
        offspring: usize,
        extra: usize,
        velocity: Option<f64>,
    ) -> Self {
        Self {
            offspring,
            velocity: velocity.unwrap_or_else(|| run.rng().between(10.0, 100.0)),
            descents: 0,
            planned: run.budget().div_ceil((offspring + extra) as u64).max(2) - 1,
            first_step: grid_step(&run.bounds(), grid_side(offspring, run.dim())),
        }
    }

    pub(super) fn first_step(&self) -> &[f64] {
        &self.first_step
    }

    /// Begins the next iteration.
    pub(super) fn descend(&mut self) -> Stage {
        self.descents += 1;
        let exponent = -(self.descents as f64) / self.planned as f64;
        Stage::new(self.offspring, 1.0 - libm::pow(self.velocity, exponent)) // eq. 6
    }

    /// Writes Δ = (1 − α)Δ¹ (eq. 7).
    pub(super) fn shrink(&self, stage: Stage, step: &mut [f64]) {
        for (step, first) in step.iter_mut().zip(&self.first_step) {
            *step = (1.0 - stage.alpha) * first;
        }
    }
}

/// One iteration's share-out of the children.
#[derive(Clone, Copy)]
pub(super) struct Stage {
    offspring: usize,
    alpha: f64,
    /// The most children of one parent, P.
    most: usize,
}

impl Stage {
    fn new(offspring: usize, alpha: f64) -> Self {
        Self { offspring, alpha, most: ((alpha * offspring as f64).ceil() as usize).max(1) } // eq. 5
    }

    /// How many of the best points are parents, if there are so many (eq. 4).
    pub(super) fn parents(self) -> usize {
        (2 * self.offspring).div_ceil(self.most)
    }

    /// Writes the number of children of each of `parents` parents, best first (eq. 3).
    pub(super) fn allocate(self, parents: usize, children: &mut Vec<usize>) {
        let mut left = self.offspring;
        children.clear();
        children.extend((0..parents).rev().map(|behind| {
            let count = (self.most * behind).div_ceil((parents - 1).max(1)).min(left);
            left -= count;
            count
        }));
        children[0] += left;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn better_parents_get_more_children_and_the_best_gets_the_rest() {
        let allocated = |alpha, pool: usize| {
            let (stage, mut children) = (Stage::new(98, alpha), Vec::new());
            stage.allocate(stage.parents().min(pool), &mut children);
            children
        };
        assert_eq!(allocated(0.4, 100), [40, 30, 20, 8, 0]);
        assert_eq!(allocated(0.9, 100), [89, 9, 0]);
        assert_eq!(allocated(0.4, 3), [78, 20, 0]);
    }
}
