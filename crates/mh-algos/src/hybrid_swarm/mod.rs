//! Particle swarms crossed with evolutionary operators.

mod depso;
mod glpso;

use mh_core::Definition;

pub use self::{depso::Depso, glpso::Glpso};

pub(crate) fn definitions() -> Vec<Definition> {
    vec![
        Definition::new("glpso", Glpso::default())
            .with_summary("Genetic learning particle swarm optimisation"),
        Definition::new("depso", Depso::default())
            .with_summary("Particle swarm optimisation with a differential operator"),
    ]
}
