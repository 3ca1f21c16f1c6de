//! LSHADE-cnEpSin.

use std::collections::VecDeque;

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Population, Rng, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::{
    SMALLEST, check_first_size,
    eigenbasis::{Eigenbasis, check_matrix_size},
    first_size, planned_generations,
};
use crate::steps::{
    Archive, Control, Elite, SuccessMemory, Trials, WeightedMean, cauchy_scale, drop_worst,
    keep_if_better, linear_size, share_of,
};

/// The generations over which the two schemes for F are compared.
const LEARNING_PERIOD: usize = 20;

/// L-SHADE with an ensemble of sinusoids and a covariance of neighbours, `lshade-cnepsin`, third at
/// CEC2017. Basis: code.
///
/// Awad, Ali and Suganthan, IEEE Congress on Evolutionary Computation, 2017, following their
/// MATLAB. This is [`LShade`](super::LShade) with two additions. In the first half of the run, F is
/// either 0.5 or follows a growing sinusoid, whichever did better lately. And some generations
/// cross along the principal axes of the best member's neighbours.
///
/// # Departures from the program
///
/// - **A rotated trial is brought back into the box.** The program keeps it outside, and its
///   official results on CEC2017's F4 and several composition functions lie there.
/// - It has the planned number of generations in a table, for four dimensions. Here they are
///   counted, which gives the same four numbers.
///
/// As in the program, the paper's decreasing sinusoid is the constant 0.5, the better scheme is
/// always chosen, and a trial must be strictly better than its parent.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N evaluations, and O(N·D² + D³) for a rotated one.
/// N starts at 18·D. More than 2000 variables are refused.
///
/// ```
/// use mh_algos::differential::LShadeCnEpSin;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&LShadeCnEpSin::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct LShadeCnEpSin {
    /// The first number of members: at least 4. By default (`auto`) 18 per variable.
    pub population: Option<usize>,
    /// The slots of the success history, H: 5 by default, at least 1.
    pub memory: usize,
    /// The archive's capacity per member: 1.4 by default, from 0 to 10.
    pub archive: f64,
    /// The share of the members that lead, p: 0.11 by default, from 0 to 1. At least two do.
    pub elite: f64,
    /// The chance that a generation crosses along the principal axes: 0.4 by default, from 0 to 1.
    pub rotation: f64,
}

impl Default for LShadeCnEpSin {
    fn default() -> Self {
        Self { population: None, memory: 5, archive: 1.4, elite: 0.11, rotation: 0.4 }
    }
}

impl Algorithm for LShadeCnEpSin {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        check_matrix_size(run)?;
        let (dim, bounds) = (run.dim(), run.bounds());
        let first = first_size(self.population, 18 * dim, run);
        let mut members = run.first_population(first)?;
        let mut trials = Trials::like(&members);
        let mut memory = SuccessMemory::new(self.memory, Control::new(0.5, 0.5));
        let mut ensemble = Ensemble::new(self.memory, planned_generations(first, run.budget()));
        let (mut archive, mut elite, mut basis) =
            (Archive::new(dim, 0), Elite::new(), Eigenbasis::new(dim));
        loop {
            run.end_generation(&members)?;
            let mut controls = ensemble.draw_many(&memory, members.len(), run.rng());
            if run.progress() <= 0.5 {
                ensemble.replace_scales(&mut controls, run.rng());
            }
            let leaders = elite.of(&members, share_of(members.len(), self.elite, 2));
            trials.build(
                &members,
                run.rng(),
                #[inline(always)]
                |trial| {
                    trial.current_to_pbest(controls[trial.member()].scale, leaders, &archive);
                },
            );
            bounds.midpoint(trials.coordinates_mut(), members.coordinates());

            let is_rotated = run.rng().chance(self.rotation);
            if is_rotated {
                basis.fit(&members, &nearer_half(&members, leaders[0]));
            }
            trials.build(
                &members,
                run.rng(),
                #[inline(always)]
                |trial| {
                    let rate = controls[trial.member()].rate;
                    if is_rotated {
                        basis.cross(
                            trial,
                            #[inline(always)]
                            |trial, parent| trial.cross_binomial_with(parent, rate),
                        );
                    } else {
                        trial.cross_binomial(rate);
                    }
                },
            );
            bounds.midpoint(trials.coordinates_mut(), members.coordinates());
            run.evaluate(&mut trials)?;

            keep_if_better(&mut members, &trials, |success| {
                memory.record(controls[success.member], success.improvement);
                ensemble.record(success.member, success.improvement);
                archive.push(success.parent);
            });
            ensemble.learn(memory.next_slot());
            memory.learn();
            drop_worst(&mut members, linear_size(first, SMALLEST, run.progress()));
            archive.remove_duplicates();
            archive.trim(share_of(members.len(), self.archive, 0), run.rng());
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check_first_size(self.population)?;
        check::within("memory", self.memory, 1..=limits::POPULATION)?;
        check::within("archive", self.archive, 0.0..=10.0)?;
        check::within("elite", self.elite, 0.0..=1.0)?;
        check::within("rotation", self.rotation, 0.0..=1.0)
    }
}

/// The half of the members that lie nearest to `centre`, itself among them.
fn nearer_half(members: &Population, centre: usize) -> Vec<usize> {
    let centre = members.point(centre);
    let square = |x: &[f64]| x.iter().zip(centre).map(|(x, c)| (x - c) * (x - c)).sum::<f64>();
    // No square is negative, so their bits order as they do.
    let mut nearest: Vec<(u64, usize)> =
        members.points().map(|x| square(x).to_bits()).zip(0..).collect();
    nearest.sort_unstable();
    nearest[..members.len().div_ceil(2)].iter().map(|&(_, member)| member).collect()
}

/// The two schemes for F: the constant, and the sinusoid with its frequencies q.
struct Ensemble {
    /// k, counted from 1, and its planned last value G.
    generation: f64,
    planned: f64,
    /// The centre of q in each slot of the memory, and this generation's q of each member.
    centres: Vec<f64>,
    frequencies: Vec<f64>,
    successful: WeightedMean,
    successes: usize,
    uses_constant: bool,
    /// Whether each recent generation used the constant, with its successes and trials.
    recent: VecDeque<(bool, usize, usize)>,
}

impl Ensemble {
    fn new(slots: usize, planned: f64) -> Self {
        Self {
            generation: 1.0,
            planned,
            centres: vec![0.5; slots],
            frequencies: Vec::new(),
            successful: WeightedMean::default(),
            successes: 0,
            uses_constant: false,
            recent: VecDeque::new(),
        }
    }

    /// Draws each member's controls, and its frequency from the same slot.
    fn draw_many(&mut self, memory: &SuccessMemory, count: usize, rng: &mut Rng) -> Vec<Control> {
        self.frequencies.clear();
        let draw = |_| {
            let slot = rng.index(self.centres.len());
            let control = memory.slots()[slot].draw_near(rng);
            self.frequencies.push(cauchy_scale(self.centres[slot], rng));
            control
        };
        (0..count).map(draw).collect()
    }

    /// F = 0.5, or F = ½(sin(2πqk)·k/G + 1).
    fn replace_scales(&mut self, controls: &mut [Control], rng: &mut Rng) {
        self.uses_constant = if self.recent.len() < LEARNING_PERIOD {
            rng.chance(0.5)
        } else {
            self.success_rate(true) > self.success_rate(false)
        };
        let amplitude = if self.uses_constant { 0.0 } else { self.generation / self.planned };
        for (control, frequency) in controls.iter_mut().zip(&self.frequencies) {
            control.scale =
                0.5 * (mh_simd::sin_turns(frequency * self.generation) * amplitude + 1.0);
        }
    }

    /// In a generation that did not use a scheme, the program credits it with 1 success in 2 trials.
    fn success_rate(&self, of_constant: bool) -> f64 {
        let credit = |&(used, successes, trials)| {
            if used == of_constant { (successes, trials) } else { (1, 2) }
        };
        let (successes, trials) =
            self.recent.iter().map(credit).fold((0, 0), |sum, one| (sum.0 + one.0, sum.1 + one.1));
        successes as f64 / trials as f64
    }

    fn record(&mut self, member: usize, improvement: f64) {
        self.successful.add(self.frequencies[member], improvement);
        self.successes += 1;
    }

    /// Ends the generation. Its successful frequencies go to `slot`, whether it used them or not.
    fn learn(&mut self, slot: usize) {
        if let Some(mean) = std::mem::take(&mut self.successful).lehmer() {
            self.centres[slot] = mean;
        }
        let successes = std::mem::take(&mut self.successes);
        self.recent.push_back((self.uses_constant, successes, self.frequencies.len()));
        if self.recent.len() > LEARNING_PERIOD {
            self.recent.pop_front();
        }
        self.generation += 1.0;
    }
}
