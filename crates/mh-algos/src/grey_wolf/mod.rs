//! The grey wolf optimiser and its chaotic variants.
//!
//! Equation numbers are those of Xu, Yang, Li, Zhang, Lu and Gao, "Comparative Study on Single and
//! Multiple Chaotic Maps Incorporated Grey Wolf Optimization Algorithms", IEEE Access 9,
//! 77416–77437, 2021.

mod cgwo;
mod chaotic;
mod gwo;
mod mcgwo;
mod pack;

use mh_core::{Basis, Definition};

pub use self::{cgwo::Cgwo, gwo::Gwo, mcgwo::Mcgwo};
use crate::Map;

pub(crate) fn definitions() -> Vec<Definition> {
    let gwo = Definition::new("gwo", Gwo::default()).with_summary("Grey wolf optimiser");
    let single = (1..).zip(Map::TWELVE).map(|(number, map)| {
        Definition::new(&format!("cgwo{number}"), Cgwo::published(map))
            .with_summary(&format!("GWO with chaotic local search by the {map} map"))
            .with_basis(Basis::Inferred)
    });
    let mcgwo = Definition::new("mcgwo", Mcgwo::default())
        .with_summary("GWO with chaotic local search by twelve maps, chosen from memory")
        .with_basis(Basis::Inferred);
    [gwo].into_iter().chain(single).chain([mcgwo]).collect()
}
