//! The continuous box that algorithms search, and how its points become a problem's.

use super::discrete::Discrete;
use crate::{Bounds, Error};

pub(super) struct Space {
    bounds: Bounds,
    discrete: Vec<Discrete>,
    logarithmic: Vec<Logarithmic>,
}

impl Space {
    pub(super) fn new(problem: &Bounds, guesses: &[Vec<f64>]) -> Result<Self, Error> {
        let mut intervals: Vec<_> = (0..problem.dim()).map(|at| problem.interval(at)).collect();
        let discrete = Discrete::all_of(problem);
        for variable in &discrete {
            intervals[variable.index()] = variable.interval();
        }
        let mut logarithmic = Vec::new();
        for &index in problem.logarithmic() {
            if problem.integers().binary_search(&index).is_err() {
                let (low, high) = problem.interval(index);
                intervals[index] = (libm::log(low), libm::log(high));
                logarithmic.push(Logarithmic::new(index, low, high, guesses));
            }
        }
        Ok(Self { bounds: Bounds::new(intervals)?, discrete, logarithmic })
    }

    #[inline]
    pub(super) fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    pub(super) fn discrete(&self) -> &[Discrete] {
        &self.discrete
    }

    /// The points as the problem is to see them.
    #[inline]
    pub(super) fn decoded<'a>(&self, points: &'a [f64], scratch: &'a mut Vec<f64>) -> &'a [f64] {
        if self.discrete.is_empty() && self.logarithmic.is_empty() {
            return points;
        }
        points.clone_into(scratch);
        self.decode(scratch);
        scratch
    }

    /// Turns points of the box into the problem's, in place.
    pub(super) fn decode(&self, points: &mut [f64]) {
        for point in points.chunks_exact_mut(self.bounds.dim()) {
            for variable in &self.discrete {
                point[variable.index()] = variable.decode(point[variable.index()]);
            }
            for variable in &self.logarithmic {
                point[variable.index] = variable.decode(point[variable.index]);
            }
        }
    }

    /// Turns one of the problem's points into one of the box, in place.
    pub(super) fn encode(&self, point: &mut [f64]) {
        for variable in &self.discrete {
            point[variable.index()] = variable.encode(point[variable.index()]);
        }
        for variable in &self.logarithmic {
            point[variable.index] = libm::log(point[variable.index]);
        }
        // A guess can lie in the stretch beyond a discrete variable's last value.
        self.bounds.clamp(point);
    }
}

/// A continuous variable that is searched by its logarithm.
struct Logarithmic {
    index: usize,
    low: f64,
    high: f64,
    /// The ends and the guesses, in order, each after its logarithm: exp(ln x) is not always x.
    exact: Vec<(f64, f64)>,
}

impl Logarithmic {
    fn new(index: usize, low: f64, high: f64, guesses: &[Vec<f64>]) -> Self {
        let values = guesses.iter().map(|guess| guess[index]).chain([low, high]);
        let mut exact: Vec<_> = values.map(|x| (libm::log(x), x)).collect();
        exact.sort_by(|a, b| a.0.total_cmp(&b.0));
        exact.dedup_by_key(|entry| entry.0);
        Self { index, low, high, exact }
    }

    fn decode(&self, coordinate: f64) -> f64 {
        match self.exact.binary_search_by(|entry| entry.0.total_cmp(&coordinate)) {
            Ok(at) => self.exact[at].1,
            Err(_) => libm::exp(coordinate).clamp(self.low, self.high),
        }
    }
}
