//! A table's header, and what the columns under it are like.

use mh_io::words::list;

use super::{Line, is_absent, is_numeric};
use crate::curve::Trend;
use crate::name::{Role, bare};
use crate::notes::quoted;

#[derive(Clone)]
pub(crate) struct Header<'a> {
    /// The header's line or, if there is none, the first line of results.
    pub line: &'a Line,
    /// Without a header, every title is empty.
    pub is_written: bool,
    pub titles: Vec<String>,
    pub roles: Vec<Option<Role>>,
    /// The lines above it, and those below.
    pub above: &'a [Line],
    pub body: &'a [Line],
}

impl<'a> Header<'a> {
    pub(crate) fn columns(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |&column| self.roles[column] == Some(role))
    }

    pub(crate) fn column(&self, role: Role) -> Option<usize> {
        self.columns(role).next()
    }

    pub(crate) fn has(&self, role: Role) -> bool {
        self.column(role).is_some()
    }

    /// The cells of a column that are not empty.
    pub(crate) fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + use<'a> {
        self.body.iter().map(move |line| line.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// Whether the column has cells and most of them pass; totals and notes below a table may not.
    pub(crate) fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let sample: Vec<&str> = self.cells(column).take(500).collect();
        2 * sample.iter().filter(|cell| test(cell)).count() > sample.len()
    }

    /// Whether the first column has no role, and names or numbers the rows.
    pub(crate) fn has_labels(&self) -> bool {
        let is_untitled = matches!(bare(&self.titles[0]).as_str(), "" | "unnamed0");
        self.roles[0].is_none()
            && match self.is_written {
                true => is_untitled || !self.cells(0).any(is_numeric),
                false => !is_numeric(self.line.cell(0)) && !is_absent(self.line.cell(0)),
            }
    }

    /// The columns without a role that may hold results.
    pub(crate) fn numeric(&self) -> Vec<usize> {
        let columns = usize::from(self.has_labels())..self.titles.len();
        columns.filter(|&c| self.roles[c].is_none() && self.cells(c).any(is_numeric)).collect()
    }

    /// How the results change along each row, in these columns.
    pub(crate) fn trend_across(&self, columns: &[usize], up: bool) -> Trend {
        let row = |line: &Line| columns.iter().filter_map(|&c| line.roughly(c)).collect::<Vec<_>>();
        Trend::of(self.body.iter().map(row), up)
    }

    /// How the results change down each of these columns.
    pub(crate) fn trend_down(&self, columns: &[usize], up: bool) -> Trend {
        let column =
            |&c: &usize| self.body.iter().filter_map(|line| line.roughly(c)).collect::<Vec<_>>();
        Trend::of(columns.iter().map(column), up)
    }

    /// The titles of some columns, for a message.
    pub(crate) fn listed(&self, columns: &[usize]) -> String {
        list(columns.iter().map(|&column| quoted(&self.titles[column])), 6)
    }
}
