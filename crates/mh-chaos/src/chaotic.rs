//! Chaotic local search around any algorithm.

use std::{fmt, str::FromStr};

use mh_core::{
    Algorithm, Error, Halt, Population, Reading, Repair, Run, UnknownName, check, limits,
};
use serde::{Deserialize, Serialize};

use crate::{Bank, Candidate, LocalSearch, Map, Seeds, Selector};

/// MCGWO's scale r and memory L (Xu et al., 2021).
const SCALE: f64 = 5.0;
const IMPROVEMENT_MEMORY: usize = 24;
/// CFDBWDO's radius r and memory L (Tang, 2023).
const RADIUS: f64 = 1e-4;
const SUCCESS_MEMORY: usize = 50;

/// Where the values z of a [`Chaotic`] search come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
#[non_exhaustive]
pub enum Chaos {
    /// `memory`: twelve maps, chosen by their [recent improvements](Selector::improvement_sum).
    Memory,
    /// `success-rate`: twelve maps, chosen by their [recent successes](Selector::success_rate).
    SuccessRate,
    /// One map, by its name. [`Map::Uniform`] is the control.
    Map(Map),
}

/// The trial that a [`Chaotic`] search makes from the best point b and a chaotic value z.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Step {
    /// b + rz(p − q), for two points of a pool, as in CGWO and MCGWO. The pool starts as a copy of
    /// the first population. Each trial replaces its worst point if better, and nothing else enters.
    #[default]
    Pool,
    /// b + rz(p − q), for two members of the present population, as in CSE.
    Population,
    /// b + r(upper − lower)(z − ½), along the diagonal of the box, as in CFDBWDO.
    Box,
}

/// Any algorithm, with one chaotic trial near the best point after each of its generations.
///
/// The trials count against the budget. A trial that is the best point so far is
/// [injected](Run::inject) into the algorithm's next batch.
///
/// ```
/// use mh_chaos::mh_core::{Algorithm, Bounds, Halt, Objective, Run, Search};
/// use mh_chaos::{Chaos, Chaotic};
///
/// struct RandomSearch;
///
/// impl Algorithm for RandomSearch {
///     fn search(&self, run: &mut Run) -> Result<(), Halt> {
///         let mut sample = run.first_population(10)?;
///         loop {
///             run.end_generation(&sample)?;
///             run.scatter(&mut sample);
///             run.evaluate(&mut sample)?;
///         }
///     }
/// }
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// let outcome = Search::new().run(&Chaotic::new(RandomSearch, Chaos::Memory), &mut problem)?;
/// assert!(outcome.value < 1e-4);
/// assert_eq!(outcome.events.len(), 12); // how often each map was chosen
/// # Ok::<(), mh_chaos::mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Chaotic<A> {
    algorithm: A,
    chaos: Chaos,
    step: Step,
    scale: Option<f64>,
    memory: Option<usize>,
    seeds: Seeds,
}

impl<A> Chaotic<A> {
    /// `algorithm` with a local search whose values come from `chaos`.
    pub fn new(algorithm: A, chaos: Chaos) -> Self {
        Self { algorithm, chaos, step: Step::Pool, scale: None, memory: None, seeds: Seeds::Fixed }
    }

    /// Sets the form of the trial: [`Step::Pool`] by default. Where there are not two points to take
    /// a difference of, the trial is that of [`Step::Box`] with its default radius.
    pub fn with_step(self, step: Step) -> Self {
        Self { step, ..self }
    }

    /// Sets r, above 0. By default it is 5 for a difference, and 0.0001 for [`Step::Box`].
    pub fn with_scale(self, scale: f64) -> Self {
        Self { scale: Some(scale), ..self }
    }

    /// Sets how many trials the choice of a map remembers, L: at least 1. By default it is 24 for
    /// [`Chaos::Memory`], and 50 for [`Chaos::SuccessRate`]. A single map has no use for it.
    pub fn with_memory(self, memory: usize) -> Self {
        Self { memory: Some(memory), ..self }
    }

    /// Sets where the maps start: at their published seeds by default.
    pub fn with_seeds(self, seeds: Seeds) -> Self {
        Self { seeds, ..self }
    }

    fn local_search(&self, run: &mut Run) -> LocalSearch {
        let selector = match self.chaos {
            Chaos::Map(map) => return LocalSearch::with_map(map, self.seeds, run),
            Chaos::Memory => Selector::improvement_sum(self.memory.unwrap_or(IMPROVEMENT_MEMORY)),
            Chaos::SuccessRate => Selector::success_rate(self.memory.unwrap_or(SUCCESS_MEMORY)),
        };
        let bank = Bank::twelve(None, Reading::Published, self.seeds, run.rng());
        LocalSearch::with_bank(bank, selector, run)
    }
}

impl<A: Algorithm> Algorithm for Chaotic<A> {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let Self { step, scale, .. } = *self;
        let mut local = self.local_search(run);
        let mut pool = Population::empty(run.dim());
        run.interleave(&self.algorithm, move |run, population| {
            if step == Step::Pool && pool.len() < 2 {
                pool.clone_from(population);
            }
            let donors = if step == Step::Pool { &pool } else { population };
            let (mut best, before) = (Candidate::best_of(run), run.best_value());
            if step == Step::Box {
                local.box_radius(run, &mut best, scale.unwrap_or(RADIUS))?;
            } else if donors.len() < 2 {
                local.box_radius(run, &mut best, RADIUS)?;
            } else {
                let scale = scale.unwrap_or(SCALE);
                local.difference_vector(run, &mut best, donors, scale, Repair::Redraw)?;
            }
            local.offer_trial_to(&mut pool);
            if run.best_value() < before {
                run.inject();
            }
            Ok(())
        })
    }

    fn validate(&self) -> Result<(), Error> {
        self.algorithm.validate()?;
        check::positive("chaos-scale", self.scale.unwrap_or(SCALE))?;
        check::within("chaos-memory", self.memory.unwrap_or(1), 1..=limits::POPULATION)
    }
}

impl Chaos {
    fn all() -> impl Iterator<Item = Self> {
        [Self::Memory, Self::SuccessRate].into_iter().chain(Map::all().map(Self::Map))
    }

    fn name(self) -> &'static str {
        match self {
            Self::Memory => "memory",
            Self::SuccessRate => "success-rate",
            Self::Map(map) => map.name(),
        }
    }
}

impl fmt::Display for Chaos {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Chaos {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        let wanted = name.trim().replace('_', "-");
        Self::all()
            .find(|chaos| chaos.name().eq_ignore_ascii_case(&wanted))
            .ok_or_else(|| UnknownName::new("chaos", name, Self::all().map(Self::name)))
    }
}

impl From<Chaos> for String {
    fn from(chaos: Chaos) -> Self {
        chaos.name().into()
    }
}

impl TryFrom<String> for Chaos {
    type Error = UnknownName;

    fn try_from(name: String) -> Result<Self, UnknownName> {
        name.parse()
    }
}
