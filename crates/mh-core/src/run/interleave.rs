//! Steps that a wrapper puts between the generations of another algorithm.

use super::{Halt, Run};
use crate::{Algorithm, Population};

type Step = Box<dyn FnMut(&mut Run, &Population) -> Result<(), Halt>>;

#[derive(Default)]
pub(super) struct Interleaved {
    steps: Vec<Step>,
    /// A point with its value, which waits for the algorithm's next batch.
    injected: Option<(Vec<f64>, f64)>,
}

impl Interleaved {
    /// Lets the injected point replace the worst of these, if it is better than all of them.
    #[inline(always)]
    pub(super) fn hand_over(&mut self, points: &mut [f64], values: &mut [f64]) {
        if self.injected.is_some() && !values.is_empty() {
            self.replace_worst(points, values);
        }
    }

    /// Apart, so that a search without a wrapper pays for one test only.
    #[cold]
    fn replace_worst(&mut self, points: &mut [f64], values: &mut [f64]) {
        if let Some((point, value)) = self.injected.take()
            && values.iter().all(|&other| value < other)
        {
            let higher = |worst: usize, k: usize| if values[k] > values[worst] { k } else { worst };
            let worst = (0..values.len()).fold(0, higher);
            points[worst * point.len()..][..point.len()].copy_from_slice(&point);
            values[worst] = value;
        }
    }
}

impl Run<'_> {
    /// Searches with `algorithm`, and calls `step` with its population whenever it
    /// [ends a generation](Self::end_generation). Both spend the same budget.
    ///
    /// This adds a local search to an algorithm without editing it. See also [`inject`](Self::inject).
    pub fn interleave(
        &mut self,
        algorithm: &dyn Algorithm,
        step: impl FnMut(&mut Run, &Population) -> Result<(), Halt> + 'static,
    ) -> Result<(), Halt> {
        self.interleaved.steps.push(Box::new(step));
        let result = algorithm.search(self);
        self.interleaved.steps.pop();
        result
    }

    /// Hands the [`best_point`](Self::best_point) to the algorithm, at no cost in evaluations.
    ///
    /// After the next call of [`evaluate`](Self::evaluate) or [`evaluate_point`](Self::evaluate_point),
    /// it replaces the worst point of that call and its value, unless one of them is as good. So
    /// the algorithm takes it for a trial of its own. [`evaluate_batch`](Self::evaluate_batch) never
    /// does this: use that for points of which you keep another copy.
    pub fn inject(&mut self) {
        self.interleaved.injected = Some((self.best_point().to_vec(), self.best_value()));
    }

    #[inline]
    pub(super) fn take_interleaved_steps(&mut self, population: &Population) -> Result<(), Halt> {
        if self.interleaved.steps.is_empty() {
            return Ok(());
        }
        let mut steps = std::mem::take(&mut self.interleaved.steps);
        // What is injected is for the algorithm, and must not replace a trial of another step.
        let mut injected = self.interleaved.injected.take();
        let result = steps.iter_mut().try_for_each(|step| {
            step(self, population)?;
            injected = self.interleaved.injected.take().or(injected.take());
            Ok(())
        });
        self.interleaved = Interleaved { steps, injected };
        result
    }
}
