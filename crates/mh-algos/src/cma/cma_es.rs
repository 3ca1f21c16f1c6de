//! CMA-ES as an algorithm of its own.

use std::ops::Bound;

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Run, check};
use serde::{Deserialize, Serialize};

use super::{Restarts, Setup, Strategy, restarts::Planner};

/// The most variables for a whole matrix. With its eigenvectors it then takes 600 MB.
const MOST_VARIABLES: usize = 5000;

/// Active CMA-ES with bounds and restarts, `cma-es`. Basis: text.
///
/// Hansen, "The CMA evolution strategy: a tutorial", arXiv 1604.00772, with its negative weights.
/// Each generation is drawn from a normal distribution, whose mean, size and shape then move
/// towards the better points. It learns how variables depend on each other, and uses only the
/// order of the values. The first run starts at the best guess, or else at a uniform point.
///
/// The distribution is unbounded, and each point is folded smoothly into the box, as pycma does.
/// A run ends when it has converged, when it stagnates, or when it settles far above the best
/// value of an earlier run.
///
/// # Departures from the text
///
/// The matrix is decomposed every 1/(D(c₁ + c_μ)) generations, up to ten times less often.
///
/// # Cost
///
/// A generation takes time in N·D², or in N·D with `diagonal`.
///
/// ```
/// use mh_algos::cma::{CmaEs, Restarts};
/// use mh_core::{Bounds, Objective, Search};
///
/// let valley = |x: &[f64]| 1e6 * (x[0] - x[1]).powi(2) + (x[0] + x[1] - 2.0).powi(2);
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, valley);
/// let best = Search::new().run(&CmaEs::default().with_restarts(Restarts::None), &mut problem)?;
/// assert!(best.value < 1e-15 && best.evaluations < 2000);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct CmaEs {
    /// The points in a generation of the first run, λ: at least 4. By default (`auto`) 4 + 3 ln D.
    pub population: Option<usize>,
    /// The first step size σ, as a share of each variable's range: 0.2 by default, up to 1.
    pub step: f64,
    /// What follows a run: `bipop` by default, `ipop` or `none`.
    pub restarts: Restarts,
    /// Whether to learn only each variable's own scale (Ros and Hansen, 2008). By default (`auto`)
    /// it does so above 100 variables.
    pub diagonal: Option<bool>,
}

impl Default for CmaEs {
    fn default() -> Self {
        Self { population: None, step: 0.2, restarts: Restarts::Bipop, diagonal: None }
    }
}

impl Algorithm for CmaEs {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (dim, bounds) = (run.dim(), run.bounds());
        let mut setup = self.first_setup(run)?;
        let mut planner = Planner::new(self.restarts, setup, dim);
        let mut start = run.first_population(1)?.point(0).to_vec();
        for ((x, low), high) in start.iter_mut().zip(bounds.lower()).zip(bounds.upper()) {
            *x = if low < high { (*x - low) / (high - low) } else { 0.5 };
        }
        loop {
            let before = run.evaluations();
            let mut generation = run.blank_population(setup.population)?;
            let mut strategy = Strategy::new(&start, setup);
            let (mut points, mut values) =
                (generation.coordinates().to_vec(), generation.values().to_vec());
            loop {
                strategy.sample(&mut points, run.rng());
                bounds.scale_from_unit(&mut points);
                // The update needs the strategy's own points, so none may be injected.
                run.evaluate_batch(&mut points, &mut values)?;
                for (member, point) in points.chunks_exact(dim).enumerate() {
                    generation.set(member, point, values[member]);
                }
                run.end_generation(&generation)?;
                strategy.learn(&values);
                if strategy.is_over(run.best_value()) {
                    break;
                }
            }
            let spent = run.evaluations() - before;
            let Some(next) = planner.next(spent, run.rng()) else { return Ok(()) };
            setup = next;
            run.rng().fill_uniform(&mut start);
        }
    }

    fn validate(&self) -> Result<(), Error> {
        self.population.map_or(Ok(()), |size| check::population(size, 4))?;
        check::within("step", self.step, (Bound::Excluded(0.0), Bound::Included(1.0)))
    }
}

impl CmaEs {
    fn first_setup(&self, run: &mut Run) -> Result<Setup, Halt> {
        let (dim, usual) = (run.dim(), Setup::usual(run.dim()));
        let diagonal = self.diagonal.unwrap_or(usual.diagonal);
        if !diagonal && dim > MOST_VARIABLES {
            return Err(run.fail(format!(
                "a whole covariance matrix is limited to {MOST_VARIABLES} variables, and there \
                 are {dim}: use `cma-es:diagonal=true`"
            )));
        }
        let population = self.population.unwrap_or(usual.population);
        Ok(Setup { population, step: self.step, diagonal, ..usual })
    }
}
