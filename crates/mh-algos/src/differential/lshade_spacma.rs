//! LSHADE-SPACMA.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Run, check, limits};
use serde::{Deserialize, Serialize};

use super::{
    SMALLEST, check_first_size,
    distribution::{Distribution, Rates, effective_number, log_weights},
    eigenbasis::check_matrix_size,
    first_size,
};
use crate::steps::{
    Archive, Control, Elite, SuccessMemory, Trials, drop_worst, keep_if_better, linear_size,
    share_of,
};

/// L-SHADE with semi-parameter adaptation and CMA-ES, `lshade-spacma`, fourth at CEC2017. Basis:
/// code.
///
/// Mohamed, Hadi, Fattouh and Jambi, IEEE Congress on Evolutionary Computation, 2017, following an
/// adapted copy of their MATLAB. This is [`LShade`](super::LShade) with two additions. In the first
/// half of the run, F stays near 0.5. And some mutants come from a normal distribution that follows
/// the better half of the members, as in CMA-ES. Each kind of mutant is used in proportion to its
/// recent gains.
///
/// The distribution starts small, at the centre of the box. **That flatters it on a problem whose
/// minimum lies there.** As in the program, its step size then leaps far beyond the box, and decays
/// only slowly. If its covariance matrix breaks down, it is switched off for good.
///
/// # Departures from the program
///
/// The program's step size assumes the box [−100, 100]. Here each variable is scaled to that range.
/// A step size that overflows also switches the distribution off.
///
/// # Cost
///
/// O(N·D² + D³) a generation, besides its N evaluations. N starts at 18·D. More than 2000 variables
/// are refused.
///
/// ```
/// use mh_algos::differential::LShadeSpacma;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&LShadeSpacma::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct LShadeSpacma {
    /// The first number of members: at least 4. By default (`auto`) 18 per variable.
    pub population: Option<usize>,
    /// The slots of the success history, H: 5 by default, at least 1.
    pub memory: usize,
    /// The archive's capacity per member: 1.4 by default, from 0 to 10.
    pub archive: f64,
    /// The share of the members that lead, p: 0.11 by default, from 0 to 1. At least two do.
    pub elite: f64,
}

impl Default for LShadeSpacma {
    fn default() -> Self {
        Self { population: None, memory: 5, archive: 1.4, elite: 0.11 }
    }
}

impl Algorithm for LShadeSpacma {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        check_matrix_size(run)?;
        let (dim, bounds) = (run.dim(), run.bounds());
        let first = first_size(self.population, 18 * dim, run);
        let mut members = run.first_population(first)?;
        let mut trials = Trials::like(&members);
        let mut memory = SuccessMemory::new(self.memory, Control::new(0.5, 0.5));
        // The share of DE's mutants, in each slot of the memory.
        let mut shares = vec![0.5; self.memory];
        let (mut archive, mut elite) = (Archive::new(dim, 0), Elite::new());
        let (mut cma, mut scratch) = (Some(first_distribution(first, run)), vec![0.0; 2 * dim]);
        loop {
            run.end_generation(&members)?;
            let (is_early, rng) = (run.progress() <= 0.5, run.rng());
            let draw = |_| {
                let slot = rng.index(shares.len());
                let mut control = memory.slots()[slot].draw_near(rng);
                if is_early {
                    control.scale = 0.45 + 0.1 * rng.uniform();
                }
                (control, rng.chance(shares[slot]))
            };
            let (controls, uses_de): (Vec<_>, Vec<_>) = (0..members.len()).map(draw).unzip();
            let leaders = elite.of(&members, share_of(members.len(), self.elite, 2));
            trials.build(
                &members,
                run.rng(),
                #[inline(always)]
                |trial| {
                    let Control { scale, rate } = controls[trial.member()];
                    match &mut cma {
                        Some(cma) if !uses_de[trial.member()] => {
                            let (point, rng) = trial.point_and_rng();
                            cma.sample(point, &mut scratch, rng);
                        }
                        _ => trial.current_to_pbest(scale, leaders, &archive),
                    }
                    trial.cross_binomial(rate);
                },
            );
            bounds.midpoint(trials.coordinates_mut(), members.coordinates());
            run.evaluate(&mut trials)?;

            let (mut de_gain, mut gain) = (0.0, 0.0);
            keep_if_better(&mut members, &trials, |success| {
                memory.record(controls[success.member], success.improvement);
                archive.push(success.parent);
                de_gain += if uses_de[success.member] { success.improvement } else { 0.0 };
                gain += success.improvement;
            });
            let share = &mut shares[memory.next_slot()];
            if memory.learn() && gain.is_finite() {
                *share = (0.8 * *share + 0.2 * (de_gain / gain)).clamp(0.2, 0.8);
            }
            drop_worst(&mut members, linear_size(first, SMALLEST, run.progress()));
            archive.remove_duplicates();
            archive.trim(share_of(members.len(), self.archive, 0), run.rng());

            cma.take_if(|cma| {
                let weights = weights(members.len());
                let parents = elite.of(&members, weights.len());
                cma.learn(&members, parents, &weights, run.evaluations()).is_err()
                    || !cma.has_step_size()
            });
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check_first_size(self.population)?;
        check::within("memory", self.memory, 1..=limits::POPULATION)?;
        check::within("archive", self.archive, 0.0..=10.0)?;
        check::within("elite", self.elite, 0.0..=1.0)
    }
}

/// The weights of the better half of `size` members.
fn weights(size: usize) -> Vec<f64> {
    log_weights(size as f64 / 2.0, size / 2)
}

/// The learning rates are those of the first population, and never change.
fn first_distribution(size: usize, run: &mut Run) -> Distribution {
    let rates = Rates::new(run.dim(), effective_number(&weights(size)));
    let mut distribution = Distribution::new(&run.bounds(), 0.5, rates);
    distribution.mean.fill_with(|| run.rng().uniform());
    distribution
}
