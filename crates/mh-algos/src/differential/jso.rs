//! jSO, and the rules of it that EA4eig borrows.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Rng, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::{SMALLEST, check_first_size, first_size};
use crate::steps::{
    Archive, Control, Elite, Means, SuccessMemory, Trial, Trials, drop_worst, keep_if_no_worse,
    linear_size, share_of,
};

pub(super) const FIRST_CENTRE: Control = Control::new(0.3, 0.8);
/// What the last slot gives, whatever is written to it.
pub(super) const FIXED_CENTRE: Control = Control::new(0.9, 0.9);

/// jSO, `jso`, second at CEC2017. Basis: code.
///
/// Brest, Sepesy Maučec and Bošković, IEEE Congress on Evolutionary Computation, 2017, following
/// their C++. This is [`LShade`](super::LShade) with schedules. Early on, CR is kept high, F low
/// and the pull of the leader weak. One slot of the memory always gives high values, and the others
/// move only halfway to each new mean.
///
/// # Departures from the text
///
/// As in the program, the share of leaders falls from 0.25 to 0.125, where the paper's formula has
/// it rise, and F starts around 0.3. One variable gets the population of two, since the formula
/// gives it none.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N evaluations. N starts at 25·√D·ln D.
///
/// ```
/// use mh_algos::differential::Jso;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Jso::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Jso {
    /// The first number of members: at least 4. By default (`auto`) 25·√D·ln D.
    pub population: Option<usize>,
    /// The slots of the success history, H, the fixed one included: 5 by default, at least 2.
    pub memory: usize,
    /// The archive's capacity per member: 1 by default, from 0 to 10.
    pub archive: f64,
    /// The first share of the members that lead, p: 0.25 by default, from 0 to 1. It falls to half.
    pub elite: f64,
}

impl Default for Jso {
    fn default() -> Self {
        Self { population: None, memory: 5, archive: 1.0, elite: 0.25 }
    }
}

impl Algorithm for Jso {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (dim, bounds) = (run.dim().max(2) as f64, run.bounds());
        let usual = (25.0 * dim.sqrt() * libm::log(dim)).round() as usize;
        let first = first_size(self.population, usual, run);
        let mut members = run.first_population(first)?;
        let mut trials = Trials::like(&members);
        let mut memory = SuccessMemory::new(self.memory, FIRST_CENTRE);
        let mut archive = Archive::new(run.dim(), share_of(first, self.archive, 0));
        let (mut elite, mut elite_size) = (Elite::new(), share_of(first, self.elite, 2));
        loop {
            run.end_generation(&members)?;
            let progress = run.progress();
            let controls: Vec<_> = (0..members.len())
                .map(|_| restrain(draw(memory.slots(), run.rng()), progress))
                .collect();
            let leaders = elite.of(&members, elite_size);
            trials.build(
                &members,
                run.rng(),
                #[inline(always)]
                |trial| {
                    let Control { scale, rate } = controls[trial.member()];
                    let mut leader = leaders[trial.rng().index(leaders.len())];
                    while progress < 0.5 && leader == trial.member() {
                        leader = leaders[trial.rng().index(leaders.len())];
                    }
                    mutate(trial, scale, members.point(leader), &archive, progress);
                    trial.cross_binomial(rate);
                },
            );
            bounds.midpoint(trials.coordinates_mut(), members.coordinates());
            run.evaluate(&mut trials)?;

            keep_if_no_worse(&mut members, &trials, |success| {
                memory.record(controls[success.member], success.improvement);
                archive.admit(success.parent, run.rng());
            });
            memory.learn_by(move_halfway);
            let size = linear_size(first, SMALLEST, run.progress());
            if size < members.len() {
                drop_worst(&mut members, size);
                archive.truncate(share_of(size, self.archive, 0));
                elite_size = share_of(size, self.elite * (1.0 - 0.5 * run.progress()), 2);
            }
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check_first_size(self.population)?;
        check::within("memory", self.memory, 2..=limits::POPULATION)?;
        check::within("archive", self.archive, 0.0..=10.0)?;
        check::within("elite", self.elite, 0.0..=1.0)
    }
}

/// A slot whose rate has gone negative gives a rate of 0.
#[inline(always)]
fn draw(slots: &[Control], rng: &mut Rng) -> Control {
    let slot = rng.index(slots.len());
    let centre = if slot == slots.len() - 1 { FIXED_CENTRE } else { slots[slot] };
    let drawn = centre.draw_near(rng);
    Control::new(drawn.scale, if centre.rate < 0.0 { 0.0 } else { drawn.rate })
}

/// Keeps F low and CR high in the first part of the run.
#[inline(always)]
pub(super) fn restrain(Control { scale, rate }: Control, progress: f64) -> Control {
    let least_rate = match progress {
        ..0.25 => 0.7,
        ..0.5 => 0.6,
        _ => 0.0,
    };
    Control::new(if progress < 0.6 { scale.min(0.7) } else { scale }, rate.max(least_rate))
}

/// Current-to-pbest-w/1: x + wF(leader − x) + F(p − q), where the weight w rises in two steps.
#[inline(always)]
pub(super) fn mutate(
    trial: &mut Trial,
    scale: f64,
    leader: &[f64],
    archive: &Archive,
    progress: f64,
) {
    let weight = match progress {
        ..0.2 => 0.7,
        ..0.4 => 0.8,
        _ => 1.2,
    };
    let ([p, q], pull) = (trial.difference(archive), weight * scale);
    trial.mutate([trial.parent(), leader, p, q], |[x, e, p, q]| {
        x + pull * (e - x) + scale * (p - q)
    });
}

/// A slot moves halfway to the Lehmer means. Rates that were all 0 count as a mean of −1.
pub(super) fn move_halfway(old: Control, means: Means) -> Control {
    let rate = means.lehmer_rate.unwrap_or(-1.0);
    Control::new(0.5 * (old.scale + means.lehmer_scale), 0.5 * (old.rate + rate))
}
