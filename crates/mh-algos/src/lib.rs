#![doc = include_str!("../README.md")]

pub mod auto;
pub mod bio_inspired;
mod block;
mod chaos;
pub mod classic;
pub mod cma;
pub mod differential;
mod family;
mod frame;
pub mod gravitational;
pub mod grey_wolf;
pub mod hybrid_swarm;
mod linalg;
mod merit;
pub mod popular;
mod random;
mod registry;
mod schedule;
pub mod spherical_evolution;
pub mod spherical_search;
pub mod steps;
pub mod wind_driven;
pub mod wingsuit;

pub use mh_chaos::{self, Chaos, Chaotic, Map, Seeds};
pub use mh_core::{self, Bounds, Error, Objective, Outcome, Reading, Repair, Search, Stop};
pub use random::RandomSearch;
pub use registry::Registry;
