//! Spherical evolution and its variants.
//!
//! Equation numbers are those of Yang, Tao, Dong, Nomura and Tang, Mathematics 11, 3733, 2023,
//! which proposes DWSE.

mod cse;
mod dwse;
mod generation;
mod lse;
mod operator;
mod pool;
mod se;
mod trial;

pub use self::operator::Operator;
use crate::family::family;

family! {
    se::Se: "se", Code, 1, "Spherical evolution";
    lse::Lse: "lse", Reconstructed, 1, "SE with a ladder of ever fewer parents";
    cse::Cse: "cse", Reconstructed, 1, "SE with chaotic local search";
    dwse::Dwse: "dwse", Code, 1, "SE that learns its step size and how many coordinates to change";
}
