//! What describes a design problem.

const MOST_CONSTRAINTS: usize = 11;

pub(super) struct Design {
    pub(super) name: &'static str,
    /// What tells this form from the others that circulate.
    pub(super) form: &'static str,
    /// Those of the variables.
    pub(super) names: &'static [&'static str],
    pub(super) ranges: &'static [(f64, f64, Kind)],
    /// The least feasible value known.
    pub(super) best: f64,
    pub(super) assess: fn(&[f64]) -> Assessment,
}

/// Which values of its range a variable takes.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Real,
    Whole,
    /// The lower bound plus a multiple of this.
    Step(f64),
}

/// A design's value, and its constraints g ≤ 0.
///
/// Their order and scale are those of the sources, since the scale steers a search.
pub(super) struct Assessment {
    pub(super) value: f64,
    constraints: [f64; MOST_CONSTRAINTS],
    count: usize,
}

impl Assessment {
    pub(super) fn new<const N: usize>(value: f64, g: [f64; N]) -> Self {
        let mut constraints = [0.0; MOST_CONSTRAINTS];
        constraints[..N].copy_from_slice(&g);
        Self { value, constraints, count: N }
    }

    pub(super) fn constraints(&self) -> &[f64] {
        &self.constraints[..self.count]
    }
}

/// A point's coordinates, to be given names.
pub(super) fn variables<const N: usize>(x: &[f64]) -> [f64; N] {
    x.try_into().expect("a point has one coordinate for each variable")
}

/// xⁿ by multiplication, since `powi` may round differently on another platform.
pub(super) fn power(x: f64, n: u8) -> f64 {
    (1..n).fold(x, |product, _| product * x)
}
