//! The convergence on several problems, side by side under one legend.

use super::chart::{self, Chart, Swatch, draw_legend};
use super::curves::{Curves, EVALUATIONS};
use super::svg::{Anchor, Canvas, text_width};
use super::{Figure, Series, convergence};
use crate::analysis::{Group, Row};
use crate::comparison::Problem;
use crate::{Average, Width};

/// More rows than this would not fit on a page with the legend and a caption.
const MOST_ROWS: usize = 5;
/// The strip on the left, for the title that the upright axes share.
const STRIP: f64 = 18.0;
/// Under a panel's plot area, for the labels of its ticks.
const FOOT: f64 = 18.0;

/// One figure, or several if the group's chosen problems fill more than a page.
pub(crate) fn figures(
    group: &Group<'_>,
    series: &[Series<'_>],
    average: Average,
    width: Width,
) -> Vec<Figure> {
    let mut rows: Vec<&Row<'_>> =
        group.rows.iter().copied().filter(|row| row.problem.place_in_grid.is_some()).collect();
    rows.sort_by_key(|row| row.problem.place_in_grid);
    let panels: Vec<_> = rows
        .into_iter()
        .filter_map(|row| Some((row, convergence::curves(row, series, average)?)))
        .collect();
    let (width, across) = match (width, panels.len()) {
        (Width::OneColumn, count) => (chart::WIDTH, count.clamp(1, 2)),
        (Width::TwoColumns, 5 | 6 | 9) => (chart::DOUBLE_WIDTH, 3),
        (Width::TwoColumns, count) => (chart::DOUBLE_WIDTH, count.clamp(1, 4)),
    };
    let figure = |panels| {
        let image = Grid { group, series, average, width, across }.draw(panels);
        Figure::new(
            group.file_name("convergence-grid"),
            "Convergence on the chosen problems.",
            image,
        )
    };
    panels.chunks(across * MOST_ROWS).map(figure).collect()
}

struct Grid<'a> {
    group: &'a Group<'a>,
    series: &'a [Series<'a>],
    average: Average,
    width: f64,
    /// The panels in a row.
    across: usize,
}

impl Grid<'_> {
    fn draw(&self, panels: &[(&Row<'_>, Curves<'_>)]) -> String {
        let cell = (self.width - STRIP) / self.across as f64;
        let height = (0.62 * cell).min(if panels.len() > 3 * self.across { 115.0 } else { 215.0 });
        // Full numbers would leave room for only two labels.
        let in_thousands = panels.iter().all(|(_, curves)| curves.end() >= 5000.0);
        let unit = if in_thousands { 1000.0 } else { 1.0 };
        let axes: Vec<_> =
            panels.iter().map(|(row, curves)| convergence::axis("", row, curves)).collect();
        let margins: Vec<f64> = (0..self.across)
            .map(|column| {
                axes.iter().skip(column).step_by(self.across).map(chart::margin).fold(0.0, f64::max)
            })
            .collect();

        let (mut canvas, mut bottom) = (Canvas::default(), 0.0);
        for (i, ((row, curves), y)) in panels.iter().zip(axes).enumerate() {
            let (x, left) = (curves.evaluations("", unit), margins[i % self.across]);
            let overhang = x.ticks.last().map_or(0.0, |(_, label)| label.width() / 2.0);
            let size = (cell - left - overhang.max(12.0) - 1.0, height);
            let mut panel = Chart::panel(&self.title(row.problem, size.0), x, y, left, size);
            curves.draw(&mut panel);
            let (drawing, foot) = panel.finish_panel();
            let top = (i / self.across) as f64 * (foot + FOOT);
            canvas.place((STRIP + (i % self.across) as f64 * cell, top), drawing);
            bottom = top + foot + FOOT;
        }

        let centre = (STRIP + self.width) / 2.0;
        let per = if in_thousands { " (thousands)" } else { "" };
        canvas.text((centre, bottom + 14.0), Anchor::Middle, format!("{EVALUATIONS}{per}"));
        let title = convergence::axis_title(self.group.noun(), self.average);
        canvas.upright_text((8.0, bottom / 2.0 + 4.0), &title);
        let is_drawn =
            |series: &&Series<'_>| panels.iter().any(|(_, curves)| curves.has(series.algorithm));
        let legend: Vec<_> = (self.series.iter().filter(is_drawn))
            .map(|series| (series.name.to_owned(), Swatch::Line(series.style)))
            .collect();
        let width = self.width.max(chart::legend_column(&legend) + 8.0);
        let end = draw_legend(&mut canvas, &legend, (centre, bottom + 35.0), width);
        canvas.finish((width, end), &format!("Convergence on {}", self.group.title))
    }

    /// The fullest name that fits above a plot area.
    fn title(&self, problem: &Problem, room: f64) -> String {
        let mut name = problem.key.function.to_string();
        if let Some(dim) = problem.key.dim.filter(|_| !self.group.title.contains("D = ")) {
            name += &format!(", D = {dim}");
        }
        let full = problem.name.as_ref().map(|own| format!("{name}: {own}"));
        let shortened =
            (4..=name.chars().count()).rev().map(|most| crate::words::elided(&name, most));
        let fitting =
            full.into_iter().chain(shortened).find(|title| text_width(title) <= room + 20.0);
        fitting.unwrap_or(name)
    }
}
