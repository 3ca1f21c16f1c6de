//! EA4eig: the frame that chooses among its four methods.

mod cma_es;
mod cobide;
mod idebd;
mod jso;
mod state;

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Run, check};
use serde::{Deserialize, Serialize};

use self::{cma_es::CmaEs, idebd::Idebd, jso::Jso, state::State};
use super::eigenbasis::check_matrix_size;
use crate::steps::linear_size;

/// The size at which the population ends.
const FINAL_SIZE: usize = 10;
/// Each method's count of successes at the start, and after a reset.
const FIRST_COUNTS: [f64; 4] = [2.0; 4];
/// The counts are reset when a method's share of them falls below this.
const LEAST_SHARE: f64 = 0.05;

/// Four evolutionary algorithms with eigen crossover, `ea4eig`, first at CEC2022. Basis: code.
///
/// Bujok and Kolenovsky, IEEE Congress on Evolutionary Computation, 2022, following their MATLAB.
/// CoBiDE, IDEbd, CMA-ES and [`Jso`](super::Jso) share one shrinking population. A roulette picks
/// the method of each generation, by their successes so far. The three kinds of differential
/// evolution sometimes cross along the principal axes of the better half of the members.
///
/// # Departures from the program
///
/// - **jSO's rotated trials are mirrored into the box.** The program keeps them outside, and its
///   official results on CEC2022's F9 and F12 lie there.
/// - When the covariance matrix of CMA-ES breaks down, it starts anew. The program ends the whole
///   run, as it does when a sample's value is at most 10⁻⁶.
/// - The program's step size assumes that all variables have one range. Here they are scaled.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N evaluations, and O(N·D² + D³) for a rotated one or
/// one of CMA-ES. That is about half of them. More than 2000 variables are refused.
///
/// ```
/// use mh_algos::differential::Ea4eig;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Ea4eig::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Ea4eig {
    /// The first number of members: 100 by default, at least 10, which is where it ends.
    pub population: usize,
    /// The chance that a generation crosses along the principal axes: 0.4 by default, from 0 to 1.
    pub rotation: f64,
}

impl Default for Ea4eig {
    fn default() -> Self {
        Self { population: 100, rotation: 0.4 }
    }
}

impl Algorithm for Ea4eig {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        check_matrix_size(run)?;
        let first = self.population;
        let mut state = State::new(run, first, self.rotation)?;
        let mut idebd = Idebd::new(run.budget(), first);
        let mut cma_es = CmaEs::new(&state);
        let mut jso = Jso::new(&state);
        let mut counts = FIRST_COUNTS;
        loop {
            run.end_generation(&state.members)?;
            let (method, total) = (run.rng().weighted(&counts), counts.iter().sum::<f64>());
            if counts.iter().any(|&count| count < LEAST_SHARE * total) {
                counts = FIRST_COUNTS;
            }
            let successes = match method {
                0 => cobide::evolve(&mut state, run)?,
                1 => idebd.evolve(&mut state, run)?,
                2 => cma_es.evolve(&mut state, run)?,
                _ => jso.evolve(&mut state, run)?,
            };
            counts[method] += successes as f64;

            let size = linear_size(first, FINAL_SIZE, run.progress());
            if size < state.members.len() {
                state.keep_best(size);
                jso.shrink(size, run.rng());
            }
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, FINAL_SIZE)?;
        check::within("rotation", self.rotation, 0.0..=1.0)
    }
}
