//! Particle swarms crossed with evolutionary operators.

mod depso;
mod glpso;

use crate::family::family;

family! {
    glpso::Glpso: "glpso", Code, 1, "Genetic learning particle swarm optimisation";
    depso::Depso: "depso", Code, 1, "Particle swarm optimisation with a differential operator";
}
