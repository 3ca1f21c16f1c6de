//! Parts of machines.

use std::f64::consts::{PI, TAU};

use libm::{acos, asin, pow};

use super::model::{
    Assessment, Design,
    Kind::{Real, Step, Whole},
    power, variables,
};

pub(super) const SPRING: Design = Design {
    name: "tension spring",
    form: "Four constraints, and a continuous number of coils.",
    names: &["d", "D", "n"],
    ranges: &[(0.05, 2.0, Real), (0.25, 1.3, Real), (2.0, 15.0, Real)],
    best: 0.01266523278832,
    assess: |x| {
        // The diameters of the wire and of the coil, and the number of active coils.
        let [wire, coil, n] = variables(x);
        let deflection = 1.0 - power(coil, 3) * n / (71_785.0 * power(wire, 4));
        let shear = (4.0 * coil * coil - wire * coil)
            / (12_566.0 * (coil * power(wire, 3) - power(wire, 4)))
            + 1.0 / (5108.0 * wire * wire)
            - 1.0;
        let surge = 1.0 - 140.45 * wire / (coil * coil * n);
        let width = (wire + coil) / 1.5 - 1.0;
        Assessment::new((n + 2.0) * coil * wire * wire, [deflection, shear, surge, width])
    },
};

pub(super) const SPEED_REDUCER: Design = Design {
    name: "speed reducer",
    form: "l2 is at least 7.3, and the constants are 7.4777 and 16.9e6. With l2 from 7.8 the \
           optimum is 2996.348, and with 7.477 and 16.91e6 it is 2994.424.",
    names: &["b", "m", "z", "l1", "l2", "d1", "d2"],
    ranges: &[
        (2.6, 3.6, Real),
        (0.7, 0.8, Real),
        (17.0, 28.0, Whole),
        (7.3, 8.3, Real),
        (7.3, 8.3, Real),
        (2.9, 3.9, Real),
        (5.0, 5.5, Real),
    ],
    best: 2994.471066147,
    assess: speed_reducer,
};

/// The weight, from the face width, the teeth's module and number, and the two shafts.
#[allow(clippy::approx_constant, reason = "the published optimum needs the rounded 0.7854")]
fn speed_reducer(x: &[f64]) -> Assessment {
    let [b, m, z, l1, l2, d1, d2] = variables(x);
    let weight = 0.7854 * b * m * m * (3.3333 * z * z + 14.9334 * z - 43.0934)
        - 1.508 * b * (d1 * d1 + d2 * d2)
        + 7.4777 * (power(d1, 3) + power(d2, 3))
        + 0.7854 * (l1 * d1 * d1 + l2 * d2 * d2);
    let ratios = [
        27.0 / (b * m * m * z),
        397.5 / (b * m * m * z * z),
        1.93 * power(l1, 3) / (m * z * power(d1, 4)),
        1.93 * power(l2, 3) / (m * z * power(d2, 4)),
        (power(745.0 * l1 / (m * z), 2) + 16.9e6).sqrt() / (110.0 * power(d1, 3)),
        (power(745.0 * l2 / (m * z), 2) + 157.5e6).sqrt() / (85.0 * power(d2, 3)),
        m * z / 40.0,
        5.0 * m / b,
        b / (12.0 * m),
        (1.5 * d1 + 1.9) / l1,
        (1.1 * d2 + 1.9) / l2,
    ];
    Assessment::new(weight, ratios.map(|ratio| ratio - 1.0))
}

pub(super) const GEAR_TRAIN: Design = Design {
    name: "gear train",
    form: "The numbers of teeth are whole. A record under 2.7e-12 comes from teeth that were not \
           rounded.",
    names: &["a", "b", "c", "d"],
    ranges: &[(12.0, 60.0, Whole); 4],
    best: 2.700857148886e-12,
    assess: |x| {
        let [a, b, c, d] = variables(x);
        Assessment::new(power(1.0 / 6.931 - b * c / (a * d), 2), [])
    },
};

pub(super) const CLUTCH: Design = Design {
    name: "multiple disc clutch",
    form: "Every variable is stepped, and the coefficient of friction is 0.5. With 0.6 the optimum \
           is 0.2352, and with nothing rounded it is 0.2598.",
    names: &["r", "R", "t", "F", "Z"],
    ranges: &[
        (60.0, 80.0, Whole),
        (90.0, 110.0, Whole),
        (1.0, 3.0, Step(0.5)),
        (600.0, 1000.0, Step(10.0)),
        (2.0, 9.0, Whole),
    ],
    best: 0.3136566105344,
    assess: clutch,
};

/// The mass in kg. The radii and the thickness are in mm, and the rest is in SI units.
fn clutch(x: &[f64]) -> Assessment {
    const ANGULAR_SPEED: f64 = 250.0 * PI / 30.0;
    let [inner, outer, thickness, force, surfaces] = variables(x);
    let ring = outer * outer - inner * inner;
    let area = PI * ring;
    let friction_radius = 2.0 / 3.0 * (power(outer, 3) - power(inner, 3)) / ring / 1000.0;
    let (pressure, speed) = (force / area, ANGULAR_SPEED * friction_radius);
    let torque = 0.5 * force * surfaces * friction_radius;
    let stopping_time = 55.0 * ANGULAR_SPEED / (torque + 3.0);
    let g = [
        20.0 + inner - outer,
        (surfaces + 1.0) * (thickness + 0.5) - 30.0,
        pressure - 1.0,
        pressure * speed - 10.0,
        speed - 10.0,
        stopping_time - 15.0,
        60.0 - torque,
        -stopping_time,
    ];
    Assessment::new(7.8e-6 * area * thickness * (surfaces + 1.0), g)
}

pub(super) const BEARING: Design = Design {
    name: "rolling element bearing",
    form: "The value is minus the load capacity, and the number of balls is whole. Capacities near \
           85,500 come from a formula that has lost its brackets.",
    names: &["m", "b", "Z", "i", "o", "k1", "k2", "epsilon", "e", "zeta"],
    ranges: &[
        (125.0, 150.0, Real),
        (10.5, 31.5, Real),
        (4.0, 50.0, Whole),
        (0.515, 0.6, Real),
        (0.515, 0.6, Real),
        (0.4, 0.5, Real),
        (0.6, 0.7, Real),
        (0.3, 0.4, Real),
        (0.02, 0.1, Real),
        (0.6, 0.85, Real),
    ],
    best: -81859.74159742,
    assess: bearing,
};

/// A bearing of 160 mm outside, 90 mm inside and 30 mm wide.
fn bearing(x: &[f64]) -> Assessment {
    // Two diameters, the number of balls, the raceways' curvatures, and five margins.
    let [pitch, ball, balls, i, o, least, most, strength, mobility, width] = variables(x);
    let gamma = ball / pitch;
    let curvatures = i * (2.0 * o - 1.0) / (o * (2.0 * i - 1.0));
    let q = 1.04 * pow((1.0 - gamma) / (1.0 + gamma), 1.72) * pow(curvatures, 0.41);
    let c = 37.91
        * pow(1.0 + pow(q, 10.0 / 3.0), -0.3)
        * pow(gamma, 0.3)
        * pow(1.0 - gamma, 1.39)
        * pow(1.0 + gamma, -1.0 / 3.0)
        * pow(2.0 * i / (2.0 * i - 1.0), 0.41);
    let size = if ball <= 25.4 { pow(ball, 1.8) } else { 3.647 * pow(ball, 1.4) };
    // The sources' law of cosines reduces to this, which has no 0/0.
    let assembly_angle = TAU - 2.0 * acos((1.5 * ball - 17.5) / (125.0 - ball));
    let g = [
        balls - 1.0 - assembly_angle / (2.0 * asin(gamma)),
        70.0 * least - 2.0 * ball,
        2.0 * ball - 70.0 * most,
        30.0 * width - ball,
        125.0 - pitch,
        pitch - 250.0 * (0.5 + mobility),
        strength * ball - (160.0 - pitch - ball) / 2.0,
        0.515 - i,
        0.515 - o,
    ];
    Assessment::new(-c * pow(balls, 2.0 / 3.0) * size, g)
}
