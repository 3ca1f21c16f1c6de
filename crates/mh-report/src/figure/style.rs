//! How series are told apart: by colour, and for grey print by marker and dashes too.

use super::svg::{Canvas, Point, path};

/// Okabe and Ito's palette for colour-blind readers, with a grey and a wine for its faint yellow.
const COLOURS: [&str; 9] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222", "#999999",
    "#882255",
];
/// Paul Tol's colour-blind-safe colours, dark and light by turns so that neighbouring areas differ.
const AREAS: [&str; 13] = [
    "#332288", "#88ccee", "#117733", "#ddcc77", "#882255", "#ffaabb", "#225555", "#44aa99",
    "#663333", "#ee8866", "#aa4499", "#dddddd", "#999933",
];
/// Four kinds of line and five markers give twenty series that differ without their colours.
const DASHES: [Option<&str>; 4] = [None, Some("5 2.5"), Some("1.5 2"), Some("6 2 1.5 2")];
const MARKERS: [&[Point]; 5] = [
    &[
        (1.0, 0.0),
        (0.7, 0.7),
        (0.0, 1.0),
        (-0.7, 0.7),
        (-1.0, 0.0),
        (-0.7, -0.7),
        (0.0, -1.0),
        (0.7, -0.7),
    ],
    &[(0.85, 0.85), (-0.85, 0.85), (-0.85, -0.85), (0.85, -0.85)],
    &[(0.0, -1.25), (1.15, 0.85), (-1.15, 0.85)],
    &[(0.0, -1.25), (1.1, 0.0), (0.0, 1.25), (-1.1, 0.0)],
    &[(0.0, 1.25), (1.15, -0.85), (-1.15, -0.85)],
];

/// The look of the series with this number. An algorithm keeps its number throughout a report.
#[derive(Clone, Copy)]
pub(crate) struct Style(pub usize);

impl Style {
    pub(crate) fn colour(self) -> &'static str {
        COLOURS[self.0 % COLOURS.len()]
    }

    pub(crate) fn area_colour(self) -> &'static str {
        AREAS[self.0 % AREAS.len()]
    }

    pub(crate) fn line(self, canvas: &mut Canvas, data: &str) {
        canvas.dashed(data, self.colour(), 1.5, DASHES[self.0 % DASHES.len()]);
    }

    pub(crate) fn markers(self, canvas: &mut Canvas, at: impl IntoIterator<Item = Point>) {
        let data: String = at.into_iter().map(|point| marker(self.0, point, 3.3)).collect();
        canvas.outlined(&data, self.colour(), "#fff", 0.5);
    }
}

/// The data of a small polygon; shape 0 is round.
pub(crate) fn marker(shape: usize, (x, y): Point, radius: f64) -> String {
    path(MARKERS[shape % MARKERS.len()].iter().map(|(dx, dy)| (x + radius * dx, y + radius * dy)))
        + "Z"
}
