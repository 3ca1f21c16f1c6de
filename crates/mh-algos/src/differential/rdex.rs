//! RDEx, and the search that RDE26 shares.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Rng, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::{
    SMALLEST, check_first_size, first_size,
    front::{Plan, Populations, Record},
    ranks::{draw_except, linear_rank},
    success_rate::SuccessRate,
};
use crate::steps::{Control, WeightedMean, unrounded_size};

/// The scale of the jitter, as a share of a variable's range.
const JITTER: f64 = 0.0005;
/// The chance of an elite trial, ρ, unless both kinds of trial gained in the last generation.
const ELITE_CHANCE: f64 = 0.7;

/// Reconstructed differential evolution, `rdex`, first at CEC2025. Basis: code.
///
/// Tao, Yang, Zhao, Wang, Liu and Gao, 2025, following their C++. This is
/// [`LSrtde`](super::LSrtde) with two additions. In some trials, the coordinates that come from the
/// parent get a small Cauchy *jitter*. Late in the run, some trials are *elite*: they draw good
/// donors, sort them by value, and take F from a success memory.
///
/// # Departures from the program
///
/// - **A jittered coordinate outside the box is drawn anew.** The program keeps it, and its
///   official results on CEC2017's F30, and in part F16, lie outside the box.
/// - The accidents of L-SRTDE's program are tidied as they are there.
///
/// The authors' report describes other mutations, and a jitter for single coordinates. Their
/// program has neither.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N evaluations. N starts at 18·D.
///
/// ```
/// use mh_algos::differential::Rdex;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Rdex::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Rdex {
    /// The first size of both populations: at least 4. By default (`auto`) 18 per variable.
    pub population: Option<usize>,
    /// The slots that remember F and CR: 5 by default, at least 1.
    pub memory: usize,
    /// The chance that a trial is jittered: 0.4 by default, from 0 to 1.
    pub jitter: f64,
    /// The share of the budget after which a trial may be elite: 0.7 by default, from 0 to 1.
    pub elite_start: f64,
}

impl Default for Rdex {
    fn default() -> Self {
        Self { population: None, memory: 5, jitter: 0.4, elite_start: 0.7 }
    }
}

impl Algorithm for Rdex {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        self.search_with(run, 18 * run.dim(), |u, _| u)
    }

    fn validate(&self) -> Result<(), Error> {
        check_first_size(self.population)?;
        check::within("memory", self.memory, 1..=limits::POPULATION)?;
        check::within("jitter", self.jitter, 0.0..=1.0)?;
        check::within("elite-start", self.elite_start, 0.0..=1.0)
    }
}

impl Rdex {
    /// A late trial is elite if `elite_draw(u, τ)` is below ρ, for a uniform draw u.
    pub(super) fn search_with(
        &self,
        run: &mut Run,
        usual_size: usize,
        elite_draw: fn(f64, f64) -> f64,
    ) -> Result<(), Halt> {
        let (first, bounds) = (first_size(self.population, usual_size, run), run.bounds());
        let ranges = bounds.lower().iter().zip(bounds.upper());
        let jitters: Vec<f64> = ranges.map(|(low, high)| JITTER * (high - low)).collect();
        let mut populations = Populations::new(run, first)?;
        let mut adaptation = SuccessRate::new(self.memory, first);
        let mut elite = EliteTrials::new(self.memory, first);
        loop {
            run.end_generation(populations.front())?;
            populations.begin_generation();
            elite.begin_generation(populations.front().values(), run.progress());
            let spent = run.evaluations();
            for evaluation in spent..spent + populations.size() as u64 {
                let (progress, rng) = (evaluation as f64 / run.budget() as f64, run.rng());
                let is_elite = progress >= self.elite_start
                    && elite_draw(rng.uniform(), progress) < elite.chance;
                let plan = if is_elite {
                    elite.draw_plan(populations.order(), adaptation.rates(), rng)
                } else {
                    adaptation.draw_plan(populations.order(), rng)
                };
                let jitters = rng.chance(self.jitter).then_some(&jitters[..]);
                populations.wait_for_donors(&plan, run)?;
                populations.add_varied_trial(plan, is_elite, jitters, run.rng());
                elite.made.push(Made { parent: plan.parent, scale: plan.control.scale, is_elite });
            }
            populations.select(run)?;
            populations.shrink(unrounded_size(first, SMALLEST, run.progress()) as usize);
            elite.learn(populations.trials(), adaptation.next_slot());
            adaptation.learn(populations.trials(), populations.size());
        }
    }
}

/// How a trial of this generation was made.
struct Made {
    parent: usize,
    scale: f64,
    is_elite: bool,
}

/// The memory of F, and the chance ρ, that only elite trials use.
struct EliteTrials {
    scales: Vec<f64>,
    chance: f64,
    leaders: usize,
    made: Vec<Made>,
    /// For each position of the front: its value as the generation began, and the value of the
    /// latest trial that it was the parent of, with whether that was elite. As in the program, that
    /// trial may be of an earlier generation.
    before: Vec<f64>,
    latest: Vec<(f64, bool)>,
}

impl EliteTrials {
    fn new(slots: usize, size: usize) -> Self {
        Self {
            scales: vec![1.0; slots],
            chance: ELITE_CHANCE,
            leaders: 0,
            made: Vec::new(),
            before: Vec::new(),
            latest: vec![(f64::INFINITY, false); size],
        }
    }

    fn begin_generation(&mut self, values: &[f64], progress: f64) {
        self.leaders = ((0.17 * values.len() as f64 * (1.0 - 0.5 * progress)) as usize).max(2);
        values.clone_into(&mut self.before);
        self.made.clear();
    }

    fn draw_plan(&self, order: &[usize], rates: &[f64], rng: &mut Rng) -> Plan {
        let size = order.len();
        let parent = rng.index(size);
        let leader = draw_except(&[parent], || linear_rank(size, self.leaders, rng.uniform()));
        let near = draw_except(&[leader], || order[linear_rank(size, size, rng.uniform())]);
        let far = draw_except(&[leader, near], || linear_rank(size, size, rng.uniform()));
        // One more slot than the memory has always gives high values.
        let slot = rng.index(rates.len() + 1);
        let centre = rates
            .get(slot)
            .map_or(Control::new(0.9, 0.9), |&rate| Control::new(self.scales[slot], rate));
        Plan { parent, leader, near, far, control: centre.draw_near(rng) }
    }

    /// Writes the successes' F to `slot`, and sets ρ to the elite trials' share of the gains.
    fn learn(&mut self, trials: &[Record], slot: usize) {
        let mut scales = WeightedMean::default();
        for (made, trial) in self.made.iter().zip(trials) {
            self.latest[made.parent] = (trial.value, made.is_elite);
            if trial.succeeded() {
                scales.add(made.scale, trial.improvement());
            }
        }
        if trials.iter().any(Record::succeeded) {
            self.scales[slot] = scales.lehmer().unwrap_or(1.0);
        }

        let mut gains = [0.0; 2];
        for (before, &(value, is_elite)) in self.before.iter().zip(&self.latest) {
            let gain = before - value;
            gains[usize::from(is_elite)] += if gain > 0.0 && gain.is_finite() { gain } else { 0.0 };
        }
        let [ordinary, elite] = gains;
        let both_gained = ordinary > 0.0 && elite > 0.0 && (ordinary + elite).is_finite();
        self.chance = if both_gained { elite / (ordinary + elite) } else { ELITE_CHANCE };
    }
}
