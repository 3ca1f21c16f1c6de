//! Curved equalities, and inequalities in any units, solved without a given penalty.

use mh_algos::{
    Bounds, Objective, Registry, Search, differential::LShade, mh_core::ConstraintRule,
};

/// The equality's tolerance allows a value a little below the exact minimum.
#[track_caller]
fn assert_solved(mut problem: Objective, minimum: f64) {
    for seed in 0..5 {
        let best = Search::new().seed(seed).run(&LShade::default(), &mut problem).unwrap();
        assert!(best.is_feasible() && (best.value / minimum - 1.0).abs() < 1e-3, "{best}");
    }
}

fn squared_norm(x: &[f64]) -> f64 {
    x.iter().map(|x| x * x).sum()
}

#[test]
fn the_lowest_sum_on_a_sphere_in_a_snug_box_and_in_a_vast_one() {
    for (dim, reach) in [(2, 2.0), (5, 2.0), (2, 100.0), (5, 1000.0)] {
        let sum = Objective::new(Bounds::cube(dim, -reach, reach).unwrap(), |x| x.iter().sum());
        assert_solved(sum.equality(|x| squared_norm(x) - 1.0), -(dim as f64).sqrt());
    }
}

#[test]
fn problem_71_of_hock_and_schittkowski() {
    let bounds = Bounds::cube(4, 1.0, 5.0).unwrap();
    let problem = Objective::new(bounds, |x| x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2])
        .inequality(|x| 25.0 - x.iter().product::<f64>())
        .equality(|x| squared_norm(x) - 40.0);
    assert_solved(problem, 17.0140173);
}

#[test]
fn a_can_whose_constraints_differ_in_scale_by_a_million() {
    use std::f64::consts::PI;

    let bounds = Bounds::new([(0.5, 20.0), (0.5, 40.0)]).unwrap();
    let surface = Objective::new(bounds, |x| 2.0 * PI * x[0] * (x[0] + x[1]))
        .inequality(|x| 1e-3 * (x[0] - 4.0))
        .equality(|x| PI * x[0] * x[0] * x[1] - 1000.0);
    assert_solved(surface, 32.0 * PI + 500.0);
}

#[test]
fn a_constant_objective_finds_a_feasible_point() {
    let anywhere = Objective::new(Bounds::cube(3, -9.0, 9.0).unwrap(), |_| 1.0);
    assert_solved(anywhere.equality(|x| squared_norm(x) - 1.0), 1.0);
}

/// The point of the half-space Σx ≥ `least` that is nearest to the origin, in the given units.
fn half_space(least: f64, (cost, gap): (f64, f64)) -> Objective<'static> {
    Objective::new(Bounds::cube(5, -5.0, 5.0).unwrap(), move |x| cost * squared_norm(x))
        .inequality(move |x| gap * (least - x.iter().sum::<f64>()))
}

#[test]
fn units_do_not_matter_whether_feasible_points_are_common_or_rare() {
    // In the last pair, the fixed weight is just too small.
    for units in [(1e6, 1e-9), (1.0, 1e-30), (1e40, 1.0), (1e-9, 1e9), (1.0, 1.9e-12)] {
        for least in [5.0, 23.0] {
            assert_solved(half_space(least, units), units.0 * least * least / 5.0);
        }
    }
}

#[test]
fn ordinary_units_keep_the_bits_of_the_fixed_weight() {
    let search = Search::new().evaluations(10_000);
    let searches = [search.clone(), search.constraint_rule(ConstraintRule::FixedWeight)];
    for label in ["l-shade", "de", "gwo", "pso"] {
        let algorithm = Registry::builtin().parse(label).unwrap();
        for mut problem in [
            half_space(5.0, (1.0, 1.0)),
            half_space(23.0, (1e3, 1e-3)),
            half_space(30.0, (1.0, 1.0)),
            half_space(5.0, (1.0, 1.0)).equality(|x| 100.0 * (x[0] * x[1] - 2.0)),
        ] {
            let [new, old] = searches.each_ref().map(|s| s.run(&algorithm, &mut problem).unwrap());
            assert_eq!(new.x, old.x, "{label}");
        }
    }
}

#[test]
fn a_function_with_values_only_in_a_tiny_feasible_region() {
    let bounds = Bounds::cube(10, 0.0, 1.0).unwrap();
    let corner = Objective::new(bounds, |x| 1.0 + squared_norm(x));
    assert_solved(corner.inequality(|x| x.iter().sum::<f64>() - 1.0).keep_feasible(), 1.0);
}
