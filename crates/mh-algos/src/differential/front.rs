//! The two populations of L-SRTDE: the front of the newest successes, and the top of the best points.
//!
//! A success enters the front at once. Trials still wait to be evaluated together, until the next
//! one could depend on one of their results.

use mh_core::{Bounds, Halt, Population, Rng, Run};

use crate::steps::{Binomial, Control, current_to_pbest};

/// The draws for one trial, none of which depends on an earlier trial of the generation.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// Positions in the front.
    pub(super) parent: usize,
    pub(super) near: usize,
    /// Positions in the top.
    pub(super) leader: usize,
    pub(super) far: usize,
    pub(super) control: Control,
}

/// What is kept of a trial until its generation ends.
pub(super) struct Record {
    /// The share of its coordinates that came from the mutant.
    pub(super) mutant_share: f64,
    parent_value: f64,
    pub(super) value: f64,
}

impl Record {
    pub(super) fn succeeded(&self) -> bool {
        self.value <= self.parent_value
    }

    pub(super) fn improvement(&self) -> f64 {
        self.parent_value - self.value
    }
}

pub(super) struct Populations {
    front: Population,
    /// The front's next position to be overwritten.
    write: usize,
    /// The front's positions, best first as the generation began.
    order: Vec<usize>,
    /// Sorted, and followed by this generation's successes.
    top: Population,
    /// This generation's trials. The last of them are `pending`, and not yet evaluated.
    trials: Vec<Record>,
    pending: Population,
    binomial: Binomial,
    bounds: Bounds,
    spare: Population,
}

impl Populations {
    pub(super) fn new(run: &mut Run, size: usize) -> Result<Self, Halt> {
        let (spare, dim) = (run.first_population(size)?, run.dim());
        let (mut order, mut top) = (Vec::new(), Population::empty(dim));
        spare.rank(&mut order);
        top.gather(&spare, order.iter().copied());
        Ok(Self {
            front: top.clone(),
            write: 0,
            order,
            top,
            trials: Vec::new(),
            pending: Population::empty(dim),
            binomial: Binomial::new(dim),
            bounds: run.bounds(),
            spare,
        })
    }

    pub(super) fn front(&self) -> &Population {
        &self.front
    }

    pub(super) fn size(&self) -> usize {
        self.front.len()
    }

    pub(super) fn order(&self) -> &[usize] {
        &self.order
    }

    pub(super) fn trials(&self) -> &[Record] {
        &self.trials
    }

    pub(super) fn begin_generation(&mut self) {
        self.front.rank(&mut self.order);
        self.trials.clear();
    }

    /// Selects among the pending trials, if their successes could overwrite what `plan` reads.
    #[inline]
    pub(super) fn wait_for_donors(&mut self, plan: &Plan, run: &mut Run) -> Result<(), Halt> {
        let may_be_overwritten = |position: usize| {
            let wrapped = if position < self.write { self.front.len() } else { 0 };
            position + wrapped - self.write < self.pending.len()
        };
        if may_be_overwritten(plan.parent) || may_be_overwritten(plan.near) {
            self.select(run)?;
        }
        Ok(())
    }

    /// Crosses x + F(leader − x + near − far) with the parent x.
    #[inline]
    pub(super) fn add_trial(&mut self, plan: Plan, rng: &mut Rng) {
        self.add_varied_trial(plan, false, None, rng);
    }

    /// The same with RDEx's variations. The three donors may be put in order of value, and each
    /// coordinate that comes from the parent may get a Cauchy jitter of the given scale.
    #[inline(always)]
    pub(super) fn add_varied_trial(
        &mut self,
        plan: Plan,
        sorts_donors: bool,
        jitters: Option<&[f64]>,
        rng: &mut Rng,
    ) {
        let Self { front, top, pending, binomial, .. } = self;
        let mut donors = [(&*top, plan.leader), (&*front, plan.near), (&*top, plan.far)];
        if sorts_donors {
            donors.sort_by(|(a, i), (b, j)| a.value(*i).total_cmp(&b.value(*j)));
        }
        let [(first, e), (second, p), (third, q)] = donors;
        let x = front.point(plan.parent);
        let sources = [x, first.point(e), second.point(p), third.point(q)];
        pending.push(x, f64::INFINITY);
        let trial = pending.point_mut(pending.len() - 1);
        let taken = mh_simd::vectorized(
            #[inline(always)]
            || {
                current_to_pbest(trial, plan.control.scale, sources);
                binomial.cross(trial, x, plan.control.rate, rng)
            },
        );
        if let Some(jitters) = jitters {
            for d in binomial.taken_from_parent(plan.control.rate) {
                trial[d] += jitters[d] * rng.cauchy();
            }
        }
        self.trials.push(Record {
            mutant_share: taken as f64 / x.len() as f64,
            parent_value: front.value(plan.parent),
            value: f64::INFINITY,
        });
    }

    /// Repairs and evaluates the pending trials. Each that is no worse than its parent replaces the
    /// oldest point of the front, and joins the top.
    pub(super) fn select(&mut self, run: &mut Run) -> Result<(), Halt> {
        self.bounds.redraw(self.pending.coordinates_mut(), run.rng());
        run.evaluate(&mut self.pending)?;
        let first = self.trials.len() - self.pending.len();
        let evaluated = self.pending.points().zip(self.pending.values());
        for ((point, &value), trial) in evaluated.zip(&mut self.trials[first..]) {
            trial.value = value;
            if trial.succeeded() {
                self.front.set(self.write, point, value);
                self.write = (self.write + 1) % self.front.len();
                self.top.push(point, value);
            }
        }
        self.pending.truncate(0);
        Ok(())
    }

    /// Cuts both populations to their best `size`. The front keeps its order of age.
    pub(super) fn shrink(&mut self, size: usize) {
        if size < self.front.len() {
            self.front.rank(&mut self.order);
            self.order[..size].sort_unstable();
            self.spare.gather(&self.front, self.order[..size].iter().copied());
            std::mem::swap(&mut self.front, &mut self.spare);
            self.write %= size;
        }
        self.top.rank(&mut self.order);
        self.spare.gather(&self.top, self.order[..size].iter().copied());
        std::mem::swap(&mut self.top, &mut self.spare);
    }
}
