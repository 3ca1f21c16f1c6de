//! The 22 problems, in the order of their numbers.

use std::sync::Arc;

use super::{
    antenna::CircularAntenna,
    cluster::LennardJones,
    control::{CatalystBlend, StirredTank},
    dispatch::{DynamicDispatch, StaticDispatch},
    expansion::NetworkExpansion,
    hydrothermal::Hydrothermal,
    model::Model,
    pricing::TransmissionPricing,
    radar::RadarCode,
    sound_wave::SoundWave,
    tersoff::Tersoff,
    trajectory::Mission,
};

pub(super) struct Entry {
    pub(super) name: &'static str,
    pub(super) dim: usize,
    pub(super) best_known: f64,
    /// Roughly, for one evaluation in a batch.
    pub(super) nanoseconds: f64,
}

const fn entry(name: &'static str, dim: usize, best_known: f64, nanoseconds: f64) -> Entry {
    Entry { name, dim, best_known, nanoseconds }
}

/// The problems whose best known value is a proven minimum.
pub(super) const PROVEN: [u32; 2] = [1, 7];

pub(super) const ENTRIES: [Entry; 22] = [
    entry("FM sound wave", 6, 0.0, 300.0),
    entry("Lennard-Jones cluster", 30, -28.42253189343755, 100.0),
    entry("catalyst blend", 1, 1.151489058354034e-5, 2200.0),
    entry("stirred tank reactor", 1, 13.770762, 5000.0),
    entry("Tersoff cluster, Si(B)", 30, -36.84537138426214, 1200.0),
    entry("Tersoff cluster, Si(C)", 30, -29.16611550567093, 1100.0),
    entry("radar polyphase code", 20, 0.5, 400.0),
    entry("network expansion", 7, 220.0, 250.0),
    entry("transmission pricing", 126, 7.27577163558451, 550.0),
    entry("circular antenna", 12, -21.842473823149284, 1400.0),
    entry("dynamic dispatch, 5 units", 120, 43305.71726472563, 250.0),
    entry("dynamic dispatch, 10 units", 216, 17305534.921276912, 450.0),
    entry("static dispatch, 6 units", 6, 15444.186458187465, 50.0),
    entry("static dispatch, 13 units", 13, 17963.829200502343, 40.0),
    entry("static dispatch, 15 units", 15, 32692.39676416071, 130.0),
    entry("static dispatch, 40 units", 40, 121414.61851147868, 60.0),
    entry("static dispatch, 140 units", 140, 1658002.7300308563, 180.0),
    entry("hydrothermal 1", 96, 922816.105729263, 220.0),
    entry("hydrothermal 2", 96, 929092.1489368993, 220.0),
    entry("hydrothermal 3", 96, 922816.105729263, 220.0),
    entry("Messenger trajectory", 26, 1.958633064867056, 600.0),
    entry("Cassini 2 trajectory", 22, 8.383003153676682, 500.0),
];

pub(super) fn model(number: u32) -> Arc<dyn Model> {
    match number {
        1 => Arc::new(SoundWave::new()),
        2 => Arc::new(LennardJones),
        3 => Arc::new(CatalystBlend::new()),
        4 => Arc::new(StirredTank),
        5 => Arc::new(Tersoff::new("si_b")),
        6 => Arc::new(Tersoff::new("si_c")),
        7 => Arc::new(RadarCode),
        8 => Arc::new(NetworkExpansion::new()),
        9 => Arc::new(TransmissionPricing::new()),
        10 => Arc::new(CircularAntenna::new()),
        11 => Arc::new(DynamicDispatch::<5>::new(include_str!("data/dispatch_f11.toml"))),
        12 => Arc::new(DynamicDispatch::<10>::new(include_str!("data/dispatch_f12.toml"))),
        13 => Arc::new(StaticDispatch::new(include_str!("data/dispatch_f13.toml"))),
        14 => Arc::new(StaticDispatch::new(include_str!("data/dispatch_f14.toml"))),
        15 => Arc::new(StaticDispatch::new(include_str!("data/dispatch_f15.toml"))),
        16 => Arc::new(StaticDispatch::new(include_str!("data/dispatch_f16.toml"))),
        17 => Arc::new(StaticDispatch::new(include_str!("data/dispatch_f17.toml"))),
        18 | 20 => Arc::new(Hydrothermal::without_zones()),
        19 => Arc::new(Hydrothermal::with_zones()),
        21 => Arc::new(Mission::new("messenger")),
        22 => Arc::new(Mission::new("cassini2")),
        _ => unreachable!("the suite checks the number"),
    }
}
