//! DWSE.

use std::f64::consts::TAU;

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Reading, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::{
    generation::{Generation, SMALLEST},
    operator::Operator,
    pool::Pool,
    trial::{Trial, Update},
};
use crate::steps::{Control, Elite, SuccessMemory, cauchy_scale, share_of};

/// Spherical evolution with dimension weights, `dwse`. Basis: code.
///
/// [Yang et al., 2023](super), following the authors' `DWSE.m`. This is [`Se`](super::Se) with two
/// settings learnt from recent successes: the step size F, and a weight W that caps the share of
/// the coordinates that a trial changes.
///
/// # Departures from the text
///
/// The program, which is the `published` reading, is another algorithm than the printed one:
///
/// - F and W come from SHADE's success memory, not from ten groups and eqs. 12–14. A slot whose
///   successes all had W = 0 freezes for good, so many runs end up changing one coordinate a time.
/// - A share of the trials, growing from 0 to ½, takes a differential step towards one of the best
///   tenth of the members instead of a spherical step. The text does not mention it.
/// - Trials overwrite their parents' rows as they are built, and so serve as donors unevaluated.
///
/// The `text` reading takes eq. 13 as printed, a normal density rather than a draw. It does not
/// reproduce the tables. The program's bound handling is not published; coordinates are redrawn,
/// as by the lab's routine of the same name. It has only `rand/1`: other operators replace the
/// spherical step and leave the differential one alone.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N evaluations. The paper gives O(N·D²·log D), since
/// it multiplies the costs of steps that follow one another.
///
/// ```
/// use mh_algos::spherical_evolution::Dwse;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Dwse::default(), &mut problem)?.value < 1e-4);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Dwse {
    /// The number of members, N: 100 by default, at least 6.
    pub population: usize,
    /// How spherical trials are built: `rand/1` by default.
    pub operator: Operator,
    /// The pairs (F, W) kept, as slots or as the text's groups: 10 by default, at least 1.
    pub memory: usize,
    /// `published` (the default) or `text`.
    pub reading: Reading,
}

impl Default for Dwse {
    fn default() -> Self {
        Self { population: 100, operator: Operator::Rand1, memory: 10, reading: Reading::Published }
    }
}

impl Algorithm for Dwse {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        if self.reading == Reading::Text { self.as_printed(run) } else { self.as_programmed(run) }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, SMALLEST)?;
        check::within("memory", self.memory, 1..=limits::POPULATION)?;
        check::one_of("reading", self.reading, &[Reading::Published, Reading::Text])
    }
}

impl Dwse {
    fn as_programmed(&self, run: &mut Run) -> Result<(), Halt> {
        let mut generation = Generation::new(run, self.population, Update::InPlace)?;
        let mut memory = SuccessMemory::new(self.memory, Control::new(0.5, 0.5));
        let mut controls = vec![Control::default(); self.population];
        let (mut pool, mut elite) = (Pool::new(&generation.members), Elite::new());
        let elite_size = share_of(self.population, 0.1, 2);
        loop {
            run.end_generation(&generation.members)?;
            controls.fill_with(|| memory.draw(run.rng()));
            let leaders = elite.of(&generation.members, elite_size);
            let differential_share = 0.5 * run.progress();
            generation.evaluate_trials(run, |trial| {
                let Control { scale, rate: weight } = controls[trial.member];
                trial.choose_coordinates(cap(weight, trial.point.len()));
                if trial.rng.chance(differential_share) {
                    differential_step(trial, scale, leaders, &pool);
                } else {
                    self.operator.apply(trial, scale);
                }
            })?;
            pool.renew(&generation.members, &generation.trials);
            generation
                .select(|success| memory.record(controls[success.member], success.improvement));
            memory.learn();
        }
    }

    fn as_printed(&self, run: &mut Run) -> Result<(), Halt> {
        let mut generation = Generation::new(run, self.population, Update::Synchronous)?;
        let count = self.memory.min(self.population);
        let group_of = |member: usize| count * member / self.population;
        let mut groups = vec![Control { scale: 0.5, rate: 0.5 }; count];
        let mut gains = vec![0.0; count];
        loop {
            run.end_generation(&generation.members)?;
            generation.evaluate_trials(run, |trial| {
                let Control { scale, rate: weight } = groups[group_of(trial.member)];
                trial.choose_coordinates(cap(weight, trial.point.len()));
                self.operator.apply(trial, scale);
            })?;
            gains.fill(0.0);
            generation.select(|success| {
                let gain = success.improvement / success.parent_value.abs();
                gains[group_of(success.member)] += if gain.is_finite() { gain } else { 0.0 };
            });
            for (group, gain) in groups.iter_mut().zip(&gains) {
                let gap = run.rng().uniform() - group.rate * gain; // eq. 12
                group.rate = libm::exp(-gap * gap / 0.02) / (0.1 * TAU.sqrt()); // eq. 13
                group.scale = cauchy_scale(group.scale, run.rng()); // eq. 14
            }
        }
    }
}

/// ⌈D·W⌉, within 1 to D.
#[inline(always)]
fn cap(weight: f64, dim: usize) -> usize {
    // `ceil` would be a library call, outside code compiled for a vector back end.
    let exact = weight * dim as f64;
    let whole = exact as u32;
    (whole as usize + usize::from(f64::from(whole) < exact)).clamp(1, dim)
}

/// x + F(e − x + y − a) on the chosen coordinates, for a leader e, a donor y and a pool entry a.
#[inline(always)]
fn differential_step(trial: &mut Trial, scale: f64, leaders: &[usize], pool: &Pool) {
    let leader = trial.parents.at(leaders[trial.rng.index(leaders.len())]);
    let [donor] = trial.donors();
    let entry = pool.draw(trial.rng);
    for &d in trial.sphere.chosen() {
        let x = trial.point[d];
        trial.point[d] = x + scale * (leader[d] - x + donor[d] - entry.coordinate(d));
    }
}
