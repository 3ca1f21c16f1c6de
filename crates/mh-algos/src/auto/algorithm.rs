//! `auto` as an algorithm.

use mh_core::{Algorithm, Halt, Run};
use serde::{Deserialize, Serialize};

use super::{
    cube::{Cube, Interrupt},
    schedule,
};

/// A schedule of local and global searches that follows the budget, `auto`. Basis: new.
///
/// It has no parameters. It first goes downhill by gradients, which is all that a small budget allows. CMA-ES comes
/// next, then restarts of both and L-SHADE, and a last descent from the best point. With
/// constraints it uses SQP, and their units do not matter. It notices noise, plateaus and sums of
/// separate terms. The [events](mh_core::Outcome::events) of kind `stage` show what ran.
///
/// With integer, stepped or categorical variables it evaluates no point twice, and ends with
/// [`Stop::Finished`](mh_core::Stop::Finished) once it has evaluated them all. With a time limit
/// and no budget, it shares out the time, so the seed no longer fixes the result.
///
/// # Cost
///
/// An evaluation takes time in D² up to 100 variables, and in D above that.
///
/// ```
/// use mh_algos::auto::Auto;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| x[0] + x[1])
///     .inequality(|x| x[0] * x[0] + x[1] * x[1] - 2.0);
/// let best = Search::new().evaluations(200).run(&Auto::default(), &mut problem)?;
/// assert!(best.is_feasible() && best.value < -1.999_999);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Auto {}

impl Algorithm for Auto {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        match schedule::search(&mut Cube::new(run)) {
            Err(Interrupt::Halt(halt)) => Err(halt),
            _ => Ok(()),
        }
    }
}
