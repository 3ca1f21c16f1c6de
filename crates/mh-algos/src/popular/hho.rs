//! HHO.

use derive_setters::Setters;
use mh_chaos::Candidate;
use mh_core::{Algorithm, Bounds, Error, Halt, Population, Run, check};
use serde::{Deserialize, Serialize};

use crate::steps::{LEVY_SIGMA, update};

/// Harris hawks optimisation, `hho`. Basis: code.
///
/// Heidari, Mirjalili, Faris, Aljarah, Mafarja and Chen, Future Generation Computer Systems 97,
/// 849–872, 2019, following Heidari's MATLAB. The best point is the prey, whose energy E fades as
/// the budget is spent. By the size of E and a coin, each hawk explores, besieges the prey, or
/// dives at it. Only a dive is undone if it does not help. Points are clamped to the box.
///
/// **It is drawn to the origin and to the diagonal.** It is nearly perfect on functions whose
/// minimum lies there, and poor on shifted ones.
///
/// # Departures from the program
///
/// - The program counts iterations, and evaluates a hawk again for each comparison in a dive. Here
///   every evaluation counts, and none is repeated in a dive. Its usual run of 500 iterations,
///   often reported as 15,000 evaluations, takes about 25,000 here.
/// - It evaluates dives outside the box. Here they are clamped.
///
/// As in the program, the Lévy step lacks the paper's factor of 0.01, and ignores the box's size.
///
/// # Cost
///
/// O(N·D) an iteration, besides its N to 3N evaluations.
///
/// ```
/// use mh_algos::popular::Hho;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Hho::default(), &mut problem)?.value < 1e-2);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Hho {
    /// The number of hawks, N: 30 by default, at least 2.
    pub population: usize,
}

impl Default for Hho {
    fn default() -> Self {
        Self { population: 30 }
    }
}

impl Algorithm for Hho {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (mut flock, mut progress) = (Flock::new(run, self.population)?, 0.0);
        loop {
            run.end_generation(&flock.hawks)?;
            flock.find_prey_and_mean();
            for hawk in 0..self.population {
                flock.update_hawk(hawk, progress, run)?;
            }
            progress = run.progress();
            flock.bounds.clamp(flock.hawks.coordinates_mut());
            run.evaluate(&mut flock.hawks)?;
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, 2)
    }
}

struct Flock {
    hawks: Population,
    /// The best point of any iteration's start. A dive does not move it.
    prey: Candidate,
    /// The mean of the hawks as they stand.
    mean: Vec<f64>,
    /// Where the present hawk goes.
    next: Vec<f64>,
    bounds: Bounds,
}

impl Flock {
    fn new(run: &mut Run, size: usize) -> Result<Self, Halt> {
        let (hawks, zeros) = (run.first_population(size)?, vec![0.0; run.dim()]);
        let prey = Candidate::best_of(run);
        Ok(Self { hawks, prey, mean: zeros.clone(), next: zeros, bounds: run.bounds() })
    }

    fn find_prey_and_mean(&mut self) {
        let (best, share) = (self.hawks.best(), 1.0 / self.hawks.len() as f64);
        if self.hawks.value(best) < self.prey.value {
            self.prey.set(self.hawks.point(best), self.hawks.value(best));
        }
        self.mean.fill(0.0);
        for hawk in self.hawks.points() {
            update(&mut self.mean, [hawk], |mean, [x]| mean + share * x);
        }
    }

    fn update_hawk(&mut self, hawk: usize, progress: f64, run: &mut Run) -> Result<(), Halt> {
        let Self { hawks, prey, mean, next, bounds } = self;
        let (x, prey, rng) = (hawks.point(hawk), &prey.point[..], run.rng());
        let energy = 2.0 * (1.0 - progress) * (2.0 * rng.uniform() - 1.0);
        let (jump, heads) = (2.0 * rng.uniform(), rng.chance(0.5));
        let is_soft = energy.abs() >= 0.5;
        if energy.abs() >= 1.0 {
            // Exploration: perch by a random hawk, or by the prey and the flock.
            let (u1, u2) = (rng.uniform(), rng.uniform());
            if heads {
                let other = hawks.point(rng.index(hawks.len()));
                update(next, [other, x], |_, [y, x]| y - u1 * (y - 2.0 * u2 * x).abs());
            } else {
                let sources = [prey, &mean[..], bounds.lower(), bounds.upper()];
                update(next, sources, |_, [b, m, low, high]| {
                    b - m - u1 * (low + u2 * (high - low))
                });
            }
        } else if heads && is_soft {
            update(next, [prey, x], |_, [b, x]| b - x - energy * (jump * b - x).abs()); // soft besiege
        } else if heads {
            update(next, [prey, x], |_, [b, x]| b - energy * (b - x).abs()); // hard besiege
        } else {
            let from = if is_soft { x } else { &mean[..] };
            update(next, [prey, from], |_, [b, from]| b - energy * (jump * b - from).abs());
            if !dive(next, hawks.value(hawk), bounds, run)? {
                return Ok(());
            }
        }
        let share = 1.0 / hawks.len() as f64;
        update(mean, [next, x], |mean, [next, x]| mean + share * (next - x));
        hawks.point_mut(hawk).copy_from_slice(next);
        Ok(())
    }
}

/// Tries `target`, and then that point plus a Lévy step. Returns whether one of them beat `value`,
/// in which case `target` holds it.
fn dive(target: &mut [f64], value: f64, bounds: &Bounds, run: &mut Run) -> Result<bool, Halt> {
    let unclamped = target.to_vec();
    bounds.clamp(target);
    if run.evaluate_point(target)? < value {
        return Ok(true);
    }
    let rng = run.rng();
    for (z, y) in target.iter_mut().zip(unclamped) {
        // A draw of exactly 0 must not make the step infinite.
        let (u, g, divisor) = (rng.uniform(), rng.normal(), rng.normal().abs().max(f64::EPSILON));
        *z = y + u * LEVY_SIGMA * g / libm::cbrt(divisor * divisor);
    }
    bounds.clamp(target);
    Ok(run.evaluate_point(target)? < value)
}
