//! Wingsuit flying search, its chaotic variants, and the related spatial information sampling.
//!
//! Equation numbers are those of Liu, Wang, Yang, Zheng, Lei, Jia and Gao, IEICE Transactions on
//! Fundamentals E108-A(2), 83–93, 2025, which proposes MCWFS. In all of these algorithms a
//! coordinate outside the box is drawn anew.

mod ccwfsse;
mod cwfs;
mod flight;
mod flock;
mod halton;
mod mcwfs;
mod sampling;
mod shortlist;
mod sis;
mod wfs;

use mh_core::{Basis, Definition};

pub use self::{ccwfsse::Ccwfsse, cwfs::Cwfs, mcwfs::Mcwfs, sis::Sis, wfs::Wfs};

pub(crate) fn definitions() -> Vec<Definition> {
    vec![
        Definition::new("wfs", Wfs::default()).with_summary("Wingsuit flying search"),
        Definition::new("cwfs", Cwfs::default())
            .with_summary("WFS whose step follows a contest of chaotic and Halton points")
            .with_basis(Basis::Inferred),
        Definition::new("mcwfs", Mcwfs::default())
            .with_summary("CWFS with a memory whose differences move the best point")
            .with_basis(Basis::Inferred),
        Definition::new("ccwfsse", Ccwfsse::default())
            .with_summary("A stand-in for WFS cooperating with spherical evolution")
            .with_basis(Basis::Reconstructed),
        Definition::new("sis", Sis::default()).with_summary("Spatial information sampling"),
    ]
}
