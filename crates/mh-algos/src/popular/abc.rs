//! ABC.

use derive_setters::Setters;
use mh_core::{Algorithm, Bounds, Error, Halt, Population, Run, check};
use serde::{Deserialize, Serialize};

use crate::steps::perturb_one_coordinate;

/// The artificial bee colony, `abc`. Basis: code.
///
/// Karaboga and Basturk, Journal of Global Optimization 39, 459–471, 2007, following copies of
/// Karaboga and Akay's C and MATLAB. Points are food sources. A *visit* changes one coordinate of a
/// source by up to its distance from another's, and keeps the change if it is better. Employed bees
/// visit every source, and onlookers prefer the better ones. A scout replaces a source that has
/// failed too often. Points are clamped to the box, and evaluated one at a time.
///
/// **Papers usually quote the size of the colony, which is twice `population`.** The onlookers'
/// choice depends on the values themselves, so adding a constant to the objective changes the run.
///
/// # Departures from the program
///
/// A visit compares values. The programs compare the quality 1/(1 + f), which stops their progress
/// near 10⁻¹⁶. Their examples differ in `limit`; N·D is the rule of later papers.
///
/// # Cost
///
/// O(N·D) a cycle, besides its 2N evaluations and at most one scout's.
///
/// ```
/// use mh_algos::popular::Abc;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Abc::default(), &mut problem)?.value < 1e-6);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Abc {
    /// The number of food sources, N: 25 by default, at least 2.
    pub population: usize,
    /// The failed visits after which a source is given up, L: at least 1. By default (`auto`) N·D.
    pub limit: Option<usize>,
}

impl Default for Abc {
    fn default() -> Self {
        Self { population: 25, limit: None }
    }
}

impl Algorithm for Abc {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let size = self.population;
        let mut colony = Colony::new(run, size)?;
        let limit = self.limit.unwrap_or(size * run.dim());
        loop {
            run.end_generation(&colony.sources)?;
            for source in 0..size {
                colony.visit(source, run)?; // an employed bee
            }

            let chances = onlookers_chances(colony.sources.values());
            let mut source = 0;
            for _ in 0..size {
                while !run.rng().chance(chances[source]) {
                    source = (source + 1) % size;
                }
                colony.visit(source, run)?; // an onlooker
                source = (source + 1) % size;
            }

            // Counting down makes the first among equals the maximum.
            let most_failed = (0..size).rev().max_by_key(|&source| colony.failures[source]);
            if let Some(source) = most_failed.filter(|&source| colony.failures[source] >= limit) {
                colony.send_scout(source, run)?;
            }
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, 2)?;
        check::within("limit", self.limit.unwrap_or(1), 1..)
    }
}

/// P = 0.1 + 0.9·q/max q, for the quality q of each source.
fn onlookers_chances(values: &[f64]) -> Vec<f64> {
    let quality = |&value: &f64| if value >= 0.0 { 1.0 / (1.0 + value) } else { 1.0 - value };
    let highest = values.iter().map(quality).fold(0.0, f64::max);
    let has_scale = highest > 0.0 && highest.is_finite();
    let chance = |value| if has_scale { 0.1 + 0.9 * (quality(value) / highest) } else { 1.0 };
    values.iter().map(chance).collect()
}

struct Colony {
    sources: Population,
    /// The visits to each source since it last improved.
    failures: Vec<usize>,
    trial: Vec<f64>,
    bounds: Bounds,
}

impl Colony {
    fn new(run: &mut Run, size: usize) -> Result<Self, Halt> {
        let sources = run.first_population(size)?;
        Ok(Self {
            sources,
            failures: vec![0; size],
            trial: vec![0.0; run.dim()],
            bounds: run.bounds(),
        })
    }

    fn visit(&mut self, source: usize, run: &mut Run) -> Result<(), Halt> {
        perturb_one_coordinate(&mut self.trial, &self.sources, source, run.rng());
        self.bounds.clamp(&mut self.trial);
        let value = run.evaluate_point(&mut self.trial)?;
        if value < self.sources.value(source) {
            self.replace(source, value);
        } else {
            self.failures[source] += 1;
        }
        Ok(())
    }

    fn send_scout(&mut self, source: usize, run: &mut Run) -> Result<(), Halt> {
        run.rng().fill_uniform(&mut self.trial);
        self.bounds.scale_from_unit(&mut self.trial);
        let value = run.evaluate_point(&mut self.trial)?;
        self.replace(source, value);
        Ok(())
    }

    fn replace(&mut self, source: usize, value: f64) {
        self.sources.set(source, &self.trial, value);
        self.failures[source] = 0;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn quality_falls_with_the_value_on_both_sides_of_zero() {
        let chances = super::onlookers_chances(&[-3.0, 0.0, 1.0, f64::INFINITY]);
        assert_eq!(chances, [1.0, 0.25, 0.125, 0.0].map(|share| 0.1 + 0.9 * share));
    }
}
