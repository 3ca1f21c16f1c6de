//! The statistics behind the tables and figures.

pub(crate) mod budgets;
pub(crate) mod caveats;
pub(crate) mod centre;
mod group;
mod head_to_head;
pub(crate) mod hits;
mod mean_ranks;
mod row;
pub(crate) mod standings;

pub(crate) use group::Group;
pub(crate) use head_to_head::HeadToHead;
pub(crate) use mean_ranks::{MeanRanks, Place};
use mh_stats::{Adjustment, adjust};
pub(crate) use row::{Cell, Row};

pub(crate) fn adjusted(p: &[f64], method: Adjustment) -> Vec<f64> {
    adjust(p, method).expect("the tests give probabilities")
}
