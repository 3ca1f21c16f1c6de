//! GA.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Population, Rng, Run, check};
use serde::{Deserialize, Serialize};

use crate::merit::merits;

/// A textbook real-coded genetic algorithm, `ga`. Basis: reconstructed.
///
/// Parents are drawn by roulette, weighted by their lead over the worst member. A pair gives two
/// children on the segment between them, or two copies. A few coordinates are then redrawn, and the
/// children replace all members but the best.
///
/// # Departures from the text
///
/// The CGSA-H paper states only the population of its GA. **The operators and rates are our choice**,
/// and do not reproduce its column.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N − 1 evaluations.
///
/// ```
/// use mh_algos::classic::Ga;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&Ga::default(), &mut problem)?.value < 0.5);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Ga {
    /// The number of members, N: 100 by default, at least 2.
    pub population: usize,
    /// The probability that a pair of parents is blended: 0.8 by default, from 0 to 1.
    pub crossover: f64,
    /// The probability that a child's coordinate is redrawn: 0.01 by default, from 0 to 1.
    pub mutation: f64,
}

impl Ga {
    /// Fills `children` with pairs of them. If their number is odd, the last has no sibling.
    fn breed(
        &self,
        parents: &Population,
        wheel: &RouletteWheel,
        children: &mut Population,
        rng: &mut Rng,
    ) {
        let dim = parents.dim();
        for pair in children.coordinates_mut().chunks_mut(2 * dim) {
            let (p, q) = (parents.point(wheel.spin(rng)), parents.point(wheel.spin(rng)));
            let u = if rng.chance(self.crossover) { rng.uniform() } else { 1.0 };
            for (child, (near, far)) in pair.chunks_exact_mut(dim).zip([(p, q), (q, p)]) {
                for ((x, near), far) in child.iter_mut().zip(near).zip(far) {
                    *x = u * near + (1.0 - u) * far;
                }
            }
        }
    }
}

impl Default for Ga {
    fn default() -> Self {
        Self { population: 100, crossover: 0.8, mutation: 0.01 }
    }
}

impl Algorithm for Ga {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (bounds, dim) = (run.bounds(), run.dim());
        let mut members = run.first_population(self.population)?;
        let mut children = run.blank_population(self.population - 1)?;
        let mut draws = vec![0.0; children.coordinates().len()];
        let mut wheel = RouletteWheel(Vec::new());
        loop {
            run.end_generation(&members)?;
            wheel.weigh(members.values());
            self.breed(&members, &wheel, &mut children, run.rng());

            run.rng().fill_uniform(&mut draws);
            for (at, _) in draws.iter().enumerate().filter(|&(_, &u)| u < self.mutation) {
                let (low, high) = (bounds.lower()[at % dim], bounds.upper()[at % dim]);
                children.coordinates_mut()[at] = run.rng().between(low, high);
            }
            bounds.clamp(children.coordinates_mut()); // against the blend's rounding
            run.evaluate(&mut children)?;

            let elite = members.best();
            let others = (0..self.population).filter(|&member| member != elite);
            for (child, member) in others.enumerate() {
                members.set(member, children.point(child), children.value(child));
            }
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, 2)?;
        check::within("crossover", self.crossover, 0.0..=1.0)?;
        check::within("mutation", self.mutation, 0.0..=1.0)
    }
}

/// A roulette wheel as the running sum of its weights, so that a spin takes log N steps.
struct RouletteWheel(Vec<f64>);

impl RouletteWheel {
    fn weigh(&mut self, values: &[f64]) {
        merits(values, &mut self.0);
        for member in 1..self.0.len() {
            self.0[member] += self.0[member - 1];
        }
    }

    fn spin(&self, rng: &mut Rng) -> usize {
        let last = self.0.len() - 1;
        let draw = rng.uniform() * self.0[last];
        self.0[..last].partition_point(|&sum| sum <= draw)
    }
}
