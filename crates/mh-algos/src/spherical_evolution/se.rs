//! SE.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Population, Reading, Rng, Run, check};
use serde::{Deserialize, Serialize};

use super::{
    generation::{Generation, SMALLEST},
    operator::Operator,
    trial::Update,
};

/// Spherical evolution, `se`. Basis: code.
///
/// D. Tang, Applied Soft Computing 81, 105499, 2019, following two public MATLAB demonstrations
/// that appear to be the author's. It is differential evolution with the difference vector turned
/// in a random direction, on at most ten coordinates at a time. Worse members take longer steps,
/// and a trial replaces its parent if strictly better.
///
/// # Readings
///
/// | `reading` | Population | Donors | Outside the box |
/// |---|---|---|---|
/// | `original` | 20 | any member; each trial is judged at once | clamped |
/// | `published` | 100 | as in [`Dwse`](super::Dwse)'s program, unevaluated trials among them | redrawn |
/// | `text` | 100 | the other parents | redrawn |
///
/// The last two are [Yang et al.'s](super). Their columns at 30, 50 and 100 variables match
/// `reading=published:population=20`, although the paper states 100. Below 10 variables a trial
/// changes at most 3; the programs disagree there, and none handles a single variable.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N evaluations. The D comes from copying points, since
/// a step changes at most ten coordinates.
///
/// ```
/// use mh_algos::spherical_evolution::{Operator, Se};
/// use mh_core::{Bounds, Objective, Search};
///
/// let se = Se::default().with_operator(Operator::Best2);
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&se, &mut problem)?.value < 1e-6);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Se {
    /// The number of members, N: at least 6. By default (`auto`) the reading's.
    pub population: Option<usize>,
    /// How trials are built: `rand/1` by default.
    pub operator: Operator,
    /// `original` (the default), `published` or `text`.
    pub reading: Reading,
}

impl Default for Se {
    fn default() -> Self {
        Self { population: None, operator: Operator::Rand1, reading: Reading::Original }
    }
}

impl Algorithm for Se {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (size, update) = match self.reading {
            Reading::Published => (100, Update::InPlace),
            Reading::Text => (100, Update::Synchronous),
            _ => (20, Update::Immediate),
        };
        let mut generation = Generation::new(run, self.population.unwrap_or(size), update)?;
        let mut ranking = Ranking::default();
        loop {
            run.end_generation(&generation.members)?;
            evolve(&mut generation, &mut ranking, self.operator, run)?;
        }
    }

    fn validate(&self) -> Result<(), Error> {
        self.population.map_or(Ok(()), |size| check::population(size, SMALLEST))
    }
}

/// One generation: a step size by rank, a trial for each member, and selection.
pub(super) fn evolve(
    generation: &mut Generation,
    ranking: &mut Ranking,
    operator: Operator,
    run: &mut Run,
) -> Result<(), Halt> {
    ranking.renew(&generation.members, run.rng());
    generation.evaluate_trials(run, |trial| {
        let cap = draw_cap(trial.point.len(), trial.rng);
        trial.choose_coordinates(cap);
        operator.apply(trial, ranking.scales[trial.member]);
    })?;
    generation.select(|_| {});
    Ok(())
}

/// The most coordinates that one trial may change.
#[inline(always)]
pub(super) fn draw_cap(dim: usize, rng: &mut Rng) -> usize {
    if dim < 10 { dim.min(3) } else { 6 + rng.index(5) }
}

/// The members in order, and the step size F that each one's rank gives it.
#[derive(Default)]
pub(super) struct Ranking {
    pub(super) order: Vec<usize>,
    pub(super) scales: Vec<f64>,
}

impl Ranking {
    pub(super) fn renew(&mut self, members: &Population, rng: &mut Rng) {
        members.rank(&mut self.order);
        self.scales.resize(members.len(), 0.0);
        for (rank, &member) in self.order.iter().enumerate() {
            let centre = (rank + 1) as f64 / members.len() as f64;
            let scale = centre + 0.1 * rng.normal();
            self.scales[member] = if scale < 0.0 { centre } else { scale.min(1.0) };
        }
    }
}
