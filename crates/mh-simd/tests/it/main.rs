//! Each function against the standard library, and each back end against the others.

use std::f64::consts::{FRAC_PI_2, TAU};

use mh_simd::{Backend, Kernel, Lanes, MAX_WIDTH, Twin};

const TOLERANCE: f64 = 4e-16;
const SPECIAL: [f64; 16] = [
    0.0,
    -0.0,
    1.0,
    -1.0,
    0.5,
    0.25,
    5e-324,
    1e-310,
    f64::MIN_POSITIVE,
    f64::MAX,
    f64::MIN,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::NAN,
    709.78,
    -745.13,
];

/// Evenly spread, and never on a grid.
fn spread(low: f64, high: f64) -> impl Iterator<Item = f64> {
    (0..20_000).map(move |k| low + (high - low) * (f64::from(k) * 0.618_033_988_749_894_9).fract())
}

fn magnitudes(low: f64, high: f64) -> impl Iterator<Item = f64> {
    spread(low, high).flat_map(|power| [10f64.powf(power), -(10f64.powf(power))])
}

fn same(a: f64, b: f64) -> bool {
    a.to_bits() == b.to_bits() || (a.is_nan() && b.is_nan())
}

fn close(ours: f64, expected: f64, tolerance: f64) -> bool {
    ours == expected
        || same(ours, expected)
        || (expected.is_finite() && (ours - expected).abs() <= tolerance)
}

/// Each input with its result, which lanes and plain loops on every back end must agree on.
macro_rules! results {
    ($inputs:expr, |$x:ident| $formula:expr) => {{
        struct Apply<'a>(&'a mut [f64]);
        impl Kernel for Apply<'_> {
            type Output = ();
            #[inline(always)]
            fn run<V: Lanes>(self) {
                for chunk in self.0.chunks_exact_mut(V::WIDTH) {
                    let $x = V::load(chunk);
                    $formula.store(chunk);
                }
            }
        }
        let inputs: Vec<f64> = $inputs.collect();
        assert_eq!(inputs.len() % (2 * MAX_WIDTH), 0);
        let mut plain = inputs.clone();
        Apply(&mut plain).run::<f64>();
        let mut twins = inputs.clone();
        Apply(&mut twins).run::<Twin<f64>>();
        assert!(twins.iter().zip(&plain).all(|(&a, &b)| same(a, b)));
        for backend in Backend::available() {
            let (mut lanes, mut looped) = (inputs.clone(), inputs.clone());
            backend.scope(|| {
                mh_simd::dispatch(Apply(&mut lanes));
                mh_simd::vectorized(
                    #[inline(always)]
                    || Apply(&mut looped).run::<f64>(),
                );
            });
            for (k, x) in inputs.iter().enumerate() {
                assert!(
                    same(lanes[k], plain[k]) && same(looped[k], plain[k]),
                    "{backend} at {x:e}"
                );
            }
        }
        inputs.into_iter().zip(plain)
    }};
}

fn angles() -> impl Iterator<Item = f64> {
    let quarters = (-400..400).map(|k| f64::from(k) * FRAC_PI_2);
    let special = SPECIAL.into_iter().map(|x| if x.abs() == f64::MAX { 2.0 } else { x });
    spread(-10.0, 10.0).chain(magnitudes(-20.0, 12.0)).chain(quarters).chain(special)
}

#[test]
fn sine_and_cosine_match_std() {
    let sines = results!(angles(), |x| mh_simd::sin(x));
    for (x, ours) in sines.chain(results!(angles(), |x| mh_simd::sin_cos(x).0)) {
        assert!(close(ours, x.sin(), TOLERANCE * x.abs().min(1.0)), "sin {x:e} = {ours:e}");
    }
    let cosines = results!(angles(), |x| mh_simd::cos(x));
    for (x, ours) in cosines.chain(results!(angles(), |x| mh_simd::sin_cos(x).1)) {
        assert!(close(ours, x.cos(), TOLERANCE), "cos {x:e} = {ours:e}");
    }
}

#[test]
fn sine_and_cosine_stay_within_one_at_peaks_and_huge_angles() {
    let inputs = || magnitudes(12.0, 308.0).chain(spread(FRAC_PI_2 - 1e-7, FRAC_PI_2 + 1e-7));
    let sines = results!(inputs(), |x| mh_simd::sin(x));
    for (x, ours) in sines.chain(results!(inputs(), |x| mh_simd::cos(x))) {
        assert!(ours.abs() <= 1.0, "{ours} at {x:e}");
    }
}

#[test]
fn turns_match_std_at_any_magnitude() {
    // Reducing to an eighth of a turn keeps the reference's own rounding small.
    let reference = |x: f64| {
        let fraction = x % 1.0;
        let quarters = (4.0 * fraction).round();
        let (sin, cos) = (TAU * (fraction - quarters / 4.0)).sin_cos();
        [(sin, cos), (cos, -sin), (-sin, -cos), (-cos, sin)][quarters.rem_euclid(4.0) as usize]
    };
    let inputs = || angles().chain(magnitudes(10.0, 20.0)).chain(SPECIAL);
    let sines = results!(inputs(), |x| mh_simd::sin_turns(x));
    for (x, ours) in sines.chain(results!(inputs(), |x| mh_simd::sin_cos_turns(x).0)) {
        assert!(close(ours, reference(x).0, TOLERANCE), "sin at {x:e} turns = {ours:e}");
    }
    let cosines = results!(inputs(), |x| mh_simd::cos_turns(x));
    for (x, ours) in cosines.chain(results!(inputs(), |x| mh_simd::sin_cos_turns(x).1)) {
        assert!(close(ours, reference(x).1, TOLERANCE), "cos at {x:e} turns = {ours:e}");
    }
    assert_eq!([0.0, 1e-10, 0.5, 7.0].map(mh_simd::cos_turns), [1.0, 1.0, -1.0, 1.0]);
}

#[test]
fn exponential_matches_std() {
    let inputs = spread(-750.0, 715.0).chain(magnitudes(-20.0, 5.0)).chain(SPECIAL);
    for (x, ours) in results!(inputs, |x| mh_simd::exp(x)) {
        assert!(close(ours, x.exp(), TOLERANCE * x.exp() + 5e-324), "exp {x:e} = {ours:e}");
    }
    assert_eq!([0.0, f64::NEG_INFINITY].map(mh_simd::exp), [1.0, 0.0]);
}

#[test]
fn logarithm_matches_std() {
    let near_one = magnitudes(-16.0, 0.0).map(|x| 1.0 + x);
    let inputs = magnitudes(-323.0, 308.0).chain(spread(0.0, 4.0)).chain(near_one).chain(SPECIAL);
    for (x, ours) in results!(inputs, |x| mh_simd::ln(x)) {
        assert!(close(ours, x.ln(), TOLERANCE * x.ln().abs()), "ln {x:e} = {ours:e}");
    }
}

#[test]
fn power_matches_std() {
    let check = |x: f64, y: f64, ours: f64| {
        let expected = x.powf(y);
        let tolerance = TOLERANCE * (1.0 + (y * x.ln()).abs().min(800.0)) * expected;
        assert!(close(ours, expected, tolerance + 5e-324), "{x:e}^{y:e} = {ours:e}");
    };
    let bases = || magnitudes(-300.0, 300.0).chain(spread(0.0, 4.0)).map(f64::abs);
    results!(bases(), |x| mh_simd::pow(x, 0.2)).for_each(|(x, ours)| check(x, 0.2, ours));
    results!(bases(), |x| mh_simd::pow(x, -x)).for_each(|(x, ours)| check(x, -x, ours));
    for x in [0.0, 0.5, 1.0, 2.0, f64::INFINITY, f64::NAN] {
        SPECIAL.into_iter().for_each(|y| check(x, y, mh_simd::pow(x, y)));
    }
    assert!(mh_simd::pow(-2.0, 2.0).is_nan());
}

#[test]
fn exact_operations_match_std() {
    let inputs = || magnitudes(-5.0, 20.0).chain(SPECIAL);
    assert!(results!(inputs(), |x| x.floor()).all(|(x, y)| same(y, x.floor())));
    assert!(results!(inputs(), |x| x.round_ties_even()).all(|(x, y)| same(y, x.round_ties_even())));
    assert!(results!(inputs(), |x| (-x).abs().sqrt()).all(|(x, y)| same(y, x.abs().sqrt())));
    assert!(
        results!(inputs(), |x| x.at_least(-2.0).at_most(3.0))
            .all(|(x, y)| same(y, x.clamp(-2.0, 3.0)))
    );
    // Unfused, this would be 0 everywhere.
    let mut errors = results!(spread(1.0, 2.0), |x| x.mul_add(x, -x.squared()));
    assert!(errors.any(|(_, error)| error != 0.0));
}

#[test]
fn operations_across_lanes_see_every_lane() {
    struct Check;
    impl Kernel for Check {
        type Output = ();
        fn run<V: Lanes>(self) {
            let from: Vec<f64> = (0..100).map(f64::from).collect();
            let falling = -V::load(&from);
            assert!(falling.any_less(1.5 - V::WIDTH as f64));
            assert!(!falling.any_less(1.0 - V::WIDTH as f64));

            let mut to = vec![-1.0; V::WIDTH * V::WIDTH];
            V::transpose(&from, 10, &mut to);
            for (index, &value) in to.iter().enumerate() {
                assert_eq!(value, from[index % V::WIDTH * 10 + index / V::WIDTH]);
            }
        }
    }
    Backend::available().for_each(|backend| backend.scope(|| mh_simd::dispatch(Check)));
    Check.run::<Twin<Twin<f64>>>();
}

#[test]
fn a_scope_ends_even_in_a_panic() {
    let before = Backend::current().name();
    let portable: Backend = " Portable ".parse().unwrap();
    let inside = std::panic::catch_unwind(|| portable.scope(|| panic!("{}", Backend::current())));
    assert_eq!(inside.unwrap_err().downcast_ref::<String>().unwrap(), "portable");
    assert_eq!(Backend::current().name(), before);
}

#[test]
fn an_unknown_back_end_lists_the_available_ones() {
    let message = "sse9".parse::<Backend>().unwrap_err().to_string();
    assert!(message.contains("`sse9`") && message.ends_with("portable"), "{message}");
}
