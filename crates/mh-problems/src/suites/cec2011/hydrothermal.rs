//! F18 to F20: a day's discharges from four reservoirs on one river.
//!
//! The variables are each plant's discharge, hour after hour. A thermal plant makes up the demand,
//! and the value is its cost, plus penalties on the volumes, discharges and power of the hydro
//! plants. No water spills, and the thermal plant's limits are never charged.

use std::array;

use mh_simd::Lanes;
use toml::Value;

use super::{
    data::{self, Constant},
    model::{VectorModel, depth_inside, distance_outside, polynomial, positive_part, sum, vectors},
};

const PLANTS: usize = 4;
const HOURS: usize = 24;
/// No water takes longer than this many hours to reach the next reservoir.
const MAX_DELAY: usize = 8;

struct Plant {
    /// Each plant that discharges into this reservoir, and the hours that its water takes.
    upstream: Vec<(usize, usize)>,
    inflow: [f64; HOURS],
    discharge_limits: (f64, f64),
    discharge_zone: (f64, f64),
    volume_limits: (f64, f64),
    initial_volume: f64,
    final_volume: f64,
    max_power: f64,
    /// The coefficients of V², q², Vq, V, q and 1, for a volume V and a discharge q.
    power: [f64; 6],
}

impl Plant {
    fn read(plants: &Value, index: usize) -> Self {
        let plant = &plants[index];
        let number = |key: &str| plant[key].number();
        let upstream = plant["upstream"].list().iter().map(Value::position);
        Self {
            upstream: upstream.map(|other| (other, plants[other]["delay_hours"].count())).collect(),
            inflow: plant["inflow"].array(),
            discharge_limits: (number("discharge_min"), number("discharge_max")),
            discharge_zone: plant["discharge_zone"].interval(),
            volume_limits: (number("volume_min"), number("volume_max")),
            initial_volume: number("volume_initial"),
            final_volume: number("volume_final"),
            max_power: number("power_max"),
            power: ["vv", "qq", "vq", "v", "q", "constant"].map(|key| plant["power"][key].number()),
        }
    }

    #[inline(always)]
    fn power<V: Lanes>(&self, volume: V, discharge: V) -> V {
        let [vv, qq, vq, v, q, constant] = self.power;
        let per_volume = volume.mul_add(vv, discharge.mul_add(vq, v));
        let rest = discharge.mul_add(discharge.mul_add(qq, q), constant);
        volume.mul_add(per_volume, rest).at_least(0.0)
    }
}

/// The cost of each unit of violation.
struct Weights {
    final_volume: f64,
    volume: f64,
    discharge: f64,
    power: f64,
    zone: f64,
}

pub(super) struct Hydrothermal {
    plants: [Plant; PLANTS],
    demand: [f64; HOURS],
    thermal_cost: [f64; 3],
    weights: Weights,
}

impl Hydrothermal {
    /// F19, which forbids a range of each plant's discharge.
    pub(super) fn with_zones() -> Self {
        let file = data::parse(include_str!("data/hydrothermal.toml"));
        let weight = |key: &str| file["weights"][key].number();
        Self {
            plants: array::from_fn(|index| Plant::read(&file["plants"], index)),
            demand: file["demand"].array(),
            thermal_cost: ["constant", "linear", "quadratic"]
                .map(|key| file["thermal_cost"][key].number()),
            weights: Weights {
                final_volume: weight("final_volume"),
                volume: weight("volume"),
                discharge: weight("discharge"),
                power: weight("power"),
                zone: weight("zone"),
            },
        }
    }

    /// F18, and also F20, whose valve-point term is commented out in the organisers' program.
    pub(super) fn without_zones() -> Self {
        let mut problem = Self::with_zones();
        problem.weights.zone = 0.0;
        problem
    }

    /// Each reservoir's volume at the end of each hour.
    #[inline(always)]
    fn volumes<V: Lanes>(&self, discharges: &Discharges) -> [[f64; HOURS]; PLANTS] {
        let mut volumes = [[0.0; HOURS]; PLANTS];
        for (i, plant) in self.plants.iter().enumerate() {
            for hour in vectors::<V>(HOURS) {
                let mut gain = V::load(&plant.inflow[hour..]) - discharges.before::<V>(i, hour, 0);
                for &(other, delay) in &plant.upstream {
                    gain = gain + discharges.before::<V>(other, hour, delay);
                }
                gain.store(&mut volumes[i][hour..]);
            }
        }
        for (plant, hourly) in self.plants.iter().zip(&mut volumes) {
            let mut volume = plant.initial_volume;
            for entry in hourly {
                volume += *entry;
                *entry = volume;
            }
        }
        volumes
    }

    #[inline(always)]
    fn penalty<V: Lanes>(&self, plant: &Plant, volume: V, discharge: V, power: V) -> V {
        distance_outside(volume, plant.volume_limits) * self.weights.volume
            + distance_outside(discharge, plant.discharge_limits) * self.weights.discharge
            + positive_part(power - plant.max_power) * self.weights.power
            + depth_inside(discharge, plant.discharge_zone) * self.weights.zone
    }
}

/// Each plant's discharges through the day, after zeros for the night before.
struct Discharges([[f64; MAX_DELAY + HOURS]; PLANTS]);

impl Discharges {
    #[inline(always)]
    fn new(x: &[f64]) -> Self {
        let x = &x[..HOURS * PLANTS];
        let mut discharges = [[0.0; _]; _];
        for (plant, hourly) in discharges.iter_mut().enumerate() {
            for hour in 0..HOURS {
                hourly[MAX_DELAY + hour] = x[hour * PLANTS + plant];
            }
        }
        Self(discharges)
    }

    /// The plant's discharges from `delay` hours before `hour` on.
    #[inline(always)]
    fn before<V: Lanes>(&self, plant: usize, hour: usize, delay: usize) -> V {
        V::load(&self.0[plant][MAX_DELAY + hour - delay..])
    }
}

impl VectorModel for Hydrothermal {
    fn intervals(&self) -> Vec<(f64, f64)> {
        self.plants.each_ref().map(|plant| plant.discharge_limits).repeat(HOURS)
    }

    #[inline(always)]
    fn value<V: Lanes>(&self, x: &[f64]) -> f64 {
        let discharges = Discharges::new(x);
        let volumes = self.volumes::<V>(&discharges);
        let mut value = sum(
            HOURS,
            #[inline(always)]
            |mut total: V, hour| {
                let mut thermal_power = V::load(&self.demand[hour..]);
                for (i, plant) in self.plants.iter().enumerate() {
                    let volume = V::load(&volumes[i][hour..]);
                    let discharge = discharges.before(i, hour, 0);
                    let power = plant.power(volume, discharge);
                    total = total + self.penalty(plant, volume, discharge, power);
                    thermal_power = thermal_power - power;
                }
                total + polynomial(thermal_power, &self.thermal_cost)
            },
        );
        for (plant, hourly) in self.plants.iter().zip(&volumes) {
            value += self.weights.final_volume * (hourly[HOURS - 1] - plant.final_volume).abs();
        }
        value
    }
}
