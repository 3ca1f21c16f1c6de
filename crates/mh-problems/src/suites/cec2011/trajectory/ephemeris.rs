//! Where the planets of a mission are on the dates of its visits.

use std::{array, f64::consts::PI};

use mh_simd::{Lanes, MAX_WIDTH, sin_cos_turns};
use toml::Value;

use super::{
    geometry::Vector,
    orbit::{Conic, State},
};
use crate::suites::cec2011::{data::Constant, model::vectors};

const DAYS_PER_CENTURY: f64 = 36525.0;

/// A number for each visit. Spare places repeat the last visit.
pub(super) type PerVisit = [f64; MAX_WIDTH];

/// An orbital element, as a cubic in the centuries since 1900.
struct Element([PerVisit; 4]);

impl Element {
    #[inline(always)]
    fn at<V: Lanes>(&self, visit: usize, centuries: V) -> V {
        let mut value = V::load(&self.0[3][visit..]);
        for coefficients in self.0[..3].iter().rev() {
            value = value.mul_add(centuries, V::load(&coefficients[visit..]));
        }
        value
    }

    #[inline(always)]
    fn sin_cos<V: Lanes>(&self, visit: usize, centuries: V) -> (V, V) {
        sin_cos_turns(self.at(visit, centuries) * (1.0 / 360.0))
    }
}

/// The orbit of the planet of each visit, with the angles in degrees.
pub(super) struct Ephemeris {
    semi_major_axis: PerVisit,
    eccentricity: Element,
    inclination: Element,
    ascending_node: Element,
    perihelion_argument: Element,
    mean_anomaly: Element,
}

impl Ephemeris {
    pub(super) fn read(planets: &[&Value], astronomical_unit: f64) -> Self {
        let visits: [_; MAX_WIDTH] = array::from_fn(|visit| planets[visit.min(planets.len() - 1)]);
        let element = |key: &str| {
            Element(array::from_fn(|power| visits.map(|planet| planet[key][power].number())))
        };
        Self {
            semi_major_axis: visits
                .map(|planet| planet["semi_major_axis"].number() * astronomical_unit),
            eccentricity: element("eccentricity"),
            inclination: element("inclination"),
            ascending_node: element("ascending_node"),
            perihelion_argument: element("perihelion_argument"),
            mean_anomaly: element("mean_anomaly"),
        }
    }

    /// The components of each planet's position and then its velocity. `dates` count from 2000.
    #[inline(always)]
    pub(super) fn locate<V: Lanes>(&self, dates: &PerVisit, sun_mu: f64) -> [PerVisit; 6] {
        let mut components = [[0.0; _]; _];
        for visit in vectors::<V>(MAX_WIDTH) {
            let State { position: r, velocity: v } =
                self.state(visit, V::load(&dates[visit..]), sun_mu);
            for (component, value) in components.iter_mut().zip([r.x, r.y, r.z, v.x, v.y, v.z]) {
                value.store(&mut component[visit..]);
            }
        }
        components
    }

    #[inline(always)]
    fn state<V: Lanes>(&self, visit: usize, date: V, sun_mu: f64) -> State<V> {
        let centuries = (date + DAYS_PER_CENTURY) / DAYS_PER_CENTURY;
        let (sin_i, cos_i) = self.inclination.sin_cos(visit, centuries);
        let (sin_node, cos_node) = self.ascending_node.sin_cos(visit, centuries);
        let (sin_w, cos_w) = self.perihelion_argument.sin_cos(visit, centuries);
        let node = Vector { x: cos_node, y: sin_node, z: V::from(0.0) };
        let apex = Vector { x: -sin_node * cos_i, y: cos_node * cos_i, z: sin_i };
        let conic = Conic {
            semi_major_axis: V::load(&self.semi_major_axis[visit..]),
            eccentricity: self.eccentricity.at(visit, centuries),
            axes: [node * cos_w + apex * sin_w, apex * cos_w - node * sin_w],
        };
        let degrees = self.mean_anomaly.at(visit, centuries);
        let reduced = (degrees * (1.0 / 360.0)).floor().mul_add(-360.0, degrees);
        conic.state(reduced * (PI / 180.0), sun_mu)
    }
}
