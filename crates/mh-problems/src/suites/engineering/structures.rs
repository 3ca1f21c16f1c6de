//! Vessels, beams and frames.

use std::f64::consts::{PI, SQRT_2};

use super::model::{
    Assessment, Design,
    Kind::{Real, Step},
    power, variables,
};

pub(super) const STEPPED_VESSEL: Design = Design {
    name: "pressure vessel, stepped",
    form: "The thicknesses are multiples of 0.0625, and L is at most 200. Records near 5885.33 \
           belong to the continuous form, and 5850.38 needs L up to 240.",
    names: &["s", "h", "R", "L"],
    ranges: &[
        (0.0625, 6.1875, Step(0.0625)),
        (0.0625, 6.1875, Step(0.0625)),
        (10.0, 200.0, Real),
        (10.0, 200.0, Real),
    ],
    best: 6059.714335048,
    assess: vessel,
};

pub(super) const CONTINUOUS_VESSEL: Design = Design {
    name: "pressure vessel, continuous",
    form: "The thicknesses are continuous, and L is at most 200. With L up to 240 the optimum is \
           5804.38.",
    ranges: &[(0.0, 99.0, Real), (0.0, 99.0, Real), (10.0, 200.0, Real), (10.0, 200.0, Real)],
    best: 5885.332773616,
    ..STEPPED_VESSEL
};

/// The cost, from the thicknesses of the shell and the head, the inner radius and the length.
fn vessel(x: &[f64]) -> Assessment {
    let [s, h, r, l] = variables(x);
    let cost = 0.6224 * s * r * l + 1.7781 * h * r * r + 3.1661 * s * s * l + 19.84 * s * s * r;
    let volume = 1_296_000.0 - PI * r * r * l - 4.0 / 3.0 * PI * power(r, 3);
    Assessment::new(cost, [0.0193 * r - s, 0.00954 * r - h, volume, l - 240.0])
}

pub(super) const COELLOS_BEAM: Design = Design {
    name: "welded beam, Coello's",
    form: "Coello's form (2000), with seven constraints. Records of 1.6952 and 1.6702 have l²/4 \
           for l²/12 in the polar moment, and break this form's shear limit.",
    names: &["h", "l", "t", "b"],
    ranges: &[(0.1, 2.0, Real), (0.1, 10.0, Real), (0.1, 10.0, Real), (0.1, 2.0, Real)],
    best: 1.724852308597,
    assess: |x| {
        let [h, l, t, b] = variables(x);
        let beam = WeldedBeam::new(x, 2.0 * SQRT_2);
        let stiffness = 4.013 * 30e6 / (6.0 * 196.0);
        let buckling = stiffness * t * power(b, 3) * (1.0 - t * 0.625f64.sqrt() / 28.0);
        let g = [
            beam.shear - 13_600.0,
            beam.bending - 30_000.0,
            h - b,
            0.10471 * h * h + 0.04811 * t * b * (14.0 + l) - 5.0,
            0.125 - h,
            beam.deflection - 0.25,
            6000.0 - buckling,
        ];
        Assessment::new(beam.cost, g)
    },
};

pub(super) const DEBS_BEAM: Design = Design {
    name: "welded beam, Deb's",
    form: "Deb's form (1991), with five constraints and half the polar moment of Coello's. \
           Records near 1.72 belong to Coello's form.",
    names: &["h", "l", "t", "b"],
    ranges: &[(0.125, 5.0, Real), (0.1, 10.0, Real), (0.1, 10.0, Real), (0.125, 5.0, Real)],
    best: 2.380956485854,
    assess: |x| {
        let [h, _, t, b] = variables(x);
        let beam = WeldedBeam::new(x, SQRT_2);
        let buckling = 64_746.022 * t * power(b, 3) * (1.0 - 0.028_234_6 * t);
        let g = [
            beam.shear - 13_600.0,
            beam.bending - 30_000.0,
            h - b,
            6000.0 - buckling,
            beam.deflection - 0.25,
        ];
        Assessment::new(beam.cost, g)
    },
};

/// A bar that carries 6000 lb at 14 in from its weld.
struct WeldedBeam {
    cost: f64,
    shear: f64,
    bending: f64,
    deflection: f64,
}

impl WeldedBeam {
    /// From the weld's thickness and length, and the bar's height and width.
    fn new(x: &[f64], polar_factor: f64) -> Self {
        let [h, l, t, b] = variables(x);
        let radius = (l * l + power(h + t, 2)).sqrt() / 2.0;
        let polar_moment = polar_factor * h * l * (l * l / 12.0 + power(h + t, 2) / 4.0);
        let direct = 6000.0 / (SQRT_2 * h * l);
        let torsion = 6000.0 * (14.0 + l / 2.0) * radius / polar_moment;
        Self {
            cost: 1.10471 * h * h * l + 0.04811 * t * b * (14.0 + l),
            shear: (direct * direct + direct * torsion * l / radius + torsion * torsion).sqrt(),
            bending: 504_000.0 / (b * t * t),
            deflection: 2.1952 / (b * power(t, 3)),
        }
    }
}

pub(super) const TRUSS: Design = Design {
    name: "three-bar truss",
    form: "The form of Ray and Saini (2001), with three stress limits.",
    names: &["a", "b"],
    ranges: &[(0.0, 1.0, Real); 2],
    best: 263.8958433765,
    assess: |x| {
        let [a, b] = variables(x);
        let q = SQRT_2 * a * a + 2.0 * a * b;
        let stresses = [2.0 * (SQRT_2 * a + b) / q, 2.0 * b / q, 2.0 / (a + SQRT_2 * b)];
        Assessment::new(100.0 * (2.0 * SQRT_2 * a + b), stresses.map(|stress| stress - 2.0))
    },
};

pub(super) const CANTILEVER: Design = Design {
    name: "cantilever beam",
    form: "Five hollow sections, with the weight factor 0.0624. With 0.06224 the optimum is 1.33652.",
    names: &["x1", "x2", "x3", "x4", "x5"],
    ranges: &[(0.01, 100.0, Real); 5],
    best: 1.339956360599,
    assess: |x| {
        let bends = x.iter().zip([61.0, 37.0, 19.0, 7.0, 1.0]).map(|(&x, c)| c / power(x, 3));
        Assessment::new(0.0624 * x.iter().sum::<f64>(), [bends.sum::<f64>() - 1.0])
    },
};

pub(super) const COLUMN: Design = Design {
    name: "tubular column",
    form: "The limits are rounded to 1.59 and 47.4, and the cost factor is 9.8. Rao's own form, \
           unrounded and with 9.82, has the optimum 26.5313.",
    names: &["d", "t"],
    ranges: &[(2.0, 14.0, Real), (0.2, 0.8, Real)],
    best: 26.48636147245,
    assess: |x| {
        let [d, t] = variables(x);
        let (yielding, buckling) = (1.59 - d * t, 47.4 - d * t * (d * d + t * t));
        let g = [yielding, buckling, 2.0 / d - 1.0, d / 14.0 - 1.0, 0.2 / t - 1.0, t / 0.8 - 1.0];
        Assessment::new(9.8 * d * t + 2.0 * d, g)
    },
};

pub(super) const I_BEAM: Design = Design {
    name: "I-beam",
    form: "The area is that of the flanges and the web. Records near 0.0066 have the web's \
           thickness in place of the flange's there.",
    names: &["b", "h", "w", "t"],
    ranges: &[(10.0, 50.0, Real), (10.0, 80.0, Real), (0.9, 5.0, Real), (0.9, 5.0, Real)],
    best: 0.01307411890522,
    assess: |x| {
        let [b, h, w, t] = variables(x);
        let web = h - 2.0 * t;
        let inertia = w * power(web, 3) / 12.0
            + b * power(t, 3) / 6.0
            + 2.0 * b * t * power((h - t) / 2.0, 2);
        let stress = 180_000.0 * h
            / (w * power(web, 3) + 2.0 * b * t * (4.0 * t * t + 3.0 * h * web))
            + 15_000.0 * b / (web * power(w, 3) + 2.0 * t * power(b, 3));
        Assessment::new(5000.0 / inertia, [2.0 * b * t + w * web - 300.0, stress - 6.0])
    },
};

pub(super) const CAR: Design = Design {
    name: "car side impact",
    form: "Eleven variables, of which x8 and x9 are 0.192 or 0.345. The form with seven variables \
           is another problem.",
    names: &["x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8", "x9", "x10", "x11"],
    ranges: &{
        let (sheet, material, barrier) =
            ((0.5, 1.5, Real), (0.192, 0.345, Step(0.153)), (-30.0, 30.0, Real));
        [sheet, sheet, sheet, sheet, sheet, sheet, sheet, material, material, barrier, barrier]
    },
    best: 22.84296919913,
    assess: car,
};

/// The weight, and surfaces fitted to crash simulations.
#[rustfmt::skip]
fn car(x: &[f64]) -> Assessment {
    let [x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11] = variables(x);
    let weight = 1.98 + 4.9 * x1 + 6.67 * x2 + 6.98 * x3 + 4.01 * x4 + 1.78 * x5 + 2.73 * x7;
    Assessment::new(weight, [
        // The load on the abdomen.
        1.16 - 0.3717 * x2 * x4 - 0.00931 * x2 * x10 - 0.484 * x3 * x9 + 0.01343 * x6 * x10 - 1.0,
        // Three viscous criteria.
        0.261 - 0.0159 * x1 * x2 - 0.188 * x1 * x8 - 0.019 * x2 * x7 + 0.0144 * x3 * x5
            + 0.0008757 * x5 * x10 + 0.08045 * x6 * x9 + 0.00139 * x8 * x11
            + 0.00001575 * x10 * x11 - 0.32,
        0.214 + 0.00817 * x5 - 0.131 * x1 * x8 - 0.0704 * x1 * x9 + 0.03099 * x2 * x6
            - 0.018 * x2 * x7 + 0.0208 * x3 * x8 + 0.121 * x3 * x9 - 0.00364 * x5 * x6
            + 0.0007715 * x5 * x10 - 0.0005354 * x6 * x10 + 0.00121 * x8 * x11
            + 0.00184 * x9 * x10 - 0.02 * x2 * x2 - 0.32,
        0.74 - 0.61 * x2 - 0.163 * x3 * x8 + 0.001232 * x3 * x10 - 0.166 * x7 * x9
            + 0.227 * x2 * x2 - 0.32,
        // Three deflections of the ribs.
        28.98 + 3.818 * x3 - 4.2 * x1 * x2 + 0.0207 * x5 * x10 + 6.63 * x6 * x9 - 7.7 * x7 * x8
            + 0.32 * x9 * x10 - 32.0,
        33.86 + 2.95 * x3 + 0.1792 * x10 - 5.057 * x1 * x2 - 11.0 * x2 * x8 - 0.0215 * x5 * x10
            - 9.98 * x7 * x8 + 22.0 * x8 * x9 - 32.0,
        46.36 - 9.9 * x2 - 12.9 * x1 * x8 + 0.1107 * x3 * x10 - 32.0,
        // The pubic force.
        4.72 - 0.5 * x4 - 0.19 * x2 * x3 - 0.0122 * x4 * x10 + 0.009325 * x6 * x10
            + 0.000191 * x11 * x11 - 4.0,
        // The speeds of the B-pillar and of the front door.
        10.58 - 0.674 * x1 * x2 - 1.95 * x2 * x8 + 0.02054 * x3 * x10 - 0.0198 * x4 * x10
            + 0.028 * x6 * x10 - 9.9,
        16.45 - 0.489 * x3 * x7 - 0.843 * x5 * x6 + 0.0432 * x9 * x10 - 0.0556 * x9 * x11
            - 0.000786 * x11 * x11 - 15.7,
    ])
}
