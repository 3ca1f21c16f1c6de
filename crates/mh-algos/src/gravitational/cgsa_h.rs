//! CGSA-H.

use derive_setters::Setters;
use mh_chaos::{Map, Seeds};
use mh_core::{Algorithm, Error, Halt, Reading, Run, check};
use serde::{Deserialize, Serialize};

use super::{CgsaM, cgsa_m::ParallelSearch, swarm::Swarm};

/// The memetic GSA with a hierarchical population, `cgsa-h`. Basis: inferred.
///
/// [Dong et al., 2024](super), section 4. This is [`CgsaM`] with one more trial an iteration: the
/// best point so far steps along the difference of two points of an archive. If no worse, the
/// trial replaces that point and the best body. The archive starts as a copy of the first bodies
/// and admits only these trials, so its spread outlasts the swarm's.
///
/// # Departures from the text
///
/// No code was published. Besides those of [`CgsaM`], the `published` reading, chosen to fit
/// Table 1, has a trial replace the archive's **worst** member. Eq. 15 names its best, which gives
/// plain GSA's results.
///
/// Both readings settle what the text leaves open by the same table: eq. 13 draws from the archive,
/// takes one random number for all coordinates, and is tried once an iteration. A later program of
/// the same lab has this step, and agrees on all of these points.
///
/// # Cost
///
/// O(N²·D) an iteration, besides its N + 13 evaluations. The step from the archive takes O(N + D).
///
/// ```
/// use mh_algos::gravitational::CgsaH;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&CgsaH::default(), &mut problem)?.value < 1e-3);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct CgsaH {
    /// The number of bodies, N, and the size of the archive: 100 by default, at least 2.
    pub population: usize,
    /// G₀: 100 by default; see [`Gsa::gravity`](super::Gsa::gravity).
    pub gravity: f64,
    /// α: 20 by default; see [`Gsa::decay`](super::Gsa::decay).
    pub decay: f64,
    /// β: 0.02 by default; see [`Gsa::final_share`](super::Gsa::final_share).
    pub final_share: f64,
    /// r: 0.0001 by default; see [`CgsaM::radius`].
    pub radius: f64,
    /// ρ: 0.986 by default; see [`CgsaM::shrink`].
    pub shrink: f64,
    /// The scale of the step along the archive's difference, p: 1 by default, above 0.
    pub scale: f64,
    /// One map for all twelve streams. By default (`auto`) each has its own.
    pub map: Option<Map>,
    /// Where the maps start: `fixed` (the default) or `random`.
    pub seeds: Seeds,
    /// `published` by default. `text` replaces the archive's best member, and takes the Chebyshev
    /// map as printed.
    pub reading: Reading,
}

impl CgsaH {
    fn base(&self) -> CgsaM {
        let Self {
            population,
            gravity,
            decay,
            final_share,
            radius,
            shrink,
            map,
            seeds,
            reading,
            ..
        } = *self;
        CgsaM { population, gravity, decay, final_share, radius, shrink, map, seeds, reading }
    }
}

impl Default for CgsaH {
    fn default() -> Self {
        let CgsaM { population, gravity, decay, final_share, radius, shrink, map, seeds, reading } =
            CgsaM::default();
        let scale = 1.0;
        Self { population, gravity, decay, final_share, radius, shrink, scale, map, seeds, reading }
    }
}

impl Algorithm for CgsaH {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (gsa, bounds) = (self.base().gsa(), run.bounds());
        let mut swarm = Swarm::new(run, self.population)?;
        let mut chaos = ParallelSearch::new(&self.base(), run)?;
        let mut archive = swarm.bodies.clone();
        let mut trial = vec![0.0; run.dim()];
        loop {
            chaos.search(&swarm.bodies, run)?; // eqs. 10–12

            let [z1, z2] = run.rng().distinct(archive.len()).map(|member| archive.point(member));
            let step = self.scale * run.rng().uniform();
            for (((y, b), z1), z2) in trial.iter_mut().zip(&chaos.best.point).zip(z1).zip(z2) {
                *y = b + step * (z2 - z1); // eq. 13
            }
            bounds.redraw(&mut trial, run.rng());
            let value = run.evaluate_point(&mut trial)?;

            if value <= chaos.best.value {
                chaos.best.set(&trial, value); // eq. 14
                swarm.bodies.set(swarm.bodies.best(), &trial, value);
            }
            let rival =
                if self.reading == Reading::Text { archive.best() } else { archive.worst() };
            if value <= archive.value(rival) {
                archive.set(rival, &trial, value); // eq. 15
            }

            run.end_generation(&swarm.bodies)?;
            gsa.step(&mut swarm, run)?;
        }
    }

    fn validate(&self) -> Result<(), Error> {
        self.base().validate()?;
        check::positive("scale", self.scale)
    }
}
