//! JADE.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Run, check};
use serde::{Deserialize, Serialize};

use super::SMALLEST;
use crate::steps::{Archive, Control, Elite, SuccessMemory, Trials, keep_if_better, share_of};

/// Adaptive differential evolution with an archive, `jade`. Basis: code.
///
/// Zhang and Sanderson, IEEE Transactions on Evolutionary Computation 13, 945–958, 2009, following
/// adapted copies of their MATLAB. Each member steps towards one of the best, plus a difference
/// that may end at a replaced parent. F and CR are drawn around one centre, which drifts towards
/// the successful values. A coordinate that leaves the box goes halfway from its parent's to the
/// bound.
///
/// # Departures from the program
///
/// The first population counts against the budget. One copy keeps an archive of only 0.05N points;
/// the others keep N, as here.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N evaluations.
///
/// ```
/// use mh_algos::differential::Jade;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Jade::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Jade {
    /// The number of members, N: 100 by default, at least 4.
    pub population: usize,
    /// The archive's capacity per member: 1 by default, from 0 to 10.
    pub archive: f64,
    /// The share of the members that lead, p: 0.05 by default, from 0 to 1. At least two do.
    pub elite: f64,
    /// How far the centre moves to a generation's means, c: 0.1 by default, from 0 to 1.
    pub adaptation: f64,
}

impl Default for Jade {
    fn default() -> Self {
        Self { population: 100, archive: 1.0, elite: 0.05, adaptation: 0.1 }
    }
}

impl Algorithm for Jade {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (size, c, bounds) = (self.population, self.adaptation, run.bounds());
        let mut members = run.first_population(size)?;
        let mut trials = Trials::like(&members);
        let mut memory = SuccessMemory::new(1, Control::new(0.5, 0.5));
        let mut archive = Archive::new(run.dim(), 0);
        let mut elite = Elite::new();
        loop {
            run.end_generation(&members)?;
            let controls = memory.draw_many(size, run.rng());
            let leaders = elite.of(&members, share_of(size, self.elite, 2));
            trials.build(
                &members,
                run.rng(),
                #[inline(always)]
                |trial| {
                    let Control { scale, rate } = controls[trial.member()];
                    trial.current_to_pbest(scale, leaders, &archive);
                    trial.cross_binomial(rate);
                },
            );
            bounds.midpoint(trials.coordinates_mut(), members.coordinates());
            run.evaluate(&mut trials)?;

            keep_if_better(&mut members, &trials, |success| {
                memory.record(controls[success.member], 1.0);
                archive.push(success.parent);
            });
            memory.learn_by(|old, means| Control {
                scale: (1.0 - c) * old.scale + c * means.lehmer_scale,
                rate: (1.0 - c) * old.rate + c * means.arithmetic_rate,
            });
            archive.remove_duplicates();
            archive.trim(share_of(size, self.archive, 0), run.rng());
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, SMALLEST)?;
        check::within("archive", self.archive, 0.0..=10.0)?;
        check::within("elite", self.elite, 0.0..=1.0)?;
        check::within("adaptation", self.adaptation, 0.0..=1.0)
    }
}
