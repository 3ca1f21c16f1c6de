//! GLPSO.

use std::hint::select_unpredictable;

use derive_setters::Setters;
use mh_core::{Algorithm, Bounds, Error, Halt, Population, Run, check};
use mh_simd::Lanes;
use serde::{Deserialize, Serialize};

use crate::steps::{UniformRows, update};

/// The speed limit, as a share of the box's width.
const SPEED_LIMIT: f64 = 0.2;
/// The share of the swarm that enters a tournament.
const TOURNAMENT: f64 = 0.2;

/// Genetic learning particle swarm optimisation, `glpso`. Basis: code.
///
/// Gong et al., IEEE Transactions on Cybernetics 46, 2277–2290, 2016, following the author's C
/// program. Each particle follows one exemplar, which is bred from the personal bests by crossover,
/// mutation and selection. An exemplar that has stalled is replaced by a tournament's winner.
/// Points are evaluated one at a time.
///
/// The MCWFS paper lists plain PSO's settings for it, which are
/// `glpso:inertia=0.9:final-inertia=0.4:attraction=2` here. Whether its GLPSO also had two
/// attraction terms is unknown.
///
/// # Cost
///
/// O(N·D) a generation, besides its 2N evaluations, and O(N) for each tournament.
///
/// ```
/// use mh_algos::hybrid_swarm::Glpso;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Glpso::default(), &mut problem)?.value < 1e-6);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Glpso {
    /// The number of particles, N: 50 by default, at least 2.
    pub population: usize,
    /// The inertia, ω: 0.7298 by default, from 0 to 1.
    pub inertia: f64,
    /// `final-inertia`, which ω reaches in a straight line at the end of the budget: from 0 to 1.
    /// By default (`auto`) ω stays as it is.
    pub final_inertia: Option<f64>,
    /// The pull of the exemplar, c: 1.49618 by default, above 0.
    pub attraction: f64,
    /// The chance that a coordinate of an offspring is drawn anew: 0.01 by default, from 0 to 1.
    pub mutation: f64,
    /// The failures in a row that an exemplar survives: 7 by default.
    pub patience: u32,
}

impl Default for Glpso {
    fn default() -> Self {
        Self {
            population: 50,
            inertia: 0.7298,
            final_inertia: None,
            attraction: 1.49618,
            mutation: 0.01,
            patience: 7,
        }
    }
}

impl Algorithm for Glpso {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut swarm = Swarm::new(self, run)?;
        for i in 0..self.population {
            let value = swarm.breed(i, run)?;
            swarm.exemplars.set(i, &swarm.offspring, value);
        }
        loop {
            run.end_generation(&swarm.positions)?;
            let fall = self.final_inertia.map_or(0.0, |last| self.inertia - last);
            let inertia = self.inertia - fall * run.progress();
            for i in 0..self.population {
                swarm.renew_exemplar(i, run)?;
                swarm.follow_exemplar(i, inertia, run)?;
            }
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, 2)?;
        check::within("inertia", self.inertia, 0.0..=1.0)?;
        check::within("final-inertia", self.final_inertia.unwrap_or(0.0), 0.0..=1.0)?;
        check::positive("attraction", self.attraction)?;
        check::within("mutation", self.mutation, 0.0..=1.0)
    }
}

struct Swarm<'a> {
    settings: &'a Glpso,
    positions: Population,
    velocities: Population,
    bests: Population,
    /// The particle with the best personal best.
    leader: usize,
    exemplars: Population,
    stalls: Vec<u64>,
    offspring: Vec<f64>,
    draws: UniformRows,
    bounds: Bounds,
}

impl<'a> Swarm<'a> {
    fn new(settings: &'a Glpso, run: &mut Run) -> Result<Self, Halt> {
        let positions = run.first_population(settings.population)?;
        // Each first velocity leads to a uniform point of the box.
        let mut velocities = positions.clone();
        run.scatter(&mut velocities);
        for (v, x) in velocities.coordinates_mut().iter_mut().zip(positions.coordinates()) {
            *v -= x;
        }
        Ok(Self {
            settings,
            velocities,
            bests: positions.clone(),
            leader: positions.best(),
            exemplars: positions.clone(),
            stalls: vec![0; positions.len()],
            positions,
            offspring: vec![0.0; run.dim()],
            draws: UniformRows::new(run.dim()),
            bounds: run.bounds(),
        })
    }

    /// Makes particle i's offspring by crossover and mutation, and returns its value.
    fn breed(&mut self, i: usize, run: &mut Run) -> Result<f64, Halt> {
        let Self { bests, offspring, bounds, .. } = self;
        let (rng, dim) = (run.rng(), offspring.len());
        let (own, leader, all) = (bests.point(i), bests.point(self.leader), bests.coordinates());
        for (d, (o, &u)) in offspring.iter_mut().zip(self.draws.draw(rng)).enumerate() {
            let k = rng.index(bests.len());
            let copies = (bests.value(k) < bests.value(i)) | (i == self.leader);
            *o = select_unpredictable(copies, all[k * dim + d], u * own[d] + (1.0 - u) * leader[d]);
        }
        for (d, (o, &u)) in offspring.iter_mut().zip(self.draws.draw(rng)).enumerate() {
            if u < self.settings.mutation {
                *o = rng.between(bounds.lower()[d], bounds.upper()[d]);
            }
        }
        // Rounding can carry a mean of two points on a bound just past it.
        bounds.clamp(offspring);
        run.evaluate_point(offspring)
    }

    fn renew_exemplar(&mut self, i: usize, run: &mut Run) -> Result<(), Halt> {
        let value = self.breed(i, run)?;
        self.stalls[i] += 1;
        if value < self.exemplars.value(i) {
            self.exemplars.set(i, &self.offspring, value);
            self.stalls[i] = 0;
        } else if self.stalls[i] > u64::from(self.settings.patience) {
            let size = self.exemplars.len();
            let mut winner = run.rng().index(size);
            for _ in 1..(TOURNAMENT * size as f64).round() as usize {
                let rival = run.rng().index(size);
                if self.exemplars.value(rival) < self.exemplars.value(winner) {
                    winner = rival;
                }
            }
            self.offspring.copy_from_slice(self.exemplars.point(winner));
            self.exemplars.set(i, &self.offspring, self.exemplars.value(winner));
            self.stalls[i] = if winner == i { 0 } else { self.stalls[winner] };
        }
        Ok(())
    }

    fn follow_exemplar(&mut self, i: usize, inertia: f64, run: &mut Run) -> Result<(), Halt> {
        let (lower, upper, c) =
            (self.bounds.lower(), self.bounds.upper(), self.settings.attraction);
        let (velocity, position, moved) =
            (self.velocities.point_mut(i), self.positions.point(i), &mut self.offspring[..]);
        let (exemplar, draws) = (self.exemplars.point(i), self.draws.draw(run.rng()));
        mh_simd::vectorized(
            #[inline(always)]
            || {
                update(
                    velocity,
                    [position, exemplar, draws, lower, upper],
                    |v, [x, e, u, low, high]| {
                        let limit = SPEED_LIMIT * (high - low);
                        (inertia * v + c * u * (e - x)).at_least(-limit).at_most(limit)
                    },
                );
                update(moved, [position, velocity, lower, upper], |_, [x, v, low, high]| {
                    (x + v).at_least(low).at_most(high)
                });
                // A coordinate that hit a wall bounces back at half its speed.
                update(velocity, [position, moved], |v, [x, y]| y.if_equal(x + v, v, -0.5 * v));
            },
        );
        let value = run.evaluate_point(moved)?;
        self.positions.set(i, moved, value);
        if value < self.bests.value(i) {
            if value < self.bests.value(self.leader) {
                self.leader = i;
            }
            self.bests.set(i, moved, value);
        }
        Ok(())
    }
}
