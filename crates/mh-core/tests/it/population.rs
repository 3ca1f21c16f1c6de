//! Populations and bound repair.

use mh_core::{Bounds, Population, Rng};
use proptest::{prelude::*, test_runner::RngSeed};

#[test]
fn nan_ranks_last_and_ties_go_to_the_lowest_index() {
    let mut population = Population::empty(1);
    for value in [f64::NAN, 2.0, 0.0, -0.0, f64::INFINITY] {
        population.push(&[population.len() as f64], value);
    }
    let mut order = Vec::new();
    population.rank(&mut order);
    assert_eq!((&order[..], population.best(), population.worst()), (&[2, 3, 1, 0, 4][..], 2, 0));

    let mut elite = population.clone();
    elite.gather(&population, order[..3].iter().copied());
    elite.swap_remove(0);
    assert_eq!((elite.coordinates(), elite.values()), (&[1.0, 3.0][..], &[2.0, 0.0][..]));
    elite.clone_from(&population);
    assert_eq!(elite.coordinates(), [0.0, 1.0, 2.0, 3.0, 4.0]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn repairs_move_the_stray_coordinates_alone(
        point in prop::collection::vec(prop_oneof![9 => -3.0..3.0, 1 => Just(f64::NAN)], 1..200)
    ) {
        let bounds = Bounds::cube(point.len(), -1.0, 2.0).unwrap();
        let points = point.repeat(2);
        let [mut clamped, mut redrawn, mut halved] = [(); 3].map(|()| points.clone());
        let parents: Vec<f64> = (0..points.len()).map(|k| k as f64 / 400.0).collect();
        bounds.clamp(&mut clamped);
        bounds.redraw(&mut redrawn, &mut Rng::new(0));
        bounds.midpoint(&mut halved, &parents);
        for (k, &x) in points.iter().enumerate() {
            if (-1.0..=2.0).contains(&x) {
                prop_assert_eq!([clamped[k], redrawn[k], halved[k]], [x; 3]);
            } else {
                let crossed = if x > 2.0 { 2.0 } else { -1.0 };
                prop_assert_eq!([clamped[k], halved[k]], [crossed, (parents[k] + crossed) / 2.0]);
                prop_assert!(-1.0 < redrawn[k] && redrawn[k] < 2.0);
            }
        }
    }
}
