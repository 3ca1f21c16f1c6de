//! Chaotic local search: one trial near the best point, its size set by a chaotic value.

use mh_core::{Bounds, Halt, Population, Repair, Run};

use crate::{Bank, Map, Seeds, Selector};

/// A point with its value.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Candidate {
    /// The coordinates.
    pub point: Vec<f64>,
    /// The value to minimise.
    pub value: f64,
}

impl Candidate {
    /// A copy of `point`, with its value.
    pub fn new(point: &[f64], value: f64) -> Self {
        Self { point: point.to_vec(), value }
    }

    /// The best point that `run` has evaluated.
    pub fn best_of(run: &Run) -> Self {
        Self::new(run.best_point(), run.best_value())
    }

    /// Becomes another point, without allocating.
    #[inline]
    pub fn set(&mut self, point: &[f64], value: f64) {
        point.clone_into(&mut self.point);
        self.value = value;
    }
}

/// The state of a chaotic local search: its maps, and its way of choosing among them.
///
/// Each search costs one evaluation, and uses one chaotic value z for all coordinates.
#[derive(Clone, Debug)]
pub struct LocalSearch {
    bank: Bank,
    selector: Option<Selector>,
    trial: Candidate,
}

impl LocalSearch {
    /// Takes every value from one map.
    pub fn with_map(map: Map, seeds: Seeds, run: &mut Run) -> Self {
        Self { bank: Bank::new([map], seeds, run.rng()), selector: None, trial: blank(run) }
    }

    /// Lets `selector` choose a stream of `bank` each time. Choices are noted as `map` events.
    ///
    /// # Panics
    /// If the bank has no streams.
    pub fn with_bank(bank: Bank, selector: Selector, run: &Run) -> Self {
        assert!(!bank.streams().is_empty(), "a bank needs at least one map");
        Self { bank, selector: Some(selector), trial: blank(run) }
    }

    /// Tries the [`box_radius_trial`] of `best`, which replaces it if strictly better. Returns
    /// whether it did.
    pub fn box_radius(
        &mut self,
        run: &mut Run,
        best: &mut Candidate,
        radius: f64,
    ) -> Result<bool, Halt> {
        let (choice, z) = self.draw(run);
        box_radius_trial(&best.point, radius, z, &run.bounds(), &mut self.trial.point);
        self.judge(run, choice, best, |trial, best| trial < best)
    }

    /// Tries y = best + scale·z·(p − q) for two distinct members of `pool` (Xu et al., 2021,
    /// eq. 18). It replaces `best` if no worse. Returns whether it did.
    ///
    /// # Panics
    /// If the pool has fewer than two members.
    pub fn difference_vector(
        &mut self,
        run: &mut Run,
        best: &mut Candidate,
        pool: &Population,
        scale: f64,
        repair: Repair,
    ) -> Result<bool, Halt> {
        let (choice, z) = self.draw(run);
        let [p, q] = run.rng().distinct(pool.len()).map(|member| pool.point(member));
        for (((y, b), p), q) in self.trial.point.iter_mut().zip(&best.point).zip(p).zip(q) {
            *y = b + scale * z * (p - q);
        }
        repair.apply(&mut self.trial.point, &run.bounds(), run.rng());
        self.judge(run, choice, best, |trial, best| trial <= best)
    }

    /// The latest trial, accepted or not.
    pub fn trial(&self) -> &Candidate {
        &self.trial
    }

    /// Lets the latest trial replace the worst point of `pool`, if it is strictly better.
    pub fn offer_trial_to(&self, pool: &mut Population) {
        if let Some(worst) = (!pool.is_empty()).then(|| pool.worst())
            && self.trial.value < pool.value(worst)
        {
            pool.set(worst, &self.trial.point, self.trial.value);
        }
    }

    fn draw(&mut self, run: &mut Run) -> (usize, f64) {
        self.bank.advance(run.rng());
        let streams = self.bank.streams();
        let choice = self.selector.as_mut().map_or(0, |selector| {
            let choice = selector.choose(streams.len(), run.rng());
            run.note("map", streams[choice].map().name());
            choice
        });
        (choice, streams[choice].value())
    }

    fn judge(
        &mut self,
        run: &mut Run,
        choice: usize,
        best: &mut Candidate,
        accepts: impl Fn(f64, f64) -> bool,
    ) -> Result<bool, Halt> {
        self.trial.value = run.evaluate_point(&mut self.trial.point)?;
        if let Some(selector) = &mut self.selector {
            selector.record(choice, best.value, self.trial.value);
        }
        let accepted = accepts(self.trial.value, best.value);
        if accepted {
            best.set(&self.trial.point, self.trial.value);
        }
        Ok(accepted)
    }
}

fn blank(run: &Run) -> Candidate {
    Candidate { point: vec![0.0; run.dim()], value: f64::INFINITY }
}

/// Writes y = best + radius·(upper − lower)·(z − ½), clamped (Tang, 2023, eq. 3.9).
///
/// With one z for all coordinates, it searches only along the diagonal of the box.
pub fn box_radius_trial(best: &[f64], radius: f64, z: f64, bounds: &Bounds, trial: &mut [f64]) {
    for (((y, b), low), high) in trial.iter_mut().zip(best).zip(bounds.lower()).zip(bounds.upper())
    {
        *y = b + radius * (high - low) * (z - 0.5);
    }
    bounds.clamp(trial);
}
