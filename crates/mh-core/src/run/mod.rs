//! One search under way: all that no algorithm may get wrong.

mod best;
mod discrete;
mod evaluate;
mod history;
mod interleave;
mod penalty;
mod ranking;
mod snapshot;
mod space;
mod start;

use std::{ops::ControlFlow, time::Instant};

use self::{best::Best, history::History, interleave::Interleaved, space::Space};
pub use self::{discrete::Discrete, history::checkpoints};
use crate::{
    Algorithm, Answers, Bounds, Error, Outcome, Population, Problem, ProblemError, Rng, Search,
    Stop, Warning,
};

/// The signal that a search is over. An algorithm only passes it on, with `?`.
#[derive(Debug)]
pub struct Halt(());

/// What a callback is shown after each generation. Values have the objective's own sign.
#[derive(Clone, Copy, Debug)]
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
/// It owns the budget, the best point and the stopping rules. Maximisation, the kinds of variable
/// and the ranking of infeasible points are dealt with here, the same for every algorithm, and NaN
/// arrives as +∞.
pub struct Run<'a> {
    settings: &'a Search,
    problem: &'a mut dyn Problem,
    callback: Callback<'a>,
    space: Space,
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
    /// Evaluations up to here do not count as stagnation.
    patient_until: u64,
    /// Kept only on request.
    last_population: Option<Population>,
    warnings: Vec<Warning>,
    decoded: Vec<f64>,
    answers: Answers,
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
        let space = Space::new(problem.bounds(), &settings.guesses)?;
        let dim = space.bounds().dim();
        let budget = settings.budget(dim);
        problem.reseed(settings.seed);
        let (started, mut answers) = (Instant::now(), Answers::new());
        answers.set_deadline(settings.time_limit.and_then(|limit| started.checked_add(limit)));
        Ok(Self {
            rng: Rng::new(settings.seed),
            evaluations: 0,
            generations: 0,
            strays: 0,
            best: Best::new(settings, space.bounds().lower()),
            history: History::new(settings, budget),
            interleaved: Interleaved::default(),
            ending: None,
            patient_until: 0,
            last_population: settings.population.then(|| Population::empty(dim)),
            warnings: Vec::new(),
            decoded: Vec::new(),
            answers,
            started,
            settings,
            problem,
            callback,
            space,
            budget,
        })
    }

    pub(crate) fn conduct(mut self, algorithm: &dyn Algorithm) -> Result<Outcome, Error> {
        let (dim, budget, seed) = (self.dim(), self.budget, self.settings.seed);
        let _span = tracing::debug_span!("search", dim, budget, seed).entered();
        // The halt carries nothing: its reason is in `ending`.
        let _ = algorithm.search(&mut self);
        self.problem.finish().map_err(|cause| Error::Objective { cause, best: None })?;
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
        let (value, violation) = (self.best.value(), self.best.violation());
        tracing::debug!(%stop, evaluations, value, violation, "search ended");
        (evaluations > 0).then(|| {
            let population = self.last_population.as_ref().map(|last| self.members(last));
            let (history, events, snapshots, hits) =
                self.history.close(evaluations, self.best.feasible_value());
            Outcome {
                x: self.best.answer().to_vec(),
                strays: self.strays,
                population: population.unwrap_or_default(),
                warnings: self.warnings,
                value,
                violation,
                evaluations,
                stop,
                history,
                events,
                snapshots,
                hits,
            }
        })
    }

    /// The problem's points for `population`, best first. The answer may be newer than any of
    /// them, and then takes the place of the worst.
    fn members(&self, population: &Population) -> Vec<Vec<f64>> {
        let mut order = Vec::new();
        population.rank(&mut order);
        let mut members: Vec<_> = order.iter().map(|&k| population.point(k).to_vec()).collect();
        for member in &mut members {
            self.space.bounds().clamp(member);
            self.space.decode(member);
        }
        let answer = self.best.answer();
        match members.iter().position(|member| member == answer) {
            Some(at) => drop(members.remove(at)),
            None => drop(members.pop()),
        }
        members.insert(0, answer.to_vec());
        members
    }

    /// The box to search. It is a cheap copy, to keep beside the run.
    ///
    /// Every variable is continuous and linear in it, whatever it is to the problem.
    pub fn bounds(&self) -> Bounds {
        self.space.bounds().clone()
    }

    /// The integer, stepped and categorical variables, in order.
    pub fn discrete(&self) -> &[Discrete] {
        self.space.discrete()
    }

    /// The number of variables.
    #[inline]
    pub fn dim(&self) -> usize {
        self.space.bounds().dim()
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

    /// The share of the time limit that has passed, from 0 to 1, if the user gave a time limit
    /// and no budget. Only then may an algorithm follow the clock, and so give up repeatability.
    pub fn time_spent(&self) -> Option<f64> {
        let limit = self.settings.time_limit.filter(|_| self.settings.evaluations.is_none())?;
        // `min` also turns 0/0 into 1.
        Some((self.started.elapsed().as_secs_f64() / limit.as_secs_f64()).min(1.0))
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

    /// Ends a generation: shows `population` to the observer, and calls the user's callback.
    pub fn end_generation(&mut self, population: &Population) -> Result<(), Halt> {
        self.proceed()?;
        self.generations += 1;
        if self.settings.diversity && self.history.owes_snapshot() {
            let snapshot = snapshot::take(population, self.evaluations, self.settings.positions);
            self.history.add_snapshot(snapshot);
        }
        if let Some(last) = &mut self.last_population {
            last.clone_from(population);
        }
        let progress = Progress {
            x: self.best.answer(),
            value: self.best.value(),
            violation: self.best.violation(),
            evaluations: self.evaluations,
            generations: self.generations,
        };
        let Progress { generations: generation, evaluations, value, violation, .. } = progress;
        tracing::debug!(generation, evaluations, value, violation, members = population.len());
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
}
