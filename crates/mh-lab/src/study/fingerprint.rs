//! What defines a problem, beyond its name.

use std::collections::BTreeMap;

use mh_core::Bounds;
use serde::{Deserialize, Serialize};

/// A digest of each part that defines a problem, such as its bounds or a script that it runs.
///
/// Only the parts that both sides have are compared. An older folder records none, and a file can
/// be missing on one machine.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Fingerprint(BTreeMap<String, String>);

impl Fingerprint {
    /// Starts the name of a part of a program's own function. Such a part also changes with a
    /// harmless edit, so it proves nothing alone, and only calls for a look at the function's values.
    const CODE: &str = "code";
    /// Starts the name of a part that is a file's content.
    const FILE: &str = "file ";

    pub(super) fn add(&mut self, part: &str, content: &[u8]) {
        self.0.insert(part.to_owned(), format!("{:08x}", crc32fast::hash(content)));
    }

    pub(super) fn add_numbers<'a>(&mut self, part: &str, numbers: impl Iterator<Item = &'a f64>) {
        // Adding 0 makes −0 and +0 the same.
        self.add(part, &numbers.flat_map(|x| (x + 0.0).to_le_bytes()).collect::<Vec<_>>());
    }

    pub(super) fn add_files(&mut self, digests: BTreeMap<String, String>) {
        self.0.extend(digests.into_iter().map(|(name, sum)| (Self::FILE.to_owned() + &name, sum)));
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A part which proves that these are two problems.
    pub(crate) fn conflict<'a>(&'a self, other: &'a Self) -> Option<&'a str> {
        self.differences(other).find(|part| !part.starts_with(Self::CODE))
    }

    pub(crate) fn has_only_other_code(&self, other: &Self) -> bool {
        self.differences(other).next().is_some() && self.conflict(other).is_none()
    }

    pub(super) fn has(&self, part: &str) -> bool {
        self.0.contains_key(part)
    }

    /// The file that a part stands for, if it is one.
    pub(super) fn file_of(part: &str) -> Option<&str> {
        part.strip_prefix(Self::FILE)
    }

    fn differences<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = &'a str> {
        let differs =
            |&(part, sum): &(&String, &String)| other.0.get(part).is_some_and(|s| s != sum);
        self.0.iter().filter(differs).map(|(part, _)| part.as_str())
    }
}

/// A point whose coordinates all differ, so that no symmetry of a function hides a change.
pub(super) fn uneven_point(bounds: &Bounds) -> Vec<f64> {
    let intervals = bounds.lower().iter().zip(bounds.upper()).zip(1..);
    let share = |k: u32| (f64::from(k) * std::f64::consts::FRAC_1_SQRT_2).fract();
    intervals.map(|((low, high), k)| low + share(k) * (high - low)).collect()
}
