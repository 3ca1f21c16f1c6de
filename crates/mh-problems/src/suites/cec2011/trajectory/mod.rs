//! F21 and F22: a flight past several planets, with one burn in deep space on each leg.
//!
//! This is the model of the European Space Agency's GTOP collection. For L legs the variables are
//! the launch date, the launch speed, two numbers for its direction, L flight times, L fractions of
//! them that pass before the burn, L − 1 fly-by distances and L − 1 fly-by angles. The value is the
//! sum of the changes of speed, in km/s.
//!
//! Each leg depends on the one before, so the lanes hold different points. Only the planets are
//! located point by point, with the visits across the lanes, which speeds up a lone point.

mod ephemeris;
mod geometry;
mod lambert;
mod orbit;

use std::f64::consts::PI;

use mh_simd::{Kernel, Lanes, MAX_WIDTH, sin_cos, sin_cos_turns};
use toml::Value;

use self::{
    ephemeris::{Ephemeris, PerVisit},
    geometry::Vector,
    orbit::State,
};
use super::{
    data::{self, Constant},
    model::Model,
};

const SECONDS_PER_DAY: f64 = 86_400.0;
const MAX_DIM: usize = 26;
/// The position of the first flight time among the variables.
const DAYS: usize = 4;

pub(super) struct Mission {
    sun_mu: f64,
    ephemeris: Ephemeris,
    planets: Vec<Planet>,
    /// A mission with a capture pays for that alone. One without pays for its speeds at both ends.
    capture: Option<Capture>,
    intervals: Vec<(f64, f64)>,
}

struct Planet {
    mu: f64,
    radius: f64,
}

/// An orbit round the last planet.
struct Capture {
    /// The square of the circular speed at the pericentre.
    circular: f64,
    eccentricity: f64,
}

impl Capture {
    #[inline(always)]
    fn burn<V: Lanes>(&self, arrival_speed: V) -> V {
        let at_pericentre = (arrival_speed.squared() + 2.0 * self.circular).sqrt();
        (at_pericentre - (self.circular * (1.0 + self.eccentricity)).sqrt()).abs()
    }
}

fn intervals(mission: &Value) -> Vec<(f64, f64)> {
    let each = |key: &str| mission[key].list().iter().map(Value::interval).collect::<Vec<_>>();
    let legs = mission["flight_days"].list().len();
    [
        vec![mission["launch_date"].interval(), mission["launch_speed"].interval()],
        vec![(0.0, 1.0); 2],
        each("flight_days"),
        vec![mission["coast_fraction"].interval(); legs],
        each("flyby_radii"),
        vec![(-PI, PI); legs - 1],
    ]
    .concat()
}

/// The velocity on leaving the `home` planet. Uniform `u` and `v` give a uniform direction.
#[inline(always)]
fn launch<V: Lanes>(home: State<V>, speed: V, u: V, v: V) -> Vector<V> {
    let (i, k) = (home.velocity.unit(), home.position.cross(home.velocity).unit());
    let (sin_longitude, cos_longitude) = sin_cos_turns(u);
    let (sin_latitude, cos_latitude) = (v.mul_add(-2.0, 1.0), (v * (-v + 1.0)).sqrt() * 2.0);
    let level = i * cos_longitude + k.cross(i) * sin_longitude;
    home.velocity + (level * cos_latitude + k * sin_latitude) * speed
}

/// The velocity after passing a planet at a distance of some `radii`, in the plane at an `angle`.
#[inline(always)]
fn fly_by<V: Lanes>(
    planet: &Planet,
    planet_velocity: Vector<V>,
    approach: Vector<V>,
    radii: V,
    angle: V,
) -> Vector<V> {
    let eccentricity = (radii * approach.dot(approach)).mul_add(planet.radius / planet.mu, 1.0);
    // The path turns by twice the angle with this sine.
    let sine = V::from(1.0) / eccentricity;
    let sin_turn = sine * sine.mul_add(-sine, 1.0).sqrt() * 2.0;
    let cos_turn = sine.squared().mul_add(-2.0, 1.0);
    let (sin_angle, cos_angle) = sin_cos(angle);
    let j = approach.cross(planet_velocity).unit();
    let sideways = j * (cos_angle * approach.length()) + approach.cross(j) * sin_angle;
    planet_velocity + approach * cos_turn + sideways * sin_turn
}

impl Mission {
    /// `name` names a table of the data file.
    pub(super) fn new(name: &str) -> Self {
        let file = data::parse(include_str!("../data/trajectory.toml"));
        let mission = &file["missions"][name];
        let names = mission["sequence"].list().iter().map(Value::text);
        let visits: Vec<_> = names.map(|name| &file["planets"][name]).collect();
        let planets: Vec<_> = visits
            .iter()
            .map(|planet| Planet { mu: planet["mu"].number(), radius: planet["radius"].number() })
            .collect();
        let capture = mission.get("capture_pericentre").map(|pericentre| Capture {
            circular: planets[planets.len() - 1].mu / pericentre.number(),
            eccentricity: mission["capture_eccentricity"].number(),
        });
        Self {
            sun_mu: file["sun_mu"].number(),
            ephemeris: Ephemeris::read(&visits, file["astronomical_unit"].number()),
            planets,
            capture,
            intervals: intervals(mission),
        }
    }

    fn legs(&self) -> usize {
        self.planets.len() - 1
    }

    #[inline(always)]
    fn dates(&self, x: &[f64]) -> PerVisit {
        let days = &x[DAYS..][..self.legs()];
        let mut dates = [x[0]; _];
        for visit in 1..MAX_WIDTH {
            dates[visit] = dates[visit - 1] + days.get(visit - 1).unwrap_or(&0.0);
        }
        dates
    }

    #[inline(always)]
    fn cost<V: Lanes>(&self, block: &Block) -> V {
        let legs = self.legs();
        let (fractions, radii, angles) = (DAYS + legs, DAYS + 2 * legs, DAYS + 3 * legs - 1);
        let (home, launch_speed) = (block.planet(0), block.variable(1));
        let velocity = launch(home, launch_speed, block.variable(2), block.variable(3));
        let mut craft = State { velocity, ..home };
        let (mut burns, mut arrival_speed) = (V::from(0.0), V::from(0.0));
        for leg in 0..legs {
            let target = block.planet(leg + 1);
            let seconds = block.variable::<V>(DAYS + leg) * SECONDS_PER_DAY;
            let fraction: V = block.variable(fractions + leg);
            let at_burn = orbit::coast(craft, seconds * fraction, self.sun_mu);
            let remaining = seconds * (-fraction + 1.0);
            let [departure, arrival] =
                lambert::transfer(at_burn.position, target.position, remaining, self.sun_mu);
            burns = burns + (departure - at_burn.velocity).length();

            let approach = arrival - target.velocity;
            if leg + 1 < legs {
                let (distance, angle) = (block.variable(radii + leg), block.variable(angles + leg));
                let planet = &self.planets[leg + 1];
                let velocity = fly_by(planet, target.velocity, approach, distance, angle);
                craft = State { velocity, ..target };
            } else {
                arrival_speed = approach.length();
            }
        }
        match &self.capture {
            Some(capture) => burns + capture.burn(arrival_speed),
            None => launch_speed + burns + arrival_speed,
        }
    }
}

/// The variables and planets of one point for each lane.
struct Block {
    variables: [[f64; MAX_WIDTH]; MAX_DIM],
    planets: [[[f64; MAX_WIDTH]; MAX_WIDTH]; 6],
}

impl Block {
    /// The first point fills every lane, so that spare ones prolong no iteration.
    #[inline(never)]
    fn set(&mut self, lane: usize, x: &[f64], planets: &[PerVisit; 6]) {
        let planets = (self.planets.as_flattened_mut(), planets.as_flattened());
        for (rows, numbers) in [(&mut self.variables[..], x), planets] {
            for (row, &number) in rows.iter_mut().zip(numbers) {
                match lane {
                    0 => row.fill(number),
                    _ => row[lane] = number,
                }
            }
        }
    }

    #[inline(always)]
    fn variable<V: Lanes>(&self, index: usize) -> V {
        V::load(&self.variables[index])
    }

    #[inline(always)]
    fn planet<V: Lanes>(&self, visit: usize) -> State<V> {
        let [x, y, z, u, v, w] = self.planets.each_ref().map(|component| &component[visit]);
        State {
            position: Vector { x: V::load(x), y: V::load(y), z: V::load(z) },
            velocity: Vector { x: V::load(u), y: V::load(v), z: V::load(w) },
        }
    }
}

struct Batch<'a> {
    mission: &'a Mission,
    points: &'a [f64],
    dim: usize,
    values: &'a mut [f64],
}

impl Kernel for Batch<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self { mission, points, dim, values } = self;
        let mut block = Block { variables: [[0.0; _]; _], planets: [[[0.0; _]; _]; _] };
        for (points, values) in points.chunks(V::WIDTH * dim).zip(values.chunks_mut(V::WIDTH)) {
            for (lane, x) in points.chunks(dim).enumerate() {
                let planets = mission.ephemeris.locate::<V>(&mission.dates(x), mission.sun_mu);
                block.set(lane, x, &planets);
            }
            let mut lanes = [0.0; MAX_WIDTH];
            mission.cost::<V>(&block).store(&mut lanes);
            values.copy_from_slice(&lanes[..values.len()]);
        }
    }
}

impl Model for Mission {
    fn intervals(&self) -> Vec<(f64, f64)> {
        self.intervals.clone()
    }

    fn value(&self, x: &[f64]) -> f64 {
        let mut value = [0.0];
        self.values(x, x.len(), &mut value);
        value[0]
    }

    fn values(&self, points: &[f64], dim: usize, values: &mut [f64]) {
        mh_simd::dispatch(Batch { mission: self, points, dim, values });
    }
}
