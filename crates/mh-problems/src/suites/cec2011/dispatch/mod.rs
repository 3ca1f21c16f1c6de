//! F11 to F17: meeting the demand for power at the least cost.
//!
//! The variables are each generator's output p in MW, hour after hour. The value is the sum over
//! the hours of these terms, as far as the data file has their constants:
//!
//! ```text
//! fuel     Σ quadratic·p² + linear·p + constant
//!            + |valve_amplitude·sin(valve_frequency·(p_min − p))|
//! balance  weight · |demand + loss − Σ p|
//! limits   2 · weight · Σ the distance of p outside [p_min, p_max]
//! ramp     2 · weight · Σ the distance of p outside what the hour before allows
//! zones    weight · Σ the depth of p inside a forbidden zone
//! ```
//!
//! The factors of 2 arise because the organisers' program measures a shortfall z as |z| + z.

mod terms;

use std::{array, iter};

use mh_simd::{Lanes, MAX_WIDTH};
use toml::Value;

use self::terms::{Generators, Loss, Weights};
use super::{
    data::{self, Constant},
    model::{VectorModel, depth_inside, load_padded, padded, sum},
};

const HOURS: usize = 24;

fn limits(unit: &Value) -> (f64, f64) {
    (unit["p_min"].number(), unit["p_max"].number())
}

/// F13 to F17: one hour, with the generators across the lanes.
pub(super) struct StaticDispatch {
    limits: Vec<(f64, f64)>,
    generators: Vec<Generators>,
    previous_outputs: Vec<f64>,
    /// Each forbidden zone, with the index of its generator.
    zones: Vec<(usize, (f64, f64))>,
    demand: f64,
    loss: Option<Loss>,
    weights: Weights,
}

impl StaticDispatch {
    pub(super) fn new(text: &str) -> Self {
        let file = data::parse(text);
        let units = file["units"].list();
        let mut previous_outputs = vec![f64::NAN; padded(units.len())];
        let mut zones = Vec::new();
        for (index, unit) in units.iter().enumerate() {
            previous_outputs[index] = unit.get("previous_output").map_or(f64::NAN, Value::number);
            let own_zones = unit.get("zones").map(Value::list).unwrap_or_default();
            zones.extend(own_zones.iter().map(|zone| (index, zone.interval())));
        }
        Self {
            limits: units.iter().map(limits).collect(),
            generators: units.chunks(MAX_WIDTH).map(Generators::read).collect(),
            previous_outputs,
            zones,
            demand: file["demand"][0].number(),
            loss: file.get("loss").map(Loss::read),
            weights: Weights::read(&file["weights"]),
        }
    }
}

impl VectorModel for StaticDispatch {
    fn intervals(&self) -> Vec<(f64, f64)> {
        self.limits.clone()
    }

    #[inline(always)]
    fn value<V: Lanes>(&self, x: &[f64]) -> f64 {
        let running = sum(
            x.len(),
            #[inline(always)]
            |total: V, at| {
                let (output, previous) =
                    (load_padded(x, at), V::load(&self.previous_outputs[at..]));
                let generators = &self.generators[at / MAX_WIDTH];
                total + generators.cost::<V>(at % MAX_WIDTH, output, previous, &self.weights)
            },
        );
        let supply = sum(
            x.len(),
            #[inline(always)]
            |total: V, at| total + load_padded::<V>(x, at),
        );
        let loss = match &self.loss {
            Some(loss) => loss.at(x),
            None => 0.0,
        };
        let in_zones: f64 = self.zones.iter().map(|&(i, zone)| depth_inside(x[i], zone)).sum();
        running
            + self.weights.balance * (self.demand + loss - supply).abs()
            + self.weights.zone * in_zones
    }
}

/// F11 and F12: `N` generators for a day, with hours across the lanes. Hour 1 has no ramp term.
///
/// F12 is scrambled. Its tenth generator is fixed, and so has no variables. The papers' driver
/// appends that generator's 24 outputs to the point, while the program reads ten numbers to an
/// hour, so most variables land on another generator than the one whose limits bound them.
pub(super) struct DynamicDispatch<const N: usize> {
    limits: Vec<(f64, f64)>,
    appended: Vec<f64>,
    /// Each holds copies of one generator.
    generators: [Generators; N],
    demand: [f64; HOURS],
    loss: Option<Loss>,
    weights: Weights,
}

impl<const N: usize> DynamicDispatch<N> {
    pub(super) fn new(text: &str) -> Self {
        let file = data::parse(text);
        let units = file["units"].list();
        let (free, fixed): (Vec<_>, Vec<_>) =
            units.iter().map(limits).partition(|(min, max)| min < max);
        Self {
            limits: free.repeat(HOURS),
            appended: fixed.iter().flat_map(|&(output, _)| [output; HOURS]).collect(),
            generators: array::from_fn(|i| Generators::read(iter::repeat(&units[i]))),
            demand: file["demand"].array(),
            loss: file.get("loss").map(Loss::read),
            weights: Weights::read(&file["weights"]),
        }
    }

    /// Each generator's outputs through the day, after a NaN for the hour before.
    #[inline(always)]
    fn schedules(&self, x: &[f64]) -> [[f64; 1 + HOURS]; N] {
        let mut hours = [[0.0; N]; HOURS];
        let (free, fixed) = hours.as_flattened_mut().split_at_mut(x.len());
        free.copy_from_slice(x);
        fixed.copy_from_slice(&self.appended);
        let mut schedules = [[f64::NAN; _]; N];
        for (i, schedule) in schedules.iter_mut().enumerate() {
            for (entry, outputs) in schedule[1..].iter_mut().zip(&hours) {
                *entry = outputs[i];
            }
        }
        schedules
    }
}

impl<const N: usize> VectorModel for DynamicDispatch<N> {
    fn intervals(&self) -> Vec<(f64, f64)> {
        self.limits.clone()
    }

    #[inline(always)]
    fn value<V: Lanes>(&self, x: &[f64]) -> f64 {
        let schedules = self.schedules(x);
        sum(
            HOURS,
            #[inline(always)]
            |mut total: V, hour| {
                let mut outputs = [V::from(0.0); N];
                let mut shortfall = V::load(&self.demand[hour..]);
                for (i, generator) in self.generators.iter().enumerate() {
                    let previous = V::load(&schedules[i][hour..]);
                    outputs[i] = V::load(&schedules[i][hour + 1..]);
                    total = total + generator.cost(0, outputs[i], previous, &self.weights);
                    shortfall = shortfall - outputs[i];
                }
                if let Some(loss) = &self.loss {
                    shortfall = shortfall + loss.at(&outputs);
                }
                shortfall.abs().mul_add(self.weights.balance, total)
            },
        )
    }
}
