//! The maps themselves.

use std::{
    f64::consts::{PI, TAU},
    fmt,
    str::FromStr,
};

use libm::{acos, cos, floor, sin};
use mh_core::{Reading, Rng, UnknownName};
use serde::{Deserialize, Serialize};

use crate::Stream;

/// A chaotic map of the open interval (0, 1), as Xu et al. (IEEE Access 9, 2021) define it.
///
/// [`formula`](Self::formula) gives each one's rule. The signed maps are folded into the interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Map {
    /// Map 1, which crowds towards both ends.
    Logistic,
    /// Map 2, the piecewise linear chaotic map. The paper misprints its quotient as a product.
    Pwlcm,
    /// Map 3.
    Singer,
    /// Map 4.
    Sine,
    /// Map 5, the continued-fraction map.
    Gauss,
    /// Map 6.
    Tent,
    /// Map 7.
    Bernoulli,
    /// Map 8 as printed.
    Chebyshev,
    /// Map 8 as the authors' lab codes it, with cos⁻¹ read as a reciprocal. It fits their tables.
    LabChebyshev,
    /// Map 9.
    Circle,
    /// Map 10.
    Cubic,
    /// Map 11, which never falls below 0.48.
    Sinusoidal,
    /// Map 12, the iterative chaotic map with infinite collapses.
    Icmic,
    /// No map: independent uniform draws. This is the control that shows whether chaos matters.
    Uniform,
}

impl Map {
    /// Maps 1 to 12 as they stand behind the published tables.
    pub const TWELVE: [Self; 12] = {
        use Map::*;
        [
            Logistic,
            Pwlcm,
            Singer,
            Sine,
            Gauss,
            Tent,
            Bernoulli,
            LabChebyshev,
            Circle,
            Cubic,
            Sinusoidal,
            Icmic,
        ]
    };

    /// The twelve, then the printed Chebyshev map and the uniform control.
    pub fn all() -> impl Iterator<Item = Self> {
        Self::TWELVE.into_iter().chain([Self::Chebyshev, Self::Uniform])
    }

    /// The map as the papers print it, which differs for [`LabChebyshev`](Self::LabChebyshev) only.
    #[must_use]
    pub fn as_printed(self) -> Self {
        if self == Self::LabChebyshev { Self::Chebyshev } else { self }
    }

    /// The map under a reading: [as printed](Self::as_printed) in the `text` reading, else itself.
    #[must_use]
    pub fn as_read(self, reading: Reading) -> Self {
        if reading == Reading::Text { self.as_printed() } else { self }
    }

    /// The name used in parameters, such as `lab-chebyshev`.
    pub fn name(self) -> &'static str {
        self.describe().0
    }

    /// The next value in terms of the present one, z.
    pub fn formula(self) -> &'static str {
        self.describe().1
    }

    fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::Logistic => ("logistic", "4z(1 − z)"),
            Self::Pwlcm => ("pwlcm", "z/0.7 if z < 0.7, else (1 − z)/0.3"),
            Self::Singer => ("singer", "1.073(7.86z − 23.31z² + 28.75z³ − 13.302875z⁴)"),
            Self::Sine => ("sine", "sin πz"),
            Self::Gauss => ("gauss", "1/z mod 1"),
            Self::Tent => ("tent", "z/0.4 if z ≤ 0.4, else (1 − z)/0.6"),
            Self::Bernoulli => ("bernoulli", "z/0.6 if z ≤ 0.6, else (z − 0.6)/0.4"),
            Self::Chebyshev => ("chebyshev", "|cos(5 arccos z)|"),
            Self::LabChebyshev => ("lab-chebyshev", "|cos(5/cos z)|"),
            Self::Circle => ("circle", "(z + 0.5 − (2.2/2π) sin 2πz) mod 1"),
            Self::Cubic => ("cubic", "2.59z(1 − z²)"),
            Self::Sinusoidal => ("sinusoidal", "2.3z² sin πz"),
            Self::Icmic => ("icmic", "|sin(70/z)|"),
            Self::Uniform => ("uniform", "a fresh uniform draw: the control without chaos"),
        }
    }

    /// The published starting value z₀.
    pub fn seed(self) -> f64 {
        match self {
            Self::Pwlcm => 0.002,
            Self::Cubic => 0.242,
            Self::Sinusoidal => 0.74,
            _ => 0.152,
        }
    }

    /// A random starting value from which the orbit neither escapes nor dies away.
    pub fn random_seed(self, rng: &mut Rng) -> f64 {
        match self {
            Self::Sinusoidal => rng.between(0.45, 0.92),
            _ => rng.between(0.01, 0.99),
        }
    }

    /// The value after `z`, strictly inside (0, 1).
    ///
    /// Rounding can land an orbit on an end or a fixed point, where it would stay for ever. It
    /// then restarts from a [`random_seed`](Self::random_seed). A [`Stream`] also escapes cycles.
    #[inline]
    pub fn step(self, z: f64, rng: &mut Rng) -> f64 {
        let fraction = |v: f64| v - floor(v);
        let next = match self {
            Self::Logistic => 4.0 * z * (1.0 - z),
            Self::Pwlcm if z < 0.7 => z / 0.7,
            Self::Pwlcm => (1.0 - z) / (1.0 - 0.7),
            Self::Singer => 1.073 * z * (7.86 + z * (-23.31 + z * (28.75 - 13.302875 * z))),
            Self::Sine => sin(PI * z),
            Self::Gauss => fraction(1.0 / z),
            Self::Tent if z <= 0.4 => z / 0.4,
            Self::Tent => (1.0 - z) / (1.0 - 0.4),
            Self::Bernoulli if z <= 0.6 => z / 0.6,
            Self::Bernoulli => (z - 0.6) / 0.4,
            Self::Chebyshev => cos(5.0 * acos(z)).abs(),
            Self::LabChebyshev => cos(5.0 / cos(z)).abs(),
            Self::Circle => fraction(z + 0.5 - 2.2 / TAU * sin(TAU * z)),
            Self::Cubic => 2.59 * z * (1.0 - z * z),
            Self::Sinusoidal => 2.3 * z * z * sin(PI * z),
            Self::Icmic => sin(70.0 / z).abs(),
            Self::Uniform => rng.uniform(),
        };
        if next > 0.0 && next < 1.0 && next != z { next } else { self.random_seed(rng) }
    }

    /// The endless orbit z₁, z₂, … from the published seed. `rng` serves restarts and `Uniform`.
    pub fn orbit(self, mut rng: Rng) -> impl Iterator<Item = f64> {
        let mut stream = Stream::starting_at(self, self.seed());
        std::iter::repeat_with(move || stream.advance(&mut rng))
    }
}

impl fmt::Display for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Map {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        Self::all()
            .find(|map| map.name().eq_ignore_ascii_case(name.trim()))
            .ok_or_else(|| UnknownName::new("map", name, Self::all().map(Self::name)))
    }
}
