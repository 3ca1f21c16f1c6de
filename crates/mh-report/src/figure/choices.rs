//! How an algorithm shared out its choices, such as of a chaotic map, over the budget.

use std::collections::BTreeMap;

use super::axis::Axis;
use super::chart::{Chart, Swatch};
use super::style::Style;
use super::{Figure, Series, file_name};
use crate::analysis::{Group, Row};
use crate::comparison::PHASES;

/// Over all the group's problems.
pub(crate) fn of_group(group: &Group<'_>, series: &[Series<'_>]) -> Vec<Figure> {
    let place = match group.rows[..] {
        [row] => row.problem.key.to_string(),
        _ => group.title.clone(),
    };
    let figure = |(subject, image): (String, _)| {
        Figure::new(group.file_name(&subject), "Over all functions and runs.", image)
    };
    series.iter().flat_map(|&series| charts(&group.rows, series, &place)).map(figure).collect()
}

/// On one problem, unless the group's figures show just that.
pub(crate) fn of_row(group: &Group<'_>, row: &Row<'_>, series: &[Series<'_>]) -> Vec<Figure> {
    let place = row.problem.key.to_string();
    let figure = |(subject, image): (String, _)| {
        Figure::new(file_name(&subject, row.problem), "Over all runs.", image)
    };
    let series = series.iter().filter(|_| group.rows.len() > 1);
    series.flat_map(|&series| charts(&[row], series, &place)).map(figure).collect()
}

/// The subject and image for each kind of event that has several choices.
fn charts(rows: &[&Row<'_>], series: Series<'_>, place: &str) -> Vec<(String, String)> {
    let mut kinds: BTreeMap<&str, BTreeMap<&str, [u64; PHASES]>> = BTreeMap::new();
    for cell in rows.iter().filter_map(|row| row.cells.get(&series.algorithm)) {
        for (kind, choices) in &cell.sample.events {
            for (choice, counts) in choices {
                let sums = kinds.entry(kind).or_default().entry(choice).or_default();
                sums.iter_mut()
                    .zip(counts)
                    .for_each(|(sum, count)| *sum = sum.saturating_add(*count));
            }
        }
    }
    let figure = |(kind, choices): (&str, BTreeMap<&str, [u64; PHASES]>)| {
        let x = Axis::linear("Evaluations (% of the budget)", 0.0, 100.0);
        let y = Axis::linear(&format!("Share of {kind} choices (%)"), 0.0, 100.0);
        let mut chart = Chart::new(&format!("{} on {place}", series.name), x, y);
        let total = |phase: usize| {
            choices.values().map(|counts| counts[phase] as f64).sum::<f64>().max(1.0)
        };
        let mut below = [0.0; PHASES];
        for (i, (choice, counts)) in choices.iter().enumerate() {
            let mut steps = Vec::new();
            for (phase, below) in below.iter_mut().enumerate() {
                let above = *below + 100.0 * counts[phase] as f64 / total(phase);
                steps.extend(
                    [phase, phase + 1]
                        .map(|edge| (100.0 * edge as f64 / PHASES as f64, *below, above)),
                );
                *below = above;
            }
            chart.band(Style(i).area_colour(), 1.0, &steps);
            chart.explain(choice, Swatch::Area(Style(i)));
        }
        (format!("{kind} choices {}", series.name), chart.finish())
    };
    kinds.into_iter().filter(|(_, choices)| choices.len() > 1).map(figure).collect()
}
