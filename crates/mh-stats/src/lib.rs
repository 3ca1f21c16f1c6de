#![doc = include_str!("../README.md")]

mod adjust;
pub mod array;
pub mod competition;
mod error;
mod friedman;
mod number;
mod rank;
mod score;
mod solved;
mod summary;
mod tails;
mod welch;
mod wilcoxon;

pub use adjust::{Adjustment, adjust};
pub use error::Error;
pub use friedman::{Friedman, PostHoc, critical_difference, friedman, mean_ranks};
pub use ndarray;
pub use rank::{order, ranks};
pub use score::Score;
pub use solved::{SOLVED, zero_if_solved, zero_if_under};
pub use summary::{Summary, mean, quantiles};
pub use welch::{Moments, Welch, welch};
pub use wilcoxon::{RankSum, SignedRank, rank_sum, signed_rank, vargha_delaney};
