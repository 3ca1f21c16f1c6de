//! A sequence of numbers, such as a chaotic map's.

use crate::figure::axis::{Axis, extent};
use crate::figure::chart::Chart;
use crate::figure::style::{Style, marker};
use crate::figure::svg::{path, rectangle};
use crate::words::{grouped, printable};

const BINS: usize = 50;

/// The values in their order, from step 1.
pub fn orbit(title: &str, values: &[f64]) -> String {
    let (low, high) = range(values);
    let x = Axis::linear("Step", 0.0, values.len().max(1) as f64);
    let mut chart = Chart::new(&printable(title), x, Axis::around("Value", &[low, high]));
    let steps = values.iter().zip(1..).filter(|(value, _)| value.is_finite());
    let points: Vec<_> = steps.map(|(&value, step)| chart.at(f64::from(step), value)).collect();
    chart.canvas.stroke(&path(points.iter().copied()), Style(0).colour(), 0.6);
    chart.canvas.fill(
        &points.iter().map(|&point| marker(0, point, 1.6)).collect::<String>(),
        Style(0).colour(),
        1.0,
    );
    chart.finish()
}

/// The density of the finite values, in 50 bins.
pub fn histogram(title: &str, values: &[f64]) -> String {
    let (low, high) = range(values);
    let width = (high - low) / BINS as f64;
    let finite: Vec<f64> = values.iter().copied().filter(|value| value.is_finite()).collect();
    let mut densities = [0.0; BINS];
    for value in &finite {
        densities[(((value - low) / width) as usize).min(BINS - 1)] +=
            1.0 / (finite.len() as f64 * width);
    }
    let tallest = densities.into_iter().fold(0.0, f64::max);
    let y = Axis::linear(
        &format!("Density of {} values", grouped(finite.len() as u64)),
        0.0,
        tallest * 1.05,
    );
    let mut chart = Chart::new(&printable(title), Axis::linear("Value", low, high), y);
    let edge = |bin: usize| low + bin as f64 * width;
    let bars = densities.iter().enumerate().map(|(bin, &density)| {
        rectangle(chart.at(edge(bin), 0.0), chart.at(edge(bin + 1), density))
    });
    let bars: String = bars.collect();
    chart.canvas.outlined(&bars, Style(0).colour(), "#fff", 0.4);
    chart.finish()
}

/// The unit interval, widened to hold the values.
fn range(values: &[f64]) -> (f64, f64) {
    extent(values.iter().copied().chain([0.0, 1.0])).unwrap_or((0.0, 1.0))
}
