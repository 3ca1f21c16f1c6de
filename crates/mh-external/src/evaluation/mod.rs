//! The layer between a search and a costly, fragile objective.
//!
//! An [`Evaluator`] takes points from a [`Queue`], and hands back each result as it arrives. The
//! queue does all that is the same for every language: the journal, retries, failed points, the
//! time limit and progress.

mod answer;
mod on_failure;
mod queue;
mod serial;
mod supervised;

use mh_core::{Bounds, ProblemError};

use self::queue::{Report, Tally};
pub use self::{
    answer::Answer,
    on_failure::OnFailure,
    queue::{Queue, Status, Task},
};
pub(crate) use self::{
    answer::Evaluated,
    queue::Policy,
    serial::Serial,
    supervised::{Supervised, Unreliable, push_all},
};

/// Workers that evaluate points in any order, such as a pool of processes.
///
/// A [`Problem`](mh_core::Problem) answers a whole batch at once. Implement this instead where
/// points finish one by one, so that each reaches the journal at once.
///
/// ```
/// use mh_external::{Answer, Evaluator, Queue, mh_core::{Bounds, ProblemError}};
///
/// struct Simulator(Bounds);
///
/// impl Evaluator for Simulator {
///     fn bounds(&self) -> &Bounds {
///         &self.0
///     }
///
///     fn evaluate(&mut self, queue: &mut Queue) -> Result<(), ProblemError> {
///         while let Some(task) = queue.take() {
///             let result = match task.point()[0] {
///                 x if x < 0.0 => Err(ProblemError::new("the mesh folded")),
///                 x => Ok(Answer::from(x.sqrt())),
///             };
///             queue.finish(task, result);
///         }
///         Ok(())
///     }
/// }
/// ```
pub trait Evaluator {
    /// The box to search.
    fn bounds(&self) -> &Bounds;

    /// Takes a task whenever a worker is free, and finishes each one that it took. It returns once
    /// none is under way and the queue gives no more.
    ///
    /// A point's failure goes to [`Queue::finish`]. An error from here ends the search, whatever
    /// the rule for failures: it is for a fault that is not the point's, such as an interrupt.
    fn evaluate(&mut self, queue: &mut Queue) -> Result<(), ProblemError>;

    /// Called as a search starts, with its seed; see [`Problem::reseed`](mh_core::Problem::reseed).
    fn reseed(&mut self, _seed: u64) {}

    /// Called once, when the search ends. An error means that the answers cannot be trusted.
    fn finish(&mut self) -> Result<(), ProblemError> {
        Ok(())
    }
}
