//! What published tables show of the 23 classic functions: their floors, and F7's noise.

use mh_problems::{Problem, Suite};

use crate::{invariant_values, reference::rows, scatter, values};

#[test]
fn values_are_those_of_the_usual_program() {
    let rows = rows(include_str!("../reference/classic23.csv"));
    assert_eq!(rows.len(), 2 * 13 + 10);
    for ((number, dim), rows) in rows {
        let mut problem = Suite::Classic23.problem(number, dim).unwrap();
        let mut points: Vec<f64> = rows.iter().flat_map(|row| row.x.clone()).collect();
        points.extend(scatter(&problem, 25));
        // At the origin, F7 is its noise alone.
        let noise = if number == 7 {
            values(&mut problem.clone(), &vec![0.0; points.len()], 1)
        } else {
            vec![0.0; rows.len()]
        };
        let found = invariant_values(&mut problem, &points);
        for ((row, found), noise) in rows.iter().zip(found).zip(noise) {
            let (ours, allowed) = (found - noise, 1e-12 * row.value.abs().max(1.0));
            assert!((ours - row.value).abs() <= allowed, "{problem:?}, {}: {ours}", row.label);
            assert!(problem.bounds().contains(&row.x), "{problem:?}, {}", row.label);
            if row.label == "minimum" {
                assert!((ours - problem.minimum().unwrap()).abs() <= allowed, "{problem:?}");
            }
        }
    }
}

#[test]
fn the_floors_of_rounding_are_those_in_published_tables() {
    let floors =
        [(9, 0.0, "0.00e0"), (10, 0.0, "4.44e-16"), (11, 0.0, "0.00e0"), (12, -1.0, "1.57e-32")];
    for (number, at, floor) in floors.into_iter().chain([(13, 1.0, "1.35e-32")]) {
        let value = Suite::Classic23.problem(number, 30).unwrap().value(&[at; 30]).unwrap();
        assert_eq!(format!("{value:.2e}"), floor, "F{number}");
    }
}

#[test]
fn the_noise_is_uniform_fresh_and_follows_the_seed() {
    let mut problem = Suite::Classic23.problem(7, 2).unwrap();
    let mut noise = |seed| {
        problem.reseed(seed);
        values(&mut problem, &[0.0; 2 * 10_000], 100)
    };
    let (mut first, second) = (noise(1), noise(2));
    assert_eq!(first, noise(1));
    assert!(first.iter().zip(second).all(|(a, b)| *a != b));
    first.sort_by(f64::total_cmp);
    assert!(first[0] > 0.0 && first[9_999] < 1.0 && first.windows(2).all(|pair| pair[0] < pair[1]));
    // Kolmogorov's test at the 0.1% level.
    let gaps = (0..).zip(&first).map(|(rank, u)| (f64::from(rank) / 1e4 - u).abs());
    assert!(gaps.fold(0.0, f64::max) < 1.95 / 100.0);
}

#[test]
fn schwefels_minimum_needs_a_dimension() {
    let function = Suite::Classic23.function(8).unwrap();
    assert_eq!((function.minimum(), function.default_dim()), (None, Some(30)));
    assert!((function.minimum_in(30).unwrap() + 12569.48661817301).abs() < 1e-10);
}
