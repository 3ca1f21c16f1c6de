//! Crossovers, each of which turns a mutant into a trial.

use std::hint::select_unpredictable;

use mh_core::Rng;

use super::rows::{UniformRows, update};

pub(crate) struct Binomial {
    draws: UniformRows,
    /// The coordinate that the latest crossover kept regardless.
    forced: usize,
}

impl Binomial {
    pub(crate) fn new(dim: usize) -> Self {
        Self { draws: UniformRows::new(dim), forced: 0 }
    }

    /// Turns `mutant` into the trial: each coordinate stays with probability `rate`, and one stays
    /// regardless; the others are the parent's. Returns how many stayed.
    #[inline(always)]
    pub(crate) fn cross(
        &mut self,
        mutant: &mut [f64],
        parent: &[f64],
        rate: f64,
        rng: &mut Rng,
    ) -> usize {
        let forced = rng.index(mutant.len());
        self.forced = forced;
        let kept = mutant[forced];
        let draws = self.draws.draw(rng);
        update(mutant, [parent, draws], |v, [x, u]| select_unpredictable(u < rate, v, x));
        mutant[forced] = kept;
        draws.iter().filter(|&&u| u < rate).count() + usize::from(draws[forced] >= rate)
    }

    /// The same, but a coordinate stays regardless only if none stayed by chance.
    #[inline(always)]
    pub(super) fn cross_sparsely(
        &mut self,
        mutant: &mut [f64],
        parent: &[f64],
        rate: f64,
        rng: &mut Rng,
    ) {
        let draws = self.draws.draw(rng);
        let is_any_kept = draws.iter().fold(false, |any, &u| any | (u < rate));
        let forced = (!is_any_kept).then(|| rng.index(mutant.len())).map(|d| (d, mutant[d]));
        update(mutant, [parent, draws], |v, [x, u]| select_unpredictable(u < rate, v, x));
        if let Some((d, kept)) = forced {
            mutant[d] = kept;
        }
    }

    /// The same as [`cross`](Self::cross), with a rate for each coordinate.
    #[inline(always)]
    pub(super) fn cross_at_rates(
        &mut self,
        mutant: &mut [f64],
        parent: &[f64],
        rates: &[f64],
        rng: &mut Rng,
    ) {
        let forced = rng.index(mutant.len());
        let (kept, draws) = (mutant[forced], self.draws.draw(rng));
        update(mutant, [parent, draws, rates], |v, [x, u, rate]| {
            select_unpredictable(u < rate, v, x)
        });
        mutant[forced] = kept;
    }

    /// The coordinates that the latest [`cross`](Self::cross), at this `rate`, took from the parent.
    pub(crate) fn taken_from_parent(&self, rate: f64) -> impl Iterator<Item = usize> {
        let draws = self.draws.latest().iter().enumerate();
        draws.filter(move |&(d, &u)| u >= rate && d != self.forced).map(|(d, _)| d)
    }
}

/// Keeps one run of the mutant's coordinates, which does not wrap around.
#[inline(always)]
pub(super) fn exponential(mutant: &mut [f64], parent: &[f64], rate: f64, rng: &mut Rng) {
    let start = rng.index(parent.len());
    let mut end = start + 1;
    while end < parent.len() && rng.chance(rate) {
        end += 1;
    }
    mutant[..start].copy_from_slice(&parent[..start]);
    mutant[end..].copy_from_slice(&parent[end..]);
}
