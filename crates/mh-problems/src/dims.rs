//! The dimensions in which a function exists.

use std::fmt;

use mh_core::limits;

/// The numbers of variables for which a function is defined. It displays as `10, 30, 50 or 100`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dims {
    /// Just this one.
    Fixed(usize),
    /// Any of these, which ascend.
    Listed(&'static [usize]),
    /// Any from 1 to [`limits::DIM`].
    Any,
    /// Any from the first to the second.
    Between(usize, usize),
}

impl Dims {
    /// Whether `dim` is among them.
    pub fn contains(self, dim: usize) -> bool {
        match self {
            Self::Fixed(only) => dim == only,
            Self::Listed(dims) => dims.contains(&dim),
            Self::Any => (1..=limits::DIM).contains(&dim),
            Self::Between(least, most) => (least..=most).contains(&dim),
        }
    }
}

impl fmt::Display for Dims {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match *self {
            Self::Fixed(dim) => dim.to_string(),
            Self::Listed([others @ .., last]) if !others.is_empty() => {
                let others: Vec<_> = others.iter().map(usize::to_string).collect();
                format!("{} or {last}", others.join(", "))
            }
            Self::Listed(dims) => dims.iter().map(usize::to_string).collect(),
            Self::Any => format!("1 to {}", limits::DIM),
            Self::Between(least, most) => format!("{least} to {most}"),
        })
    }
}
