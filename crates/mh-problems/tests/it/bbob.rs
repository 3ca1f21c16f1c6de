//! BBOB against COCO.

use std::collections::BTreeMap;

use mh_problems::{Benchmark, Suite};

use crate::{invariant_values, scatter, values};

fn instance(number: u32, instance: u32, dim: usize) -> Benchmark {
    Suite::Bbob.function(number).unwrap().with_instance(instance).unwrap().problem(dim).unwrap()
}

#[test]
fn values_are_those_of_coco() {
    let mut problems: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for line in include_str!("../reference/bbob.csv").lines().skip(1) {
        let [number, dim, which, label, value, x] = line.split(',').collect::<Vec<_>>()[..] else {
            panic!("a reference row has six fields");
        };
        let key = [number, which, dim].map(|field| field.parse::<u32>().unwrap());
        let x: Vec<f64> = x.split(' ').map(|word| word.parse().unwrap()).collect();
        problems.entry(key).or_default().push((label, value.parse::<f64>().unwrap(), x));
    }
    assert_eq!(problems.values().map(Vec::len).sum::<usize>(), 1200);
    for ([number, which, dim], rows) in problems {
        let mut problem = instance(number, which, dim as usize);
        let mut points: Vec<f64> = rows.iter().flat_map(|row| row.2.clone()).collect();
        points.extend(scatter(&problem, 21 - rows.len()));
        for ((at, value, _), ours) in rows.iter().zip(invariant_values(&mut problem, &points)) {
            let allowed = 1e-9 * value.abs().max(1.0);
            assert!((ours - value).abs() <= allowed, "{problem:?}, {at}: {ours} for {value}");
            if *at == "minimum" {
                assert!((ours - problem.minimum().unwrap()).abs() < 1e-9, "{problem:?}: {ours}");
            }
        }
    }
}

#[test]
fn the_first_instance_is_the_default() {
    let minima: Vec<_> = Suite::Bbob.functions().map(|f| f.minimum().unwrap()).collect();
    assert_eq!(minima[..6], [79.48, -209.88, -462.09, -462.09, -9.21, 35.9]);
    assert_eq!((minima[14], minima[21]), (1000.0, -1000.0));
}

#[test]
fn an_instance_must_exist() {
    let refusal = |suite: Suite, instance| {
        suite.function(8).unwrap().with_instance(instance).unwrap_err().to_string()
    };
    assert_eq!(refusal(Suite::Bbob, 0), "bbob:8 has no instance 0: choose from 1 to 1000000");
    assert!(refusal(Suite::Bbob, u32::MAX).contains("choose from 1 to"));
    assert_eq!(refusal(Suite::Cec2017, 1), "cec2017 has no instances: leave the instance out");
    assert!(Suite::Bbob.problem(1, 1).unwrap_err().to_string().ends_with("use 2 to 1000"));
}

#[test]
fn the_last_instance_and_many_variables_give_finite_values() {
    // Katsuura's product would overflow in 300 variables.
    for (number, dim) in (1..=24).map(|number| (number, 70)).chain([(23, 300)]) {
        let mut problem = instance(number, 1_000_000, dim);
        let points = scatter(&problem, 9);
        for value in values(&mut problem, &points, 9) {
            assert!(value.is_finite() && Some(value) >= problem.minimum(), "{problem:?}: {value}");
        }
    }
}

#[test]
fn the_targets_are_five_to_a_decade() {
    let targets = Suite::Bbob.targets();
    assert_eq!((targets.len(), targets[0], targets[15], targets[50]), (51, 100.0, 0.1, 1e-8));
    assert!(targets.windows(2).all(|pair| ((pair[0] / pair[1]).powi(5) - 10.0).abs() < 1e-12));
}
