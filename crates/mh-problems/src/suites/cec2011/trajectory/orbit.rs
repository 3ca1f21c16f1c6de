//! Free fall round the sun. Units are km and seconds.

use mh_simd::{Lanes, sin_cos};

use super::geometry::{Vector, conic_angle};

/// The square of a step this small is lost in rounding.
const KEPLER_TOLERANCE: f64 = 1e-8;
const KEPLER_STEPS: usize = 100;
/// Below this eccentricity the organisers' iteration always finds the one root.
const TAME_ECCENTRICITY: f64 = 0.7;

#[derive(Clone, Copy)]
pub(super) struct State<V> {
    pub(super) position: Vector<V>,
    pub(super) velocity: Vector<V>,
}

/// The sine and cosine of the E for which E − e sin E = M, by Newton's method.
///
/// The organisers' program solves this elliptic equation on hyperbolas too, where it is wrong and
/// has many roots. Its start, M + e cos M, and its number of steps decide which is found.
#[inline(always)]
fn solve_kepler<V: Lanes>(mean_anomaly: V, e: V) -> (V, V) {
    let (sin, cos) = sin_cos(mean_anomaly);
    let closer = sin * cos.mul_add(e, 1.0);
    let mut anomaly = e.if_less(TAME_ECCENTRICITY, closer, cos).mul_add(e, mean_anomaly);
    let mut steps = 0;
    loop {
        let (sin, cos) = sin_cos(anomaly);
        let step = sin.mul_add(e, mean_anomaly - anomaly) / cos.mul_add(-e, 1.0);
        // A lane that has converged waits before its last step, which is small enough to be linear.
        if steps == KEPLER_STEPS || !V::from(KEPLER_TOLERANCE).any_less(step.abs()) {
            let last = V::from(KEPLER_TOLERANCE).if_less(step.abs(), 0.0, step);
            return (cos.mul_add(last, sin), sin.mul_add(-last, cos));
        }
        anomaly = V::from(KEPLER_TOLERANCE).if_less(step.abs(), anomaly + step, anomaly);
        steps += 1;
    }
}

/// An ellipse, or a hyperbola, whose semi-major axis is negative.
pub(super) struct Conic<V> {
    pub(super) semi_major_axis: V,
    pub(super) eccentricity: V,
    /// The directions of the perihelion, and of the motion there.
    pub(super) axes: [Vector<V>; 2],
}

impl<V: Lanes> Conic<V> {
    #[inline(always)]
    fn semi_minor_axis(&self) -> V {
        self.semi_major_axis.abs() * (-self.eccentricity.squared() + 1.0).abs().sqrt()
    }

    #[inline(always)]
    fn mean_motion(&self, mu: f64) -> V {
        let size = self.semi_major_axis.abs();
        (V::from(mu) / (size.squared() * size)).sqrt()
    }

    #[inline(always)]
    pub(super) fn state(&self, mean_anomaly: V, mu: f64) -> State<V> {
        let (a, b, e) = (self.semi_major_axis, self.semi_minor_axis(), self.eccentricity);
        let [p, q] = self.axes;
        let (sin, cos) = solve_kepler(mean_anomaly, e);
        // On a hyperbola the anomaly is taken as a Gudermannian.
        let secant = V::from(1.0) / cos;
        let (along, across) = (e.if_less(1.0, cos, secant), e.if_less(1.0, sin, sin * secant));
        let rate = self.mean_motion(mu) / e.if_less(1.0, cos.mul_add(-e, 1.0), e - cos);
        State {
            position: p * (a * (along - e)) + q * (b * across),
            velocity: (p * (-a.abs() * sin) + q * (b * e.if_less(1.0, cos, 1.0))) * rate,
        }
    }
}

/// The state after falling freely for some `seconds`, round a sun with the parameter `mu`.
#[inline(always)]
pub(super) fn coast<V: Lanes>(from: State<V>, seconds: V, mu: f64) -> State<V> {
    let State { position, velocity } = from;
    let momentum = position.cross(velocity);
    let apse = velocity.cross(momentum) * V::from(1.0 / mu) - position.unit();
    let (e, p) = (apse.length(), apse.unit());
    let q = momentum.unit().cross(p);
    let a = momentum.dot(momentum) / ((-e.squared() + 1.0) * mu);
    let conic = Conic { semi_major_axis: a, eccentricity: e, axes: [p, q] };

    let (sine, cosine) = (position.dot(q) / conic.semi_minor_axis(), position.dot(p) / a + e);
    let elliptic = conic_angle(sine, cosine, a) - e * sine;
    let mean_anomaly = e.if_less(1.0, elliptic, -elliptic);
    conic.state(seconds.mul_add(conic.mean_motion(mu), mean_anomaly), mu)
}
