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

pub use self::air::Units;
use crate::family::family;

family! {
    wdo::Wdo: "wdo", Code, 1, "Wind driven optimisation";
    awdo::Awdo: "awdo", Code, 1, "Adaptive WDO, whose coefficients are tuned by CMA-ES";
    fdbwdo::Fdbwdo: "fdbwdo", Inferred, 1, "WDO with ranks by fitness-distance balance";
    cfdbwdo::Cfdbwdo: "cfdbwdo", Inferred, 1,
        "FDBWDO with chaotic local search by twelve maps, chosen from memory";
}
