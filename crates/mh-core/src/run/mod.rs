//! One search under way: all that no algorithm may get wrong.

mod best;
mod history;
mod integers;
mod interleave;
mod penalty;
mod snapshot;
mod start;

use std::{ops::ControlFlow, sync::atomic::Ordering, time::Instant};

pub use self::history::checkpoints;
use self::{best::Best, history::History, interleave::Interleaved};
use crate::{
    Algorithm, Bounds, Error, Outcome, Population, Problem, ProblemError, Rng, Search, Stop,
    Violation,
};

/// The signal that a search is over. An algorithm only passes it on, with `?`.
#[derive(Debug)]
pub struct Halt(());

/// What a callback is shown after each generation. Values have the objective's own sign.
#[derive(Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// The best feasible point so far or, if there is none, the least infeasible.
    pub x: &'a [f64],
    /// The objective's value at `x`.
    pub value: f64,
    /// The total constraint violation at `x`.
    pub violation: f64,
    /// The evaluations spent.
    pub evaluations: u64,
    /// The generations finished, counting the first population as one.
    pub generations: u64,
}

type Callback<'a> = &'a mut dyn FnMut(&Progress) -> ControlFlow<()>;

/// An algorithm's view of a search: a box, a generator, and one number to minimise.
///
/// It owns the budget, the best point and the stopping rules. Maximisation, integer rounding and
/// the constraint penalty happen here, the same for every algorithm, and NaN arrives as +∞.
pub struct Run<'a> {
    settings: &'a Search,
    problem: &'a mut dyn Problem,
    callback: Callback<'a>,
    /// The problem's own bounds, with their integer variables.
    problem_bounds: Bounds,
    /// The continuous box that the algorithm searches.
    bounds: Bounds,
    rng: Rng,
    budget: u64,
    evaluations: u64,
    generations: u64,
    strays: u64,
    started: Instant,
    best: Best,
    history: History,
    interleaved: Interleaved,
    ending: Option<Ending>,
    rounded: Vec<f64>,
    violations: Vec<Violation>,
}

enum Ending {
    Stopped(Stop),
    ObjectiveFailed(ProblemError),
    Failed(Error),
}

impl<'a> Run<'a> {
    pub(crate) fn new(
        settings: &'a Search,
        problem: &'a mut dyn Problem,
        callback: Callback<'a>,
    ) -> Result<Self, Error> {
        let problem_bounds = problem.bounds().clone();
        let bounds = integers::relax(&problem_bounds)?;
        let budget = settings.budget(bounds.dim());
        Ok(Self {
            rng: Rng::new(settings.seed),
            evaluations: 0,
            generations: 0,
            strays: 0,
            started: Instant::now(),
            best: Best::new(settings, bounds.lower()),
            history: History::new(budget),
            interleaved: Interleaved::default(),
            ending: None,
            rounded: Vec::new(),
            violations: Vec::new(),
            settings,
            problem,
            callback,
            problem_bounds,
            bounds,
            budget,
        })
    }

    pub(crate) fn conduct(mut self, algorithm: &dyn Algorithm) -> Result<Outcome, Error> {
        // The halt carries nothing: its reason is in `ending`.
        let _ = algorithm.search(&mut self);
        match self.ending.take().unwrap_or(Ending::Stopped(Stop::Finished)) {
            Ending::Stopped(stop) => self
                .outcome(stop)
                .ok_or_else(|| Error::Algorithm("it returned before evaluating a point".into())),
            Ending::ObjectiveFailed(cause) => {
                Err(Error::Objective { cause, best: self.outcome(Stop::Failed).map(Box::new) })
            }
            Ending::Failed(error) => Err(error),
        }
    }

    fn outcome(self, stop: Stop) -> Option<Outcome> {
        let evaluations = self.evaluations;
        (evaluations > 0).then(|| {
            let (history, events, snapshots) =
                self.history.close(evaluations, self.best.feasible_value());
            Outcome {
                x: self.best.answer().to_vec(),
                value: self.best.value(),
                violation: self.best.violation(),
                strays: self.strays,
                evaluations,
                stop,
                history,
                events,
                snapshots,
            }
        })
    }

    /// The box to search. It is a cheap copy, to keep beside the run.
    pub fn bounds(&self) -> Bounds {
        self.bounds.clone()
    }

    /// The number of variables.
    #[inline]
    pub fn dim(&self) -> usize {
        self.bounds.dim()
    }

    /// The generator, which must be an algorithm's only source of chance.
    #[inline]
    pub fn rng(&mut self) -> &mut Rng {
        &mut self.rng
    }

    /// The evaluations allowed in all.
    #[inline]
    pub fn budget(&self) -> u64 {
        self.budget
    }

    /// The evaluations spent.
    #[inline]
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// The share of the budget spent, from 0 to 1.
    #[inline]
    pub fn progress(&self) -> f64 {
        self.evaluations as f64 / self.budget as f64
    }

    /// The first point evaluated with the lowest value so far.
    #[inline]
    pub fn best_point(&self) -> &[f64] {
        self.best.leader()
    }

    /// The lowest value so far.
    #[inline]
    pub fn best_value(&self) -> f64 {
        self.best.leader_cost()
    }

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

    /// Evaluates points that follow one another, and writes the value of each to `values`.
    ///
    /// The batch is cut to what is left of the budget. A point outside the bounds is clamped in
    /// place and counted in [`Outcome::strays`], which fails the conformance check.
    pub fn evaluate_batch(&mut self, points: &mut [f64], values: &mut [f64]) -> Result<(), Halt> {
        self.proceed()?;
        let dim = self.dim();
        if points.len() != values.len() * dim {
            let (coordinates, count) = (points.len(), values.len());
            return Err(
                self.fail(format!("{coordinates} coordinates are not {count} points of {dim}"))
            );
        }
        let count = (values.len() as u64).min(self.budget - self.evaluations) as usize;
        let (points, values) = (&mut points[..count * dim], &mut values[..count]);
        self.clamp_strays(points);

        let can_stop_midway =
            self.settings.time_limit.is_some() || self.settings.interrupt.is_some();
        let piece = if can_stop_midway { self.problem.granularity() } else { count };
        let piece = piece.min(count).max(1);
        let mut outside_reason = None;
        for (points, values) in points.chunks(piece * dim).zip(values.chunks_mut(piece)) {
            self.evaluate_piece(points, values)?;
            outside_reason = self.outside_reason_to_stop();
            if outside_reason.is_some() {
                break;
            }
        }
        match self.own_reason_to_stop().or(outside_reason) {
            Some(stop) => Err(self.end(Ending::Stopped(stop))),
            None => Ok(()),
        }
    }

    /// Ends a generation: shows `population` to the observer, and calls the user's callback.
    pub fn end_generation(&mut self, population: &Population) -> Result<(), Halt> {
        self.proceed()?;
        self.generations += 1;
        if self.settings.diversity && self.history.owes_snapshot() {
            let snapshot = snapshot::take(population, self.evaluations, self.settings.positions);
            self.history.add_snapshot(snapshot);
        }
        let progress = Progress {
            x: self.best.answer(),
            value: self.best.value(),
            violation: self.best.violation(),
            evaluations: self.evaluations,
            generations: self.generations,
        };
        match (self.callback)(&progress) {
            ControlFlow::Continue(()) => self.take_interleaved_steps(population),
            ControlFlow::Break(()) => Err(self.end(Ending::Stopped(Stop::Callback))),
        }
    }

    /// Counts a decision, such as `note("map", "tent")`, in [`Outcome::events`].
    pub fn note(&mut self, kind: &'static str, name: &'static str) {
        self.history.note(kind, name);
    }

    /// Gives up. The search returns `cause` as [`Error::Algorithm`].
    pub fn fail(&mut self, cause: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Halt {
        self.end(Ending::Failed(Error::Algorithm(cause.into())))
    }

    fn proceed(&self) -> Result<(), Halt> {
        if self.ending.is_some() { Err(Halt(())) } else { Ok(()) }
    }

    fn end(&mut self, ending: Ending) -> Halt {
        self.ending.get_or_insert(ending);
        Halt(())
    }

    fn clamp_strays(&mut self, points: &mut [f64]) {
        let strays = mh_simd::vectorized(
            #[inline(always)]
            || {
                let mut strays = 0;
                for point in points.chunks_exact(self.bounds.dim()) {
                    strays += u64::from(!self.bounds.contains(point));
                }
                strays
            },
        );
        if strays > 0 {
            self.strays += strays;
            self.bounds.clamp(points);
        }
    }

    fn evaluate_piece(&mut self, points: &[f64], values: &mut [f64]) -> Result<(), Halt> {
        let evaluated = integers::round(points, &self.problem_bounds, &mut self.rounded);
        self.violations.resize(values.len(), Violation::NONE);
        let result = self.problem.evaluate_with_violations(evaluated, values, &mut self.violations);
        let completed = result.as_ref().map_or_else(ProblemError::completed, |()| usize::MAX);

        let dim = self.bounds.dim();
        for (k, (value, &violation)) in
            values.iter_mut().zip(&self.violations).take(completed).enumerate()
        {
            self.evaluations += 1;
            let row = k * dim..(k + 1) * dim;
            let (searched, evaluated) = (&points[row.clone()], &evaluated[row]);
            *value = self.best.offer(searched, evaluated, *value, violation, self.evaluations);
            if self.history.is_due(self.evaluations) {
                self.history.record(self.evaluations, self.best.feasible_value());
            }
        }
        result.map_err(|cause| self.end(Ending::ObjectiveFailed(cause)))
    }

    /// The rules that follow from the values alone.
    fn own_reason_to_stop(&self) -> Option<Stop> {
        let Search { target, stagnation, .. } = *self.settings;
        if target.is_some_and(|target| self.best.reaches(target)) {
            Some(Stop::Target)
        } else if self.evaluations == self.budget {
            Some(Stop::Budget)
        } else if stagnation.is_some_and(|most| self.evaluations - self.best.found_at() >= most) {
            Some(Stop::Stagnation)
        } else {
            None
        }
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
