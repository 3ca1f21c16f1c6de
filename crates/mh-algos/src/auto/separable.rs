//! A global search along each axis, for a function that is a sum of one term for each variable.
//!
//! On each axis it alternates parabolas with STEP, which samples the gap where a better point
//! needs the least curvature, after Baudiš and Pošík (2015).

use super::{
    cube::{Axis, Cube, Step},
    parabola::Vertex,
};

/// In a sum of terms, an exchange of variables changes the total by less than this share.
const ADDITIVE: f64 = 1e-6;
/// Points nearer than this differ only by rounding.
const LEAST_GAP: f64 = 1e-11;
/// The search ends after this many rounds in which no variable has found a better basin.
const PATIENCE: usize = 40;
/// One round in this many explores, however much the parabolas promise.
const EXPLORING: usize = 4;
/// The gains that a parabola must promise and that STEP aims for, as shares of a term's range.
const LEAST_PROMISE: f64 = 1e-17;
const STEP_GAIN: f64 = 1e-6;
/// Beyond this ratio of its two gaps, a parabola's vertex only creeps.
const LOPSIDED: f64 = 100.0;
/// The share by which rounding may make a sum of gains fall short.
const ROUNDING: f64 = 1e-12;

/// Exchanges half of the variables between the best point and `other`, whose value is given. If
/// the function is a sum of terms, the two values keep their total.
pub(super) fn is_separable(cube: &mut Cube, other: &[f64], other_value: f64) -> Step<bool> {
    let (best, dim) = (cube.best().clone(), cube.dim());
    if dim == 1 {
        return Ok(true);
    }
    let (mut children, mut variables) = ([&best.point, other].concat(), Vec::from_iter(0..dim));
    cube.rng().shuffle(&mut variables);
    variables[..dim / 2].iter().for_each(|&i| children.swap(i, dim + i));
    let scores = cube.evaluate(&children)?;
    let [first, second] = [0, 1].map(|k| scores[k].value - best.score.value);
    let together = other_value - best.score.value;
    Ok((first + second - together).abs() < ADDITIVE * first.abs().min(second.abs()))
}

/// Searches every axis at once, one point on each in a batch, and then joins their best places.
pub(super) fn search(cube: &mut Cube) -> Step {
    let mut centre = cube.best().clone();
    let mut terms: Vec<Term> =
        centre.point.iter().map(|&x| Term { samples: vec![(x, 0.0)] }).collect();
    let (mut round, mut last_jump) = (0, 0);
    while round < last_jump + PATIENCE {
        round += 1;
        let next = |(i, term): (usize, &Term)| Some((i, term.next(&cube.axes()[i], round)?));
        let moves: Vec<_> = terms.iter().enumerate().filter_map(next).collect();
        for moves in moves.chunks(cube.batch_size()) {
            cube.evaluate_moves(&centre.point, moves)?;
            for (&(i, x), score) in moves.iter().zip(cube.scores()) {
                if terms[i].add(x, score.value - centre.score.value) {
                    last_jump = round;
                }
            }
        }
        if cube.best().score < centre.score {
            let joined: Vec<f64> = terms.iter_mut().map(Term::recentre).collect();
            let single = cube.best().clone();
            centre =
                if joined == single.point { single.clone() } else { cube.evaluate_point(joined)? };
            if centre.score.value - single.score.value > ROUNDING * single.score.value.abs()
                || !centre.score.value.is_finite()
            {
                // Gains that do not add up: the variables depend on each other after all.
                break;
            }
        }
    }
    Ok(())
}

/// What is known of one variable's term: places in ascending order, with values above the centre's.
struct Term {
    samples: Vec<(f64, f64)>,
}

impl Term {
    fn lowest(&self) -> usize {
        let lower =
            |best: usize, k: usize| if self.samples[k].1 < self.samples[best].1 { k } else { best };
        (0..self.samples.len()).fold(0, lower)
    }

    /// Returns whether the best place has jumped to another basin.
    fn add(&mut self, x: f64, value: f64) -> bool {
        let (lowest, place) = (self.lowest(), self.samples.partition_point(|sample| sample.0 < x));
        let has_jumped = value < self.samples[lowest].1 && !(lowest..=lowest + 1).contains(&place);
        self.samples.insert(place, (x, value));
        has_jumped
    }

    /// Makes the best place the centre, and returns it.
    fn recentre(&mut self) -> f64 {
        let (x, lowest) = self.samples[self.lowest()];
        self.samples.iter_mut().for_each(|sample| sample.1 -= lowest);
        x
    }

    fn next(&self, axis: &Axis, round: usize) -> Option<f64> {
        let is_new = |x: &f64| self.samples.iter().all(|sample| (sample.0 - x).abs() > LEAST_GAP);
        if axis.is_categorical() {
            return (0..axis.levels()?).map(|level| axis.coordinate(level)).find(is_new);
        }
        let end = || [0.0, 1.0].into_iter().map(|x| axis.snap(x)).find(is_new);
        let is_parabolas_turn = !round.is_multiple_of(EXPLORING);
        let refined =
            || self.best_vertex().map(|x| axis.snap(x)).filter(|x| is_parabolas_turn && is_new(x));
        end().or_else(refined).or_else(|| self.easiest_gap(axis))
    }

    /// Among the parabolas through a dip and its two neighbours, the one that promises the most.
    fn best_vertex(&self) -> Option<f64> {
        let dips = self.samples.windows(3).filter(|three| three[1].1 <= three[0].1.min(three[2].1));
        let vertices = dips
            .filter_map(|three| Some((Vertex::through([three[0], three[1], three[2]])?, three)));
        let (vertex, three) = vertices.min_by(|a, b| a.0.value.total_cmp(&b.0.value))?;
        let (left, right) = (three[1].0 - three[0].0, three[2].0 - three[1].0);
        let is_promising =
            vertex.value < self.samples[self.lowest()].1 - LEAST_PROMISE * self.spread();
        let is_lopsided = left.max(right) > LOPSIDED * left.min(right);
        let between = three[1].0 + (left * right).sqrt().copysign(right - left);
        is_promising.then_some(if is_lopsided { between } else { vertex.place })
    }

    /// The middle of the gap in which the flattest parabola would reach below the best value.
    fn easiest_gap(&self, axis: &Axis) -> Option<f64> {
        let goal = self.samples[self.lowest()].1 - STEP_GAIN * self.spread();
        let gaps = self.samples.windows(2).filter_map(|two| {
            let ((a, at_a), (b, at_b)) = (two[0], two[1]);
            let middle = axis.snap(0.5 * (a + b));
            let difficulty = ((at_a - goal).sqrt() + (at_b - goal).sqrt()) / (b - a);
            (middle - a > LEAST_GAP && b - middle > LEAST_GAP).then_some((middle, difficulty))
        });
        gaps.min_by(|a, b| a.1.total_cmp(&b.1)).map(|gap| gap.0)
    }

    fn spread(&self) -> f64 {
        let values = self.samples.iter().map(|sample| sample.1).filter(|value| value.is_finite());
        values.fold(f64::MIN_POSITIVE, f64::max)
    }
}
