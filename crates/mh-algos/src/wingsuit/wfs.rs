//! WFS.

use derive_setters::Setters;
use mh_core::{Algorithm, Bounds, Error, Halt, Population, Rng, Run, check};
use mh_simd::Lanes;
use serde::{Deserialize, Serialize};

use super::{
    flight::{Flight, check_velocity},
    halton::Halton,
    sampling::place_around,
};
use crate::steps::{Elite, update};

/// Wingsuit flying search, `wfs`. Basis: code.
///
/// Covic and Lacevic, IEEE Access 8, 53883–53900, 2020, following a public copy of their MATLAB
/// function. The best points each get a box of Halton points, shifted towards the very best. As
/// the flier descends, the boxes shrink and fewer parents share the children.
///
/// The last box is only `velocity` times smaller than the first, so WFS cannot converge finely.
///
/// # Departures from the text
///
/// - As in the program, children fill a box rather than sit on a grid, and each iteration adds a
///   weighted centroid and a random point. [Liu et al.](super) leave those two out, and print the
///   shift as away from the best point.
/// - The program mirrors a stray point into the box for evaluation only; here it is redrawn.
/// - Two of its slips are dropped: it overlooks a centroid or random point that is a new best, and
///   adds a few children while there are more parents than children.
///
/// # Cost
///
/// O(N·D + N log N) an iteration, besides its N evaluations.
///
/// ```
/// use mh_algos::wingsuit::Wfs;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Wfs::default(), &mut problem)?.value < 1e-2);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Wfs {
    /// The points of one iteration, N: 100 by default, at least 3.
    pub population: usize,
    /// The flier's velocity, v: above 1. By default (`auto`) each run draws it from 10 to 100.
    pub velocity: Option<f64>,
}

impl Default for Wfs {
    fn default() -> Self {
        Self { population: 100, velocity: None }
    }
}

impl Algorithm for Wfs {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        self.search_with(run, |_, _, _, _| 0)
    }

    fn validate(&self) -> Result<(), Error> {
        check::population(self.population, 3)?;
        check_velocity(self.velocity)
    }
}

impl Wfs {
    /// `first_children(children, parent, pool, rng)` may write a parent's first children itself, and
    /// returns how many coordinates it wrote.
    pub(super) fn search_with(
        &self,
        run: &mut Run,
        mut first_children: impl FnMut(&mut [f64], &[f64], &Population, &mut Rng) -> usize,
    ) -> Result<(), Halt> {
        let (offspring, dim, bounds) = (self.population - 2, run.dim(), run.bounds());
        let mut children = run.blank_population(offspring)?;
        let mut flight = Flight::new(run, offspring, 2, self.velocity);
        let mut halton = Halton::new(dim);
        halton.start_block(run.rng());
        halton.fill(children.coordinates_mut());
        bounds.scale_from_unit(children.coordinates_mut());
        run.start(&mut children)?;

        let (mut pool, mut next) = (children.clone(), Population::empty(dim));
        let mut extras = Extras::new(run)?;
        let (mut elite, mut counts) = (Elite::new(), Vec::new());
        let (mut step, mut centre) = (vec![0.0; dim], vec![0.0; dim]);
        let mut threshold = pool.value(pool.worst());
        loop {
            extras.add_to(&mut pool, threshold, run)?;
            run.end_generation(&pool)?;

            let stage = flight.descend();
            let parents = elite.of(&pool, stage.parents().min(pool.len()));
            stage.allocate(parents.len(), &mut counts);
            flight.shrink(stage, &mut step);
            let mut unwritten = children.coordinates_mut();
            for (&parent, &count) in parents.iter().zip(&counts).filter(|&(_, &count)| count > 0) {
                let (own, parent) = (unwritten.split_off_mut(..count * dim), pool.point(parent));
                let own = own.expect("the counts add up to the number of children");
                let written = first_children(own, parent, &pool, run.rng());
                shift_towards(pool.point(parents[0]), parent, &step, &mut centre);
                halton.start_block(run.rng());
                halton.fill(&mut own[written..]);
                place_around(&mut own[written..], &centre, &step);
            }
            bounds.redraw(children.coordinates_mut(), run.rng());
            run.evaluate(&mut children)?;

            next.gather(&pool, parents.iter().copied());
            threshold = next.value(next.len() - 1);
            append(&mut next, &children);
            std::mem::swap(&mut pool, &mut next);
        }
    }
}

/// The centre of a parent's box: one step towards `best` in each coordinate (eqs. 8–10).
fn shift_towards(best: &[f64], parent: &[f64], step: &[f64], centre: &mut [f64]) {
    for (((centre, b), x), step) in centre.iter_mut().zip(best).zip(parent).zip(step) {
        *centre = x + f64::from(i8::from(b > x) - i8::from(b < x)) * step;
    }
}

fn append(pool: &mut Population, more: &Population) {
    more.points().zip(more.values()).for_each(|(point, &value)| pool.push(point, value));
}

/// The two points that end each iteration.
struct Extras {
    points: Population,
    weights: Vec<f64>,
    highest: Vec<f64>,
    bounds: Bounds,
}

impl Extras {
    fn new(run: &mut Run) -> Result<Self, Halt> {
        let (points, highest) = (run.blank_population(2)?, vec![0.0; run.dim()]);
        Ok(Self { points, weights: Vec::new(), highest, bounds: run.bounds() })
    }

    /// Adds the centroid of the points below `threshold`, and a uniform point of the pool's extent.
    fn add_to(&mut self, pool: &mut Population, threshold: f64, run: &mut Run) -> Result<(), Halt> {
        let total = self.weigh(pool, threshold);
        let (centroid, lowest) = self.points.coordinates_mut().split_at_mut(pool.dim());
        let highest = &mut self.highest[..];
        centroid.fill(0.0);
        lowest.fill(f64::INFINITY);
        highest.fill(f64::NEG_INFINITY);
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for (point, &weight) in pool.points().zip(&self.weights) {
                    if weight > 0.0 {
                        let share = weight / total;
                        update(centroid, [point], |sum, [x]| sum + share * x);
                    }
                    update(lowest, [point], |low, [x]| low.at_most(x));
                    update(highest, [point], |high, [x]| high.at_least(x));
                }
            },
        );
        for (x, &high) in lowest.iter_mut().zip(&*highest) {
            *x = run.rng().between(*x, high);
        }
        self.bounds.redraw(self.points.coordinates_mut(), run.rng());
        run.evaluate(&mut self.points)?;
        append(pool, &self.points);
        Ok(())
    }

    /// Sets the centroid's weights, and returns their sum.
    fn weigh(&mut self, pool: &Population, threshold: f64) -> f64 {
        let depth =
            |&value: &f64| if value.is_finite() { (threshold - value).max(0.0) } else { 0.0 };
        self.weights.clear();
        self.weights.extend(pool.values().iter().map(depth));
        let total: f64 = self.weights.iter().sum();
        if total > 0.0 && total.is_finite() {
            return total;
        }
        let best = pool.value(pool.best());
        self.weights.clear();
        self.weights.extend(pool.values().iter().map(|&value| f64::from(value == best)));
        self.weights.iter().sum()
    }
}
