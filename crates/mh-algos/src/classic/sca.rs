//! SCA.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Population, Run, check};
use serde::{Deserialize, Serialize};

use crate::schedule::{Schedule, linear};

/// The sine cosine algorithm, `sca`. Basis: code.
///
/// Mirjalili, "SCA: A Sine Cosine Algorithm for solving optimization problems", Knowledge-Based
/// Systems 96, 2016. Each coordinate moves by the sine of a random angle, times its distance from
/// a random multiple of the best point's, times an amplitude that shrinks to 0. Points are clamped
/// to the box, and there is no selection.
///
/// The move is not translation-invariant: it favours the origin, and converges slowly elsewhere.
///
/// # Departures from the text
///
/// The text tosses a coin for sine or cosine. Both have the same distribution, so this takes the sine.
///
/// # Cost
///
/// O(N·D) an iteration, besides its N evaluations.
///
/// ```
/// use mh_algos::classic::Sca;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -50.0, 50.0)?, |x| (x[0] - 9.0).hypot(x[1]));
/// assert!(Search::new().run(&Sca::default(), &mut problem)?.value < 0.5);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Sca {
    /// The number of points, N: 100 by default, at least 2.
    pub population: usize,
    /// The amplitude at the start, a: 2 by default, above 0.
    pub amplitude: f64,
}

impl Default for Sca {
    fn default() -> Self {
        Self { population: 100, amplitude: 2.0 }
    }
}

impl Algorithm for Sca {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (bounds, dim) = (run.bounds(), run.dim());
        let mut points = run.first_population(self.population)?;
        let mut schedule = Schedule::new(run, self.population, 2);
        let mut angles = vec![0.0; self.population * dim];
        let mut weights = angles.clone();
        loop {
            run.end_generation(&points)?;
            let amplitude = linear([self.amplitude, 0.0], schedule.share());
            run.rng().fill_uniform(&mut angles);
            run.rng().fill_uniform(&mut weights);
            update_positions(&mut points, run.best_point(), amplitude, &mut angles, &weights);
            bounds.clamp(points.coordinates_mut());
            run.evaluate(&mut points)?;
            schedule.advance();
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, 2)?;
        check::positive("amplitude", self.amplitude)
    }
}

/// x ← x + r₁·sin(r₂)·|r₃b − x|, for the amplitude r₁ and the best point b. `angles` holds r₂ in
/// turns, and `weights` holds half of r₃.
fn update_positions(
    points: &mut Population,
    best: &[f64],
    amplitude: f64,
    angles: &mut [f64],
    weights: &[f64],
) {
    let dim = best.len();
    mh_simd::vectorized(
        #[inline(always)]
        || {
            for angle in angles.iter_mut() {
                *angle = amplitude * mh_simd::sin_turns(*angle);
            }
            let rows = angles.chunks_exact(dim).zip(weights.chunks_exact(dim));
            for (point, (waves, weights)) in points.points_mut().zip(rows) {
                for (((x, b), wave), u) in point.iter_mut().zip(best).zip(waves).zip(weights) {
                    *x += wave * (2.0 * u * b - *x).abs();
                }
            }
        },
    );
}
