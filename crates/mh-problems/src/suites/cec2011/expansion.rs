//! F8: choosing new lines for a network of six buses.

use std::array;

use toml::Value;

use super::{
    data::{self, Constant},
    grid::{Grid, Line},
    model::{Model, positive_part},
};

const BUSES: usize = 6;
const NEW_LINES: usize = 7;
/// What the organisers' program writes over the first bus's susceptance.
const GROUNDING: f64 = 1e7;

/// Each variable is rounded up to the number of a candidate line, one copy of which is built. The
/// value is their cost, plus penalties for overloads and for too many copies of one candidate.
pub(super) struct NetworkExpansion {
    injections: [f64; BUSES],
    existing: Vec<Circuit>,
    candidates: Vec<Circuit>,
    base_cost: f64,
    overload_weight: f64,
    max_copies: usize,
    copies_penalty: f64,
}

struct Circuit {
    line: Line,
    capacity: f64,
    cost: f64,
}

impl Circuit {
    fn read(line: &Value) -> Self {
        let cost = line.get("cost").map_or(0.0, Value::number);
        Self { line: Line::read(line), capacity: line["capacity"].number(), cost }
    }
}

impl NetworkExpansion {
    pub(super) fn new() -> Self {
        let file = data::parse(include_str!("data/network_expansion.toml"));
        let circuits = |key: &str| file[key].list().iter().map(Circuit::read).collect();
        Self {
            injections: array::from_fn(|i| {
                file["generation"][i].number() - file["load"][i].number()
            }),
            existing: circuits("existing_lines"),
            candidates: circuits("candidate_lines"),
            base_cost: file["base_cost"].number(),
            overload_weight: file["overload_weight"].number(),
            max_copies: file["max_copies"].count(),
            copies_penalty: file["copies_penalty"].number(),
        }
    }
}

impl Model for NetworkExpansion {
    fn intervals(&self) -> Vec<(f64, f64)> {
        // The organisers' program fails at 0, where there is no candidate.
        vec![(f64::EPSILON, self.candidates.len() as f64); NEW_LINES]
    }

    fn value(&self, x: &[f64]) -> f64 {
        if x.iter().any(|x| x.is_nan()) {
            return f64::NAN;
        }
        let chosen: [usize; NEW_LINES] =
            array::from_fn(|i| (x[i].ceil() as usize).clamp(1, self.candidates.len()) - 1);
        let circuits = self.existing.iter().chain(chosen.map(|index| &self.candidates[index]));
        let grid = Grid::new(circuits.clone().map(|circuit| circuit.line));
        let angles = grid.angles(GROUNDING, self.injections);

        let mut value = self.base_cost;
        for Circuit { line, capacity, cost } in circuits {
            value += cost + self.overload_weight * positive_part(line.flow(&angles) - capacity);
        }
        for (i, candidate) in chosen.iter().enumerate() {
            // Only the first copy too many is charged.
            if chosen[..i].iter().filter(|&earlier| earlier == candidate).count() == self.max_copies
            {
                value += self.copies_penalty;
            }
        }
        value
    }
}
