//! F5 and F6: the Tersoff energy of a cluster of ten silicon atoms.
//!
//! With r the distance between two atoms, and C a cutoff that falls from 1 to 0 around R,
//!
//! ```text
//! value = ½ Σ_{i≠j} C(r_ij) (A exp(−λ₁ r_ij) − b_ij B exp(−λ₂ r_ij))
//! b_ij  = (1 + (γ ζ_ij)ⁿ)^(−1/2n)
//! ζ_ij  = Σ_{k≠i,j} C(r_ik) (1 + c²/d² − c²/(d² + (h − w_ijk)²)) exp(λ₃³ (r_ij − r_ik)³)
//! w_ijk = (r_ik² + r_ij² − r_jk³) / (2 r_ik r_ij)
//! ```
//!
//! Two quirks of the organisers' program are kept. The cube in w makes it no cosine. And where the
//! exponential in ζ overflows while its cutoff is 0, the value is NaN, as it is in most of the box.

use std::ops::Range;

use mh_simd::{Lanes, MAX_WIDTH, exp, pow, sin_turns};

use super::{
    cluster::{self, ATOMS},
    data::{self, Constant},
    model::{VectorModel, padded, positions, sum, vectors},
};

/// The logarithm of the largest `f64`.
const LARGEST_EXPONENT: f64 = 709.782712893384;
/// Every ordered pair, and room to read a vector from the last.
const CAPACITY: usize = padded(ATOMS * (ATOMS - 1) + MAX_WIDTH);

pub(super) struct Tersoff {
    cutoff_centre: f64,
    cutoff_half_width: f64,
    repulsion_amplitude: f64,
    repulsion_decay: f64,
    attraction_amplitude: f64,
    attraction_decay: f64,
    asymmetry_decay: f64,
    angular_c: f64,
    angular_d: f64,
    angular_h: f64,
    bond_order_exponent: f64,
    bond_order_scale: f64,
}

/// The ordered pairs within the cutoff, which are the only ones that count, grouped by atom.
struct Bonds {
    count: usize,
    /// Atom i has the bonds from `starts[i]` to `starts[i + 1]`.
    starts: [usize; ATOMS + 1],
    offset: [[f64; CAPACITY]; 3],
    square: [f64; CAPACITY],
    length: [f64; CAPACITY],
    reciprocal: [f64; CAPACITY],
    cutoff: [f64; CAPACITY],
    zeta: [f64; CAPACITY],
}

impl Bonds {
    const NONE: Self = Self {
        count: 0,
        starts: [0; ATOMS + 1],
        offset: [[0.0; CAPACITY]; 3],
        square: [0.0; CAPACITY],
        length: [0.0; CAPACITY],
        reciprocal: [0.0; CAPACITY],
        cutoff: [0.0; CAPACITY],
        zeta: [0.0; CAPACITY],
    };
}

impl Tersoff {
    /// `parameters` names a table of the data file.
    pub(super) fn new(parameters: &str) -> Self {
        let file = data::parse(include_str!("data/tersoff.toml"));
        let constant = |key: &str| file[parameters][key].number();
        Self {
            cutoff_centre: constant("cutoff_centre"),
            cutoff_half_width: constant("cutoff_half_width"),
            repulsion_amplitude: constant("repulsion_amplitude"),
            repulsion_decay: constant("repulsion_decay"),
            attraction_amplitude: constant("attraction_amplitude"),
            attraction_decay: constant("attraction_decay"),
            asymmetry_decay: constant("asymmetry_decay"),
            angular_c: constant("angular_c"),
            angular_d: constant("angular_d"),
            angular_h: constant("angular_h"),
            bond_order_exponent: constant("bond_order_exponent"),
            bond_order_scale: constant("bond_order_scale"),
        }
    }

    /// Lists the bonds with their offsets and squared lengths. Returns false if a term that this
    /// leaves out is 0 × ∞.
    #[inline(always)]
    fn find_bonds(&self, atoms: &[[f64; 3]], bonds: &mut Bonds) -> bool {
        let reach = (self.cutoff_centre + self.cutoff_half_width).squared();
        let mut count = 0;
        for (i, atom) in atoms.iter().enumerate() {
            let (mut farthest, mut nearest_unbonded) = (0.0, f64::INFINITY);
            for (j, other) in atoms.iter().enumerate() {
                let (offset, square) = cluster::separation(atom, other);
                // Every pair is written and only a bond is kept, which needs no branch.
                for (column, component) in bonds.offset.iter_mut().zip(offset) {
                    column[count] = component;
                }
                bonds.square[count] = square;
                let unbonded = square > reach;
                count += usize::from(!unbonded & (i != j));
                farthest = square.at_least(farthest);
                nearest_unbonded =
                    reach.if_less(square, square, f64::INFINITY).at_most(nearest_unbonded);
            }
            if self.asymmetry(farthest.sqrt() - nearest_unbonded.sqrt()) > LARGEST_EXPONENT {
                return false;
            }
            bonds.starts[i + 1] = count;
        }
        bonds.count = count;
        true
    }

    #[inline(always)]
    fn cutoff<V: Lanes>(&self, length: V) -> V {
        let phase = (length - self.cutoff_centre) * (0.25 / self.cutoff_half_width);
        sin_turns(phase.at_least(-0.25)).mul_add(-0.5, 0.5)
    }

    #[inline(always)]
    fn asymmetry<V: Lanes>(&self, length_difference: V) -> V {
        let scaled = length_difference * self.asymmetry_decay;
        scaled.squared() * scaled
    }

    /// ζ for the bonds from position `j` on, as far as they are among `siblings`.
    #[inline(always)]
    fn zeta<V: Lanes>(&self, bonds: &Bonds, j: usize, siblings: Range<usize>) -> V {
        let (c2, d2) = (self.angular_c.squared(), self.angular_d.squared());
        let mut zeta = V::from(0.0);
        for k in siblings {
            let mut opposite = V::from(0.0);
            for column in &bonds.offset {
                let difference = V::load(&column[j..]) - column[k];
                opposite = difference.mul_add(difference, opposite);
            }
            let sides = V::load(&bonds.square[j..]) + bonds.square[k];
            let scale = V::load(&bonds.reciprocal[j..]) * (0.5 * bonds.reciprocal[k]);
            let w = opposite.mul_add(-opposite.sqrt(), sides) * scale;
            let angular = V::from(-c2) / ((w - self.angular_h).squared() + d2) + (1.0 + c2 / d2);
            let radial = exp(self.asymmetry(V::load(&bonds.length[j..]) - bonds.length[k]));
            let with_k = radial.mul_add(angular * bonds.cutoff[k], zeta);
            zeta = positions::<V>(j).if_equal(k as f64, zeta, with_k);
        }
        zeta
    }

    #[inline(always)]
    fn bond_energy<V: Lanes>(&self, length: V, zeta: V) -> V {
        let n = self.bond_order_exponent;
        let order = pow(pow(zeta * self.bond_order_scale, n) + 1.0, -0.5 / n);
        let repulsion = exp(length * -self.repulsion_decay) * self.repulsion_amplitude;
        let attraction = exp(length * -self.attraction_decay) * self.attraction_amplitude;
        repulsion - order * attraction
    }
}

impl VectorModel for Tersoff {
    fn intervals(&self) -> Vec<(f64, f64)> {
        cluster::intervals()
    }

    #[inline(always)]
    fn value<V: Lanes>(&self, x: &[f64]) -> f64 {
        let mut bonds = Bonds::NONE;
        if !self.find_bonds(cluster::atoms(x), &mut bonds) {
            return f64::NAN;
        }
        for at in vectors::<V>(bonds.count) {
            let length = V::load(&bonds.square[at..]).sqrt();
            length.store(&mut bonds.length[at..]);
            (V::from(1.0) / length).store(&mut bonds.reciprocal[at..]);
            self.cutoff(length).store(&mut bonds.cutoff[at..]);
        }
        // A vector may spill over into the next atom's bonds, which are written afterwards.
        for atom in 0..ATOMS {
            let siblings = bonds.starts[atom]..bonds.starts[atom + 1];
            for at in vectors::<V>(siblings.len()) {
                let j = siblings.start + at;
                self.zeta::<V>(&bonds, j, siblings.clone()).store(&mut bonds.zeta[j..]);
            }
        }
        0.5 * sum(
            bonds.count,
            #[inline(always)]
            |total, at| {
                let energy =
                    self.bond_energy(V::load(&bonds.length[at..]), V::load(&bonds.zeta[at..]));
                let with_bond = energy.mul_add(V::load(&bonds.cutoff[at..]), total);
                positions::<V>(at).if_less(bonds.count as f64, with_bond, total)
            },
        )
    }
}
