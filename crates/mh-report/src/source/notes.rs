//! What was assumed, skipped or missed while reading.

use std::collections::HashSet;
use std::fmt::Display;

use crate::words::count;

const MOST_NOTES: usize = 40;

#[derive(Default)]
pub(crate) struct Notes {
    /// Those that explain how results were understood are never cut.
    assumptions: Vec<String>,
    others: Vec<String>,
    left_out: usize,
    seen: HashSet<String>,
}

impl Notes {
    /// Notes something skipped or missing, of which a source may have any amount.
    pub(crate) fn add(&mut self, place: impl Display, note: impl Display) {
        match self.others.len() < MOST_NOTES {
            true => self.others.push(format!("{place}: {note}")),
            false => self.left_out += 1,
        }
    }

    /// Notes an assumption, only where it is first made.
    pub(crate) fn assume(&mut self, place: impl Display, note: impl AsRef<str>) {
        if !self.seen.contains(note.as_ref()) {
            self.seen.insert(note.as_ref().into());
            self.assumptions.push(format!("{place}: {}", note.as_ref()));
        }
    }

    /// Takes over finished notes, which have their places and their own limit.
    pub(super) fn adopt(&mut self, notes: Vec<String>) {
        self.assumptions.extend(notes);
    }

    pub(super) fn finish(self) -> Vec<String> {
        let more =
            (self.left_out > 0).then(|| format!("and {}", count(self.left_out, "more note")));
        self.assumptions.into_iter().chain(self.others).chain(more).collect()
    }
}
