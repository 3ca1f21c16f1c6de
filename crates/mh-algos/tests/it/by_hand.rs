//! Following a whole short run in two variables, point by point.
//!
//! A test restates an algorithm in plain scalar code, with none of the crate's steps. It shares only
//! the generator, and so must make its draws in the same order.

use std::rc::Rc;

use mh_algos::Registry;
use mh_core::{Objective, Rng, Search};

use crate::support::{bowl, cube, generator_after_start};

pub(crate) type Point = [f64; 2];

/// The bowl, cut to four significant bits, so that ties are common at every scale.
pub(crate) fn value(point: Point) -> f64 {
    f64::from_bits((bowl(&point) + 1e-9).to_bits() >> 49 << 49)
}

pub(crate) fn point(coordinate: impl FnMut(usize) -> f64) -> Point {
    std::array::from_fn(coordinate)
}

/// A run as it stands after its first population, and the points that it went on to evaluate.
#[derive(Clone)]
pub(crate) struct Hand {
    pub(crate) rng: Rng,
    pub(crate) members: Vec<Point>,
    pub(crate) spent: usize,
    evaluated: Rc<[Point]>,
    stocks: [Vec<f64>; 2],
    context: String,
}

/// Expects `by_hand` to give every point of a run, for several seeds. It ends by a `?`.
/// The first `size` points lie within `spread` of the minimum, and inside the box.
pub(crate) fn follow(
    label: &str,
    (size, spread, budget): (usize, f64, usize),
    by_hand: impl Fn(&mut Hand) -> Option<()>,
) {
    let algorithm = Registry::builtin().parse(label).unwrap();
    for seed in 0..8 {
        let mut rng = Rng::new(100 + seed);
        let near =
            |x: f64, rng: &mut Rng| rng.between((x - spread).max(-100.0), (x + spread).min(100.0));
        let members: Vec<Point> =
            (0..size).map(|_| [23.0, 16.0].map(|x| near(x, &mut rng))).collect();
        let search = Search::new().evaluations(budget as u64).seed(seed);
        let search = members.iter().fold(search, |search, &x| search.guess(x));
        let mut evaluated = Vec::new();
        let record = |x: &[f64]| {
            evaluated.push([x[0], x[1]]);
            value([x[0], x[1]])
        };
        search.run(&algorithm, &mut Objective::new(cube(2), record)).unwrap();
        let mut hand = Hand {
            rng: generator_after_start(&search, size, 2),
            members,
            spent: size,
            evaluated: evaluated.into(),
            stocks: Default::default(),
            context: format!("{label}, seed {seed}"),
        };
        by_hand(&mut hand);
        assert_eq!(hand.spent, budget, "{}", hand.context);
    }
}

impl Hand {
    pub(crate) fn progress(&self) -> f64 {
        self.spent as f64 / self.evaluated.len() as f64
    }

    /// Whether these are the run's next points, as far as its budget goes.
    pub(crate) fn comes_next(&self, expected: &[Point]) -> bool {
        let actual = self.evaluated[self.spent..].as_flattened();
        actual.iter().zip(expected.as_flattened()).all(|(a, e)| (a - e).abs() < 1e-8)
    }

    /// Checks the next point. Returns the run's own, so that rounding errors do not add up.
    #[track_caller]
    pub(crate) fn evaluate(&mut self, expected: Point) -> Option<Point> {
        let (actual, Self { spent, context, .. }) = (*self.evaluated.get(self.spent)?, &*self);
        assert!(
            self.comes_next(&[expected]),
            "{context}, point {spent}: {actual:?} is not {expected:?}"
        );
        self.spent += 1;
        Some(actual)
    }

    #[track_caller]
    pub(crate) fn evaluate_all(&mut self, mut points: Vec<Point>) -> Option<Vec<Point>> {
        for point in &mut points {
            *point = self.evaluate(*point)?;
        }
        Some(points)
    }

    /// What `make` gives for each member in turn.
    pub(crate) fn each<T>(&mut self, mut make: impl FnMut(&mut Self, usize) -> T) -> Vec<T> {
        (0..self.members.len()).map(|i| make(self, i)).collect()
    }

    /// A uniform draw for each coordinate, from one of the stocks that are filled in bulk.
    pub(crate) fn uniforms(&mut self, stock: usize) -> Point {
        let stock = &mut self.stocks[stock];
        if stock.is_empty() {
            stock.resize(1024, 0.0);
            self.rng.fill_uniform(stock);
        }
        point(|_| stock.remove(0))
    }

    /// The first draw that `accepts` takes.
    pub(crate) fn draw_until<T: Copy>(
        &mut self,
        mut draw: impl FnMut(&mut Rng) -> T,
        accepts: impl Fn(T) -> bool,
    ) -> T {
        std::iter::repeat_with(|| draw(&mut self.rng)).find(|&drawn| accepts(drawn)).unwrap()
    }

    pub(crate) fn scale_near(&mut self, centre: f64) -> f64 {
        self.draw_until(|rng| centre + 0.1 * rng.cauchy(), |scale| scale > 0.0).min(1.0)
    }

    /// (F, CR) around a slot of the memory.
    pub(crate) fn controls_near(&mut self, (scale, rate): (f64, f64)) -> (f64, f64) {
        let rate = (rate + 0.1 * self.rng.normal()).clamp(0.0, 1.0);
        (self.scale_near(scale), rate)
    }

    /// (F, CR) for each member, each around a random slot.
    pub(crate) fn controls(&mut self, slots: &[(f64, f64)]) -> Vec<(f64, f64)> {
        self.each(|hand, _| {
            let slot = hand.rng.index(slots.len());
            hand.controls_near(slots[slot])
        })
    }

    /// p − q, for a member p and a member or archived point q, neither of them member i.
    pub(crate) fn difference(&mut self, i: usize, archive: &[Point]) -> Point {
        let donors = [&self.members[..], archive].concat();
        let p = self.rng.index_except(self.members.len(), &[i]);
        let q = self.rng.index_except(donors.len(), &[i, p]);
        point(|d| donors[p][d] - donors[q][d])
    }

    pub(crate) fn current_to_pbest(
        &mut self,
        i: usize,
        scale: f64,
        leaders: &[usize],
        archive: &[Point],
    ) -> Point {
        let (x, e) = (self.members[i], self.members[leaders[self.rng.index(leaders.len())]]);
        let difference = self.difference(i, archive);
        point(|d| x[d] + scale * (e[d] - x[d] + difference[d]))
    }

    /// Which coordinates a binomial crossover takes from the mutant.
    pub(crate) fn binomial_mask(&mut self, rates: Point) -> [bool; 2] {
        let (forced, u) = (self.rng.index(2), self.uniforms(0));
        [0, 1].map(|d| d == forced || u[d] < rates[d])
    }

    pub(crate) fn binomial(&mut self, mutant: Point, parent: Point, rate: f64) -> Point {
        cross(self.binomial_mask([rate; 2]), mutant, parent)
    }

    /// Adds a point to an archive, over a random one if it is full.
    pub(crate) fn admit(&mut self, archive: &mut Vec<Point>, capacity: usize, point: Point) {
        if archive.len() < capacity {
            archive.push(point);
        } else {
            archive[self.rng.index(capacity)] = point;
        }
    }

    pub(crate) fn trim(&mut self, archive: &mut Vec<Point>, capacity: usize) {
        while archive.len() > capacity {
            archive.swap_remove(self.rng.index(archive.len()));
        }
    }

    /// The selection of the MATLAB programs. Returns each success's member and improvement.
    pub(crate) fn select_strictly(
        &mut self,
        trials: &[Point],
        archive: &mut Vec<Point>,
    ) -> Vec<(usize, f64)> {
        let mut successes = Vec::new();
        for (i, &trial) in trials.iter().enumerate() {
            if value(trial) < value(self.members[i]) {
                successes.push((i, value(self.members[i]) - value(trial)));
                archive.push(std::mem::replace(&mut self.members[i], trial));
            }
        }
        let repeats: Vec<usize> =
            (0..archive.len()).filter(|&k| archive[..k].contains(&archive[k])).collect();
        for &k in repeats.iter().rev() {
            archive.swap_remove(k);
        }
        successes
    }

    /// The selection of the C++ programs, in which a trial wins a tie.
    pub(crate) fn select(
        &mut self,
        trials: &[Point],
        mut archive: impl FnMut(&mut Self, Point, Point),
    ) -> Vec<(usize, f64)> {
        let mut successes = Vec::new();
        for (i, &trial) in trials.iter().enumerate() {
            let (parent, gain) = (self.members[i], value(self.members[i]) - value(trial));
            if gain > 0.0 {
                successes.push((i, gain));
                archive(self, parent, trial);
            }
            self.members[i] = if gain >= 0.0 { trial } else { parent };
        }
        successes
    }

    /// Drops the worst members, until `first` has come the `share` of its way to 4.
    pub(crate) fn shrink(&mut self, first: usize, share: f64) {
        while self.members.len() > round(first as f64 + (4.0 - first as f64) * share) {
            self.members.swap_remove(worst(&self.members));
        }
    }
}

pub(crate) fn round(number: f64) -> usize {
    number.round() as usize
}

/// The points' indices, best first.
pub(crate) fn ranked(points: &[Point]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by(|&a, &b| value(points[a]).total_cmp(&value(points[b])));
    order
}

pub(crate) fn sorted(points: &[Point]) -> Vec<Point> {
    ranked(points).into_iter().map(|k| points[k]).collect()
}

/// The first of the worst.
pub(crate) fn worst(points: &[Point]) -> usize {
    (0..points.len()).rev().max_by(|&a, &b| value(points[a]).total_cmp(&value(points[b]))).unwrap()
}

pub(crate) fn cross(mask: [bool; 2], mutant: Point, parent: Point) -> Point {
    point(|d| if mask[d] { mutant[d] } else { parent[d] })
}

pub(crate) fn clamp(trial: Point) -> Point {
    trial.map(|x| x.clamp(-100.0, 100.0))
}

pub(crate) fn midpoint(trial: Point, parent: Point) -> Point {
    let bound = clamp(trial);
    point(|d| if bound[d] == trial[d] { trial[d] } else { (parent[d] + bound[d]) / 2.0 })
}

/// Σwv^p, over the successful members' values v and their improvements w.
pub(crate) fn power_sum(successes: &[(usize, f64)], of: impl Fn(usize) -> f64, power: f64) -> f64 {
    successes.iter().map(|&(i, weight)| weight * of(i).powf(power)).sum()
}

/// NaN if every value was 0.
pub(crate) fn lehmer(successes: &[(usize, f64)], of: impl Fn(usize) -> f64) -> f64 {
    power_sum(successes, &of, 2.0) / power_sum(successes, &of, 1.0)
}

/// A slot's new (F, CR) in L-SHADE. A frozen CR is −∞.
pub(crate) fn lehmer_slot(
    successes: &[(usize, f64)],
    controls: &[(f64, f64)],
    stays_frozen: bool,
) -> (f64, f64) {
    let rate = lehmer(successes, |i| controls[i].1);
    let is_frozen = stays_frozen || rate.is_nan();
    (lehmer(successes, |i| controls[i].0), if is_frozen { f64::NEG_INFINITY } else { rate })
}
