//! Three algorithms that many recent papers compare against.

mod abc;
mod clpso;
mod hho;

use crate::family::family;

family! {
    clpso::Clpso: "clpso", Code, 1, "Comprehensive learning particle swarm optimisation";
    abc::Abc: "abc", Code, 1, "Artificial bee colony";
    hho::Hho: "hho", Code, 1, "Harris hawks optimisation";
}
