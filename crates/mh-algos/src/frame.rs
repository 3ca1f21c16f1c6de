//! A box as its centre and half-widths, for moves that their authors wrote for a centred one.

use mh_core::Bounds;

pub(crate) struct Frame {
    pub(crate) centre: Vec<f64>,
    pub(crate) half_width: Vec<f64>,
}

impl Frame {
    pub(crate) fn of(bounds: &Bounds) -> Self {
        let intervals = bounds.lower().iter().zip(bounds.upper());
        let (centre, half_width) =
            intervals.map(|(low, high)| (0.5 * (low + high), 0.5 * (high - low))).unzip();
        Self { centre, half_width }
    }
}
