//! Lambert's problem: the orbit that joins two positions in a given time.
//!
//! The prograde solution of less than a revolution is unique, so any solver that converges agrees
//! with the organisers'. This one uses the time equation and Householder steps of Izzo, "Revisiting
//! Lambert's problem" (2015), kept inside a bracket.

use mh_simd::{Lanes, pow};

use super::geometry::{Vector, atan2, conic_angle};

/// A step from a relative residual this small, being of fourth order, is the last one needed.
const TOLERANCE: f64 = 1e-6;
const MAX_STEPS: usize = 60;

/// The shape of the triangle of the sun and the two positions.
///
/// The orbits through them are numbered by x: ellipses from −1 to 1, and hyperbolas above. The time
/// of flight falls as x rises.
#[derive(Clone, Copy)]
struct Triangle<V> {
    lambda: V,
    /// 1 − λ²: the chord over the semiperimeter.
    chord: V,
}

impl<V: Lanes> Triangle<V> {
    #[inline(always)]
    fn y(self, x: V) -> V {
        ((self.lambda * x).squared() + self.chord).sqrt()
    }

    /// The time of flight, without dimension, and its first three derivatives in x.
    #[inline(always)]
    fn time(self, x: V) -> [V; 4] {
        let (lambda, y, k) = (self.lambda, self.y(x), x.mul_add(-x, 1.0));
        let (root, per_k, ratio) = (k.abs().sqrt(), V::from(1.0) / k, lambda / y);
        let psi = conic_angle((y - lambda * x) * root, x * y + lambda * k, k);
        let cubed = self.chord * ratio.squared() * ratio;
        let time = (psi * (root * per_k.abs()) - x + lambda * y) * per_k;
        let first = (time * x * 3.0 + (lambda.squared() * ratio * x * 2.0 - 2.0)) * per_k;
        let second = (time * 3.0 + first * x * 5.0 + cubed * 2.0) * per_k;
        let third = (second * x * 7.0 + first * 8.0 - cubed * ratio.squared() * x * 6.0) * per_k;
        [time, first, second, third]
    }

    /// A guess that is exact at x = 0 and x = 1, and has the right power of the time at both ends.
    #[inline(always)]
    fn guess(self, time: V) -> V {
        let (lambda, sine) = (self.lambda, self.chord.sqrt());
        let at_zero = atan2(sine, lambda) + lambda * sine;
        let at_one = (-lambda.squared() * lambda + 1.0) * (2.0 / 3.0);
        let fast = (at_zero - time) * at_one / ((at_zero - at_one) * time);
        time.if_less(at_zero, fast, pow(at_zero / time, 2.0 / 3.0) - 1.0)
    }

    /// The x with this time of flight.
    #[inline(always)]
    fn solve(self, wanted: V) -> V {
        let mut x = self.guess(wanted);
        let (mut low, mut high) = (V::from(-1.0), V::from(f64::INFINITY));
        // 1 in each lane that has yet to converge, and 0 in the rest, which no longer move.
        let mut searching = V::from(1.0);
        for _ in 0..MAX_STEPS {
            let [time, first, second, third] = self.time(x);
            let excess = time - wanted;
            (low, high) = (excess.if_less(0.0, low, x), excess.if_less(0.0, x, high));

            let (slope, bend) = (first.squared(), excess * second);
            let stepped = x - excess * (slope - bend * 0.5)
                / (first * (slope - bend) + third * excess.squared() * (1.0 / 6.0));
            let halved = ((low + high) * 0.5).at_most(low.mul_add(2.0, 3.0));
            let guarded = low.if_less(stepped, stepped.if_less(high, stepped, halved), halved);

            let tolerance = wanted * TOLERANCE;
            x = searching.if_equal(0.0, x, tolerance.if_less(excess.abs(), guarded, stepped));
            searching = tolerance.if_less(excess.abs(), searching, 0.0);
            if !V::from(0.0).any_less(searching) {
                break;
            }
        }
        x
    }
}

/// The velocities at both ends of the flight. They are NaN unless `seconds` is positive.
#[inline(always)]
pub(super) fn transfer<V: Lanes>(
    from: Vector<V>,
    to: Vector<V>,
    seconds: V,
    mu: f64,
) -> [Vector<V>; 2] {
    let (r1, r2, chord) = (from.length(), to.length(), (to - from).length());
    let (out1, out2) = (from.unit(), to.unit());
    let semiperimeter = (r1 + r2 + chord) * 0.5;
    let mean_radius = (r1 * r2).sqrt();
    let normal = out1.cross(out2).unit();
    // −1 where the prograde way is the long way round.
    let sense = V::from(0.0).if_less(normal.z, 1.0, -1.0);
    let lambda = sense * mean_radius * (out1 + out2).length() / (semiperimeter * 2.0);
    let triangle = Triangle { lambda, chord: chord / semiperimeter };

    let gamma = (semiperimeter * (0.5 * mu)).sqrt();
    let seconds = V::from(0.0).if_less(seconds, seconds, f64::NAN);
    let x = triangle.solve(seconds * gamma * 2.0 / semiperimeter.squared());
    let y = triangle.y(x);

    let (radial, skew) = (lambda * y - x, (lambda * y + x) * ((r1 - r2) / chord));
    let transverse = (y + lambda * x) * (sense * mean_radius * (out1 - out2).length() / chord);
    [
        (out1 * (radial - skew) + normal.cross(out1) * transverse) * (gamma / r1),
        (normal.cross(out2) * transverse - out2 * (radial + skew)) * (gamma / r2),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_circular_orbit_is_found_either_way_round() {
        for angle in [0.01, 1.0, 3.0, 4.0, 6.27] {
            let (y, x) = libm::sincos(angle);
            let from = Vector { x: 1.0, y: 0.0, z: 0.0 };
            let [start, end] = transfer(from, Vector { x, y, z: 0.0 }, angle, 1.0);
            assert!((start - Vector { x: 0.0, y: 1.0, z: 0.0 }).length() < 1e-12, "{angle}");
            assert!((end - Vector { x: -y, y: x, z: 0.0 }).length() < 1e-12, "{angle}");
        }
    }

    #[test]
    fn the_solver_converges_on_thin_triangles_and_extreme_times() {
        for lambda in [-0.999999, -0.99, -0.5, 0.0, 0.5, 0.99, 0.999999] {
            let triangle = Triangle { lambda, chord: 1.0 - lambda * lambda };
            for x in [-0.9999, -0.9, -0.1, -0.001, 0.0, 0.001, 0.5, 0.99, 1.01, 3.0, 300.0] {
                let found = triangle.solve(triangle.time(x)[0]);
                assert!((found - x).abs() < 1e-6 * (1.0 + x), "λ = {lambda}: {found} for {x}");
            }
        }
    }
}
