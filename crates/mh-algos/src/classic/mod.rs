//! The well-known algorithms that the papers compare against.

mod ga;
mod pso;
mod sca;
mod woa;

pub use self::pso::Preset;
use crate::family::family;

family! {
    pso::Pso: "pso", Text, 1, "Particle swarm optimisation with an inertia weight";
    woa::Woa: "woa", Code, 1, "Whale optimisation algorithm";
    sca::Sca: "sca", Code, 1, "Sine cosine algorithm";
    ga::Ga: "ga", Reconstructed, 1, "A textbook real-coded genetic algorithm";
}
