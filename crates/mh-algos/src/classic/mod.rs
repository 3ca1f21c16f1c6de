//! The well-known algorithms that the papers compare against.

mod ga;
mod pso;
mod sca;
mod woa;

use mh_core::{Basis, Definition};

pub use self::{
    ga::Ga,
    pso::{Preset, Pso},
    sca::Sca,
    woa::Woa,
};

pub(crate) fn definitions() -> Vec<Definition> {
    vec![
        Definition::new("pso", Pso::default())
            .with_summary("Particle swarm optimisation with an inertia weight")
            .with_basis(Basis::Text),
        Definition::new("woa", Woa::default()).with_summary("Whale optimisation algorithm"),
        Definition::new("sca", Sca::default()).with_summary("Sine cosine algorithm"),
        Definition::new("ga", Ga::default())
            .with_summary("A textbook real-coded genetic algorithm")
            .with_basis(Basis::Reconstructed),
    ]
}
