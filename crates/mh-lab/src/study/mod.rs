//! Studies: which algorithm runs on which problem, and how often.

mod column;
mod custom;
mod entrant;
mod file;
mod fingerprint;
mod group;
mod instance;
mod names;
mod plan;
mod stored;

pub(crate) use self::{
    column::{Heading, Labels},
    file::Edition,
    fingerprint::Fingerprint,
    instance::Prepared,
    names::items,
    plan::Series,
};
pub use self::{
    custom::CustomProblem,
    entrant::Entrant,
    file::StudyFile,
    group::{DEFAULT_RUNS, Group},
    instance::{Instance, ProblemId, Scope},
    names::{parse_algorithms, parse_functions},
    plan::{Detail, Study},
};
