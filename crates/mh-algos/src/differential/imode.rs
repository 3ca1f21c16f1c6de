//! IMODE.

use derive_setters::Setters;
use mh_core::{Algorithm, Bounds, Error, Halt, Population, Rng, Run};
use serde::{Deserialize, Serialize};

use super::{
    SMALLEST, archive::Archive, check_first_size, first_size, quasi_newton::QuasiNewton, share_of,
    towards_leader,
};
use crate::steps::{
    Binomial, Control, Duplicates, Rows, SuccessMemory, drop_worst, linear_size, update,
};

const ARCHIVE_PER_MEMBER: f64 = 2.6;
const EVEN_CHANCES: [f64; 3] = [1.0 / 3.0; 3];

/// Improved multi-operator differential evolution, `imode`. Basis: code.
///
/// Sallam, Elsayed, Chakrabortty and Ryan, IEEE Congress on Evolutionary Computation, 2020,
/// following the authors' MATLAB. This is [`LShade`](super::LShade) with three mutations, used in
/// proportion to their recent gains, and a gradient search in the last 15% of the budget.
///
/// As in that program, a generation with binomial crossover gives every member the smallest of its
/// rates, while the memory learns from each member's own. The official results depend on this.
///
/// It was designed for at most 20 variables. At 30 its large population has not converged by then,
/// and the result depends on the gradient search. The default population takes 48·D³ bytes, and
/// several times that in all; past 255 variables it is refused.
///
/// # Departures from the program
///
/// - **The gradient search is a projected BFGS** with forward differences, in place of MATLAB's SQP.
/// - The program stops 4N evaluations short of the budget; here they are spent.
///
/// ```
/// use mh_algos::differential::Imode;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Imode::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Imode {
    /// The first number of members: at least 4. By default (`auto`) 6·D².
    pub population: Option<usize>,
    /// `local-search`: whether to use the gradient search; `true` by default.
    pub local_search: bool,
}

impl Default for Imode {
    fn default() -> Self {
        Self { population: None, local_search: true }
    }
}

impl Algorithm for Imode {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let dim = run.dim();
        let first = first_size(self.population, dim.saturating_mul(6 * dim), run);
        let mut local = self.local_search.then(|| QuasiNewton::new(run)).transpose()?;
        let (mut state, mut local_chance) = (State::new(run, first)?, 0.1);
        loop {
            run.end_generation(&state.members)?;
            let size = linear_size(first, SMALLEST, run.progress()).round() as usize;
            state.shrink(size, run.rng());
            state.breed(run.rng());
            state.repair(run.rng());
            run.evaluate(&mut state.trials)?;
            state.select(run.rng());

            if let Some(local) = &mut local
                && run.progress() > 0.85
                && run.rng().chance(local_chance)
            {
                let before = run.best_value();
                local.descend(run, run.budget().div_ceil(50))?;
                let improved = run.best_value() < before;
                if improved {
                    state.members.set(state.members.worst(), run.best_point(), run.best_value());
                }
                local_chance = if improved { 0.1 } else { 0.01 };
            }
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check_first_size(self.population)
    }
}

struct State {
    members: Population,
    trials: Population,
    /// For each member, its trial's settings and operator.
    controls: Vec<Control>,
    operators: Vec<usize>,
    chances: [f64; 3],
    memory: SuccessMemory,
    archive: Archive,
    binomial: Binomial,
    bounds: Bounds,
    order: Vec<usize>,
    rates: Vec<f64>,
    duplicates: Duplicates,
}

impl State {
    fn new(run: &mut Run, size: usize) -> Result<Self, Halt> {
        let (members, dim) = (run.first_population(size)?, run.dim());
        Ok(Self {
            trials: members.clone(),
            members,
            controls: Vec::new(),
            operators: Vec::new(),
            chances: EVEN_CHANCES,
            memory: SuccessMemory::new(20 * dim, 0.2),
            archive: Archive::new(dim, 0),
            binomial: Binomial::new(dim),
            bounds: run.bounds(),
            order: Vec::new(),
            rates: Vec::new(),
            duplicates: Duplicates::default(),
        })
    }

    fn shrink(&mut self, size: usize, rng: &mut Rng) {
        drop_worst(&mut self.members, size, &mut self.order);
        self.trials.truncate(size);
        self.archive.trim(share_of(size, ARCHIVE_PER_MEMBER, 0), rng);
    }

    /// Draws the settings, and hands the crossover rates out by rank: the best gets the smallest.
    fn draw_controls(&mut self, rng: &mut Rng) {
        self.members.rank(&mut self.order);
        self.controls.clear();
        self.controls.extend(self.order.iter().map(|_| self.memory.draw(rng)));
        self.rates.clear();
        self.rates.extend(self.controls.iter().map(|control| control.rate));
        self.rates.sort_unstable_by_key(|rate| rate.to_bits());
        for (&member, &rate) in self.order.iter().zip(&self.rates) {
            self.controls[member].rate = rate;
        }
    }

    fn breed(&mut self, rng: &mut Rng) {
        self.draw_controls(rng);
        let Self {
            members, trials, controls, operators, chances, archive, binomial, order, ..
        } = self;
        let (size, x, old) = (members.len(), Rows::of(members), Rows::of(&archive.points));
        let (quarter, half) = (share_of(size, 0.25, 1), share_of(size, 0.5, 2));
        let is_binomial = rng.chance(0.4);
        let smallest_rate = controls[order[0]].rate;
        operators.clear();
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for (i, trial) in trials.points_mut().enumerate() {
                    let Control { scale, rate } = controls[i];
                    let u = rng.uniform();
                    let operator =
                        usize::from(u > chances[0]) + usize::from(u > chances[0] + chances[1]);
                    operators.push(operator);
                    let e = x.at(order[rng.index(if operator == 2 { half } else { quarter })]);
                    let p = rng.index_except(size, &[i]);
                    let donors = if operator == 0 { size + archive.points.len() } else { size };
                    let q = x.chained_at(old, rng.index_except(donors, &[i, p]));
                    if operator == 2 {
                        update(trial, [x.at(p), e, q], |_, [p, e, q]| scale * (p + e - q));
                    } else {
                        towards_leader(trial, scale, [x.at(i), e, x.at(p), q]);
                    }
                    if is_binomial {
                        binomial.cross(trial, x.at(i), smallest_rate, rng);
                    } else {
                        cross_one_run(trial, x.at(i), rate, rng);
                    }
                }
            },
        );
    }

    /// Repairs the whole generation by one of three rules.
    fn repair(&mut self, rng: &mut Rng) {
        let trials = self.trials.coordinates_mut();
        match rng.index(3) {
            0 => self.bounds.midpoint(trials, self.members.coordinates()),
            // What the program's reflection amounts to, on either side.
            1 => self.bounds.replace_outside(trials, |_, _, low, _| low),
            _ => {
                let (below, above) = (rng.uniform(), rng.uniform());
                self.bounds.replace_outside(trials, |_, x, low, high| {
                    (low + if x > high { above } else { below } * (high - low)).min(high)
                });
            }
        }
    }

    fn select(&mut self, rng: &mut Rng) {
        let (mut gains, mut uses) = ([0.0; 3], [0.0; 3]);
        for (i, (trial, &new)) in self.trials.points().zip(self.trials.values()).enumerate() {
            let (old, operator) = (self.members.value(i), self.operators[i]);
            uses[operator] += 1.0;
            if new < old {
                let gain = (old - new) / old.abs();
                gains[operator] += if gain.is_finite() { gain } else { 0.0 };
                self.memory.record(self.controls[i], old - new);
                self.archive.points.push(self.members.point(i), old);
                self.members.set(i, trial, new);
            }
        }
        self.archive.remove_duplicates(&mut self.duplicates);
        self.archive.trim(share_of(self.members.len(), ARCHIVE_PER_MEMBER, 0), rng);

        let means = [0, 1, 2].map(|operator| gains[operator] / uses[operator]);
        let total: f64 = means.iter().sum();
        self.chances = if means.iter().all(|&mean| mean > 0.0) && total.is_finite() {
            means.map(|mean| (mean / total).clamp(0.1, 0.9))
        } else {
            EVEN_CHANCES
        };
        if !self.memory.learn() {
            self.memory.reset_next(0.5);
        }
    }
}

/// Exponential crossover: one run of the mutant's coordinates stays. It does not wrap around.
#[inline(always)]
fn cross_one_run(mutant: &mut [f64], parent: &[f64], rate: f64, rng: &mut Rng) {
    let start = rng.index(parent.len());
    let mut end = start + 1;
    while end < parent.len() && rng.chance(rate) {
        end += 1;
    }
    mutant[..start].copy_from_slice(&parent[..start]);
    mutant[end..].copy_from_slice(&parent[end..]);
}
