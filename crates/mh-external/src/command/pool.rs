//! Copies of a command that share out each batch.

use std::{
    panic::resume_unwind,
    sync::{Arc, Mutex, PoisonError, atomic::AtomicBool},
    thread,
};

use mh_core::{Bounds, Problem, ProblemError};
use mh_io::setting;

use super::{
    CommandProblem, CommandSpec, Role,
    conversation::{Conversation, Fault},
};
use crate::{
    Answer, Evaluator, OnFailure, Queue, Task,
    evaluation::{Policy, Supervised, Unreliable},
    process::Workplace,
};

/// A [`CommandProblem`] ready to evaluate. Its processes start when first needed.
pub(crate) struct Pool {
    problem: Arc<CommandProblem>,
    workers: Vec<Worker>,
}

struct Worker {
    problem: Arc<CommandProblem>,
    objective: Conversation,
    check: Option<Conversation>,
    // After the conversations, so that their processes end before their folder is removed.
    workplace: Workplace,
}

impl CommandProblem {
    /// A copy of the command for one search. It starts at its first point, and ends once
    /// `interrupt` is set.
    pub fn start(self: &Arc<Self>, interrupt: &Arc<AtomicBool>) -> Box<dyn Problem> {
        let CommandSpec { on_failure, retries, maximize, .. } = self.spec;
        let policy = Policy { on_failure, retries, maximize, interrupt: interrupt.clone() };
        let pool: Box<dyn Evaluator> = Box::new(Pool::new(self, 1, interrupt));
        Box::new(Supervised::new(pool, policy, u64::MAX))
    }
}

impl Pool {
    pub(crate) fn new(
        problem: &Arc<CommandProblem>,
        workers: usize,
        interrupt: &Arc<AtomicBool>,
    ) -> Self {
        let has_check = !problem.spec.keep_feasible.is_empty();
        let worker = |_| Worker {
            problem: problem.clone(),
            objective: Conversation::new(problem, Role::Objective, interrupt),
            check: has_check.then(|| Conversation::new(problem, Role::Check, interrupt)),
            workplace: Workplace::new(),
        };
        Self { problem: problem.clone(), workers: (0..workers).map(worker).collect() }
    }
}

impl Evaluator for Pool {
    fn bounds(&self) -> &Bounds {
        &self.problem.bounds
    }

    fn evaluate(&mut self, queue: &mut Queue) -> Result<(), ProblemError> {
        let (busy, stops) =
            (self.workers.len().min(queue.waiting()), queue.on_failure() == OnFailure::Stop);
        let queue = Mutex::new(queue);
        let queue = || queue.lock().unwrap_or_else(PoisonError::into_inner);
        let take = || queue().take();
        in_parallel(&mut self.workers[..busy], |worker| {
            while let Some(task) = take() {
                match worker.evaluate(&task) {
                    Ok(answer) => queue().finish(task, Ok(answer)),
                    Err(Fault::Point(message)) if stops => {
                        queue().finish(task, Err(with_remedy(&message)))
                    }
                    Err(Fault::Point(message)) => {
                        queue().finish(task, Err(ProblemError::new(message)))
                    }
                    Err(Fault::Fatal(message)) => queue().stop(&task, ProblemError::new(message)),
                }
            }
        });
        Ok(())
    }

    fn finish(&mut self) -> Result<(), ProblemError> {
        let findings = in_parallel(&mut self.workers, Worker::finish).into_iter().flatten();
        let all = findings.reduce(|mut first, next| {
            first.positions.extend(next.positions);
            first
        });
        all.map_or(Ok(()), |unreliable| Err(ProblemError::new(unreliable)))
    }
}

impl Worker {
    fn evaluate(&mut self, task: &Task) -> Result<Answer, Fault> {
        let spec = &self.problem.spec;
        let mut ask = |conversation: &mut Conversation| {
            conversation.evaluate(task.point(), task.position, &mut self.workplace)
        };
        let checked = self.check.as_mut().map_or(Ok(Vec::new()), &mut ask)?;
        let numbers = if checked.iter().all(|&g| g <= 0.0) {
            ask(&mut self.objective)?
        } else {
            // Only the check's constraints are known, so they alone lead the search.
            [vec![f64::NAN], vec![0.0; spec.inequalities + spec.equalities]].concat()
        };
        let (g, h) = numbers[1..].split_at(spec.inequalities);
        Ok(Answer::new(
            numbers[0],
            g.iter().copied().chain(checked),
            h.iter().copied(),
            spec.tolerance,
        ))
    }

    fn finish(&mut self) -> Vec<Unreliable> {
        let conversations = self.check.iter_mut().chain([&mut self.objective]);
        conversations
            .filter_map(|conversation| conversation.finish(&mut self.workplace).err())
            .collect()
    }
}

fn with_remedy(message: &str) -> ProblemError {
    ProblemError::new(format!(
        "{message}\n  To go on past such a point, make the command print `nan` there, or set {}.",
        setting("on_failure").to("nan")
    ))
}

/// Gives each worker a thread. The first has ours, so that one worker costs none.
fn in_parallel<T: Send>(workers: &mut [Worker], work: impl Fn(&mut Worker) -> T + Sync) -> Vec<T> {
    let Some((first, others)) = workers.split_first_mut() else { return Vec::new() };
    thread::scope(|scope| {
        let others: Vec<_> = others.iter_mut().map(|worker| scope.spawn(|| work(worker))).collect();
        let others = others
            .into_iter()
            .map(|other| other.join().unwrap_or_else(|panic| resume_unwind(panic)));
        [work(first)].into_iter().chain(others).collect()
    })
}
