//! L-SRTDE.

use derive_setters::Setters;
use mh_core::{Algorithm, Bounds, Error, Halt, Population, Rng, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::{SMALLEST, check_first_size, first_size, towards_leader};
use crate::steps::{Binomial, LehmerMean, linear_size};

/// Success-rate DE with linear population reduction, `l-srtde`. Basis: code.
///
/// Stanovov and Semenkin, IEEE Congress on Evolutionary Computation, 2024, following the author's
/// C++. There are two populations: the *front* holds the newest successes, and the *top* the best
/// points. A random member of the front steps towards the top. The more trials succeeded in the
/// last generation, the longer the steps and the fewer the leaders. A coordinate outside the box
/// is drawn anew.
///
/// A success enters the front at once. Trials are still evaluated in batches, of about the square
/// root of the population: a batch ends where the next trial could depend on one of its results.
///
/// # Departures from the program
///
/// Four small accidents are tidied. Its top is unsorted in the first generation; shrinking can
/// lose the last successes, or drop the front's tail instead of its worst; the write position can
/// point past the end; and an improvement reads 0 when a trial overwrites its own parent.
///
/// ```
/// use mh_algos::differential::LSrtde;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&LSrtde::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct LSrtde {
    /// The first size of both populations: at least 4. By default (`auto`) 20 per variable.
    pub population: Option<usize>,
    /// The crossover rates remembered: 5 by default, at least 1.
    pub memory: usize,
}

impl Default for LSrtde {
    fn default() -> Self {
        Self { population: None, memory: 5 }
    }
}

impl Algorithm for LSrtde {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let first = first_size(self.population, 20 * run.dim(), run);
        let mut state = State::new(run, first)?;
        let (mut rates, mut slot, mut success_rate) = (vec![1.0; self.memory], 0, 0.5);
        loop {
            run.end_generation(&state.front)?;
            let size = state.front.len();
            let leaders = ((0.7 * size as f64 * libm::exp(-7.0 * success_rate)) as usize).max(2);
            let mean_scale = 0.4 + 0.25 * libm::tanh(5.0 * success_rate);
            state.front.rank(&mut state.order);
            for _ in 0..size {
                let plan = Plan::draw(&state.order, leaders, mean_scale, &rates, run.rng());
                if state.may_be_overwritten(plan.parent) || state.may_be_overwritten(plan.near) {
                    state.judge_pending(run)?;
                }
                state.build(&plan, run.rng());
            }
            state.judge_pending(run)?;

            let successes = state.top.len() - size;
            success_rate = successes as f64 / size as f64;
            if successes > 0 {
                rates[slot] = 0.5 * (rates[slot] + state.shares.take().unwrap_or(1.0));
                slot = (slot + 1) % rates.len();
            }
            state.shrink(linear_size(first, SMALLEST, run.progress()) as usize);
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check_first_size(self.population)?;
        check::within("memory", self.memory, 1..=limits::POPULATION)
    }
}

/// The draws for one trial, none of which depends on an earlier trial of the generation.
struct Plan {
    /// Positions in the front.
    parent: usize,
    near: usize,
    /// Positions in the top.
    leader: usize,
    far: usize,
    scale: f64,
    rate: f64,
}

impl Plan {
    /// As in the program, positions must differ even where they are in different populations.
    fn draw(
        order: &[usize],
        leaders: usize,
        mean_scale: f64,
        rates: &[f64],
        rng: &mut Rng,
    ) -> Self {
        let size = order.len();
        let parent = rng.index(size);
        let leader = rng.index_except(leaders, &[parent]);
        let near = loop {
            let near = order[weighted_rank(size, rng.uniform())];
            if near != leader {
                break near;
            }
        };
        let far = rng.index_except(size, &[leader, near]);
        let scale = loop {
            let scale = mean_scale + 0.02 * rng.normal();
            if (0.0..=1.0).contains(&scale) {
                break scale;
            }
        };
        let rate = (rates[rng.index(rates.len())] + 0.05 * rng.normal()).clamp(0.0, 1.0);
        Self { parent, near, leader, far, scale, rate }
    }
}

/// Rank k of N, with probability proportional to e^(−3k/N): the inverse of its distribution at u.
fn weighted_rank(size: usize, u: f64) -> usize {
    /// 1 − e⁻³.
    const MASS: f64 = 0.950212931632136;
    ((-libm::log(1.0 - u * MASS) / 3.0 * size as f64) as usize).min(size - 1)
}

struct State {
    front: Population,
    /// The front's next position to be overwritten.
    write: usize,
    /// Sorted, and followed by this generation's successes.
    top: Population,
    /// Trials not yet evaluated, and for each its parent's value and its share of new coordinates.
    pending: Population,
    origins: Vec<(f64, f64)>,
    shares: LehmerMean,
    binomial: Binomial,
    bounds: Bounds,
    order: Vec<usize>,
    spare: Population,
}

impl State {
    fn new(run: &mut Run, size: usize) -> Result<Self, Halt> {
        let (spare, dim) = (run.first_population(size)?, run.dim());
        let (mut order, mut top) = (Vec::new(), Population::empty(dim));
        spare.rank(&mut order);
        top.gather(&spare, order.iter().copied());
        Ok(Self {
            front: top.clone(),
            write: 0,
            top,
            pending: Population::empty(dim),
            origins: Vec::new(),
            shares: LehmerMean::default(),
            binomial: Binomial::new(dim),
            bounds: run.bounds(),
            order,
            spare,
        })
    }

    /// Whether this position of the front would change if all pending trials succeeded.
    fn may_be_overwritten(&self, position: usize) -> bool {
        let wrapped = if position < self.write { self.front.len() } else { 0 };
        position + wrapped - self.write < self.pending.len()
    }

    fn build(&mut self, plan: &Plan, rng: &mut Rng) {
        let Self { front, top, pending, binomial, .. } = self;
        let x = front.point(plan.parent);
        let sources = [x, top.point(plan.leader), front.point(plan.near), top.point(plan.far)];
        pending.push(x, f64::INFINITY);
        let trial = pending.point_mut(pending.len() - 1);
        let taken = mh_simd::vectorized(
            #[inline(always)]
            || {
                towards_leader(trial, plan.scale, sources);
                binomial.cross(trial, x, plan.rate, rng)
            },
        );
        self.origins.push((front.value(plan.parent), taken as f64 / x.len() as f64));
    }

    fn judge_pending(&mut self, run: &mut Run) -> Result<(), Halt> {
        self.bounds.redraw(self.pending.coordinates_mut(), run.rng());
        run.evaluate(&mut self.pending)?;
        let trials = self.pending.points().zip(self.pending.values());
        for ((trial, &new), (old, share)) in trials.zip(self.origins.drain(..)) {
            if new <= old {
                self.front.set(self.write, trial, new);
                self.write = (self.write + 1) % self.front.len();
                self.top.push(trial, new);
                self.shares.add(share, old - new);
            }
        }
        self.pending.truncate(0);
        Ok(())
    }

    /// Cuts both populations to their best `size`. The front keeps its order of age.
    fn shrink(&mut self, size: usize) {
        if size < self.front.len() {
            self.front.rank(&mut self.order);
            self.order[..size].sort_unstable();
            self.spare.gather(&self.front, self.order[..size].iter().copied());
            std::mem::swap(&mut self.front, &mut self.spare);
            self.write %= size;
        }
        self.top.rank(&mut self.order);
        self.spare.gather(&self.top, self.order[..size].iter().copied());
        std::mem::swap(&mut self.top, &mut self.spare);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranks_are_drawn_by_their_exponential_weights() {
        let weights = [0.0, 1.0, 2.0, 3.0, 4.0].map(|k| libm::exp(-3.0 * k / 5.0));
        let mut below = 0.0;
        for (rank, weight) in weights.iter().enumerate() {
            assert_eq!(weighted_rank(5, below + 1e-9), rank);
            below += weight / weights.iter().sum::<f64>();
            assert_eq!(weighted_rank(5, below - 1e-9), rank);
        }
    }
}
