//! The map from the unbounded space that CMA-ES searches onto the unit interval, as in pycma.
//!
//! It is the identity but near the ends, where a parabola joins it smoothly to its mirror image.
//! So a minimum on a bound looks like any other minimum.

/// The parabolas reach this far to either side of a bound.
const MARGIN: f64 = 0.05;
const PERIOD: f64 = 2.0 * (1.0 + 2.0 * MARGIN);

#[inline(always)]
pub(super) fn fold(x: f64) -> f64 {
    let shifted = x + MARGIN;
    // The distance from the nearest point that maps to 0.
    let above = (shifted - PERIOD * (shifted * (1.0 / PERIOD) + 0.5).floor()).abs();
    let below = 0.5 * PERIOD - above;
    if above < 2.0 * MARGIN {
        above * above * (0.25 / MARGIN)
    } else if below < 2.0 * MARGIN {
        1.0 - below * below * (0.25 / MARGIN)
    } else {
        above - MARGIN
    }
}

/// A point that [`fold`] maps to `unit`.
pub(super) fn unfold(unit: f64) -> f64 {
    if unit < MARGIN {
        2.0 * (MARGIN * unit).sqrt() - MARGIN
    } else if unit > 1.0 - MARGIN {
        1.0 + MARGIN - 2.0 * (MARGIN * (1.0 - unit)).sqrt()
    } else {
        unit
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_mirrors_at_the_margins_and_undoes_unfolding() {
        let by_hand =
            [(-0.05, 0.0), (0.0, 0.0125), (0.3, 0.3), (1.05, 1.0), (1.5, 0.6), (-2.9, 0.6)];
        assert!(by_hand.into_iter().all(|(x, unit)| (fold(x) - unit).abs() < 1e-14));
        let units = (0..=1000).map(|k| f64::from(k) / 1000.0);
        assert!(units.into_iter().all(|unit| (fold(unfold(unit)) - unit).abs() < 1e-15));
    }
}
