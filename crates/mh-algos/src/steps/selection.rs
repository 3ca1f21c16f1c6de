//! Who leads, who survives, and how many.

use mh_core::Population;

/// Finds the best few members of a population in each generation, without ranking the rest.
#[derive(Clone, Debug)]
pub struct Elite {
    members: Vec<usize>,
    /// The value of the last elite's worst member. Where values only improve, none above it counts.
    cutoff: f64,
}

impl Default for Elite {
    fn default() -> Self {
        Self::new()
    }
}

impl Elite {
    /// Keep it from one generation to the next, which makes it faster.
    pub fn new() -> Self {
        Self { members: Vec::new(), cutoff: f64::INFINITY }
    }

    /// The indices of the best `count` members, best first. Ties go to the lowest index.
    pub fn of(&mut self, population: &Population, count: usize) -> &[usize] {
        let values = population.values();
        self.members.resize(values.len(), 0);
        let mut found = 0;
        for (member, &value) in values.iter().enumerate() {
            self.members[found] = member;
            found += usize::from(value <= self.cutoff);
        }
        if found < count {
            population.rank(&mut self.members);
        } else {
            self.members.truncate(found);
            population.sort_members(&mut self.members);
        }
        self.members.truncate(count);
        self.cutoff = self.members.last().map_or(f64::INFINITY, |&last| values[last]);
        &self.members
    }
}

/// A trial that is strictly better than its parent, and is about to replace it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Success<'a> {
    /// The index of both.
    pub member: usize,
    /// The parent's point.
    pub parent: &'a [f64],
    /// The parent's value.
    pub parent_value: f64,
    /// The trial's point.
    pub trial: &'a [f64],
    /// The parent's value less the trial's: above 0, and perhaps infinite.
    pub improvement: f64,
}

/// Lets each trial replace the member of the same index if it is strictly better, and shows each
/// such success to `on_success`.
#[inline]
pub fn keep_if_better(
    members: &mut Population,
    trials: &Population,
    on_success: impl FnMut(Success),
) {
    select(members, trials, |trial, parent| trial < parent, on_success);
}

/// Like [`keep_if_better`], but a trial also replaces its parent on a tie. A tie is no success.
#[inline]
pub fn keep_if_no_worse(
    members: &mut Population,
    trials: &Population,
    on_success: impl FnMut(Success),
) {
    select(members, trials, |trial, parent| trial <= parent, on_success);
}

#[inline(always)]
fn select(
    members: &mut Population,
    trials: &Population,
    replaces: impl Fn(f64, f64) -> bool,
    mut on_success: impl FnMut(Success),
) {
    for (member, (trial, &value)) in trials.points().zip(trials.values()).enumerate() {
        let parent_value = members.value(member);
        if replaces(value, parent_value) {
            if value < parent_value {
                let (parent, improvement) = (members.point(member), parent_value - value);
                on_success(Success { member, parent, parent_value, trial, improvement });
            }
            members.set(member, trial, value);
        }
    }
}

/// A `share` of `size` members, rounded, and at least `least`.
#[inline]
pub fn share_of(size: usize, share: f64, least: usize) -> usize {
    ((share * size as f64).round() as usize).max(least)
}

/// Linear population reduction: the size that is `first` where `progress` is 0 and `last` where it
/// is 1, rounded.
#[inline]
pub fn linear_size(first: usize, last: usize, progress: f64) -> usize {
    unrounded_size(first, last, progress).round() as usize
}

#[inline]
pub(crate) fn unrounded_size(first: usize, last: usize, progress: f64) -> f64 {
    first as f64 - (first as f64 - last as f64) * progress
}

/// Removes the worst members until at most `size` are left. Others may change their places.
pub fn drop_worst(population: &mut Population, size: usize) {
    // A search for each is quicker than a sort for the usual one or two.
    if population.len().saturating_sub(size) > 8 {
        let mut order = Vec::new();
        population.rank(&mut order);
        order[size..].sort_unstable();
        order[size..].iter().rev().for_each(|&member| population.swap_remove(member));
    }
    while population.len() > size {
        population.swap_remove(population.worst());
    }
}

#[cfg(test)]
mod tests {
    use mh_core::Rng;

    use super::*;

    /// Members whose one coordinate is their value, with many ties.
    fn population(rng: &mut Rng) -> Population {
        let mut population = Population::empty(1);
        for _ in 0..40 {
            let value = rng.index(25) as f64;
            population.push(&[value], value);
        }
        population
    }

    #[test]
    fn the_elite_heads_the_full_ranking_whatever_came_before() {
        let (mut rng, mut elite, mut order) = (Rng::new(1), Elite::new(), Vec::new());
        for _ in 0..200 {
            let (population, count) = (population(&mut rng), 1 + rng.index(40));
            population.rank(&mut order);
            assert_eq!(elite.of(&population, count), &order[..count]);
        }
    }

    #[test]
    fn the_best_are_left_however_many_are_dropped() {
        for size in 1..=40 {
            let mut population = population(&mut Rng::new(2));
            let mut expected = population.values().to_vec();
            expected.sort_by(f64::total_cmp);
            drop_worst(&mut population, size);
            let mut left = population.coordinates().to_vec();
            left.sort_by(f64::total_cmp);
            assert_eq!(left, expected[..size]);
        }
    }
}
