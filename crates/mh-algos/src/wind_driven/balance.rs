//! Ordering parcels by fitness-distance balance (eqs. 3.15–3.20).

use mh_core::Reading;

use super::air::Air;
use crate::merit::merits;

pub(super) struct Balance {
    weight: f64,
    is_literal: bool,
    distances: Vec<f64>,
    scores: Vec<f64>,
}

impl Balance {
    pub(super) fn new(weight: f64, reading: Reading) -> Self {
        let is_literal = reading == Reading::Text;
        Self { weight, is_literal, distances: Vec::new(), scores: Vec::new() }
    }

    /// Orders the parcels by falling score. `best` is the best point so far.
    pub(super) fn order(&mut self, air: &mut Air, best: &[f64]) {
        self.measure(air, best);
        let nearest = self.distances.iter().copied().fold(f64::INFINITY, f64::min);
        let span = self.distances.iter().copied().fold(nearest, f64::max) - nearest;

        merits(air.parcels.values(), &mut self.scores); // eq. 3.15
        for (score, distance) in self.scores.iter_mut().zip(&self.distances) {
            let fitness = if self.is_literal { *score } else { 1.0 - *score };
            let remoteness = if span > 0.0 { (distance - nearest) / span } else { 0.0 };
            *score = self.weight * fitness + (1.0 - self.weight) * remoteness; // eq. 3.19
        }

        air.order.clear();
        air.order.extend(0..self.scores.len());
        // No score is negative, so their bits order as they do. One integer key sorts fastest.
        let key = |parcel: usize| u128::from(!self.scores[parcel].to_bits()) << 64 | parcel as u128;
        air.order.sort_unstable_by_key(|&parcel| key(parcel));
    }

    /// Eq. 3.17 as printed or, as in Kahraman's routine, the Manhattan distance to the best parcel.
    fn measure(&mut self, air: &Air, best: &[f64]) {
        let origin = if self.is_literal { best } else { air.parcels.point(air.parcels.best()) };
        self.distances.clear();
        self.distances.extend(air.parcels.points().map(|point| {
            let gaps =
                point.iter().zip(origin).zip(&air.to_unit).map(|((x, b), unit)| (x - b) * unit);
            if self.is_literal {
                gaps.map(|gap| gap * gap).sum::<f64>().sqrt()
            } else {
                gaps.map(f64::abs).sum()
            }
        }));
    }
}
