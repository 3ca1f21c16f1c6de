//! Spherical evolution and its variants.
//!
//! Equation numbers are those of Yang, Tao, Dong, Nomura and Tang, Mathematics 11, 3733, 2023,
//! which proposes DWSE.

mod colony;
mod cse;
mod dwse;
mod lse;
mod operator;
mod pool;
mod se;

use mh_core::{Basis, Definition};

pub use self::{cse::Cse, dwse::Dwse, lse::Lse, operator::Operator, se::Se};

pub(crate) fn definitions() -> Vec<Definition> {
    vec![
        Definition::new("se", Se::default()).with_summary("Spherical evolution"),
        Definition::new("lse", Lse::default())
            .with_summary("SE with a ladder of ever fewer parents")
            .with_basis(Basis::Reconstructed),
        Definition::new("cse", Cse::default())
            .with_summary("SE with chaotic local search")
            .with_basis(Basis::Reconstructed),
        Definition::new("dwse", Dwse::default())
            .with_summary("SE that learns its step size and how many coordinates to change"),
    ]
}
