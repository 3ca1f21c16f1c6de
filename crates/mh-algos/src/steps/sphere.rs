//! The spherical step (D. Tang, 2019), on a random choice of coordinates.

use std::hint::select_unpredictable;

use mh_core::Rng;

const WORD: usize = u64::BITS as usize;
/// How many angles are drawn at a time, beyond the most that one step can need.
const STOCK: usize = 512;

pub(crate) struct Sphere {
    /// The first `count` are the chosen coordinates, ascending. The order matters, since the last
    /// one takes half of the step's square on average, and each before it half as much again.
    chosen: Vec<usize>,
    count: usize,
    /// A bit per coordinate, all clear between choices.
    marks: Vec<u64>,
    /// Of angles uniform in [0, π), of which the first `used` are spent.
    sines: Vec<f64>,
    cosines: Vec<f64>,
    used: usize,
}

impl Sphere {
    /// All coordinates are chosen at first.
    pub(crate) fn new(dim: usize) -> Self {
        let stock = (STOCK + 2 * dim).next_multiple_of(32);
        Self {
            chosen: (0..dim).collect(),
            count: dim,
            marks: vec![0; dim.div_ceil(WORD)],
            sines: vec![0.0; stock],
            cosines: vec![0.0; stock],
            used: stock,
        }
    }

    /// Draws m from 1 to `cap`, then m distinct coordinates, by Floyd's method.
    #[inline(always)]
    pub(crate) fn choose(&mut self, cap: usize, rng: &mut Rng) {
        let dim = self.chosen.len();
        self.count = 1 + rng.index(cap);
        for last in dim - self.count..dim {
            let drawn = rng.index(last + 1);
            let is_taken = self.marks[drawn / WORD] >> (drawn % WORD) & 1 == 1;
            let fresh = select_unpredictable(is_taken, last, drawn);
            self.marks[fresh / WORD] |= 1 << (fresh % WORD);
        }
        let mut found = 0;
        for (word, marks) in self.marks.iter_mut().enumerate() {
            let mut bits = std::mem::take(marks);
            while bits != 0 {
                self.chosen[found] = word * WORD + bits.trailing_zeros() as usize;
                found += 1;
                bits &= bits - 1;
            }
        }
    }

    #[inline(always)]
    pub(crate) fn chosen(&self) -> &[usize] {
        &self.chosen[..self.count]
    }

    /// Adds `scale`·S(p, q) to `point`: a step in a random direction, as long as the distance from
    /// p to q over the chosen coordinates (eqs. 2–4 of Yang et al., 2023).
    #[inline(always)]
    pub(crate) fn step(
        &mut self,
        point: &mut [f64],
        scale: f64,
        p: &[f64],
        q: &[f64],
        rng: &mut Rng,
    ) {
        if self.used + self.count > self.sines.len() {
            self.draw_angles(rng);
        }
        let angles = self.used..self.used + self.count;
        self.used = angles.end;
        let chosen = self.chosen();
        let square: f64 = chosen.iter().map(|&d| (p[d] - q[d]) * (p[d] - q[d])).sum();
        add_step(
            point,
            chosen,
            scale * square.sqrt(),
            &self.sines[angles.clone()],
            &self.cosines[angles],
        );
    }

    #[inline(never)]
    fn draw_angles(&mut self, rng: &mut Rng) {
        rng.fill_uniform(&mut self.sines);
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for (sine, cosine) in self.sines.iter_mut().zip(&mut self.cosines) {
                    (*sine, *cosine) = mh_simd::sin_cos_turns(0.5 * *sine);
                }
            },
        );
        self.used = 0;
    }
}

/// Adds the vector with these hyperspherical coordinates, given one angle per coordinate.
///
/// The paper lets its last angle span a full turn, whose only effect on the distribution is a fair
/// sign for the first coordinate. Here the spare angle 0 gives that sign, or eq. 2's cosine.
#[inline(always)]
fn add_step(point: &mut [f64], chosen: &[usize], radius: f64, sines: &[f64], cosines: &[f64]) {
    let mut left = radius;
    for c in (1..chosen.len()).rev() {
        point[chosen[c]] += left * cosines[c];
        left *= sines[c];
    }
    point[chosen[0]] +=
        left * select_unpredictable(chosen.len() == 1, cosines[0], 1f64.copysign(cosines[0]));
}

#[cfg(test)]
mod tests {
    use std::f64::consts::{FRAC_PI_3, FRAC_PI_6};

    use super::*;

    #[test]
    fn known_angles_give_the_known_step() {
        let (angles, mut point) = ([0.0, FRAC_PI_3, FRAC_PI_6], [0.0; 4]);
        add_step(&mut point, &[0, 2, 3], 1.0, &angles.map(libm::sin), &angles.map(libm::cos));
        let expected = [0.4330127, 0.0, 0.25, 0.8660254];
        assert!(point.iter().zip(expected).all(|(s, e)| (s - e).abs() < 1e-7), "{point:?}");
    }

    #[test]
    fn steps_keep_the_distance_have_no_drift_and_favour_late_coordinates() {
        let (mut rng, mut sphere) = (Rng::new(1), Sphere::new(3));
        let (mut means, mut squares) = ([0.0; 3], [0.0; 3]);
        for _ in 0..40_000 {
            let mut step = [0.0; 3];
            sphere.step(&mut step, 1.0 / 3.0, &[2.0, 3.0, 4.0], &[1.0, 1.0, 2.0], &mut rng);
            assert!((step.iter().map(|s| s * s).sum::<f64>() - 1.0).abs() < 1e-12);
            for d in 0..3 {
                means[d] += step[d] / 40_000.0;
                squares[d] += step[d] * step[d] / 40_000.0;
            }
        }
        for (d, share) in [0.25, 0.25, 0.5].into_iter().enumerate() {
            assert!(
                means[d].abs() < 0.015 && (squares[d] - share).abs() < 0.01,
                "{means:?} {squares:?}"
            );
        }
    }

    #[test]
    fn coordinates_are_distinct_ascending_and_equally_likely() {
        let (mut rng, mut sphere, mut counts) = (Rng::new(1), Sphere::new(70), [0; 70]);
        for _ in 0..20_000 {
            sphere.choose(27, &mut rng);
            assert!(sphere.chosen().is_sorted_by(|a, b| a < b));
            sphere.chosen().iter().for_each(|&d| counts[d] += 1);
        }
        // 14 of 70 on average: 4000 each, with a standard deviation of 57.
        assert!(counts.iter().all(|count| (3750..4250).contains(count)), "{counts:?}");
    }
}
