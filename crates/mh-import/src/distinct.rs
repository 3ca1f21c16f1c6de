//! Drops repeats from a list, and keeps its order.

use std::collections::HashSet;
use std::hash::Hash;

/// The items without repeats, in the order in which they came.
pub(crate) fn distinct<T: Copy + Eq + Hash>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = HashSet::new();
    items.into_iter().filter(|&item| seen.insert(item)).collect()
}
