//! Searches that go downhill from one point.

mod curvature;
mod differences;
pub(super) mod neighbours;
mod progress;
mod quasi_newton;
mod sqp;

use mh_core::limits;

use self::differences::Differences;
pub(super) use self::differences::{Texture, texture};
use super::cube::{Axis, Cube, Evaluated, Score, Step};

/// A search by gradients: quasi-Newton, or SQP if there are constraints.
#[derive(Clone, Copy)]
pub(super) struct Gradients {
    step: f64,
}

impl Gradients {
    /// `None` if gradients are of no use on this problem.
    pub(super) fn new(cube: &Cube, texture: Texture) -> Option<Self> {
        let Texture::Smooth(step) = texture else { return None };
        let constraints = cube.constraints();
        let has_room =
            (1 + constraints.len()).saturating_mul(cube.dim()) <= limits::COORDINATES / 2;
        let has_slopes = !cube.axes().iter().all(Axis::is_categorical);
        let is_usable =
            has_room && has_slopes && (constraints.len() == 0 || constraints.are_shown());
        is_usable.then_some(Self { step })
    }

    pub(super) fn descend_from_best(self, cube: &mut Cube) -> Step {
        let mut start = cube.best().clone();
        if start.constraints.len() != cube.constraints().len() {
            start = cube.evaluate_point(start.point)?;
        }
        self.descend(cube, start)
    }

    /// Descends from one uniform point after another. With both kinds of variable, it also tries
    /// neighbours of the best point, where the continuous variables may need to follow.
    pub(super) fn multistart(self, cube: &mut Cube) -> Step {
        let discrete = cube.variables(|axis| !axis.is_continuous());
        let continuous = cube.variables(Axis::is_continuous);
        loop {
            if !discrete.is_empty() && !continuous.is_empty() {
                let (mut point, i) =
                    (cube.best().point.clone(), discrete[cube.rng().index(discrete.len())]);
                let axis = cube.axes()[i];
                point[i] = axis.neighbour(point[i], cube.rng());
                let start = cube.evaluate_point(point)?;
                self.descend_in(continuous.clone(), cube, start)?;
            }
            let mut point = cube.uniform(1);
            point.iter_mut().zip(cube.axes()).for_each(|(x, axis)| *x = axis.snap(*x));
            let start = cube.evaluate_point(point)?;
            self.descend(cube, start)?;
        }
    }

    /// First all variables with an order move. Then the levels stay, and the rest settle exactly.
    fn descend(self, cube: &mut Cube, start: Evaluated) -> Step {
        let ordered = cube.variables(|axis| !axis.is_categorical());
        let continuous = cube.variables(Axis::is_continuous);
        let has_levels = continuous.len() < ordered.len();
        let reached = self.descend_in(ordered, cube, start)?;
        if has_levels {
            self.descend_in(continuous, cube, reached)?;
        }
        Ok(())
    }

    fn descend_in(
        self,
        variables: Vec<usize>,
        cube: &mut Cube,
        start: Evaluated,
    ) -> Step<Evaluated> {
        if variables.is_empty() || start.score == Score::FAILED {
            return Ok(start);
        }
        let differences = Differences { variables, step: self.step, central: false };
        if cube.constraints().len() == 0 {
            quasi_newton::descend(cube, differences, start)
        } else {
            sqp::descend(cube, differences, start)
        }
    }
}
