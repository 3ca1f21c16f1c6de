//! Evaluating a batch, and the rules that may stop a search after it.

use std::sync::atomic::Ordering;

use super::{Ending, Halt, Run};
use crate::{Answers, Population, ProblemError, Search, Stop};

impl Run<'_> {
    /// Evaluates every member, in one batch.
    pub fn evaluate(&mut self, population: &mut Population) -> Result<(), Halt> {
        let (points, values) = population.parts_mut();
        self.evaluate_batch(points, values)?;
        self.interleaved.hand_over(points, values);
        Ok(())
    }

    /// Evaluates one point. A batch is much cheaper per point, where the algorithm allows one.
    pub fn evaluate_point(&mut self, point: &mut [f64]) -> Result<f64, Halt> {
        let mut value = [f64::INFINITY];
        self.evaluate_batch(point, &mut value)?;
        self.interleaved.hand_over(point, &mut value);
        Ok(value[0])
    }

    /// Evaluates points that follow one another, for an algorithm that handles constraints itself.
    /// `answers` becomes a copy of [`answers`](Self::answers).
    pub fn evaluate_answers(
        &mut self,
        points: &mut [f64],
        answers: &mut Answers,
    ) -> Result<(), Halt> {
        let mut costs = vec![f64::INFINITY; points.len() / self.dim()];
        self.answers.clear();
        let result = self.evaluate_batch(points, &mut costs);
        answers.clone_from(&self.answers);
        result
    }

    /// What the problem said of the latest batch, with each constraint if it shows them.
    ///
    /// The values are to be minimised. They carry no penalty, and NaN stays NaN.
    #[inline]
    pub fn answers(&self) -> &Answers {
        &self.answers
    }

    /// Evaluates points that follow one another, and writes the value of each to `values`.
    ///
    /// The batch is cut to what is left of the budget. A point outside the bounds is clamped in
    /// place and counted in [`Outcome::strays`](crate::Outcome::strays), which fails the
    /// conformance check.
    pub fn evaluate_batch(&mut self, points: &mut [f64], values: &mut [f64]) -> Result<(), Halt> {
        self.proceed()?;
        let dim = self.dim();
        if points.len() != values.len() * dim {
            let (coordinates, count) = (points.len(), values.len());
            return Err(
                self.fail(format!("{coordinates} coordinates are not {count} points of {dim}"))
            );
        }
        let is_first = self.evaluations == 0;
        let count = (values.len() as u64).min(self.budget - self.evaluations) as usize;
        let (points, costs) = (&mut points[..count * dim], &mut values[..count]);
        self.clamp_strays(points);

        self.answers.clear();
        let cut_short = self.evaluate_pieces(points, costs);
        if self.settings.maximize {
            self.answers.negate_values();
        }
        let costs = &mut costs[..self.answers.len().min(count)];
        self.best.rank(points, costs, &self.answers, self.evaluations);
        if let Some(last) = self.last_population.as_mut().filter(|_| self.generations == 0) {
            last.truncate(0);
            points.chunks_exact(dim).zip(costs).for_each(|(x, cost)| last.push(x, *cost));
        }
        if is_first && self.is_stagnant() {
            // The first points are drawn blindly, so they say nothing about progress.
            self.patient_until = self.evaluations;
        }

        let outside_reason = cut_short.map_err(|cause| self.end(Ending::ObjectiveFailed(cause)))?;
        match self.own_reason_to_stop().or(outside_reason) {
            Some(stop) => Err(self.end(Ending::Stopped(stop))),
            None => Ok(()),
        }
    }

    /// Halts if the search was interrupted, or is out of time. Evaluating does that too, so only
    /// an algorithm that waits long between evaluations needs to call this.
    pub fn poll(&mut self) -> Result<(), Halt> {
        self.proceed()?;
        // A search needs one point to show, however short its time.
        let reason = self.outside_reason_to_stop();
        match reason.filter(|&stop| stop == Stop::Interrupted || self.evaluations > 0) {
            Some(stop) => Err(self.end(Ending::Stopped(stop))),
            None => Ok(()),
        }
    }

    fn clamp_strays(&mut self, points: &mut [f64]) {
        let bounds = self.space.bounds();
        let strays = mh_simd::vectorized(
            #[inline(always)]
            || {
                let mut strays = 0;
                for point in points.chunks_exact(bounds.dim()) {
                    strays += u64::from(!bounds.contains(point));
                }
                strays
            },
        );
        if strays > 0 {
            self.strays += strays;
            bounds.clamp(points);
        }
    }

    /// Hands the batch over in pieces, until the clock or an interrupt gives a reason to stop.
    #[inline(always)]
    fn evaluate_pieces(
        &mut self,
        points: &[f64],
        costs: &mut [f64],
    ) -> Result<Option<Stop>, ProblemError> {
        let can_stop_midway =
            self.settings.time_limit.is_some() || self.settings.interrupt.is_some();
        let piece = if can_stop_midway { self.problem.granularity() } else { costs.len() };
        let (piece, dim) = (piece.max(1), self.dim());
        let mut done = 0;
        while done < costs.len() {
            let count = piece.min(costs.len() - done);
            let costs = &mut costs[done..][..count];
            let answered = self.evaluate_piece(&points[done * dim..][..count * dim], costs)?;
            let reason = self.outside_reason_to_stop();
            if answered > count || (answered < count && reason.is_none()) {
                return Err(ProblemError::miscount(answered, count));
            }
            if reason.is_some() {
                return Ok(reason);
            }
            done += count;
        }
        Ok(None)
    }

    /// Writes the penalised costs, and returns how many answers the problem gave.
    #[inline(always)]
    fn evaluate_piece(&mut self, points: &[f64], costs: &mut [f64]) -> Result<usize, ProblemError> {
        let (dim, before) = (self.dim(), self.answers.len());
        let points = self.space.decoded(points, &mut self.decoded);
        let result = self.problem.answer(points, &mut self.answers);

        let answered = self.answers.len().saturating_sub(before);
        for (k, cost) in costs.iter_mut().enumerate().take(answered) {
            let point = &points[k * dim..][..dim];
            let value = self.answers.values()[before + k];
            let violation = self.answers.violations()[before + k];
            self.evaluations += 1;
            *cost = self.best.offer(point, value, violation, self.evaluations);
            if self.best.found_at() == self.evaluations {
                self.history.record_hits(self.evaluations, |target| self.best.reaches(target));
            }
            if self.history.is_due(self.evaluations) {
                self.history.record(self.evaluations, self.best.feasible_value());
            }
        }
        result.map(|()| answered)
    }

    /// The rules that follow from the values alone.
    fn own_reason_to_stop(&self) -> Option<Stop> {
        if self.settings.target.is_some_and(|target| self.best.reaches(target.0)) {
            Some(Stop::Target)
        } else if self.evaluations == self.budget {
            Some(Stop::Budget)
        } else if self.is_stagnant() {
            Some(Stop::Stagnation)
        } else {
            None
        }
    }

    fn is_stagnant(&self) -> bool {
        let idle = self.evaluations - self.best.found_at().max(self.patient_until);
        self.settings.stagnation.is_some_and(|most| idle >= most)
    }

    fn outside_reason_to_stop(&self) -> Option<Stop> {
        let Search { interrupt, time_limit, .. } = self.settings;
        if interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            Some(Stop::Interrupted)
        } else if time_limit.is_some_and(|limit| self.started.elapsed() >= limit) {
            Some(Stop::Time)
        } else {
            None
        }
    }
}
