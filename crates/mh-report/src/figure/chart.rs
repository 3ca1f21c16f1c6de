//! A framed plot area with its title, axes and legend, laid out so that no text overlaps.

use super::axis::Axis;
use super::style::Style;
use super::svg::{Anchor, Canvas, INK, Point, path, rectangle, text_width};
use crate::words::elided;

/// One column of a journal's page, at a scale where the text is about 8 points.
pub(crate) const WIDTH: f64 = 380.0;
/// Algorithms' names are shortened before they get here. This leaves room for a remark after one.
const LONGEST_NAME: usize = crate::labels::LONGEST + 20;
const HEIGHT: f64 = 215.0;
const TOP: f64 = 28.0;
const RIGHT: f64 = 24.0;
const GRID: &str = "#e8e8e8";

pub(crate) enum Swatch {
    Line(Style),
    Marker(Style),
    Area(Style),
}

pub(crate) struct Chart {
    pub canvas: Canvas,
    pub x: Axis,
    pub y: Axis,
    title: String,
    left: f64,
    /// Of the plot area.
    size: Point,
    /// Room kept free on the right.
    pub aside: f64,
    legend: Vec<(String, Swatch)>,
}

impl Chart {
    pub(crate) fn new(title: &str, x: Axis, y: Axis) -> Self {
        let left = margin(&y).max(58.0);
        Self::sized(title, x, y, ((WIDTH - left - RIGHT).max(250.0), HEIGHT))
    }

    /// A chart with a named row for each item, the first on top.
    pub(crate) fn with_rows(title: &str, x: Axis, names: &[String]) -> Self {
        let count = names.len() as f64;
        let y = Axis::rows(names.iter().map(|name| elided(name, LONGEST_NAME).into()));
        let width = (WIDTH - margin(&y).max(58.0) - RIGHT).max(230.0);
        Self::sized(title, x, y, (width, (count * 19.0).max(HEIGHT.min(count * 44.0))))
    }

    pub(crate) fn sized(title: &str, x: Axis, y: Axis, size: Point) -> Self {
        let (left, title) = (margin(&y).max(58.0), elided(title, 90));
        let mut chart = Self {
            canvas: Canvas::default(),
            x,
            y,
            title,
            left,
            size,
            aside: 0.0,
            legend: Vec::new(),
        };
        let upright =
            chart.x.ticks.iter().map(|&(x, _)| path([chart.spot(x, 0.0), chart.spot(x, 1.0)]));
        let level =
            chart.y.ticks.iter().map(|&(y, _)| path([chart.spot(0.0, y), chart.spot(1.0, y)]));
        let grid: String = upright.chain(level.filter(|_| !chart.y.title.is_empty())).collect();
        chart.canvas.stroke(&grid, GRID, 0.7);
        chart
    }

    /// The pixel at these shares of the plot area, from its bottom left.
    pub(crate) fn spot(&self, x: f64, y: f64) -> Point {
        (self.left + x * self.size.0, TOP + (1.0 - y) * self.size.1)
    }

    /// The pixel of a data point, or the nearest within the plot area.
    pub(crate) fn at(&self, x: f64, y: f64) -> Point {
        self.spot(self.x.place(x).clamp(0.0, 1.0), self.y.place(y).clamp(0.0, 1.0))
    }

    /// Draws a series through data points and adds it to the legend.
    pub(crate) fn line(&mut self, name: &str, style: Style, points: &[Point]) {
        let pixels: Vec<Point> = points.iter().map(|&(x, y)| self.at(x, y)).collect();
        style.line(&mut self.canvas, &path(pixels.iter().copied()));
        // Staggered, so that series that coincide all show.
        let offset = 0.05 + 0.19 * (style.0 as f64 * 0.382).fract();
        let marks = (0..4).map(|i| self.spot(offset + 0.24 * f64::from(i), 0.0).0);
        let mut marks: Vec<Point> =
            marks.filter_map(|x| pixels.iter().find(|p| p.0 >= x).copied()).collect();
        marks.dedup();
        style.markers(&mut self.canvas, marks);
        self.explain(name, Swatch::Line(style));
    }

    /// Fills between two heights, given as `(x, low, high)`.
    pub(crate) fn band(&mut self, colour: &str, opacity: f64, points: &[(f64, f64, f64)]) {
        let low = points.iter().map(|&(x, low, _)| self.at(x, low));
        let high = points.iter().rev().map(|&(x, _, high)| self.at(x, high));
        self.canvas.fill(&path(low.chain(high)), colour, opacity);
    }

    pub(crate) fn explain(&mut self, name: &str, swatch: Swatch) {
        self.legend.push((elided(name, LONGEST_NAME), swatch));
    }

    pub(crate) fn finish(self) -> String {
        self.finish_with_size().0
    }

    pub(crate) fn finish_with_size(mut self) -> (String, Point) {
        let (centre, bottom) = self.spot(0.5, 0.0);
        let overhang =
            self.x.ticks.iter().map(|(x, label)| self.spot(*x, 0.0).0 + label.width() / 2.0 + 2.0);
        let widest_entry =
            self.legend.iter().map(|(name, _)| text_width(name) + 42.0).fold(0.0, f64::max);
        let title_width = text_width(&self.title);
        let needs =
            [self.left + self.size.0 + RIGHT + self.aside, widest_entry + 8.0, title_width + 8.0];
        let width = overhang.chain(needs).fold(0.0, f64::max);

        let title_centre = centre.min(width - title_width / 2.0 - 4.0).max(title_width / 2.0 + 4.0);
        self.canvas.text((title_centre, 13.0), Anchor::Middle, &self.title);
        self.draw_axes();
        let height = self.draw_legend(bottom + 56.0, width, widest_entry);
        (self.canvas.finish((width, height), &self.title), (width, height))
    }

    fn draw_axes(&mut self) {
        let (left, bottom) = self.spot(0.0, 0.0);
        let (centre, middle) = self.spot(0.5, 0.5);
        let mut lines = rectangle((left, bottom), self.spot(1.0, 1.0));
        for (x, length) in tick_marks(&self.x) {
            let x = self.spot(x, 0.0).0;
            lines += &path([(x, bottom), (x, bottom + length)]);
        }
        for (y, length) in tick_marks(&self.y) {
            let y = self.spot(0.0, y).1;
            lines += &path([(left, y), (left - length, y)]);
        }
        let breaks = [self.x.gap.map(|x| self.spot(x, 0.0)), self.y.gap.map(|y| self.spot(0.0, y))];
        for (x, y) in breaks.into_iter().flatten() {
            for shift in [-1.5, 1.5] {
                lines +=
                    &path([(x + shift - 3.5, y + shift + 3.5), (x + shift + 3.5, y + shift - 3.5)]);
            }
        }
        self.canvas.stroke(&lines, INK, 0.8);

        // Where labels are too wide for their ticks, every second or third is enough.
        let spans: Vec<_> =
            self.x.ticks.iter().map(|(x, label)| (self.spot(*x, 0.0).0, label)).collect();
        let fits = |&stride: &usize| {
            let mut pairs = spans.iter().step_by(stride).zip(spans.iter().step_by(stride).skip(1));
            pairs.all(|(a, b)| b.0 - a.0 >= (a.1.width() + b.1.width()) / 2.0 + 8.0)
        };
        for &(x, label) in spans.iter().step_by((1..spans.len()).find(fits).unwrap_or(usize::MAX)) {
            self.canvas.text((x, bottom + 15.0), Anchor::Middle, label.clone());
        }
        for (y, label) in &self.y.ticks {
            self.canvas.text((left - 7.0, self.spot(0.0, *y).1), Anchor::End, label.clone());
        }
        self.canvas.text((centre, bottom + 34.0), Anchor::Middle, &self.x.title);
        if !self.y.title.is_empty() {
            self.canvas.upright_text((left - margin(&self.y) + 9.0, middle), &self.y.title);
        }
    }

    /// Sets the entries in columns under the chart, and returns the image's height.
    fn draw_legend(&mut self, top: f64, width: f64, column: f64) -> f64 {
        let most = ((width / column) as usize).max(1);
        let rows = self.legend.len().div_ceil(most);
        let columns = self.legend.len().div_ceil(rows.max(1));
        let block = columns as f64 * column - 12.0;
        let left = (self.spot(0.5, 0.0).0 - block / 2.0).min(width - block - 4.0).max(4.0);
        for (i, (name, swatch)) in self.legend.iter().enumerate() {
            let (x, y) = (left + (i % columns) as f64 * column, top + (i / columns) as f64 * 17.0);
            match swatch {
                Swatch::Line(style) => {
                    style.line(&mut self.canvas, &path([(x, y), (x + 25.0, y)]));
                    style.markers(&mut self.canvas, [(x + 12.5, y)]);
                }
                Swatch::Marker(style) => style.markers(&mut self.canvas, [(x + 20.0, y)]),
                Swatch::Area(style) => {
                    self.canvas.fill(
                        &rectangle((x + 9.0, y - 5.0), (x + 25.0, y + 5.0)),
                        style.area_colour(),
                        1.0,
                    );
                }
            }
            self.canvas.text((x + 30.0, y), Anchor::Start, name);
        }
        top + rows as f64 * 17.0 - if rows == 0 { 11.0 } else { 6.0 }
    }
}

/// The room that an upright axis needs on its left.
fn margin(axis: &Axis) -> f64 {
    let labels = axis.ticks.iter().map(|(_, label)| label.width()).fold(0.0, f64::max);
    labels + if axis.title.is_empty() { 12.0 } else { 30.0 }
}

/// The place and length of each tick.
fn tick_marks(axis: &Axis) -> Vec<(f64, f64)> {
    let minor = axis.minor_ticks.iter().map(|&place| (place, 2.0));
    axis.ticks.iter().map(|&(place, _)| (place, 4.0)).chain(minor).collect()
}
