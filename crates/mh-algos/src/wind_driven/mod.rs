//! Wind driven optimisation and its variants.
//!
//! Equation numbers are those of Z. Tang, "Improvement of Meta-heuristic Algorithms from
//! Hybridization and Novel Selection Operator", dissertation, University of Toyama, 2023.

mod air;
mod awdo;
mod balance;
mod cfdbwdo;
mod cma;
mod eigen;
mod fdbwdo;
mod wdo;

use mh_core::{Basis, Definition};

pub use self::{air::Units, awdo::Awdo, cfdbwdo::Cfdbwdo, fdbwdo::Fdbwdo, wdo::Wdo};

pub(crate) fn definitions() -> Vec<Definition> {
    vec![
        Definition::new("wdo", Wdo::default()).with_summary("Wind driven optimisation"),
        Definition::new("awdo", Awdo::default())
            .with_summary("Adaptive WDO, whose coefficients are tuned by CMA-ES"),
        Definition::new("fdbwdo", Fdbwdo::default())
            .with_summary("WDO with ranks by fitness-distance balance")
            .with_basis(Basis::Inferred),
        Definition::new("cfdbwdo", Cfdbwdo::default())
            .with_summary("FDBWDO with chaotic local search by twelve maps, chosen from memory")
            .with_basis(Basis::Inferred),
    ]
}
