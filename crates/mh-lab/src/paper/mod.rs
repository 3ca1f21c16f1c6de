//! The papers: their protocols, their published numbers, and how our results compare.

mod claims;
mod protocol;
mod published;
mod reproduction;
mod selection;
mod verdict;

pub use mh_stats::Score;

pub use self::{
    claims::{Rank, Ranking, Tally},
    protocol::{Paper, Role},
    published::Published,
    reproduction::{Cell, Column, Reproduction},
    selection::Selection,
    verdict::Verdict,
};
