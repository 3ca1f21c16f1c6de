//! Each algorithm's best point on a problem whose variables have names, as papers print it.

use mh_core::{Answers, Problem as _};
use mh_lab::mh_problems::Suite;

use super::{Column, Entry, Table};
use crate::analysis::{Group, Row};
use crate::comparison::Point;

const VARIABLE_DIGITS: i32 = 7;
const VALUE_DIGITS: i32 = 10;

pub(crate) fn tables(group: &Group<'_>) -> Vec<Table> {
    group.rows.iter().filter_map(|row| table(group, row)).collect()
}

fn table(group: &Group<'_>, row: &Row<'_>) -> Option<Table> {
    let function = row.problem.instance.as_ref()?.function()?;
    let names = function.variables();
    let mut problem = function.problem(names.len()).ok()?;
    let point = |&algorithm: &usize| {
        let point = row.cells.get(&algorithm)?.sample.best_point.as_ref()?;
        (point.x.len() == names.len()).then_some((algorithm, point))
    };
    let points: Vec<(usize, &Point)> = group.algorithms.iter().filter_map(point).collect();
    let mut answers = Answers::new();
    points.iter().try_for_each(|(_, point)| problem.answer(&point.x, &mut answers)).ok()?;
    points.first()?;

    let units: Vec<(String, f64)> = names.iter().map(|name| printed_unit(name)).collect();
    let mut columns = vec![Column::text("Algorithm"), Column::number("Value")];
    columns.extend(units.iter().map(|(title, _)| Column::number(title)));
    columns.extend((1..=answers.inequalities(0).len()).map(|k| Column::number(format!("g{k}"))));
    let subject = if function.suite() == Suite::Photovoltaic { "parameters" } else { "design" };
    let mut table = Table::new(
        format!("best-{subject} {} F{}", function.suite(), function.number()),
        format!("Best {subject} for {}: {}", row.problem.key, function.name()),
        columns,
    );

    let least = points.iter().map(|(_, point)| point.value).fold(f64::NAN, f64::min);
    for (k, &(algorithm, point)) in points.iter().enumerate() {
        // The value of an infeasible design must not pass for a result.
        let value = match point.violation > 0.0 {
            true => Entry::from("infeasible"),
            false => significant(point.value, VALUE_DIGITS)
                .bold_if(points.len() > 1 && point.value - least <= function.tolerance()),
        };
        let variable =
            |(x, (_, scale)): (&f64, &(String, f64))| significant(x * scale, VARIABLE_DIGITS);
        let entries = [Entry::from(group.label(algorithm)), value].into_iter();
        let entries = entries.chain(point.x.iter().zip(&units).map(variable));
        table.rows.push(
            entries.chain(answers.inequalities(k).iter().map(|&g| Entry::Short(g))).collect(),
        );
    }
    table.note = format!(
        "{} The best known value is {}.",
        function.form().unwrap_or_default(),
        significant(function.best_known()?, VALUE_DIGITS).text()
    );
    if !answers.inequalities(0).is_empty() {
        table.note += " A constraint g is met if it is 0 or less. Once rounded, a design may break \
                       one; the CSV copy has every digit.";
    }
    Some(table)
}

/// A variable's title, and the factor that takes it to that unit. Papers give the diodes'
/// saturation currents in microamperes.
fn printed_unit(name: &str) -> (String, f64) {
    match name.strip_suffix(" (A)") {
        Some(current @ ("I1" | "I2" | "I3")) => (format!("{current} (µA)"), 1e6),
        _ => (name.into(), 1.0),
    }
}

/// A number with so many significant digits, less any zeros at its end.
fn significant(x: f64, digits: i32) -> Entry {
    if x != 0.0 && !(1e-5..1e9).contains(&x.abs()) {
        return Entry::Scientific(x);
    }
    let most =
        if x == 0.0 { 0 } else { (digits - 1 - x.abs().log10().floor() as i32).max(0) as usize };
    let zeros = format!("{x:.most$}").chars().rev().take(most).take_while(|&c| c == '0').count();
    Entry::Fixed(x, most - zeros)
}

#[cfg(test)]
mod tests {
    use super::significant;

    #[test]
    fn small_and_large_numbers_keep_their_digits() {
        let texts = [0.0, 200.0, 0.8125, 42.09844559, -81859.741, 0.00123456789, 2.7009e-12]
            .map(|x| significant(x, 7).text());
        assert_eq!(
            texts,
            ["0", "200", "0.8125", "42.09845", "-81859.74", "0.001234568", "2.701E-12"]
        );
    }
}
