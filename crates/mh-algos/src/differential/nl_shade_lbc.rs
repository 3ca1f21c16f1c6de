//! NL-SHADE-LBC.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Population, Rng, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::{
    SMALLEST, check_first_size, first_size,
    operators::sort_rates_by_rank,
    ranks::{ExponentialRanks, draw_except},
};
use crate::steps::{
    Control, Trial, Trials, cauchy_scale, current_to_pbest, drop_worst, linear_size,
};

/// How often a trial is built, at most, until it lies inside the box.
const ATTEMPTS: usize = 100;

/// Non-linear SHADE with a linear change of bias, `nl-shade-lbc`, second at CEC2022. Basis: code.
///
/// Stanovov, Akhmedova and Semenkin, IEEE Congress on Evolutionary Computation, 2022, following
/// their C++. This is [`LShade`](super::LShade) with most parts changed. The population shrinks
/// along a curve, better members get lower crossover rates, and a trial outside the box is built
/// again. The memory takes generalised Lehmer means, whose bias changes during the run.
///
/// # Departures from the program
///
/// - Rank k has the weight e^(−4k/N) as a donor, as in the paper. The published program has
///   e^(−k/N), but the official results fit the paper's weight.
/// - Two accidents are tidied: it gives up redrawing an index after about 25 tries, and its
///   shrinking can drop the population's tail instead of its worst.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N evaluations. N starts at 23·D. While most trials
/// leave the box, as they do early on with many variables, it takes up to 100 times as long.
///
/// ```
/// use mh_algos::differential::NlShadeLbc;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&NlShadeLbc::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct NlShadeLbc {
    /// The first number of members: at least 4. By default (`auto`) 23 per variable.
    pub population: Option<usize>,
    /// The slots of the success history, H: at least 1. By default (`auto`) 20 per variable.
    pub memory: Option<usize>,
}

impl Algorithm for NlShadeLbc {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (dim, bounds) = (run.dim(), run.bounds());
        let first = first_size(self.population, 23 * dim, run);
        let mut members = run.first_population(first)?;
        let mut trials = Trials::like(&members);
        let mut memory = Memory::new(self.memory.unwrap_or(20 * dim));
        let (mut archive, mut order) = (Population::empty(dim), Vec::new());
        loop {
            run.end_generation(&members)?;
            members.rank(&mut order);
            let (mut controls, last_centre) = memory.draw_many(members.len(), run.rng());
            sort_rates_by_rank(&mut controls, &order);
            let leaders = ((members.len() as f64 * (0.2 + 0.1 * run.progress())) as usize).max(2);
            let donors = Donors { members: &members, order: &order, leaders, archive: &archive };
            trials.build(
                &members,
                run.rng(),
                #[inline(always)]
                |trial| {
                    let control = &mut controls[trial.member()];
                    for attempt in 0..ATTEMPTS {
                        if attempt > 0 {
                            control.scale = cauchy_scale(last_centre.scale, trial.rng());
                        }
                        donors.mutate(trial, control.scale);
                        trial.cross_binomial(control.rate);
                        if bounds.contains(trial.point_mut()) {
                            break;
                        }
                    }
                },
            );
            bounds.midpoint(trials.coordinates_mut(), members.coordinates());
            run.evaluate(&mut trials)?;

            // A parent that loses a tie enters the archive too.
            for (i, (trial, &value)) in trials.points().zip(trials.values()).enumerate() {
                if value <= members.value(i) {
                    if value < members.value(i) {
                        memory.successes.push((controls[i], members.value(i) - value));
                    }
                    admit(&mut archive, &members, i, run.rng());
                    members.set(i, trial, value);
                }
            }
            let progress = run.progress();
            drop_worst(
                &mut members,
                linear_size(first, SMALLEST, libm::pow(progress, 1.0 - progress)),
            );
            archive.truncate(members.len());
            memory.learn(progress);
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check_first_size(self.population)?;
        check::within("memory", self.memory.unwrap_or(1), 1..=limits::POPULATION)
    }
}

struct Donors<'a> {
    members: &'a Population,
    order: &'a [usize],
    leaders: usize,
    archive: &'a Population,
}

impl Donors<'_> {
    /// x + F(e − x + p − q), where p may be x, and q is from the archive half of the time.
    #[inline(always)]
    fn mutate(&self, trial: &mut Trial, scale: f64) {
        let Self { members, order, leaders, archive } = *self;
        let (i, x, size, rng) = (trial.member(), trial.parent(), order.len(), trial.rng());
        let e = draw_except(&[i], || order[rng.index(leaders)]);
        let p = rng.index_except(size, &[e]);
        let q = if rng.chance(0.5) && !archive.is_empty() {
            archive.point(rng.index(archive.len()))
        } else {
            let by_rank = || order[ExponentialRanks::PRESSURE_4.at(size, rng.uniform())];
            members.point(draw_except(&[i, e, p], by_rank))
        };
        current_to_pbest(trial.point_mut(), scale, [x, members.point(e), members.point(p), q]);
    }
}

/// Puts a member into the archive, which holds N points. In a full one it replaces a random point
/// that is no better, if N + 1 draws find one.
fn admit(archive: &mut Population, members: &Population, member: usize, rng: &mut Rng) {
    let (point, value, capacity) = (members.point(member), members.value(member), members.len());
    if archive.len() < capacity {
        return archive.push(point, value);
    }
    let mut entry = rng.index(capacity);
    for _ in 0..capacity {
        if archive.value(entry) >= value {
            break;
        }
        entry = rng.index(capacity);
    }
    archive.set(entry, point, value);
}

struct Memory {
    slots: Vec<Control>,
    next: usize,
    /// This generation's successful controls, with their improvements.
    successes: Vec<(Control, f64)>,
}

impl Memory {
    fn new(slots: usize) -> Self {
        Self { slots: vec![Control::new(0.5, 0.9); slots], next: 0, successes: Vec::new() }
    }

    /// Also returns the last slot drawn. The program takes every later attempt's F from it.
    fn draw_many(&self, count: usize, rng: &mut Rng) -> (Vec<Control>, Control) {
        let mut centre = self.slots[0];
        let draw = |_| {
            centre = self.slots[rng.index(self.slots.len())];
            centre.draw_near(rng)
        };
        ((0..count).map(draw).collect(), centre)
    }

    fn learn(&mut self, progress: f64) {
        if self.successes.is_empty() {
            self.slots[self.next] = Control::new(0.5, 0.5);
            return;
        }
        self.successes.retain(|(_, improvement)| improvement.is_finite());
        let scale = self.biased_mean(|control| control.scale, 3.5 - 2.0 * progress);
        let rate = self.biased_mean(|control| control.rate, 1.0 + 0.5 * progress);
        let slot = &mut self.slots[self.next];
        *slot = Control::new(0.5 * (slot.scale + scale), 0.5 * (slot.rate + rate));
        self.next = (self.next + 1) % self.slots.len();
        self.successes.clear();
    }

    /// Σwv^p / Σwv^(p − 1.5), with weights w that sum to 1.
    fn biased_mean(&self, value_of: impl Fn(Control) -> f64, power: f64) -> f64 {
        let total: f64 = self.successes.iter().map(|(_, improvement)| improvement).sum();
        let (mut above, mut below) = (0.0, 0.0);
        for &(control, improvement) in &self.successes {
            let value = value_of(control);
            if value == 0.0 && power < 1.5 {
                // Its negative power makes the denominator infinite.
                return 0.0;
            }
            let term = improvement / total * libm::pow(value, power - 1.5);
            (above, below) = (above + term * value * value.sqrt(), below + term);
        }
        if below > 1e-6 { above / below } else { 0.5 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_successful_rate_of_zero_pulls_a_slot_halfway_to_zero() {
        let mut memory = Memory::new(1);
        memory.successes = vec![(Control::new(1.0, 0.0), 1.0), (Control::new(1.0, 0.8), 9.0)];
        memory.learn(0.5);
        assert_eq!(memory.slots, [Control::new(0.75, 0.45)]);
    }
}
