//! EBOwithCMAR: the frame in which its members and its scouts take turns.

mod members;
mod memory;
mod scouts;

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Population, Run};
use serde::{Deserialize, Serialize};

use self::{members::Members, scouts::Scouts};
use super::{
    check_first_size, eigenbasis::check_matrix_size, first_size, quasi_newton::QuasiNewton,
};

/// The scouts' step size σ at the start, and after the gradient search, in a box of ±100.
const FIRST_STEP: f64 = 0.3;
const FINE_STEP: f64 = 1e-5;

/// The effective butterfly optimiser with a covariance matrix adapted retreat, `ebowithcmar`, first
/// at CEC2017. Basis: code.
///
/// Kumar, Misra and Singh, IEEE Congress on Evolutionary Computation, 2017, following their MATLAB.
/// Despite the name, it is a kind of [`LShade`](super::LShade), the *members*, beside a small
/// CMA-ES, the *scouts*. In each cycle, both run at first. Then the one with the better value and
/// the wider spread runs more often, and at the end it hands points to the other. The last quarter
/// of the run has the gradient search of [`Imode`](super::Imode).
///
/// As in the program, the scouts are weighted by their values themselves. So adding a constant to
/// the objective changes the run.
///
/// # Departures from the program
///
/// - **The gradient search is a projected BFGS** with forward differences, in place of MATLAB's SQP.
/// - **Scouts are clamped to the box in the first half of the run.** The program evaluates them
///   outside it, though it never reports such a point.
/// - It assumes positive values and the box [−100, 100]. Here other values get equal weights, each
///   variable is scaled to that range, and a distribution that breaks down starts anew.
/// - It has the length of a cycle and the planned generations in tables, for four dimensions. Here
///   formulas give the same numbers.
///
/// # Cost
///
/// O(N·D + N log N) for a generation of the members, besides its N evaluations, and O(D³) for one
/// of the 4 + 3 ln D scouts. N starts at 18·D. More than 2000 variables are refused.
///
/// ```
/// use mh_algos::differential::EboWithCmar;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&EboWithCmar::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct EboWithCmar {
    /// The first number of members, without the scouts: at least 4. By default (`auto`) 18 per
    /// variable.
    pub population: Option<usize>,
    /// `local-search`: whether to use the gradient search; `true` by default.
    pub local_search: bool,
}

impl Default for EboWithCmar {
    fn default() -> Self {
        Self { population: None, local_search: true }
    }
}

impl Algorithm for EboWithCmar {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        check_matrix_size(run)?;
        let (dim, first) = (run.dim(), first_size(self.population, 18 * run.dim(), run));
        let mut local = self.local_search.then(|| QuasiNewton::new(run)).transpose()?;
        let mut points = run.first_population(first + Scouts::count(dim))?;
        let mut scouts = Scouts::new(&points, first, FIRST_STEP, run);
        points.truncate(first);
        let mut members = Members::new(points, run);

        let half_cycle = ((25.0 + 2.5 * dim as f64).round() as usize).min(150);
        let (mut counter, mut chances, mut pass) = (0, [1.0; 2], 0.0);
        loop {
            run.end_generation(&members.points)?;
            (counter, pass) = (counter + 1, pass + 1.0);
            if counter == half_cycle + 1 {
                chances = compare(&members.points, &scouts.points);
            } else if counter == 2 * half_cycle {
                if chances[0] > chances[1] {
                    scouts.restart_among(
                        &members.points,
                        FIRST_STEP * (1.0 - run.progress()),
                        run.rng(),
                    );
                } else if let Some((point, value)) = scouts.best_if_inside() {
                    members.points.set(members.points.worst(), point, value);
                }
                (counter, chances) = (1, [1.0; 2]);
            }

            if run.rng().chance(chances[0]) {
                members.evolve(pass, run)?;
            }
            if run.rng().chance(chances[1]) && scouts.evolve(pass, run)?.is_err() {
                scouts.restart_at(
                    &members.points,
                    members.points.best(),
                    FIRST_STEP * (1.0 - run.progress()),
                );
            }
            if let Some(local) = &mut local
                && run.progress() > 0.75
                && local.sometimes_descend(run)?
            {
                let worst = members.points.worst();
                members.points.set(worst, run.best_point(), run.best_value());
                scouts.restart_at(&members.points, worst, FINE_STEP);
            }
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check_first_size(self.population)
    }
}

/// The chances that the members and the scouts run, from their best values and their spreads.
fn compare(members: &Population, scouts: &Population) -> [f64; 2] {
    let [f1, f2] = [members, scouts].map(|points| points.value(points.best()));
    let [d1, d2] = [members, scouts].map(mean_distance_from_best);
    if d1 + d2 == 0.0 {
        return [0.9; 2];
    }
    let are_positive = f1 > 0.0 && f2 > 0.0 && (f1 + f2).is_finite();
    let quality = if are_positive { f2 / (f1 + f2) } else { 0.5 };
    let chance = (0.5 * (quality + d1 / (d1 + d2))).clamp(0.1, 0.9);
    [chance, 1.0 - chance]
}

fn mean_distance_from_best(points: &Population) -> f64 {
    let best = points.point(points.best());
    let distance =
        |x: &[f64]| x.iter().zip(best).map(|(x, b)| (x - b) * (x - b)).sum::<f64>().sqrt();
    points.points().map(distance).sum::<f64>() / (points.len() - 1) as f64
}
