#![doc = include_str!("../README.md")]

pub mod bio_inspired;
mod block;
pub mod classic;
pub mod differential;
mod frame;
pub mod gravitational;
pub mod grey_wolf;
pub mod hybrid_swarm;
mod merit;
mod random;
mod registry;
mod schedule;
pub mod spherical_evolution;
pub mod spherical_search;
mod steps;
pub mod wind_driven;
pub mod wingsuit;

pub use mh_chaos::{Map, Seeds};
pub use mh_core::{self, Bounds, Error, Objective, Outcome, Reading, Repair, Search, Stop};
pub use random::RandomSearch;
pub use registry::Registry;

/// The maps of a twelve-stream bank under an algorithm's `map` and `reading` parameters.
fn bank_maps(map: Option<Map>, reading: Reading) -> [Map; 12] {
    Map::TWELVE.map(|usual| map.unwrap_or(map_as_read(usual, reading)))
}

fn map_as_read(map: Map, reading: Reading) -> Map {
    if reading == Reading::Text { map.as_printed() } else { map }
}
