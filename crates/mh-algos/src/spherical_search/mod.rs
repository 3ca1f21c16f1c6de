//! Spherical search, and its hybrid with gravitational search.
//!
//! This is Kumar's spherical search, which has nothing in common with spherical evolution but the
//! word. Equation numbers are those of Z. Tang, "Improvement of Meta-heuristic Algorithms from
//! Hybridization and Novel Selection Operator", dissertation, University of Toyama, 2023.

mod basis;
mod sphere;
mod ss;
mod ssgsa;

use mh_core::{Basis, Definition};

pub use self::{ss::Ss, ssgsa::Ssgsa};

pub(crate) fn definitions() -> Vec<Definition> {
    vec![
        Definition::new("ss", Ss::default()).with_summary("Spherical search"),
        Definition::new("ssgsa", Ssgsa::default())
            .with_summary("Spherical search, with gravitational moves in its second half")
            .with_basis(Basis::Inferred),
    ]
}
