//! The score of the 100-Digit Challenge, CEC2019.

use mh_lab::mh_problems::Suite;

use super::{Column, Entry, Table, per_function};
use crate::Quantity;
use crate::analysis::{Group, Row};

pub(crate) fn table(group: &Group<'_>) -> Option<Table> {
    let are_errors = group.rows.iter().all(|row| row.problem.quantity == Quantity::Error);
    let suite = group.suite().filter(|&suite| suite == Suite::Cec2019)?;
    (are_errors && group.cells().all(|cell| cell.has_runs())).then_some(())?;
    let limits = suite.targets();
    let of = |row: &Row<'_>, algorithm: &usize| {
        row.cells.get(algorithm).map(|cell| score(&cell.losses, &limits))
    };
    let entry = |score: Option<f64>| Entry::from(score.map(|score| Entry::Fixed(score, 2)));
    let mut table = per_function::table(
        group,
        "digits",
        "Correct digits",
        group.algorithms.iter().map(|&algorithm| Column::number(group.label(algorithm))).collect(),
        |row| group.algorithms.iter().map(|algorithm| entry(of(row, algorithm))).collect(),
    );
    let total = |algorithm| entry(group.rows.iter().map(|row| of(row, algorithm)).sum());
    per_function::add_footer(&mut table, "Total", group.algorithms.iter().map(total));
    table.note = "Each is the mean number of correct digits, out of 10, in the better half of the \
                  runs. The competition had 50 runs and no budget, so its entrants' scores cannot \
                  be compared with these."
        .into();
    Some(table)
}

/// The mean, over the better half of the runs, of how many `limits` their errors are under.
fn score(errors: &[f64], limits: &[f64]) -> f64 {
    let digits = |error: &f64| limits.iter().filter(|&limit| error < limit).count();
    let mut counts: Vec<usize> = errors.iter().map(digits).collect();
    counts.sort_unstable();
    let better = &counts[counts.len() / 2..];
    better.iter().sum::<usize>() as f64 / better.len() as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_better_half_counts_and_ten_digits_need_less_than_1e_9() {
        let limits = Suite::Cec2019.targets();
        assert_eq!(score(&[5e-9, f64::NAN, 0.0, 0.5], &limits), 9.5);
        assert_eq!(score(&[1.0, 0.99], &limits), 1.0);
    }
}
