//! Works out which way a matrix lies, and which of its edges count something.

use super::block::Block;
use super::schedule;
use crate::curve::{Trend, ascends, counts_up};
use crate::grid::Cell;

/// One way to read a matrix.
pub(super) struct Shape {
    /// Whether a run is a column.
    pub is_downward: bool,
    /// The first row and the first column may count runs or checkpoints.
    pub skipped_rows: usize,
    pub skipped_columns: usize,
    /// Those of the checkpoints, if an edge has them.
    pub counts: Option<Vec<f64>>,
    /// At least one, each with at least one result.
    pub runs: Vec<Vec<f64>>,
    /// The evaluations of each run, if they follow its last checkpoint.
    pub spent: Option<Vec<f64>>,
    pub trend: Trend,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Doubt {
    BothWays,
    NeitherWay,
}

impl Shape {
    /// Every way to read `rows` that their header allows.
    pub(super) fn all(rows: &[Vec<f64>], block: &Block<'_>, up: bool) -> Vec<Self> {
        // An edge of two numbers ascends too easily.
        let is_edge = |numbers: &[f64]| {
            let are_shares = numbers.last() == Some(&1.0);
            numbers.len() > 2
                && ascends(numbers)
                && (are_shares || numbers.iter().all(|n| n.fract() == 0.0))
        };
        let mut shapes = Vec::new();
        for (top, left) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let (height, width) = (rows.len() - top, rows[0].len() - left);
            let first_column: Vec<f64> = rows[top..].iter().map(|row| row[0]).collect();
            let first_row = &rows[0][left..];
            let fits_top = top == 0 || block.is_bare() && is_edge(first_row);
            let fits_left = if block.has_axis {
                left == 1
            } else {
                left == 0 || block.is_bare() && is_edge(&first_column)
            };
            if height == 0 || width == 0 || !fits_top || !fits_left {
                continue;
            }
            for is_downward in [true, false] {
                let (own, other) =
                    ((left == 1).then_some(&first_column[..]), (top == 1).then_some(first_row));
                let (counts, numbers) = if is_downward { (own, other) } else { (other, own) };
                // Runs are numbered one by one.
                let is_allowed = is_downward || !block.has_run_titles && block.axis.is_none();
                if !is_allowed || numbers.is_some_and(|numbers| !counts_up(numbers)) {
                    continue;
                }
                let mut runs: Vec<Vec<f64>> = match is_downward {
                    true => (left..left + width)
                        .map(|c| rows[top..].iter().map(|row| row[c]).collect())
                        .collect(),
                    false => rows[top..].iter().map(|row| row[left..].to_vec()).collect(),
                };
                let spent = (counts.is_none() && ends_in_evaluations(&runs, up))
                    .then(|| runs.iter_mut().filter_map(Vec::pop).collect());
                let (counts, trend) = (counts.map(<[f64]>::to_vec), Trend::of(&runs, up));
                shapes.push(Self {
                    is_downward,
                    skipped_rows: top,
                    skipped_columns: left,
                    counts,
                    runs,
                    spent,
                    trend,
                });
            }
        }
        shapes
    }

    /// The cells of the runs' final results.
    pub(super) fn final_cells<'a>(&self, block: &Block<'a>) -> Vec<&'a Cell> {
        let last = self.runs[0].len() - 1;
        let cell = |run: usize| {
            let (row, column) = if self.is_downward { (last, run) } else { (run, last) };
            block.lines[row + self.skipped_rows]
                .cells
                .get(block.columns[column + self.skipped_columns])
        };
        (0..self.runs.len()).filter_map(cell).collect()
    }

    fn checkpoints(&self) -> usize {
        self.runs[0].len()
    }

    /// A list of final results is a run of checkpoints too, if it happens to be in order.
    fn is_credible(&self) -> bool {
        let is_long = self.trend.is_curve()
            || schedule::is_usual(self.checkpoints()) && self.trend.better > 2;
        self.trend.worse == 0
            && (self.runs.len() > 1 || self.checkpoints() == 1 || self.counts.is_some() || is_long)
    }
}

/// Whether the last number of each run is not a result but a count, as CEC2022 asks.
fn ends_in_evaluations(runs: &[Vec<f64>], up: bool) -> bool {
    let length = runs[0].len();
    if length < 6 {
        return false;
    }
    let ends = || runs.iter().map(|run| (run[length - 2], run[length - 1]));
    let is_whole = |number: f64| number.fract() == 0.0;
    if !ends().all(|(_, count)| is_whole(count) && count >= 1.0) {
        return false;
    }
    // A count is often worse than the result above it, but errors too can be in the millions.
    let worsens = ends().any(|(last, count)| if up { count < last } else { count > last });
    let all_change = ends().all(|(last, count)| last != count);
    let are_alike = ends().all(|(_, count)| count == runs[0][length - 1]);
    let is_budget = are_alike && runs[0][length - 1] % 1000.0 == 0.0;
    let has_fractions = !ends().all(|(last, _)| is_whole(last));
    let is_usual = matches!(length, 17 | 1001 | 1002);
    all_change
        && (is_usual && (has_fractions || is_budget)
            || is_budget && has_fractions && runs.len() > 1)
        || worsens && (is_usual || has_fractions || all_change)
}

/// The one sound shape. With `columns_are_runs`, a run may be worse now and then.
pub(super) fn choose(shapes: &[Shape], columns_are_runs: bool) -> Result<&Shape, Doubt> {
    // An edge that is taken for results makes a shorter reading of the same runs, or one run more.
    let best = |is_downward: bool| {
        let sound =
            shapes.iter().filter(|shape| shape.is_downward == is_downward && shape.is_credible());
        sound.rev().max_by_key(|shape| (shape.trend.better > 0, shape.checkpoints()))
    };
    match (best(true), best(false)) {
        (Some(only), None) | (None, Some(only)) => Ok(only),
        (Some(down), Some(across)) => {
            let (height, width) = (down.checkpoints(), across.checkpoints());
            let is_down = if height == 1 || width == 1 {
                height > width
            } else if (down.trend.better == 0) != (across.trend.better == 0)
                && height.min(width) > 2
            {
                // Runs that never move, but happen to be in order, are rarer than identical runs.
                down.trend.better > 0 || schedule::is_usual(height)
            } else if schedule::is_usual(height) || schedule::is_usual(width) {
                schedule::is_usual(height)
            } else if columns_are_runs || down.trend.better + across.trend.better == 0 {
                true
            } else if height.max(width) >= 5.max(2 * height.min(width)) {
                height > width
            } else {
                return Err(Doubt::BothWays);
            };
            Ok(if is_down { down } else { across })
        }
        (None, None) => {
            let downward =
                shapes.iter().filter(|shape| shape.is_downward && shape.trend.mostly_improves());
            downward
                .min_by_key(|shape| shape.trend.worse)
                .filter(|_| columns_are_runs)
                .ok_or(Doubt::NeitherWay)
        }
    }
}
