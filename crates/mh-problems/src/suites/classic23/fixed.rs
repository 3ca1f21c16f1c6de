//! F14 to F23, which each have one dimension.

use std::f64::consts::PI;

use mh_simd::Lanes;

pub(super) struct Entry {
    pub(super) name: &'static str,
    pub(super) bounds: &'static [(f64, f64)],
    pub(super) minimum: f64,
    pub(super) value: fn(&[f64]) -> f64,
}

const fn entry(
    name: &'static str,
    bounds: &'static [(f64, f64)],
    minimum: f64,
    value: fn(&[f64]) -> f64,
) -> Entry {
    Entry { name, bounds, minimum, value }
}

pub(super) const FIXED: [Entry; 10] = [
    entry("Shekel's foxholes", &[(-65.536, 65.536); 2], 0.9980038377944502, foxholes),
    entry("Kowalik", &[(-5.0, 5.0); 4], 3.074859878056061e-4, kowalik),
    entry("six-hump camel", &[(-5.0, 5.0); 2], -1.0316284534898774, camel),
    entry("Branin", &[(-5.0, 10.0), (0.0, 15.0)], 5.0 / (4.0 * PI), branin),
    entry("Goldstein-Price", &[(-2.0, 2.0); 2], 3.0, goldstein_price),
    entry("Hartmann 3", &[(0.0, 1.0); 3], -3.8627821478207554, |x| hartmann(x, &HARTMANN_3)),
    entry("Hartmann 6", &[(0.0, 1.0); 6], -3.321995171584242, |x| hartmann(x, &HARTMANN_6)),
    entry("Shekel 5", &[(0.0, 10.0); 4], -10.153199679058227, |x| shekel(x, 5)),
    entry("Shekel 7", &[(0.0, 10.0); 4], -10.40294056681866, |x| shekel(x, 7)),
    entry("Shekel 10", &[(0.0, 10.0); 4], -10.536409816692043, |x| shekel(x, 10)),
];

fn foxholes(x: &[f64]) -> f64 {
    let sixth = |x: f64, place: u8| {
        let square = (x - (16.0 * f64::from(place) - 32.0)).squared();
        square * square * square
    };
    let hole = |j: u8| 1.0 / (f64::from(j + 1) + sixth(x[0], j % 5) + sixth(x[1], j / 5));
    1.0 / (1.0 / 500.0 + (0..25).map(hole).sum::<f64>())
}

fn kowalik(x: &[f64]) -> f64 {
    const T: [f64; 11] = [0.25, 0.5, 1.0, 2.0, 4.0, 6.0, 8.0, 10.0, 12.0, 14.0, 16.0];
    const Y: [f64; 11] =
        [0.1957, 0.1947, 0.1735, 0.16, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246];
    let miss = |(t, y): (f64, f64)| {
        let b = 1.0 / t;
        (y - x[0] * (b * b + b * x[1]) / (b * b + b * x[2] + x[3])).squared()
    };
    T.into_iter().zip(Y).map(miss).sum()
}

fn camel(x: &[f64]) -> f64 {
    let (a, b) = (x[0].squared(), x[1].squared());
    4.0 * a - 2.1 * a * a + a * a * a / 3.0 + x[0] * x[1] - 4.0 * b + 4.0 * b * b
}

fn branin(x: &[f64]) -> f64 {
    let valley = x[1] - 5.1 * x[0].squared() / (4.0 * PI * PI) + 5.0 / PI * x[0] - 6.0;
    valley.squared() + 10.0 * (1.0 - 1.0 / (8.0 * PI)) * libm::cos(x[0]) + 10.0
}

fn goldstein_price(x: &[f64]) -> f64 {
    let (a, b) = (x[0], x[1]);
    let first = 19.0 - 14.0 * a + 3.0 * a * a - 14.0 * b + 6.0 * a * b + 3.0 * b * b;
    let second = 18.0 - 32.0 * a + 12.0 * a * a + 48.0 * b - 36.0 * a * b + 27.0 * b * b;
    (1.0 + (a + b + 1.0).squared() * first) * (30.0 + (2.0 * a - 3.0 * b).squared() * second)
}

/// The steepness along each axis, and the centre, of four wells.
type Wells<const N: usize> = [([f64; N], [f64; N]); 4];

const HARTMANN_3: Wells<3> = [
    ([3.0, 10.0, 30.0], [0.3689, 0.117, 0.2673]),
    ([0.1, 10.0, 35.0], [0.4699, 0.4387, 0.747]),
    ([3.0, 10.0, 30.0], [0.1091, 0.8732, 0.5547]),
    ([0.1, 10.0, 35.0], [0.03815, 0.5743, 0.8828]),
];

const HARTMANN_6: Wells<6> = [
    ([10.0, 3.0, 17.0, 3.5, 1.7, 8.0], [0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886]),
    ([0.05, 10.0, 17.0, 0.1, 8.0, 14.0], [0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991]),
    // The usual Hartmann function has 0.1451 for 0.1415, and a lower minimum.
    ([3.0, 3.5, 1.7, 10.0, 17.0, 8.0], [0.2348, 0.1415, 0.3522, 0.2883, 0.3047, 0.665]),
    ([17.0, 8.0, 0.05, 10.0, 0.1, 14.0], [0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381]),
];

fn hartmann<const N: usize>(x: &[f64], wells: &Wells<N>) -> f64 {
    let well = |((steepness, centre), depth): (&([f64; N], [f64; N]), f64)| {
        depth * libm::exp(-(0..N).map(|k| steepness[k] * (x[k] - centre[k]).squared()).sum::<f64>())
    };
    -wells.iter().zip([1.0, 1.2, 3.0, 3.2]).map(well).sum::<f64>()
}

fn shekel(x: &[f64], count: usize) -> f64 {
    const WELLS: [([f64; 4], f64); 10] = [
        ([4.0, 4.0, 4.0, 4.0], 0.1),
        ([1.0, 1.0, 1.0, 1.0], 0.2),
        ([8.0, 8.0, 8.0, 8.0], 0.2),
        ([6.0, 6.0, 6.0, 6.0], 0.4),
        ([3.0, 7.0, 3.0, 7.0], 0.4),
        ([2.0, 9.0, 2.0, 9.0], 0.6),
        ([5.0, 5.0, 3.0, 3.0], 0.3),
        ([8.0, 1.0, 8.0, 1.0], 0.7),
        ([6.0, 2.0, 6.0, 2.0], 0.5),
        ([7.0, 3.6, 7.0, 3.6], 0.5),
    ];
    let well = |(centre, width): &([f64; 4], f64)| {
        1.0 / (x.iter().zip(centre).map(|(x, a)| (x - a).squared()).sum::<f64>() + width)
    };
    -WELLS[..count].iter().map(well).sum::<f64>()
}
