//! The real-world problems. `reference/cec2011*.csv` hold the values and bounds of the organisers'
//! program (Das and Suganthan, 2010).

use mh_problems::{Benchmark, Dims, Problem, Suite};

use crate::{invariant_values, reference::rows, scatter, values};

const REFERENCE: &str = include_str!("../reference/cec2011.csv");
const UNDEFINED: f64 = 3e31;

fn problem(number: u32) -> Benchmark {
    let function = Suite::Cec2011.function(number).unwrap();
    let Dims::Fixed(dim) = function.dims() else { panic!("{function} has one dimension") };
    function.problem(dim).unwrap()
}

fn problems() -> impl Iterator<Item = Benchmark> {
    Suite::Cec2011.functions().map(|function| problem(function.number()))
}

fn best_point(number: u32) -> Vec<f64> {
    let (_, rows) = rows(REFERENCE).into_iter().find(|((n, _), _)| *n == number).unwrap();
    rows.into_iter().find(|row| row.label == "best").unwrap().x
}

/// The looser ones are for an unstable solver, large weights on sums, and chains of fly-bys.
fn tolerance(number: u32) -> f64 {
    match number {
        4 | 9 | 17 | 21 | 22 => 1e-8,
        1 | 3 | 14 | 16 => 1e-10,
        _ => 1e-11,
    }
}

#[test]
fn values_match_the_organisers() {
    let mut checked = 0;
    for ((number, dim), rows) in rows(REFERENCE) {
        let mut problem = Suite::Cec2011.problem(number, dim).unwrap();
        let points: Vec<f64> = rows.iter().flat_map(|row| row.x.clone()).collect();
        for (row, ours) in rows.iter().zip(invariant_values(&mut problem, &points)) {
            let (label, theirs) = (row.label, row.value);
            let allowed = tolerance(number) * theirs.abs();
            assert!((ours - theirs).abs() <= allowed, "F{number}, {label}: {ours}, not {theirs}");
            checked += 1;
        }
    }
    assert_eq!(checked, 165);
}

#[test]
fn bounds_match_the_organisers() {
    let mut lines = include_str!("../reference/cec2011-bounds.csv").lines().skip(1);
    for problem in problems() {
        let (number, bounds) = (problem.function().number(), problem.bounds());
        assert_eq!(problem.function().dims(), Dims::Fixed(bounds.dim()));
        for (index, (&lower, &upper)) in (1..).zip(bounds.lower().iter().zip(bounds.upper())) {
            let theirs: Vec<f64> =
                lines.next().unwrap().split(',').map(|field| field.parse().unwrap()).collect();
            assert_eq!(theirs, [number.into(), index.into(), lower, upper]);
        }
    }
    assert_eq!(lines.next(), None);
}

#[test]
fn each_best_known_value_is_reached_inside_the_box() {
    for mut problem in problems() {
        let function = problem.function();
        let (point, best) = (best_point(function.number()), function.best_known().unwrap());
        assert!(problem.bounds().contains(&point), "{function}");
        // F4's lies on the very edge of a jump, and the reference point stays clear of that.
        let slack = if function.number() == 4 { 2e-6 } else { tolerance(function.number()) };
        assert!((problem.value(&point).unwrap() - best).abs() <= slack * best.abs(), "{function}");
        assert_eq!(function.minimum().is_some(), [1, 7].contains(&function.number()));
    }
}

#[test]
fn no_back_end_or_batch_size_changes_a_bit() {
    for mut problem in problems() {
        let points = scatter(&problem, 100);
        invariant_values(&mut problem, &points);
    }
}

/// Stored studies rely on these bits, chaotic trajectories included, on every platform.
#[test]
fn the_bits_are_pinned() {
    let digest = |mut problem: Benchmark| {
        let points = [best_point(problem.function().number()), scatter(&problem, 100)].concat();
        let mix = |hash: u64, value: &f64| hash.rotate_left(7) ^ value.to_bits();
        values(&mut problem, &points, 100).iter().fold(0, mix) % 100_000
    };
    let pinned = [
        64365, 33874, 75876, 66236, 75625, 3392, 44937, 5871, 93644, 92220, 1812, 32977, 9896,
        98762, 43250, 84950, 92278, 62416, 28822, 20417, 20296, 69306,
    ];
    assert_eq!(problems().map(digest).collect::<Vec<_>>(), pinned);
}

#[test]
fn every_point_in_the_box_has_a_value() {
    for mut problem in problems() {
        let (function, bounds) = (problem.function(), problem.bounds().clone());
        let inside = scatter(&problem, 2000);
        // Clamping pushes a search on to faces and corners, where ties and zeros abound.
        for margin in [0.0, 0.25, 0.5] {
            let clamp = |(index, &x): (usize, &f64)| {
                let k = index % bounds.dim();
                let (lower, upper) = (bounds.lower()[k], bounds.upper()[k]);
                match (x - lower) / (upper - lower) {
                    share if share < margin => lower,
                    share if share >= 1.0 - margin => upper,
                    _ => x,
                }
            };
            let points: Vec<f64> = inside.iter().enumerate().map(clamp).collect();
            for value in values(&mut problem, &points, 100) {
                assert!(
                    value.is_finite() && Some(value) >= function.best_known(),
                    "{function}: {value}"
                );
                let may_be_undefined = [4, 5, 6].contains(&function.number());
                assert!(value != UNDEFINED || may_be_undefined, "{function}");
            }
        }
    }
}

#[test]
fn a_wild_point_neither_hangs_nor_spoils_another() {
    let wild = [f64::NAN, f64::INFINITY, -1e300, 1e9, -1.0, 0.0];
    for mut problem in problems() {
        let mut points = scatter(&problem, 8);
        let clean = values(&mut problem, &points, 8);
        for (point, wild) in points.chunks_mut(problem.bounds().dim()).zip(wild) {
            point.fill(wild);
        }
        let found = values(&mut problem, &points, 8);
        assert_eq!(found[0], UNDEFINED, "{problem:?}");
        assert_eq!(found[wild.len()..], clean[wild.len()..], "{problem:?}");
    }
}

#[test]
fn the_undefined_share_of_the_box_is_that_of_the_organisers() {
    for (number, expected) in [(4, 0.001..0.005), (5, 0.77..0.81), (6, 0.98..0.995)] {
        let mut problem = problem(number);
        let points = scatter(&problem, 10_000);
        let values = values(&mut problem, &points, 100);
        let share = values.iter().filter(|&&value| value == UNDEFINED).count() as f64 / 1e4;
        assert!(expected.contains(&share), "F{number}: {share}");
    }
}

#[test]
fn the_reactor_has_its_minima_on_the_edges_of_jumps() {
    let mut reactor = problem(4);
    for (flow, minimum) in [(0.9597099, 13.770762), (1.2134293, 14.329113), (1.7951768, 20.957397)]
    {
        let nearby: Vec<f64> = (-2000..2000).map(|step| flow + f64::from(step) * 1e-10).collect();
        let lowest = values(&mut reactor, &nearby, 100).into_iter().fold(f64::MAX, f64::min);
        assert!((lowest - minimum).abs() < 1e-5, "{lowest} near {flow}");
    }
}

#[test]
fn coincident_atoms_follow_the_formulas() {
    let merged = |number: u32, atoms: usize| {
        let mut point = best_point(number);
        (1..atoms).for_each(|atom| point.copy_within(..3, 3 * atom));
        problem(number).value(&point).unwrap()
    };
    assert_eq!(merged(2, 2), UNDEFINED);
    // From the full triple sum in NumPy: two atoms make w infinite, which is harmless; three, 0/0.
    assert!((merged(5, 2) / 3146.581438458847 - 1.0).abs() < 1e-11);
    assert_eq!(merged(5, 3), UNDEFINED);
}

#[test]
fn a_leg_that_takes_no_time_is_undefined() {
    for days in [0.0, -100.0] {
        let mut point = best_point(22);
        point[4] = days;
        assert_eq!(problem(22).value(&point).unwrap(), UNDEFINED);
    }
}

#[test]
fn there_is_no_data_folder_to_read() {
    let message = problem(1).function().problem_from(".", 6).unwrap_err().to_string();
    assert!(message.contains("cec2011"), "{message}");
}
