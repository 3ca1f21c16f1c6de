//! The steps that the algorithms here are built from, for building others.
//!
//! | To | Use |
//! |---|---|
//! | Draw F and CR, and learn them from successes | [`SuccessMemory`], [`Control`] |
//! | Find the best few members | [`Elite`] |
//! | Mutate and cross | [`Trials::build`], and the methods of [`Trial`] |
//! | Bring trials back into the box | [`Bounds::midpoint`](crate::Bounds::midpoint), `clamp` or `redraw` |
//! | Select | [`keep_if_better`], [`keep_if_no_worse`] |
//! | Keep replaced parents | [`Archive`] |
//! | Shrink the population | [`linear_size`], [`drop_worst`] |
//! | Draw chaotic values | [`Bank`] |
//!
//! The steps do the arithmetic on vector lanes, and give the same bits on every processor. This is
//! the whole of classic differential evolution:
//!
//! ```
//! use mh_algos::mh_core::{Algorithm, Halt, Run};
//! use mh_algos::steps::{Trials, keep_if_no_worse};
//!
//! struct Classic;
//!
//! impl Algorithm for Classic {
//!     fn search(&self, run: &mut Run) -> Result<(), Halt> {
//!         let mut members = run.first_population(50)?;
//!         let mut trials = Trials::like(&members);
//!         loop {
//!             run.end_generation(&members)?;
//!             trials.build(&members, run.rng(), |trial| {
//!                 trial.rand_1(0.5);
//!                 trial.cross_binomial(0.9);
//!             });
//!             run.bounds().redraw(trials.coordinates_mut(), run.rng());
//!             run.evaluate(&mut trials)?;
//!             keep_if_no_worse(&mut members, &trials, |_| {});
//!         }
//!     }
//! }
//! # use mh_algos::{Bounds, Objective, Search, differential::De};
//! # let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
//! # let search = Search::new().evaluations(1000);
//! # let builtin = search.run(&De::default().with_population(50), &mut problem)?;
//! # assert_eq!(search.run(&Classic, &mut problem)?, builtin);
//! # Ok::<(), mh_algos::Error>(())
//! ```

mod archive;
mod crossover;
mod duplicates;
mod memory;
mod mutation;
mod rows;
mod selection;
mod sphere;
mod trials;

pub use mh_chaos::Bank;

pub use self::{
    archive::Archive,
    memory::{Control, Means, SuccessMemory},
    selection::{
        Elite, Success, drop_worst, keep_if_better, keep_if_no_worse, linear_size, share_of,
    },
    trials::{Trial, Trials},
};
pub(crate) use self::{
    crossover::Binomial,
    duplicates::Duplicates,
    memory::{WeightedMean, cauchy_scale},
    mutation::{LEVY_SIGMA, current_to_pbest, perturb_one_coordinate},
    rows::{Rows, UniformRows, update},
    selection::unrounded_size,
    sphere::Sphere,
};
