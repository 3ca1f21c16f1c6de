#![doc = include_str!("../README.md")]

mod chaotic;
mod local_search;
mod map;
mod selector;
mod stream;

pub use chaotic::{Chaos, Chaotic, Step};
pub use local_search::{Candidate, LocalSearch, box_radius_trial};
pub use map::Map;
pub use mh_core::{self, Rng};
pub use selector::Selector;
pub use stream::{Bank, Seeds, Stream};
