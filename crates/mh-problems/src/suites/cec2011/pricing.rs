//! F9: sharing the cost of the IEEE 30-bus network among those who trade power over it.
//!
//! Variable G_ij is the power that generator i sells to load j, besides any contract K_ij. With
//! H_kij the flow on line k for each unit of that trade,
//!
//! ```text
//! price of line k   c_k  = cost_k / Σ_ij H_kij (|G_ij| + K_ij)
//! charge on a trade U_ij = G_ij Σ_k c_k H_kij
//! ```
//!
//! Each generator and load has a rate: its charges over its uncontracted power. The value is the
//! squared distance of the rates from their targets, plus a penalty for power that is not traded.

use std::array;

use mh_simd::Lanes;
use toml::Value;

use super::{
    data::{self, Constant},
    grid::{Grid, Line},
    model::{VectorModel, load_padded, padded, sum, vectors},
};

const BUSES: usize = 30;
const LINES: usize = 41;
const GENERATORS: usize = 6;
const LOADS: usize = 21;
const TRADES: usize = GENERATORS * LOADS;

/// A number for each trade, generator by generator. No vector of them straddles two cache lines.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct PerTrade([f64; padded(TRADES)]);

impl PerTrade {
    const ZERO: Self = Self([0.0; _]);
}

/// A generator or a load.
struct Party {
    power: f64,
    uncontracted: f64,
    target_rate: f64,
}

pub(super) struct TransmissionPricing {
    generators: [Party; GENERATORS],
    loads: [Party; LOADS],
    contracts: PerTrade,
    line_costs: [f64; LINES],
    flows: Vec<PerTrade>,
    balance_weight: f64,
}

/// H: for each line, its flow for one unit of each trade.
fn unit_flows(file: &Value) -> Vec<PerTrade> {
    let lines: Vec<_> = file["lines"].list().iter().map(Line::read).collect();
    let grid = Grid::<BUSES>::new(lines.iter().copied());
    let angles_for_injection = |party: &Value| {
        let mut power = [0.0; BUSES];
        power[party["bus"].position()] = 1.0;
        grid.clone().angles(f64::INFINITY, power)
    };
    let [sources, sinks] = ["generators", "loads"]
        .map(|key| file[key].list().iter().map(angles_for_injection).collect::<Vec<_>>());

    let mut flows = vec![PerTrade::ZERO; LINES];
    for trade in 0..TRADES {
        let (source, sink) = (&sources[trade / LOADS], &sinks[trade % LOADS]);
        let angles: [f64; BUSES] = array::from_fn(|bus| source[bus] - sink[bus]);
        for (flow, line) in flows.iter_mut().zip(&lines) {
            flow.0[trade] = line.flow(&angles);
        }
    }
    flows
}

impl TransmissionPricing {
    pub(super) fn new() -> Self {
        let file = data::parse(include_str!("data/transmission_pricing.toml"));
        let power = |entry: &Value| entry["power_mw"].number() / file["base_mw"].number();
        let party = |entry: &Value| Party {
            power: power(entry),
            uncontracted: power(entry),
            target_rate: entry["target_rate"].number(),
        };
        let mut generators = array::from_fn(|i| party(&file["generators"][i]));
        let mut loads = array::from_fn(|j| party(&file["loads"][j]));
        let mut contracts = PerTrade::ZERO;
        for contract in file["contracts"].list() {
            let (i, j) = (contract["generator"].position(), contract["load"].position());
            contracts.0[i * LOADS + j] = power(contract);
            generators[i].uncontracted -= power(contract);
            loads[j].uncontracted -= power(contract);
        }
        let reactances: [f64; LINES] = array::from_fn(|k| file["lines"][k]["reactance"].number());
        let cost_per_reactance = file["network_cost"].number() / reactances.iter().sum::<f64>();
        Self {
            generators,
            loads,
            contracts,
            line_costs: reactances.map(|reactance| reactance * cost_per_reactance),
            flows: unit_flows(&file),
            balance_weight: file["balance_weight"].number(),
        }
    }

    /// Σ_k c_k H_kij: the charge for one unit of each trade.
    #[inline(always)]
    fn tariffs<V: Lanes>(&self, x: &[f64]) -> PerTrade {
        let mut volumes = PerTrade::ZERO;
        for at in vectors::<V>(TRADES) {
            let volume = load_padded::<V>(x, at).abs() + V::load(&self.contracts.0[at..]);
            volume.store(&mut volumes.0[at..]);
        }
        let mut prices = self.line_costs;
        for (price, flows) in prices.iter_mut().zip(&self.flows) {
            let usage = sum(
                TRADES,
                #[inline(always)]
                |total, at| V::load(&flows.0[at..]).mul_add(V::load(&volumes.0[at..]), total),
            );
            // In the organisers' program, rounding errors keep an unused line from dividing by 0.
            *price = usage.if_equal(0.0, 0.0, *price / usage);
        }
        // Backwards, to start with the rows that are still in the cache.
        let mut tariffs = PerTrade::ZERO;
        for (&price, flows) in prices.iter().zip(&self.flows).rev() {
            for at in vectors::<V>(TRADES) {
                let tariff = V::load(&flows.0[at..]).mul_add(price, V::load(&tariffs.0[at..]));
                tariff.store(&mut tariffs.0[at..]);
            }
        }
        tariffs
    }

    #[inline(always)]
    fn misfit(&self, party: &Party, traded: f64, charged: f64) -> f64 {
        (charged / party.uncontracted - party.target_rate).squared()
            + self.balance_weight * (traded - party.uncontracted).abs()
    }
}

impl VectorModel for TransmissionPricing {
    fn intervals(&self) -> Vec<(f64, f64)> {
        let most = |trade: usize| {
            let power = self.generators[trade / LOADS].power.min(self.loads[trade % LOADS].power);
            power - self.contracts.0[trade]
        };
        (0..TRADES).map(|trade| (0.0, most(trade))).collect()
    }

    #[inline(always)]
    fn value<V: Lanes>(&self, x: &[f64]) -> f64 {
        let x = &x[..TRADES];
        let tariffs = self.tariffs::<V>(x);
        let [mut bought, mut paid] = [[0.0; LOADS]; 2];
        let mut value = 0.0;
        for (i, generator) in self.generators.iter().enumerate() {
            let (mut sold, mut charged) = (0.0, 0.0);
            for j in 0..LOADS {
                let power = x[i * LOADS + j];
                let charge = power * tariffs.0[i * LOADS + j];
                (sold, charged) = (sold + power, charged + charge);
                (bought[j], paid[j]) = (bought[j] + power, paid[j] + charge);
            }
            value += self.misfit(generator, sold, charged);
        }
        for (j, load) in self.loads.iter().enumerate() {
            value += self.misfit(load, bought[j], paid[j]);
        }
        value
    }
}
