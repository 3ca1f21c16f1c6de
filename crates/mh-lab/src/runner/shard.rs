//! Parts of a study, for processes that share nothing.

use std::{fmt, str::FromStr};

use crate::{
    Error,
    error::{excerpt, refuse},
    limits,
};

/// One of several parts of a study, of about equal cost. Parts count from 1.
///
/// The division depends on the study alone, so machines that share nothing agree on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    pub(super) index: u32,
    count: u32,
}

impl Shard {
    /// The whole study.
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// Part `index` of `count`.
    pub fn new(index: u32, count: u32) -> Result<Self, Error> {
        if !(1..=limits::SHARDS).contains(&count) {
            refuse!("a study has 1 to {} shards, not {count}", limits::SHARDS);
        }
        if !(1..=count).contains(&index) {
            refuse!("there is no shard {index} of {count}: shards count from 1 to {count}");
        }
        Ok(Self { index, count })
    }

    /// The number of parts.
    pub fn count(self) -> u32 {
        self.count
    }
}

impl FromStr for Shard {
    type Err = Error;

    /// Reads `I/N`, such as `2/8`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let (index, count) = text.split_once('/').unwrap_or_default();
        match (index.trim().parse(), count.trim().parse()) {
            (Ok(index), Ok(count)) => Self::new(index, count),
            _ => refuse!("`{}` is not a shard: write part 2 of 8 as `2/8`", excerpt(text)),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
