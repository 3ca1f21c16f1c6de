//! The diode circuits.

use mh_problems::{Circuit, Problem, Suite};

use crate::reference::{check, rows};

const REFERENCE: &str = include_str!("../reference/photovoltaic.csv");

#[test]
fn values_are_those_of_an_independent_program() {
    check(Suite::Photovoltaic, REFERENCE, |_| 1e-10);
}

#[test]
fn the_variables_have_the_customary_bounds() {
    let problem = Suite::Photovoltaic.problem(3, 9).unwrap();
    assert_eq!(problem.bounds().lower(), [0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 1.0, 0.0, 1.0]);
    assert_eq!(problem.bounds().upper(), [1.0, 1e-6, 0.5, 100.0, 2.0, 1e-6, 2.0, 1e-6, 2.0]);
}

#[test]
fn the_best_fits_have_the_known_value_and_run_through_the_measurements() {
    for ((number, dim), rows) in rows(REFERENCE) {
        let best = rows.iter().find(|row| row.label == "minimum").unwrap();
        let problem = Suite::Photovoltaic.problem(number, dim).unwrap();
        assert!((best.value / problem.minimum().unwrap() - 1.0).abs() < 1e-11, "{problem:?}");

        // The residual falls at least as fast as the current rises, so it bounds the miss.
        let circuit = Circuit::of(number).unwrap();
        let miss = |&(v, i): &(f64, f64)| (circuit.current(&best.x, v).unwrap() - i).powi(2);
        let squares: f64 = circuit.measured().iter().map(miss).sum();
        let share = (squares / circuit.measured().len() as f64).sqrt() / best.value;
        assert!((0.75..=1.0).contains(&share), "{problem:?}: {share}");
        assert_eq!(circuit.current(&best.x[1..], 0.0), None);
    }
}
