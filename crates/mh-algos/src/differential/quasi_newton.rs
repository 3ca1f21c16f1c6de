//! The gradient search of IMODE and EBOwithCMAR: BFGS with forward differences, projected onto the box.

use mh_core::{Bounds, Halt, Population, Run};

/// About the square root of the machine epsilon.
const DIFFERENCE: f64 = 1.5e-8;
const ARMIJO: f64 = 1e-4;
const HALVINGS: usize = 60;
/// The chance of a descent in a generation: at first and after a success, and after a failure.
const CHANCE: f64 = 0.1;
const CHANCE_AFTER_FAILURE: f64 = 0.01;

pub(super) struct QuasiNewton {
    /// The estimate of the inverse Hessian, a row a member.
    inverse: Population,
    /// The point moved a little in each coordinate in turn.
    probes: Population,
    bounds: Bounds,
    chance: f64,
}

impl QuasiNewton {
    pub(super) fn new(run: &mut Run) -> Result<Self, Halt> {
        let inverse = run.blank_population(run.dim())?;
        Ok(Self { probes: inverse.clone(), inverse, bounds: run.bounds(), chance: CHANCE })
    }

    /// Now and then descends, for at most 2% of the budget. Returns whether the best point improved.
    pub(super) fn sometimes_descend(&mut self, run: &mut Run) -> Result<bool, Halt> {
        if !run.rng().chance(self.chance) {
            return Ok(false);
        }
        let before = run.best_value();
        self.descend(run, run.budget().div_ceil(50))?;
        let improved = run.best_value() < before;
        self.chance = if improved { CHANCE } else { CHANCE_AFTER_FAILURE };
        Ok(improved)
    }

    /// Descends from the run's best point, for at most `allowance` evaluations.
    fn descend(&mut self, run: &mut Run, allowance: u64) -> Result<(), Halt> {
        let (dim, end) = (run.dim(), run.evaluations() + allowance);
        let (mut x, mut value) = (run.best_point().to_vec(), run.best_value());
        let [mut gradient, mut change, mut step, mut next] = [(); 4].map(|()| vec![0.0; dim]);
        for (d, row) in self.inverse.points_mut().enumerate() {
            row.fill(0.0);
            row[d] = 1.0;
        }
        while run.evaluations() + (dim as u64) < end {
            change.copy_from_slice(&gradient);
            self.differentiate(&x, value, &mut gradient, run)?;
            change.iter_mut().zip(&gradient).for_each(|(old, new)| *old = new - *old);
            self.learn_curvature(&step, &change, &mut next);

            self.direction(&x, &gradient, &mut step);
            let Some(lower) =
                self.line_search((&x, value), &gradient, &step, &mut next, end, run)?
            else {
                break;
            };
            for ((step, x), &next) in step.iter_mut().zip(&mut x).zip(&next) {
                (*step, *x) = (next - *x, next);
            }
            value = lower;
        }
        Ok(())
    }

    fn differentiate(
        &mut self,
        x: &[f64],
        value: f64,
        gradient: &mut [f64],
        run: &mut Run,
    ) -> Result<(), Halt> {
        for (d, probe) in self.probes.points_mut().enumerate() {
            let (low, high) = (self.bounds.lower()[d], self.bounds.upper()[d]);
            let difference = DIFFERENCE * x[d].abs().max(1.0);
            probe.copy_from_slice(x);
            probe[d] = if x[d] + difference <= high {
                x[d] + difference
            } else {
                (x[d] - difference).max(low)
            };
        }
        run.evaluate(&mut self.probes)?;
        for (d, slope) in gradient.iter_mut().enumerate() {
            let moved = self.probes.point(d)[d] - x[d];
            *slope = if moved == 0.0 { 0.0 } else { (self.probes.value(d) - value) / moved };
        }
        Ok(())
    }

    /// The BFGS update for a step s that changed the gradient by y. It needs positive curvature.
    fn learn_curvature(&mut self, s: &[f64], y: &[f64], hy: &mut [f64]) {
        let curvature = dot(s, y);
        if curvature > 0.0 {
            hy.iter_mut().zip(self.inverse.points()).for_each(|(hy, row)| *hy = dot(row, y));
            let stretch = 1.0 + dot(y, hy) / curvature;
            for (i, row) in self.inverse.points_mut().enumerate() {
                for (j, entry) in row.iter_mut().enumerate() {
                    *entry += (stretch * s[i] * s[j] - hy[i] * s[j] - s[i] * hy[j]) / curvature;
                }
            }
        }
    }

    /// −Hg, without what points out through a bound on which `x` lies.
    fn direction(&self, x: &[f64], gradient: &[f64], direction: &mut [f64]) {
        for (d, row) in self.inverse.points().enumerate() {
            let way = -dot(row, gradient);
            let bound = if way > 0.0 { self.bounds.upper()[d] } else { self.bounds.lower()[d] };
            direction[d] = if x[d] == bound { 0.0 } else { way };
        }
    }

    /// Halves the step until `next` passes Armijo's test, and returns its value.
    fn line_search(
        &self,
        (x, value): (&[f64], f64),
        gradient: &[f64],
        direction: &[f64],
        next: &mut [f64],
        end: u64,
        run: &mut Run,
    ) -> Result<Option<f64>, Halt> {
        let mut length = 1.0;
        for _ in 0..HALVINGS {
            for ((next, x), way) in next.iter_mut().zip(x).zip(direction) {
                *next = x + length * way;
            }
            let is_usable = next.iter().all(|x| x.is_finite());
            self.bounds.clamp(next);
            if !is_usable || next == x || run.evaluations() == end {
                break;
            }
            let slope: f64 =
                gradient.iter().zip(&*next).zip(x).map(|((g, y), x)| g * (y - x)).sum();
            let reached = run.evaluate_point(next)?;
            if reached < value && reached <= value + ARMIJO * slope {
                return Ok(Some(reached));
            }
            length *= 0.5;
        }
        Ok(None)
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[cfg(test)]
mod tests {
    use mh_core::{Algorithm, Objective, Outcome, Search};

    use super::*;

    struct Descent(u64);

    impl Algorithm for Descent {
        fn search(&self, run: &mut Run) -> Result<(), Halt> {
            run.first_population(1)?;
            QuasiNewton::new(run)?.descend(run, self.0)
        }
    }

    fn on_rosenbrock(upper: f64, allowance: u64) -> Outcome {
        let valley = |x: &[f64]| 100.0 * (x[1] - x[0] * x[0]).powi(2) + (1.0 - x[0]).powi(2);
        let mut problem =
            Objective::new(Bounds::new([(-2.0, upper), (-2.0, 2.0)]).unwrap(), valley);
        Search::new().guess([-1.2, 1.0]).run(&Descent(allowance), &mut problem).unwrap()
    }

    #[test]
    fn follows_rosenbrocks_valley_within_its_allowance() {
        assert!(on_rosenbrock(2.0, 300).value < 1e-8);
        assert!((18..=21).contains(&on_rosenbrock(2.0, 20).evaluations));
    }

    #[test]
    fn stops_at_a_bound_that_cuts_the_valley() {
        let outcome = on_rosenbrock(0.5, 300);
        assert_eq!((outcome.x[0], outcome.strays), (0.5, 0));
        assert!(outcome.value < 0.26, "{outcome:?}");
    }
}
