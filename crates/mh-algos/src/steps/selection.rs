//! Who leads, who survives, and how many.

use mh_core::Population;

/// The best few members of a population, found without ranking the rest.
pub(crate) struct Elite {
    members: Vec<usize>,
    /// The value of the last elite's worst member. Where values only improve, none above it counts.
    cutoff: f64,
}

impl Elite {
    pub(crate) fn new() -> Self {
        Self { members: Vec::new(), cutoff: f64::INFINITY }
    }

    /// The best `count` members, best first. Ties go to the lowest index.
    pub(crate) fn of(&mut self, population: &Population, count: usize) -> &[usize] {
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

/// Lets each trial replace the member of the same index, if it is no worse.
pub(crate) fn keep_if_no_worse(members: &mut Population, trials: &Population) {
    for (member, (trial, &value)) in trials.points().zip(trials.values()).enumerate() {
        if value <= members.value(member) {
            members.set(member, trial, value);
        }
    }
}

/// A size on the line from `first`, at the start of the budget, to `last` at its end.
pub(crate) fn linear_size(first: usize, last: usize, progress: f64) -> f64 {
    first as f64 - (first - last) as f64 * progress
}

/// Removes the worst members until `size` are left. `order` is scratch space.
pub(crate) fn drop_worst(population: &mut Population, size: usize, order: &mut Vec<usize>) {
    // A search for each is quicker than a sort for the usual one or two.
    if population.len() > size + 8 {
        population.rank(order);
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
            drop_worst(&mut population, size, &mut Vec::new());
            let mut left = population.coordinates().to_vec();
            left.sort_by(f64::total_cmp);
            assert_eq!(left, expected[..size]);
        }
    }
}
