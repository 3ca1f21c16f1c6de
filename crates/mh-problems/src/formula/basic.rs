//! The basic functions from which the suites are put together. Each is 0 at its minimum.

use std::{
    f64::consts::{E, PI, TAU},
    ops::Range,
};

use mh_simd::{Lanes, cos, cos_turns, exp, pow, sin, sin_cos_turns, sin_turns};

use super::layout::{Coordinates, Layout, Table};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Basic {
    Sphere,
    BentCigar,
    Discus,
    Elliptic,
    DifferentPowers,
    Zakharov,
    /// With its minimum moved from (1, …, 1) to the origin.
    Rosenbrock,
    Rastrigin,
    /// Rastrigin's cosines alone, which are the second half of Lunacek's function.
    Ripples,
    /// The first half of Lunacek's function.
    Funnels,
    SchafferF6,
    SchafferF7,
    /// With its minimum at (1, …, 1), as CEC2017 has it.
    Levy,
    CentredLevy,
    Schwefel,
    /// Schwefel's problem 1.2.
    PrefixSums,
    Ackley,
    Weierstrass,
    Griewank,
    GriewankRosenbrock,
    Katsuura,
    HappyCat,
    HgBat,
}

impl Basic {
    /// Rough nanoseconds per coordinate, in a batch.
    pub(crate) fn cost(self) -> f64 {
        match self {
            Self::Weierstrass => 6.0,
            Self::SchafferF7 | Self::Katsuura => 3.0,
            Self::DifferentPowers => 2.0,
            Self::Schwefel | Self::SchafferF6 => 0.8,
            Self::Rastrigin | Self::Ripples | Self::Levy | Self::Ackley => 0.4,
            Self::CentredLevy | Self::Griewank | Self::GriewankRosenbrock => 0.4,
            _ => 0.1,
        }
    }

    /// The constant that goes with coordinate `k` of `n`, counted from 0.
    fn factor(self, k: usize, n: usize) -> f64 {
        let number = (k + 1) as f64;
        match self {
            Self::BentCigar if k > 0 => 1e6,
            Self::Discus if k == 0 => 1e6,
            Self::Elliptic => libm::pow(10.0, 6.0 * progress(k, n)),
            Self::DifferentPowers | Self::Katsuura => number,
            Self::Zakharov => 0.5 * number,
            Self::Griewank => 1.0 / (TAU * number.sqrt()),
            _ => 1.0,
        }
    }
}

/// From 0 at the first of `n` coordinates to 1 at the last.
pub(crate) fn progress(k: usize, n: usize) -> f64 {
    k as f64 / (n - 1).max(1) as f64
}

/// A basic function of some consecutive coordinates, with its constants worked out.
pub(crate) struct Term {
    basic: Basic,
    range: Range<usize>,
    weight: f64,
    factors: Table,
    /// 10 / n^1.2, for Katsuura's function.
    exponent: f64,
}

impl Term {
    pub(crate) fn new(basic: Basic, range: Range<usize>) -> Self {
        let n = range.len();
        let factors = (0..n).map(|k| basic.factor(k, n)).collect();
        Self { basic, range, weight: 1.0, factors, exponent: 10.0 / libm::pow(n as f64, 1.2) }
    }

    /// [`Basic::Funnels`] of the coordinates times these factors.
    pub(crate) fn funnels(range: Range<usize>, factors: Table) -> Self {
        Self { factors, ..Self::new(Basic::Funnels, range) }
    }

    pub(crate) fn weighted(self, weight: f64) -> Self {
        Self { weight, ..self }
    }

    pub(super) fn end(&self) -> usize {
        self.range.end
    }

    #[inline(always)]
    pub(super) fn value<L: Layout>(&self, buffer: &[f64]) -> L::V {
        let (z, factors) = (Coordinates::<L>::new(buffer, self.range.clone()), &self.factors);
        let value = match self.basic {
            Basic::Sphere | Basic::BentCigar | Basic::Discus | Basic::Elliptic => {
                weighted_squares(z, factors)
            }
            Basic::DifferentPowers => different_powers(z, factors),
            Basic::Zakharov => zakharov(z, factors),
            Basic::Rosenbrock => rosenbrock(z),
            Basic::Rastrigin => rastrigin(z, 1.0),
            Basic::Ripples => rastrigin(z, 0.0),
            Basic::Funnels => funnels(z, factors),
            Basic::SchafferF6 => schaffer_f6(z),
            Basic::SchafferF7 => schaffer_f7(z),
            Basic::Levy | Basic::CentredLevy => {
                levy(z, if self.basic == Basic::Levy { -0.25 } else { 0.0 })
            }
            Basic::Schwefel => schwefel(z),
            Basic::PrefixSums => prefix_sums(z),
            Basic::Ackley => ackley(z),
            Basic::Weierstrass => weierstrass(z, 21),
            Basic::Griewank => griewank(z, factors),
            Basic::GriewankRosenbrock => griewank_rosenbrock(z),
            Basic::Katsuura => katsuura(z, factors, self.exponent),
            Basic::HappyCat | Basic::HgBat => cat_or_bat(z, self.basic),
        };
        value * self.weight
    }
}

#[inline(always)]
pub(crate) fn weighted_squares<L: Layout>(z: Coordinates<L>, weights: &Table) -> L::V {
    let mut sum = 0.0.into();
    for at in z.walk() {
        at.add(&mut sum, at.value().squared() * at.entry(weights));
    }
    sum
}

#[inline(always)]
pub(crate) fn different_powers<L: Layout>(z: Coordinates<L>, powers: &Table) -> L::V {
    let mut sum = 0.0.into();
    for at in z.walk() {
        at.add(&mut sum, pow(at.value().abs(), at.entry(powers)));
    }
    sum
}

#[inline(always)]
fn zakharov<L: Layout>(z: Coordinates<L>, half_numbers: &Table) -> L::V {
    let [mut squares, mut q] = [0.0.into(); 2];
    for at in z.walk() {
        at.add(&mut squares, at.value().squared());
        at.add(&mut q, at.value() * at.entry(half_numbers));
    }
    squares + q.squared() + q.squared().squared()
}

/// 100(u² − v)² + (u − 1)², where u = z + 1 and v = next + 1.
#[inline(always)]
pub(crate) fn valley<V: Lanes>(z: V, next: V) -> V {
    z.mul_add(z + 2.0, -next).squared().mul_add(100.0, z.squared())
}

#[inline(always)]
pub(crate) fn rosenbrock<L: Layout>(z: Coordinates<L>) -> L::V {
    let mut sum = 0.0.into();
    for at in z.pairs() {
        at.add(&mut sum, valley(at.value(), at.next()));
    }
    sum
}

#[inline(always)]
pub(crate) fn rastrigin<L: Layout>(z: Coordinates<L>, bowl: f64) -> L::V {
    let mut sum = 0.0.into();
    for at in z.walk() {
        let z = at.value();
        at.add(&mut sum, cos_turns(z).mul_add(-10.0, z.squared() * bowl) + 10.0);
    }
    sum
}

#[inline(always)]
pub(crate) fn funnels<L: Layout>(z: Coordinates<L>, factors: &Table) -> L::V {
    let n = z.len() as f64;
    let c = 1.0 - 1.0 / (2.0 * (n + 20.0).sqrt() - 8.2);
    let mu = -(5.25 / c).sqrt();
    let [mut near, mut far] = [0.0.into(); 2];
    for at in z.walk() {
        let t = at.value() * at.entry(factors);
        at.add(&mut near, t.squared());
        at.add(&mut far, (t + (2.5 - mu)).squared());
    }
    near.at_most(far.mul_add(c, n))
}

#[inline(always)]
fn schaffer_f6<L: Layout>(z: Coordinates<L>) -> L::V {
    #[inline(always)]
    fn term<V: Lanes>(z: V, next: V) -> V {
        let q = z.mul_add(z, next.squared());
        // sin² r − ½ = −½ cos 2r.
        cos_turns(q.sqrt() * (1.0 / PI)) * -0.5 / q.mul_add(0.001, 1.0).squared() + 0.5
    }
    let mut sum = 0.0.into();
    for at in z.pairs() {
        at.add(&mut sum, term(at.value(), at.next()));
    }
    sum + term(z.get(z.len() - 1), z.get(0))
}

#[inline(always)]
pub(crate) fn schaffer_f7<L: Layout>(z: Coordinates<L>) -> L::V {
    let mut sum = 0.0.into();
    for at in z.pairs() {
        let q = at.value().mul_add(at.value(), at.next().squared());
        // 1 + sin² a = 1.5 − ½ cos 2a.
        let wave = cos_turns(pow(q, 0.1) * (50.0 / PI)).mul_add(-0.5, 1.5);
        at.add(&mut sum, q.sqrt().sqrt() * wave);
    }
    (sum / (z.len() - 1) as f64).squared()
}

#[inline(always)]
fn levy<L: Layout>(z: Coordinates<L>, offset: f64) -> L::V {
    // Each `d` is w − 1, where w = 1 + z/4 + offset.
    let first = z.get(0).mul_add(0.25, offset);
    let mut sum = sin_turns(first * 0.5).squared();
    for at in z.pairs() {
        let d = at.value().mul_add(0.25, offset);
        // 1 + 10 sin²(πw + 1) = 6 − 5 cos(2πd + 2).
        at.add(&mut sum, d.squared() * cos_turns(d + 1.0 / PI).mul_add(-5.0, 6.0));
    }
    let last = z.get(z.len() - 1).mul_add(0.25, offset);
    sum + last.squared() * (sin_turns(last).squared() + 1.0)
}

#[inline(always)]
fn schwefel<L: Layout>(z: Coordinates<L>) -> L::V {
    let n = z.len() as f64;
    let penalty = 1.0 / (1e4 * n);
    let mut sum = 0.0.into();
    for at in z.walk() {
        let u = at.value() + 420.968_746_227_503_6;
        let size = u.abs();
        // 500 − (size mod 500). As an `f64`, 0.002 is a little over, so this is never negative.
        let folded = (size * 0.002).floor().mul_add(500.0, 500.0) - size;
        let m = L::V::from(500.0).if_less(size, folded, size);
        let g = u.if_less(0.0, -m, m) * sin(m.sqrt());
        at.add(&mut sum, (size - 500.0).at_least(0.0).squared().mul_add(penalty, -g));
    }
    sum + 418.982_887_272_433_8 * n
}

#[inline(always)]
pub(crate) fn prefix_sums<L: Layout>(z: Coordinates<L>) -> L::V {
    let [mut prefix, mut sum] = [L::V::from(0.0); 2];
    for k in 0..z.len() {
        prefix = prefix + z.get(k);
        sum = sum + prefix.squared();
    }
    sum
}

#[inline(always)]
fn ackley<L: Layout>(z: Coordinates<L>) -> L::V {
    let n = z.len() as f64;
    let [mut squares, mut cosines] = [0.0.into(); 2];
    for at in z.walk() {
        at.add(&mut squares, at.value().squared());
        at.add(&mut cosines, cos_turns(at.value()));
    }
    exp((squares / n).sqrt() * -0.2).mul_add(-20.0, 20.0) + exp(cosines / n - 1.0).mul_add(-E, E)
}

#[inline(always)]
pub(crate) fn weierstrass<L: Layout>(z: Coordinates<L>, terms: usize) -> L::V {
    let mut sum = 0.0.into();
    for at in z.walk() {
        // cos 2π3ʲ(z + ½) = −cos 2π3ʲz, and cubing c + is triples the angle.
        let (mut s, mut c) = sin_cos_turns(at.value());
        let (mut waves, mut amplitude) = (c, 1.0);
        for _ in 1..terms {
            let (s2, c2) = (s.squared(), c.squared());
            (s, c) = (s * c2.mul_add(3.0, -s2), c * s2.mul_add(-3.0, c2));
            amplitude *= 0.5;
            waves = c.mul_add(amplitude, waves);
        }
        at.add(&mut sum, -waves + (2.0 - amplitude));
    }
    sum
}

#[inline(always)]
fn griewank<L: Layout>(z: Coordinates<L>, frequencies: &Table) -> L::V {
    let (mut squares, mut product) = (0.0.into(), 1.0.into());
    for at in z.walk() {
        at.add(&mut squares, at.value().squared());
        at.multiply(&mut product, cos_turns(at.value() * at.entry(frequencies)));
    }
    squares.mul_add(1.0 / 4000.0, 1.0) - product
}

#[inline(always)]
fn griewank_rosenbrock<L: Layout>(z: Coordinates<L>) -> L::V {
    #[inline(always)]
    fn term<V: Lanes>(z: V, next: V) -> V {
        let t = valley(z, next);
        t.squared().mul_add(1.0 / 4000.0, 1.0) - cos(t)
    }
    let mut sum = 0.0.into();
    for at in z.pairs() {
        at.add(&mut sum, term(at.value(), at.next()));
    }
    sum + term(z.get(z.len() - 1), z.get(0))
}

/// The sum of the distances from `z` to the nearest multiple of 2⁻ʲ, for j from 1 to 32.
#[inline(always)]
pub(crate) fn dyadic_distances<V: Lanes>(z: V) -> V {
    // Each distance follows exactly from the last.
    let mut distance = (z - z.round_ties_even()).abs();
    let (mut sum, mut spacing) = (V::from(0.0), 1.0);
    for _ in 0..32 {
        spacing *= 0.5;
        distance = distance.at_most(-distance + spacing);
        sum = sum + distance;
    }
    sum
}

#[inline(always)]
fn katsuura<L: Layout>(z: Coordinates<L>, numbers: &Table, exponent: f64) -> L::V {
    let mut product = 1.0.into();
    for at in z.walk() {
        at.multiply(&mut product, dyadic_distances(at.value()).mul_add(at.entry(numbers), 1.0));
    }
    (pow(product, exponent) - 1.0) * (10.0 / z.len().pow(2) as f64)
}

/// HappyCat and HGBat, which differ only in their ridge.
#[inline(always)]
fn cat_or_bat<L: Layout>(z: Coordinates<L>, which: Basic) -> L::V {
    let n = z.len() as f64;
    let [mut r, mut s] = [0.0.into(); 2];
    for at in z.walk() {
        let u = at.value() - 1.0;
        at.add(&mut r, u.squared());
        at.add(&mut s, u);
    }
    let ridge = if which == Basic::HappyCat {
        (r - n).abs().sqrt()
    } else {
        (r.squared() - s.squared()).abs()
    };
    ridge.sqrt() + r.mul_add(0.5, s) / n + 0.5
}
