//! Spherical search, and its hybrid with gravitational search.
//!
//! This is Kumar's spherical search, which has nothing in common with spherical evolution but the
//! word. Equation numbers are those of Z. Tang, "Improvement of Meta-heuristic Algorithms from
//! Hybridization and Novel Selection Operator", dissertation, University of Toyama, 2023.

mod basis;
mod generation;
mod ss;
mod ssgsa;

use crate::family::family;

family! {
    ss::Ss: "ss", Code, 1, "Spherical search";
    ssgsa::Ssgsa: "ssgsa", Inferred, 1,
        "Spherical search, with gravitational moves in its second half";
}
