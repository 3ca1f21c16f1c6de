//! The terms that static and dynamic dispatch share.

use std::f64::consts::TAU;

use mh_simd::{Lanes, MAX_WIDTH, sin_turns};
use toml::Value;

use crate::suites::cec2011::{
    data::Constant,
    model::{distance_outside, positive_part},
};

/// A constant that is absent contributes nothing.
fn optional(table: &Value, key: &str) -> f64 {
    table.get(key).map_or(0.0, Value::number)
}

/// The cost of each MW of violation.
pub(super) struct Weights {
    pub(super) balance: f64,
    pub(super) zone: f64,
    below_minimum: f64,
    above_maximum: f64,
    ramp: f64,
}

impl Weights {
    pub(super) fn read(weights: &Value) -> Self {
        Self {
            balance: weights["balance"].number(),
            zone: optional(weights, "zone"),
            below_minimum: 2.0 * weights["below_minimum"].number(),
            above_maximum: 2.0 * weights["above_maximum"].number(),
            ramp: 2.0 * optional(weights, "ramp"),
        }
    }
}

type Column = [f64; MAX_WIDTH];

// Nine unrolled copies would take longer to compile than the formulas.
#[inline(never)]
fn column(units: &[&Value], key: &str) -> Column {
    let mut column = [0.0; _];
    for (entry, unit) in column.iter_mut().zip(units) {
        *entry = optional(unit, key);
    }
    column
}

/// A generator for each lane. A spare lane is all zeros, and costs nothing at an output of 0.
#[repr(align(64))]
pub(super) struct Generators {
    min: Column,
    max: Column,
    quadratic: Column,
    linear: Column,
    constant: Column,
    valve_amplitude: Column,
    /// In turns per MW.
    valve_frequency: Column,
    ramp_up: Column,
    ramp_down: Column,
    has_valves: bool,
}

impl Generators {
    pub(super) fn read<'a>(units: impl IntoIterator<Item = &'a Value>) -> Self {
        let units: Vec<_> = units.into_iter().take(MAX_WIDTH).collect();
        let column = |key| column(&units, key);
        Self {
            min: column("p_min"),
            max: column("p_max"),
            quadratic: column("quadratic"),
            linear: column("linear"),
            constant: column("constant"),
            valve_amplitude: column("valve_amplitude"),
            valve_frequency: column("valve_frequency").map(|radians| radians / TAU),
            ramp_up: column("ramp_up"),
            ramp_down: column("ramp_down"),
            has_valves: column("valve_amplitude") != [0.0; MAX_WIDTH],
        }
    }

    /// The fuel, limit and ramp terms of the generators from `lane` on, for one hour.
    ///
    /// There is no ramp term where the `previous` output is NaN.
    #[inline(always)]
    pub(super) fn cost<V: Lanes>(&self, lane: usize, output: V, previous: V, w: &Weights) -> V {
        let (min, max) = (V::load(&self.min[lane..]), V::load(&self.max[lane..]));
        let mut cost = V::load(&self.quadratic[lane..])
            .mul_add(output, V::load(&self.linear[lane..]))
            .mul_add(output, V::load(&self.constant[lane..]));
        if self.has_valves {
            let ripple = sin_turns((min - output) * V::load(&self.valve_frequency[lane..]));
            cost = ripple.abs().mul_add(V::load(&self.valve_amplitude[lane..]), cost);
        }
        cost = positive_part(min - output).mul_add(w.below_minimum, cost);
        cost = positive_part(output - max).mul_add(w.above_maximum, cost);
        let lowest = (previous - V::load(&self.ramp_down[lane..])).at_least(min);
        let highest = (previous + V::load(&self.ramp_up[lane..])).at_most(max);
        distance_outside(output, (lowest, highest)).mul_add(w.ramp, cost)
    }
}

/// The power lost in transmission: a quadratic form in the outputs, rounded to four decimals.
pub(super) struct Loss {
    quadratic: Vec<Vec<f64>>,
    linear: Vec<f64>,
    constant: f64,
}

impl Loss {
    pub(super) fn read(loss: &Value) -> Self {
        Self {
            quadratic: loss["quadratic"].list().iter().map(Value::numbers).collect(),
            linear: loss["linear"].numbers(),
            constant: loss["constant"].number(),
        }
    }

    #[inline(always)]
    pub(super) fn at<V: Lanes>(&self, outputs: &[V]) -> V {
        let mut loss = V::from(self.constant);
        for (i, &output) in outputs.iter().enumerate() {
            let mut rate = V::from(self.linear[i]);
            for (&coefficient, &other) in self.quadratic[i][..outputs.len()].iter().zip(outputs) {
                rate = other.mul_add(coefficient, rate);
            }
            loss = rate.mul_add(output, loss);
        }
        // Halves go away from zero.
        let rounded = (loss.abs() * 1e4 + 0.5).floor() / 1e4;
        loss.if_less(0.0, -rounded, rounded)
    }
}
