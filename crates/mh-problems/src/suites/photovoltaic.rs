//! Fits of a diode circuit to a measured curve of current against voltage, as the program of Gao,
//! Wang, Tao, Jin, Dai and Cheng (2021) computes them.

use mh_core::Bounds;
use mh_simd::{Lanes, exp};

use crate::{
    definition::{Definition, Facts, Minimum, Protocol},
    dims::Dims,
    formula::{Coordinates, Layout, OnLanes},
};

pub(crate) static SUITE: Definition = Definition {
    name: "photovoltaic",
    title: "Photovoltaic models",
    count: FUNCTIONS.len() as u32,
    pack: None,
    protocol: Protocol { runs: 30, budget: |_| 50_000, prints_values: true, ..Protocol::USUAL },
    describe,
    cost: |_, dim| 15.0 * (dim - 3) as f64,
    build: |request, _| {
        let circuit = FUNCTIONS[request.number as usize - 1].1;
        Ok(circuit.over(circuit.bounds()))
    },
};

// The values that the literature uses. Today's would move the best points, and F2's minimum.
const BOLTZMANN: f64 = 1.380_650_3e-23;
const ELEMENTARY_CHARGE: f64 = 1.602_176_46e-19;

/// The photocurrent, the first diode's saturation current, the series and shunt resistances and the
/// first diode's ideality factor; then the saturation current and the factor of each other diode.
const VARIABLES: [&str; 9] =
    ["Iph (A)", "I1 (A)", "Rs (ohm)", "Rsh (ohm)", "n1", "I2 (A)", "n2", "I3 (A)", "n3"];
/// Where each diode has its saturation current and its ideality factor among the variables.
const DIODES: [(usize, usize); 3] = [(1, 4), (5, 6), (7, 8)];

/// Each function's name, its circuit, and its best known value.
const FUNCTIONS: [(&str, Circuit, f64); 6] = [
    ("RTC France cell, one diode", Circuit { device: &RTC_FRANCE, diodes: 1 }, 9.8602187789178e-4),
    ("RTC France cell, two diodes", Circuit { device: &RTC_FRANCE, diodes: 2 }, 9.8248485178543e-4),
    (
        "RTC France cell, three diodes",
        Circuit { device: &RTC_FRANCE, diodes: 3 },
        9.8248485178543e-4,
    ),
    ("Photowatt-PWP201 module", Circuit { device: &PWP201, diodes: 1 }, 2.4250748680953e-3),
    ("STP6-120/36 module", Circuit { device: &STP6, diodes: 1 }, 1.6600603125086e-2),
    ("STM6-40/36 module", Circuit { device: &STM6, diodes: 1 }, 1.7298137099408e-3),
];

fn describe(number: u32) -> Facts {
    let (name, circuit, best) = FUNCTIONS[number as usize - 1];
    Facts {
        variables: &VARIABLES[..circuit.dim()],
        form: Some(
            "The value is the root mean square of the circuit equation's residuals, with the \
             measured current on both sides. The variables are those of one cell.",
        ),
        ..Facts::new(name, Dims::Fixed(circuit.dim()), Minimum::Known(best))
    }
}

/// A model of a measured device, for drawing its curve.
#[derive(Clone, Copy, Debug)]
pub struct Circuit {
    device: &'static Device,
    diodes: usize,
}

impl Circuit {
    /// That of the suite's function with this number.
    pub fn of(number: u32) -> Option<Self> {
        FUNCTIONS.get((number as usize).checked_sub(1)?).map(|function| function.1)
    }

    /// Pairs of volts and amperes, by rising voltage.
    pub fn measured(self) -> &'static [(f64, f64)] {
        self.device.measured
    }

    /// The current that solves the circuit equation at `voltage`, with the variables `x`.
    ///
    /// There is none if `x` has the wrong length, or if the current would exceed a kiloampere.
    pub fn current(self, x: &[f64], voltage: f64) -> Option<f64> {
        let x = (x.len() == self.dim()).then(|| std::array::from_fn(|k| x[k.min(x.len() - 1)]))?;
        let equation = Equation::<f64>::new(self, x);
        // The residual falls as the current rises, so bisection finds its one zero.
        let (mut low, mut high) = (-1e3, 1e3);
        let is_too_low = |current: f64| equation.residual(voltage, current) > 0.0;
        if !is_too_low(low) || is_too_low(high) {
            return None;
        }
        for _ in 0..64 {
            let middle = f64::midpoint(low, high);
            *(if is_too_low(middle) { &mut low } else { &mut high }) = middle;
        }
        Some(low)
    }

    fn dim(self) -> usize {
        3 + 2 * self.diodes
    }

    fn bounds(self) -> Bounds {
        let [photocurrent, saturation, series, shunt, ideality] = self.device.upper;
        let diode = [(0.0, saturation), (1.0, ideality)];
        let first = [(0.0, photocurrent), diode[0], (0.0, series), (0.0, shunt), diode[1]];
        let intervals = first.into_iter().chain(diode.into_iter().cycle());
        Bounds::new(intervals.take(self.dim())).expect("these bounds are valid")
    }
}

impl OnLanes for Circuit {
    #[inline(always)]
    fn value<L: Layout>(&self, x: Coordinates<L>, _: &mut [f64]) -> L::V {
        let mut variables = [L::V::from(1.0); VARIABLES.len()];
        for (k, variable) in variables.iter_mut().enumerate().take(x.len()) {
            *variable = x.get(k);
        }
        let equation = Equation::new(*self, variables);
        let mut sum = L::V::from(0.0);
        for &(voltage, current) in self.measured() {
            sum = sum + equation.residual(voltage, current).squared();
        }
        (sum / self.measured().len() as f64).sqrt()
    }
}

/// A circuit with its variables put in.
struct Equation<V> {
    circuit: Circuit,
    photocurrent: V,
    series_resistance: V,
    shunt_conductance: V,
    /// Each diode's saturation current, and 1/(n·Vt).
    diodes: [(V, V); DIODES.len()],
}

impl<V: Lanes> Equation<V> {
    #[inline(always)]
    fn new(circuit: Circuit, x: [V; VARIABLES.len()]) -> Self {
        let thermal_voltage = BOLTZMANN * (273.15 + circuit.device.celsius) / ELEMENTARY_CHARGE;
        let one = V::from(1.0);
        let mut diodes = [(one, one); DIODES.len()];
        for (diode, (saturation, ideality)) in diodes.iter_mut().zip(DIODES) {
            *diode = (x[saturation], one / (x[ideality] * thermal_voltage));
        }
        let (photocurrent, series_resistance, shunt_conductance) = (x[0], x[2], one / x[3]);
        Self { circuit, photocurrent, series_resistance, shunt_conductance, diodes }
    }

    /// By how much the circuit would give more than `current`, if that were flowing.
    #[inline(always)]
    fn residual(&self, voltage: f64, current: f64) -> V {
        let u = self.series_resistance * current + voltage / self.circuit.device.cells;
        let mut given = self.photocurrent;
        for &(saturation, steepness) in &self.diodes[..self.circuit.diodes] {
            given = given - saturation * (exp(u * steepness) - 1.0);
        }
        given - u * self.shunt_conductance - current
    }
}

#[derive(Debug)]
struct Device {
    /// In series.
    cells: f64,
    celsius: f64,
    /// The upper bounds of the first five [`VARIABLES`].
    upper: [f64; 5],
    measured: &'static [(f64, f64)],
}

/// A 57 mm silicon cell, from Easwarakhanthan, Bottin, Bouhouch and Boutrit (1986).
#[rustfmt::skip]
const RTC_FRANCE: Device = Device {
    cells: 1.0,
    celsius: 33.0,
    upper: [1.0, 1e-6, 0.5, 100.0, 2.0],
    measured: &[
        (-0.2057, 0.7640), (-0.1291, 0.7620), (-0.0588, 0.7605), (0.0057, 0.7605),
        (0.0646, 0.7600), (0.1185, 0.7590), (0.1678, 0.7570), (0.2132, 0.7570),
        (0.2545, 0.7555), (0.2924, 0.7540), (0.3269, 0.7505), (0.3585, 0.7465),
        (0.3873, 0.7385), (0.4137, 0.7280), (0.4373, 0.7065), (0.4590, 0.6755),
        (0.4784, 0.6320), (0.4960, 0.5730), (0.5119, 0.4990), (0.5265, 0.4130),
        (0.5398, 0.3165), (0.5521, 0.2120), (0.5633, 0.1035), (0.5736, -0.0100),
        (0.5833, -0.1230), (0.5900, -0.2100),
    ],
};

/// From the same paper.
#[rustfmt::skip]
const PWP201: Device = Device {
    cells: 36.0,
    celsius: 45.0,
    upper: [2.0, 5e-5, 2.0, 2000.0, 50.0],
    measured: &[
        (0.1248, 1.0315), (1.8093, 1.0300), (3.3511, 1.0260), (4.7622, 1.0220),
        (6.0538, 1.0180), (7.2364, 1.0155), (8.3189, 1.0140), (9.3097, 1.0100),
        (10.2163, 1.0035), (11.0449, 0.9880), (11.8018, 0.9630), (12.4929, 0.9255),
        (13.1231, 0.8725), (13.6983, 0.8075), (14.2221, 0.7265), (14.6995, 0.6345),
        (15.1346, 0.5345), (15.5311, 0.4275), (15.8929, 0.3185), (16.2229, 0.2085),
        (16.5241, 0.1010), (16.7987, -0.0080), (17.0499, -0.1110), (17.2793, -0.2090),
        (17.4885, -0.3030),
    ],
};

/// Polycrystalline, credited to Tong and Pora (2016). The current does rise from 7.42 to 7.44.
#[rustfmt::skip]
const STP6: Device = Device {
    cells: 36.0,
    celsius: 55.0,
    upper: [8.0, 5e-5, 0.36, 1500.0, 50.0],
    measured: &[
        (0.00, 7.48), (9.06, 7.45), (9.74, 7.42), (10.32, 7.44),
        (11.17, 7.41), (11.81, 7.38), (12.36, 7.37), (12.74, 7.34),
        (13.16, 7.29), (13.59, 7.23), (14.17, 7.10), (14.58, 6.97),
        (14.93, 6.83), (15.39, 6.58), (15.71, 6.36), (16.08, 6.00),
        (16.34, 5.75), (16.76, 5.27), (16.90, 5.07), (17.10, 4.79),
        (17.25, 4.56), (17.41, 4.29), (17.65, 3.83), (19.21, 0.00),
    ],
};

/// Monocrystalline, credited to the same paper.
#[rustfmt::skip]
const STM6: Device = Device {
    cells: 36.0,
    celsius: 51.0,
    upper: [2.0, 5e-5, 0.36, 1000.0, 60.0],
    measured: &[
        (0.000, 1.663), (0.118, 1.663), (2.237, 1.661), (5.434, 1.653),
        (7.260, 1.650), (9.680, 1.645), (11.590, 1.640), (12.600, 1.636),
        (13.370, 1.629), (14.090, 1.619), (14.880, 1.597), (15.590, 1.581),
        (16.400, 1.542), (16.710, 1.524), (16.980, 1.500), (17.130, 1.485),
        (17.320, 1.465), (17.910, 1.388), (19.080, 1.118), (21.020, 0.000),
    ],
};
