//! Cuckoo search.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Population, Rng, Run, check};
use mh_simd::Lanes;
use serde::{Deserialize, Serialize};

use crate::steps::{LEVY_SIGMA, Rows, keep_if_no_worse, update};

/// Cuckoo search, `cso`. Basis: code.
///
/// Yang and Deb, World Congress on Nature and Biologically Inspired Computing, 210–214, 2009,
/// following two adapted copies of Yang's MATLAB program. The name is the DWSE paper's: this is
/// neither the competitive nor the cat swarm. Each nest takes a Lévy flight, scaled by its distance
/// from the best, and then a step along the difference of two nests. Both are clamped to the box,
/// and kept if no worse.
///
/// # Departures from the text
///
/// As in the program, `discovery` is the chance that a coordinate *stays* in the second step, and
/// the best nest's flight, which goes nowhere, is evaluated. The default population is unconfirmed.
///
/// # Cost
///
/// O(N·D) a generation, besides its 2N evaluations.
///
/// ```
/// use mh_algos::bio_inspired::Cso;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Cso::default(), &mut problem)?.value < 1e-6);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Cso {
    /// The number of nests, N: 25 by default, at least 2.
    pub population: usize,
    /// The rate of discovery, pₐ: 0.25 by default, from 0 to 1.
    pub discovery: f64,
    /// The scale of the flights, α: 0.01 by default, above 0.
    pub scale: f64,
}

impl Default for Cso {
    fn default() -> Self {
        Self { population: 25, discovery: 0.25, scale: 0.01 }
    }
}

impl Algorithm for Cso {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut nests = run.first_population(self.population)?;
        let (mut trials, bounds) = (nests.clone(), run.bounds());
        let mut draws = vec![0.0; 3 * nests.coordinates().len()];
        let mut orders = [(); 2].map(|()| (0..self.population).collect());
        let select = |nests: &mut Population, trials: &mut Population, run: &mut Run| {
            bounds.clamp(trials.coordinates_mut());
            run.evaluate(trials).map(|()| keep_if_no_worse(nests, trials, |_| {}))
        };
        loop {
            run.end_generation(&nests)?;
            self.levy_flights(&nests, &mut trials, &mut draws, run.rng());
            select(&mut nests, &mut trials, run)?;
            self.discover(&nests, &mut trials, &mut orders, run.rng());
            select(&mut nests, &mut trials, run)?;
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, 2)?;
        check::within("discovery", self.discovery, 0.0..=1.0)?;
        check::positive("scale", self.scale)
    }
}

impl Cso {
    /// y = x + α·L·g·(x − b), where L = σg′/|g″|^(2/3) is a Lévy step.
    fn levy_flights(
        &self,
        nests: &Population,
        trials: &mut Population,
        draws: &mut [f64],
        rng: &mut Rng,
    ) {
        rng.fill_normal(draws);
        let (g, scale) = (Rows::new(draws, draws.len() / 3), self.scale);
        let best = nests.point(nests.best());
        mh_simd::vectorized(
            #[inline(always)]
            || {
                let steps = trials.coordinates_mut().iter_mut();
                for (((step, g1), g2), g3) in steps.zip(g.at(0)).zip(g.at(1)).zip(g.at(2)) {
                    // A draw of exactly 0 must not make the step infinite.
                    let divisor = g2.abs().at_least(f64::EPSILON);
                    *step = scale * LEVY_SIGMA * g1 * mh_simd::pow(divisor, -2.0 / 3.0) * g3;
                }
                for (trial, nest) in trials.points_mut().zip(nests.points()) {
                    update(trial, [nest, best], |step, [x, b]| x + step * (x - b));
                }
            },
        );
    }

    /// Most coordinates move along the difference of two nests, by one random share for all nests.
    fn discover(
        &self,
        nests: &Population,
        trials: &mut Population,
        orders: &mut [Vec<usize>; 2],
        rng: &mut Rng,
    ) {
        orders.iter_mut().for_each(|order| rng.shuffle(order));
        let (share, stays, x) = (rng.uniform(), self.discovery, Rows::of(nests));
        rng.fill_uniform(trials.coordinates_mut());
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for (i, trial) in trials.points_mut().enumerate() {
                    let sources = [x.at(i), x.at(orders[0][i]), x.at(orders[1][i])];
                    update(trial, sources, |u, [x, p, q]| u.if_less(stays, x, x + share * (p - q)));
                }
            },
        );
    }
}
