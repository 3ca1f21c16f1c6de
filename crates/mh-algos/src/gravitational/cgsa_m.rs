//! CGSA-M, and its parallel chaotic search.

use derive_setters::Setters;
use mh_chaos::{Bank, Candidate, Map, Seeds, box_radius_trial};
use mh_core::{Algorithm, Error, Halt, Population, Reading, Run, check};
use serde::{Deserialize, Serialize};

use super::{Gsa, swarm::Swarm};

/// GSA with chaotic local search by twelve maps in parallel, `cgsa-m`. Basis: inferred.
///
/// [Dong et al., 2024](super), section 3. Once an iteration, each of twelve maps makes one trial
/// near the best point so far, within a shrinking radius. The best trial replaces that point if no
/// worse. The bodies never see it, so they move as in [`Gsa`].
///
/// # Departures from the text
///
/// No code was published. Besides those of [`Gsa`]:
///
/// - The text gives neither `radius` nor `shrink`. The defaults are from the same lab's CJADE, and
///   the tables cannot confirm them.
/// - The schedule keeps GSA's length, T = budget/N. The trials count against the budget, so a run
///   ends at about 0.89 T.
/// - The `published` reading uses [`Map::LabChebyshev`], as that lab's programs do.
///
/// # Cost
///
/// O(N²·D) an iteration, besides its N + 12 evaluations. The twelve trials take O(D) each.
///
/// ```
/// use mh_algos::gravitational::CgsaM;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&CgsaM::default(), &mut problem)?.value < 1e-3);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct CgsaM {
    /// The number of bodies, N: 100 by default, at least 2.
    pub population: usize,
    /// G₀: 100 by default; see [`Gsa::gravity`].
    pub gravity: f64,
    /// α: 20 by default; see [`Gsa::decay`].
    pub decay: f64,
    /// β: 0.02 by default; see [`Gsa::final_share`].
    pub final_share: f64,
    /// The first width of the local search as a share of the box, r: 0.0001 by default, 0 to 1.
    pub radius: f64,
    /// The factor on `radius` after each iteration, ρ: 0.986 by default, from 0 to 1.
    pub shrink: f64,
    /// One map for all twelve streams. By default (`auto`) each has its own.
    pub map: Option<Map>,
    /// Where the maps start: `fixed` (the default) or `random`.
    pub seeds: Seeds,
    /// `published` by default. `text` takes the Chebyshev map as printed.
    pub reading: Reading,
}

impl CgsaM {
    pub(super) fn gsa(&self) -> Gsa {
        let Self { population, gravity, decay, final_share, .. } = *self;
        Gsa { population, gravity, decay, final_share }
    }
}

impl Default for CgsaM {
    fn default() -> Self {
        let Gsa { population, gravity, decay, final_share } = Gsa::default();
        Self {
            population,
            gravity,
            decay,
            final_share,
            radius: 1e-4,
            shrink: 0.986,
            map: None,
            seeds: Seeds::Fixed,
            reading: Reading::Published,
        }
    }
}

impl Algorithm for CgsaM {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let gsa = self.gsa();
        let mut swarm = Swarm::new(run, self.population)?;
        let mut chaos = ParallelSearch::new(self, run)?;
        loop {
            chaos.search(&swarm.bodies, run)?;
            run.end_generation(&swarm.bodies)?;
            gsa.step(&mut swarm, run)?;
        }
    }

    fn validate(&self) -> Result<(), Error> {
        self.gsa().validate()?;
        check::within("radius", self.radius, 0.0..=1.0)?;
        check::within("shrink", self.shrink, 0.0..=1.0)?;
        check::one_of("reading", self.reading, &[Reading::Published, Reading::Text])
    }
}

pub(super) struct ParallelSearch {
    /// The best point so far. Unlike the run's own, it also moves on a tie.
    pub(super) best: Candidate,
    bank: Bank,
    trials: Population,
    radius: f64,
    shrink: f64,
}

impl ParallelSearch {
    pub(super) fn new(settings: &CgsaM, run: &mut Run) -> Result<Self, Halt> {
        let CgsaM { radius, shrink, map, seeds, reading, .. } = *settings;
        let bank = Bank::twelve(map, reading, seeds, run.rng());
        let trials = run.blank_population(bank.streams().len())?;
        Ok(Self { best: Candidate::best_of(run), bank, trials, radius, shrink })
    }

    /// Takes the best of `bodies` if it is better, then tries one step for each map (eqs. 10–12).
    pub(super) fn search(&mut self, bodies: &Population, run: &mut Run) -> Result<(), Halt> {
        let leader = bodies.best();
        if bodies.value(leader) < self.best.value {
            self.best.set(bodies.point(leader), bodies.value(leader));
        }

        let bounds = run.bounds();
        self.bank.advance(run.rng());
        for (trial, stream) in self.trials.points_mut().zip(self.bank.streams()) {
            box_radius_trial(&self.best.point, self.radius, stream.value(), &bounds, trial);
        }
        run.evaluate(&mut self.trials)?;

        let winner = self.trials.best();
        if self.trials.value(winner) <= self.best.value {
            self.best.set(self.trials.point(winner), self.trials.value(winner));
        }
        // A subnormal radius moves nothing, and would slow every later iteration.
        self.radius = if self.radius < f64::MIN_POSITIVE { 0.0 } else { self.radius * self.shrink };
        Ok(())
    }
}
