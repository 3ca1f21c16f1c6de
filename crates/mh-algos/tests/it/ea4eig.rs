//! Whole runs of EA4eig, worked out by hand.

use crate::{
    by_hand::{Hand, Point, cross, follow, midpoint, point, ranked, round, sorted, value, worst},
    covariance::{Cma, axes, cross_rotated, log_weights, weighted_sum},
    differential::{jso_limits, jso_mutant, jso_slot},
    plane::redraw,
};

const SIZE: usize = 16;
const BUDGET: usize = 400;
/// G, the budget over the first size.
const PLANNED: f64 = 25.0;

fn draw_pair(hand: &mut Hand) -> (f64, f64) {
    let around = |rng: &mut mh_core::Rng, centres: Point| {
        centres[usize::from(rng.uniform() >= 0.5)] + 0.1 * rng.cauchy()
    };
    let scale = hand.draw_until(|rng| around(rng, [0.65, 1.0]), |scale| scale >= 0.0);
    (scale.min(1.0), around(&mut hand.rng, [0.1, 0.95]).clamp(0.0, 1.0))
}

fn mirror(point: Point) -> Point {
    point.map(|mut x| {
        while x.abs() > 100.0 {
            x = 200f64.copysign(x) - x;
        }
        x
    })
}

/// One random coordinate comes from the mutant only if no other does.
fn sparse_mask(hand: &mut Hand, rate: f64) -> [bool; 2] {
    let mut mask = hand.uniforms(0).map(|u| u < rate);
    if mask == [false; 2] {
        mask[hand.rng.index(2)] = true;
    }
    mask
}

struct Methods {
    pairs: Vec<(f64, f64)>,
    /// IDEbd's k, k* and generations without a success.
    idebd: [f64; 3],
    cma: Cma,
    previous: Vec<Point>,
    slots: [(f64, f64); 5],
    next: usize,
    archive: Vec<Point>,
}

impl Methods {
    fn keep_best(&mut self, hand: &mut Hand, size: usize) {
        self.pairs = ranked(&hand.members)[..size].iter().map(|&i| self.pairs[i]).collect();
        hand.members = sorted(&hand.members)[..size].to_vec();
    }

    /// The trials of an eigen generation, if this is one.
    fn rotated(&self, hand: &mut Hand, mutants: &[Point]) -> Option<Vec<Point>> {
        let basis = axes(&sorted(&hand.members)[..mutants.len().div_ceil(2)]);
        let trial = |hand: &mut Hand, i: usize| {
            mirror(cross_rotated(
                basis,
                sparse_mask(hand, self.pairs[i].1),
                mutants[i],
                hand.members[i],
            ))
        };
        (hand.rng.uniform() < 0.4).then(|| hand.each(trial))
    }

    /// Evaluates and selects. Returns whether each trial was no worse.
    fn select(hand: &mut Hand, trials: Vec<Point>) -> Option<Vec<bool>> {
        let trials = hand.evaluate_all(trials)?;
        let won = hand.each(|hand, i| value(trials[i]) <= value(hand.members[i]));
        hand.select(&trials, |_, _, _| {});
        Some(won)
    }

    fn cobide(&mut self, hand: &mut Hand) -> Option<usize> {
        let x = hand.members.clone();
        let mutants = hand.each(|hand, i| {
            let [p, q, r] = hand.rng.distinct(x.len() - 1).map(|k| x[k + usize::from(k >= i)]);
            mirror(point(|d| p[d] + self.pairs[i].0 * (q[d] - r[d])))
        });
        let plain =
            |hand: &mut Hand, i: usize| cross(sparse_mask(hand, self.pairs[i].1), mutants[i], x[i]);
        let trials = self.rotated(hand, &mutants).unwrap_or_else(|| hand.each(plain));
        let won = Self::select(hand, trials)?;
        (0..x.len()).filter(|&i| !won[i]).for_each(|i| self.pairs[i] = draw_pair(hand));
        Some(won.iter().filter(|&&won| won).count())
    }

    fn idebd(&mut self, hand: &mut Hand) -> Option<usize> {
        self.keep_best(hand, hand.members.len());
        let (x, size, [k, switch, stalled]) =
            (hand.members.clone(), hand.members.len(), self.idebd);
        let phi = 0.1 + 0.9 * 10f64.powf(5.0 * (k / PLANNED - 1.0));
        let superior = (phi * size as f64) as usize;
        let by_rank = |hand: &mut Hand, i: usize| {
            hand.draw_until(
                |rng| (i + 1) as f64 / size as f64 + 0.1 * rng.normal(),
                |v| v > 0.0 && v <= 1.0,
            )
        };
        let mutants = hand.each(|hand, i| {
            let [other, r1, r2, r3] = hand.rng.distinct(size - 1).map(|r| r + usize::from(r >= i));
            let o = if k <= switch { i } else { other };
            let z = x[r3].map(|x| {
                if hand.rng.uniform() < 0.1 * phi { hand.rng.between(-100.0, 100.0) } else { x }
            });
            let scale = by_rank(hand, o);
            let free =
                (0..superior.min(size)).filter(|j| ![i, other, r1, r2, r3].contains(j)).count();
            let r1 = if o >= superior && r1 >= superior { hand.rng.index(free.max(1)) } else { r1 };
            let y = if k > switch && hand.rng.uniform() < 0.5 { x[i] } else { x[o] };
            point(|d| y[d] + scale * (x[r1][d] - x[o][d] + x[r2][d] - z[d]))
        });
        let trials = self.rotated(hand, &mutants).unwrap_or_else(|| {
            let mut trials = hand.each(|hand, i| {
                let rate = by_rank(hand, i);
                hand.binomial(mutants[i], x[i], rate)
            });
            redraw(&mut trials, &mut hand.rng);
            trials
        });
        let successes = Self::select(hand, trials)?.iter().filter(|&&won| won).count();
        let stalled = if successes == 0 { stalled + 1.0 } else { 0.0 };
        self.idebd =
            [k + 1.0, if k < switch && stalled >= PLANNED / 10.0 { k } else { switch }, stalled];
        self.keep_best(hand, size);
        Some(successes)
    }

    fn cma_es(&mut self, hand: &mut Hand) -> Option<usize> {
        self.keep_best(hand, hand.members.len());
        let weights = log_weights((hand.members.len() / 2) as f64, hand.members.len() / 2);
        self.cma.mean = weighted_sum(&weights.0, &hand.members);
        let samples = self.cma.build_either_way(hand, |hand, cma| {
            hand.each(|hand, j| midpoint(cma.sample(hand), self.previous[j]))
        });
        self.previous = hand.evaluate_all(samples)?;
        let mut successes = 0;
        for &sample in &self.previous {
            let worst = worst(&hand.members);
            if value(sample) < value(hand.members[worst]) {
                (hand.members[worst], successes) = (sample, successes + 1);
            }
        }
        self.cma.learn(&sorted(&self.previous), weights, hand.spent);
        Some(successes)
    }

    fn jso(&mut self, hand: &mut Hand) -> Option<usize> {
        let (x, order, progress) = (hand.members.clone(), ranked(&hand.members), hand.progress());
        let controls = hand.each(|hand, _| {
            let (scale, rate) = self.slots[hand.rng.index(5)];
            let rate = (rate + 0.1f64.sqrt() * hand.rng.normal()).clamp(0.0, 1.0);
            jso_limits((hand.scale_near(scale), rate), progress)
        });
        let leaders = (((0.25 - 0.125 * progress) * x.len() as f64).ceil() as usize).max(2);
        let mutants = hand.each(|hand, i| {
            let e = x[order[hand.rng.index(leaders)]];
            jso_mutant(x[i], e, hand.difference(i, &self.archive), controls[i].0, progress)
        });
        let plain = |hand: &mut Hand, i: usize| {
            mirror(cross(sparse_mask(hand, controls[i].1), mutants[i], x[i]))
        };
        let trials = self.rotated(hand, &mutants).unwrap_or_else(|| hand.each(plain));
        let (trials, capacity) = (hand.evaluate_all(trials)?, round(2.6 * x.len() as f64));
        let successes =
            hand.select(&trials, |hand, parent, _| hand.admit(&mut self.archive, capacity, parent));
        if !successes.is_empty() {
            self.slots[self.next] = jso_slot(self.slots[self.next], &successes, &controls);
            self.next = (self.next + 1) % 4;
        }
        Some(successes.len())
    }
}

#[test]
fn ea4eig_picks_one_of_four_methods_by_their_successes() {
    follow(&format!("ea4eig:population={SIZE}"), (SIZE, 200.0, BUDGET), |hand| {
        let mut methods = Methods {
            pairs: hand.each(|hand, _| draw_pair(hand)),
            idebd: [0.0, (PLANNED / 2.0).floor(), 0.0],
            cma: Cma::new([0.0; 2], 100.0, log_weights((SIZE / 2) as f64, SIZE / 2).1),
            previous: hand.members.clone(),
            slots: [(0.3, 0.8), (0.3, 0.8), (0.3, 0.8), (0.3, 0.8), (0.9, 0.9)],
            next: 0,
            archive: Vec::new(),
        };
        let mut counts = [2.0; 4];
        loop {
            let method = hand.rng.weighted(&counts);
            if counts.iter().any(|count| count / counts.iter().sum::<f64>() < 0.05) {
                counts = [2.0; 4];
            }
            let evolve = [Methods::cobide, Methods::idebd, Methods::cma_es, Methods::jso][method];
            counts[method] += evolve(&mut methods, hand)? as f64;
            let size = round(SIZE as f64 - (SIZE - 10) as f64 * hand.progress());
            if size < hand.members.len() {
                methods.keep_best(hand, size);
                hand.trim(&mut methods.archive, round(2.6 * size as f64));
            }
        }
    });
}
