//! Orbits under way.

use mh_core::{Reading, Rng};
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

/// The steps between two renewals of each value that a stream remembers. A cycle no longer than an
/// interval is noticed within two of them, so the shortest cycles end soonest.
const INTERVALS: [u64; 3] = [16, 256, 4096];

/// One map's orbit.
///
/// Rounding can lead it into a cycle, as it does the Gauss map from 0.7. If the cycle has at most
/// 4,096 values, the orbit restarts from a [random seed](Map::random_seed).
#[derive(Clone, Debug)]
pub struct Stream {
    map: Map,
    z: f64,
    steps: u64,
    remembered: [f64; INTERVALS.len()],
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
        Self { map, z: seed, steps: 0, remembered: [seed; INTERVALS.len()] }
    }

    /// Applies the map once, and returns the new value.
    #[inline]
    pub fn advance(&mut self, rng: &mut Rng) -> f64 {
        self.z = self.map.step(self.z, rng);
        if self.remembered.contains(&self.z) {
            self.z = self.map.random_seed(rng);
        }
        self.steps += 1;
        for (remembered, interval) in self.remembered.iter_mut().zip(INTERVALS) {
            if self.steps.is_multiple_of(interval) {
                *remembered = self.z;
            }
        }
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

    /// The bank of the papers: [the twelve maps](Map::TWELVE) under `reading`, or twelve streams of
    /// the `only` one.
    pub fn twelve(only: Option<Map>, reading: Reading, seeds: Seeds, rng: &mut Rng) -> Self {
        Self::new(Map::TWELVE.map(|usual| only.unwrap_or(usual.as_read(reading))), seeds, rng)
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
