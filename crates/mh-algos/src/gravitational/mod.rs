//! The gravitational search algorithm and its variants.
//!
//! Equation numbers are those of Dong, Li, Yang, Yu, Lei and Gao, "Memetic Gravitational Search
//! Algorithm with Hierarchical Population Structure", IEICE Transactions on Fundamentals, 2024
//! (doi:10.1587/transfun.2023EAP1156).

mod cgsa_h;
mod cgsa_m;
mod dnlgsa;
mod force;
mod gsa;
mod hgsa;
pub(crate) mod motion;
mod swarm;

use mh_core::{Basis, Definition};

pub use self::{cgsa_h::CgsaH, cgsa_m::CgsaM, dnlgsa::Dnlgsa, gsa::Gsa, hgsa::Hgsa};

pub(crate) fn definitions() -> Vec<Definition> {
    vec![
        Definition::new("gsa", Gsa::default()).with_summary("Gravitational search algorithm"),
        Definition::new("cgsa-m", CgsaM::default())
            .with_summary("GSA with chaotic local search by twelve maps in parallel")
            .with_basis(Basis::Inferred),
        Definition::new("cgsa-h", CgsaH::default())
            .with_summary("CGSA-M with a perturbation of the best point from an archive")
            .with_basis(Basis::Inferred),
        Definition::new("hgsa", Hgsa::default())
            .with_summary("Hierarchical GSA, whose attractors follow the best point")
            .with_revision(2),
        Definition::new("dnlgsa", Dnlgsa::default())
            .with_summary("An approximation of GSA with dynamic neighbourhood learning")
            .with_basis(Basis::Reconstructed),
    ]
}
