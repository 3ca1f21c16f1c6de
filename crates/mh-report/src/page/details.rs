//! The section on one suite at one dimension, down to each function.

use maud::{Markup, html};

use super::assets::Assets;
use crate::analysis::{Group, Row};
use crate::figure::{Series, curves, ranks, spread};
use crate::table::{per_algorithm, per_function};
use crate::words::{capitalised, count};
use crate::{Quantity, comparison::Key};

/// The figures of each function start folded unless the group is the only one, so that the page opens quickly.
pub(super) fn section(group: &Group<'_>, is_alone: bool, assets: &mut Assets) -> Markup {
    let series = Series::shown(group);
    let seconds = per_function::total_seconds(group);
    let overall = overall_figures(group, &series, &seconds, assets);
    let per_function: Vec<Markup> = group
        .rows
        .iter()
        .map(|row| function_figures(row, &series, group.rows.len() > 1, assets))
        .collect();
    let folded = [
        ("Best, median and worst", per_function::extremes(group)),
        ("p-values and effect sizes", per_function::effects(group)),
        ("Running times", per_function::times(group, &seconds)),
    ];
    html! {
        (assets.table(per_function::means(group)))
        @if let Some(table) = per_algorithm::ranks(group) {
            div.row {
                (assets.table(table))
                (assets.figure(
                    &group.file_name("critical-difference"),
                    "Each bar is one lettered group of the table.",
                    ranks::critical_difference(group),
                ))
            }
        }
        div.row {
            (assets.table(per_algorithm::tallies(group)))
            (assets.table(per_algorithm::post_hoc(group)))
            @for table in per_algorithm::sweeps(group) { (assets.table(table)) }
        }
        @if series.len() < group.algorithms.len() {
            p.note {
                "The figures show the control and the best ranked: "
                (series.len()) " of " (count(group.algorithms.len(), "algorithm")) "."
            }
        }
        div.figures { (overall) }
        @for (title, table) in folded {
            @if table.is_some() { details { summary { (title) } (assets.table(table)) } }
        }
        @if per_function.iter().any(|figures| !figures.0.is_empty()) {
            details open[is_alone] {
                summary { "Figures for each function" }
                p.note {
                    "Curves are medians over the runs, in a band between the quartiles, from 1% of "
                    "the budget on. Boxes span the quartiles, and whiskers reach the last run within "
                    "1.5 box lengths. On a logarithmic axis, 0 stands beyond a break."
                }
                div.figures { @for figures in per_function { (figures) } }
            }
        }
    }
}

fn overall_figures(
    group: &Group<'_>,
    series: &[Series<'_>],
    seconds: &[(usize, f64)],
    assets: &mut Assets,
) -> Markup {
    let origin = match group.rows.iter().all(|row| row.problem.quantity == Quantity::Error) {
        true => "errors",
        false => "distances from the minimum or, where that is unknown, from the best run here",
    };
    let targets = format!(
        "Over all functions and runs. The 81 targets are {origin}, from 1E+08 down to 1E-08."
    );
    let timed = |&series: &Series<'_>| {
        Some(seconds.iter().find(|(algorithm, _)| *algorithm == series.algorithm)?.1)
    };
    let seconds: Vec<_> =
        series.iter().filter_map(|series| Some((*series, timed(series)?))).collect();
    let place = match group.rows[..] {
        [row] => row.problem.key.to_string(),
        _ => group.title.clone(),
    };
    html! {
        (assets.figure(&group.file_name("targets"), &targets, curves::targets(group, series)))
        (assets.figure(&group.file_name("time"), "Wall-clock time.", spread::times(&capitalised(&group.title), &seconds)))
        @for &series in series {
            @for (kind, image) in curves::choices(&group.rows, series, &place) {
                @let name = group.file_name(&format!("{kind} choices {}", series.name));
                (assets.figure(&name, "Over all functions and runs.", Some(image)))
            }
        }
    }
}

fn function_figures(
    row: &Row<'_>,
    series: &[Series<'_>],
    with_choices: bool,
    assets: &mut Assets,
) -> Markup {
    let Key { suite, function, dim } = &row.problem.key;
    let dim = dim.map(|dim| format!("D{dim}")).unwrap_or_default();
    let name =
        |subject: &str| format!("{subject} {} {dim} {function}", suite.as_deref().unwrap_or(""));
    html! {
        (assets.figure(&name("convergence"), "Convergence.", curves::convergence(row, series)))
        (assets.figure(&name("boxes"), "Final results.", spread::boxes(row, series)))
        (assets.figure(&name("spread"), "How far the population is spread.", curves::spread(row, series)))
        (assets.figure(&name("diversity"), "The population's diversity, whatever its size.", curves::diversity(row, series)))
        @for &series in series.iter().filter(|_| with_choices) {
            @for (kind, image) in curves::choices(&[row], series, &row.problem.key.to_string()) {
                (assets.figure(&name(&format!("{kind} choices {}", series.name)), "Over all runs.", Some(image)))
            }
        }
    }
}
