//! EBOwithCMAR's differential evolution.

use std::f64::consts::TAU;

use mh_core::{Bounds, Halt, Population, Rng, Run};

use super::memory::{Controls, Memory};
use crate::{
    differential::{SMALLEST, operators::Operators, planned_generations},
    steps::{
        Archive, Trial, Trials, current_to_pbest, drop_worst, keep_if_better, linear_size, share_of,
    },
};

const ARCHIVE_PER_MEMBER: f64 = 2.6;

pub(super) struct Members {
    pub(super) points: Population,
    trials: Trials,
    first_size: usize,
    planned: f64,
    memory: Memory,
    archive: Archive,
    operators: Operators<2>,
    bounds: Bounds,
}

impl Members {
    pub(super) fn new(points: Population, run: &Run) -> Self {
        Self {
            trials: Trials::like(&points),
            first_size: points.len(),
            planned: planned_generations(points.len(), run.budget()),
            points,
            memory: Memory::new(),
            archive: Archive::new(run.dim(), 0),
            operators: Operators::new(),
            bounds: run.bounds(),
        }
    }

    /// One generation, in the frame's pass k.
    pub(super) fn evolve(&mut self, pass: f64, run: &mut Run) -> Result<(), Halt> {
        drop_worst(&mut self.points, linear_size(self.first_size, SMALLEST, run.progress()));
        let capacity = share_of(self.points.len(), ARCHIVE_PER_MEMBER, 0);
        self.archive.trim(capacity, run.rng());
        let controls = self.draw_controls(pass, run);

        let Self { points, trials, memory, archive, operators, bounds, .. } = self;
        let (mut leaders, mut rates) = (Leaders::new(points), vec![0.0; points.dim()]);
        trials.build(
            points,
            run.rng(),
            #[inline(always)]
            |trial| {
                let (i, x, rng) = (trial.member(), trial.parent(), trial.rng());
                let [r1, r3] = rng.distinct(points.len() - 1).map(|k| k + usize::from(k >= i));
                let [target, added, subtracted] = if operators.choose(rng) == 0 {
                    // Criss-cross: towards a random member.
                    let r2 = rng.index_except(points.len() + archive.len(), &[i, r1, r3]);
                    let far = r2
                        .checked_sub(points.len())
                        .map_or_else(|| points.point(r2), |k| archive.point(k));
                    [points.point(r1), points.point(r3), far]
                } else {
                    [points.point(leaders.draw(rng)), points.point(r1), points.point(r3)]
                };
                current_to_pbest(
                    trial.point_mut(),
                    controls[i].scale,
                    [x, target, added, subtracted],
                );
                cross_around_a_coordinate(trial, controls[i], &mut rates);
            },
        );
        bounds.midpoint(trials.coordinates_mut(), points.coordinates());
        run.evaluate(trials)?;

        keep_if_better(points, trials, |success| {
            operators.record(success);
            memory.record(controls[success.member], success.improvement);
            archive.push(success.parent);
        });
        archive.remove_duplicates();
        archive.trim(capacity, run.rng());
        operators.learn();
        memory.learn();
        Ok(())
    }

    /// In the first half of the run, a coin makes every F either 0.5 or ½(tan(2πqk)·k/G + 1).
    fn draw_controls(&self, pass: f64, run: &mut Run) -> Vec<Controls> {
        let mut controls: Vec<_> =
            (0..self.points.len()).map(|_| self.memory.draw(run.rng())).collect();
        if run.progress() <= 0.5 {
            let is_constant = run.rng().chance(0.5);
            for Controls { scale, frequency, .. } in &mut controls {
                let wave = if is_constant { 0.0 } else { libm::tan(TAU * *frequency * pass) };
                *scale = 0.5 * (wave * pass / self.planned + 1.0);
            }
        }
        controls
    }
}

/// The best of D different random members. Among fewer than 2D, one of the best tenth.
struct Leaders {
    order: Vec<usize>,
    /// All ranks. A draw shuffles the first D.
    ranks: Vec<usize>,
    dim: usize,
}

impl Leaders {
    fn new(points: &Population) -> Self {
        let mut order = Vec::new();
        points.rank(&mut order);
        Self { order, ranks: (0..points.len()).collect(), dim: points.dim() }
    }

    #[inline(always)]
    fn draw(&mut self, rng: &mut Rng) -> usize {
        let size = self.order.len();
        if size < 2 * self.dim {
            return self.order[rng.index(share_of(size, 0.1, 2))];
        }
        let mut best = size;
        for k in 0..self.dim {
            self.ranks.swap(k, k + rng.index(size - k));
            best = best.min(self.ranks[k]);
        }
        self.order[best]
    }
}

/// Binomial crossover, in which the coordinate j places after a random one, cyclically, has the
/// rate CR·exp(−T·min(j, D − 1 − j)/D).
#[inline(always)]
fn cross_around_a_coordinate(trial: &mut Trial, controls: Controls, rates: &mut [f64]) {
    let start = trial.rng().index(rates.len());
    fill_rates(rates, controls.rate, controls.decay, start);
    trial.cross_at_rates(rates);
}

#[inline(always)]
fn fill_rates(rates: &mut [f64], mut rate: f64, decay: f64, start: usize) {
    let dim = rates.len();
    let factor = libm::exp(-decay / dim as f64);
    for j in 0..dim.div_ceil(2) {
        (rates[j], rates[dim - 1 - j]) = (rate, rate);
        rate *= factor;
    }
    rates.rotate_right(start);
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_rate_falls_with_the_distance_from_the_start_either_way() {
        let mut rates = [0.0; 5];
        super::fill_rates(&mut rates, 0.8, 0.5, 3);
        let expected = [2.0, 1.0, 0.0, 0.0, 1.0].map(|distance| 0.8 * libm::exp(-0.1 * distance));
        assert!(rates.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-15), "{rates:?}");
    }
}
