//! A drawing surface. Coordinates are pixels from the top left; all text is escaped.

use std::fmt::Write;

use maud::{Markup, PreEscaped, html};

pub(crate) type Point = (f64, f64);

pub(crate) const INK: &str = "#222";
pub(crate) const FONT_SIZE: f64 = 12.0;
/// In print. So a figure of the usual width takes 88 mm, and its text is 8 points high.
#[cfg(feature = "print")]
pub(crate) const PIXELS_PER_INCH: f64 = 110.0;

#[derive(Clone, Copy)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

/// Text that may end in an exponent, as `2×10⁻³` does.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    pub text: String,
    pub exponent: Option<i32>,
}

impl<T: AsRef<str>> From<T> for Label {
    fn from(text: T) -> Self {
        Self { text: text.as_ref().into(), exponent: None }
    }
}

impl Label {
    pub(crate) fn width(&self) -> f64 {
        let exponent = self.exponent.map_or(0, |exponent| exponent.to_string().len());
        text_width(&self.text) + exponent as f64 * 5.8
    }
}

/// A slight overestimate of the width in Helvetica, so that layout needs no font files.
pub(crate) fn text_width(text: &str) -> f64 {
    let ems = |c: char| match c {
        'i' | 'j' | 'l' | 'f' | 't' | 'I' | ' ' | '.' | ',' | ':' | ';' | '/' | '\'' => 0.29,
        'r' | '-' | '(' | ')' => 0.35,
        'm' | 'w' | 'M' | 'W' | '%' | '@' => 0.92,
        'A'..='Z' | '&' => 0.75,
        '\u{2e80}'.. | '…' => 1.0,
        _ => 0.58,
    };
    text.chars().map(ems).sum::<f64>() * FONT_SIZE
}

/// A tenth of a pixel is finer than print, and keeps the files small.
fn rounded(x: f64) -> f64 {
    (x * 10.0).round() / 10.0 + 0.0
}

/// The data of a path through the points, without those that lie along a level stretch.
pub(crate) fn path(points: impl IntoIterator<Item = Point>) -> String {
    let points: Vec<Point> = points.into_iter().map(|(x, y)| (rounded(x), rounded(y))).collect();
    let mut data = String::new();
    for (i, &(x, y)) in points.iter().enumerate() {
        let level = |j: usize| points.get(j).is_some_and(|other| other.1 == y);
        let between = || (points[i - 1].0 - x) * (points[i + 1].0 - x) < 0.0;
        if i == 0 || !(level(i - 1) && level(i + 1) && between()) {
            let _ = write!(data, "{}{x},{y}", if i == 0 { "M" } else { " " });
        }
    }
    data
}

/// The data of a closed rectangle between two corners.
pub(crate) fn rectangle((x0, y0): Point, (x1, y1): Point) -> String {
    path([(x0, y0), (x1, y0), (x1, y1), (x0, y1)]) + "Z"
}

#[derive(Default)]
pub(crate) struct Canvas {
    body: String,
}

impl Canvas {
    fn add(&mut self, element: Markup) {
        self.body += &element.0;
    }

    pub(crate) fn stroke(&mut self, data: &str, colour: &str, width: f64) {
        self.dashed(data, colour, width, None);
    }

    pub(crate) fn dashed(&mut self, data: &str, colour: &str, width: f64, dashes: Option<&str>) {
        self.add(html! { path d=(data) fill="none" stroke=(colour) stroke-width=(width) stroke-dasharray=[dashes] {} });
    }

    pub(crate) fn fill(&mut self, data: &str, colour: &str, opacity: f64) {
        self.add(html! { path d=(data) fill=(colour) fill-opacity=[(opacity < 1.0).then_some(opacity)] {} });
    }

    pub(crate) fn outlined(&mut self, data: &str, fill: &str, outline: &str, width: f64) {
        self.add(html! { path d=(data) fill=(fill) stroke=(outline) stroke-width=(width) {} });
    }

    /// Writes text centred on the height `y`.
    pub(crate) fn text(&mut self, (x, y): Point, anchor: Anchor, label: impl Into<Label>) {
        let Label { text, exponent } = label.into();
        let anchor = match anchor {
            Anchor::Start => None,
            Anchor::Middle => Some("middle"),
            Anchor::End => Some("end"),
        };
        self.add(html! {
            text x=(rounded(x)) y=(rounded(y + 0.35 * FONT_SIZE)) text-anchor=[anchor] {
                (text)
                @if let Some(exponent) = exponent {
                    tspan dy="-4.5" font-size="10" { (exponent.to_string().replace('-', "−")) }
                }
            }
        });
    }

    /// Writes text upwards, centred on the point.
    pub(crate) fn upright_text(&mut self, (x, y): Point, text: &str) {
        let place =
            format!("translate({},{}) rotate(-90)", rounded(x + 0.35 * FONT_SIZE), rounded(y));
        self.add(html! { text transform=(place) text-anchor="middle" { (text) } });
    }

    /// Places another finished image with its top left corner at the point.
    pub(crate) fn embed(&mut self, (x, y): Point, image: &str) {
        self.add(html! { g transform={ "translate(" (rounded(x)) "," (rounded(y)) ")" } { (PreEscaped(image)) } });
    }

    /// Places another drawing with its origin at the point.
    pub(crate) fn place(&mut self, corner: Point, drawing: Self) {
        self.embed(corner, &drawing.body);
    }

    /// The finished image, which serves as a file and inside HTML. `title` is for screen readers.
    pub(crate) fn finish(self, (width, height): Point, title: &str) -> String {
        let (width, height) = (width.ceil(), height.ceil());
        let image = html! {
            svg xmlns="http://www.w3.org/2000/svg" width=(width) height=(height)
                viewBox={ "0 0 " (width) " " (height) } role="img" aria-label=(title)
                font-family="Helvetica,Arial,sans-serif" font-size=(FONT_SIZE) fill=(INK)
                fill-rule="evenodd" stroke-linejoin="round" {
                rect width=(width) height=(height) fill="#fff" {}
                (PreEscaped(self.body))
            }
        };
        image.0
    }
}
