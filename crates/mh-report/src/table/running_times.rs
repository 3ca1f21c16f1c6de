//! The expected running time to each of a suite's targets.

use mh_lab::mh_problems::Suite;

use super::{Column, Entry, Table};
use crate::analysis::Group;
use crate::analysis::hits::{self, Targets};
use crate::words::scientific;

/// The targets that get a column, of those that a suite has.
const SHOWN: [f64; 7] = [10.0, 1.0, 1e-1, 1e-2, 1e-3, 1e-5, 1e-8];

pub(crate) fn table(group: &Group<'_>) -> Option<Table> {
    // CEC2019's targets are its digits, which have their own table.
    let targets = Targets::of(group).filter(|_| group.suite() != Some(Suite::Cec2019))?;
    let shown: Vec<usize> =
        (0..targets.0.len()).filter(|&index| SHOWN.contains(&targets.0[index])).collect();
    let mut columns = vec![Column::text("Function"), Column::text("Algorithm")];
    columns.extend(shown.iter().map(|&index| Column::number(scientific(targets.0[index], 0))));
    columns.extend(["Solved", "Runs"].map(Column::number));
    let caption = format!("Expected running time to each target error on {}", group.title);
    let mut table = Table::new(group.file_name("expected-running-times"), caption, columns);
    table.keys = 2;

    for row in &group.rows {
        let cells = group.algorithms.iter().filter_map(|&a| Some((a, row.cells.get(&a)?)));
        let timed = cells.filter(|(_, cell)| hits::is_timed(cell));
        let samples: Vec<_> = timed.map(|(a, cell)| (a, &cell.sample.runs[..])).collect();
        for &(algorithm, runs) in &samples {
            let entry = |&index: &usize| {
                let time = targets.expected_running_time(runs, index);
                let is_best = || {
                    samples
                        .iter()
                        .all(|other| time <= targets.expected_running_time(other.1, index))
                };
                match time.is_finite() {
                    true => Entry::Fixed(time, 0).bold_if(samples.len() > 1 && is_best()),
                    false => Entry::Scientific(time),
                }
            };
            let keys = [row.problem.key.function.to_string(), group.label(algorithm).into()];
            let counts = [targets.successes(runs, targets.0.len() - 1), runs.len()];
            let entries = keys.into_iter().map(Entry::Text).chain(shown.iter().map(entry));
            table.rows.push(entries.chain(counts.map(Entry::Count)).collect());
        }
    }
    table.note = format!(
        "Each is the evaluations that all runs spent until they reached the target or ended, divided \
         by the number of runs that reached it. It is Inf where none did, and the least is in bold. \
         A solved run reached the last target.{}",
        hits::note(group)
    );
    Some(table)
}
