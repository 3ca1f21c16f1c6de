//! The stand-in for CCWFSSE.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Run};
use serde::{Deserialize, Serialize};

use super::Wfs;
use crate::steps::Sphere;

/// A stand-in for cooperative WFS and spherical evolution, `ccwfsse`. Basis: **reconstructed**.
///
/// After Yang, Zhang, Wang, Todo, Lu and Gao, International Journal of Computational Intelligence
/// Systems 14, 178, 2021. Neither its method nor its code was available, so **this is not its
/// authors' algorithm**. It is [`Wfs`], except that half of each parent's children are spherical
/// steps over all coordinates, each as long as the distance between two random points of the pool.
///
/// The form was chosen to do about as badly against MCWFS as [Liu et al.](super) report, so
/// agreement with their tally confirms nothing.
///
/// # Cost
///
/// O(N·D + N log N) an iteration, besides its N evaluations.
///
/// ```
/// use mh_algos::wingsuit::Ccwfsse;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Ccwfsse::default(), &mut problem)?.value < 1e-2);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Ccwfsse {
    /// The points of one iteration, N: 100 by default, at least 3.
    pub population: usize,
    /// The flier's velocity, v: above 1. By default (`auto`) each run draws it from 10 to 100.
    pub velocity: Option<f64>,
}

impl Ccwfsse {
    fn base(&self) -> Wfs {
        Wfs { population: self.population, velocity: self.velocity }
    }
}

impl Default for Ccwfsse {
    fn default() -> Self {
        let Wfs { population, velocity } = Wfs::default();
        Self { population, velocity }
    }
}

impl Algorithm for Ccwfsse {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let dim = run.dim();
        let mut sphere = Sphere::new(dim);
        self.base().search_with(run, |children, parent, pool, rng| {
            let half = children.len() / dim / 2 * dim;
            for child in children[..half].chunks_exact_mut(dim) {
                let [p, q] = rng.distinct(pool.len()).map(|member| pool.point(member));
                child.copy_from_slice(parent);
                sphere.step(child, 1.0, p, q, rng);
            }
            half
        })
    }

    fn validate(&self) -> Result<(), Error> {
        self.base().validate()
    }
}
