//! PSO.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Population, Run, check};
use mh_simd::Lanes;
use serde::{Deserialize, Serialize};

use crate::{
    schedule::{Schedule, linear},
    steps::keep_if_no_worse,
};

/// The coefficients of [`Pso`] as a paper sets them. Arrows are linear over the run.
///
/// | Preset | Inertia | Cognitive | Social | Speed limit |
/// |---|---|---|---|---|
/// | `cgwo` | 0.9 → 0.4 | 2 | 2 | 0.5 |
/// | `ssgsa` | 0.9 → 0.4 | 0.5 → 2.5 | 2.5 → 0.5 | 0.2 |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Preset {
    /// The usual ones. Xu et al. (2021) give c₁ and c₂; the rest is from their lab's sample PSO.
    Cgwo,
    /// Table 4.1 of Tang's dissertation (2023), with its unexplained σ read as the speed limit.
    Ssgsa,
}

/// Particle swarm optimisation, `pso`. Basis: text.
///
/// Kennedy and Eberhart, "Particle Swarm Optimization", 1995, with an inertia weight. Each particle
/// keeps part of its velocity, and is drawn by random amounts to its own best point and to the
/// swarm's. A coordinate that leaves the box is redrawn in the quarter next to the bound it crossed.
///
/// Each coefficient left at `auto` comes from the [`Preset`]. One that is set stays constant, unless
/// its `final-` twin is set too.
///
/// # Departures from the text
///
/// The papers that compare against PSO state few of its details. The rule at the bounds follows
/// their lab's sample program, and no table confirms either preset.
///
/// # Cost
///
/// O(N·D) an iteration, besides its N evaluations.
///
/// ```
/// use mh_algos::classic::Pso;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&Pso::default(), &mut problem)?.value < 1e-3);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Pso {
    /// The number of particles, N: 100 by default, at least 2.
    pub population: usize,
    /// `cgwo` by default, or `ssgsa`.
    pub preset: Preset,
    /// The share of its velocity that a particle keeps at the start, w: from 0 to 10.
    pub inertia: Option<f64>,
    /// `inertia` at the end.
    pub final_inertia: Option<f64>,
    /// The pull towards a particle's own best point at the start, c₁: from 0 to 10.
    pub cognitive: Option<f64>,
    /// `cognitive` at the end.
    pub final_cognitive: Option<f64>,
    /// The pull towards the swarm's best point at the start, c₂: from 0 to 10.
    pub social: Option<f64>,
    /// `social` at the end.
    pub final_social: Option<f64>,
    /// The longest step in a coordinate, as a share of the box: from 0 to 1.
    pub speed_limit: Option<f64>,
}

impl Pso {
    /// The first and last values of w, c₁ and c₂, and the speed limit.
    fn coefficients(&self) -> ([[f64; 2]; 3], f64) {
        let (cognitive, social, speed_limit) = match self.preset {
            Preset::Cgwo => ([2.0, 2.0], [2.0, 2.0], 0.5),
            Preset::Ssgsa => ([0.5, 2.5], [2.5, 0.5], 0.2),
        };
        let course = |first: Option<f64>, last: Option<f64>, preset: [f64; 2]| {
            [first.unwrap_or(preset[0]), last.or(first).unwrap_or(preset[1])]
        };
        let courses = [
            course(self.inertia, self.final_inertia, [0.9, 0.4]),
            course(self.cognitive, self.final_cognitive, cognitive),
            course(self.social, self.final_social, social),
        ];
        (courses, self.speed_limit.unwrap_or(speed_limit))
    }
}

impl Default for Pso {
    fn default() -> Self {
        Self {
            population: 100,
            preset: Preset::Cgwo,
            inertia: None,
            final_inertia: None,
            cognitive: None,
            final_cognitive: None,
            social: None,
            final_social: None,
            speed_limit: None,
        }
    }
}

impl Algorithm for Pso {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let ((courses, speed_limit), bounds) = (self.coefficients(), run.bounds());
        let mut swarm = Swarm::new(run, self.population, speed_limit)?;
        let mut schedule = Schedule::new(run, self.population, 2);
        loop {
            run.end_generation(&swarm.particles)?;
            run.rng().fill_uniform(&mut swarm.draws);
            swarm.update_particles(
                courses.map(|course| linear(course, schedule.share())),
                run.best_point(),
            );
            bounds.replace_outside(swarm.particles.coordinates_mut(), |_, x, low, high| {
                let inward = run.rng().uniform() * (high - low) / 4.0;
                if x > high { high - inward } else { low + inward }
            });
            run.evaluate(&mut swarm.particles)?;
            keep_if_no_worse(&mut swarm.personal_bests, &swarm.particles, |_| {});
            schedule.advance();
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, 2)?;
        let (courses, speed_limit) = self.coefficients();
        for (name, [first, last]) in ["inertia", "cognitive", "social"].into_iter().zip(courses) {
            check::within(name, first, 0.0..=10.0)?;
            check::within(&format!("final-{name}"), last, 0.0..=10.0)?;
        }
        check::within("speed-limit", speed_limit, 0.0..=1.0)
    }
}

struct Swarm {
    particles: Population,
    personal_bests: Population,
    velocities: Vec<f64>,
    /// The speed limit of each variable.
    limits: Vec<f64>,
    /// For each particle, a draw for each coordinate of each of its two pulls.
    draws: Vec<f64>,
}

impl Swarm {
    fn new(run: &mut Run, size: usize, speed_limit: f64) -> Result<Self, Halt> {
        let (particles, bounds) = (run.first_population(size)?, run.bounds());
        let intervals = bounds.lower().iter().zip(bounds.upper());
        let limits: Vec<f64> = intervals.map(|(low, high)| speed_limit * (high - low)).collect();
        let each_limit = limits.iter().cycle().take(size * run.dim());
        let velocities: Vec<f64> =
            each_limit.map(|&limit| run.rng().between(-limit, limit)).collect();
        let draws = vec![0.0; 2 * velocities.len()];
        Ok(Self { personal_bests: particles.clone(), particles, velocities, limits, draws })
    }

    /// v ← wv + c₁u(own best − x) + c₂u(swarm's best − x), within the speed limit; x ← x + v.
    fn update_particles(&mut self, [w, c1, c2]: [f64; 3], best: &[f64]) {
        let dim = best.len();
        let motions = self.particles.points_mut().zip(self.velocities.chunks_exact_mut(dim));
        let pulls = self.personal_bests.points().zip(self.draws.chunks_exact(2 * dim));
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for ((x, v), (own, draws)) in motions.zip(pulls) {
                    // Slices of one known length let the loop run on vector lanes.
                    let (x, v, own, best) =
                        (&mut x[..dim], &mut v[..dim], &own[..dim], &best[..dim]);
                    let (u1, u2, limits) =
                        (&draws[..dim], &draws[dim..][..dim], &self.limits[..dim]);
                    for d in 0..dim {
                        let pull = c1 * u1[d] * (own[d] - x[d]) + c2 * u2[d] * (best[d] - x[d]);
                        v[d] = (w * v[d] + pull).at_most(limits[d]).at_least(-limits[d]);
                        x[d] += v[d];
                    }
                }
            },
        );
    }
}
