//! One of our algorithms beside a published column, function by function.

use mh_core::Basis;

use super::{Extreme, Published, Role, Verdict, published::is_in};
use crate::{ProblemId, Scope};

/// One algorithm on one suite and dimension.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Column {
    /// The published name: an algorithm, and after a space its variant, if any.
    pub name: String,
    /// The label that we ran for it.
    pub label: String,
    /// What our implementation was written from.
    pub basis: Basis,
    /// What it is to the paper.
    pub role: Role,
    /// The suite and dimension.
    pub scope: Scope,
    /// Why the column does not reproduce, or must be read with care.
    pub finding: Option<String>,
    /// The problems that have a finished run, in order.
    pub cells: Vec<Cell>,
}

/// One algorithm on one problem. Errors are measured from the best known value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cell {
    /// The problem.
    pub problem: ProblemId,
    /// The number of our runs.
    pub runs: usize,
    /// Our mean error.
    pub mean: f64,
    /// Our standard deviation, unless there is one run only.
    pub deviation: Option<f64>,
    /// The paper's numbers, if it prints them and our runs can be held against them.
    pub published: Option<Published>,
    /// The verdict on them, even if they are suspect.
    pub verdict: Option<Verdict>,
    /// In a headline column, the verdict that our base algorithm gets on the same numbers.
    pub base_verdict: Option<Verdict>,
    /// The best run, if the paper prints its own.
    pub best: Option<Extreme>,
    /// The worst run, likewise.
    pub worst: Option<Extreme>,
    /// How our runs depart from the protocol, if so far that no verdict or claim may use them.
    pub departure: Option<String>,
}

impl Cell {
    /// The verdict, unless the published mean is suspect.
    pub fn counted_verdict(&self) -> Option<Verdict> {
        self.verdict.filter(|_| !self.published.as_ref().is_some_and(Published::is_suspect))
    }

    pub(super) fn is_counted(&self) -> bool {
        self.counted_verdict().is_some()
    }
}

impl Column {
    /// The number of cells with this verdict, without the suspect ones.
    pub fn count(&self, verdict: Verdict) -> usize {
        self.cells.iter().filter(|cell| cell.counted_verdict() == Some(verdict)).count()
    }

    /// The number of published means that ours [meet](Verdict::is_met), and of all that count.
    pub fn met(&self) -> [usize; 2] {
        let verdicts = || self.cells.iter().filter_map(Cell::counted_verdict);
        [verdicts().filter(|verdict| verdict.is_met()).count(), verdicts().count()]
    }

    /// For a headline column, how many of those the base algorithm meets, if it has runs on all.
    /// Agreement is evidence for our reading of the headline only as far as it exceeds this.
    pub fn met_by_base(&self) -> Option<usize> {
        let mut counted = self.cells.iter().filter(|cell| cell.is_counted()).peekable();
        counted.peek()?;
        counted.map(|cell| cell.base_verdict.map(|verdict| usize::from(verdict.is_met()))).sum()
    }

    /// Whether the user put this algorithm in place of the paper's.
    pub fn is_guest(&self) -> bool {
        self.role == Role::Guest
    }

    /// Its name in a table: the published one, or for a guest `random as gwo`.
    pub fn heading(&self) -> String {
        if self.is_guest() { format!("{} as {}", self.label, self.name) } else { self.name.clone() }
    }

    /// The paper's own column of this name. Some tables state no dimension.
    pub(super) fn find<'a>(
        all: &'a [Self],
        name: &str,
        suite: &str,
        dim: Option<usize>,
    ) -> Option<&'a Self> {
        all.iter().find(|one| one.name == name && !one.is_guest() && is_in(&one.scope, suite, dim))
    }

    pub(super) fn base<'a>(&self, all: &'a [Self]) -> Option<&'a Self> {
        all.iter().find(|one| one.role == Role::Base && one.scope == self.scope)
    }

    /// The cells whose runs follow the protocol.
    pub(super) fn comparable_cells(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| cell.departure.is_none())
    }

    pub(super) fn cell(&self, problem: &ProblemId) -> Option<&Cell> {
        self.comparable_cells().find(|cell| cell.problem == *problem)
    }
}
