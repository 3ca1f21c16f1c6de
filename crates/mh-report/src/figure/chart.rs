//! A framed plot area with its title, axes and legend, laid out so that no text overlaps.

use super::axis::Axis;
use super::style::Style;
use super::svg::{Anchor, Canvas, FONT_SIZE, INK, Point, path, rectangle, text_width};
use crate::words::elided;

/// One column of a journal's page, at a scale where the text is about 8 points.
pub(crate) const WIDTH: f64 = 380.0;
/// Two columns, with the gap between them.
pub(crate) const DOUBLE_WIDTH: f64 = 780.0;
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
        let width = (WIDTH - margin(&y).max(58.0) - RIGHT).max(150.0);
        Self::sized(title, x, y, (width, (count * 19.0).max(HEIGHT.min(count * 44.0))))
    }

    pub(crate) fn sized(title: &str, x: Axis, y: Axis, size: Point) -> Self {
        let left = margin(&y).max(58.0);
        Self::panel(title, x, y, left, size)
    }

    /// A chart whose plot area starts `left` pixels in, so that it lines up with others.
    pub(super) fn panel(title: &str, x: Axis, y: Axis, left: f64, size: Point) -> Self {
        let title = elided(title, 90);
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
        let grid: String = upright.chain(level.filter(|_| !chart.y.has_rows())).collect();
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
        let count = if self.size.0 < 200.0 { 2 } else { 4 };
        let (spacing, stagger) = (0.96 / f64::from(count), 0.8 * (style.0 as f64 * 0.382).fract());
        let marks = (0..count).map(|i| self.spot(0.05 + spacing * (f64::from(i) + stagger), 0.0).0);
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
        let widest_entry = legend_column(&self.legend);
        let (title_width, axis_title) = (text_width(&self.title), text_width(&self.x.title));
        let needs =
            [self.left + self.size.0 + RIGHT + self.aside, widest_entry + 8.0, title_width + 8.0];
        let width = overhang.chain(needs).fold(0.0, f64::max);

        let title_centre = centre.min(width - title_width / 2.0 - 4.0).max(title_width / 2.0 + 4.0);
        self.canvas.text((title_centre, 13.0), Anchor::Middle, &self.title);
        self.draw_axes();
        let axis_centre = centre.min(width - axis_title / 2.0 - 2.0);
        self.canvas.text((axis_centre, bottom + 34.0), Anchor::Middle, &self.x.title);
        let height = draw_legend(&mut self.canvas, &self.legend, (centre, bottom + 56.0), width);
        (self.canvas.finish((width, height), &self.title), (width, height))
    }

    /// The drawing without a legend, and the height of the bottom of its plot area.
    pub(super) fn finish_panel(mut self) -> (Canvas, f64) {
        let (centre, bottom) = self.spot(0.5, 0.0);
        self.canvas.text((centre, TOP - 11.0), Anchor::Middle, &self.title);
        self.draw_axes();
        (self.canvas, bottom)
    }

    fn draw_axes(&mut self) {
        let (left, bottom) = self.spot(0.0, 0.0);
        let middle = self.spot(0.5, 0.5).1;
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
        let mut heights: Vec<_> =
            self.y.ticks.iter().map(|(y, label)| (self.spot(0.0, *y).1, label)).collect();
        heights.dedup_by(|next, kept| (next.0 - kept.0).abs() < FONT_SIZE + 1.0);
        for (y, label) in heights {
            self.canvas.text((left - 7.0, y), Anchor::End, label.clone());
        }
        if !self.y.title.is_empty() {
            self.canvas.upright_text((left - margin(&self.y) + 9.0, middle), &self.y.title);
        }
    }
}

/// The width of a legend's widest entry, with the gap after it.
pub(super) fn legend_column(legend: &[(String, Swatch)]) -> f64 {
    legend.iter().map(|(name, _)| text_width(name) + 51.0).fold(0.0, f64::max)
}

/// Sets the entries in columns around `centre`, and returns the image's height.
pub(super) fn draw_legend(
    canvas: &mut Canvas,
    legend: &[(String, Swatch)],
    (centre, top): Point,
    width: f64,
) -> f64 {
    let column = legend_column(legend);
    let most = ((width / column) as usize).max(1);
    let rows = legend.len().div_ceil(most);
    let columns = legend.len().div_ceil(rows.max(1));
    let block = columns as f64 * column - 12.0;
    let left = (centre - block / 2.0).min(width - block - 4.0).max(4.0);
    for (i, (name, swatch)) in legend.iter().enumerate() {
        let (x, y) = (left + (i % columns) as f64 * column, top + (i / columns) as f64 * 17.0);
        match swatch {
            Swatch::Line(style) => {
                style.line(canvas, &path([(x, y), (x + 34.0, y)]));
                style.markers(canvas, [(x + 17.0, y)]);
            }
            Swatch::Marker(style) => style.markers(canvas, [(x + 29.0, y)]),
            Swatch::Area(style) => {
                canvas.fill(
                    &rectangle((x + 18.0, y - 5.0), (x + 34.0, y + 5.0)),
                    style.area_colour(),
                    1.0,
                );
            }
        }
        canvas.text((x + 39.0, y), Anchor::Start, name);
    }
    top + rows as f64 * 17.0 - if rows == 0 { 11.0 } else { 6.0 }
}

/// The room that an upright axis needs on its left.
pub(super) fn margin(axis: &Axis) -> f64 {
    let labels = axis.ticks.iter().map(|(_, label)| label.width()).fold(0.0, f64::max);
    labels + if axis.title.is_empty() { 12.0 } else { 30.0 }
}

/// The place and length of each tick.
fn tick_marks(axis: &Axis) -> Vec<(f64, f64)> {
    let minor = axis.minor_ticks.iter().map(|&place| (place, 2.0));
    axis.ticks.iter().map(|&(place, _)| (place, 4.0)).chain(minor).collect()
}
