//! Integer variables, which algorithms search as continuous ones.

use crate::{Bounds, Error};

/// Widens each integer variable by half a unit, so that its ends are as likely as the rest.
pub(super) fn relax(bounds: &Bounds) -> Result<Bounds, Error> {
    let mut intervals: Vec<_> =
        bounds.lower().iter().copied().zip(bounds.upper().to_vec()).collect();
    for &index in bounds.integers() {
        let (low, high) = intervals[index];
        intervals[index] = (low.ceil() - 0.5, high.floor() + 0.5);
    }
    Bounds::new(intervals)
}

/// The points as the problem is to see them.
#[inline]
pub(super) fn round<'a>(
    points: &'a [f64],
    bounds: &Bounds,
    scratch: &'a mut Vec<f64>,
) -> &'a [f64] {
    if bounds.integers().is_empty() {
        return points;
    }
    points.clone_into(scratch);
    for point in scratch.chunks_exact_mut(bounds.dim()) {
        for &index in bounds.integers() {
            let (least, most) = (bounds.lower()[index].ceil(), bounds.upper()[index].floor());
            // Adding 0 turns −0 into 0.
            point[index] = point[index].round().clamp(least, most) + 0.0;
        }
    }
    scratch
}
