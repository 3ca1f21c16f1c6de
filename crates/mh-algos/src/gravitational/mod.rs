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

use crate::family::family;

family! {
    gsa::Gsa: "gsa", Code, 1, "Gravitational search algorithm";
    cgsa_m::CgsaM: "cgsa-m", Inferred, 1,
        "GSA with chaotic local search by twelve maps in parallel";
    cgsa_h::CgsaH: "cgsa-h", Inferred, 1,
        "CGSA-M with a perturbation of the best point from an archive";
    hgsa::Hgsa: "hgsa", Code, 2, "Hierarchical GSA, whose attractors follow the best point";
    dnlgsa::Dnlgsa: "dnlgsa", Reconstructed, 1,
        "An approximation of GSA with dynamic neighbourhood learning";
}
