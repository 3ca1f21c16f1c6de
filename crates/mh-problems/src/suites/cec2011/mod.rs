//! The CEC2011 real-world problems, as the organisers' MATLAB program computes them.
//!
//! Published results come from that program, so its quirks are part of the problems. Each model's
//! module names its own.

#![cfg(feature = "cec2011")]

mod antenna;
mod catalogue;
mod cluster;
mod control;
mod data;
mod dispatch;
mod expansion;
mod grid;
mod hydrothermal;
mod model;
mod ode;
mod pricing;
mod radar;
mod sound_wave;
mod tersoff;
mod trajectory;

use std::sync::Arc;

use mh_core::Bounds;

use self::{
    catalogue::{ENTRIES, PROVEN},
    model::Model,
};
use crate::{
    data::{BadFile, Source},
    definition::{Built, Definition, Evaluator, Facts, Minimum, Protocol, Request},
    dims::Dims,
};

pub(crate) static SUITE: Definition = Definition {
    name: "cec2011",
    title: "CEC2011",
    count: ENTRIES.len() as u32,
    pack: None,
    protocol: Protocol::USUAL,
    describe,
    cost: |number, _| ENTRIES[number as usize - 1].nanoseconds,
    build,
};

/// What the papers' driver puts in place of NaN.
const UNDEFINED: f64 = 3e31;

fn describe(number: u32) -> Facts {
    let entry = &ENTRIES[number as usize - 1];
    let minimum = if PROVEN.contains(&number) { Minimum::Known } else { Minimum::Record };
    Facts::new(entry.name, Dims::Fixed(entry.dim), minimum(entry.best_known))
}

fn build(Request { number, dim, .. }: Request, _: &mut Source) -> Result<Built, BadFile> {
    let model = catalogue::model(number);
    let bounds = Bounds::new(model.intervals()).expect("the built-in bounds are valid");
    Ok((bounds, Box::new(Driver { model, dim })))
}

#[derive(Clone)]
struct Driver {
    model: Arc<dyn Model>,
    dim: usize,
}

impl Evaluator for Driver {
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) {
        self.model.values(points, self.dim, values);
        for value in values.iter_mut().filter(|value| value.is_nan()) {
            *value = UNDEFINED;
        }
    }
}
