//! Spreading a study over a Slurm job array. `docs/clusters.md` shows how it is used.

mod job;
mod options;
mod program;
mod submission;

pub(crate) use self::{options::Options, submission::Submission};
