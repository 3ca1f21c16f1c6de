//! The papers: their protocols, their published numbers, and how our results compare.

mod claims;
mod column;
mod figure;
mod gain;
mod official;
mod protocol;
mod published;
mod reproduction;
mod samples;
mod selection;
mod statement;
mod verdict;

pub use mh_stats::Score;

pub use self::{
    claims::{PostHoc, Rank, Ranking, Tally},
    column::{Cell, Column},
    gain::{Gain, GainVerdict, Ratio},
    protocol::{Paper, Role},
    published::Published,
    reproduction::Reproduction,
    selection::Selection,
    statement::Statement,
    verdict::{Extreme, Verdict},
};
#[doc(hidden)]
pub use self::{
    figure::{Figure, FigureKind, Stages},
    official::Official,
    samples::{Errors, Measure, Samples},
};

/// The level of every paper's tests of one algorithm against another.
const SIGNIFICANCE: f64 = 0.05;
