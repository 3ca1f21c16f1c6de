//! Any [`Problem`] as an [`Evaluator`].

use mh_core::{Answers, Bounds, Problem, ProblemError};

use super::{Answer, Evaluator, Queue, Task};

/// Hands a problem the fewest points at a time that it finds worth a call.
pub(crate) struct Serial<'a>(pub(crate) &'a mut dyn Problem);

impl Serial<'_> {
    fn evaluate_together<'q>(&mut self, tasks: Vec<Task<'q>>, queue: &mut Queue<'q>) {
        let points: Vec<f64> = tasks.iter().flat_map(Task::point).copied().collect();
        let mut answers = Answers::default();
        let result = self.0.answer(&points, &mut answers);
        let mut tasks = tasks.into_iter();
        for (index, task) in (0..answers.len()).zip(&mut tasks) {
            queue.finish(task, Ok(Answer::from_answers(&answers, index)));
        }
        let cause = result.err().unwrap_or_else(|| ProblemError::new("a point got no answer"));
        if tasks.len() > 1 && queue.survives_failures() {
            // Any of the rest can be the one at fault.
            for task in tasks {
                if !queue.is_interrupted() && queue.error.is_none() {
                    self.evaluate_together(vec![task], queue);
                }
            }
        } else if let Some(task) = tasks.next() {
            queue.finish(task, Err(cause));
        }
    }
}

impl Evaluator for Serial<'_> {
    fn bounds(&self) -> &Bounds {
        self.0.bounds()
    }

    fn evaluate(&mut self, queue: &mut Queue) -> Result<(), ProblemError> {
        while queue.has_work() {
            let count = self.0.granularity().max(1);
            let tasks: Vec<Task> = std::iter::from_fn(|| queue.take()).take(count).collect();
            if !tasks.is_empty() {
                self.evaluate_together(tasks, queue);
            }
        }
        Ok(())
    }

    fn reseed(&mut self, seed: u64) {
        self.0.reseed(seed);
    }

    fn finish(&mut self) -> Result<(), ProblemError> {
        self.0.finish()
    }
}
