//! What CWFS keeps of an iteration's children, of which there are too many to hold.

use std::f64::consts::SQRT_2;

use mh_core::Population;

/// The best children so far, and a sample of all of them for the observer.
///
/// With N·D children an iteration, holding them all would take 800 MB at 1000 variables.
pub(super) struct Shortlist {
    candidates: Population,
    spare: Population,
    wanted: usize,
    /// Once `wanted` candidates are known to be at least this good, only better ones matter.
    cutoff: Option<f64>,
    order: Vec<usize>,
    sample: Population,
    /// The sample takes one child of each `stride`.
    stride: usize,
    next_sampled: usize,
    offered: usize,
}

impl Shortlist {
    pub(super) fn new(dim: usize, stride: usize) -> Self {
        let [candidates, spare, sample] = [(); 3].map(|()| Population::empty(dim));
        let order = Vec::new();
        Self {
            candidates,
            spare,
            wanted: 0,
            cutoff: None,
            order,
            sample,
            stride,
            next_sampled: 0,
            offered: 0,
        }
    }

    /// Starts an iteration, of which the best `wanted` children will be needed.
    pub(super) fn open(&mut self, wanted: usize) {
        self.candidates.truncate(0);
        self.sample.truncate(0);
        (self.wanted, self.cutoff, self.next_sampled, self.offered) = (wanted, None, 0, 0);
    }

    pub(super) fn offer(&mut self, points: &[f64], values: &[f64]) {
        for (point, &value) in points.chunks_exact(self.sample.dim()).zip(values) {
            if self.cutoff.is_none_or(|cutoff| value < cutoff) {
                self.candidates.push(point, value);
                if self.candidates.len() > 2 * self.wanted {
                    self.prune();
                }
            }
            if self.offered == self.next_sampled {
                self.sample.push(point, value);
                // Evenly spaced Halton points would share their lowest digits.
                let stratum = self.sample.len();
                let jitter = (stratum as f64 * SQRT_2).fract() * self.stride as f64;
                self.next_sampled = stratum * self.stride + jitter as usize;
            }
            self.offered += 1;
        }
    }

    /// Ends the iteration: `parents` becomes the best children, best first.
    pub(super) fn close(&mut self, parents: &mut Population) {
        self.prune();
        std::mem::swap(parents, &mut self.candidates);
    }

    pub(super) fn sample(&self) -> &Population {
        &self.sample
    }

    fn prune(&mut self) {
        self.candidates.rank(&mut self.order);
        self.spare.gather(&self.candidates, self.order.iter().copied().take(self.wanted));
        std::mem::swap(&mut self.candidates, &mut self.spare);
        self.cutoff = self.candidates.values().last().copied();
    }
}

#[cfg(test)]
mod tests {
    use mh_core::Rng;

    use super::*;

    #[test]
    fn gives_what_a_stable_sort_of_all_children_would() {
        let (mut rng, mut shortlist) = (Rng::new(1), Shortlist::new(1, 10));
        let (mut parents, points) =
            (Population::empty(1), (0..500).map(f64::from).collect::<Vec<_>>());
        for wanted in [600, 90, 7, 2] {
            let values: Vec<f64> = points.iter().map(|_| rng.index(100) as f64).collect();
            shortlist.open(wanted);
            points.chunks(64).zip(values.chunks(64)).for_each(|(x, f)| shortlist.offer(x, f));
            shortlist.close(&mut parents);

            let mut sorted = points.clone();
            sorted.sort_by_key(|&x| values[x as usize] as usize);
            assert_eq!(parents.coordinates(), &sorted[..wanted.min(500)]);
            let strata = shortlist.sample().coordinates().iter().map(|&x| x as usize / 10);
            assert!(strata.eq(0..50));
        }
    }
}
