//! IMODE.

use derive_setters::Setters;
use mh_core::{Algorithm, Bounds, Error, Halt, Population, Rng, Run};
use serde::{Deserialize, Serialize};

use super::{
    SMALLEST, check_first_size, first_size,
    operators::{Operators, sort_rates_by_rank},
    quasi_newton::QuasiNewton,
};
use crate::steps::{
    Archive, Control, SuccessMemory, Trial, Trials, drop_worst, keep_if_better, linear_size,
    share_of,
};

const ARCHIVE_PER_MEMBER: f64 = 2.6;

/// Improved multi-operator differential evolution, `imode`. Basis: code.
///
/// Sallam, Elsayed, Chakrabortty and Ryan, IEEE Congress on Evolutionary Computation, 2020,
/// following the authors' MATLAB. This is [`LShade`](super::LShade) with three mutations, used in
/// proportion to their recent gains, and a gradient search in the last 15% of the budget.
///
/// As in that program, a generation with binomial crossover gives every member the smallest of its
/// rates, while the memory learns from each member's own. The official results depend on this.
///
/// It was designed for at most 20 variables. At 30 its large population has not converged by then,
/// and the result depends on the gradient search. The default population takes 48·D³ bytes, and
/// several times that in all; past 255 variables it is refused.
///
/// # Departures from the program
///
/// - **The gradient search is a projected BFGS** with forward differences, in place of MATLAB's SQP.
/// - The program stops 4N evaluations short of the budget; here they are spent.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N evaluations. N starts at 6·D². A step of the
/// gradient search takes O(D²), and more than D evaluations.
///
/// ```
/// use mh_algos::differential::Imode;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Imode::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Imode {
    /// The first number of members: at least 4. By default (`auto`) 6·D².
    pub population: Option<usize>,
    /// `local-search`: whether to use the gradient search; `true` by default.
    pub local_search: bool,
}

impl Default for Imode {
    fn default() -> Self {
        Self { population: None, local_search: true }
    }
}

impl Algorithm for Imode {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (dim, bounds) = (run.dim(), run.bounds());
        let first = first_size(self.population, dim.saturating_mul(6 * dim), run);
        let mut local = self.local_search.then(|| QuasiNewton::new(run)).transpose()?;
        let mut members = run.first_population(first)?;
        let mut trials = Trials::like(&members);
        let mut memory = SuccessMemory::new(20 * dim, Control::new(0.2, 0.2));
        let mut archive = Archive::new(dim, 0);
        let (mut operators, mut order) = (Operators::<3>::new(), Vec::new());
        loop {
            run.end_generation(&members)?;
            drop_worst(&mut members, linear_size(first, SMALLEST, run.progress()));
            let capacity = share_of(members.len(), ARCHIVE_PER_MEMBER, 0);
            archive.trim(capacity, run.rng());

            members.rank(&mut order);
            let mut controls = memory.draw_many(members.len(), run.rng());
            sort_rates_by_rank(&mut controls, &order);
            let (mutations, smallest_rate) =
                (Mutations::new(&order, &archive), controls[order[0]].rate);
            let is_binomial = run.rng().chance(0.4);
            trials.build(
                &members,
                run.rng(),
                #[inline(always)]
                |trial| {
                    let Control { scale, rate } = controls[trial.member()];
                    mutations.apply(operators.choose(trial.rng()), scale, trial);
                    if is_binomial {
                        trial.cross_binomial(smallest_rate)
                    } else {
                        trial.cross_exponential(rate)
                    }
                },
            );
            repair_by_a_random_rule(&mut trials, &members, &bounds, run.rng());
            run.evaluate(&mut trials)?;

            keep_if_better(&mut members, &trials, |success| {
                operators.record(success);
                memory.record(controls[success.member], success.improvement);
                archive.push(success.parent);
            });
            archive.remove_duplicates();
            archive.trim(capacity, run.rng());
            operators.learn();
            if !memory.learn() {
                memory.reset_next(Control::new(0.5, 0.5));
            }

            if let Some(local) = &mut local
                && run.progress() > 0.85
                && local.sometimes_descend(run)?
            {
                members.set(members.worst(), run.best_point(), run.best_value());
            }
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check_first_size(self.population)
    }
}

/// The three operators, and what they draw on in one generation.
struct Mutations<'a> {
    best_quarter: &'a [usize],
    best_half: &'a [usize],
    archive: &'a Archive,
    no_archive: Archive,
}

impl<'a> Mutations<'a> {
    fn new(order: &'a [usize], archive: &'a Archive) -> Self {
        Self {
            best_quarter: &order[..share_of(order.len(), 0.25, 1)],
            best_half: &order[..share_of(order.len(), 0.5, 2)],
            archive,
            no_archive: Archive::new(0, 0),
        }
    }

    /// Current-to-pbest with the archive, the same without it, or weighted rand-to-pbest.
    #[inline(always)]
    fn apply(&self, operator: usize, scale: f64, trial: &mut Trial) {
        if operator == 2 {
            let e = trial.leader(self.best_half);
            let [p, q] = trial.difference(&self.no_archive);
            trial.mutate([p, e, q], |[p, e, q]| scale * (p + e - q));
        } else {
            let archive = if operator == 0 { self.archive } else { &self.no_archive };
            trial.current_to_pbest(scale, self.best_quarter, archive);
        }
    }
}

/// Repairs the whole generation by one of three rules.
fn repair_by_a_random_rule(
    trials: &mut Population,
    members: &Population,
    bounds: &Bounds,
    rng: &mut Rng,
) {
    let trials = trials.coordinates_mut();
    match rng.index(3) {
        0 => bounds.midpoint(trials, members.coordinates()),
        // What the program's reflection amounts to, on either side.
        1 => bounds.replace_outside(trials, |_, _, low, _| low),
        _ => {
            let (below, above) = (rng.uniform(), rng.uniform());
            bounds.replace_outside(trials, |_, x, low, high| {
                (low + if x > high { above } else { below } * (high - low)).min(high)
            });
        }
    }
}
