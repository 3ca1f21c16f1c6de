//! A function of two variables, seen from above.

use contour::ContourBuilder;
use mh_core::{Answers, Problem, Snapshot};
use mh_lab::mh_problems::Function;

use crate::Error;
use crate::figure::axis::{Axis, extent};
use crate::figure::chart::Chart;
use crate::figure::style::marker;
use crate::figure::svg::{Anchor, Canvas, INK, Point, path, rectangle, text_width};
use crate::words::{grouped, printable, scientific, short};

/// Samples along each side.
pub(super) const SIDE: usize = 181;
const BANDS: usize = 12;
const PLOT_SIZE: f64 = 250.0;
const BOUNDARY: &str = "#b2182b";

/// A function of two variables, sampled on a grid.
#[derive(Debug, Clone)]
pub struct Landscape {
    pub(super) title: String,
    pub(super) lower: [f64; 2],
    pub(super) upper: [f64; 2],
    /// Row after row of the second variable. What was not finite is now the largest value.
    pub(super) values: Vec<f64>,
    /// The edges of the colour bands, from the least value to the greatest.
    levels: Vec<f64>,
    /// Sampled like `values`, and positive where a point is infeasible. Empty if none is.
    pub(super) constraint: Vec<f64>,
}

impl Landscape {
    /// Evaluates `function` on a grid between the corners `lower` and `upper`.
    pub fn sample(
        title: &str,
        lower: [f64; 2],
        upper: [f64; 2],
        function: impl FnMut([f64; 2]) -> f64,
    ) -> Result<Self, Error> {
        if !(0..2).all(|i| lower[i] < upper[i] && (upper[i] - lower[i]).is_finite()) {
            return Err(Error::Usage(format!(
                "cannot draw from {lower:?} to {upper:?}; each lower bound must be finite and below its upper bound"
            )));
        }
        let values: Vec<f64> = grid(lower, upper).map(function).collect();
        let (least, greatest) = extent(values.iter().copied()).ok_or_else(|| {
            Error::Usage(format!("{title} is nowhere finite, so there is nothing to draw"))
        })?;
        let values: Vec<f64> = values
            .iter()
            .map(|&value| if value.is_nan() { greatest } else { value.clamp(least, greatest) })
            .collect();
        // Bands of equal area show the structure of a function whatever its scale.
        let shares: [f64; BANDS + 1] = std::array::from_fn(|band| band as f64 / BANDS as f64);
        let levels = mh_stats::quantiles(&values, shares).expect("the grid is not empty").into();
        Ok(Self { title: printable(title), lower, upper, values, levels, constraint: Vec::new() })
    }

    /// Marks the points at which `constraint` is above 0, or NaN, as infeasible.
    fn with_constraint(self, constraint: impl FnMut([f64; 2]) -> f64) -> Self {
        // The boundary is interpolated between samples, so they must be finite.
        let finite = |g: f64| if g.is_nan() { 1.0 } else { g.clamp(-1e100, 1e100) };
        let samples: Vec<f64> = grid(self.lower, self.upper).map(constraint).map(finite).collect();
        let is_met = samples.iter().all(|&g| g <= 0.0);
        Self { constraint: if is_met { Vec::new() } else { samples }, ..self }
    }

    /// A suite's function in two variables, with its constraints.
    pub fn of_function(function: Function) -> Result<Self, Error> {
        let mut problem = function.problem(2).map_err(|error| Error::Usage(error.to_string()))?;
        let bounds = problem.bounds();
        let [lower, upper] = [bounds.lower(), bounds.upper()].map(|x| [x[0], x[1]]);
        let suite = function.suite().name().to_uppercase();
        let instance = function.instance().map(|which| format!(", instance {which}"));
        let (number, instance) = (function.number(), instance.unwrap_or_default());
        let title = format!("{suite} F{number}{instance}: {}", function.name());
        let value = |point: [f64; 2]| problem.value(&point).unwrap_or(f64::NAN);
        let (landscape, mut answers) = (Self::sample(&title, lower, upper, value)?, Answers::new());
        Ok(landscape.with_constraint(|point| {
            answers.clear();
            let largest = |g: &[f64]| g.iter().copied().fold(f64::NEG_INFINITY, f64::max);
            let answered = problem.answer(&point, &mut answers);
            answered.map_or(f64::NAN, |()| largest(answers.inequalities(0)))
        }))
    }

    /// Filled contours, with a colour bar.
    pub fn contour(&self) -> String {
        let mut chart = self.map(&self.title, 1, |band| colour(band as f64 / (BANDS - 1) as f64));
        let (right, _) = chart.spot(1.0, 0.0);
        let height = |band: usize| chart.spot(0.0, band as f64 / BANDS as f64).1;
        let heights: Vec<f64> = (0..=BANDS).map(height).collect();
        for band in 0..BANDS {
            let swatch =
                rectangle((right + 14.0, heights[band]), (right + 26.0, heights[band + 1]));
            chart.canvas.outlined(&swatch, &colour(band as f64 / (BANDS - 1) as f64), "#fff", 0.3);
        }
        let is_plain = self.levels.iter().all(|level| level.abs() < 1e5);
        for band in (0..=BANDS).step_by(2) {
            let label =
                if is_plain { short(self.levels[band]) } else { scientific(self.levels[band], 2) };
            chart.aside = chart.aside.max(text_width(&label) + 12.0);
            chart.canvas.text((right + 31.0, heights[band]), Anchor::Start, label);
        }
        if !self.constraint.is_empty() {
            chart.x.title += " (pale where infeasible)";
        }
        chart.finish()
    }

    /// The population over grey contours at four stages of a search, with the path of its centroid.
    ///
    /// The snapshots come from [`Search::record_positions`](mh_core::Search::record_positions).
    pub fn trajectory(&self, algorithm: &str, snapshots: &[Snapshot]) -> Result<String, Error> {
        let snapshots: Vec<&Snapshot> =
            snapshots.iter().filter(|snapshot| !snapshot.positions.is_empty()).collect();
        let last = snapshots.last().ok_or_else(|| {
            Error::Usage(format!(
                "{algorithm} showed no population; choose another algorithm or a larger budget"
            ))
        })?;
        let stage = |share: f64| {
            snapshots.partition_point(|snapshot| {
                (snapshot.evaluations as f64) < share * last.evaluations as f64
            })
        };
        let mut stages = [0.0, 0.1, 0.4, 1.0].map(stage).to_vec();
        stages.dedup();

        let panel = |&stage: &usize| {
            let title = format!("After {} evaluations", grouped(snapshots[stage].evaluations));
            self.panel(&title, &snapshots[..=stage])
        };
        let key = "Dots: members. Line: their centroid so far. Lighter is lower.";
        Ok(self.side_by_side(algorithm, stages.iter().map(panel).collect(), key))
    }

    /// The population at the given moments, each with its title.
    pub(crate) fn stages(&self, algorithm: &str, stages: &[(String, Snapshot)]) -> String {
        let panels = stages.iter().map(|(title, snapshot)| self.panel(title, &[snapshot]));
        self.side_by_side(algorithm, panels.collect(), "Dots: members. Lighter is lower.")
    }

    fn side_by_side(&self, algorithm: &str, panels: Vec<Chart>, key: &str) -> String {
        let title = printable(&format!("{algorithm} on {}", self.title));
        let across = if panels.len() == 3 { 3 } else { 2 };
        let mut canvas = Canvas::default();
        let mut size = (text_width(&title) + 8.0, 0.0);
        for (i, panel) in panels.into_iter().enumerate() {
            let (panel, (width, height)) = panel.finish_with_size();
            let corner = ((i % across) as f64 * width, 24.0 + (i / across) as f64 * height);
            canvas.embed(corner, &panel);
            size = (size.0.max(corner.0 + width), corner.1 + height);
        }
        canvas.text((size.0 / 2.0, 13.0), Anchor::Middle, &title);
        canvas.text((size.0 / 2.0, size.1 + 10.0), Anchor::Middle, key);
        canvas.finish((size.0, size.1 + 22.0), &title)
    }

    /// The last of these snapshots, and the way to it.
    fn panel(&self, title: &str, snapshots: &[&Snapshot]) -> Chart {
        let latest = snapshots[snapshots.len() - 1];
        let grey = |band: usize| format!("#{0:02x}{0:02x}{0:02x}", 255 - 11 * band);
        let mut chart = self.map(title, 3, grey);
        let members = |snapshot: &Snapshot| -> Vec<Point> {
            snapshot.positions.chunks_exact(2).map(|x| chart.at(x[0], x[1])).collect()
        };
        let centroid = |points: Vec<Point>| {
            let count = points.len() as f64;
            points
                .iter()
                .fold((0.0, 0.0), |sum, point| (sum.0 + point.0 / count, sum.1 + point.1 / count))
        };
        let (way, members) =
            (path(snapshots.iter().map(|snapshot| centroid(members(snapshot)))), members(latest));
        chart.canvas.stroke(&way, "#0072b2", 1.5);
        for member in members {
            chart.canvas.outlined(&marker(0, member, 2.8), "#d55e00", INK, 0.4);
        }
        chart
    }

    /// Filled contours at every `stride`th level.
    fn map(&self, title: &str, stride: usize, colour: impl Fn(usize) -> String) -> Chart {
        let [x, y] = [0, 1].map(|i| Axis::linear(["x₁", "x₂"][i], self.lower[i], self.upper[i]));
        let mut chart = Chart::sized(title, x, y, (PLOT_SIZE, PLOT_SIZE));
        chart.canvas.fill(&rectangle(chart.spot(0.0, 0.0), chart.spot(1.0, 1.0)), &colour(0), 1.0);
        let bands = (stride..BANDS).step_by(stride);
        let levels: Vec<f64> = bands.clone().map(|band| self.levels[band]).collect();
        // Each level's rings enclose all that is higher, so later bands paint over earlier ones.
        for (band, rings) in bands.zip(rings(&chart, &self.values, &levels)) {
            chart.canvas.fill(&rings, &colour(band), 1.0);
        }
        if !self.constraint.is_empty() {
            for rings in rings(&chart, &self.constraint, &[f64::MIN_POSITIVE]) {
                chart.canvas.fill(&rings, "#fff", 0.6);
                chart.canvas.stroke(&rings, BOUNDARY, 1.2);
            }
        }
        chart
    }
}

/// The centres of the grid's cells, row after row of the second variable.
fn grid(lower: [f64; 2], upper: [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
    let along = move |axis: usize, step: usize| {
        lower[axis] + (upper[axis] - lower[axis]) * (step as f64 + 0.5) / SIDE as f64
    };
    (0..SIDE * SIDE).map(move |i| [along(0, i % SIDE), along(1, i / SIDE)])
}

/// For each level, the outline of all that is at least so high.
fn rings(chart: &Chart, samples: &[f64], levels: &[f64]) -> Vec<String> {
    let lines = ContourBuilder::new(SIDE, SIDE, true).lines(samples, levels);
    let outline = |line: &contour::Line| {
        let rings = line.geometry().iter().map(|ring| {
            path(ring.coords().map(|at| chart.spot(at.x / SIDE as f64, at.y / SIDE as f64))) + "Z"
        });
        rings.collect()
    };
    lines.expect("the grid has its stated size").iter().map(outline).collect()
}

/// Viridis, which colour-blind readers and grey print keep in order.
pub(super) fn colour(share: f64) -> String {
    format!("#{:x}", colorous::VIRIDIS.eval_continuous(share))
}
