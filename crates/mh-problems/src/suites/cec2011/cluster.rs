//! A cluster of ten atoms, and F2: its Lennard-Jones energy.
//!
//! The variables are x, y and z of each atom in turn. No atom is pinned.

use std::f64::consts::PI;

use super::model::Model;

pub(super) const ATOMS: usize = 10;

/// The first atom is kept in one octant, and each later one has more room than the last.
pub(super) fn intervals() -> Vec<(f64, f64)> {
    let reaches = (0..ATOMS - 1).map(|atom| 4.0 + atom as f64 / 4.0);
    let others = reaches.flat_map(|reach| [(-reach, reach); 3]);
    [(0.0, 4.0), (0.0, 4.0), (0.0, PI)].into_iter().chain(others).collect()
}

#[inline(always)]
pub(super) fn atoms(x: &[f64]) -> &[[f64; 3]] {
    &x.as_chunks().0[..ATOMS]
}

/// The vector from one atom to another, and its squared length.
#[inline(always)]
pub(super) fn separation(from: &[f64; 3], to: &[f64; 3]) -> ([f64; 3], f64) {
    let [x, y, z] = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
    ([x, y, z], x * x + y * y + z * z)
}

/// The sum of r⁻¹² − 2r⁻⁶ over all pairs. Coincident atoms give ∞ − ∞, which is NaN.
pub(super) struct LennardJones;

impl Model for LennardJones {
    fn intervals(&self) -> Vec<(f64, f64)> {
        intervals()
    }

    fn value(&self, x: &[f64]) -> f64 {
        let atoms = atoms(x);
        let mut energy = 0.0;
        for (index, atom) in atoms.iter().enumerate() {
            for other in &atoms[..index] {
                let (_, square) = separation(atom, other);
                let attraction = 1.0 / (square * square * square);
                energy += attraction * attraction - 2.0 * attraction;
            }
        }
        energy
    }
}
