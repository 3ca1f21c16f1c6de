//! Our numbers against a paper's, as points that lie on the diagonal where they agree.

use mh_lab::Reproduction;
use mh_lab::paper::{Cell, Column, Role};
use mh_stats::SOLVED;

use super::Figure;
use super::axis::{Axis, extent};
use super::chart::{Chart, Swatch};
use super::style::Style;
use super::svg::{INK, Point, path};
use crate::table::published::distinct;

/// The factor within which a mean counts as met.
const MET: f64 = 2.0;
const SIDE: f64 = 250.0;

/// A point for each published mean of a proposed algorithm or, if none was run, of any.
pub(crate) fn means(papers: &[Reproduction]) -> Option<Figure> {
    let point = |cell: &Cell| {
        let theirs = cell.counted_verdict().and(cell.published.as_ref())?.mean;
        Some((theirs.max(SOLVED), cell.mean.max(SOLVED)))
    };
    let points = judged(papers).into_iter().flat_map(|column: &Column| {
        column.cells.iter().filter_map(point).map(|point| (column.heading(), point))
    });
    let mut chart = scatter("Mean errors", ["Published error", "Our error"], points.collect())?;
    for factor in [1.0 / MET, MET] {
        chart.guide(|x| (x, factor * x));
    }
    let caption =
        "A point for each function. Between the dashed lines, ours is within a factor of 2.";
    Some(Figure::new("published means", caption, chart.finish()))
}

/// A point for each function on which a paper's headline and base algorithms differ.
pub(crate) fn gains(papers: &[Reproduction]) -> Option<Figure> {
    let points = papers.iter().flat_map(|paper| &paper.gains).flat_map(|gain| {
        let name = format!("{} over {}", gain.headline, gain.base);
        gain.ratios.iter().map(move |ratio| (name.clone(), (ratio.published, ratio.ours)))
    });
    let mut chart =
        scatter("Gain over the base", ["Published ratio", "Our ratio"], points.collect())?;
    chart.guide(|x| (x, 1.0));
    chart.guide(|y| (1.0, y));
    let caption = "The base's error over the proposed algorithm's. A gain that recurs lies on the \
                   diagonal, and one that does not lies on the level line.";
    Some(Figure::new("published gains", caption, chart.finish()))
}

/// The columns with a verdict that a summary speaks of: the proposed algorithms, if any has one.
pub(crate) fn judged(papers: &[Reproduction]) -> Vec<&Column> {
    let columns = papers.iter().flat_map(|paper| &paper.columns);
    let mut judged: Vec<&Column> = columns.filter(|column| column.met()[1] > 0).collect();
    let has_proposed = judged.iter().any(|column| column.role == Role::Headline);
    judged.retain(|column| column.role == Role::Headline || !has_proposed);
    judged
}

/// A square with the same logarithmic axis both ways.
struct Scatter {
    chart: Chart,
    ends: (f64, f64),
    points: Vec<(String, Point)>,
}

fn scatter(title: &str, axes: [&str; 2], mut points: Vec<(String, Point)>) -> Option<Scatter> {
    points.retain(|(_, (x, y))| x.is_finite() && y.is_finite());
    let (low, high) = extent(points.iter().flat_map(|&(_, (x, y))| [x, y]))?;
    let margin = (high / low).powf(0.04).max(MET);
    let ends = (low / margin, high * margin);
    let [x, y] = axes.map(|title| Axis::logarithmic(title, ends.0, ends.1));
    let mut chart = Chart::sized(title, x, y, (SIDE, SIDE));
    chart.canvas.stroke(&path([chart.spot(0.0, 0.0), chart.spot(1.0, 1.0)]), INK, 0.7);
    Some(Scatter { chart, ends, points })
}

impl Scatter {
    /// Draws the part of a straight line that lies inside the square.
    fn guide(&mut self, line: impl Fn(f64) -> Point) {
        const STEPS: u8 = 200;
        let (low, high) = self.ends;
        let along =
            (0..=STEPS).map(|k| line(low * (high / low).powf(f64::from(k) / f64::from(STEPS))));
        let mut inside = along.filter(|&(x, y)| [x, y].iter().all(|z| (low..=high).contains(z)));
        if let (Some(first), Some(last)) = (inside.next(), inside.next_back()) {
            let ends = [first, last].map(|(x, y)| self.chart.at(x, y));
            self.chart.canvas.dashed(&path(ends), "#888", 0.7, Some("4 3"));
        }
    }

    fn finish(self) -> String {
        let Self { mut chart, points, .. } = self;
        for (k, name) in distinct(points.iter().map(|(name, _)| name)).into_iter().enumerate() {
            let own = points.iter().filter(|(other, _)| other == name);
            let spots: Vec<Point> = own.map(|&(_, (x, y))| chart.at(x, y)).collect();
            Style(k).markers(&mut chart.canvas, spots);
            chart.explain(name, Swatch::Marker(Style(k)));
        }
        chart.finish()
    }
}
