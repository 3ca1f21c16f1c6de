//! CLPSO.

use derive_setters::Setters;
use mh_core::{Algorithm, Bounds, Error, Halt, Population, Reading, Rng, Run, check};
use mh_simd::Lanes;
use serde::{Deserialize, Serialize};

use crate::{
    schedule::{Schedule, linear},
    steps::UniformRows,
};

/// The generations in a row without an evaluation, after which the swarm is clamped to the box.
const MOST_IDLE: u32 = 100;

/// Comprehensive learning particle swarm optimisation, `clpso`. Basis: code.
///
/// Liang, Qin, Suganthan and Baskar, IEEE Transactions on Evolutionary Computation 10, 281–295,
/// 2006, following their MATLAB. In each coordinate, a particle follows one exemplar: its own
/// personal best, or another's that won a tournament. It chooses anew when it has stalled. A
/// particle outside the box flies on without being evaluated. Points are evaluated one at a time.
///
/// # Departures from the text
///
/// The program and the paper differ in four settings. q runs from 0 to 1 over the particles.
///
/// | | `original`: the program | `text`: the paper |
/// |---|---|---|
/// | The chance of a tournament | 0.5(e^(5q) − 1)/(e⁵ − 1) | 0.05 + 0.45(e^(10q) − 1)/(e¹⁰ − 1) |
/// | Inertia | 0.9 to 0.2 | 0.9 to 0.4 |
/// | Failures before choosing anew | 5 | 7 |
/// | A success restarts that count | no | yes |
///
/// Both can stay outside the box for ever. Here, after 100 generations without an evaluation, the
/// particles are clamped to it and evaluated.
///
/// # Cost
///
/// O(N·D) a generation, besides its evaluations, of which there are at most N.
///
/// ```
/// use mh_algos::popular::Clpso;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Clpso::default(), &mut problem)?.value < 1e-4);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Clpso {
    /// The number of particles, N: 40 by default, at least 2.
    pub population: usize,
    /// The pull of the exemplar, c: 1.49445 by default, above 0.
    pub attraction: f64,
    /// The longest step in a coordinate, as a share of the box: 0.2 by default, from 0 to 1.
    pub speed_limit: f64,
    /// `original` (the default) or `text`.
    pub reading: Reading,
}

impl Default for Clpso {
    fn default() -> Self {
        Self { population: 40, attraction: 1.49445, speed_limit: 0.2, reading: Reading::Original }
    }
}

impl Algorithm for Clpso {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (size, is_text) = (self.population, self.reading == Reading::Text);
        let (final_inertia, gap) = if is_text { (0.4, 7) } else { (0.2, 5) };
        let mut swarm = Swarm::new(run, size, self.speed_limit)?;
        let mut schedule = Schedule::new(run, size, 2);
        schedule.length = schedule.length.floor();
        // Everybody starts as stalled, and so begins by choosing exemplars.
        let (mut failures, mut idle) = (vec![gap; size], 0);
        loop {
            run.end_generation(&swarm.bests)?;
            let inertia = linear([0.9, final_inertia], schedule.share());
            let (spent, must_return) = (run.evaluations(), idle == MOST_IDLE);
            for (i, failures) in failures.iter_mut().enumerate() {
                if *failures >= gap {
                    *failures = 0;
                    swarm.choose_exemplars(i, self.learning_chance(i), run.rng());
                }
                swarm.update_particle(i, inertia, self.attraction, run.rng());
                if must_return {
                    swarm.return_to_box(i);
                }
                let position = swarm.positions.point_mut(i);
                if swarm.bounds.contains(position) {
                    let value = run.evaluate_point(position)?;
                    if value < swarm.bests.value(i) {
                        swarm.bests.set(i, position, value);
                        *failures = if is_text { 0 } else { *failures };
                    } else {
                        *failures += 1;
                    }
                }
            }
            idle = if run.evaluations() > spent { 0 } else { idle + 1 };
            schedule.advance();
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, 2)?;
        check::positive("attraction", self.attraction)?;
        check::within("speed-limit", self.speed_limit, 0.0..=1.0)?;
        check::one_of("reading", self.reading, &[Reading::Original, Reading::Text])
    }
}

impl Clpso {
    /// The chance that a coordinate of this particle follows the winner of a tournament.
    fn learning_chance(&self, particle: usize) -> f64 {
        let (least, steepness) =
            if self.reading == Reading::Text { (0.05, 10.0) } else { (0.0, 5.0) };
        let q = particle as f64 / (self.population - 1) as f64;
        linear([least, 0.5], libm::expm1(steepness * q) / libm::expm1(steepness))
    }
}

struct Swarm {
    positions: Population,
    velocities: Vec<f64>,
    bests: Population,
    /// For each coordinate of each particle, the particle whose personal best it follows.
    exemplars: Vec<usize>,
    /// The speed limit of each variable.
    limits: Vec<f64>,
    draws: UniformRows,
    bounds: Bounds,
}

impl Swarm {
    fn new(run: &mut Run, size: usize, speed_limit: f64) -> Result<Self, Halt> {
        let (positions, bounds, dim) = (run.first_population(size)?, run.bounds(), run.dim());
        let ranges = bounds.lower().iter().zip(bounds.upper());
        let limits: Vec<f64> = ranges.map(|(low, high)| speed_limit * (high - low)).collect();
        let each_limit = limits.iter().cycle().take(size * dim);
        Ok(Self {
            velocities: each_limit.map(|&limit| run.rng().between(-limit, limit)).collect(),
            bests: positions.clone(),
            positions,
            exemplars: vec![0; size * dim],
            limits,
            draws: UniformRows::new(dim),
            bounds,
        })
    }

    /// At least one coordinate holds a tournament.
    fn choose_exemplars(&mut self, i: usize, chance: f64, rng: &mut Rng) {
        let (dim, values) = (self.bests.dim(), self.bests.values());
        let tournament = |rng: &mut Rng| {
            let (first, second) = (rng.index(values.len()), rng.index(values.len()));
            if values[first] < values[second] { first } else { second }
        };
        let (exemplars, mut has_learnt) = (&mut self.exemplars[i * dim..][..dim], false);
        for exemplar in exemplars.iter_mut() {
            let learns = rng.chance(chance);
            *exemplar = if learns { tournament(rng) } else { i };
            has_learnt |= learns;
        }
        if !has_learnt {
            let d = rng.index(dim);
            exemplars[d] = tournament(rng);
        }
    }

    /// v ← ωv + cu(exemplar − x), within the speed limit; x ← x + v.
    fn update_particle(&mut self, i: usize, inertia: f64, attraction: f64, rng: &mut Rng) {
        let (dim, bests) = (self.bests.dim(), self.bests.coordinates());
        let (x, v) = (self.positions.point_mut(i), &mut self.velocities[i * dim..][..dim]);
        let (exemplars, u) = (&self.exemplars[i * dim..][..dim], self.draws.draw(rng));
        for (d, &limit) in self.limits.iter().enumerate() {
            let pull = attraction * u[d] * (bests[exemplars[d] * dim + d] - x[d]);
            v[d] = (inertia * v[d] + pull).at_most(limit).at_least(-limit);
            x[d] += v[d];
        }
    }

    /// Clamps a particle, and stops it in the coordinates that were outside.
    fn return_to_box(&mut self, i: usize) {
        let velocity = &mut self.velocities[i * self.limits.len()..];
        self.bounds.replace_outside(self.positions.point_mut(i), |d, x, low, high| {
            velocity[d] = 0.0;
            if x > high { high } else { low }
        });
    }
}
