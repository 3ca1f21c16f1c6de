//! SIS.

use derive_setters::Setters;
use mh_chaos::Map;
use mh_core::{Algorithm, Error, Halt, Run, check};
use serde::{Deserialize, Serialize};

use super::sampling::{Orbits, grid_side, grid_step, place_around};

/// Spatial information sampling, `sis`. Basis: code.
///
/// Yang, Yu, Cheng, Lei, Cai, Zhang and Gao, Knowledge-Based Systems 250, 109081, 2022, following
/// the authors' MATLAB package. One box is sampled twice: by the logistic map, whose points crowd
/// towards its faces, and uniformly. It narrows if the best point is a uniform one, and widens
/// otherwise, by a share that grows with the budget spent. Its centre moves to that point, even if
/// that is worse.
///
/// # Cost
///
/// O(N·D) an iteration, besides its N evaluations.
///
/// ```
/// use mh_algos::wingsuit::Sis;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Sis::default(), &mut problem)?.value < 0.05);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Sis {
    /// The points of one iteration, N: 100 by default, at least 2.
    pub population: usize,
    /// The share of chaotic points: 0.5 by default. There must be a point of each kind.
    pub share: f64,
    /// `step-change`, the last and largest change of the box, b: 0.1 by default, at least 0 and
    /// below 1.
    pub step_change: f64,
    /// The source of the chaotic points, started from random seeds: `logistic` by default.
    pub map: Map,
}

impl Sis {
    fn chaotic_points(&self) -> usize {
        (self.share * self.population as f64) as usize
    }
}

impl Default for Sis {
    fn default() -> Self {
        Self { population: 100, share: 0.5, step_change: 0.1, map: Map::Logistic }
    }
}

impl Algorithm for Sis {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (dim, bounds, chaotic) = (run.dim(), run.bounds(), self.chaotic_points());
        let mut sample = run.first_population(self.population)?;
        let (mut orbits, mut centre) = (Orbits::new(self.map, dim), run.best_point().to_vec());
        // The largest grid that has no more than N nodes.
        let mut step = grid_step(&bounds, grid_side(self.population + 1, dim) - 1);
        loop {
            run.end_generation(&sample)?;
            let change = self.step_change * run.progress();
            let points = sample.coordinates_mut();
            let (outer, inner) = points.split_at_mut(chaotic * dim);
            orbits.start_block(run.rng());
            orbits.fill(outer, run.rng());
            run.rng().fill_uniform(inner);
            place_around(points, &centre, &step);
            bounds.redraw(points, run.rng());
            run.evaluate(&mut sample)?;

            // The chaotic points come first, and so win a tie.
            let best = sample.best();
            centre.copy_from_slice(sample.point(best));
            let factor = if best < chaotic { 1.0 + change } else { 1.0 - change };
            step.iter_mut().for_each(|step| *step *= factor);
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, 2)?;
        check::within("share", self.share, 0.0..1.0)?;
        if !(1..self.population).contains(&self.chaotic_points()) {
            return Err(Error::Invalid(format!(
                "a `share` of {:?} makes none of the {} points chaotic: raise it or `population`",
                self.share, self.population
            )));
        }
        check::within("step-change", self.step_change, 0.0..1.0)
    }
}
