//! Orbits under way.

use mh_core::Rng;
use serde::{Deserialize, Serialize};

use crate::Map;

/// Where orbits start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Seeds {
    /// At the published seeds, so that all runs share one sequence, as in the authors' programs.
    #[default]
    Fixed,
    /// At seeds drawn for each run.
    Random,
}

/// One map's orbit.
#[derive(Clone, Debug)]
pub struct Stream {
    map: Map,
    z: f64,
}

impl Stream {
    /// An orbit of `map` that has not yet taken a step.
    pub fn new(map: Map, seeds: Seeds, rng: &mut Rng) -> Self {
        match seeds {
            Seeds::Fixed => Self::starting_at(map, map.seed()),
            Seeds::Random => Self::starting_at(map, map.random_seed(rng)),
        }
    }

    /// The orbit of `map` from z₀ = `seed`.
    pub fn starting_at(map: Map, seed: f64) -> Self {
        Self { map, z: seed }
    }

    /// Applies the map once, and returns the new value.
    #[inline]
    pub fn advance(&mut self, rng: &mut Rng) -> f64 {
        self.z = self.map.step(self.z, rng);
        self.z
    }

    /// The present value.
    pub fn value(&self) -> f64 {
        self.z
    }

    /// The map that it follows.
    pub fn map(&self) -> Map {
        self.map
    }
}

/// Several orbits that advance together, whichever of them is used.
#[derive(Clone, Debug)]
pub struct Bank {
    streams: Vec<Stream>,
}

impl Bank {
    /// A stream for each of `maps`. A map that comes again starts from a random seed, since two
    /// streams from one seed would never part.
    pub fn new(maps: impl IntoIterator<Item = Map>, seeds: Seeds, rng: &mut Rng) -> Self {
        let mut streams: Vec<Stream> = Vec::new();
        for map in maps {
            let repeated = streams.iter().any(|stream| stream.map == map);
            streams.push(Stream::new(map, if repeated { Seeds::Random } else { seeds }, rng));
        }
        Self { streams }
    }

    /// Advances every stream once.
    pub fn advance(&mut self, rng: &mut Rng) {
        for stream in &mut self.streams {
            stream.advance(rng);
        }
    }

    /// The streams, in the order of their maps.
    pub fn streams(&self) -> &[Stream] {
        &self.streams
    }
}
