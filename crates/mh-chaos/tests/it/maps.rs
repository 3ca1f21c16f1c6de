//! The maps against values computed independently.

use std::collections::HashSet;

use mh_chaos::{Bank, Map, Rng, Seeds, Stream};
use mh_core::Reading;

/// Each map's third value, and its mean over 10⁷ steps.
const REFERENCE: [(&str, f64, f64); 13] = [
    ("logistic", 0.003882002, 0.500),
    ("pwlcm", 0.005830904, 0.500),
    ("singer", 0.817609440, 0.630),
    ("sine", 0.025292122, 0.468),
    ("gauss", 0.375000000, 0.443),
    ("tent", 0.083333333, 0.500),
    ("bernoulli", 0.703703704, 0.500),
    ("lab-chebyshev", 0.922325208, 0.668),
    ("circle", 0.320221167, 0.500),
    ("cubic", 0.019776977, 0.540),
    ("sinusoidal", 0.559404984, 0.727),
    ("icmic", 0.483767318, 0.664),
    ("chebyshev", 0.222500027, 0.637),
];

#[test]
fn orbits_have_the_reference_values_and_means() {
    for (map, (name, third, mean)) in Map::all().zip(REFERENCE) {
        assert_eq!(name.to_uppercase().parse(), Ok(map));
        let orbit: Vec<f64> = map.orbit(Rng::new(0)).take(200_000).collect();
        assert!((orbit[2] - third).abs() < 1e-6, "{map}: {}", orbit[2]);
        assert!(orbit.iter().all(|&z| z > 0.0 && z < 1.0), "{map}");
        let measured = orbit.iter().sum::<f64>() / 200_000.0;
        assert!((measured - mean).abs() < 0.005, "{map}: {measured}");
    }
}

#[test]
fn the_guard_restarts_a_trapped_orbit() {
    let mut rng = Rng::new(0);
    for (map, trap) in [
        (Map::Logistic, 0.5),
        (Map::Logistic, 0.75),
        (Map::Gauss, 0.25),
        (Map::Singer, 0.9999),
        (Map::Icmic, 0.0),
        (Map::Tent, f64::NAN),
    ] {
        let next = map.step(trap, &mut rng);
        assert!((0.01..=0.99).contains(&next) && next != trap, "{map} from {trap}: {next}");
    }
}

#[test]
fn no_random_seed_lets_the_sinusoidal_map_die_away() {
    let mut rng = Rng::new(0);
    for _ in 0..1000 {
        let mut z = Map::Sinusoidal.random_seed(&mut rng);
        for _ in 0..20 {
            z = Map::Sinusoidal.step(z, &mut rng);
            assert!(z > 0.44, "{z}");
        }
    }
}

#[test]
fn only_fixed_seeds_give_every_run_the_same_orbit() {
    let first_values = |maps: [Map; 2], seeds, seed| {
        let mut rng = Rng::new(seed);
        let mut bank = Bank::new(maps, seeds, &mut rng);
        bank.advance(&mut rng);
        [0, 1].map(|k| bank.streams()[k].value())
    };
    let maps = [Map::Tent, Map::Pwlcm];
    assert_eq!(first_values(maps, Seeds::Fixed, 1), [0.152 / 0.4, 0.002 / 0.7]);
    assert_ne!(first_values(maps, Seeds::Random, 1), first_values(maps, Seeds::Random, 2));
    let [first, repeated] = first_values([Map::Tent; 2], Seeds::Fixed, 1);
    assert!(first == 0.152 / 0.4 && repeated != first);
}

#[test]
fn no_orbit_settles_into_a_short_cycle_from_a_decimal_start() {
    let mut rng = Rng::new(0);
    for map in Map::all() {
        // The Gauss map takes every fraction to 0, so rounding alone decides where it goes on.
        let parts = if map == Map::Gauss { 1000 } else { 100 };
        for start in (1..parts).map(|k| f64::from(k) / f64::from(parts)) {
            let mut stream = Stream::starting_at(map, start);
            let orbit = std::iter::repeat_with(|| stream.advance(&mut rng).to_bits());
            let distinct: HashSet<u64> = orbit.skip(600).take(400).collect();
            assert_eq!(distinct.len(), 400, "{map} from {start}");
        }
    }
}

#[test]
fn the_published_orbits_never_restart() {
    let mut rng = Rng::new(0);
    for map in Map::all().filter(|&map| map != Map::Uniform) {
        let mut z = map.seed();
        for value in map.orbit(Rng::new(1)).take(100_000) {
            z = map.step(z, &mut rng);
            assert_eq!(value, z, "{map}");
        }
    }
}

#[test]
fn the_bank_of_twelve_follows_the_reading_unless_one_map_is_named() {
    let maps = |only, reading| -> Vec<Map> {
        let bank = Bank::twelve(only, reading, Seeds::Fixed, &mut Rng::new(0));
        bank.streams().iter().map(Stream::map).collect()
    };
    assert_eq!(maps(None, Reading::Published), Map::TWELVE);
    assert_eq!(maps(None, Reading::Text)[6..9], [Map::Bernoulli, Map::Chebyshev, Map::Circle]);
    assert_eq!(maps(Some(Map::LabChebyshev), Reading::Text), [Map::LabChebyshev; 12]);
}
