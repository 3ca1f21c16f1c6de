//! A paper's own data figures, under its numbers, from our runs.

use mh_lab::Reproduction;
use mh_lab::paper::{self, FigureKind, Stages};

use super::{Figure, Series, boxes, convergence, file_name, population, times};
use crate::Average;
use crate::analysis::{Group, Row};
use crate::plot::{Landscape, histogram};

/// The panels of one figure, as far as the groups have its runs.
pub(crate) fn panels(
    paper: &Reproduction,
    figure: &paper::Figure,
    groups: &[Group<'_>],
) -> Vec<Figure> {
    let panels = match figure.kind {
        FigureKind::StepSize => vec![step_size()],
        FigureKind::Population => {
            figure.stages().into_iter().flatten().filter_map(stages).collect()
        }
        _ => groups.iter().flat_map(|group| of_group(paper, figure, group)).collect(),
    };
    let numbered = |panel: Figure| {
        let name = format!("{} fig {} {}", paper.paper.name(), figure.number, panel.name);
        Figure::new(name, format!("Fig. {}. {}", figure.number, panel.caption), panel.svg)
    };
    panels.into_iter().map(numbered).collect()
}

fn of_group(paper: &Reproduction, figure: &paper::Figure, group: &Group<'_>) -> Vec<Figure> {
    // The paper's name for each label that stands for one of the figure's columns on this row.
    let series = |row: &Row<'_>| -> Vec<Series<'_>> {
        let problem = row.problem.instance.as_ref().map(|instance| instance.id());
        let columns = paper.columns.iter().filter(|column| {
            figure.algorithms.contains(&column.name)
                && column.cells.iter().any(|cell| {
                    Some(&cell.problem) == problem
                        && figure.shows(&cell.problem)
                        && cell.departure.is_none()
                })
        });
        columns.filter_map(|column| series_of(column, group)).collect()
    };
    let mut rows = group.rows.iter().map(|row| (row, series(row))).filter(|(_, of)| !of.is_empty());
    if figure.kind == FigureKind::Times {
        return rows
            .next()
            .and_then(|(_, series)| times::figure(group, &series))
            .into_iter()
            .collect();
    }
    let panel = |(row, series): (&&Row<'_>, Vec<Series<'_>>)| match figure.kind {
        FigureKind::Boxes => boxes::figure(row, &series),
        FigureKind::Diversity => population::diversity(row, &series, Average::Mean),
        _ => convergence::chart(row, &series, Average::Mean).map(|svg| {
            Figure::new(file_name("convergence", row.problem), "Mean convergence.", svg)
        }),
    };
    rows.filter_map(panel).collect()
}

/// In the style that the algorithm has in the rest of the report.
fn series_of<'a>(column: &'a paper::Column, group: &Group<'a>) -> Option<Series<'a>> {
    let algorithms = &group.comparison.algorithms;
    let algorithm = algorithms.iter().position(|known| known.label == column.label)?;
    let is_named_by_paper = algorithms[algorithm].new_name.is_none() && !column.is_guest();
    let name = if is_named_by_paper { &column.name } else { &algorithms[algorithm].short_name };
    Some(Series { algorithm, name, style: super::style::Style(algorithm) })
}

fn step_size() -> Figure {
    let svg = histogram("DWSE's step size, drawn around 0.5", &paper::Figure::step_sizes());
    Figure::new("step size", "A draw below 0 is repeated, and one above 1 becomes 1.", svg)
}

fn stages(Stages { algorithm, function, snapshots }: Stages) -> Option<Figure> {
    let svg = Landscape::of_function(function).ok()?.stages(&algorithm, &snapshots);
    let name = format!("population {algorithm} F{}", function.number());
    Some(Figure::new(name, "One run in two variables.", svg))
}
