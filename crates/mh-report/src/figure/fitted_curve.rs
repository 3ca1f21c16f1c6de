//! A photovoltaic model's curve of current against voltage, over the measurements.

use mh_lab::mh_problems::{Circuit, Suite};

use super::axis::Axis;
use super::chart::Chart;
use super::style::marker;
use super::svg::INK;
use super::{Figure, Series, cells, file_name, title};
use crate::analysis::Row;

/// The steps of a curve.
const POINTS: usize = 120;

pub(crate) fn figure(row: &Row<'_>, series: &[Series<'_>]) -> Option<Figure> {
    let function = row.problem.instance.as_ref()?.function()?;
    let circuit =
        Circuit::of(function.number()).filter(|_| function.suite() == Suite::Photovoltaic)?;
    let (voltages, currents): (Vec<f64>, Vec<f64>) = circuit.measured().iter().copied().unzip();
    let (x, y) = (Axis::around("Voltage (V)", &voltages), Axis::around("Current (A)", &currents));
    let mut chart = Chart::new(&title(row.problem), x, y);

    let (low, high) = (*voltages.first()?, *voltages.last()?);
    for (series, cell) in cells(row, series) {
        let Some(best) = &cell.sample.best_point else { continue };
        let places = (0..=POINTS).map(|step| low + (high - low) * step as f64 / POINTS as f64);
        let curve =
            places.filter_map(|voltage| Some((voltage, circuit.current(&best.x, voltage)?)));
        // A poor fit leaves the frame, and must not seem to run along its edge.
        let is_inside = |&(_, current): &(f64, f64)| (0.0..=1.0).contains(&chart.y.place(current));
        let points: Vec<_> = curve.filter(is_inside).collect();
        chart.line(series.name, series.style, &points);
    }
    let rings = circuit.measured().iter().map(|&(v, i)| marker(0, chart.at(v, i), 2.4));
    let rings: String = rings.collect();
    chart.canvas.outlined(&rings, "#fff", INK, 0.9);
    let caption = "Each algorithm's best fit, solved for the current. Rings are the measurements.";
    Some(Figure::new(file_name("fitted-curve", row.problem), caption, chart.finish()))
}
